(** The enumeration of the matrices over Z_m, which gives the rank relative to the units. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Semigroups Modular ModularProducts Reading Grids GridTests Enumeration.
From Matcert Require Import Depth GridLaws Coding EnumerationLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Modular.
Variables (n : nat) (m : N).
Hypothesis m_positive : N.ltb 0 m.
Let K := modular_digits m.
Local Notation "A ** B" := (modular_product n m A B) (at level 40, left associativity).
Local Notation code := (@code _ n N.of_nat).

Let m_gt0 : 0 < nat_of_bin m. Proof. by move/N.ltb_lt: m_positive; lia. Qed.

Lemma remainder_digit a : N.of_nat (a %% m) = N.modulo (N.of_nat a) m.
Proof.
move: (a %/ m) (a %% m) (divn_eq a m) (ltn_pmod a m_gt0) => q r -> less.
by apply: (N.mod_unique _ _ (N.of_nat q)); lia.
Qed.

Lemma modular_over A : modular_monoid n m A <-> is_over K N.of_nat A.
Proof. by split=> small i j; move: (small i j) => /=; lia. Qed.

Lemma modular_coding : coding K (modular_product n m) N.of_nat.
Proof.
split=> [|||A B i j|A B _ _|].
- exact: Nnat.Nat2N.inj.
- by exists N.to_nat => d _; lia.
- exact: N.mul_comm.
- rewrite ffunE; elim/big_rec2: _ => [|k digit sum _ <-]; first by rewrite mod0n.
  by rewrite -modnDmr remainder_digit Nnat.Nat2N.inj_add Nnat.Nat2N.inj_mul.
- exact/modular_over/member_product.
exact: modular_productA.
Qed.

Lemma identity_code : modular_one n m = code (modular_identity n m).
Proof.
rewrite /modular_one tabulateE; apply: eq_grid_of => i j.
by rewrite ffunE remainder_digit -[eqn i j]/(i == j); case: (i == j).
Qed.

Lemma has_inverse_unit patience A :
  modular_monoid n m A -> has_inverse n m patience (code A) -> modular_unit n m A.
Proof.
rewrite /has_inverse => member_A; case: (N.iter _ _ _) => // h.
case/andP=> /(code_onto modular_coding)[B /modular_over member_B ->] /andP[].
rewrite identity_code !same_gridE !(code_product modular_coding).
by move=> /eqP/(code_inj modular_coding) AB /eqP/(code_inj modular_coding) BA; split; last exists B.
Qed.

Theorem modular_enumeration_sound :
  ensures (rank_over_units n m) (fun r => has_modular_rank n m (nat_of_bin r)).
Proof.
have members A : modular_monoid n m A <-> is_over K N.of_nat A /\ xpredT (code A).
  by split=> [|[]] /modular_over.
have confirms := lists_exactly_confirms modular_coding (is_member := xpredT) members.
apply: (ensures_bind (enumerate_graded modular_coding confirms)) => _ [top others d s grading].
apply: ensures_require => some_top; apply: ensures_require => /allP invertible.
apply: ensures_count; rewrite !size_map in some_top *.
apply: (depth_relative_rank (@modular_productA n m) grading some_top) => [g is_top|U].
  apply/has_inverse_unit/invertible/map_f/is_top.
  by apply/(generation grading)/member; rewrite mem_cat is_top.
case=> member_U [W [_ UW _]]; split=> // A member_A; exists (W ** A); first exact: member_product.
by rewrite modular_productA UW modular_product1l reduced_member.
Qed.

End Modular.
