(** Lemma [enumeration] of docs/soundness/enumeration.md: an accepted list is the monoid, and its
    labels meet the hypotheses of lemma [depth]. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Semigroups Witness Reading Grids Listing ListingScan Enumeration.
From Matcert Require Import Depth GridLaws Coding ListingLaws ListingScanLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma ensures_count k (P : nat -> Prop) :
  P k -> ensures (give (N.of_nat k)) (fun r => P (nat_of_bin r)).
Proof. by move=> holds; apply: ensures_give; have -> : nat_of_bin (N.of_nat k) = k by lia. Qed.

Section Laws.
Variables (V : eqType) (n : nat) (K : semiring).
Local Notation matrix := {ffun 'I_n * 'I_n -> V}.
Variables (mul : matrix -> matrix -> matrix) (digit : V -> N) (S : matrix -> Prop).
Hypothesis coded : coding K mul digit.
Local Notation code := (@code V n digit).
Local Notation is_over := (@is_over V n K digit).
Local Notation made gs := (@generated _ mul (fun g : matrix => g \in gs)).
Implicit Types (A g : matrix) (gs top others : seq matrix) (L : listing).

Definition lists_all_products gs L :=
  {in gs, forall g, is_over g} /\ forall A, made gs A <-> label_in digit L A.

(** If the list holds just the products of the generators, the test shows that they generate S. *)
Definition confirms_monoid (confirm : seq grid -> listing -> reader unit) := forall gs L,
  ensures (confirm (map code gs) L)
          (fun _ => lists_all_products gs L -> @generates _ mul (fun g => g \in gs) S).

Lemma lists_exactly_confirms (is_member : grid -> bool) :
  (forall A, S A <-> is_over A /\ is_member (code A)) ->
  confirms_monoid (lists_exactly K n is_member).
Proof.
move=> members gs L; apply: ensures_require => /N.eqb_eq none_wrong.
apply: ensures_give => -[over listed] A.
have exact_list : is_over A -> is_member (code A) = label_in digit L A.
  move=> /rows_of_digits/count_words0; rewrite size_grid_of => /(_ _ none_wrong).
  by rewrite negb_add => /eqP.
split=> [made_A|/members[/exact_list-> /listed //]].
have over_A := generated_over coded over made_A.
by apply/members; rewrite exact_list //; split; last exact/listed.
Qed.

Section Accepted.
Variables (top others : seq matrix) (L : listing).
Let gs := top ++ others.
Hypothesis over : {in gs, forall g, is_over g}.
Hypothesis good : lists_products mul digit (fun g => g \in gs) L.
Hypothesis labelled : labels_generators digit L (with_depths top others).
Hypothesis kept : {in with_depths top others,
                   forall gk, labels_kept K mul digit L gk.1 (N.of_nat gk.2)}.

Let generator_label g : g \in gs ->
  exists2 k, label_in digit L g = Some (Label k k) & labels_kept K mul digit L g k.
Proof.
rewrite /gs -(unzip_with_depths top others).1 => /mapP[gk is_generator ->].
by exists (N.of_nat gk.2); [apply: labelled | apply: kept].
Qed.

Let listed_over A l : label_in digit L A = Some l -> is_over A.
Proof.
by move=> listed; apply/(generated_over coded over)/(listed_is_made good); rewrite listed.
Qed.

Lemma enumeration : lists_all_products gs L.
Proof.
split=> // A; split; last exact: listed_is_made.
apply: (@closed_under_generators _ _ (coded_associative coded) (label_in digit L)) => [g|B g].
  by case/generator_label=> k ->.
case listed: (label_in digit L B) => [l|] // _ /generator_label[k _].
by case/(_ B l (listed_over listed) listed) => -[l' ->].
Qed.

Definition number (field : label -> N) A : nat :=
  if label_in digit L A is Some l then N.to_nat (field l) else 0.

Lemma labels_are_graded :
  @generates _ mul (fun g => g \in gs) S ->
  graded mul S top others (number depth_of) (number stage_of).
Proof.
move=> generation; set depth := number depth_of; set stage := number stage_of.
have each A g : S A -> g \in gs ->
    [/\ depth A <= depth (mul A g), depth A <= depth (mul g A) &
        stage (mul A g) <= maxn (stage A) (stage g)].
  move=> /generation/enumeration.2 + /generator_label[k has_k]; rewrite /depth /stage /number has_k.
  case listed: (label_in digit L A) => [l|] // _ /(_ A l (listed_over listed) listed).
  case=> -[l1 -> /andP[/N.leb_le deep1 early]] [l2 -> /N.leb_le deep2] /=.
  by case/orP: early => /N.leb_le early; split; lia.
split=> //; try by move=> A g SA /(each A g SA)[].
  have [<- <-] := unzip_with_depths top others; rewrite -map_comp; apply/eq_in_map => gk /labelled.
  by rewrite /= /depth /number => -> /=; lia.
by move=> g /generator_label[k has_k _]; rewrite /depth /stage /number has_k.
Qed.

End Accepted.

(** What [enumerate] gives. *)
Variant graded_codes : seq grid * seq grid -> Prop :=
  GradedCodes top others depth stage of graded mul S top others depth stage :
    graded_codes (map code top, map code others).

Theorem enumerate_graded confirm :
  confirms_monoid confirm -> ensures (enumerate K n confirm) graded_codes.
Proof.
pose codes xs := exists2 gs, {in gs, forall g, is_over g} & xs = map code gs.
move=> confirms; apply: (@ensures_bind _ _ (fun head => codes head.1.1 /\ codes head.1.2)).
  apply: ensures_require => _; apply: ensures_any => -[[top others] products].
  do 4 apply: ensures_require => _.
  apply: (ensures_bind (all_admitted_codes coded (spelled := top))) => xs codes_xs.
  apply: (ensures_bind (all_admitted_codes coded (spelled := others))) => ys codes_ys.
  exact: ensures_give.
move=> [[xs ys] products] /= [[top over_top ->] [others over_others ->]].
have over : {in top ++ others, forall g, is_over g}.
  by move=> g; rewrite mem_cat => /orP[/over_top|/over_others].
have listing := @read_listing_products _ _ _ _ _ coded top others products.
apply: (ensures_bind listing) => L [good labelled].
apply: ensures_any => _; rewrite -map_cat with_depths_map.
apply: (ensures_bind (confirms _ _)) => _ generation.
apply: (ensures_bind (@confirm_labels_kept _ _ _ _ _ coded _ _ good _ _)) => _ kept.
have /generation/(labels_are_graded over good labelled kept) := enumeration over good labelled kept.
by move/GradedCodes; apply: ensures_give.
Qed.

Theorem absolute_rank_sound confirm : confirms_monoid confirm ->
  ensures (absolute_rank K n confirm) (fun r => @has_rank _ mul S (nat_of_bin r)).
Proof.
move=> /enumerate_graded accepted; apply: (ensures_bind accepted) => _ [top others d s grading].
apply: ensures_require => needed; apply: ensures_count; rewrite !size_map.
apply: (depth_rank (coded_associative coded) grading).
case: (top) needed => [|a [|b []]] //=.
by rewrite same_gridE !(code_product coded) (inj_eq (code_inj coded)).
Qed.

Theorem rank_of_members_sound (is_member : grid -> bool) :
  (forall A, S A <-> is_over A /\ is_member (code A)) ->
  ensures (rank_of_members K n is_member) (fun r => @has_rank _ mul S (nat_of_bin r)).
Proof. by move/lists_exactly_confirms/absolute_rank_sound. Qed.

End Laws.
