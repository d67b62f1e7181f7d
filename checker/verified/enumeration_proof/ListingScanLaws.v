(** The scan meets every listed matrix, and finds the label of its product with the generator. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups Witness Reading DigitTrie Grids Listing ListingScan.
From Matcert Require Import DigitTrieLaws GridLaws Coding ListingLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma scan_meets test images (f : seq N -> seq N) (x : grid) source target l :
  scan test images (size x) source target -> all (fun r => (r, f r) \in images) x ->
  look_up source (flatten x) = Some l ->
  exists2 l', look_up target (flatten (map f x)) = Some l' & test l l'.
Proof.
elim: x source target => [|r x IH] source target.
  by case: source => // l0; case: target => // l' passes _ [<-]; exists l'.
move=> passes /andP[row rows] found; move: (found); rewrite /= !look_up_cat; apply: IH rows.
case: source passes found => [_|v|zero one even odd]; first by rewrite look_up_vacant.
  by move/allP/(_ _ row).
by move/allP/(_ _ row).
Qed.

Lemma scan_products_meets K n table columns test (f : 'I_n -> 'I_n -> N) l :
  scan_products K n table columns test -> (forall i j, N.lt (f i j) (order K)) ->
  look_up table (flatten (grid_of f)) = Some l ->
  exists2 l', look_up table (flatten (map (row_times K columns) (grid_of f))) = Some l' & test l l'.
Proof.
rewrite /scan_products -[X in scan _ _ X](size_grid_of f) => passes /rows_of_digits rows.
apply: scan_meets passes _; apply: sub_all rows => r.
elim/last_ind: (all_rows K n) => // rs s IH; rewrite foldl_rcons mem_rcons !inE.
by case/predU1P=> [->|/IH->]; rewrite ?eqxx ?orbT.
Qed.

Section Laws.
Variables (V : eqType) (n : nat) (K : semiring).
Local Notation matrix := {ffun 'I_n * 'I_n -> V}.
Variables (mul : matrix -> matrix -> matrix) (digit : V -> N).
Hypothesis coded : coding K mul digit.
Variables (X : matrix -> Prop) (L : listing).
Hypothesis good : lists_products mul digit X L.
Local Notation label := (label_in digit L).

(** Conditions 1 and 2 of lemma [depth], for a generator g of stage k. *)
Definition labels_kept (g : matrix) (k : N) :=
  forall A l, is_over K digit A -> label A = Some l ->
    (exists2 l', label (mul A g) = Some l' & no_less_deep l l' && no_later k l l') /\
    (exists2 l', label (mul g A) = Some l' & no_less_deep l l').

Lemma keeps_labelsP g k : keeps_labels K n L (code digit g) k -> labels_kept g k.
Proof.
case/andP=> right_side left_side A l over listed; split.
  by rewrite /label_in -(code_product coded); apply: scan_products_meets right_side over listed.
rewrite -!(columns_agree good) -(transposed_product coded) in listed *.
by apply: scan_products_meets left_side _ listed => j i.
Qed.

Lemma confirm_labels_kept position (generators : seq (matrix * nat)) :
  ensures (confirm_labels K n L position [seq (code digit g.1, g.2) | g <- generators])
          (fun _ => {in generators, forall g, labels_kept g.1 (N.of_nat g.2)}).
Proof.
elim: generators position => [|[g k] later IH] position /=; first exact: ensures_give.
apply: ensures_require => /keeps_labelsP kept.
by apply: (ensures_weaken (IH _)) => _ rest h /predU1P[->|/rest].
Qed.

End Laws.
