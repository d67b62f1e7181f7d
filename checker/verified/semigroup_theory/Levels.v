(** Lemma `classes`.  Give each element of a semigroup S a height, so that no product is higher than
    a factor.  A class J is all the elements at one level.  The J-classes are an example, and the
    proofs need no more of them than this. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Sides Span.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Record layer (T : eqType) := Layer {
  mul : T -> T -> T;
  gens : seq T;
  inside : pred T;
  height_of : T -> nat;
  level_of : nat;
  mulA : associative mul;
  insideP : forall x, inside x <-> span mul (fun g => g \in gens) x;
  height_falls : forall s x g,
    inside x -> g \in gens -> height_of (on_side mul s x g) <= height_of x }.

Section Levels.
Variables (T : eqType) (L : layer T).
Notation S := (inside L).
Notation G := (gens L).
Notation act := (on_side (mul L)).
Notation span := (span (mul L)).
Notation height := (height_of L).

Definition at_level : pred T := fun x => S x && (height x == level_of L).
Definition above : pred T := fun x => S x && (level_of L < height x).
Notation J := at_level.

Lemma level_inside x : J x -> S x. Proof. by case/andP. Qed.
Lemma above_inside x : above x -> S x. Proof. by case/andP. Qed.

Lemma above_not_level x : above x -> J x = false.
Proof. by rewrite /J => /andP[-> /gtn_eqF]. Qed.

Lemma generator_inside g : g \in G -> S g.
Proof. by move=> Gg; apply/insideP/span_member. Qed.

Lemma inside_act s a b : S a -> S b -> S (act s a b).
Proof. by move=> /insideP Sa /insideP Sb; apply/insideP/span_act. Qed.

Lemma span_inside (X : pred T) x : (forall a, X a -> S a) -> span X x -> S x.
Proof. by move=> within Xx; apply/insideP; apply: span_within Xx => a /within /insideP. Qed.

Lemma inside_ind s (P : T -> Prop) :
  (forall g, g \in G -> P g) -> (forall a b, S a -> P a -> S b -> P b -> P (act s a b)) ->
  forall x, S x -> P x.
Proof.
move=> start step x /insideP; apply: (span_ind (s := s)) => // a b /insideP Sa Pa /insideP Sb.
exact: step.
Qed.

Lemma first_is_higher s a b : S a -> S b -> height (act s a b) <= height a.
Proof.
move=> + Sb; move: b Sb a; apply: (@inside_ind s) => [g Gg a Sa|b c Sb IHb Sc IHc a Sa].
  exact: height_falls.
by rewrite (on_sideA s (@mulA _ L)); apply: leq_trans (IHc _ (inside_act s Sa Sb)) (IHb _ Sa).
Qed.

Lemma second_is_higher s a b : S a -> S b -> height (act s a b) <= height b.
Proof. by move=> Sa Sb; rewrite -on_opposite first_is_higher. Qed.

Lemma level_or_above x : S x -> level_of L <= height x -> J x \/ above x.
Proof. by rewrite /J /above leq_eqVlt eq_sym => -> /orP. Qed.

(** Each factor of a member is a member, or is above the class. *)
Lemma factors s a b : S a -> S b -> J (act s a b) -> (J a \/ above a) /\ (J b \/ above b).
Proof.
move=> Sa Sb /andP[_ /eqP level]; split; apply: level_or_above; rewrite // -level.
  exact: first_is_higher.
exact: second_is_higher.
Qed.

Lemma factors_above s a b : S a -> S b -> above (act s a b) -> above a /\ above b.
Proof.
move=> Sa Sb /andP[_ high]; rewrite /above Sa Sb; split; apply: leq_trans high _.
  exact: first_is_higher.
exact: second_is_higher.
Qed.

(** The fact that docs/soundness/semigroups.md marks with a star. *)
Lemma stays_in_class s x a b : J x -> S a -> S b -> J (act s x (act s a b)) -> J (act s x a).
Proof.
move=> Jx Sa Sb; have Sx := level_inside Jx; rewrite (on_sideA s (@mulA _ L)).
case/(factors (inside_act s Sx Sa) Sb) => -[//|/(factors_above Sx Sa)[/above_not_level]].
by rewrite Jx.
Qed.

(** What each move by a member of X keeps, each move by a product of them keeps. *)
Lemma spread s (X : pred T) (P : T -> Prop) : (forall m, X m -> S m) ->
  (forall x m, J x -> X m -> J (act s x m) -> P x -> P (act s x m)) ->
  forall x h, J x -> span X h -> J (act s x h) -> P x -> P (act s x h).
Proof.
move=> XS kept x h + Xh; move: h Xh x.
apply: (span_ind (s := s)) => [m Xm x Jx|a b Xa IHa Xb IHb x Jx Jxab Px]; first exact: kept.
have Jxa := stays_in_class Jx (span_inside XS Xa) (span_inside XS Xb) Jxab.
by move: Jxab; rewrite (on_sideA s (@mulA _ L)) => Jxab; apply: IHb (IHa _ _ _ _).
Qed.

(** Multipliers generate a subsemigroup H, and include the generators above the class. *)
Definition are_multipliers (M : pred T) :=
  (forall m, M m -> S m) /\ (forall g, g \in G -> above g -> M g).

Lemma above_spanned M x : are_multipliers M -> above x -> span M x.
Proof.
case=> _ high up; have Sx := above_inside up; move: x Sx up.
apply: (@inside_ind Right) => [g Gg /(high _ Gg) /span_member //|a b Sa IHa Sb IHb].
by case/(factors_above Sa Sb) => /IHa + /IHb; apply: span_act.
Qed.

Definition is_entry (y : T) :=
  exists x g, [/\ above x, g \in G, above g, J y & y = mul L x g].

Lemma entry_spanned M y : are_multipliers M -> is_entry y -> span M y.
Proof. by move=> okM [x [g [? _ ? _ ->]]]; apply: span_times; apply: above_spanned. Qed.

(** Part (b): a set that has the entries and the multipliers in J, and is closed under moves, has
    every member of J that is in H. *)
Lemma closed_set_has_span (M R : pred T) : are_multipliers M ->
  (forall y, is_entry y -> R y) -> (forall m, M m -> J m -> R m) ->
  (forall s x m, R x -> M m -> J (act s x m) -> R (act s x m)) ->
  forall x, span M x -> J x -> R x.
Proof.
move=> okM entries starts closed; have MS := okM.1.
have moved s x h : J x -> span M h -> J (act s x h) -> R x -> R (act s x h).
  by apply: (spread (P := R) MS) => y m _ Mm Jym Ry; apply: closed.
have from_above : forall b, S b -> above b -> forall a, above a -> J (mul L a b) -> R (mul L a b).
  apply: (@inside_ind Right) => [g Gg up_g a up_a Jag|b c Sb IHb Sc IHc].
    by apply: entries; exists a, g.
  case/(factors_above Sb Sc) => up_b up_c a up_a; rewrite /= mulA => Jabc.
  have Sab := inside_act Right (above_inside up_a) Sb.
  have [[Jab|up_ab] _] := @factors Right _ _ Sab Sc Jabc; last exact: IHc.
  exact: (moved Right) (above_spanned okM up_c) _ (IHb _ _ _ _).
apply: (span_ind (s := Right)) => // a b Ma IHa Mb IHb Jab.
have [Sa Sb] := (span_inside MS Ma, span_inside MS Mb).
have [[Ja|up_a] [Jb|up_b]] := factors Sa Sb Jab; last exact: from_above.
- exact: moved (IHa Ja).
- exact: moved (IHa Ja).
- exact: (moved Left b a) (IHb Jb).
Qed.

(** [R] is the members of J that are in the subsemigroup that M generates. *)
Definition is_part (M R : pred T) := are_multipliers M /\ forall x, R x <-> J x /\ span M x.

Definition completes (M : pred T) (Y : seq T) :=
  (forall y, y \in Y -> J y) /\ forall x, J x -> span (along_with M Y) x.

(** Each set that completes H and misses the barred members has at least k members. *)
Definition needs (M barred : pred T) (k : nat) :=
  forall Y, completes M Y -> ~~ has barred Y -> k <= size Y.

(** Induction on the members of the class, as products of the multipliers and a completing set.
    A factor that is no member is in H. *)
Lemma completes_ind s M Y (P : T -> Prop) : are_multipliers M -> completes M Y ->
  (forall y, y \in Y -> P y) -> (forall h, span M h -> P h) ->
  (forall a b, S a -> P a -> J a \/ span M a -> S b -> P b -> J b \/ span M b ->
     J (act s a b) -> P (act s a b)) ->
  forall x, J x -> P x.
Proof.
move=> okM [YJ all] on_Y on_H step x Jx.
have MYS a : along_with M Y a -> S a by case/orP => [/okM.1|/YJ /level_inside].
have spanned := all x Jx; move: x spanned Jx.
apply: (span_ind (s := s)) => [a|a b + IHa + IHb Jab].
  by case/orP => [/(span_member (mul L)) /on_H|/on_Y].
move=> /(span_inside MYS) Sa /(span_inside MYS) Sb.
have known c : (J c -> P c) -> J c \/ above c -> P c /\ (J c \/ span M c).
  by move=> IH [Jc|/(above_spanned okM) Mc]; auto.
by have [/(known _ IHa)[? ?] /(known _ IHb)[? ?]] := factors Sa Sb Jab; apply: step.
Qed.

(** Part (a): of a set that generates S together with B, the members in J complete H. *)
Lemma class_is_completed (M B : pred T) (Y : seq T) : are_multipliers M ->
  (forall b, B b -> J b -> span M b) -> (forall x, span (along_with B Y) x <-> S x) ->
  completes M (filter J Y).
Proof.
move=> okM in_H all; split=> [y|x Jx]; first by rewrite mem_filter => /andP[].
have from_H a : span M a -> span (along_with M (filter J Y)) a.
  by apply: span_mono => m; rewrite /along_with => ->.
have /all spanned := level_inside Jx; move: x spanned Jx.
apply: (span_ind (s := Right)) => [a /orP[Ba|Ya] Ja|a b /all Sa IHa /all Sb IHb Jab].
- exact/from_H/in_H.
- by apply: span_member; rewrite /along_with mem_filter Ja Ya orbT.
have [a_is b_is] := factors Sa Sb Jab; apply: span_act.
  by case: a_is => [|/(above_spanned okM) /from_H].
by case: b_is => [|/(above_spanned okM) /from_H].
Qed.

End Levels.
