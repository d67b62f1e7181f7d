(** The ranks of the full, total and Hall monoids, from the number of classes of primes. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity Generation.
From Matcert Require Import UnitGroup Monoids Elementary Reduction RankBounds.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Ranks.
Variable n : nat.

Lemma full_reducing : @reducing n predT like_F.
Proof.
split=> // [||A _]; [exact: like_F_one_class | exact: like_F_zero_line | exact: full_reducible].
Qed.

Lemma total_reducing : @reducing n is_total like_G.
Proof.
split=> [|A /elementary_hall/hall_total //||A GA|]; last exact: total_reducible.
- exact: total_submonoid.
- exact: like_G_one_class.
by rewrite like_G_total ?like_G_zero_line.
Qed.

Lemma hall_reducing : @reducing n is_hall pred0.
Proof.
split=> // [||A hall _]; [exact: hall_submonoid | exact: elementary_hall | exact: hall_reducible].
Qed.

(** The ranks below are not vacuous: representatives of the similarity classes exist. *)
Lemma one_of_each_exists : exists T : {set matrix n}, one_of_each T.
Proof.
pose leader (A : matrix n) := choose (similar A) A.
have alike A : similar A (leader A) by apply/chooseP/similar_refl.
exists [set leader A | A : matrix n]; split=> [A|_ _ /imsetP[A _ ->] /imsetP[B _ ->] leaders].
  by exists (leader A); first exact: imset_f.
have AB := similar_trans (alike A) (similar_trans leaders (similar_sym (alike B))).
rewrite /leader (choose_id (similar_refl A) AB); apply: eq_choose => C.
by apply/idP/idP; apply: similar_trans; first apply: similar_sym.
Qed.

Variable T : {set matrix n}.
Hypotheses (n_gt0 : 0 < n) (T_classes : one_of_each T).

Local Notation u := (if n <= 2 then 1 else 2).
Local Notation e := (nat_of_bool (1 < n)).

(** Lemmas [full-upper] and [full-lower]. *)
Theorem full_rank : has_rank (monoid Full n) (u + e + 1 + \sum_(L in T) is_prime L).
Proof.
have := reducing_rank full_reducing n_gt0 T_classes.
have -> : [exists A : matrix n, like_F A].
  by apply/existsP; exists (matrix_F (Ordinal n_gt0)); apply: like_F_self.
under eq_bigr => L _ do rewrite /is_trim_prime (andb_idl (@prime_trim n L)).
exact: has_rank_iff.
Qed.

(** Lemma [total]. *)
Theorem total_rank : has_rank (monoid Total n) (u + 2 * e + \sum_(L in T) is_prime L).
Proof.
have := reducing_rank total_reducing n_gt0 T_classes; rewrite like_exists mul2n -addnn addnA.
under eq_bigr => L _ do rewrite /is_trim_prime prime_in_total (andb_idl (@prime_trim n L)).
by apply: has_rank_iff => A; split=> /totalP.
Qed.

(** Lemma [hall]. *)
Theorem hall_rank : has_rank (monoid Hall n) (u + e + \sum_(L in T) is_hall_prime L).
Proof.
have := reducing_rank hall_reducing n_gt0 T_classes.
case: existsP => [[] //|_]; rewrite addn0.
by apply: has_rank_iff => A; split=> /hall_monoidP.
Qed.

End Ranks.
