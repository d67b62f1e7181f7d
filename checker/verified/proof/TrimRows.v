(** Trim matrices, seen from their lists of rows. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Lists Rows Cover ListLaws RowLaws RowsOfMatrix.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma listedE c l : listed c l = (c \in l).
Proof. by elim: l => //= r l ->. Qed.

Lemma entry_companions j l others k : j < width ->
  entry (companions (column j) l others) k =
    entry others k && all (fun a => entry a j ==> entry a k) l.
Proof.
move=> small; elim: l others => [|a l IH] others /=; rewrite ?andbT // IH inside_column //.
by case: (entry a j); rewrite //= entry_meet -andbA andbCA.
Qed.

Section TrimRows.
Variable n : nat.
Hypothesis narrow : n <= width.
Implicit Types (A : matrix n).

Lemma antichain_inside A i k : is_antichain A -> inside (row_at A i) (row_at A k) -> i = k.
Proof. by case/antichainP => _ apart /(inside_atP narrow)/apart. Qed.

Lemma antichain_uniq A : is_antichain A -> uniq (rows A).
Proof.
move=> antichain; apply/injectiveP => i k same.
by apply: (antichain_inside antichain); rewrite same inside_refl.
Qed.

Lemma antichain_later A P u rest v :
  is_antichain A -> rows A = P ++ u :: rest -> v \in rest -> ~~ inside u v.
Proof.
move=> antichain rowsA later; have := antichain_uniq antichain.
rewrite rowsA cat_uniq /= => /and4P[_ _ + _]; apply: contra.
have /mapP[i _ ->] : u \in rows A by rewrite rowsA mem_cat mem_head orbT.
have /mapP[k _ vE] : v \in rows A by rewrite rowsA mem_cat inE later !orbT.
by rewrite vE => /(antichain_inside antichain)->; rewrite -vE.
Qed.

Lemma heavy_non_unit A : has heavy (rows A) -> ~~ is_unit A.
Proof.
case/hasP => _ /mapP[i _ ->] /(heavy_atP narrow)[j [k [+ one other]]].
by apply: contra => unit; rewrite (unit_row unit one other).
Qed.

Lemma non_unit_heavy A : is_antichain A -> ~~ is_unit A -> has heavy (rows A).
Proof.
case/antichainP => nonzero apart; apply: contraR => /hasPn light.
apply: disjoint_rows_unit => // i k j ij kj; apply: apart => l il.
case: (eqVneq j l) => [<- //|differ]; case/negP: (light _ (mem_rows A i)).
by apply/(heavy_atP narrow); exists j, l.
Qed.

(** The checker's test for a trim non-unit is right. *)
Lemma is_trim_non_unitP A :
  is_trim_non_unit (columns n) (full n) (rows A) -> is_trim A /\ ~~ is_unit A.
Proof.
case/and4P => has_heavy + apart; rewrite listedE everyE columnsE all_map => nonzero /allP alone.
split; last exact: heavy_non_unit.
have columns_apart j k : (forall i, A (i, j) -> A (i, k)) -> j = k.
  move=> j_inside_k; apply/val_inj/eqP; have := alone j (mem_enum _ _); rewrite /= is_zeroE.
  apply: contraLR => differ; apply/nonzeroP; exists k.
  rewrite entry_companions ?entry_without ?entry_column ?entry_full ?ord_small // eq_sym differ.
  by rewrite ltn_ord all_map; apply/allP => i _ /=; rewrite !entry_at //; apply/implyP/j_inside_k.
have has_one i : exists j, A (i, j).
  have /nonzeroP[j one] : row_at A i != zero by apply: contraNneq nonzero => <-; apply: mem_rows.
  by have [k jE] := fits_entry narrow (fits_at narrow A i) one; exists k; rewrite -entry_at // -jE.
apply/andP; split; apply/antichainP; split=> //.
- move=> i k /(inside_atP narrow);
    have : (i \in enum 'I_n) && (k \in enum 'I_n) by rewrite !mem_enum.
  move: apart; rewrite /rows; elim: (enum _) => //= a s IH /andP[].
  rewrite everyE all_map => /allP first /IH later /andP[].
  rewrite !inE => /predU1P[->|i_later] /predU1P[->|k_later] //; last by apply: later;
    rewrite i_later.
    by move=> ak; have := first k k_later; rewrite /= ak.
  by move=> ia; have := first i i_later; rewrite /= containsE ia if_same.
- move=> j; case: (pickP (fun i => A (i, j))) => [i|empty]; first by exists i; rewrite transposeE.
  have [k one] := has_one j; exists j; rewrite transposeE {2}(columns_apart j k) // => i.
  by rewrite empty.
by move=> j k j_inside_k; apply: columns_apart => i; have := j_inside_k i; rewrite !transposeE.
Qed.

End TrimRows.
