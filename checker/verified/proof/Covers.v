(** Lemmas [cover] and [prime]: a factorisation into non-units gives a proper cover that the search
    reaches, so a trim non-unit for which it reaches none is prime. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity Lists Rows Cover Steps.
From Matcert Require Import ListLaws RowLaws RowsOfMatrix TrimRows CoverSearch.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Covers.
Variables (n : nat) (by_bitsets : bool).
Hypothesis narrow : n <= width.

Lemma single_columns_unit (M : matrix n) :
  (forall i, exists t, forall k, M (k, t) = (k == i)) -> is_unit M.
Proof.
case/fin_all_exists => f single.
have f_inj : injective f by move=> i k same; apply/eqP; rewrite -single -same single.
apply/unitP; exists (perm f_inj); apply: matrixP => i t.
by rewrite unit_ofE -(permKV (perm f_inj) t) (inj_eq perm_inj) permE single.
Qed.

Section Factorisation.
Variables A B C : matrix n.
Hypotheses (trim : is_trim A) (AE : A = B ** C).

(** Column t of B and row t of C are a rectangle of A, unless one is zero. *)
Definition is_used t := [exists i, B (i, t)] && [exists j, C (t, j)].

(** The columns d are those of a rectangle of A that contains rectangle t. *)
Definition enlarges t d :=
  (forall j, C (t, j) -> entry d j) /\ (forall i, B (i, t) -> inside d (row_at A i)).

Lemma enlarged t : exists d, is_used t -> d \in maximal_rectangles (rows A) /\ enlarges t d.
Proof.
case: (boolP (is_used t)) => [/andP[/existsP[i it] /existsP[j tj]]|]; last by exists zero.
have within k : B (k, t) -> inside (row_at C t) (row_at A k).
  move=> kt; apply/(fits_insideP narrow _ (fits_at narrow C t)) => l.
  by rewrite !entry_at // AE; apply: product_entry.
have [||d listed [/insideP above below]] := @maximal_rectanglesP (rows A) (row_at C t).
- by apply/nonzeroP; exists j; rewrite entry_at.
- by apply/hasP; exists (row_at A i); rewrite ?mem_rows ?within.
exists d => _; split=> //; split=> [l tl|k /within]; first by rewrite above ?entry_at.
exact/below/mem_rows.
Qed.

Let every_one := [seq (a, a) | a <- rows A].

Lemma is_uncovered_at i (j : 'I_n) : A (i, j) -> is_uncovered every_one (row_at A i) j.
Proof.
by move=> one; apply/hasP; exists (row_at A i, row_at A i);
  rewrite /= ?eqxx ?entry_at // (map_f _ (mem_rows A i)).
Qed.

(** A cover by enlarged rectangles of non-units is proper. *)
Lemma enlarged_proper Y : ~~ is_unit B -> ~~ is_unit C -> covers Y every_one ->
  {in Y, forall d, exists2 t, is_used t & enlarges t d} -> is_proper (rows A) Y.
Proof.
move=> B_non_unit C_non_unit covered from_factors;
  case/andP: trim => rows_apart /antichainP[columns_nonzero _].
apply/andP; split; rewrite someE.
  apply: contraR C_non_unit => /hasPn light; rewrite -is_unit_transpose.
  apply: single_columns_unit => j; have [i] := columns_nonzero j; rewrite transposeE.
  case/is_uncovered_at/covered => d member /andP[dj _].
  have [t /andP[_ /existsP[l tl]] [above _]] := from_factors d member.
  have only k : C (t, k) -> k = j.
    move/above => dk; apply/val_inj/eqP; apply: contraR (light d member) => differ.
    by apply/heavyP; exists (val k), (val j).
  by exists t => k; rewrite transposeE; apply/idP/eqP => [/only|->] //; rewrite -(only l).
apply: contraR B_non_unit => /hasPn are_rows; apply: single_columns_unit => i.
have [/(_ i)[j] + _] := antichainP _ rows_apart; case/is_uncovered_at/covered => d member /andP[_].
have [t /andP[/existsP[l lt] _] [_]] := from_factors d member.
move: (are_rows d member);
  rewrite negbK listedE => /mapP[k _ ->] below /(antichain_inside narrow rows_apart) ki.
have only m : B (m, t) -> m = i by move/below/(antichain_inside narrow rows_apart) <-.
by exists t => m; apply/idP/eqP => [/only|->] //; rewrite -(only l).
Qed.

(** If B and C are no units, the search reaches a proper cover whose rectangles contain distinct
    ones of the factorisation.  So if it finds nothing, that cover was not wanted. *)
Lemma cover wanted : ~~ is_unit B -> ~~ is_unit C ->
  ~~ has_cover by_bitsets wanted (rows A) ->
  exists (ts : seq 'I_n) (rectangle : 'I_n -> row),
    [/\ uniq ts, {in ts, forall t, enlarges t (rectangle t)} & ~~ wanted (map rectangle ts)].
Proof.
move=> B_non_unit C_non_unit fails; have [rectangle maximal] := fin_all_exists enlarged.
have [||||Y [distinct part covered]] :=
  has_coverP (X := [seq rectangle t | t in is_used]) _ _ _ _ fails.
- rewrite /no_zero_line !all_map; apply/allP => i _ /=; apply/nonzeroP.
  by have [/antichainP[/(_ i)[j one] _] _] := andP trim; exists j; rewrite entry_at.
- move=> a j /hasP[_ /mapP[_ /mapP[i _ ->] ->] /andP[/eqP<- /= /[dup] one]].
  case/(fits_entry narrow (fits_at narrow A i)) => k jE; move: one.
  rewrite jE entry_at // {1}AE => /productP[t it tk].
  have used : is_used t by apply/andP; split; apply/existsP; [exists i | exists k].
  by have [_ [above below]] := maximal t used; exists (rectangle t); rewrite ?image_f ?above ?below.
- by rewrite size_image size_rows -[X in _ <= X]card_ord max_card.
- by move=> _ /imageP[t /maximal[+ _] ->].
rewrite enlarged_proper // => [unwanted|_ /part/imageP[t used ->]]; last first.
  by exists t; last case: (maximal t).
have [ts all_used YE] : exists2 ts, all is_used ts & Y = map rectangle ts.
  elim: (Y) part => [|d s IH] part; first by exists [::].
  have [|ts all_used ->] := IH; first by move=> e member; rewrite part // inE member orbT.
  by have /imageP[t used ->] := part d (mem_head _ _); exists (t :: ts); rewrite //= all_used andbT.
rewrite YE in distinct unwanted; exists ts, rectangle; split=> //; first exact: map_uniq distinct.
by move=> t /(allP all_used)/maximal[].
Qed.

End Factorisation.

(** A leaf that passes the checker's test is prime. *)
Lemma prime (A : matrix n) :
  is_prime_leaf by_bitsets (columns n) (full n) (rows A) -> is_prime A.
Proof.
case/andP => /(is_trim_non_unitP narrow)[trim non_unit] no_cover.
apply/primeP; split=> // B C AE; apply/negPn/negP => /norP[B_non_unit C_non_unit].
by have [ts [rectangle []]] := cover trim AE B_non_unit C_non_unit no_cover.
Qed.

End Covers.
