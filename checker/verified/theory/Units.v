(** Products, transposes and units. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Units.
Variable n : nat.
Implicit Types (A B C : matrix n) (p q : {perm 'I_n}).

Lemma matrixP A B : (forall i j, A (i, j) = B (i, j)) -> A = B.
Proof. by move=> same; apply/ffunP => -[i j]. Qed.

Lemma product_entry A B i k j : A (i, k) -> B (k, j) -> (A ** B) (i, j).
Proof. by move=> a b; apply/productP; exists k. Qed.

Lemma productA A B C : A ** (B ** C) = A ** B ** C.
Proof.
apply: matrixP => i j; apply/productP/productP => [[k a /productP[l b c]]|[l /productP[k a b] c]].
  by exists l; first exact: product_entry a b.
by exists k; last exact: product_entry b c.
Qed.

Lemma transposeK : involutive (@transpose n).
Proof. by move=> A; apply: matrixP => i j; rewrite !transposeE. Qed.

Lemma transpose_product A B : transpose (A ** B) = transpose B ** transpose A.
Proof.
apply: matrixP => i j; rewrite transposeE.
by apply/productP/productP => -[k a b]; exists k; move: a b; rewrite !transposeE.
Qed.

(** * Multiplying by a unit permutes rows or columns *)

Lemma unit_product_l p A : unit_of p ** A = permute p 1 A.
Proof.
apply: matrixP => i j; rewrite permuteE perm1; apply/productP/idP => [[k]|a].
  by rewrite unit_ofE => /eqP->.
by exists (p i); rewrite ?unit_ofE.
Qed.

Lemma unit_product_r p A : A ** unit_of p = permute 1 p^-1 A.
Proof.
apply: matrixP => i j; rewrite permuteE perm1; apply/productP/idP => [[k a]|a].
  by rewrite unit_ofE => /eqP<-; rewrite permK.
by exists (p^-1 j)%g; rewrite // unit_ofE permKV.
Qed.

Lemma product1l A : unit_of 1 ** A = A.
Proof. by rewrite unit_product_l permute1. Qed.

Lemma product1r A : A ** unit_of 1 = A.
Proof. by rewrite unit_product_r invg1 permute1. Qed.

Lemma permute_units p q A : permute p q A = unit_of p ** A ** unit_of q^-1.
Proof. by rewrite unit_product_l unit_product_r permuteM invgK mul1g mulg1. Qed.

Lemma permute_product p q A B : permute p q (A ** B) = permute p 1 A ** permute 1 q B.
Proof. by rewrite !permute_units invg1 product1l product1r !productA. Qed.

Lemma unit_ofM p q : unit_of (p * q) = unit_of p ** unit_of q.
Proof. by apply: matrixP => i j; rewrite unit_product_l permuteE !unit_ofE permM perm1. Qed.

Lemma unit_of_inj : injective (@unit_of n).
Proof. by move=> p q same; apply/permP => i; apply/eqP; rewrite -unit_ofE same unit_ofE. Qed.

Lemma transpose_unit p : transpose (unit_of p) = unit_of p^-1.
Proof.
by apply: matrixP => i j; rewrite transposeE !unit_ofE (canF_eq (permK p)) eq_sym.
Qed.

(** * Recognising a unit *)

Lemma is_unit_of p : is_unit (unit_of p).
Proof. by apply/unitP; exists p. Qed.

Lemma is_unit_transpose A : is_unit (transpose A) = is_unit A.
Proof.
suff keeps B : is_unit B -> is_unit (transpose B).
  by apply/idP/idP => /keeps; rewrite ?transposeK.
by case/unitP => p ->; rewrite transpose_unit is_unit_of.
Qed.

(** A unit is the graph of an injective function. *)
Lemma unit_graphP A :
  reflect (exists2 f, injective f & forall i j, A (i, j) = (f i == j)) (is_unit A).
Proof.
apply: (iffP (unitP A)) => [[p ->]|[f f_inj graph]].
  by exists p; [apply: perm_inj | apply: unit_ofE].
by exists (perm f_inj); apply: matrixP => i j; rewrite unit_ofE permE.
Qed.

(** If no row is zero and no two rows share a column, there is no room for a second one. *)
Lemma disjoint_rows_unit A :
  (forall i, exists j, A (i, j)) -> (forall i k j, A (i, j) -> A (k, j) -> i = k) -> is_unit A.
Proof.
move=> /fin_all_exists[f one] apart.
have f_inj : injective f by move=> i k same; apply: apart (one i) _; rewrite same.
apply/unit_graphP; exists f => // i j; apply/idP/eqP => [|<- //].
by have [g _ /(_ j)<-] := injF_bij f_inj => /apart/(_ (one _))->.
Qed.

(** A unit has exactly one one in each row, and no two rows share it. *)
Lemma is_unitE A :
  is_unit A <-> [/\ forall i, exists j, A (i, j),
                    forall i j l, A (i, j) -> A (i, l) -> j = l &
                    forall i k j, A (i, j) -> A (k, j) -> i = k].
Proof.
split=> [/unitP[p ->]|[nonzero _ apart]]; last exact: disjoint_rows_unit.
split=> [i|i j l|i k j]; first by exists (p i); rewrite unit_ofE.
  by rewrite !unit_ofE => /eqP-> /eqP.
by rewrite !unit_ofE => /eqP<- /eqP/perm_inj.
Qed.

Lemma unit_row A i j l : is_unit A -> A (i, j) -> A (i, l) -> j = l.
Proof. by case/is_unitE => _ single _; apply: single. Qed.

Lemma unit_column A i k j : is_unit A -> A (i, j) -> A (k, j) -> i = k.
Proof. by case/is_unitE => _ _; apply. Qed.

(** Fact 1: a product is a unit exactly when each factor is. *)
Lemma is_unit_product A B : is_unit (A ** B) = is_unit A && is_unit B.
Proof.
apply/idP/andP => [|[/unitP[p ->] /unitP[q ->]]]; last by rewrite -unit_ofM is_unit_of.
suff left_unit (X Y : matrix n) : is_unit (X ** Y) -> is_unit X.
  move=> unit; split; first exact: left_unit unit.
  by move: unit; rewrite -is_unit_transpose transpose_product => /left_unit/[!is_unit_transpose].
case/unitP => p XY.
have /fin_all_exists2[f x y] i : exists2 k, X (i, k) & Y (k, p i).
  by apply/productP; rewrite XY unit_ofE.
have only i k : X (i, f k) -> i = k.
  by move/product_entry/(_ (y k)); rewrite XY unit_ofE => /eqP/perm_inj.
have f_inj : injective f by move=> i k same; apply: only; rewrite -same.
apply: disjoint_rows_unit => [i|i k j]; first by exists (f i).
by have [g _ /(_ j)<-] := injF_bij f_inj => /only-> /only->.
Qed.

(** Fact 3: if C has the rows of an antichain A in some order, only a unit takes C to A. *)
Lemma same_rows_unit A B C p :
  is_antichain A -> (forall i j, C (p i, j) = A (i, j)) -> A = B ** C -> is_unit B.
Proof.
move=> /antichainP[nonzero apart] rows ABC.
have only i k : B (i, p k) -> k = i.
  by move=> b; apply: apart => j; rewrite -rows ABC; apply: product_entry.
apply: disjoint_rows_unit => [i|i k j]; last by rewrite -(permKV p j) => /only<- /only.
by have [j] := nonzero i; rewrite ABC => /productP[k b _]; exists k.
Qed.

End Units.
