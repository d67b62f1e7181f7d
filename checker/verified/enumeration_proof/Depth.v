(** Lemma [depth] of docs/soundness/enumeration.md, for any semigroup. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Depth.
Variables (T : eqType) (mul : T -> T -> T) (S : T -> Prop).
Hypothesis mulA : associative mul.
Implicit Types (a b g x y : T) (Y : T -> Prop).

Local Notation generated := (@generated T mul).
Local Notation generates := (@generates T mul).

Lemma generated_from Y Y' a : (forall y, Y y -> generated Y' y) -> generated Y a -> generated Y' a.
Proof. by move=> each; elim=> // b c _ made_b _; apply: times. Qed.

(** What multiplication by each generator keeps, multiplication by any product of them keeps. *)
Lemma kept_on_the_right (P : T -> Prop) Y :
  (forall x g, P x -> Y g -> P (mul x g)) -> forall x a, P x -> generated Y a -> P (mul x a).
Proof.
move=> kept x a + made; elim: made x => [g Yg x /kept|b c _ by_b _ by_c x Px]; first exact.
by rewrite mulA; apply/by_c/by_b.
Qed.

Lemma kept_on_the_left (P : T -> Prop) Y :
  (forall x g, P x -> Y g -> P (mul g x)) -> forall x a, P x -> generated Y a -> P (mul a x).
Proof.
move=> kept x a + made; elim: made x => [g Yg x /kept|b c _ by_b _ by_c x Px]; first exact.
by rewrite -mulA; apply/by_b/by_c.
Qed.

(** A set that holds the generators, and is closed under them, holds all their products. *)
Lemma closed_under_generators (P : T -> Prop) Y :
  (forall g, Y g -> P g) -> (forall x g, P x -> Y g -> P (mul x g)) ->
  forall a, generated Y a -> P a.
Proof. by move=> held kept a; elim=> // b c _ Pb made _; apply: kept_on_the_right Pb made. Qed.

Lemma powers_commute y a b : generated (eq y) a -> generated (eq y) b -> mul a b = mul b a.
Proof.
have commutes x c : mul x y = mul y x -> generated (eq y) c -> mul x c = mul c x.
  by move=> xy; elim=> [_ <- //|u v _ xu _ xv]; rewrite mulA xu -!mulA xv.
by move=> /(commutes y a erefl)/esym; apply: commutes.
Qed.

Variables (top others : seq T) (depth stage : T -> nat).
Let G g : Prop := g \in top ++ others.

(** The hypotheses of the lemma. *)
Record graded : Prop := Graded {
  generation : generates G S;
  generator_depths : map depth (top ++ others) = ncons (size top) 0 (iota 1 (size others));
  generator_stage : forall g, G g -> stage g = depth g;
  depth_right : forall x g, S x -> G g -> depth x <= depth (mul x g);
  depth_left : forall x g, S x -> G g -> depth x <= depth (mul g x);
  stage_right : forall x g, S x -> G g -> stage (mul x g) <= maxn (stage x) (stage g) }.

Hypothesis grading : graded.

Let made a : S a -> generated G a. Proof. by move/(generation grading). Qed.
Let generator_in g : G g -> S g. Proof. by move=> Gg; apply/(generation grading)/member. Qed.
Let closed a b : S a -> S b -> S (mul a b).
Proof. by move=> /made made_a /made made_b; apply/(generation grading)/times. Qed.

Let depths : map depth top = nseq (size top) 0 /\ map depth others = iota 1 (size others).
Proof.
have /eqP := generator_depths grading.
by rewrite map_cat -cat_nseq eqseq_cat ?size_map ?size_nseq // => /andP[/eqP-> /eqP->].
Qed.

Lemma top_depth g : g \in top -> depth g = 0.
Proof. by move/(map_f depth); rewrite depths.1 => /nseqP[]. Qed.

Let top_generator g : g \in top -> G g. Proof. by rewrite /G mem_cat => ->. Qed.

(** No factor of an element is deeper than it. *)
Lemma factor_depth a b : S a -> S b -> maxn (depth a) (depth b) <= depth (mul a b).
Proof.
pose deep k x := S x /\ k <= depth x; move=> Sa Sb; rewrite geq_max.
have [_ ->] : deep (depth a) (mul a b).
  apply: kept_on_the_right (made Sb) => // x g [Sx low] Gg.
  by split; [apply/closed/generator_in | apply: leq_trans (depth_right grading Sx Gg)].
suff [] : deep (depth b) (mul a b) by [].
apply: kept_on_the_left (made Sa) => // x g [Sx low] Gg.
by split; [apply/closed/Sx/generator_in | apply: leq_trans (depth_left grading Sx Gg)].
Qed.

Lemma shallow_factors Y a k :
  generates Y S -> S a -> depth a <= k -> generated (fun y => Y y /\ depth y <= k) a.
Proof.
move=> genY /genY; elim=> [y Yy low|b c /genY Sb by_b /genY Sc by_c]; first exact: member.
by move/(leq_trans (factor_depth Sb Sc)); rewrite geq_max => /andP[/by_b + /by_c]; apply: times.
Qed.

Lemma early_products k a : generated (fun g => G g /\ depth g < k) a -> stage a < k.
Proof.
move=> early; suff [] : S a /\ stage a < k by [].
apply: (@closed_under_generators (fun x => S x /\ stage x < k)) early => [g|x g [Sx low]] [Gg].
  by rewrite -(generator_stage grading Gg); split; first exact: generator_in.
rewrite -(generator_stage grading Gg) => low'; split; first exact/closed/generator_in.
by apply: leq_ltn_trans (stage_right grading Sx Gg) _; rewrite gtn_max low.
Qed.

(** Every generating set has an element as deep as each generator. *)
Lemma depth_is_met Y g : generates Y S -> G g -> exists2 y, Y y & depth y = depth g.
Proof.
move=> genY Gg; set k := depth g.
suff [//|/early_products] :
    (exists2 y, Y y & depth y = k) \/ generated (fun h => G h /\ depth h < k) g.
  by rewrite (generator_stage grading Gg) ltnn.
elim: (shallow_factors genY (generator_in Gg) (leqnn k)) => [y [Yy]|b c _ + _]; last first.
  by move=> [met|by_b] [met'|by_c]; [left.. | right; apply: times].
rewrite leq_eqVlt => /predU1P[|less]; [by left; exists y | right].
have Sy : S y by apply/genY/member.
apply: generated_from (shallow_factors (generation grading) Sy (leqnn _)) => h [Gh low].
by apply: member; split; last apply: leq_ltn_trans less.
Qed.

Lemma enough_deep (U : T -> Prop) (X : seq T) :
  (forall u, U u -> depth u = 0) -> generates (fun a => U a \/ a \in X) S ->
  size others <= count (fun x => depth x != 0) X.
Proof.
move=> shallow genX; rewrite -size_filter -(size_map depth (filter _ _)) -(size_iota 1 (size _)).
apply: uniq_leq_size (iota_uniq _ _) _ => k /[dup]; rewrite {1}mem_iota lt0n => /andP[deep _].
rewrite -depths.2 => /mapP[g other kE]; rewrite kE in deep *.
have Gg : G g by rewrite /G mem_cat other orbT.
have [y [/shallow zero|Xy] same] := depth_is_met genX Gg; first by rewrite -same zero in deep.
by rewrite -same map_f // mem_filter same deep.
Qed.

(** One generator, or two that do not commute. *)
Definition cannot_be_fewer (gs : seq T) : bool :=
  match gs with [:: _] => true | [:: a; b] => mul a b != mul b a | _ => false end.

Lemma enough_shallow (X : seq T) :
  cannot_be_fewer top -> generates (fun a => a \in X) S ->
  size top <= count (fun x => depth x == 0) X.
Proof.
move=> needed genX; rewrite -size_filter; set Z := filter _ X.
have from_Z g : g \in top -> generated (fun z => z \in Z) g.
  move=> /[dup]/top_depth/eq_leq zero /top_generator/generator_in Sg.
  apply: generated_from (shallow_factors genX Sg zero) => y [Xy low].
  by apply: member; rewrite mem_filter -leqn0 low.
case: (top) needed from_Z => [|a [|b []]] //= apart; case: Z => [|y [|]] // from_Z;
  try by elim: (from_Z a (mem_head _ _)).
have power g : g \in [:: a; b] -> generated (eq y) g.
  by move/from_Z; apply: generated_from => z /[!inE] /eqP->; apply: member.
by case/eqP: apart; apply: (@powers_commute y); apply: power; rewrite !inE eqxx ?orbT.
Qed.

Theorem depth_rank : cannot_be_fewer top -> @has_rank T mul S (size top + size others).
Proof.
move=> needed; split=> [|X genX].
  by exists (top ++ others); rewrite size_cat; split; first exact: generation.
rewrite -(count_predC (fun x => depth x == 0) X) leq_add ?enough_shallow //.
apply: (@enough_deep (fun=> False)) => // a; apply: iff_trans (genX a).
by split; apply: generated_from => y; [case=> // | ]; move=> Xy; apply: member; auto.
Qed.

(** U holds the top generators, and each of its members is a factor of every element. *)
Theorem depth_relative_rank (U : T -> Prop) :
  0 < size top -> (forall g, g \in top -> U g) ->
  (forall u, U u -> S u /\ forall a, S a -> exists2 b, S b & a = mul u b) ->
  @has_relative_rank T mul S U (size others).
Proof.
move=> some_top top_units divides; split=> [|X genX].
  exists others; split=> // a; split=> [|/made].
    elim=> [y [/divides[] //|other]|b c _ Sb _]; last exact: closed.
    by apply: generator_in; rewrite /G mem_cat other orbT.
  by apply: generated_from => g; rewrite /G mem_cat => /orP[/top_units|] ?; apply: member; auto.
apply: leq_trans (enough_deep _ genX) (count_size _ _) => u /divides[Su factor].
have first := mem_nth u some_top; have [b Sb gE] := factor _ (generator_in (top_generator first)).
by have := factor_depth Su Sb; rewrite -gE (top_depth first) geq_max leqn0 => /andP[/eqP].
Qed.

End Depth.
