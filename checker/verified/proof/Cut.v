(** Lemma [cut]: a factor of a node's rows makes each matrix below it a product of non-units. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Lists Rows Steps.
From Matcert Require Import ListLaws RowLaws RowsOfMatrix TrimRows.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma heavy_before_lastE P u : heavy_before_last (rcons P u) = has heavy P.
Proof. by elim: P => //= a [|b P] <-. Qed.

Lemma heavy_before_last_has P : heavy_before_last P -> has heavy P.
Proof. by case/lastP: P => // P u; rewrite heavy_before_lastE has_rcons orbC => ->. Qed.

Lemma union_insideE a c : union_inside a c zero = unions (filter (contains a) c).
Proof.
apply: row_ext => j; rewrite entry_unions -[RHS]orbF -(entry_zero j).
elim: c zero => //= r c IH found; rewrite IH union_only_if.
by case: contains; rewrite //= entry_union orbCA orbA.
Qed.

Lemma has_insideE k a c : has_inside k a c = at_least k (filter (contains a) c).
Proof. by elim: c k => [|r c IH] [|k] //=; rewrite IH; case: contains. Qed.

(** The test, in terms of the rows of c that lie inside each row of P. *)
Lemma factorisesE cols full P c : let parts := [seq filter (contains a) c | a <- P] in
  factorises cols full P c =
    [&& every2 (fun _ => contains full) P c, every2 (fun a part => same a (unions part)) P parts,
        some (at_least 2) parts & if is_leaf cols P then some heavy c else heavy_before_last P].
Proof.
congr [&& _, _, _ & _]; first by elim: P => //= a P ->; rewrite union_insideE.
by rewrite !someE has_map; apply: eq_has => a; apply: has_insideE.
Qed.

Section Cut.
Variable n : nat.
Hypothesis narrow : n <= width.
Implicit Types (A : matrix n) (P c : seq row).

(** A starts with the rows P.  If a row of P before its last has two ones, so has A's last row. *)
Definition completes P A :=
  (exists rest, rows A = P ++ rest) /\ (heavy_before_last P -> heavy (last zero (rows A))).

Lemma completes_parent P u A : completes (rcons P u) A -> completes P A.
Proof.
case=> -[rest]; rewrite cat_rcons heavy_before_lastE => rowsA heavy_last.
by split=> [|/heavy_before_last_has //]; exists (u :: rest).
Qed.

Lemma completes_row P A (i : 'I_n) : completes P A -> i < size P -> nth zero P i = row_at A i.
Proof. by case=> -[rest rowsA] _ early; rewrite -nth_rows rowsA nth_cat early. Qed.

(** With k rows in the factor c: the greedy k x k multiplier beside an identity, and c above the
    other rows of A. *)
Definition left_factor c A : matrix n :=
  [ffun x : 'I_n * 'I_n =>
     if x.1 < size c then (x.2 < size c) && inside (nth zero c x.2) (row_at A x.1) else x.1 == x.2].
Definition right_factor c A : matrix n :=
  [ffun x : 'I_n * 'I_n => if x.1 < size c then entry (nth zero c x.1) x.2 else A x].

Lemma size_factor P c : factorises (columns n) (full n) P c -> size c = size P.
Proof. by case/andP; rewrite every2E => /(all2P zero zero)[]. Qed.

Lemma cut P c A : factorises (columns n) (full n) P c -> completes P A ->
  [/\ A = left_factor c A ** right_factor c A,
      ~~ is_unit (left_factor c A) & ~~ is_unit (right_factor c A)].
Proof.
rewrite factorisesE; case/and4P; rewrite !every2E someE => /(all2P zero zero)[sizes c_fits].
move=> /(all2P zero [::])[_ unions_of_parts] two_parts right_heavy completed.
have short : size P <= n by have [[rest rowsA] _] := completed;
  rewrite -(size_rows A) rowsA size_cat leq_addr.
have ordinal t : t < size P -> exists k : 'I_n, t = k.
  by move=> early; exists (Ordinal (leq_trans early short)).
rewrite /left_factor /right_factor -sizes; split.
- apply: matrixP => i j; case: (boolP (i < size P)) => [early|/negbTE late]; last first.
    apply/idP/productP => [one|[t]]; first by exists i; rewrite ffunE /= late.
    by rewrite !ffunE /= late => /eqP<-; rewrite late.
  apply/idP/productP => [|[t]]; last first.
    rewrite !ffunE /= early => /andP[-> /insideP within] /within; by rewrite entry_at.
  have /sameP := unions_of_parts i early; rewrite (nth_map zero) // (completes_row completed) //.
  rewrite -entry_at // => {1}->; rewrite entry_unions => /hasP[r]; rewrite mem_filter containsE.
  case/andP => + /(nthP zero)[t]; rewrite -sizes => + /[dup] /ordinal[k ->] k_early rE.
  by rewrite -rE; exists k; rewrite ffunE /= ?early k_early.
- move: two_parts; rewrite has_map => /(has_nthP zero)[_ /[dup] /ordinal[i ->] early].
  rewrite /preim /= (completes_row completed) // -[X in filter _ X](mkseq_nth zero) -sizes
    filter_map.
  set selected := filter _ (iota _ _); have : uniq selected by rewrite filter_uniq ?iota_uniq.
  have selects t : t \in selected -> (t < size P) && inside (nth zero c t) (row_at A i).
    by rewrite mem_filter mem_iota /= containsE andbC.
  case: selected selects => [|s [|t others]] // selects /andP[/norP[differ _] _] _.
  have /selects/[dup] : s \in [:: s, t & others] by rewrite mem_head.
  have /selects/[dup] : t \in [:: s, t & others] by rewrite !inE eqxx orbT.
  case/andP => /ordinal[t' tE] _ + /andP[/ordinal[s' sE] _];
    rewrite {}sE {}tE in differ * => it is'.
  by apply: contra differ => /(@unit_row _ _ i s' t')->; rewrite // ffunE /= early.
move: right_heavy; rewrite /is_leaf at_leastE size_columns; case: leqP => [leaf|inner].
  rewrite someE => /(has_nthP zero)[t]; rewrite -sizes => /[dup] /ordinal[k ->] early.
  have fit : fits n (nth zero c k) by rewrite /fits -containsE c_fits.
  case/heavyP => j [l [differ /[dup] /(fits_entry narrow fit)[j' jE] + +]].
  move=> + /[dup] /(fits_entry narrow fit)[l' lE].
  rewrite {}jE {}lE in differ * => one other.
  by apply: contra differ => /(@unit_row _ _ k j' l')->; rewrite // ffunE /= early.
have n_pos : n.-1 < n by rewrite prednK // (leq_trans _ inner).
move/completed.2; rewrite -nth_last size_rows (nth_rows _ (Ordinal n_pos)).
have late : n.-1 < size P = false by rewrite ltnNge -ltnS (leq_trans inner) ?leqSpred.
case/(heavy_atP narrow) => j [l [differ one other]].
by apply: contra differ => /(@unit_row _ _ (Ordinal n_pos) j l)->; rewrite // ffunE /= late.
Qed.

End Cut.
