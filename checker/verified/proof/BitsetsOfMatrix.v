(** The bitsets of a matrix say which rectangles hold which ones, so the search on them is one for
    covers of the matrix. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Lists Rows Bitsets BitsetCover RowLaws BitsetLaws BitsetSearch.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma holdsE c a j : holds c a j = inside c a && meets j c.
Proof. exact: meets_only_if. Qed.

Lemma held_are_near c a j b k : holds c a j -> holds c b k -> are_near a j b k.
Proof.
rewrite /are_near meets_only_if !holdsE => /andP[/insideP ca /meetsP[l jl cl]].
case/andP => /insideP cb /meetsP[m km cm].
by apply/andP; split; apply/meetsP; [exists l | exists m]; auto.
Qed.

Lemma place_every T (members : seq T) i :
  size members <= capacity -> has_place (every_place members) i = (i < size members).
Proof.
case: members => [_|x members short]; first exact: place_none.
have -> : every_place (x :: members) = foldr (fun=> push true) no_places (x :: members).
  by elim: (x :: members) => //= _ later ->.
by rewrite (place_pushed x xpredT) ?andbT.
Qed.

Lemma at_placesE s members :
  at_places s (push true no_places) members =
    [seq nth zero members i | i <- iota 0 (size members) & has_place s i].
Proof.
have : forall i, has_place (push true no_places) i = (i < capacity) && (i == 0).
  by move=> [|i]; rewrite place_push ?place_none.
rewrite (@eq_map _ _ _ (fun i => nth zero members (i - 0))) => [|i]; last by rewrite subn0.
elim: members (push _ _) 0 => // c later IH place k only /=.
have -> : is_empty (in_both s place) = ~~ has_place s k.
  apply/negb_inj; rewrite negbK; apply/nonemptyP/idP => [[i]|member].
    by rewrite place_both only => /and3P[+ _ /eqP<-].
  by exists k; rewrite place_both only member (place_small member) eqxx.
have -> : at_places s (push false place) later =
          [seq nth zero (c :: later) (i - k) | i <- iota k.+1 (size later) & has_place s i].
  rewrite (IH _ k.+1) => [|[|i]]; rewrite ?place_push ?only //.
    by apply/eq_in_map => i; rewrite mem_filter mem_iota => /and3P[_ /subnSK<-].
  by case: ltnP => // /ltnW->.
by case: has_place; rewrite //= subnn.
Qed.

Section Matrix.
Variables (ones : seq (row * row)) (rectangles : seq row).
Hypotheses (few_ones : size ones <= capacity) (few_rectangles : size rectangles <= capacity).
Local Notation I := (incidence_of ones rectangles).
Local Notation one o := (nth (zero, zero) ones o).
Local Notation rectangle r := (nth zero rectangles r).

(** A table of sets, each made from a list by a test. *)
Lemma place_in_table S T (x0 : S) (y0 : T) (test : S -> T -> bool) xs ys make i k :
  size xs <= capacity -> size ys <= capacity ->
  (forall x l found, make x l found = foldl (fun s y => push (test x y) s) found l) ->
  has_place (at_place (indexed [seq make x (rev ys) no_places | x <- xs]) i) k =
    [&& i < size xs, k < size ys & test (nth x0 xs i) (nth y0 ys k)].
Proof.
move=> few_xs few_ys makeE; rewrite at_indexed ?size_map //.
case: ltnP => [early|late]; last by rewrite nth_default ?size_map ?place_none.
by rewrite (nth_map x0) // makeE foldl_rev (place_pushed y0).
Qed.

Lemma is_heldE r o : is_held I r o =
  [&& r < size rectangles, o < size ones & holds (rectangle r) (one o).1 (one o).2].
Proof.
apply: (@place_in_table _ _ _ _ (fun c o => holds c o.1 o.2) _ _ ones_held) => // c.
by elim=> // -[a j] l IH found; apply: IH.
Qed.

Lemma through_has r o : is_held I r o -> has_place (at_place (through I) o) r.
Proof.
rewrite is_heldE andbCA (@place_in_table _ _ (zero, zero) zero (fun o c => holds c o.1 o.2) _ _
  (fun o => rectangles_through o.1 o.2)) // => x.
by elim=> // c l IH found; apply: IH.
Qed.

Lemma near_has r o p : is_held I r o -> is_held I r p -> has_place (at_place (near I) o) p.
Proof.
rewrite !is_heldE => /and3P[_ o_early holds_o] /and3P[_ p_early holds_p].
rewrite (@place_in_table _ _ (zero, zero) (zero, zero) (fun o p => are_near o.1 o.2 p.1 p.2) _ _
  (fun o => ones_near o.1 o.2)) ?o_early ?p_early ?(held_are_near holds_o) // => x.
by elim=> // -[b k] l IH found; apply: IH.
Qed.

Definition hold_ones (X : seq row) := {in ones, forall o, exists2 c, c \in X & holds c o.1 o.2}.

(** If the search fails, each small cover has a part that covers too and was not wanted. *)
Lemma search_bitsetsP wanted spare X :
  hold_ones X -> size X <= spare -> {subset X <= rectangles} ->
  ~~ search_bitsets wanted spare ones rectangles ->
  exists Y, [/\ uniq Y, {subset Y <= X}, hold_ones Y & ~~ wanted Y].
Proof.
move=> covered few listed fails; pose places := [seq index c rectangles | c <- X].
have [||| Y [unwanted _ part Y_covers]] :=
  choose_or_banP through_has near_has (X := places) _ _ _ fails.
- move=> o; rewrite place_every // => early.
  have [c member holds] := covered _ (mem_nth (zero, zero) early).
  exists (index c rectangles); first exact: map_f.
  by rewrite is_heldE index_mem nth_index ?early ?listed.
- by rewrite size_map.
- by move=> _ /mapP[c /listed member ->]; rewrite allowed_allow place_every ?index_mem.
have of_X r : has_place Y r -> rectangle r \in X /\ index (rectangle r) rectangles = r.
  by move/part; rewrite place_none => /mapP[c member ->]; rewrite nth_index ?listed.
eexists; split; last exact: unwanted; rewrite at_placesE.
- rewrite map_inj_in_uniq ?filter_uniq ?iota_uniq // => r q.
  rewrite !mem_filter => /andP[/of_X[_ rE] _] /andP[/of_X[_ qE] _] same.
  by rewrite -rE same qE.
- by move=> _ /mapP[r /[!mem_filter]/andP[/of_X[member _] _] ->].
move=> _ /(nthP (zero, zero))[o early <-]; have [|r member] := Y_covers o.
  by rewrite place_every.
rewrite is_heldE => /and3P[r_early _ holds]; exists (rectangle r) => //.
by rewrite map_f // mem_filter member mem_iota.
Qed.

End Matrix.
