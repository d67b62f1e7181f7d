(** Loops, sets of numbers, and the search for all that some numbers lead to. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Witness Reading Tables Reach TableLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma length_ofE T (list : seq T) : length_of list = size list :> nat.
Proof.
by rewrite /length_of; elim/last_ind: list => // list x; rewrite foldl_rcons size_rcons; lia.
Qed.

Lemma keepE T (test : pred T) list : keep test list = rev (filter test list).
Proof.
rewrite /keep; elim/last_ind: list => // list x IH.
by rewrite foldl_rcons filter_rcons IH; case: ifP; rewrite ?rev_rcons.
Qed.

Lemma mem_keep (T : eqType) (test : pred T) list x :
  (x \in keep test list) = test x && (x \in list).
Proof. by rewrite keepE mem_rev mem_filter. Qed.

Lemma ensures_until_done S R (invariant : S -> Prop) (P : R -> Prop) step :
  (forall s, invariant s -> match step s with inl t => invariant t | inr r => P r end) ->
  forall s, invariant s -> ensures (until_done step s) P.
Proof.
move=> kept s holds; rewrite /until_done; move: 60 => d.
suff : match run_steps d step s return Prop with inl t => invariant t | inr r => P r end.
  by case: run_steps => // r; apply: ensures_give.
by elim: d s holds => //= d IH s /IH; case: run_steps.
Qed.

(** The invariant speaks of the members that have had their step, the latest first. *)
Lemma ensures_for_each (T : eqType) S (invariant : seq T -> S -> Prop) list step :
  (forall past s x, x \in list -> invariant past s -> ensures (step s x) (invariant (x :: past))) ->
  forall s, invariant [::] s -> ensures (for_each list step s) (invariant (rev list)).
Proof.
rewrite /rev; elim: list [::] => [|x list IH] past kept s holds; first exact: ensures_give.
apply: ensures_bind (kept _ _ _ (mem_head _ _) holds) _; apply: IH => before t y later.
exact/kept/predU1r.
Qed.

(** * Sets *)

Definition is_set (s : number_set) := uniq (listed s) /\ forall x, (x \in listed s) = contains s x.

Lemma contains_none x : contains no_numbers x = false.
Proof. by rewrite /contains get_vacant. Qed.

Lemma contains_with_new s x y : contains (with_new s x) y = (y == x) || contains s y.
Proof. by rewrite /contains /= get_put; case: eqP. Qed.

Lemma no_numbers_set : is_set no_numbers.
Proof. by split=> // x; rewrite contains_none. Qed.

Lemma with_new_set s x : is_set s -> contains s x = false -> is_set (with_new s x).
Proof.
by move=> [distinct same] new; split=> [|y]; rewrite /= ?contains_with_new ?inE same ?new.
Qed.

Lemma contains_insert_all s list y : contains (insert_all s list) y = contains s y || (y \in list).
Proof.
elim: list s => [|x list IH] s /=; rewrite ?orbF // IH inE orbA /insert; congr (_ || _).
case: ifP => old; last by rewrite contains_with_new orbC.
by case: eqP => [->|]; rewrite ?old ?orbF.
Qed.

Lemma insert_all_set s list : is_set s -> is_set (insert_all s list).
Proof.
by elim: list s => //= x list IH s ok; apply: IH; rewrite /insert;
  case: ifP => // /(with_new_set ok).
Qed.

Lemma collect_set found list : is_set (collect found list).
Proof.
rewrite /collect; elim/last_ind: list => [|list x ok]; first exact: no_numbers_set.
by rewrite foldl_rcons; apply: insert_all_set.
Qed.

Lemma contains_collect found list y :
  contains (collect found list) y = has (fun x => y \in found x) list.
Proof.
rewrite /collect; elim/last_ind: list => [|list x IH]; first exact: contains_none.
by rewrite foldl_rcons contains_insert_all IH has_rcons orbC.
Qed.

(** * The search *)

(** The numbers that are found go into the set, and those that are new also wait for their turn. *)
Lemma find_allP found seen later : is_set seen ->
  let: (seen', later') := find_all found (seen, later) in
  [/\ is_set seen', forall y, contains seen' y = contains seen y || (y \in found)
    & forall y, (y \in later') = (y \in later) || (y \in found) && ~~ contains seen y].
Proof.
rewrite /find_all; elim: found seen later => [|x found IH] seen later ok /=.
  by split=> // y; rewrite orbF.
case: ifP => old; [move: (IH seen later ok) | move: (IH _ (x :: later) (with_new_set ok old))];
  case: foldl => seen' later' [ok' has waits]; split=> // y;
  by rewrite ?has ?waits ?contains_with_new !inE; case: eqP => [->|]; rewrite ?old ?andbF ?orbT.
Qed.

Section Reach.
Variables (next : N -> seq N) (P : N -> Prop).
Hypothesis P_spreads : forall x y, P x -> y \in next x -> P y.

Lemma ensures_reach seen more : is_set seen ->
  (forall x, contains seen x || (x \in more) -> P x) ->
  (forall x y, contains seen x -> y \in next x -> contains seen y || (y \in more)) ->
  ensures (reach next seen more) (fun all =>
    [/\ is_set all, forall x, contains all x -> P x,
        forall x, contains seen x || (x \in more) -> contains all x
      & forall x y, contains all x -> y \in next x -> contains all y]).
Proof.
move=> ok start almost_closed.
pose invariant (state : seq N * (number_set * seq N)) :=
  let: (now, (all, later)) := state in
  [/\ is_set all, forall x, contains all x || (x \in now ++ later) -> P x,
      forall x, contains seen x || (x \in more) -> contains all x
    & forall x y, contains all x -> x \notin now ++ later -> y \in next x -> contains all y].
apply: (ensures_until_done (invariant := invariant)); last first.
  have := find_allP more [::] ok; case: find_all => all later [ok' has waits].
  split=> // [x|x|x y]; rewrite /= !has ?waits //=; first by move=> found; apply: start; lia.
  by move=> found new; apply: almost_closed; lia.
case=> -[|x now] [all later] [ok' holds grown closed] /=.
  case: later holds closed => [|x later] holds closed.
    by split=> // [x found|x y found]; [apply: holds; rewrite found | apply: closed].
  by split=> // [y|y z]; rewrite cats0 mem_rev; [apply: holds | apply: closed].
have := find_allP (next x) later ok'; case: find_all => all' later' [ok'' has waits].
split=> // [y|y /grown|y z]; rewrite !has ?mem_cat ?waits; last 2 first.
- by move->.
- have [-> _ _ ->|other found] := eqVneq y x; first exact: orbT.
  have [old|new] := boolP (contains all y); last by move: found;
    rewrite (negbTE new) /= => -> /[!orbT].
  by rewrite andbF orbF -mem_cat => waiting /(closed y z old) -> //; rewrite inE negb_or other.
have [edge _|_ found] := boolP (y \in next x).
  by apply: P_spreads edge; apply: holds; rewrite /= mem_head orbT.
by apply: holds; move: found; rewrite /= !orbF inE mem_cat => /orP[] ->; rewrite ?orbT.
Qed.

End Reach.
