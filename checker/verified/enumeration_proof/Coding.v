(** How the matrices of a statement stand for the checker's lists of digits. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups Grids GridLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Coding.
Variables (V : eqType) (n : nat) (K : semiring).
Local Notation matrix := {ffun 'I_n * 'I_n -> V}.
Variables (mul : matrix -> matrix -> matrix) (digit : V -> N).
Implicit Types A B : matrix.

(** A is a matrix over the semiring K. *)
Definition is_over A := forall i j, N.lt (digit (A (i, j))) (order K).

(** [digit] embeds the entries, reaches all of K, and carries the product to that over K. *)
Record coding : Prop := Coding {
  digit_inj : injective digit;
  digit_onto : exists entry, forall d, N.lt d (order K) -> digit (entry d) = d;
  digit_productC : commutative (digit_product K);
  digit_of_product : forall A B i j, digit (mul A B (i, j)) =
    \big[digit_sum K/N0]_k digit_product K (digit (A (i, k))) (digit (B (k, j)));
  product_over : forall A B, is_over A -> is_over B -> is_over (mul A B);
  coded_associative : associative mul }.

Hypothesis coded : coding.

Definition code A : grid := grid_of (fun i j => digit (A (i, j))).
Definition transposed_code A : grid := grid_of (fun j i => digit (A (i, j))).

Lemma code_key_inj : injective (fun A => flatten (code A)).
Proof. by move=> A B /key_inj same; apply/ffunP => -[i j]; apply/(digit_inj coded)/same. Qed.

Lemma transposed_key_inj : injective (fun A => flatten (transposed_code A)).
Proof. by move=> A B /key_inj same; apply/ffunP => -[i j]; apply/(digit_inj coded)/same. Qed.

Lemma code_inj : injective code.
Proof. by move=> A B same; apply: code_key_inj; rewrite /= same. Qed.

Lemma columns_of_code A : columns_of n (code A) = transposed_code A.
Proof. exact: columns_of_grid. Qed.

Lemma code_product A B : grid_product K n (code A) (code B) = code (mul A B).
Proof.
rewrite /grid_product columns_of_grid rows_times.
by apply: eq_grid_of => i j; rewrite (digit_of_product coded).
Qed.

Lemma transposed_product A B :
  map (row_times K (code A)) (transposed_code B) = transposed_code (mul A B).
Proof.
rewrite rows_times; apply: eq_grid_of => j i; rewrite (digit_of_product coded).
by apply: eq_bigr => k _; apply: (digit_productC coded).
Qed.

Lemma code_onto x : is_grid K n x -> exists2 A, is_over A & x = code A.
Proof.
case/is_gridP=> f -> small; have [entry entryK] := digit_onto coded.
exists [ffun ij => entry (f ij.1 ij.2)]; last apply: eq_grid_of.
  by move=> i j; rewrite ffunE entryK.
by move=> i j; rewrite ffunE entryK.
Qed.

Lemma generated_over (X : matrix -> Prop) A :
  (forall B, X B -> is_over B) -> @generated _ mul X A -> is_over A.
Proof. by move=> each; elim=> // B C _ over_B _; apply: (product_over coded). Qed.

End Coding.
