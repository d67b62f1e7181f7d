(** Lemma [least-form], part (c): the test of a leaf, and its count of automorphisms. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Lists Rows Order.
From Matcert Require Import BinaryLaws ListLaws RowLaws RowsOfMatrix Packing LeastForm.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma removeE v l : remove v l = rem v l.
Proof. by elim: l => //= r l ->; rewrite sameE eq_sym. Qed.

Lemma sum_allP term l total : sum_all term l = Some total ->
  {in l, forall v, term v} /\ total = \sum_(v <- l) odflt 0%num (term v) :> nat.
Proof.
elim: l total => [_ [<-]|v l IH total /=]; first by rewrite big_nil.
case first: (term v) => [k|] //; case: sum_all IH => // later /(_ _ erefl)[each sum] [<-].
by rewrite big_cons first sum_in_binary sum; split=> // w /predU1P[->|/each]; rewrite ?first.
Qed.

Section Automorphisms.
Variable n : nat.
Hypothesis narrow : n <= width.
Implicit Types (A : matrix n) (p q : {perm 'I_n}).
Local Notation cols := (columns n).
Local Notation whole := [:: cols].

(** No order of the rows packs to a lesser list than the one wanted, and k pack to that one. *)
Definition ties_are cs wanted unplaced (k : nat) :=
  {in permutations unplaced, forall l, list_at_most wanted (packed n cs l)} /\
  (uniq unplaced -> k = count (fun l => packed n cs l == wanted) (permutations unplaced)).

Lemma orders_that_tieP wanted unplaced cs k :
  are_cells n cs -> all (fits n) unplaced -> size unplaced = size wanted ->
  orders_that_tie cols wanted unplaced cs = Some k -> ties_are cs wanted unplaced k.
Proof.
elim: wanted unplaced cs k => [[] // cs _ _ _ _ [<-] //|u wanted IH] unplaced cs k.
move=> cells fit sizes /=; set term := (X in sum_all X) => /sum_allP[defined ->].
have starting_with v : v \in unplaced ->
    {in permutations (rem v unplaced), forall l,
       list_at_most (u :: wanted) (packed n cs (v :: l))} /\
    (uniq unplaced -> odflt 0%num (term v) =
       count (fun l => packed n cs (v :: l) == u :: wanted) (permutations (rem v unplaced)) :> nat).
  move=> member; have := defined v member.
  rewrite /term /= sameE removeE lighterE.
  rewrite -(ones_in_pack narrow cells (allP fit v member)); set w := pack _ _ _.
  case: eqVneq => [<-|differ].
    rewrite ltnn; case ties: orders_that_tie => [m|] // _.
    have [|||least counted] := IH _ _ _ _ _ _ ties; rewrite ?split_cells ?size_rem ?sizes //.
      by apply/allP => r /mem_rem/(allP fit).
    by split=> // /(rem_uniq v)/counted /= ->; apply: eq_count => l; rewrite eqseq_cons eqxx.
  rewrite (@eq_count _ _ pred0) ?count_pred0 => [|l];
    last by rewrite eqseq_cons eq_sym (negbTE differ).
  by case: ifP => [less|_]; [rewrite at_mostE less | case: ifP].
have /permutationsE orders : 0 < size unplaced by rewrite sizes.
split=> [l|distinct].
  by rewrite (perm_mem orders) => /allpairsPdep[v [t [+ + ->]]];
    rewrite mem_undup => /starting_with[+ _]; apply.
rewrite (seq.permP orders) undup_id // count_flatten sumnE !big_map.
by apply: eq_big_seq => v /starting_with[_ -> //]; rewrite count_map.
Qed.

Lemma orders_of_rows A : uniq (rows A) ->
  perm_eq (permutations (rows A)) [seq [seq row_at A (p i) | i <- enum 'I_n] | p : {perm 'I_n}].
Proof.
move=> /injectiveP distinct; apply: uniq_perm; rewrite ?permutations_uniq //.
  rewrite map_inj_uniq ?enum_uniq // => p p' /eq_in_map same.
  by apply/permP => i; apply/distinct/same; rewrite mem_enum.
by move=> l; rewrite mem_permutations; apply/rearrangementP/imageP => -[p]; exists p.
Qed.

(** A leaf that passes the test is a least form, and the count is its number of automorphisms. *)
Lemma least_form_count A k : count_automorphisms cols (rows A) = Some k ->
  is_least A /\ (uniq (rows A) -> k = #|automorphisms A| :> nat).
Proof.
case/(orders_that_tieP (whole_cells n) (fits_rows narrow A) erefl) => no_lesser counted.
have least : is_least A.
  apply/forall_inP => _ /similarP[p [q ->]]; have [l reordered ->] := rows_permuted narrow p q A.
  apply: list_at_most_trans (no_lesser l _) _; first by rewrite mem_permutations.
  by rewrite packed_least ?whole_cells ?(perm_all _ reordered) ?fits_rows //; apply: whole_allows.
split=> // distinct; rewrite counted // (seq.permP (orders_of_rows distinct)) count_map.
rewrite -sum1dep_card -sum1_count big_enum_cond; apply: eq_bigl => p /=.
apply/eqP/'exists_eqP => [|[q fixed]].
  have [q _ ->] := packed_image narrow [seq row_at A (p i) | i <- enum 'I_n] (whole_cells n).
  by rewrite -map_comp -rows_permute // => /(rows_inj narrow); exists q.
apply: (@least_packed _ narrow _ _ q) => //; first by apply/rearrangementP; exists p.
by rewrite -map_comp -rows_permute // fixed.
Qed.

End Automorphisms.
