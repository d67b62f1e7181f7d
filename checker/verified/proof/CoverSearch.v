(** The search for covers misses none: every cover contains one that it reaches. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Lists Rows Bitsets BitsetCover Cover ListLaws RowLaws TrimRows.
From Matcert Require Import BitsetsOfMatrix.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** * Maximal rectangles *)

Lemma mem_add_rectangle c found d :
  (d \in add_rectangle c found) = (d == c) && heavy c || (d \in found).
Proof.
rewrite /add_rectangle listedE; case: (heavy c); rewrite ?andbF ?andbT //.
by case: ifPn => // /negbNE old; case: eqP => // ->.
Qed.

(** The columns c, enlarged as far as the rows that contain them allow, are in the list. *)
Lemma wide_rectanglesP l c : heavy c -> has (inside c) l ->
  exists2 d, d \in wide_rectangles l & inside c d /\ {in l, forall a, inside c a -> inside d a}.
Proof.
move=> /heavyP[j [k [differ cj ck]]]; have wide d : inside c d -> heavy d.
  by move/insideP => within; apply/heavyP; exists j, k; rewrite !within.
elim: l => //= a l; set old := wide_rectangles l => IH.
rewrite -[X in foldl _ _ X]revK foldl_rev.
have kept s d : d \in old -> d \in foldr (fun c => add_rectangle (meet a c)) old s.
  by elim: s => //= e s IHs /IHs; rewrite mem_add_rectangle orbC => ->.
have met s d : d \in s -> heavy (meet a d) ->
    meet a d \in foldr (fun c => add_rectangle (meet a c)) old s.
  move=> + new; elim: s => //= e s IHs; rewrite mem_add_rectangle.
  by case/predU1P => [<-|/IHs->]; rewrite ?eqxx ?new ?orbT.
case: (boolP (has _ l)) IH => [_ /(_ isT)[d listed [cd within]] _|/hasPn none _]; last first.
  rewrite orbF => ca; exists a; first by rewrite mem_add_rectangle eqxx wide.
  by split=> // b /predU1P[->|/none/negbTE->] //; rewrite inside_refl.
case ca: (inside c a); last first.
  exists d; first by rewrite mem_add_rectangle kept ?orbT.
  by split=> // b /predU1P[->|/within]; rewrite ?ca.
have c_meet : inside c (meet a d).
  by apply/insideP => m cm; rewrite entry_meet (insideP _ _ ca) ?(insideP _ _ cd).
exists (meet a d); first by rewrite mem_add_rectangle met ?mem_rev ?wide ?orbT.
split=> // b /predU1P[-> _|/within/[apply]]; last apply: inside_trans;
  by apply/insideP => m; rewrite entry_meet => /andP[].
Qed.

(** A single column is in the list as it is. *)
Lemma maximal_rectanglesP l c : c != zero -> has (inside c) l ->
  exists2 d, d \in maximal_rectangles l & inside c d /\ {in l, forall a, inside c a -> inside d a}.
Proof.
case/nonzeroP => j one somewhere; case: (boolP (heavy c)) => [wide|light].
  by have [d listed] := wide_rectanglesP wide somewhere; exists d; rewrite // mem_cat listed.
exists c; last by split=> //; apply: inside_refl.
rewrite mem_cat mem_filter; apply/orP; right; apply/andP; split.
  have /hasP[a member /insideP within] := somewhere.
  by rewrite containsE; apply/insideP => k /within ak; rewrite entry_unions; apply/hasP; exists a.
have small := entry_small one; apply/every_columnP; exists j => //.
apply: row_ext => k; rewrite entry_column //; apply/idP/eqP => [other|-> //].
by apply/eqP; apply: contraR light => differ; apply/heavyP; exists k, j.
Qed.

(** * Ones that are still to be covered *)

Definition is_uncovered (rest : uncovered) a j :=
  has (fun line => (line.1 == a) && entry line.2 j) rest.
Definition no_zero_line (rest : uncovered) := all (fun line => line.2 != zero) rest.

Definition covers (X : seq row) (rest : uncovered) :=
  forall a j, is_uncovered rest a j -> exists2 c, c \in X & entry c j && inside c a.

Lemma is_uncovered_strike c d rest a j :
  is_uncovered (strike c d rest) a j = is_uncovered rest a j && ~~ (entry d j && inside c a).
Proof.
elim: rest => //= -[b todo] rest IH; rewrite andb_orl -IH /=.
case: (eqVneq b a) => [->|/negbTE differ]; last by do ![case: ifP => _] => /=; rewrite ?differ.
case: inside; rewrite /= ?eqxx ?andbF ?andbT // is_zeroE andbC -entry_without.
by case: eqP => [->|_] /=; rewrite ?entry_zero ?eqxx.
Qed.

Lemma no_zero_line_strike c d rest : no_zero_line rest -> no_zero_line (strike c d rest).
Proof.
elim: rest => //= -[a todo] rest IH /andP[/= nonzero /IH later].
by rewrite is_zeroE; case: ifP => _ /=; [case: ifP => //= -> | rewrite nonzero].
Qed.

(** Some rectangle of a cover holds the first uncovered one. *)
Lemma covers_first X a todo rest : todo != zero -> covers X ((a, todo) :: rest) ->
  exists2 c, c \in X & inside (lowest todo) c && inside c a.
Proof.
case/lowestP => j one -> /(_ a j)[|c member holds]; first by rewrite /= eqxx one.
by exists c; rewrite // inside_column // (entry_small one).
Qed.

(** Once its ones are struck, a rectangle is no longer needed. *)
Lemma covers_strike X rest c small large : inside small c -> inside c large ->
  covers X rest -> covers (filter (predC1 c) X) (strike small large rest).
Proof.
move=> below /insideP above covered a j; rewrite is_uncovered_strike.
case/andP => /covered[d member holds] unstruck; exists d; rewrite // mem_filter member andbT.
by apply: contraNneq unstruck => dE; case/andP: holds; rewrite dE => /above-> /(inside_trans below).
Qed.

Lemma size_without (X : seq row) c : c \in X -> size (filter (predC1 c) X) < size X.
Proof.
by rewrite size_filter -(count_predC (pred1 c)) -has_pred1 has_count -[_.+1 <= _ + _]/(1 + _ <= _)
  leq_add2r.
Qed.

Lemma needs_more_thanP spare rest X :
  no_zero_line rest -> covers X rest -> needs_more_than spare rest -> spare < size X.
Proof.
elim: spare rest X => [|spare IH] [|[a todo] rest] X // lines covered;
  have [c member /andP[below above]] := covers_first (andP lines).1 covered.
  by case: (X) member.
move/(IH _ _ (no_zero_line_strike _ _ lines) (covers_strike below above covered)) => more.
exact: leq_ltn_trans more (size_without member).
Qed.

(** * The search on lists *)

Lemma holdingE j a allowed through others :
  let holds c := inside j c && inside c a in
  holding j a allowed through others =
  (catrev (filter holds allowed) through, catrev (filter (predC holds) allowed) others).
Proof.
by elim: allowed through others => //= c allowed IH ? ?; rewrite containsE lazy_andE;
  case: andP => _; apply: IH.
Qed.

(** If the search fails, each allowed cover has a part that covers too and was not wanted. *)
Lemma extendP wanted spare allowed chosen rest X :
  no_zero_line rest -> covers X rest -> size X <= spare -> {subset X <= allowed} ->
  ~~ extend wanted spare allowed chosen rest ->
  exists Y, [/\ uniq Y, {subset Y <= X}, covers Y rest & ~~ wanted (Y ++ chosen)].
Proof.
elim: spare allowed chosen rest X => [|spare IH] allowed chosen [|[a todo] rest] X lines covered;
  try by exists [::].
  by have [c] := covers_first (andP lines).1 covered; case: (X).
move=> few X_allowed; cbn [extend]; set all_rest := _ :: rest in lines covered *.
case: ifP => [/(needs_more_thanP lines covered)|_]; first by rewrite ltnNge few.
rewrite holdingE; set others := catrev (filter (predC _) _) _; set through := catrev _ _.
have : {subset X <= through ++ others}.
  move=> c /X_allowed member; rewrite mem_cat /through /others !catrevE !cats0 !mem_rev.
  by rewrite !mem_filter /= -andb_orl orbN.
have : has (mem X) through.
  have [c member holds] := covers_first (andP lines).1 covered.
  by apply/hasP; exists c; rewrite // /through catrevE cats0 mem_rev mem_filter holds X_allowed.
elim: through => // c later IHlater meets_X untried /norP[fails later_fail].
case: (boolP (c \in X)) => [member|outside]; last first.
  apply: IHlater later_fail; first by case/orP: meets_X; rewrite // inE (negbTE outside).
  by move=> d /[dup] /untried/predU1P[->|//]; rewrite (negbTE outside).
have smaller := covers_strike (inside_refl c) (inside_refl c) covered.
have [||Y [distinct part Y_covers unwanted]] :=
  IH _ _ _ _ (no_zero_line_strike _ _ lines) smaller _ _ fails.
- by rewrite -ltnS (leq_trans (size_without member)).
- by move=> d; rewrite mem_filter /= => /andP[/negbTE differ /untried]; rewrite inE differ.
exists (rcons Y c); rewrite cat_rcons rcons_uniq distinct andbT; split=> //.
- by apply/negP => /part; rewrite mem_filter /= eqxx.
- by move=> d; rewrite mem_rcons => /predU1P[->|/part] //; rewrite mem_filter => /andP[].
move=> b j open; case holds: (entry c j && inside c b); first by exists c;
  rewrite // mem_rcons mem_head.
have [|d in_Y] := Y_covers b j; first by rewrite is_uncovered_strike open holds.
by exists d; rewrite // mem_rcons inE in_Y orbT.
Qed.

(** * Either search *)

Lemma covers_ones X l : covers X [seq (a, a) | a <- l] <-> hold_ones (ones_of l) X.
Proof.
split=> [covered _ /allpairsPdep[a [col [member + ->]]]|held a j].
  rewrite mem_filter => /andP[+ /every_columnP[j small colE]].
  rewrite colE containsE inside_column // => one; have [|c in_X holds] := covered a j.
    by apply/hasP; exists (a, a); rewrite /= ?eqxx // (map_f _ member).
  by exists c; rewrite // holdsE meetsC meets_column // andbC.
case/hasP => _ /mapP[b member ->] /andP[/eqP<- /= one]; have small := entry_small one.
have [|c in_X] := held (b, column j).
  apply/allpairsPdep; exists b, (column j); split=> //.
  by rewrite mem_filter containsE inside_column // one; apply/every_columnP; exists j.
by rewrite holdsE meetsC meets_column // andbC; exists c.
Qed.

(** If [has_cover] fails, each small cover has a part that covers too,
    and is improper or unwanted. *)
Lemma has_coverP by_bitsets wanted l X : let every_one := [seq (a, a) | a <- l] in
  no_zero_line every_one -> covers X every_one -> size X <= size l ->
  {subset X <= maximal_rectangles l} -> ~~ has_cover by_bitsets wanted l ->
  exists Y, [/\ uniq Y, {subset Y <= X}, covers Y every_one & ~~ (is_proper l Y && wanted Y)].
Proof.
move=> every_one lines covered few listed; rewrite /has_cover !at_leastE lazy_andE -leqNgt.
case: ifP => [/andP[_ few_rectangles]|_]; first case: ltnP => few_ones;
  try by case/(extendP lines covered few listed) => Y; rewrite cats0; exists Y.
case/(search_bitsetsP few_ones few_rectangles (iffLR (covers_ones _ _) covered) few listed) => Y.
by case=> distinct part /covers_ones; exists Y.
Qed.
