(** Lemma [tropical-words] of docs/soundness/tropical.md: the family generates the monoid. *)
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Semigroups Tropical TropicalLaws TropicalSquares.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Words.
Variables (e : extremum) (t : option nat).
Local Notation scalar_in := (in_semiring t).
Local Notation "x (.) y" := (otimes t x y) (at level 40, left associativity).
Implicit Types a b c d j k x : scalar.

(** Two scalars are multiples of the least finite one among them. *)
Lemma common_factor a b : scalar_in a -> scalar_in b ->
  exists x a' b', [/\ scalar_in x, scalar_in a', scalar_in b', (a, b) = (x (.) a', x (.) b') &
                      a' = nought \/ b' = nought].
Proof.
case: a b => [a|] [b|] in_a in_b.
- exists (Some (minn a b)), (Some (a - b)), (Some (b - a)).
  split; last by case: (leqP a b) => [|/ltnW] /eqP->; auto.
  1-3: by case: t in_a in_b => //= m; lia.
  by congr (Some _, Some _); case: t in_a in_b => [m|] /=; lia.
- by exists (Some a), nought, infinite; rewrite otimes1r //; split; auto.
- by exists (Some b), infinite, nought; rewrite otimes1r //; split; auto.
by exists infinite, nought, nought; split; auto.
Qed.

Local Arguments oplus : simpl never.
Local Arguments otimes : simpl never.

Let is_word a b c d :=
  @generated _ (tropical_product e t) (tropical_family e t) (square a b c d).

Let letter a b c d :
  listed e (square a b c d) -> scalar_in a -> scalar_in b -> scalar_in c -> scalar_in d ->
  is_word a b c d.
Proof. by move=> *; apply: member; split; last apply/square_in. Qed.

Let word_in a b c d : is_word a b c d -> [/\ scalar_in a, scalar_in b, scalar_in c & scalar_in d].
Proof. by move=> word; apply/square_in; elim: word => [A []|A B *] //; apply: tropical_closed. Qed.

(** Multiplies out two words, and drops the zeros and the ones of the semiring. *)
Local Ltac multiply first second :=
  have := times first second;
  rewrite square_product ?otimes0l ?otimes0r ?oplus0l ?oplus0r ?otimes1l ?otimes1r //.

Lemma word_A j : scalar_in j -> is_word j nought nought infinite.
Proof. by move=> in_j; apply: letter => //; apply: listed_A. Qed.

Let word_S := word_A (in_semiring_zero t).

Lemma rows_swapped a b c d : is_word c d a b -> is_word a b c d.
Proof. by move=> word; have [? ? ? ?] := word_in word; multiply word_S word. Qed.

Lemma columns_swapped a b c d : is_word b a d c -> is_word a b c d.
Proof. by move=> word; have [? ? ? ?] := word_in word; multiply word word_S. Qed.

(** * Diagonal matrices and scaling *)

Lemma word_diagonal x : scalar_in x -> is_word x infinite infinite nought.
Proof.
case: x => [k|_]; last by apply: letter => //; apply: listed_C.
elim: k => [_|k IH in_k]; first exact/rows_swapped/word_S.
have [/IH less in_1 <-] :
    [/\ scalar_in (Some k), scalar_in (Some 1) & Some k (.) Some 1 = Some k.+1].
  by rewrite /otimes; case: t in_k => [m|] /= in_k; split=> //; try congr Some; lia.
have word_B : is_word (Some 1) infinite infinite nought by apply: letter => //; apply: listed_B.
by multiply less word_B.
Qed.

Lemma row_scaled x a b c d : scalar_in x -> is_word a b c d -> is_word (x (.) a) (x (.) b) c d.
Proof.
by move=> /word_diagonal scale word; have [? ? ? ?] := word_in word; multiply scale word.
Qed.

Lemma column_scaled x a b c d : scalar_in x -> is_word a b c d -> is_word (x (.) a) b (x (.) c) d.
Proof.
move=> /word_diagonal scale word; have [? ? ? ?] := word_in word.
by rewrite !(otimesC t x); multiply word scale.
Qed.

(** * What is left *)

Lemma word_L k : scalar_in k -> is_word nought infinite k nought.
Proof. by move/word_A/rows_swapped. Qed.

Lemma word_N j k : scalar_in j -> scalar_in k -> is_word nought j k nought.
Proof.
move=> in_j in_k.
have [corner|] := eqVneq (oplus e (k (.) j) nought) nought.
  by multiply (word_L in_k) (columns_swapped (word_A in_j)); rewrite corner.
case: j k in_j in_k => [j|] [k|] // in_j in_k; case is_max: e => [] corner.
  by rewrite /oplus /otimes minn0 in corner.
wlog: j k in_j in_k {corner} / j <= k => [ordered|].
  by case/orP: (leq_total j k) => ?; last apply/rows_swapped/columns_swapped; apply: ordered.
case: j in_j => [_ _|j in_j jk]; last by apply: letter => //; apply: listed_W.
have scaled := rows_swapped (row_scaled in_k (rows_swapped (word_A (in_semiring_one t)))).
rewrite otimes1r // in scaled; multiply (word_L (in_semiring_one t)) scaled.
by rewrite {3}is_max /oplus max0n.
Qed.

Lemma word_zero_column b d : scalar_in b -> scalar_in d -> is_word nought b nought d.
Proof.
move=> in_b in_d; have [x [b' [d' [in_x in_b' in_d' [-> ->] zero]]]] := common_factor in_b in_d.
apply/columns_swapped/column_scaled => //.
by case: zero => ->; last apply: columns_swapped; apply: word_N.
Qed.

Theorem tropical_words :
  @generates _ (tropical_product e t) (tropical_family e t) (tropical_monoid t 2).
Proof.
elim/square_ind=> a b c d; split=> [/word_in/square_in //|/square_in[in_a in_b in_c in_d]].
have [x [a' [b' [in_x ? ? [-> ->] upper]]]] := common_factor in_a in_b.
have [y [c' [d' [in_y ? ? [-> ->] lower]]]] := common_factor in_c in_d.
apply: (row_scaled in_x); apply: rows_swapped; apply: (row_scaled in_y).
case: upper lower => -> [] ->.
- exact: word_zero_column.
- exact/columns_swapped/word_N.
- exact: word_N.
exact/columns_swapped/word_zero_column.
Qed.

End Words.
