(** The upper bound of lemma `closure`, and lemma `identity`. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups GivenSemigroups Span.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Identity.
Variables (T : eqType) (product : T -> T -> T) (S : T -> Prop) (G : seq T).
Notation generated := (generated T product).
Notation generates := (generates T product).
Notation is_identity := (is_identity T product S).
Hypothesis G_generates : generates (fun g => g \in G) S.

Lemma generates_too (X Y : T -> Prop) : generates X S ->
  (forall a, X a -> generated Y a) -> (forall a, Y a -> S a) -> generates Y S.
Proof.
move=> all gives within a; split=> [Ya|/all]; last exact: generated_within.
by apply/all; apply: generated_within Ya => b /within /all.
Qed.

Lemma generates_inside (X : T -> Prop) a : generates X S -> X a -> S a.
Proof. by move=> all Xa; apply/all/member. Qed.

Lemma upper_bound (U : T -> Prop) (counted : pred T) :
  (forall a, U a -> S a) -> (forall g, ~~ counted g -> U g) ->
  generates (fun a => U a \/ a \in filter counted G) S.
Proof.
move=> US free; apply: (generates_too G_generates) => [g Gg|a [/US //|]].
  by apply: member; rewrite mem_filter Gg andbT; case: (boolP (counted g)); auto.
by rewrite mem_filter => /andP[_ Ga]; apply: (generates_inside G_generates).
Qed.

Lemma identity_by_generators e : associative product -> S e ->
  (forall g, g \in G -> product e g = g /\ product g e = g) -> is_identity e.
Proof.
move=> productA Se fixes; split=> // a /G_generates; elim=> // b c _ [first _] _ [_ last].
by rewrite productA first -productA last.
Qed.

(** A free identity saves at most one generator. *)
Lemma identity_saves_one (U : T -> Prop) e (X : seq T) :
  generates (fun a => (U a \/ a = e) \/ a \in X) S -> generates (fun a => U a \/ a \in e :: X) S.
Proof.
move=> all; apply: (generates_too all) => a; last first.
  by case=> [Ua|/predU1P Xa]; apply: (generates_inside all); tauto.
by move=> Xa; apply: member; case: Xa => [[Ua|->]|Xa]; rewrite inE ?eqxx ?Xa ?orbT; auto.
Qed.

(** It saves none if it is free already, or is a product of other elements. *)
Lemma identity_saves_none (U : T -> Prop) e (X : seq T) : is_identity e ->
  U e \/ (exists a b, [/\ S a, S b, b <> e & product a b = e]) ->
  generates (fun a => (U a \/ a = e) \/ a \in X) S -> generates (fun a => U a \/ a \in X) S.
Proof.
move=> [Se neutral] spare all; pose P a := U a \/ a \in X.
have others a : S a -> a = e \/ generated P a.
  move/all; elim=> [b [[Ub|]|Xb]|b c /all Sb [->|Pb] /all Sc IHc].
  - by right; apply: member; left.
  - by left.
  - by right; apply: member; right.
  - by rewrite (neutral c Sc).1.
  by right; case: IHc => [->|]; [rewrite (neutral b Sb).2 | apply: times].
have Pe : generated P e.
  case: spare => [Ue|[a [b [Sa Sb other factors]]]]; first by apply: member; left.
  case: (others a Sa) (others b Sb) => [same _|Pa [//|Pb]]; last by rewrite -factors; apply: times.
  by case: other; rewrite -factors same (neutral b Sb).1.
apply: (generates_too all) => a; last by move=> Pa; apply: (generates_inside all); tauto.
by move/(generates_inside all)/others => [->|].
Qed.

End Identity.
