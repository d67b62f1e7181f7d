(** Lemma `paths`.  The members of the class have labels, which stand for their R-classes. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Sides Span Levels.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Paths.
Variables (T K : eqType) (L : layer T) (M R : pred T) (label : T -> K).
Notation S := (inside L).
Notation J := (at_level L).
Notation G := (gens L).
Notation act := (on_side (mul L)).
Notation "a * b" := (mul L a b).

Hypothesis part : is_part L M R.
Hypothesis keeps_label : forall x g, J x -> g \in G -> J (x * g) -> label (x * g) = label x.
Hypothesis holds_none : forall x, J x -> ~~ R x.
Hypothesis moves_none : forall s x m, J x -> M m -> J (act s x m) -> act s x m = x.
Hypothesis one_follower : forall x g g',
  J x -> g \in G -> g' \in G -> J g -> J g' -> J (x * g) -> J (x * g') -> label g = label g'.

Lemma label_of_first x b : J x -> S b -> J (x * b) -> label (x * b) = label x.
Proof.
move=> Jx /insideP Gb Jxb.
apply: (spread (s := Right) (P := fun y => label y = label x) (@generator_inside _ L)) => //.
by move=> y g Jy Gg Jyg <-; apply: keeps_label.
Qed.

Lemma H_is_idle s x h : J x -> span (mul L) M h -> J (act s x h) -> act s x h = x.
Proof.
move=> Jx Mh Jxh; apply: (spread (P := fun y => y = x) part.1.1) => // y m Jy Mm Jym <-.
exact: moves_none.
Qed.

Lemma H_misses_class h : span (mul L) M h -> ~ J h.
Proof. by move=> Mh Jh; case/negP: (holds_none Jh); apply/part.2. Qed.

(** A factor from H can be dropped. *)
Lemma product_in_class a b : J a \/ span (mul L) M a -> J b \/ span (mul L) M b -> J (a * b) ->
  [\/ J a /\ J b, J a /\ a * b = a | J b /\ a * b = b].
Proof.
move=> [Ja|Ma] [Jb|Mb] Jab; first exact: Or31.
- by apply: Or32; split=> //; apply: (@H_is_idle Right).
- by apply: Or33; split=> //; apply: (@H_is_idle Left).
by case: (H_misses_class (span_times Ma Mb)).
Qed.

Lemma starts_with_generator y : J y ->
  exists g, [/\ g \in G, J g, label g = label y & forall x, J x -> J (x * y) -> J (x * g)].
Proof.
move=> Jy; have Sy := level_inside Jy; move: y Sy Jy.
apply: (@inside_ind _ L Right) => [g|a b Sa IHa Sb IHb Jab]; first by exists g.
have in_H c : J c \/ above L c -> J c \/ span (mul L) M c.
  by case=> [|/(above_spanned part.1)]; auto.
have [/in_H a_is /in_H b_is] := factors Sa Sb Jab; rewrite /=.
case: (product_in_class a_is b_is Jab) => [[Ja _]|[/IHa + ->]|[/IHb + ->]] //.
have [g [Gg Jg labelled starts]] := IHa Ja; exists g; rewrite label_of_first //.
by split=> // x Jx /(@stays_in_class _ L Right _ _ _ Jx Sa Sb); apply: starts.
Qed.

Lemma followers x y y' : J x -> J y -> J y' -> J (x * y) -> J (x * y') -> label y = label y'.
Proof.
move=> Jx /starts_with_generator[g [Gg Jg <- starts]].
move=> /starts_with_generator[g' [Gg' Jg' <- starts']].
by move=> /(starts _ Jx) + /(starts' _ Jx); apply: one_follower.
Qed.

Section CompletingSet.
Variable Y : seq T.
Hypothesis complete : completes L M Y.

(** x is a product of n + 1 members of Y, and each prefix is in the class. *)
Fixpoint is_path (n : nat) (x : T) : Prop :=
  if n is n.+1 then exists a y, [/\ is_path n a, y \in Y, J x & x = a * y] else x \in Y.

Lemma path_in_class n x : is_path n x -> J x.
Proof. by case: n => [/complete.1|n [a [y []]]]. Qed.

Lemma join_paths p q a b : is_path p a -> is_path q b -> J (a * b) -> is_path (p + q).+1 (a * b).
Proof.
move=> path_a; elim: q b => [|q IH] b; first by rewrite addn0 => Yb Jab; exists a, b.
case=> c [y [path_c Yy _ ->]] Jacy; exists (a * c), y; rewrite addnS -mulA; split=> //.
have [Sc Sy] := (level_inside (path_in_class path_c), level_inside (complete.1 y Yy)).
exact: IH path_c (@stays_in_class _ L Right _ _ _ (path_in_class path_a) Sc Sy Jacy).
Qed.

Lemma member_is_path x : J x -> exists n, is_path n x.
Proof.
move=> Jx; have := Jx; move: x Jx.
apply: (completes_ind (s := Right) part.1 complete) => [y|h /H_misses_class //|]; first by exists 0.
move=> a b _ IHa a_is _ IHb b_is /= Jab _.
case: (product_in_class a_is b_is Jab) => [[/IHa[p ?] /IHb[q ?]]|[/IHa + ->]|[/IHb + ->]] //.
by exists (p + q).+1; apply: join_paths.
Qed.

Lemma label_is_met x : J x -> label x \in map label Y.
Proof.
case/member_is_path => n; elim: n x => [x|n IH x [a [y [path_a Yy + same]]]]; first exact: map_f.
rewrite same => Jay; rewrite label_of_first ?IH ?(path_in_class path_a) //.
exact/level_inside/complete.1.
Qed.

(** With one member of Y to each label, a label has at most one path of each length. *)
Lemma one_path n x x' : {in Y &, injective label} ->
  is_path n x -> is_path n x' -> label x = label x' -> x = x'.
Proof.
move=> one_each; elim: n x x' => [|n IH] x x'; first exact: one_each.
case=> a [y [path_a Yy + same]] [a' [y' [path_a' Yy' + same']]]; rewrite same same' => Jay Jay'.
have [Ja Ja'] := (path_in_class path_a, path_in_class path_a').
have [Jy Jy'] := (complete.1 y Yy, complete.1 y' Yy').
rewrite !label_of_first ?(level_inside Jy) ?(level_inside Jy') // => /(IH _ _ path_a path_a') equal.
by rewrite -equal in Jay' *; rewrite (one_each y y') // (followers Ja Jy Jy').
Qed.

End CompletingSet.

Lemma paths barred (labels : seq K) a b : uniq labels ->
  (forall l, l \in labels -> exists2 x, J x & label x = l) ->
  J a -> J b -> J (a * b) -> J (b * a) -> label a = label b -> a * b != b * a ->
  needs L M barred (size labels).+1.
Proof.
move=> distinct labelled Ja Jb Jab Jba same differ Y complete _.
rewrite ltnNge; apply: contra differ => few.
have met : {subset labels <= map label Y} by move=> l /labelled[x Jx <-]; apply: label_is_met.
have one_each : {in Y &, injective label}.
  have := leq_size_uniq distinct met; rewrite size_map => /(_ few) once y y' Yy Yy' equal.
  rewrite -(nth_index y Yy) -(nth_index y Yy'); congr nth; apply/eqP.
  by rewrite -(nth_uniq (label y) _ _ once) ?(nth_map y) ?size_map ?index_mem ?nth_index ?equal.
have [[p path_a] [q path_b]] := (member_is_path complete Ja, member_is_path complete Jb).
apply/eqP/(one_path complete one_each (join_paths complete path_a path_b Jab)).
  by rewrite addnC; apply: join_paths.
by rewrite !label_of_first //; apply: level_inside.
Qed.

End Paths.
