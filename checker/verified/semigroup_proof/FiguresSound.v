(** The figures that the program gives for a listed semigroup are true. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Semigroups GivenSemigroups Lists Witness Reading.
From Matcert Require Import Reach Sides Cayley Class Needs Figures Span Levels IdentityBound.
From Matcert Require Import TableLaws ReachLaws CayleySound ClassSound NeedsSound.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Figures.
Variables (S : cayley) (subset : seq N).
Hypothesis okS : is_cayley S.
Hypothesis locate_inside : forall a x, locate S a = Some x -> x \in elements S.
Hypothesis subset_inside : forall b, b \in subset -> b \in elements S.
Notation G := (generators S).
Notation product := (multiply_numbers S).
Notation is_element := (fun x : N => is_true (x \in elements S)).
Notation is_free := (fun x : N => is_true (x \in subset)).

(** The set Y generates the semigroup together with the subset. *)
Definition suffices (Y : seq N) :=
  generates _ product (fun a => a \in subset \/ a \in Y) is_element.

Section Height.
Variable height : N -> N.
Hypothesis falls : forall s x g,
  x \in elements S -> g \in G -> height (on_side product s x g) <= height x.
Notation at_height level := (ListedClass level okS falls).

Lemma entriesP g y : g \in G -> let L := layer_of (at_height (height g)) in
  at_level L y -> contains (all_entries S height) y <-> is_entry L y.
Proof.
move=> Gg L Jy; have /andP[_ /= level] := Jy; rewrite contains_collect; set lowest := foldr _ _ _.
have low : lowest <= height g.
  rewrite /lowest; move: (head _ _) => start.
  by elim: (G) Gg => //= h list IH /predU1P[<-|/IH]; lia.
have inside h : h \in G -> h \in elements S by apply: (@generator_inside _ L).
have zipE x : x \in elements S -> zip G (by_generators S Right x) = [seq (h, product x h) | h <- G].
  by move=> Sx; rewrite by_generatorsE //; elim: (G) => //= h list ->.
rewrite /entries_from;
  split=> [/hasP[x Sx]|[x [h [/andP[Sx /= high] Gh /andP[_ /= high'] _ same]]]].
  case: ifP => // _; rewrite zipE // => /mapP[pair].
  rewrite mem_filter => /andP[+ /mapP[h Gh same]].
  rewrite same /= => /andP[+ +] found; rewrite -found => below below'.
  by exists x, h; rewrite /above /= Sx inside //; split=> //; lia.
apply/hasP; exists x => //; rewrite ifF ?zipE //; last by lia.
apply/mapP; exists (h, product x h); rewrite // mem_filter map_f //= andbT -[product x h]same.
by apply/andP; lia.
Qed.

(** Each sufficient set has at least [sum] members at these levels. *)
Definition is_sum (so_far : seq N * N) :=
  forall Y, suffices Y -> so_far.2 <= count (fun y => height y \in so_far.1) Y.

Lemma add_classP so_far g : g \in G -> is_sum so_far ->
  ensures (add_class S subset height (all_entries S height) so_far g) is_sum.
Proof.
case: so_far => levels sum Gg before; rewrite /add_class is_amongE.
case: ifP => new; first exact: ensures_give.
pose C := at_height (height g); pose L := layer_of C.
apply: ensures_any => -[claimed k]; apply: ensures_require => _.
apply: ensures_bind (@from_aboveP C _ (fun y => entriesP Gg)) _ => H0 ok0.
pose has_all (past : seq N) H := is_subsemigroup C H /\
  forall b, b \in past -> at_level L b -> span product (multipliers C (adjoined H)) b.
apply: ensures_bind (ensures_for_each (invariant := has_all) _ _) _ => // [past H b Bb [okH old]|].
  apply: ensures_weaken (adjoinP okH (subset_inside Bb)) _ => H' [[ok' larger] latest].
  by split=> // c /predU1P[-> //|/old spanned /spanned]; apply: span_mono.
move=> H [okH in_H]; apply: ensures_bind (@confirm_needP C locate_inside _ _ _ _ okH) _ => _ need.
apply: ensures_give => Y all; have := before Y all.
have : k <= count (at_level L) Y.
  rewrite -size_filter; apply: need; last by apply/hasPn => y _; rewrite contains_none.
  apply: (class_is_completed (B := fun b => b \in subset) okH.2.1) => [b Bb|x].
    by apply: in_H; rewrite mem_rev.
  by rewrite /= -all; split; apply: generated_within => a /orP given; apply: member.
suff : count (at_level L) Y + count (fun y => height y \in levels) Y <=
       count (fun y => height y \in height g :: levels) Y by rewrite /=; lia.
elim: (Y) => //= y later IH; rewrite addnACA leq_add // inE /at_level /=.
by case: (height y =P height g) => [->|other]; rewrite ?new; case: (y \in _); lia.
Qed.

End Height.

Lemma classes :
  ensures (lower_bound S subset) (fun lower => forall Y, suffices Y -> lower <= size Y).
Proof.
apply: ensures_any => height; apply: ensures_require => /allP never.
have falls s x g : x \in elements S -> g \in G -> height (on_side product s x g) <= height x.
  move=> Sx Gg; suff /(allP (never x Sx)) : on_side product s x g \in neighbours S x by lia.
  by rewrite mem_cat !by_generatorsE //; apply/orP; case: s; [right | left]; apply: map_f.
apply: ensures_bind (ensures_for_each (invariant := fun _ => is_sum height) _ _) _ => //.
  by move=> _ so_far g; apply: add_classP.
by move=> found sum; apply: ensures_give => Y /sum /leq_trans; apply; apply: count_size.
Qed.

Lemma G_generates : generates _ product (fun g => g \in G) is_element.
Proof. by move=> x; rewrite (elementsP okS). Qed.

Lemma fixes_generatorsP e : e \in elements S ->
  fixes_generators S e <-> is_identity _ product is_element e.
Proof.
move=> Se; rewrite /fixes_generators !by_generatorsE // !every2_map.
split=> [/andP[/allP first /allP last]|[_ neutral]].
  apply: (identity_by_generators G_generates (numbersA okS) Se) => g Gg.
  by split; apply/esym/N.eqb_eq; [apply: first | apply: last].
by apply/andP; split; apply/allP => g /(generates_inside G_generates) /neutral[first last];
  apply/N.eqb_eq.
Qed.

Lemma has_other_factorsP e : has_other_factors S e ->
  exists a b, [/\ a \in elements S, b \in elements S, b <> e & product a b = e].
Proof.
case/hasP=> x Sx; rewrite is_amongE by_generatorsE // -map_mask -filter_mask => /mapP[g].
rewrite mem_filter N_eqbE => /andP[/eqP other /(generates_inside G_generates) Sg] factors.
by exists x, g.
Qed.

Theorem figures_ofP : ensures (figures_of S subset) (fun '(size, bounds, as_monoid) =>
  has_figures _ product is_element is_free size bounds as_monoid).
Proof.
apply: ensures_bind classes _ => lower least; apply: ensures_give; set counted := filter _ G.
have enough : suffices counted.
  by apply: (upper_bound G_generates) => // g; rewrite is_amongE negbK.
split.
- by exists (elements S); rewrite length_ofE (elements_uniq okS).
- by split=> //; exists counted; rewrite length_ofE.
case found: keep => [|e later] /=.
  move=> e neutral; have Se := neutral.1; suff : e \in [::] by [].
  by rewrite -found mem_keep Se andbT; apply/fixes_generatorsP.
have /[!mem_keep] /andP[fixes Se] : e \in keep (fixes_generators S) (elements S).
  by rewrite found mem_head.
have neutral := (fixes_generatorsP Se).1 fixes; exists e; split=> //.
have free_inside a : a \in subset \/ a = e -> a \in elements S by case=> [/subset_inside|->].
case: ifP => [spare|_]; split=> [|Y].
- exists counted; rewrite length_ofE; split=> //.
  by apply: (upper_bound G_generates) => // g; rewrite is_amongE negbK; left.
- move/(identity_saves_none neutral) => all; apply/least/all.
  by case/orP: spare => [|/has_other_factorsP]; rewrite ?is_amongE; auto.
- eexists; rewrite length_ofE; split=> //; rewrite -filter_predI.
  apply: (upper_bound G_generates) => // g; rewrite /= is_amongE N_eqbE negb_and !negbK.
  by case/predU1P; auto.
by move=> all; have /= := least _ (identity_saves_one all); lia.
Qed.

End Figures.
