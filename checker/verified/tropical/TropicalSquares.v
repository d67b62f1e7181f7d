(** 2x2 tropical matrices by their four entries, and the matrices similar to one. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Tropical TropicalLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** The zero and the one of the semirings. *)
Notation infinite := (None : scalar).
Notation nought := (Some 0 : scalar).

#[export] Hint Resolve in_semiring_zero in_semiring_one : core.

Implicit Types (A B : tropical_matrix 2) (a b c d : scalar).

Lemma first_or_last (i : 'I_2) : i = ord0 \/ i = ord_max.
Proof. by case: i => -[|[|//]] less; [left | right]; apply: val_inj. Qed.

(** A function of a matrix, given as a function of its entries. *)
Definition by_entries T (f : scalar -> scalar -> scalar -> scalar -> T) A : T :=
  f (A (ord0, ord0)) (A (ord0, ord_max)) (A (ord_max, ord0)) (A (ord_max, ord_max)).

Lemma by_entriesE T f a b c d : @by_entries T f (square a b c d) = f a b c d.
Proof. by rewrite /by_entries !ffunE. Qed.

Lemma square_ind (P : tropical_matrix 2 -> Prop) :
  (forall a b c d, P (square a b c d)) -> forall A, P A.
Proof.
move=> each A; suff -> : A = by_entries square A by apply: each.
apply/ffunP => -[i j]; rewrite ffunE.
by case: (first_or_last i) => ->; case: (first_or_last j) => ->.
Qed.

Lemma square_inj a b c d a' b' c' d' :
  square a b c d = square a' b' c' d' -> [/\ a = a', b = b', c = c' & d = d'].
Proof.
move/(congr1 (by_entries (fun a b c d => (a, b, c, d)))).
by rewrite !by_entriesE => -[].
Qed.

Lemma square_in t a b c d :
  tropical_monoid t 2 (square a b c d) <->
  [/\ in_semiring t a, in_semiring t b, in_semiring t c & in_semiring t d].
Proof.
split=> [each|[? ? ? ?] i j]; last by rewrite ffunE; do 2 case: ifP.
by move: (each ord0 ord0) (each ord0 ord_max) (each ord_max ord0) (each ord_max ord_max);
   rewrite !ffunE.
Qed.

Lemma square_product e t a b c d a' b' c' d' :
  let sum x x' y y' := oplus e (otimes t x x') (otimes t y y') in
  tropical_product e t (square a b c d) (square a' b' c' d') =
  square (sum a a' b c') (sum a b' b d') (sum c a' d c') (sum c b' d d').
Proof.
apply/ffunP => -[i j]; rewrite !ffunE !big_ord_recl big_ord0 oplus0r !ffunE.
by case: (i == ord0); case: (j == ord0).
Qed.

(** * Similarity *)

Definition swap_rows := by_entries (fun a b c d => square c d a b).
Definition swap_columns := by_entries (fun a b c d => square b a d c).

Inductive similar A : tropical_matrix 2 -> Prop :=
| similar_self : similar A A
| similar_rows B : similar A B -> similar A (swap_rows B)
| similar_columns B : similar A B -> similar A (swap_columns B).

Lemma swap_rowsK : involutive swap_rows.
Proof. by elim/square_ind=> a b c d; rewrite /swap_rows !by_entriesE. Qed.

Lemma swap_columnsK : involutive swap_columns.
Proof. by elim/square_ind=> a b c d; rewrite /swap_columns !by_entriesE. Qed.

Lemma swap_rows_in t A : tropical_monoid t 2 A -> tropical_monoid t 2 (swap_rows A).
Proof. by move=> each; apply/square_in; split. Qed.

Lemma swap_columns_in t A : tropical_monoid t 2 A -> tropical_monoid t 2 (swap_columns A).
Proof. by move=> each; apply/square_in; split. Qed.

Section Products.
Variables (e : extremum) (t : option nat) (A B : tropical_matrix 2).
Local Notation "A ** B" := (tropical_product e t A B) (at level 40, left associativity).

Lemma swap_rows_product : swap_rows A ** B = swap_rows (A ** B).
Proof.
elim/square_ind: (A) => a b c d; elim/square_ind: (B) => a' b' c' d'.
by rewrite /swap_rows square_product !by_entriesE square_product.
Qed.

Lemma swap_columns_product : A ** swap_columns B = swap_columns (A ** B).
Proof.
elim/square_ind: (A) => a b c d; elim/square_ind: (B) => a' b' c' d'.
by rewrite /swap_columns square_product !by_entriesE square_product.
Qed.

Lemma inner_swap : swap_columns A ** swap_rows B = A ** B.
Proof.
elim/square_ind: (A) => a b c d; elim/square_ind: (B) => a' b' c' d'.
by rewrite /swap_rows /swap_columns !by_entriesE !square_product; congr square; apply: oplusC.
Qed.

End Products.
