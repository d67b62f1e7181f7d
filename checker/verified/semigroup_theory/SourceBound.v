(** Lemma `sources`.  The members of the class have labels, and a source is a label that no edge
    enters from another. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Sides Span Levels.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Sources.
Variables (T K : eqType) (L : layer T) (M R : pred T) (s : side) (label : T -> K) (found : seq K).
Notation J := (at_level L).
Notation act := (on_side (mul L)).

(** No move by a member of X, on the side t, enters a source from another label. *)
Definition enters_no_source (t : side) (X : pred T) :=
  forall x m, J x -> X m -> J (act t x m) -> label (act t x m) \in found ->
    label x = label (act t x m).

Lemma products_enter_no_source t (X : pred T) : (forall m, X m -> inside L m) ->
  enters_no_source t X ->
  forall x h, J x -> span (mul L) X h -> J (act t x h) -> label (act t x h) \in found ->
    label x = label (act t x h).
Proof.
move=> XS never x h Jx Xh Jxh.
apply: (spread (P := fun y => label y \in found -> label x = label y) XS) => // y m Jy Xm Jym IH.
by move=> source; move: (source); rewrite -(never y m).
Qed.

Hypothesis part : is_part L M R.
Hypothesis by_generators : enters_no_source s (fun g => g \in gens L).
Hypothesis by_multipliers : enters_no_source (opposite s) M.

Lemma source_is_met Y : completes L M Y ->
  forall c, J c -> label c \in found -> span (mul L) M c \/ label c \in map label Y.
Proof.
move=> complete; apply: (completes_ind (s := s) part.1 complete);
  [by right; apply: map_f | by left|].
move=> a b Sa IHa a_is /insideP Gb IHb b_is Jab source.
have [Ma|] : span (mul L) M a \/ label (act s a b) \in map label Y; last by right.
  case: a_is => [Ja|]; last by left.
  have := products_enter_no_source (@generator_inside _ L) by_generators Ja Gb Jab source.
  by move=> same; move: source; rewrite -same.
have [Mb|] : span (mul L) M b \/ label (act s a b) \in map label Y; last by right.
  case: b_is => [Jb|]; last by left.
  have := products_enter_no_source part.1.1 by_multipliers Jb Ma.
  by rewrite on_opposite => /(_ Jab source) same; move: source; rewrite -same.
by left; apply: span_act.
Qed.

Lemma sources barred : uniq found ->
  (forall l, l \in found -> exists c, [/\ J c, ~~ R c & label c = l]) ->
  needs L M barred (size found).
Proof.
move=> distinct lacking Y complete _; rewrite -(size_map label Y).
apply: uniq_leq_size => // l source.
have [c [Jc /negP outside labelled]] := lacking l source; rewrite -labelled in source *.
by case: (source_is_met complete Jc source) => // Mc; case: outside; apply/part.2.
Qed.

End Sources.
