(** The theorem on bundles that are no walks: whatever the witness holds, and whichever method it
    names, a claim that is accepted is true. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool.
From Matcert Require Import Claims Text Manifest Witness Reading CheckClaim.
From Matcert Require LemmaSoundness EnumerationSound SemigroupSound.
Set SsrOldRewriteGoalsOrder.

Lemma read_proof_sound c how : ensures (read_proof c how) (fun _ => holds c).
Proof.
case: c => [M claimed|c]; last first.
  by do 2!apply: ensures_any => _; apply: SemigroupSound.check_semigroup_sound.
apply: (ensures_bind (P := fun r => holds (NamedRank M r))) => [|rank true_rank].
  case: how; first exact: LemmaSoundness.lemma_rank_sound.
  exact: EnumerationSound.enumeration_rank_sound.
by apply: ensures_require => /N.eqb_eq ->; apply: ensures_give.
Qed.

Theorem check_claim_sound c how file : check_claim c how file = Accept tt -> holds c.
Proof.
rewrite /check_claim /run_reader /and_then; case accepted: read_proof => [x later|why []] // _.
exact: read_proof_sound accepted.
Qed.
