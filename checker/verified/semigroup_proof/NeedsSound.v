(** Each step confirms the conditions of its lemma, and so proves what H needs. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Lists Witness Reading Tables Reach Sides Cayley Class Needs.
From Matcert Require Import Span Levels SourceBound WeightBound PathBound CaseBound.
From Matcert Require Import Spellings TableLaws ReachLaws CayleySound ClassSound.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Steps.
Variable C : listed_class.
Notation class := (class_of C).
Notation L := (layer_of C).
Notation J := (at_level L).
Notation G := (gens L).
Notation act := (on_side (mul L)).
Hypothesis locate_inside : forall a x, locate (semigroup class) a = Some x -> inside L x.

Definition proves_need (step : reader unit) (H : subsemigroup) (barred : pred N) (k : N) :=
  ensures step (fun _ => needs L (multipliers C (adjoined H)) barred k).

Lemma by_sourcesP s H barred k :
  is_subsemigroup C H -> proves_need (by_sources class s H k) H barred k.
Proof.
case=> _ part; apply: ensures_any => label; apply: ensures_require => enough; apply: ensures_give.
have [distinct listedE] : is_set (source_labels class s H label) by apply: collect_set.
set found := listed _ in enough distinct listedE.
have foundP l : l \in found -> (exists c, [/\ J c, ~~ contains (reached H) c & label c = l]) /\
    forall x y, J x -> y \in source_edges class s H x -> label y = l -> label x = l.
  rewrite listedE contains_collect => /hasP[c]; rewrite membersE => Jc.
  case: ifP => // /andP[lacking + ] /[!inE] /eqP ->; rewrite contains_collect => /hasPn never.
  split=> [|x y]; first by exists c.
  rewrite -membersE => /never + edge same.
  by rewrite mem_filter N_eqbE -same map_f // andbT negbK => /eqP.
apply: needs_fewer (sources (s := s) part _ _ distinct (fun l source => (foundP l source).1)).
- by rewrite -(length_ofE found); lia.
- move=> x g Jx Gg Jxg /foundP[_ never]; apply: (never x _ Jx _ erefl).
  by rewrite mem_cat generator_move.
move=> x m Jx Mm Jxm /foundP[_ never]; apply: (never x _ Jx _ erefl).
by rewrite mem_cat; apply/orP; right; apply/(multiplier_movesP _ _ part.1 Jx); exists m.
Qed.

Lemma every2_map (S T : Type) (test : S -> T -> bool) f list :
  every2 test list (map f list) = all (fun x => test x (f x)) list.
Proof. by elim: list => //= x list ->. Qed.

Section Weights.
Variables (H : subsemigroup) (m : N).
Hypothesis okH : is_subsemigroup C H.

Definition are_leads (leads : seq N) :=
  [/\ in_echelon L (multipliers C (adjoined H)) m leads, {subset leads <= G}
    & leads = [::] \/ 1 < m].

Lemma next_weightingP leads : are_leads leads -> ensures (next_weighting class m H leads) are_leads.
Proof.
case=> echelon older _; have [ok part] := okH.
apply: ensures_any => list; move: (get_or_0 _) => weight.
apply: ensures_require => /andP[_ /allP are_weights].
case leadE: filter => [//|lead later]; move: (word_weights _ _ _) => value.
have /[!mem_filter] /andP[_ G_lead] : lead \in [seq g <- G | ~~ N.eqb (weight g) 0].
  by rewrite leadE mem_head.
apply: ensures_require => /andP[/N.eqb_eq one /allP earlier].
apply: ensures_require => /andP[/allP start /every_member adds].
apply: ensures_require => /allP on_H; apply: ensures_give.
have weightP g : g \in G -> weight g < m /\ (~~ J g -> weight g = 0 :> nat).
  move=> Gg; case/andP: (are_weights g Gg); rewrite in_classE ?generator_inside //.
  by case: (J g) => small zero; split=> //; lia.
have valueE g : g \in G -> J g -> value g = weight g :> nat.
  by move=> Gg Jg; move: (start g Gg); rewrite in_classE ?generator_inside // Jg => /N.eqb_eq ->.
have [large J_lead] : 1 < m /\ J lead.
  by case: (weightP lead G_lead); rewrite one; case: (J lead) => // _ /(_ isT).
split=> [|g /predU1P[->|/older]|]; auto; split=> //.
exists (fun x => if J x then nat_of_bin (value x) else 0); split=> [||g old].
- apply: (consistent_is_additive part (weight := fun g => nat_of_bin (weight g))) => //.
  + by move=> g /weightP[].
  + by move=> x; rewrite -ok.2 => /on_H /N.eqb_eq ->.
  move=> s x g Jx Gg Jxg; have /andP[] := adds x Jx.
  rewrite !by_generators_in //; cbv zeta; rewrite !every2_map.
  move=> /allP/(_ g Gg) on_right /allP/(_ g Gg) on_left.
  have -> : value (act s x g) = N.modulo (N.add (value x) (weight g)) m.
    apply/N.eqb_eq; have := Jxg; rewrite -in_classE ?(level_inside Jxg) //.
    by case: (s) => member; [move: on_left | move: on_right]; rewrite member.
  by rewrite nat_of_modulo modn_mod; congr (_ %% _); lia.
- by rewrite J_lead valueE ?one.
by case: ifP => // Jg; rewrite valueE ?older //; case/andP: (earlier g old) => _ /N.eqb_eq ->.
Qed.

Lemma by_weightsP barred k : proves_need (by_weights class m H k) H barred k.
Proof.
apply: ensures_bind (ensures_repeatedly next_weightingP _) _; first by split; auto.
move=> leads [echelon _ large]; apply: ensures_require => enough; apply: ensures_give.
apply: (@needs_fewer _ _ _ _ (size leads)); first by rewrite -length_ofE; lia.
by case: large => [->|large] //; apply: weights okH.2 _ _ large echelon.
Qed.

End Weights.

Lemma by_pathsP H barred k : is_subsemigroup C H -> proves_need (by_paths class H k) H barred k.
Proof.
case=> _ part; apply: ensures_any => pair; apply: ensures_any => label.
set labels := collect _ _; have [distinct listedE] : is_set labels by apply: collect_set.
apply: ensures_require => /andP[/every_member keeps /N.eqb_eq ->].
apply: ensures_require => /every_member alone; apply: ensures_require => /every_member follower.
case: (locate _ pair.1) (@locate_inside pair.1) => [a /(_ a erefl) Sa|//].
case: (locate _ pair.2) (@locate_inside pair.2) => [b /(_ b erefl) Sb|//].
have [Sab Sba] := (inside_act Right Sa Sb, inside_act Right Sb Sa).
apply: ensures_require => /andP[/and5P[] + + + + _ /N.eqb_eq same].
rewrite !in_classE // N_eqbE => Ja Jb Jab Jba; apply: ensures_require => differ.
apply: ensures_give.
have -> : N.succ (length_of (listed labels)) = (size (listed labels)).+1 :> nat.
  by rewrite -length_ofE; lia.
apply: (paths (label := label) part _ _ _ _ distinct _ Ja Jb Jab Jba same differ).
- by move=> x g Jx Gg Jxg; apply/N.eqb_eq/(allP (keeps x Jx))/(@generator_move _ Right).
- by move=> x /alone /andP[].
- move=> s x m Jx Mm Jxm; case/andP: (alone x Jx) => _ /allP fixed; apply/esym/N.eqb_eq/fixed.
  by apply/(both_movesP _ part.1 Jx); exists s, m.
- move=> x g g' Jx Gg Gg' Jg Jg' Jxg Jxg'; move/allP: (follower x Jx).
  move: (head _ _) => first all.
  suff only h : h \in G -> J h -> J (act Right x h) -> first = label h by rewrite -!only.
  move=> Gh Jh Jxh; apply/N.eqb_eq/all/map_f.
  rewrite by_generators_in // -map_comp -filter_mask !mem_filter Gh /comp.
  by rewrite !in_classE ?Jh ?Jxh //; apply: level_inside.
move=> l; rewrite listedE contains_collect => /hasP[x]; rewrite membersE inE => Jx /eqP ->.
by exists x.
Qed.

Lemma by_casesP needs_one_less H barred count k : is_subsemigroup C H -> lacks_a_member class H ->
  (forall H barred, is_subsemigroup C H ->
     proves_need (needs_one_less H barred) H (contains barred) (N.pred k)) ->
  proves_need (by_cases class needs_one_less H barred count) H (contains barred) k.
Proof.
move=> okH /lacks_a_memberP[c Jc lacking] inner.
pose need later := needs L (multipliers C (adjoined H)) (contains later) (N.pred k).+1.
apply: (ensures_bind (P := fun later => need later -> need barred)) => [|later enough].
  apply: ensures_repeatedly => // before enough; apply: ensures_any => added.
  apply: ensures_bind (ensures_for_each (invariant := fun _ => is_larger C H) _ _) _ => //.
    move=> _ H' a _ [ok' larger]; rewrite /adjoin_spelt; case found: locate => [m|] //.
    apply: ensures_weaken (adjoinP ok' (locate_inside found)) _ => H'' [[ok'' largest] _].
    by split=> // x /larger /largest.
  move=> H' [ok' larger]; apply: ensures_bind (inner H' before ok') _ => _ in_case.
  apply: ensures_give => rest; apply/enough/(cases ok'.2 larger _ in_case rest) => x.
  by rewrite contains_insert_all ok'.1.2.
apply: ensures_require => /every_member covered; apply: ensures_give.
by apply: needs_fewer (enough (no_more_cases _ okH.2 Jc lacking covered)); lia.
Qed.

Lemma confirm_stepP deeper k H barred : is_subsemigroup C H ->
  (forall inner H barred, deeper = Some inner -> is_subsemigroup C H ->
     proves_need (inner H barred) H (contains barred) (N.pred k)) ->
  proves_need (confirm_step class deeper k H barred) H (contains barred) k.
Proof.
move=> okH inner; apply: ensures_require; case: N.eqb_spec => [-> _|_ lacks].
  exact: ensures_give.
case: ifP => small.
  have [c Jc lacking] := lacks_a_memberP lacks; apply: ensures_give.
  by apply: needs_fewer (needs_one okH.2 Jc lacking); lia.
apply: ensures_any => -[||m|count|]; try by [apply: by_sourcesP | apply: by_weightsP].
  by case: deeper inner => // deeper inner; apply: by_casesP => // *; apply: inner.
exact: by_pathsP.
Qed.

Lemma confirm_needP nesting k H barred : is_subsemigroup C H ->
  proves_need (confirm_need class nesting k H barred) H (contains barred) k.
Proof.
elim: nesting k H barred => [|nesting IH] k H barred okH;
  apply: confirm_stepP => // inner H' barred'.
by case: N.leb => // -[<-]; apply: IH.
Qed.

End Steps.
