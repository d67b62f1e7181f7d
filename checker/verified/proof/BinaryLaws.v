(** Arithmetic on binary numerals agrees with that on their values. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
Set SsrOldRewriteGoalsOrder.

Lemma nat_of_binE k : nat_of_bin k = N.to_nat k.
Proof. by lia. Qed.

Lemma sum_in_binary (a b : N) : N.add a b = a + b :> nat.
Proof. by lia. Qed.

Lemma product_in_binary (a b : N) : N.mul a b = a * b :> nat.
Proof. by rewrite !nat_of_binE Nnat.N2Nat.inj_mul. Qed.

Lemma quotient_in_binary (a b : N) : N.div a b = a %/ b :> nat.
Proof.
have [->|positive] := N.eq_dec b 0%num; first by rewrite divn0; case: a.
have small : N.modulo a b < b by have := N.mod_lt a b positive; move: (N.modulo a b); lia.
rewrite {2}(N.div_mod' a b) sum_in_binary product_in_binary mulnC divnMDl ?divn_small ?addn0 //.
exact: leq_trans small.
Qed.
