(** Isomorphic semigroups have the same figures.  The checker works with numbers, and this carries
    its results to the elements that they stand for. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups GivenSemigroups Span.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Isomorphism.
Variables (A B : eqType) (mulA : A -> A -> A) (mulB : B -> B -> B) (f : A -> B).
Variable S : A -> Prop.
Hypothesis closed : forall x y, S x -> S y -> S (mulA x y).
Hypothesis respects : forall x y, S x -> S y -> f (mulA x y) = mulB (f x) (f y).

(** X is inside S, and f sends it onto Y. *)
Definition maps_onto (X : A -> Prop) (Y : B -> Prop) :=
  (forall x, X x -> S x) /\ forall b, Y b <-> exists2 x, X x & f x = b.

Lemma maps_generated X Y : maps_onto X Y -> maps_onto (generated A mulA X) (generated B mulB Y).
Proof.
case=> XS onto; have within x : generated A mulA X x -> S x by elim; auto.
split=> // b; split=> [|[x + <-]].
  elim=> [c /onto[x Xx <-]|c d _ [x Xx <-] _ [y Xy <-]]; first by exists x => //; apply: member.
  by exists (mulA x y); [apply: times | apply: respects; apply: within].
elim=> [y Xy|y z /within Sy + /within Sz]; first by apply/member/onto; exists y.
by rewrite respects //; apply: times.
Qed.

Lemma maps_union X X' Y Y' : maps_onto X Y -> maps_onto X' Y' ->
  maps_onto (fun x => X x \/ X' x) (fun b => Y b \/ Y' b).
Proof.
move=> [XS onto] [XS' onto']; split=> [x [/XS|/XS'] //|b].
split=> [[/onto|/onto'] [x]|[x [Xx|Xx] same]]; try by exists x; auto.
  by left; apply/onto; exists x.
by right; apply/onto'; exists x.
Qed.

Lemma maps_list (X : seq A) : (forall x, x \in X -> S x) ->
  maps_onto (fun x => x \in X) (fun b => b \in map f X).
Proof. by split=> // b; split=> [/mapP[x Xx ->]|[x Xx <-]]; [exists x | apply: map_f]. Qed.

Variable S' : B -> Prop.
Hypothesis onto : maps_onto S S'.
Hypothesis one_to_one : forall x y, S x -> S y -> f x = f y -> x = y.

Lemma maps_generates X Y : maps_onto X Y -> generates A mulA X S <-> generates B mulB Y S'.
Proof.
case/maps_generated=> within spans; split=> all.
  by move=> b; rewrite spans onto.2; split=> -[x /all]; exists x.
move=> x; split=> [/within //|Sx]; have /all/spans[y Xy] : S' (f x) by apply/onto.2; exists x.
by move/(one_to_one (within y Xy) Sx) <-.
Qed.

Lemma maps_rank U U' lower upper : maps_onto U U' ->
  has_rank_between A mulA S U lower upper -> has_rank_between B mulB S' U' lower upper.
Proof.
move=> free [[X [all <-]] least]; split=> [|Y all'].
  exists (map f X); rewrite size_map; split=> //.
  apply/(maps_generates (maps_union free (maps_list _))) => // x Xx.
  by apply/all/member; right.
have : forall b, b \in Y -> S' b by move=> b Yb; apply/all'/member; right.
move=> YS; have [Z ZS same] : exists2 Z, forall x, x \in Z -> S x & Y = map f Z.
  elim: (Y) YS => [|b later IH] YS; first by exists [::].
  have /onto.2[x Sx <-] := YS b (mem_head _ _).
  have [|Z ZS ->] := IH; first by move=> c Yc; apply/YS/predU1r.
  by exists (x :: Z) => // y /predU1P[->|/ZS].
rewrite same size_map in all' *; apply: least.
exact/(maps_generates (maps_union free (maps_list ZS))).
Qed.

Lemma maps_size n : has_size A S n -> has_size B S' n.
Proof.
case=> all [distinct listed <-]; exists (map f all); split; last exact: size_map.
  by rewrite map_inj_in_uniq // => x y /listed Sx /listed Sy; apply: one_to_one.
move=> b; rewrite onto.2; split=> [/mapP[x /listed Sx ->]|[x /listed Sx <-]]; first by exists x.
exact: map_f.
Qed.

Lemma maps_identity e : S e -> is_identity A mulA S e <-> is_identity B mulB S' (f e).
Proof.
have image x : S x -> S' (f x) by move=> Sx; apply/onto.2; exists x.
move=> Se; split=> -[_ neutral]; split; auto.
  by move=> b /onto.2[x Sx <-]; rewrite -!respects //; case: (neutral x Sx) => -> ->.
move=> x Sx; have := neutral _ (image x Sx); rewrite -!respects // => -[first last].
by split; apply: one_to_one; auto.
Qed.

Lemma maps_figures U U' size bounds as_monoid : maps_onto U U' ->
  has_figures A mulA S U size bounds as_monoid -> has_figures B mulB S' U' size bounds as_monoid.
Proof.
case: bounds => lower upper free [/maps_size sized /(maps_rank free) ranked monoid]; split=> //.
case: as_monoid monoid => [[{}lower {}upper] [e [neutral {}ranked]]|none b neutral].
  have Se := neutral.1; exists (f e); split; first exact/maps_identity.
  apply: maps_rank ranked; apply: maps_union => //.
  by split=> [x -> //|b]; split=> [->|[x -> <-] //]; exists e.
by have /onto.2[e Se same] := neutral.1; apply: (none e); apply/maps_identity; rewrite ?same.
Qed.

End Isomorphism.
