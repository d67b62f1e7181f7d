(** A matrix that is not trim is a simpler one, multiplied by E, F or G. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity RowSpace Monoids Elementary.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Reduction.
Variable n : nat.
Implicit Types (A B D : matrix n) (M K : pred (matrix n)).

(** A is the product, in either order, of D and the simpler matrix B. *)
Definition reduces A D B := simpler B A /\ (A = D ** B \/ A = B ** D).

(** A reduces within M, by a factor that is elementary or of the kind K. *)
Definition reducible M K A := exists D B, [/\ reduces A D B, is_elementary D || K D & M B].

Lemma reduces_transpose A D B : reduces (transpose A) D B -> reduces A (transpose D) (transpose B).
Proof.
case=> less factors; split; first by rewrite -simpler_transpose transposeK.
by rewrite -!transpose_product; case: factors => <-; rewrite transposeK; [right | left].
Qed.

Variant row_defect A : Prop :=
| ZeroRow k of (forall j, A (k, j) = false)
| RowInside i k of is_total A & k != i & (forall j, A (i, j) -> A (k, j)).

Lemma row_defectP A : ~~ is_antichain A -> row_defect A.
Proof.
have [total|/forallPn[k /existsPn zero] _] := boolP (is_total A); last first.
  by apply: (@ZeroRow _ k) => j; apply/negbTE/zero.
rewrite /is_antichain -/(is_total A) total => /forallPn[i /forallPn[k]].
by rewrite negb_imply eq_sym => /andP[/forall_inP inside ki]; apply: RowInside ki inside.
Qed.

(** * A row inside another *)

Definition erase A k c : matrix n := [ffun x => A x && (x != (k, c))].

(** Case 2 of [full_upper]: take a one of row i out of the row k that contains it. *)
Lemma reduce_inside A i k c :
  k != i -> (forall j, A (i, j) -> A (k, j)) -> A (i, c) -> reduces A (matrix_E k i) (erase A k c).
Proof.
move=> ki inside ic.
have factors : A = matrix_E k i ** erase A k c.
  apply: matrixP => r j; apply/idP/productP => [a|[t]]; last first.
    by rewrite !ffunE /= => /orP[/eqP->|/andP[/eqP-> /eqP->]] /andP[] // /inside.
  have [[-> ->]|other] := eqVneq (r, j) (k, c); last by exists r; rewrite ffunE /= ?eqxx ?a.
  by exists i; rewrite ffunE /= ?ic ?xpair_eqE !eqxx ?orbT // eq_sym (negPf ki).
split; last by left.
apply/orP; right; rewrite {1}factors subset_leq_card ?row_space_product //=.
apply/proper_card/properP; split; first by apply/subsetP => x; rewrite !inE ffunE => /andP[].
by exists (k, c); rewrite inE ?inside // ffunE eqxx andbF.
Qed.

(** * A row that is not needed *)

Definition set_row A k c : matrix n := [ffun x => if x.1 == k then x.2 == c else A x].

(** A single one from outside the row space makes it larger. *)
Lemma reduce_set_row A D k c :
  [set c] \notin row_space A -> A = D ** set_row A k c -> reduces A D (set_row A k c).
Proof.
move=> outside factors; split; last by left.
apply/orP; left; apply/proper_card/properP; split; first by rewrite {1}factors row_space_product.
exists [set c] => //; apply/imsetP; exists [set k] => //.
by apply/setP => j; rewrite row_union1 inE ffunE /= eqxx.
Qed.

(** Case 1 of [full_upper]. *)
Lemma reduce_zero_row A k :
  ~~ is_unit A -> (forall j, A (k, j) = false) -> exists B, reduces A (matrix_F k) B.
Proof.
move=> /missing_single[c outside] zero; exists (set_row A k c); apply: reduce_set_row => //.
apply: matrixP => i j; apply/idP/productP => [a|[t]]; last first.
  by rewrite !ffunE /= => /andP[/eqP<- /negPf->].
have /negPf ik : i != k by apply: contraTneq a => ->; rewrite zero.
by exists i; rewrite ffunE /= ik ?eqxx.
Qed.

Lemma reduce_equal_rows A i k :
  ~~ is_unit A -> is_total A -> k != i -> (forall j, A (k, j) = A (i, j)) ->
  reducible is_total like_G A.
Proof.
move=> /missing_single[c outside] /totalP nonzero ki same.
exists (matrix_G k i), (set_row A k c); split; last 2 first.
- by rewrite [like_G _]like_self ?orbT.
- apply/totalP => r; have [j a] := nonzero r.
  by exists (if r == k then c else j); rewrite ffunE /=; case: (r == k).
apply: reduce_set_row => //; apply: matrixP => r j.
have -> : A (r, j) = set_row A k c (if r == k then i else r, j).
  by rewrite ffunE /=; case: (eqVneq r k) => [->|/negPf-> //]; rewrite eq_sym (negPf ki).
apply/idP/productP => [a|[t]]; last by rewrite ffunE => /eqP->.
by exists (if r == k then i else r); rewrite // ffunE.
Qed.

Lemma reduce_zero_column A k :
  ~~ is_unit A -> is_total A -> (forall i, A (i, k) = false) -> reducible is_total like_G A.
Proof.
rewrite -is_unit_transpose => /missing_single[r outside] /totalP nonzero zero.
have not_k i j : A (i, j) -> (j == k) = false by apply: contraTF => /eqP->; rewrite zero.
have [c rc] := nonzero r.
exists (matrix_G k c), (transpose (set_row (transpose A) k r)); split; last 2 first.
- by rewrite [like_G _]like_self ?orbT // eq_sym (not_k _ _ rc).
- by apply/totalP => i; have [j a] := nonzero i; exists j; rewrite !ffunE /= (not_k _ _ a).
rewrite -[matrix_G k c]transposeK; apply/reduces_transpose/reduce_set_row => //.
apply: matrixP => j i; rewrite transposeE; apply/idP/productP => [a|[t]].
  by exists j; rewrite !ffunE /= (not_k _ _ a).
by rewrite !ffunE /=; case: (t == k) => /eqP<- // /eqP->.
Qed.

(** * The three monoids *)

Lemma reducible_inside M K A i k c :
  k != i -> (forall j, A (i, j) -> A (k, j)) -> A (i, c) -> M (erase A k c) -> reducible M K A.
Proof.
move=> ki inside ic kept; exists (matrix_E k i), (erase A k c).
by split=> //; [apply: reduce_inside | rewrite [is_elementary _]like_self].
Qed.

Lemma reducible_inside_column M K A i k c :
  k != i -> (forall j, transpose A (i, j) -> transpose A (k, j)) -> transpose A (i, c) ->
  M (transpose (erase (transpose A) k c)) -> reducible M K A.
Proof.
move=> ki inside ic kept; exists (transpose (matrix_E k i)), (transpose (erase (transpose A) k c)).
split=> //; first exact/reduces_transpose/reduce_inside.
by rewrite transpose_E [is_elementary _]like_self // eq_sym.
Qed.

Lemma full_reducible A : ~~ is_unit A -> ~~ is_trim A -> reducible predT like_F A.
Proof.
move=> nonunit /nandP[]/row_defectP[k zero|i k /totalP/(_ i)[c ic] ki inside].
- have [B step] := reduce_zero_row nonunit zero.
  by exists (matrix_F k), B; rewrite like_F_self orbT.
- exact: reducible_inside ki inside ic _.
- rewrite -is_unit_transpose in nonunit.
  have [B /reduces_transpose] := reduce_zero_row nonunit zero; rewrite transpose_F => step.
  by exists (matrix_F k), (transpose B); rewrite like_F_self orbT.
exact: reducible_inside_column ki inside ic _.
Qed.

Lemma total_reducible A :
  is_total A -> ~~ is_unit A -> ~~ is_trim A -> reducible is_total like_G A.
Proof.
move=> total nonunit; have /totalP nonzero := total.
case/nandP => /row_defectP[k zero|i k /totalP/(_ i)[c ic] ki inside].
- by have [j] := nonzero k; rewrite zero.
- have [/forall_inP back|/forall_inPn[l kl il]] := boolP [forall (j | A (k, j)), A (i, j)].
    by apply: reduce_equal_rows ki _ => // j; apply/idP/idP => [/back|/inside].
  apply: reducible_inside ki inside (ic) _; apply/totalP => r.
  have [->|/negPf rk] := eqVneq r k.
    by exists l; rewrite ffunE [A _]kl; apply: contraNneq il => -[->].
  by have [j a] := nonzero r; exists j; rewrite ffunE a xpair_eqE rk.
- by apply: (@reduce_zero_column _ k) => // i; rewrite -transposeE.
apply: reducible_inside_column (ki) inside (ic) _; apply/totalP => r.
have [->|/negPf rc] := eqVneq r c.
  by exists i; rewrite transposeE ffunE ic; apply: contraNneq ki => -[->].
by have [j a] := nonzero r; exists j; rewrite !ffunE /= a xpair_eqE rc andbF.
Qed.

(** In a Hall matrix, erase the one in the column that is matched to the smaller row. *)
Lemma hall_reducible A : is_hall A -> ~~ is_trim A -> reducible is_hall pred0 A.
Proof.
have erasable B i k : is_hall B -> k != i -> exists2 c, B (i, c) & is_hall (erase B k c).
  move=> /hallP[p b] ki; exists (p i) => //; apply/hallP; exists p => r.
  by rewrite ffunE b; apply: contraNneq ki => -[<- /perm_inj->].
move=> hall; have hallT := hall; rewrite -is_hall_transpose in hallT.
case/nandP => /row_defectP[k zero|i k _ ki inside].
- by have /hall_total/totalP/(_ k)[j] := hall; rewrite zero.
- by have [c] := erasable _ _ _ hall ki; apply: reducible_inside.
- by have /hall_total/totalP/(_ k)[j] := hallT; rewrite zero.
have [c ic] := erasable _ _ _ hallT ki; rewrite -is_hall_transpose.
exact: reducible_inside_column ki inside ic.
Qed.

End Reduction.
