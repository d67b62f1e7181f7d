(** The candidates of the root are the non-zero rows, each once. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Rows Walk RowLaws RowsOfMatrix.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** The subsets of some distinct columns, as the root lists them. *)
Lemma subsetsP (js : seq nat) : uniq js -> all (gtn width) js ->
  let subsets := foldr (fun j rows => rows ++ map (union j) rows) [:: zero] (map column js) in
  [/\ uniq subsets, subsets = zero :: behead subsets &
      forall r, r \in subsets <-> forall j, entry r j -> j \in js].
Proof.
elim: js => [_ _|j js IH /andP[new /IH{}IH] /andP[small /IH[]]] /=.
  split=> // r; rewrite inE; split=> [/eqP-> j|none]; first by rewrite entry_zero.
  by apply/negPn/nonzeroP => -[j /none].
set old := foldr _ _ _ => distinct first members.
have lacks r : r \in old -> entry r j = false by move/members/(_ j)/contraNF; apply.
have entryE r k : entry (union (column j) r) k = (k == j) || entry r k.
  by rewrite entry_union entry_column.
split; [|by rewrite first | move=> r; rewrite mem_cat; split].
- rewrite cat_uniq distinct map_inj_in_uniq ?distinct ?andbT => [|a b /lacks aj /lacks bj same].
    by apply/hasPn => _ /mapP[r _ ->]; apply/negP => /lacks; rewrite entryE eqxx.
  apply: row_ext => k; have := entryE a k; rewrite same entryE.
  by case: eqP => //= ->; rewrite aj bj.
- case/orP => [/members within k /within|/mapP[a /members within ->] k]; rewrite ?entryE inE.
    by rewrite orbC => ->.
  by case: eqP => //= _ /within.
move=> within; have rest : without (column j) r \in old.
  by apply/members => k; rewrite entry_without entry_column // => /andP[/negbTE differ /within];
    rewrite inE differ.
case one: (entry r j); apply/orP; [right; apply/mapP; exists (without (column j) r) => // | left].
  by apply: row_ext => k; rewrite entryE entry_without entry_column //; case: eqP => // ->.
suff <- : without (column j) r = r by [].
by apply: row_ext => k; rewrite entry_without entry_column //; case: eqP => // ->.
Qed.

Lemma all_rowsP n : n <= width ->
  uniq (all_rows (columns n)) /\ forall r, (r \in all_rows (columns n)) = (r != zero) && fits n r.
Proof.
move=> narrow; have [|] := @subsetsP (iota 0 n) (iota_uniq _ _).
  by apply/allP => j; rewrite mem_iota => /andP[_ /leq_trans]; apply.
rewrite /all_rows sort_uniq; case: (foldr _ _ _) => // z others /andP[new distinct] [zE] members.
rewrite zE in new members; split=> // r; rewrite mem_sort /=.
case: eqVneq => [->|nonzero]; first exact: negbTE.
have := members r; rewrite inE (negbTE nonzero) => -[within listed].
apply/idP/(fitsP narrow) => [/within each j /each|fit]; first by rewrite mem_iota.
by apply: listed => j /fit; rewrite mem_iota.
Qed.
