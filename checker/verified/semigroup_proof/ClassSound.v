(** Lemma `classes`, part (b): the program keeps just the members of a class that are in H. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Lists Witness Reading Reach Sides Cayley Class.
From Matcert Require Import Span Levels TableLaws ReachLaws CayleySound.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** A listed semigroup, with heights that no product passes, and one level of them. *)
Record listed_class := ListedClass {
  listed_semigroup : cayley;
  listed_height : N -> N;
  listed_level : N;
  listed_cayley : is_cayley listed_semigroup;
  listed_falls : forall s x g, x \in elements listed_semigroup ->
    g \in generators listed_semigroup ->
    listed_height (on_side (multiply_numbers listed_semigroup) s x g) <= listed_height x }.

(** The program's view of it, and the theory's. *)
Definition class_of (C : listed_class) : class :=
  class_at (listed_semigroup C) (listed_height C) (listed_level C).

Definition layer_of (C : listed_class) :=
  let S := listed_semigroup C in
  @Layer _ (multiply_numbers S) (generators S) (fun x => x \in elements S)
    (fun x => nat_of_bin (listed_height C x)) (listed_level C)
    (numbersA (listed_cayley C)) (elementsP (listed_cayley C)) (@listed_falls C).

Section Class.
Variable C : listed_class.
Notation class := (class_of C).
Notation L := (layer_of C).
Notation S := (inside L).
Notation J := (at_level L).
Notation G := (gens L).
Notation act := (on_side (mul L)).
Notation span := (span (mul L)).

Lemma in_classE x : S x -> in_class class x = J x.
Proof. by rewrite /at_level /in_class => -> /=; lia. Qed.

Lemma membersE x : (x \in members class) = J x.
Proof. by rewrite mem_keep /at_level /=; lia. Qed.

Lemma every_member (test : pred N) : every test (members class) -> forall x, J x -> test x.
Proof. by move/allP=> all x; rewrite -membersE; apply: all. Qed.

Lemma by_generators_in s x : J x -> by_generators (semigroup class) s x = map (act s x) G.
Proof. by move/level_inside; apply: (by_generatorsE (listed_cayley C)). Qed.

Lemma movesP s x (list : seq N) y : J x -> (forall m, m \in list -> S m) ->
  y \in filter (in_class class) (map (act s x) list) <->
    exists m, [/\ m \in list, J y & y = act s x m].
Proof.
move=> /level_inside Sx inside; rewrite mem_filter; split=> [/andP[+ /mapP[m listed same]]|].
  by rewrite in_classE; [exists m | rewrite same; apply/inside_act/inside].
by case=> m [listed Jy same]; rewrite in_classE ?(level_inside Jy) // Jy same map_f.
Qed.

Lemma generator_move s x g :
  J x -> g \in G -> J (act s x g) -> act s x g \in generator_moves class s x.
Proof.
move=> Jx Gg Jxg; rewrite /generator_moves by_generators_in //.
by apply/(movesP _ _ Jx (@generator_inside _ L)); exists g.
Qed.

Definition multipliers (adjoined : seq N) : pred N := fun m => m \in filter (above L) G ++ adjoined.

Lemma multipliersP adjoined : (forall m, m \in adjoined -> S m) ->
  are_multipliers L (multipliers adjoined).
Proof.
move=> inside; split=> m; rewrite /multipliers mem_cat mem_filter; last by move=> -> ->.
by case/orP => [/andP[/above_inside]|/inside].
Qed.

Lemma multiplier_movesP adjoined s x y : are_multipliers L (multipliers adjoined) -> J x ->
  y \in multiplier_moves class adjoined s x <->
  exists m, [/\ multipliers adjoined m, J y & y = act s x m].
Proof.
move=> [inside _] Jx; rewrite /multiplier_moves by_generators_in // -map_mask -map_cat.
suff -> : mask (are_above class) G = filter (above L) G by apply: movesP.
rewrite filter_mask; congr mask; apply/eq_in_map => g /(@generator_inside _ L).
by rewrite /above => -> /=; lia.
Qed.

Lemma both_movesP adjoined x y : are_multipliers L (multipliers adjoined) -> J x ->
  y \in both_moves class adjoined x <->
  exists s m, [/\ multipliers adjoined m, J y & y = act s x m].
Proof.
move=> ok Jx; rewrite mem_cat; split=> [/orP[] /(multiplier_movesP _ _ ok Jx)|[s]]; eauto.
by move/(multiplier_movesP _ _ ok Jx); case: s => ->; rewrite ?orbT.
Qed.

Definition is_subsemigroup (H : subsemigroup) :=
  is_set (reached H) /\ is_part L (multipliers (adjoined H)) (contains (reached H)).

Lemma closeP added so_far more :
  let M := multipliers added in let starts x := contains so_far x || (x \in more) in
  are_multipliers L M -> is_set so_far ->
  (forall x, starts x -> J x /\ span M x) ->
  (forall y, is_entry L y -> starts y) -> (forall m, M m -> J m -> starts m) ->
  (forall s x m, contains so_far x -> M m -> J (act s x m) -> starts (act s x m)) ->
  ensures (close class added so_far more) (fun H => is_subsemigroup H /\ adjoined H = added).
Proof.
move=> M starts okM ok in_H entries members almost_closed.
apply: ensures_bind (ensures_reach _ ok in_H _) _ => [x y [Jx Mx]|x y old|all].
- case/(both_movesP _ okM Jx) => s [m [Mm Jy same]]; split=> //.
  by rewrite same; apply: span_act Mx (span_member _ Mm).
- have [Jx _] : J x /\ span M x by apply: in_H; rewrite /starts old.
  by case/(both_movesP _ okM Jx) => s [m [Mm + same]]; rewrite same; apply: almost_closed.
case=> ok_all sound grown closed; apply: ensures_give; do 3!split=> //=.
move=> x; split=> [/sound //|[Jx Mx]]; apply: (closed_set_has_span okM) Mx Jx.
- by move=> y /entries /grown.
- by move=> m Mm /(members m Mm) /grown.
move=> s y m Ry Mm Jym; apply: (closed _ _ Ry).
by apply/(both_movesP _ okM (sound y Ry).1); exists s, m.
Qed.

Lemma from_aboveP entries : (forall y, J y -> contains entries y <-> is_entry L y) ->
  ensures (from_above class entries) is_subsemigroup.
Proof.
move=> entriesP; have okM : are_multipliers L (multipliers [::]) by apply: multipliersP.
apply: ensures_weaken (closeP okM no_numbers_set _ _ _ _) _ => [x|y|m|s x m|H []] //;
  rewrite ?contains_none // 1?mem_keep ?membersE.
- by case/andP=> + Jx => /(entriesP x Jx) /(entry_spanned okM).
- by move=> entry; have [x [g [_ _ _ Jy _]]] := entry; rewrite Jy (entriesP y Jy).2.
by rewrite /multipliers cats0 mem_filter => /andP[/above_not_level ->].
Qed.

Definition is_larger (H H' : subsemigroup) :=
  is_subsemigroup H' /\ forall m, multipliers (adjoined H) m -> multipliers (adjoined H') m.

Lemma adjoinP H m : is_subsemigroup H -> S m ->
  ensures (adjoin class H m) (fun H' =>
    is_larger H H' /\ (J m -> span (multipliers (adjoined H')) m)).
Proof.
move=> okH Sm; have [ok [okM part]] := okH; rewrite /adjoin in_classE //.
case: ifP => [/andP[Jm _]|old]; last first.
  by apply: ensures_give; split=> // Jm; move: old; rewrite Jm => /negbFE /part[].
set M := multipliers (adjoined H) in okM part *; set more := foldl _ _ _.
have M'E x : multipliers (m :: adjoined H) x = (x == m) || M x.
  by rewrite /M /multipliers !mem_cat inE orbCA.
have larger x : M x -> multipliers (m :: adjoined H) x by rewrite M'E orbC => ->.
have spanned : span (multipliers (m :: adjoined H)) m by apply: span_member; rewrite M'E eqxx.
have moreE y : (y \in more) = (y == m) ||
    has (fun x => in_class class y && (y \in [:: act Right x m; act Left x m]))
        (listed (reached H)).
  rewrite /more; elim/last_ind: (listed _) => [|list x IH]; first by rewrite inE orbF.
  by rewrite foldl_rcons mem_cat mem_filter IH has_rcons orbCA.
apply: ensures_weaken (closeP _ ok _ _ _ _) _ => [|y|y|y|s x y|H' [okH' added]].
- by split=> [x|g Gg /(okM.2 g Gg) /larger //]; rewrite M'E => /predU1P[->|/okM.1].
- rewrite moreE; case/or3P => [/part[Jy /(span_mono larger)]|/eqP ->|/hasP[x]] //.
  rewrite ok.2 => /part[/level_inside Sx /(span_mono larger) Mx] /andP[+ /[!inE] /orP[] /eqP same];
    by rewrite same in_classE ?inside_act //; split=> //; apply: span_act.
- move=> entry; have [x [g [_ _ _ Jy _]]] := entry.
  by rewrite (part y).2 //; split=> //; apply: entry_spanned.
- rewrite M'E moreE => /predU1P[->|My Jy]; rewrite ?eqxx ?orbT // (part y).2 //.
  by split=> //; apply: span_member.
- rewrite M'E moreE => Rx /predU1P[->|My] Jxy; last first.
    by rewrite (part _).2 //; split=> //; apply: span_act ((part x).1 Rx).2 (span_member _ My).
  apply/or3P/Or33/hasP; exists x; rewrite ?ok.2 // in_classE ?(level_inside Jxy) // Jxy !inE.
  by case: (s); rewrite eqxx ?orbT.
by rewrite /is_larger added.
Qed.

Lemma lacks_a_memberP H : lacks_a_member class H -> exists2 c, J c & ~~ contains (reached H) c.
Proof. by case/hasP=> c; rewrite membersE; exists c. Qed.

End Class.
