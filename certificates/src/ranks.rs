//! The records of the proofs of a rank by a lemma or by enumeration.
