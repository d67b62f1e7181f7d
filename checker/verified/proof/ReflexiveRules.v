(** Lemma [matchings]: the rules of the reflexive monoid count the indecomposable matchings. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect all_fingroup zify.
From Matcert Require Import Statement Matrices Reflexive Lists Rows Cover Steps Matchings.
From Matcert Require Import ListLaws RowLaws RowsOfMatrix TrimRows Covers Cut Rules MatchingLists.
From Matcert Require Import BinaryLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma factorial_in_binaryE k : factorial_in_binary k = k`! :> nat.
Proof.
elim: k => // k IH; rewrite factS -IH (product_in_binary (N.of_nat k.+1)).
by congr (_ * _); lia.
Qed.

Section ReflexiveRules.
Variables (n : nat) (by_bitsets : bool).
Hypothesis narrow : n <= width.
Implicit Types (A : matrix n) (p : {perm 'I_n}) (P c : seq row) (l : seq (seq row)).
Local Notation cols := (columns n).

Lemma completes_size P A : completes P A -> size P <= n.
Proof. by case=> -[rest rowsA] _; rewrite -(size_rows A) rowsA size_cat leq_addr. Qed.

(** Lemma [matchings] (a): a matching that lies inside a right factor is decomposable. *)
Lemma matchings_served P c A p : all2 contains P c -> factorises cols (full n) P c ->
  completes P A -> p \in indecomposable_matchings A -> ~~ all2 contains (rev c) (start p (size P)).
Proof.
case/(all2P zero zero) => sizes c_inside factorised completed.
case/indecomposable_matchingsP => _ _ ones prime; have := completes_size completed.
rewrite sizes => short; apply/(start_insideP narrow p short) => served.
have [AE /negbTE B_non_unit /negbTE C_non_unit] := cut narrow factorised completed.
apply: notF; rewrite -[false]/(false || false) -{1}B_non_unit -C_non_unit.
apply: prime AE => i; rewrite ffunE /=; case: ifP => // early; last exact: served.
by rewrite -(completes_row completed) -?containsE ?c_inside ?sizes ?early.
Qed.

(** Lemma [matchings] (b): if a matching is decomposable, the search reaches a cover that serves
    it. *)
Lemma matchings_unserved A s p : are_indecomposable by_bitsets cols (full n) (rows A) s ->
  with_union (start p n) \in s -> (forall i, A (i, p i)) -> p \in indecomposable_matchings A.
Proof.
case/andP => /(is_trim_non_unitP narrow)[trim non_unit] no_cover listed ones.
apply/indecomposable_matchingsP; split=> // B C b c AE.
apply/negPn/negP => /norP[B_non_unit C_non_unit].
have [ts [rectangle [distinct enlarged]]] := cover narrow trim AE B_non_unit C_non_unit no_cover.
rewrite someE has_map => /hasPn/(_ _ listed)/negP; apply.
rewrite /= start_all -rev_zip ?size_rows ?size_arranged // zip_map; set seat := fun i => _.
apply/servesP; first by apply/allP => _ /[!mem_rev]/mapP[i _ ->]; apply/nonzeroP; exists (p i);
  rewrite entry_column ?ord_small.
apply/can_seatP; exists (map seat ts), [seq seat t | t <- enum 'I_n & t \notin ts]; split.
  rewrite perm_rev -map_cat perm_map // -(perm_filterC (mem ts)) perm_cat2r.
  apply: uniq_perm => // [|t]; first exact/filter_uniq/enum_uniq.
  by rewrite mem_filter mem_enum andbT.
rewrite all2E !size_map eqxx zip_map all_map; apply/allP => t /enlarged[above below] /=.
by rewrite contains_column // above ?below.
Qed.

(** * What a node's list of matchings tells *)

(** The list holds distinct matchings of P, and among them the start of each indecomposable
    matching of each matrix below P. *)
Definition are_unserved P l :=
  [/\ uniq l, all (matches n P) l &
      forall A p, completes P A -> p \in indecomposable_matchings A -> start p (size P) \in l].

Lemma unserved_root : are_unserved [::] [:: [::]].
Proof. by split=> // A p _ _; rewrite /start take0. Qed.

Lemma unserved_child P l u : are_unserved P l -> are_unserved (rcons P u) (extensions n l u).
Proof.
case=> distinct matched kept; split=> [||A p completed yes]; first exact: extensions_uniq.
  by apply/allP => m; rewrite (mem_extensions narrow _ _ matched) => /andP[].
have short := completes_size completed.
rewrite (mem_extensions narrow _ _ matched) matches_start //; apply/andP; split.
  apply/start_insideP => // i early; rewrite (completes_row completed) // entry_at //.
  by case/indecomposable_matchingsP: yes.
rewrite size_rcons in short *; rewrite behead_start // (kept A) //.
exact: completes_parent completed.
Qed.

Lemma unserved_factor P l c : all2 contains P c -> factorises cols (full n) P c ->
  are_unserved P l -> are_unserved P [seq m <- l | ~~ all2 contains (rev c) m].
Proof.
move=> c_inside factorised [distinct /allP matched kept]; split=> [||A p completed yes].
- exact: filter_uniq.
- by apply/allP => m /[!mem_filter]/andP[_ /matched].
by rewrite mem_filter (matchings_served _ _ completed) ?(kept A).
Qed.

(** At a leaf that passes the test, the list is that of the indecomposable matchings. *)
Lemma unserved_leaf A l : completes (rows A) A -> are_unserved (rows A) l ->
  are_indecomposable by_bitsets cols (full n) (rows A) (map with_union l) ->
  size l = #|indecomposable_matchings A|.
Proof.
move=> completed [distinct /allP matched kept] passes.
rewrite -(size_image (fun p => start p n)); apply/perm_size/uniq_perm => // [|m].
  by rewrite map_inj_uniq ?enum_uniq //; apply: start_inj.
apply/idP/imageP => [listed|[p /(kept _ _ completed) + ->]]; last by rewrite size_rows.
have [p mE ones] := leaf_matching narrow (matched m listed); exists p => //.
by apply: matchings_unserved passes _ ones; rewrite -mE map_f.
Qed.

(** Lemma [reflexive], for one node: the rules count m(L) n! / |Aut L| for a leaf L. *)
Lemma reflexive_rules_count :
  exists describes,
    rules_count (reflexive_rules by_bitsets cols (full n)) (@reflexive_worth n) describes.
Proof.
exists (fun P s => exists2 l, s = map with_union l & are_unserved P l); split=> /=.
- exact: reflexive_worth_similar.
- by move=> A /[!muln_gt0]/andP[/card_gt0P[p /indecomposable_matchingsP[-> -> _ _]]].
- by exists [:: [::]]; last exact: unserved_root.
- move=> P _ u [l -> unserved]; exists (extensions n l u); first exact: extendedE.
  exact: unserved_child.
- move=> P c _ s [l -> unserved]; case: ifP => // /andP[/[!every2E] c_inside factorised] [<-].
  by eexists; [apply: serveE | apply: unserved_factor].
- move=> P _ A [[|m l] -> [_ _ kept]] // _ completed.
  by rewrite /reflexive_worth eq_card0 // => p; apply/negP => /(kept _ _ completed).
move=> A _ k count completed [l -> unserved]; case: ifP => // passes [<-] order.
have /andP[/(is_trim_non_unitP narrow)[trim _] _] := passes.
rewrite product_in_binary quotient_in_binary factorial_in_binaryE size_columns order //.
by rewrite size_map (unserved_leaf completed unserved passes); congr (_ * _); lia.
Qed.

End ReflexiveRules.
