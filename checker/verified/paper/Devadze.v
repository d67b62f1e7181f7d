(** The paper's theorems on which sets of boolean matrices are minimal generating sets. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity Generation Monoids Elementary.
From Matcert Require Import RankBounds Ranks HallPrimes Indecomposables.
From Matcert Require Import Needed MinimalSets ZeroLines.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Devadze.
Variable n : nat.
Implicit Types (A B C D : matrix n) (X : {set matrix n}).

(** The J-class of a prime is its similarity class, so "one from each" means the same of both. *)
Lemma prime_class A B :
  is_prime A -> (exists C D, A = C ** B ** D) -> (exists C D, B = C ** A ** D) -> similar A B.
Proof.
move=> prime [C [D ACD]] [C' [D' BCD]]; have /primeP[/negPf nonunitA factors] := prime.
have nonunit : is_unit B = false by rewrite BCD !is_unit_product nonunitA andbF.
have := factors _ _ ACD; rewrite is_unit_product nonunit andbF => /= unitD.
have := factors C (B ** D); rewrite productA is_unit_product nonunit orbF => /(_ ACD) unitC.
by rewrite ACD; apply/similar_sym/(similar_trans (similar_unit_l B unitC))/similar_unit_r.
Qed.

Lemma like_invariant (D : 'I_n -> 'I_n -> matrix n) : class_invariant (like D).
Proof.
apply: invariantP => p q A /likeP[a [b [ab alike]]]; apply/likeP; exists a, b; split=> //.
exact: similar_trans alike (similar_permute p q A).
Qed.

Lemma like_F_invariant : class_invariant (@like_F n).
Proof.
apply: invariantP => p q A /existsP[a alike]; apply/existsP; exists a.
exact: similar_trans alike (similar_permute p q A).
Qed.

Lemma is_minimal_iff (M N : matrix n -> Prop) X :
  (forall A, M A <-> N A) -> is_minimal M X <-> is_minimal N X.
Proof.
move=> MN; have NM A := iff_sym (MN A).
split=> -[genX rank]; split=> [A|]; [exact: iff_trans (MN A) | exact: has_rank_iff rank | |].
  exact: iff_trans (NM A).
exact: has_rank_iff rank.
Qed.

Hypothesis n_gt0 : 0 < n.

(** Theorems 3.1.1 and 3.1.10, of Devadze. *)
Theorem devadze X : is_minimal (monoid Full n) X <->
  has_form (fun A => [|| is_elementary A, like_F A | is_prime A]) X.
Proof.
have everything A : monoid Full n A <-> predT A by [].
apply: iff_trans (is_minimal_iff _ everything) _.
apply: (minimal_sets n_gt0 (full_reducing n)) => [A|Y Z A genY _ alone|A B AB].
- by rewrite /is_trim_prime (andb_idl (@prime_trim n A)).
- by apply: (@alone_F _ _ _ alone (Ordinal n_gt0)); apply/genY.
by rewrite /is_elementary (like_invariant _ AB) (like_F_invariant AB) (is_prime_similar AB).
Qed.

(** The proposition of Jackson in Section 3. *)
Theorem jackson X : is_minimal (monoid Total n) X <->
  has_form (fun A => [|| is_elementary A, like_G A | is_prime A]) X.
Proof.
apply: iff_trans (is_minimal_iff _ (fun A => rwP (totalP A))) _.
apply: (minimal_sets n_gt0 (total_reducing n)) => [A|Y Z A genY /likeP[a [b [ab _]]] alone|A B AB].
- by rewrite /is_trim_prime prime_in_total (andb_idl (@prime_trim n A)).
- apply: (alone_G alone ab); last exact/genY/like_G_total/like_self.
  by apply/genY/member; have := set11 Z; rewrite -alone => /setIdP[].
by rewrite /is_elementary /like_G !(like_invariant _ AB) (is_prime_similar AB).
Qed.

(** So the two columns of Table 1 agree from n = 2 on. *)
Theorem total_theorem r : 1 < n -> has_rank (monoid Full n) r <-> has_rank (monoid Total n) r.
Proof.
move=> large; have [T classes] := one_of_each_exists n.
have := total_rank n_gt0 classes; have := full_rank n_gt0 classes.
rewrite large -(addnA _ true 1) => full total.
by split=> [/(rank_unique full)<-|/(rank_unique total)<-].
Qed.

(** Theorem 3.4.1. *)
Theorem hall_form X : is_minimal (monoid Hall n) X <->
  has_form (fun A => is_elementary A || is_prime A) X.
Proof.
apply: iff_trans (is_minimal_iff _ (fun A => rwP (hall_monoidP A))) _.
apply: (minimal_sets n_gt0 (hall_reducing n)) => [A|//|A B AB]; first by rewrite -hall_primes.
by rewrite /is_elementary (like_invariant _ AB) (is_prime_similar AB).
Qed.

(** Theorem 3.3.1, with the identity, which a monoid has for free. *)
Theorem reflexive_least :
  least_generating_set (monoid Reflexive n)
    ([set identity_with x | x in setT] :|: [set A | is_reflexive_prime A]).
Proof.
rewrite -indecomposablesE //; apply: needed_least (@indecomposables_generate n) _ => A.
by rewrite inE => /indecomposableP[_ factors] B C /reflexiveP b /reflexiveP; apply: factors.
Qed.

End Devadze.
