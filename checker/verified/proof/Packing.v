(** Cells and packing: [pack] gives the least image of a row that the cells allow, and [split]
    allows just the permutations that give that image. *)
From mathcomp Require Import all_ssreflect all_fingroup zify.
From Matcert Require Import Lists Rows Order ListLaws RowLaws RowsOfMatrix.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** * Orders of the columns that cells allow *)

(** The list s runs through the cells in turn, each in any order. *)
Fixpoint allows (cs : cells) (s : seq row) : Prop :=
  if cs is cell :: cs then
    exists start rest, [/\ s = start ++ rest, perm_eq start cell & allows cs rest]
  else s = [::].

Lemma allows_flatten cs : allows cs (flatten cs).
Proof. by elim: cs => //= cell cs IH; exists cell, (flatten cs). Qed.

Lemma allows_perm cs s : allows cs s -> perm_eq s (flatten cs).
Proof. by elim: cs s => [_ ->|cell cs IH _ [? [? [-> ? /IH]]]] //=; apply: perm_cat. Qed.

Lemma allows_add_cell cell cs s : allows (add_cell cell cs) s <-> allows (cell :: cs) s.
Proof.
case: cell => //=; split=> [|[_ [rest [-> /perm_nilP-> //]]]]; by exists [::], s.
Qed.

Section OneRow.
Variable v : row.
Local Notation ones cell := (filter (meets v) cell).
Local Notation zeros cell := (filter (predC (meets v)) cell).

Lemma allows_split cell cs s :
  allows (split v (cell :: cs)) s <-> allows (ones cell :: zeros cell :: split v cs) s.
Proof.
have -> : split v (cell :: cs) = add_cell (ones cell) (add_cell (zeros cell) (split v cs)).
  by case: cell => [|j [|]] //=; case: meets.
rewrite allows_add_cell; split=> -[start [rest [-> first /allows_add_cell later]]];
  by exists start, rest.
Qed.

(** The entries of v, with its ones at the low end of each cell. *)
Definition low_ones (cs : cells) : seq bool :=
  flatten [seq map (meets v) (ones cell ++ zeros cell) | cell <- cs].

Lemma entries_alike (b : bool) s cell :
  perm_eq s cell -> all (fun j => meets v j == b) cell -> map (meets v) s = nseq (size cell) b.
Proof.
move=> same_cell; rewrite -(perm_all _ same_cell) -(perm_size same_cell) -(size_map (meets v)).
by move=> alike; apply/all_pred1P; rewrite all_map.
Qed.

Lemma entries_ones s cell : perm_eq s (ones cell) -> map (meets v) s = nseq (size (ones cell)) true.
Proof. by move/entries_alike; apply; rewrite all_filter; apply/allP => j _ /=; case: meets. Qed.

Lemma entries_zeros s cell :
  perm_eq s (zeros cell) -> map (meets v) s = nseq (size (zeros cell)) false.
Proof. by move/entries_alike; apply; rewrite all_filter; apply/allP => j _ /=; case: meets. Qed.

Lemma split_gives_low_ones cs s :
  allows (split v cs) s -> allows cs s /\ map (meets v) s = low_ones cs.
Proof.
elim: cs s => [_ ->|cell cs IH s] //.
case/allows_split => a [_ [-> a_ones [b [rest [-> b_zeros /IH[allowed entries]]]]]]; split.
  exists (a ++ b), rest; rewrite catA; split=> //.
  by rewrite (permPl (perm_cat a_ones b_zeros)) perm_filterC.
rewrite /low_ones /= !map_cat entries catA (entries_ones a_ones) (entries_zeros b_zeros).
by rewrite (entries_ones (perm_refl _)) (entries_zeros (perm_refl _)).
Qed.

Lemma low_ones_gives_split cs s :
  allows cs s -> map (meets v) s = low_ones cs -> allows (split v cs) s.
Proof.
elim: cs s => [//|cell cs IH _ [start [rest [-> same_cell allowed]]]] /eqP.
rewrite /low_ones [flatten _]/= map_cat eqseq_cat; last first.
  by rewrite !size_map (perm_size same_cell); apply/esym/perm_size; rewrite perm_filterC.
case/andP => /eqP sorted /eqP/(IH _ allowed) later; apply/allows_split.
rewrite map_cat (entries_ones (perm_refl _)) (entries_zeros (perm_refl _)) in sorted.
have ones_first : start = ones start ++ zeros start.
  elim: start (size (ones _)) (size (zeros _)) {same_cell} sorted => // j start IHstart [|k] m.
    move=> /(congr1 (has id)); rewrite has_nseq andbF has_map => /negbT none.
    rewrite (all_filterP (_ : all (predC _) _)) ?all_predC //.
    by move: none; rewrite has_filter negbK => /eqP->.
  by case=> /= -> /IHstart/= <-.
exists (ones start), (zeros start ++ rest); rewrite catA -ones_first perm_filter //.
by split=> //; exists (zeros start), rest; rewrite perm_filter.
Qed.

Lemma binary_ones_first k m : (binary (nseq k true ++ nseq m false)).+1 = 2 ^ k.
Proof. by elim: k => [|k IH]; [elim: m => //= m [->] | rewrite expnS -IH /=; lia]. Qed.

Lemma binary_large bits : 2 ^ count id bits <= (binary bits).+1.
Proof. by elim: bits => // -[] bits /=; rewrite expnD; have := expn_gt0 2 (count id bits); lia. Qed.

Lemma low_ones_least cs s : allows cs s -> binary (low_ones cs) <= binary (map (meets v) s).
Proof.
elim: cs s => [//|cell cs IH _ [start [rest [-> same_cell /IH later]]]].
rewrite /low_ones [flatten _]/= [X in _ <= binary X]map_cat binary_cat [X in _ <= X]binary_cat.
rewrite !size_map (perm_size same_cell) (perm_size (permEl (perm_filterC _ _))).
rewrite leq_add ?leq_mul // map_cat (entries_ones (perm_refl _)) (entries_zeros (perm_refl _)).
rewrite -ltnS binary_ones_first size_filter -(seq.permP same_cell).
by rewrite -[count _ _](count_map (meets v) id) binary_large.
Qed.

End OneRow.

(** * Packing a row *)

(** The quick way to pack a row moves it as the finer cells say. *)
Lemma pack_intoE v cs to : size (flatten cs) <= size to ->
  pack_into v cs to = moved to (flatten (split v cs)) v.
Proof.
have flatten_add cell later : flatten (add_cell cell later) = cell ++ flatten later by case: cell.
have moved_nil from : moved [::] from v = zero by [].
have pass_zeros cell places later :
    moved places ([seq j <- cell | ~~ meets v j] ++ later) v =
    moved (drop (count (predC (meets v)) cell) places) later v.
  elim: cell places => [|j cell IH] places /=; first by rewrite drop0.
  case one: (meets v j) => //=; case: places => //= place places.
  by rewrite union_only_if meetsC one.
elim: cs to => [[] //|cell cs IH] to; rewrite [flatten (_ :: _)]/= size_cat => room.
have -> : flatten (split v (cell :: cs)) =
    filter (meets v) cell ++ [seq j <- cell | ~~ meets v j] ++ flatten (split v cs).
  rewrite -2!flatten_add; case: cell {room} => [|j [|k cell]] //=.
  by case: meets.
have -> : pack_into v (cell :: cs) to = pack_cell v (pack_into v cs) cell to to.
  by case: to {room} => [|place to]; case: cell => [|j [|k cell]] //=; rewrite union_only_if.
suff general zeros free :
    size cell + size (flatten cs) <= size (drop (count (predC (meets v)) zeros) free) ->
    pack_cell v (pack_into v cs) cell free (drop (count (predC (meets v)) zeros) free) =
    moved free (filter (meets v) cell ++ [seq j <- zeros ++ cell | ~~ meets v j] ++
                flatten (split v cs)) v.
  by have := general [::] to; rewrite drop0; apply.
elim: cell zeros free {room} => [|j cell IHcell] zeros free.
  by rewrite cats0 pass_zeros; apply: IH.
case: free => // place free; set k := count _ zeros; rewrite size_drop => room.
rewrite (drop_nth zero); last by move: room => /=; lia.
rewrite filter_cat /=; case one: (meets v j) => /=.
  by rewrite union_only_if meetsC one -filter_cat IHcell // size_drop -/k; move: room => /=; lia.
have := IHcell (rcons zeros j) (place :: free).
rewrite -cats1 count_cat -catA filter_cat /= one addn1 -/k /= size_drop; apply.
by move: room => /=; lia.
Qed.

Section Packing.
Variable n : nat.
Hypothesis narrow : n <= width.
Implicit Types (q : {perm 'I_n}) (cs : cells).
Local Notation pack := (pack (columns n)).

Definition are_cells cs := perm_eq (flatten cs) (columns n).

Lemma whole_cells : are_cells [:: columns n].
Proof. by rewrite /are_cells /= cats0. Qed.

Lemma whole_allows q : allows [:: columns n] (arranged q).
Proof. by exists (arranged q), [::]; rewrite cats0; split=> //; apply/arrangedP; exists q. Qed.

Lemma split_cells v cs : are_cells cs -> are_cells (split v cs).
Proof.
by apply: perm_trans; case/split_gives_low_ones: (allows_flatten (split v cs)) => /allows_perm.
Qed.

Lemma cells_allow cs : are_cells cs -> exists2 q :
  {perm 'I_n}, flatten cs = arranged q & allows cs (arranged q).
Proof. by case/arrangedP => q qE; exists q; rewrite -?qE //; apply: allows_flatten. Qed.

Lemma entries_image q v :
  entries (image q v) = map (meets v) (arranged q) ++ nseq (width - n) false.
Proof.
rewrite /entries /mkseq -{1}(subnKC narrow) iotaD map_cat; congr (_ ++ _).
  rewrite -val_enum_ord -!map_comp; apply: eq_map => j /=.
  by rewrite entry_row_of // meets_column // ord_small.
rewrite -[X in nseq X](size_iota (0 + n)) -(size_map (entry (image q v))).
apply/all_pred1P; rewrite all_map; apply/allP => j; rewrite mem_iota /= eqbF_neg => /andP[large _].
by apply: contraL large => /(fitsP narrow _ (fits_row_of narrow _)); rewrite -ltnNge.
Qed.

Lemma image_eqE q q' v :
  (image q v == image q' v) = (map (meets v) (arranged q) == map (meets v) (arranged q')).
Proof.
apply/eqP/eqP => [/(congr1 entries)|same].
  by rewrite !entries_image => /eqP; rewrite eqseq_cat ?size_map // => /andP[/eqP].
apply: (fits_ext narrow); rewrite ?fits_row_of // => j.
have := congr1 (nth false^~ j) (entries_image q v).
by rewrite same -entries_image !nth_mkseq ?ord_small.
Qed.

Lemma pack_image v cs : are_cells cs ->
  exists2 q : {perm 'I_n}, pack cs v = image q v & map (meets v) (arranged q) = low_ones v cs.
Proof.
move=> cells; have [q qE /split_gives_low_ones[_ low]] := cells_allow (split_cells v cells).
by exists q; rewrite // /Order.pack pack_intoE ?(perm_size cells) // qE moved_columns.
Qed.

Lemma ones_in_pack v cs : are_cells cs -> fits n v -> ones_in (pack cs v) = ones_in v.
Proof. by case/(pack_image v) => q -> _; apply: ones_in_image. Qed.

(** The finer cells allow just those of the permutations that pack v. *)
Lemma splitP v cs q : are_cells cs ->
  allows (split v cs) (arranged q) <-> allows cs (arranged q) /\ image q v = pack cs v.
Proof.
case/(pack_image v) => q' -> low; split=> [/split_gives_low_ones[allowed entries]|[allowed /eqP]].
  by split=> //; apply/eqP; rewrite image_eqE low entries.
by rewrite image_eqE low => /eqP; apply: low_ones_gives_split.
Qed.

(** No permutation that the cells allow gives a lesser row than [pack]. *)
Lemma pack_least v cs q : are_cells cs -> fits n v ->
  allows cs (arranged q) -> at_most (pack cs v) (image q v).
Proof.
case/(pack_image v) => q' -> low fit /(low_ones_least v) least.
rewrite at_mostE !ones_in_image // eqxx ltnn /number !entries_image !binary_cat !size_map.
by rewrite leq_add2r low.
Qed.

End Packing.
