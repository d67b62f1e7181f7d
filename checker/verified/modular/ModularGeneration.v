(** The upper bound of lemma [zmod]: the units and the X_p generate every matrix over Z_m. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Semigroups Modular ModularProducts ModularOperations.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** X_p is the identity with p mod m as its first entry. *)
Definition matrix_X n m (p : nat) : natural_matrix n.+1 := reduced m (scaling ord0 p).

Section Generation.
Variables (n m : nat) (X : natural_matrix n.+1 -> Prop).
Implicit Types (A B : natural_matrix n.+1) (i j k l : 'I_n.+1).
Local Notation "A ** B" := (modular_product n.+1 m A B) (at level 40, left associativity).
Local Notation generated := (@generated _ (modular_product n.+1 m)).

Hypothesis m_gt0 : 0 < m.
Hypothesis has_units : forall A, modular_unit n.+1 m A -> generated X A.
Hypothesis has_X : forall p, p \in primes m -> generated X (matrix_X n m p).

Let made A := generated X (reduced m A).

Lemma made_unit A : invertible m A -> made A.
Proof. by move/(unit_reduced m_gt0)/has_units. Qed.

Lemma made_product A B C : made B -> made C -> reduced m A = B ** C -> made A.
Proof.
by move=> b c ABC; rewrite /made ABC -product_reduced_l -product_reduced_r; apply: times.
Qed.

(** Modulo m, d is a positive number, and each of its primes divides m or is a unit. *)
Lemma made_scaling k d : made (scaling k d).
Proof.
wlog d_gt0 : d / 0 < d => [positive|].
  have := positive (d + m) (ltn_addl _ m_gt0); congr generated; apply: entriesP => i j.
  by rewrite !ffunE /=; case: ifP => // _; rewrite -modnMmr modnDr modnMmr.
elim/ltn_ind: d d_gt0 => d IH d_gt0; have [unit|shares] := boolP (coprime d m).
  by apply: made_unit; rewrite scaling_invertible.
have /hasP[p pm] : has (fun p => p \in primes d) (primes m).
  by move: shares; rewrite coprime_has_primes // negbK.
rewrite mem_primes => /and3P[/prime_gt1 p_gt1 _ pd]; rewrite -(divnK pd).
apply: made_product (scaling_mul _ _ _ _).
  by apply: IH; rewrite ?ltn_Pdiv // divn_gt0 ?(ltnW p_gt1) // dvdn_leq.
have swap := made_unit (exchange_invertible m_gt0 k ord0).
apply: made_product (swap) (scaling_conjugate m k ord0 p).
exact: made_product swap (has_X pm) (reduced_product m_gt0 _ _).
Qed.

Lemma made_column k v : made (column_matrix k v).
Proof.
pose w i := if i == k then 1 else v i.
apply: (made_product (made_scaling k (v k)) (@made_unit (column_matrix k w) _)).
  by apply: column_invertible; rewrite // /w eqxx coprime1n.
apply: entriesP => i j; rewrite scaling_product_l !ffunE /w /=.
by case: (eqVneq i k) => [->|_]; case: (eqVneq j k) => _; rewrite ?mul1n ?muln1 ?muln0.
Qed.

(** The columns before the k-th are the identity's. *)
Definition cleared (k : nat) A := forall i j, j < k -> A (i, j) = (i == j).

(** With nothing below the diagonal, column k splits off on the right. *)
Lemma split_column k A : cleared k A -> (forall i, k < i -> A (i, k) = 0) ->
  exists2 B, cleared k.+1 B & reduced m A = B ** column_matrix k (fun i => A (i, k)).
Proof.
move=> clear zeros.
pose B : natural_matrix n.+1 := [ffun x => if x.2 == k then x.1 == k : nat else A x].
have clearB : cleared k.+1 B.
  move=> i j; rewrite ltnS leq_eqVlt val_eqE ffunE /=.
  by case: eqP => [-> //|_]; apply: clear.
exists B => //; apply: entriesP => i j; rewrite column_product_r !ffunE /=.
case: eqP => // ->; rewrite -(sum_at i (fun t => A (t, k))); congr modn; apply: eq_bigr => t _.
by case: (ltnP k t) => [/zeros->|/(clearB i t)->]; rewrite ?muln0.
Qed.

(** A step of Euclid's algorithm: row k is divided by row l, and the two are exchanged. *)
Lemma euclid_step k l A : cleared k A -> k < l -> 0 < A (l, k) ->
  exists U B, [/\ invertible m U, cleared k B, reduced m A = U ** B &
                  \sum_(i < n.+1 | k < i) B (i, k) < \sum_(i < n.+1 | k < i) A (i, k)].
Proof.
move=> clear kl positive; pose q := A (k, k) %/ A (l, k).
have lk : (l == k) = false by rewrite -val_eqE gtn_eqF.
pose rest j := if j == k then A (k, k) %% A (l, k) else A (k, j) + m.-1 * (q * A (l, j)).
pose B : natural_matrix n.+1 := [ffun x => if x.1 == l then rest x.2 else A (tperm k l x.1, x.2)].
exists (column_matrix l (fun i => (i == l) + (i == k) * q) ** exchange k l), B; split.
- by rewrite invertible_product // exchange_invertible // column_invertible // eqxx lk coprime1n.
- move=> i j jk; have [kj lj] : (k == j) = false /\ (l == j) = false.
    by rewrite -!val_eqE !gtn_eqF // (ltn_trans jk).
  rewrite ffunE /rest /= [j == k]eq_sym kj !clear // kj lj !muln0.
  by case: (eqVneq i l) => [->|_]; [rewrite lj | case: tpermP => // ->; rewrite kj lj].
- apply: entriesP => i j; rewrite -modular_productA column_product_l !exchange_product_l tpermR.
  rewrite -modnDm !modnMmr modnDm !ffunE /= [k == l]eq_sym lk tpermL tpermK.
  have [->|il] := eqVneq i l; first by rewrite lk /= !mul0n !addn0 mul1n.
  rewrite (canF_eq (tpermK k l)) tpermR /= add0n mul1n; case: eqP => [->|_] //=.
  rewrite mul1n /rest; case: eqP => [->|_]; first by rewrite -divn_eq.
  by rewrite addnCA -mulSn prednK // addnC mulnC modnMDl.
rewrite (bigD1 l) // [X in _ < X](bigD1 l) //= ffunE /rest /= !eqxx -addSn leq_add ?ltn_mod //.
apply: leq_sum => i /andP[ki il]; rewrite ffunE /= (negPf il) tpermD // 1?[l == i]eq_sym //.
by rewrite neq_ltn ki.
Qed.

(** Euclid's algorithm clears column k below the diagonal, and then it splits off. *)
Lemma made_cleared k : (forall B, cleared k.+1 B -> made B) -> forall A, cleared k A -> made A.
Proof.
move=> later A; have [s] := ubnP (\sum_(i < n.+1 | k < i) A (i, k)).
elim: s A => // s IH A small clear.
have [l /andP[kl positive]|none] := pickP (fun l : 'I_n.+1 => (k < l) && (0 < A (l, k))).
  have [U [B [/made_unit unit clearB AUB less]]] := euclid_step clear kl positive.
  exact: made_product unit (IH B (leq_trans less small) clearB) AUB.
have [|B /later b] := split_column clear; last exact: made_product b (made_column _ _).
by move=> i ki; have := none i; rewrite ki; case: (A _).
Qed.

Theorem all_generated A : modular_monoid n.+1 m A -> generated X A.
Proof.
suff each s B : s <= n.+1 -> cleared (n.+1 - s) B -> made B.
  by move/reduced_member<-; apply: (each n.+1); rewrite ?subnn.
elim: s B => [B _ clear|s IH B sn].
  apply: made_unit; rewrite -invertible_reduced; have := invertible_identity n.+1 m_gt0.
  congr (is_true (invertible _ _)); apply: entriesP => i j.
  by rewrite modular_identityE ffunE clear ?subn0.
apply: (@made_cleared (rev_ord (Ordinal sn))) => C; rewrite /= subnSK //.
exact/IH/ltnW.
Qed.

End Generation.
