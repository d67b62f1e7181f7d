(** Lemma `cases`, one case at a time, and the bounds of 0 and 1. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Sides Span Levels.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Cases.
Variables (T : eqType) (L : layer T).
Notation J := (at_level L).
Implicit Types (M R barred : pred T) (Y : seq T).

Lemma needs_fewer M barred k k' : k' <= k -> needs L M barred k -> needs L M barred k'.
Proof. by move=> fewer need Y complete misses; apply: leq_trans fewer (need Y complete misses). Qed.

(** A larger subsemigroup is completed by what is left, when its own members are dropped. *)
Lemma drop_members M M' R' Y : is_part L M' R' -> (forall m, M m -> M' m) ->
  completes L M Y -> completes L M' (filter (predC R') Y).
Proof.
move=> [_ part] larger [YJ all]; split=> [y|x /all]; first by rewrite mem_filter => /andP[_ /YJ].
apply: span_within => a /orP[/larger M'a|Ya].
  by apply: span_member; rewrite /along_with M'a.
have [/part[_]|outside] := boolP (R' a); first by apply: span_mono => m; rewrite /along_with => ->.
by apply: span_member; rewrite /along_with mem_filter /= outside Ya orbT.
Qed.

Lemma misses_still barred (kept : pred T) Y : ~~ has barred Y -> ~~ has barred (filter kept Y).
Proof. by move/hasPn=> misses; apply/hasPn => y; rewrite mem_filter => /andP[_ /misses]. Qed.

(** If H lacks a member, a completing set has one outside H. *)
Lemma completing_member M R Y c : is_part L M R -> J c -> ~~ R c -> completes L M Y ->
  has (predC R) Y.
Proof.
move=> part Jc outside /(drop_members part (fun _ => id))[_ /(_ c Jc)].
rewrite has_filter; case: filter => // spanned; case/negP: outside; apply/part.2; split=> //.
by apply: span_mono spanned => m /orP[].
Qed.

Lemma needs_one M R barred c : is_part L M R -> J c -> ~~ R c -> needs L M barred 1.
Proof. by move=> part Jc outside Y /(completing_member part Jc outside); case: Y. Qed.

(** A set either meets the case, and then has one more than the case needs, or it misses it. *)
Lemma cases M M' R' barred barred' k : is_part L M' R' -> (forall m, M m -> M' m) ->
  (forall x, barred' x = barred x || R' x) ->
  needs L M' barred k -> needs L M barred' k.+1 -> needs L M barred k.+1.
Proof.
move=> part larger bars in_case later Y complete misses.
have [meets|] := boolP (has R' Y); last first.
  by move=> apart; apply: later; rewrite // (eq_has bars) has_predU negb_or misses.
rewrite -(count_predC R' Y) -add1n leq_add -?has_count // -size_filter.
exact: in_case (drop_members part larger complete) (misses_still _ misses).
Qed.

(** No set is left when each member is in H or is barred. *)
Lemma no_more_cases M R barred c k : is_part L M R -> J c -> ~~ R c ->
  (forall x, J x -> barred x || R x) -> needs L M barred k.
Proof.
move=> part Jc outside covered Y complete /hasPn misses.
have /hasP[y Yy /= /negbTE lacking] := completing_member part Jc outside complete.
by have := covered y (complete.1 y Yy); rewrite lacking (negbTE (misses y Yy)).
Qed.

End Cases.
