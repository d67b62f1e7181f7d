(** A matrix as its list of rows, and what permutations do to that list. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Lists Rows Order ListLaws RowLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section RowsOfMatrix.
Variable n : nat.
Hypothesis narrow : n <= width.
Implicit Types (A B : matrix n) (p q : {perm 'I_n}) (l : seq row).

Lemma ord_small (j : 'I_n) : j < width.
Proof. exact: leq_trans narrow. Qed.

(** * Rows of n columns *)

Definition full := unions (columns n).
Definition fits r := inside r full.

Lemma entry_full j : entry full j = (j < n).
Proof.
rewrite entry_unions has_map; apply/hasP/idP => [[k]|small].
  by rewrite mem_iota /= => small; rewrite entry_column ?(leq_trans small) // => /eqP->.
by exists j; rewrite ?mem_iota //= entry_column ?(leq_trans small).
Qed.

Lemma fitsP r : reflect (forall j, entry r j -> j < n) (fits r).
Proof. by apply: (iffP (insideP _ _)) => each j /each; rewrite entry_full. Qed.

Lemma fits_entry r j : fits r -> entry r j -> exists k : 'I_n, j = k.
Proof. by move=> /fitsP fit /fit small; exists (Ordinal small). Qed.

Lemma fits_insideP a b :
  fits a -> reflect (forall j : 'I_n, entry a j -> entry b j) (inside a b).
Proof.
move=> fit; apply: (iffP (insideP _ _)) => each j; first exact: each.
by move=> /[dup] /(fits_entry fit)[k ->] /each.
Qed.

Lemma fits_ext a b : fits a -> fits b -> (forall j : 'I_n, entry a j = entry b j) -> a = b.
Proof.
move=> fa fb each; apply: row_ext => j.
by apply/idP/idP; apply/insideP/fits_insideP => // k; rewrite each.
Qed.

Definition row_of (f : pred 'I_n) := row_with (fun j => oapp f false (insub j)).

Lemma entry_row_of f (j : 'I_n) : entry (row_of f) j = f j.
Proof. by rewrite entry_with ord_small valK. Qed.

Lemma fits_row_of f : fits (row_of f).
Proof. by apply/fitsP => j; rewrite entry_with; case: insubP => //; rewrite andbF. Qed.

Lemma columnsE : columns n = [seq column j | j : 'I_n <- enum 'I_n].
Proof. by rewrite /columns /mkseq -val_enum_ord -map_comp. Qed.

Lemma size_columns : size (columns n) = n.
Proof. exact: size_mkseq. Qed.

(** * The rows of a matrix *)

Definition row_at A i := row_of (fun j => A (i, j)).
Definition rows A := [seq row_at A i | i <- enum 'I_n].
Definition matrix_of l : matrix n := [ffun x : 'I_n * 'I_n => entry (nth zero l x.1) x.2].

Lemma entry_at A i (j : 'I_n) : entry (row_at A i) j = A (i, j).
Proof. exact: entry_row_of. Qed.

Lemma fits_at A i : fits (row_at A i).
Proof. exact: fits_row_of. Qed.

Lemma inside_atP A i k :
  reflect (forall j, A (i, j) -> A (k, j)) (inside (row_at A i) (row_at A k)).
Proof.
by apply: (iffP (fits_insideP _ (fits_at A i))) => each j; have := each j; rewrite !entry_at.
Qed.

Lemma size_rows A : size (rows A) = n.
Proof. by rewrite size_map size_enum_ord. Qed.

Lemma nth_rows A (i : 'I_n) : nth zero (rows A) i = row_at A i.
Proof. by rewrite (nth_map i) ?size_enum_ord // nth_ord_enum. Qed.

Lemma mem_rows A i : row_at A i \in rows A.
Proof. by rewrite map_f ?mem_enum. Qed.

Lemma fits_rows A : all fits (rows A).
Proof. by apply/allP => _ /mapP[i _ ->]; apply: fits_at. Qed.

Lemma matrix_ofE l i j : matrix_of l (i, j) = entry (nth zero l i) j.
Proof. by rewrite ffunE. Qed.

Lemma rowsK : cancel rows matrix_of.
Proof. by move=> A; apply/ffunP => -[i j]; rewrite matrix_ofE nth_rows entry_at. Qed.

Lemma rows_inj : injective rows.
Proof. exact: can_inj rowsK. Qed.

Lemma matrix_ofK l : size l = n -> all fits l -> rows (matrix_of l) = l.
Proof.
move=> sizes /(all_nthP zero) fit; apply: (@eq_from_nth _ zero); rewrite size_rows // => i small.
rewrite (nth_rows _ (Ordinal small)); apply: fits_ext; rewrite ?fits_at ?fit ?sizes // => j.
by rewrite entry_at matrix_ofE.
Qed.

Lemma heavy_atP A i :
  reflect (exists j k, [/\ j != k, A (i, j) & A (i, k)]) (heavy (row_at A i)).
Proof.
apply: (iffP (heavyP _)) => -[j [k [jk one other]]]; last by exists (val j), (val k);
  rewrite !entry_at.
have [[j' jE] [k' kE]] := (fits_entry (fits_at A i) one, fits_entry (fits_at A i) other).
by exists j', k'; rewrite jE kE !entry_at in jk one other.
Qed.

(** * Permutations of the columns *)

(** The row whose column j is column q j of v. *)
Definition image q v := row_of (fun j => entry v (q j)).

Lemma image1 v : fits v -> image 1 v = v.
Proof.
by move=> fit; apply: fits_ext; rewrite ?fits_row_of // => j; rewrite entry_row_of perm1.
Qed.

Lemma map_image1 l : all fits l -> map (image 1) l = l.
Proof. by move=> /allP fit; apply: map_id_in => v /fit/image1. Qed.

Lemma ones_inE v : fits v -> ones_in v = #|[pred j : 'I_n | entry v j]|.
Proof.
move=> /fitsP fit; rewrite /ones_in count_map -(subnKC narrow) iotaD count_cat.
rewrite [X in _ + X](@eq_in_count _ _ pred0) => [|j]; last first.
  by rewrite mem_iota => /andP[large _] /=; apply: contraTF large => /fit; rewrite -ltnNge.
by rewrite count_pred0 addn0 -val_enum_ord count_map cardE enumT -size_filter.
Qed.

Lemma ones_in_image q v : fits v -> ones_in (image q v) = ones_in v.
Proof.
move=> fit; rewrite !ones_inE ?fits_row_of // -!sum1_card [RHS](reindex_inj (@perm_inj _ q)).
by apply: eq_bigl => j; rewrite !inE entry_row_of.
Qed.

Lemma rows_permute p q A : rows (permute p q A) = [seq image q (row_at A (p i)) | i <- enum 'I_n].
Proof.
apply: eq_map => i; apply: fits_ext; rewrite ?fits_row_of // => j.
by rewrite !entry_row_of permuteE.
Qed.

Lemma rows_permuted p q A : exists2 l, perm_eq l (rows A) & rows (permute p q A) = map (image q) l.
Proof.
exists [seq row_at A (p i) | i <- enum 'I_n]; last by rewrite rows_permute -map_comp.
by apply/rearrangementP; exists p.
Qed.

Lemma permuted_rows q A l :
  perm_eq l (map (image q) (rows A)) -> exists p, l = rows (permute p q A).
Proof. by rewrite -map_comp => /rearrangementP[p ->]; exists p; rewrite rows_permute. Qed.

(** The columns in the order q. *)
Definition arranged q := [seq column (q j) | j <- enum 'I_n].

Lemma arranged1 : arranged 1 = columns n.
Proof. by rewrite columnsE; apply: eq_map => j; rewrite perm1. Qed.

Lemma arrangedP s : reflect (exists q, s = arranged q) (perm_eq s (columns n)).
Proof. by rewrite columnsE; apply: rearrangementP. Qed.

Lemma moved_arranged p q v : moved (arranged p) (arranged q) v = image (p^-1 * q) v.
Proof.
have entries k : entry (moved (arranged p) (arranged q) v) k =
                 has (fun j => (k == p j) && entry v (q j)) (enum 'I_n).
  rewrite /arranged; elim: (enum _) => [|j s IH] /=; first exact: entry_zero.
  rewrite union_only_if meetsC meets_column ?ord_small // -IH.
  by case: ifP; rewrite ?andbF // entry_union entry_column ?ord_small ?andbT.
apply: fits_ext; rewrite ?fits_row_of //.
  by apply/fitsP => k; rewrite entries => /hasP[j _ /andP[/eqP-> _]].
move=> k; rewrite entries entry_row_of permM; apply/hasP/idP => [[j _ /andP[/eqP/val_inj->]]|one].
  by rewrite permK.
by exists (p^-1 k)%g; rewrite ?mem_enum // permKV eqxx.
Qed.

Lemma moved_columns q v : moved (columns n) (arranged q) v = image q v.
Proof. by rewrite -arranged1 moved_arranged invg1 mul1g. Qed.

End RowsOfMatrix.
