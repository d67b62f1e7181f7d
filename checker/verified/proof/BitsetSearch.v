(** The search on bitsets misses no cover: every cover contains one that it reaches. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Bitsets BitsetCover BitsetLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section BitsetSearch.
Variable I : incidence.

(** Rectangles and ones are known by their places. *)
Definition is_held (r o : nat) : bool := has_place (at_place (held I) r) o.

Hypothesis through_has : forall r o, is_held r o -> has_place (at_place (through I) o) r.
Hypothesis near_has : forall r o p, is_held r o -> is_held r p -> has_place (at_place (near I) o) p.

Definition hold_all (X : seq nat) (ones : bitset) :=
  forall o, has_place ones o -> exists2 r, r \in X & is_held r o.

Lemma allowed_allow rectangles : allowed (allow I rectangles) = rectangles.
Proof.
suff kept fuel s once twice thrice :
    allowed (tally I rectangles fuel s once twice thrice) = rectangles.
  exact: kept.
by elim: fuel s once twice thrice => [|fuel IH] s ? ? ? /=; case: ifP.
Qed.

(** Once the ones that a rectangle holds are struck, it is no longer needed. *)
Lemma hold_all_but X ones r struck : (forall o, is_held r o -> has_place struck o) ->
  hold_all X ones -> hold_all (rem r X) (but_not ones struck).
Proof.
move=> strikes covered o; rewrite place_but_not => /andP[/covered[q member holds] unstruck].
exists q => //; case: (boolP (r \in X)) => [/perm_to_rem same|/rem_id-> //].
by move: member; rewrite (perm_mem same) => /predU1P[qE|//]; rewrite strikes -?qE in unstruck.
Qed.

Lemma size_rem_member (X : seq nat) r spare :
  r \in X -> size X <= spare.+1 -> size (rem r X) <= spare.
Proof. by move/size_rem->; case: (size X). Qed.

(** The ones that are picked lie in distinct rectangles of any cover. *)
Lemma pick_apartP crowded spare far useful X : hold_all X far -> size X <= spare ->
  match pick_apart I crowded spare far useful with
  | TooMany => False
  | Fewer => True
  | JustAsMany kept => forall r, has_place useful r || (r \in X) -> has_place kept r
  end.
Proof.
elim: spare far useful X => [|spare IH] far useful X covered few /=.
  case: X covered few => // covered _; case: ifPn => [_ r|/nonemptyP[o /covered[]] //].
  by rewrite orbF.
case: ifPn => // /(avoiding_nonempty crowded)/least_placeP/place_avoiding/covered[r member holds].
rewrite !at_least_placeE; set wider := in_either _ _.
have fewer := hold_all_but (fun p => @near_has _ _ p holds) covered.
have := IH _ wider _ fewer (size_rem_member member few); case: pick_apart => // kept keeps q.
rewrite (perm_mem (perm_to_rem member)) inE => wanted; apply: keeps; rewrite place_either.
by case/or3P: wanted => [->|/eqP->|->]; rewrite ?(through_has holds) ?orbT.
Qed.

(** The bound keeps every cover that is small enough. *)
Lemma boundedP spare rest a X : hold_all X rest -> size X <= spare ->
  {in X, forall r, has_place (allowed a) r} ->
  exists2 b, bounded I spare rest a = Some b & {in X, forall r, has_place (allowed b) r}.
Proof.
move=> covered few X_allowed; rewrite /bounded; case: ifP => _; first by exists a.
have := pick_apartP (thrice a) no_places covered few.
case: pick_apart => [//|_|kept keeps]; first by exists a.
case: ifP => _; first by exists a.
eexists; first by reflexivity.
by move=> r member; rewrite allowed_allow place_both X_allowed // keeps // member orbT.
Qed.

(** If the search fails, each allowed cover has a part that covers too and was not wanted. *)
Lemma choose_or_banP wanted fuel spare rest chosen a X :
  hold_all X rest -> size X <= spare -> {in X, forall r, has_place (allowed a) r} ->
  ~~ choose_or_ban I wanted fuel spare rest chosen a ->
  exists Y, [/\ ~~ wanted Y, forall r, has_place chosen r -> has_place Y r,
                forall r, has_place Y r -> has_place chosen r || (r \in X) &
                forall o, has_place rest o -> exists2 r, has_place Y r & is_held r o].
Proof.
elim: fuel spare rest chosen a X => [|fuel IH] spare rest chosen a X covered few X_allowed /=;
  case: ifPn => [empty unwanted|nonempty] //;
  try by exists chosen; split=> // [r ->|o]; rewrite ?(place_empty _ empty).
have [{}a -> {}X_allowed] := boundedP covered few X_allowed; rewrite !at_least_placeE.
have /(avoiding_nonempty (twice a))/(avoiding_nonempty (thrice a)) := nonempty.
case/least_placeP/place_avoiding/place_avoiding/covered => q q_member q_holds.
case: spare few => [|spare] few; first by case: (X) q_member few.
set options := in_both _ _; have q_option : has_place options q.
  by rewrite place_both through_has ?X_allowed.
have some_option : ~~ is_empty options by apply/nonemptyP; exists q.
rewrite (negbTE some_option); set r := least_place options; case/norP => choice_fails ban_fails.
have only k : has_place (only_least options) k = (k == r) by apply: place_only_least.
case: (boolP (r \in X)) => [member|outside]; last first.
  have differs k : k \in X -> ~~ has_place (only_least options) k.
    by rewrite only; apply: contraTneq => ->.
  have more : ~~ is_empty (but_not options (only_least options)).
    by apply/nonemptyP; exists q; rewrite place_but_not q_option differs.
  rewrite more in ban_fails; apply: IH ban_fails => // k in_X.
  by rewrite allowed_allow place_but_not X_allowed ?differs.
have smaller := @hold_all_but X rest r _ (fun _ => id) covered.
have [|Y [unwanted has_chosen part Y_covers]] :=
  IH _ _ _ _ _ smaller (size_rem_member member few) _ choice_fails.
  by move=> k /mem_rem/X_allowed.
exists Y; split=> // [k old|k /part|o open].
- by rewrite has_chosen // place_either old.
- by rewrite place_either only -orbA => /or3P[->|/eqP->|/mem_rem->]; rewrite ?member ?orbT.
case: (boolP (is_held r o)) => [holds|unheld]; last by apply: Y_covers; rewrite place_but_not open.
by exists r; rewrite // has_chosen // place_either only eqxx orbT.
Qed.

End BitsetSearch.
