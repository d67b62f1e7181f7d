(** The matrices that add, scale and exchange rows. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Modular ModularProducts.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Operations.
Variables n m : nat.
Implicit Types (A B : natural_matrix n) (i j k : 'I_n) (v : 'I_n -> nat).
Local Notation "A ** B" := (modular_product n m A B) (at level 40, left associativity).

(** The identity, with v as its column k. *)
Definition column_matrix k v : natural_matrix n :=
  [ffun x => if x.2 == k then v x.1 else x.1 == x.2 : nat].

(** The identity, with d at (k, k). *)
Definition scaling k (d : nat) := column_matrix k (fun i => (i == k) * d).

Definition exchange i j : natural_matrix n := [ffun x => tperm i j x.1 == x.2 : nat].

Lemma column_product_l k v A i j :
  (column_matrix k v ** A) (i, j) = (v i * A (k, j) + (i != k) * A (i, j)) %% m.
Proof.
rewrite ffunE -(sum_at k (fun t => v i * A (t, j))) -(sum_at i (fun t => (t != k) * A (t, j))).
rewrite -big_split; congr modn; apply: eq_bigr => t _; rewrite ffunE /=.
by case: (eqVneq t k) => _; rewrite /= ?mul1n ?mul0n ?muln0 ?addn0.
Qed.

Lemma column_product_r k v A i j :
  (A ** column_matrix k v) (i, j) = (if j == k then \sum_t A (i, t) * v t else A (i, j)) %% m.
Proof.
rewrite ffunE -(sum_at j (fun t => A (i, t))); congr modn.
by case: ifP => jk; apply: eq_bigr => t _; rewrite ffunE /= jk // mulnC eq_sym.
Qed.

Lemma scaling_product_l k d A i j :
  (scaling k d ** A) (i, j) = ((if i == k then d else 1) * A (i, j)) %% m.
Proof. by rewrite column_product_l; case: eqP => [->|_]; rewrite /= ?mul1n ?mul0n ?addn0. Qed.

Lemma scaling_product_r k d A i j :
  (A ** scaling k d) (i, j) = (A (i, j) * (if j == k then d else 1)) %% m.
Proof.
rewrite column_product_r; case: eqP => [->|_]; last by rewrite muln1.
rewrite -(sum_at k (fun t => A (i, t) * d)); congr modn.
by apply: eq_bigr => t _; rewrite mulnCA eq_sym.
Qed.

Lemma scaling_mul k d e : reduced m (scaling k (d * e)) = scaling k d ** scaling k e.
Proof.
apply: entriesP => i j; rewrite scaling_product_r !ffunE /=.
by case: (j == k); rewrite ?mulnA ?muln1.
Qed.

Lemma exchange_product_l k l A i j : (exchange k l ** A) (i, j) = A (tperm k l i, j) %% m.
Proof.
rewrite ffunE -(sum_at _ (fun t => A (t, j))); congr modn.
by apply: eq_bigr => t _; rewrite ffunE.
Qed.

Lemma exchange_product_r k l A i j : (A ** exchange k l) (i, j) = A (i, tperm k l j) %% m.
Proof.
rewrite ffunE -(sum_at _ (fun t => A (i, t))); congr modn.
by apply: eq_bigr => t _; rewrite ffunE mulnC (canF_eq (tpermK k l)) eq_sym.
Qed.

Lemma scaling_conjugate k l d :
  reduced m (scaling k d) = exchange k l ** scaling l d ** exchange k l.
Proof.
apply: entriesP => i j; rewrite exchange_product_r exchange_product_l modn_mod !ffunE /=.
by rewrite (inj_eq perm_inj) !(canF_eq (tpermK k l)) tpermR.
Qed.

Hypothesis m_gt0 : 0 < m.

Lemma exchange_invertible k l : invertible m (exchange k l).
Proof.
apply/(invertibleP m_gt0); exists (exchange k l); apply: entriesP => i j.
by rewrite exchange_product_l modular_identityE ffunE /= tpermK.
Qed.

Lemma modular_inverse a : coprime a m -> exists u, u * a = 1 %[mod m].
Proof.
case: (posnP a) => [->|a_gt0 /(coprimeP _ a_gt0)[[u w] /= bezout]].
  by rewrite /coprime gcd0n => /eqP->; exists 0.
exists u; rewrite -(@subnK (w * m) (u * a)) 1?addnC ?bezout ?modnMDl //.
by apply: ltnW; rewrite -subn_gt0 bezout.
Qed.

(** [m.-1] stands for -1. *)
Lemma column_invertible k v : coprime (v k) m -> invertible m (column_matrix k v).
Proof.
case/modular_inverse => u inverse; apply/(invertibleP m_gt0).
exists (column_matrix k (fun i => if i == k then u else m.-1 * v i * u)); apply: entriesP => i j.
rewrite column_product_l modular_identityE !ffunE /=.
have [->|jk] := eqVneq j k; last first.
  by rewrite muln0 add0n; case: (eqVneq i k) => [->|_]; rewrite ?mul1n // eq_sym (negPf jk).
case: eqP => _ /=; first by rewrite mul0n addn0.
rewrite -mulnA -modnDml -modnMmr inverse modnMmr modnDml muln1 -mulnDl addn1 prednK //.
by rewrite modnMr mod0n.
Qed.

Lemma scaling_invertible k d : invertible m (scaling k d) = coprime d m.
Proof.
apply/idP/idP => [|unit]; last by apply: column_invertible; rewrite eqxx mul1n.
case/(invertibleP m_gt0) => B /ffunP/(_ (k, k)); rewrite scaling_product_r modular_identityE eqxx.
move=> inverse; have := coprime1n m.
by rewrite -coprime_modl -inverse coprime_modl coprimeMl => /andP[].
Qed.

End Operations.
