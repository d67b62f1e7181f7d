(** The checker's matchings are lists of columns, last row first.  Those of a leaf are
    permutations. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Lists Rows Matchings ListLaws RowLaws RowsOfMatrix.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma all2_rev S T (test : S -> T -> bool) s t : all2 test (rev s) (rev t) = all2 test s t.
Proof. by rewrite !all2E !size_rev; case: eqP => //= sizes; rewrite -rev_zip // all_rev. Qed.

(** The checker keeps the union of the chosen columns beside them. *)
Definition with_union (m : seq row) : matching := (unions m, m).

Lemma lies_insideE m c : lies_inside m c = all2 contains c m.
Proof. by elim: m c => [|j m IH] [|r c] //=; rewrite IH. Qed.

Lemma entry_columns_beside c pairs found k :
  entry (columns_beside c pairs found) k =
    has (fun pair => inside c pair.1 && entry pair.2 k) pairs || entry found k.
Proof.
elim: pairs found => //= -[a j] pairs IH found; rewrite IH union_only_if /=.
by case: inside; rewrite // entry_union orbCA orbA.
Qed.

(** The quick test passes whenever there is a seating. *)
Lemma servesP cover pairs : all (fun pair => pair.2 != zero) pairs ->
  can_seat (fun c '(a, j) => contains c j &&& inside c a) cover pairs -> serves cover pairs.
Proof.
move=> /allP nonzero /[dup] seated /can_seatP[taken [free [/perm_mem seats suited]]].
rewrite /serves seated lazy_andE andbT.
have : {subset taken <= pairs} by move=> pair member; rewrite seats mem_cat member.
elim: cover taken suited {seated seats} => // c cover IH [|[a j] taken] //=.
case/andP => /andP[+ ca] /IH later among; rewrite containsE => /insideP jc.
have member := among _ (mem_head _ _); have /nonzeroP[k one] := nonzero _ member.
apply/andP; split; last by apply: later => pair old; rewrite among // inE old orbT.
apply/meetsP; exists k; first exact: jc.
by rewrite entry_columns_beside; apply/orP; left; apply/hasP; exists (a, j); rewrite //= ca.
Qed.

Lemma serveE c l :
  serve c (map with_union l) = map with_union [seq m <- l | ~~ all2 contains (rev c) m].
Proof. by rewrite /serve filter_map; congr map; apply: eq_filter => m; rewrite /= lies_insideE. Qed.

Section MatchingLists.
Variable n : nat.
Hypothesis narrow : n <= width.
Implicit Types (A : matrix n) (p : {perm 'I_n}) (P m : seq row) (l : seq (seq row)).
Local Notation cols := (columns n).

Lemma column_inj : injective (fun j : 'I_n => column j).
Proof.
move=> j k /(congr1 (entry^~ j)); rewrite !entry_column ?ord_small // eqxx.
by move/esym/eqP/val_inj.
Qed.

Lemma columns_uniq : uniq cols.
Proof. by rewrite columnsE; apply/injectiveP/column_inj. Qed.

Lemma contains_column r (j : 'I_n) : contains r (column j) = entry r j.
Proof. by rewrite containsE inside_column ?ord_small. Qed.

Lemma inside_unions j m : j \in cols -> all (mem cols) m -> inside j (unions m) = (j \in m).
Proof.
rewrite columnsE => /mapP[k _ ->] /allP are_columns.
rewrite inside_column ?ord_small // entry_unions -has_pred1.
apply: eq_in_has => _ /are_columns/mapP[i _ ->].
by rewrite /= entry_column ?ord_small // (inj_eq column_inj) eq_sym.
Qed.

(** m gives each row of P a column of its own in which it has a one. *)
Definition matches P m := [&& uniq m, all (mem cols) m & all2 contains (rev P) m].

(** * Extending matchings to a child *)

Definition extensions l u :=
  [seq j :: m | j <- filter (contains u) cols, m <- [seq m <- l | ~~ inside j (unions m)]].

Lemma extendedE l u : extended cols (map with_union l) u = map with_union (extensions l u).
Proof.
rewrite /extended /extensions; elim: (filter _ cols) => //= j js ->; rewrite map_cat.
by move: (map _ (flatten _)) => later; elim: l => //= m l ->; case: (inside j _).
Qed.

Lemma extensions_uniq l u : uniq l -> uniq (extensions l u).
Proof.
move=> distinct; apply: allpairs_uniq_dep => [|j _|[j m] [j' m'] _ _ [-> ->] //].
  exact/filter_uniq/columns_uniq.
exact: filter_uniq.
Qed.

(** The extensions are the child's matchings whose earlier columns are in the list. *)
Lemma mem_extensions P l u m : all (matches P) l ->
  (m \in extensions l u) = matches (rcons P u) m && (behead m \in l).
Proof.
move=> /allP matched; rewrite /matches rev_rcons; apply/allpairsPdep/idP => [[j [m' []]]|].
  rewrite !mem_filter => /andP[one j_col] /andP[free listed] -> /=.
  have /and3P[-> are_columns ->] := matched _ listed.
  by rewrite -inside_unions // free j_col are_columns one listed.
case: m => //= j m /andP[/and3P[/andP[free _] /andP[j_col are_columns] /andP[one _]] listed].
by exists j, m; rewrite !mem_filter inside_unions // free one j_col listed.
Qed.

(** * The matching that a permutation gives to the first k rows *)

Definition start p k := rev (take k (arranged p)).

Lemma size_arranged p : size (arranged p) = n.
Proof. by rewrite size_map size_enum_ord. Qed.

Lemma nth_arranged p (i : 'I_n) : nth zero (arranged p) i = column (p i).
Proof. by rewrite (nth_map i) ?size_enum_ord // nth_ord_enum. Qed.

Lemma start_all p : start p n = rev (arranged p).
Proof. by rewrite /start take_oversize ?size_arranged. Qed.

Lemma start_inj : injective (start^~ n).
Proof.
move=> p q; rewrite /= !start_all => /(can_inj revK) same.
by apply/permP => i; apply: column_inj; rewrite -!nth_arranged same.
Qed.

Lemma behead_start p k : k < n -> behead (start p k.+1) = start p k.
Proof. by move=> small; rewrite /start (take_nth zero) ?size_arranged // rev_rcons. Qed.

(** The test that a matching lies inside some rows. *)
Lemma start_insideP p P : size P <= n ->
  reflect (forall i : 'I_n, i < size P -> entry (nth zero P i) (p i))
          (all2 contains (rev P) (start p (size P))).
Proof.
move=> short; rewrite all2_rev; apply: (iffP (all2P zero zero _ _ _)) => [[_ each] i early|each].
  by have := each i early; rewrite nth_take // nth_arranged contains_column.
split=> [|i early]; first by rewrite size_takel ?size_arranged.
have [k iE] : exists k : 'I_n, i = k by exists (Ordinal (leq_trans early short)).
by rewrite nth_take // iE nth_arranged contains_column each -?iE.
Qed.

Lemma matches_start p P : matches P (start p (size P)) = all2 contains (rev P) (start p (size P)).
Proof.
have rearranged : perm_eq (arranged p) cols by apply/arrangedP; exists p.
rewrite /matches rev_uniq take_uniq ?(perm_uniq rearranged) ?columns_uniq //= andb_idl // => _.
by rewrite all_rev; apply/allP => j /mem_take; rewrite (perm_mem rearranged).
Qed.

(** Each matching of a leaf is a permutation inside it. *)
Lemma leaf_matching A m : matches (rows A) m -> exists2 p, m = start p n & forall i, A (i, p i).
Proof.
case/and3P => distinct /allP are_columns /[dup] /(all2P zero zero)[+ _] ones.
rewrite size_rev size_rows => sizes.
have [|_ all_taken] := uniq_min_size distinct are_columns; first by rewrite size_columns sizes.
have /arrangedP[p /(canRL revK)] : perm_eq (rev m) cols.
  by rewrite perm_rev uniq_perm ?columns_uniq.
rewrite -start_all => mE; exists p => // i; rewrite -entry_at // -nth_rows.
by apply: (elimT (@start_insideP p (rows A) _)); rewrite size_rows -?mE.
Qed.

End MatchingLists.
