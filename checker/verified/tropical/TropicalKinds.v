(** Lemma [tropical-kinds] of docs/soundness/tropical.md: what factors each generator must have. *)
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Semigroups Tropical TropicalLaws TropicalSquares.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Kinds.
Variables (e : extremum) (t : option nat).
Local Notation scalar_in := (in_semiring t).
Local Notation in_monoid := (tropical_monoid t 2).
Local Notation "x (+) y" := (oplus e x y).
Local Notation "x (.) y" := (otimes t x y) (at level 40, left associativity).
Local Notation "A ** B" := (tropical_product e t A B) (at level 40, left associativity).
Implicit Types (A M P Q : tropical_matrix 2) (x y : scalar).

(** * Scalars *)

Lemma infinite_sum x y : x (+) y = infinite -> x = infinite /\ y = infinite.
Proof. by case: x y => [a|] [b|]. Qed.

Lemma nought_product x y :
  scalar_in x -> scalar_in y -> x (.) y = nought -> x = nought /\ y = nought.
Proof. by case: t x y => [m|] [a|] [b|] //= in_a in_b [zero]; split; congr Some; lia. Qed.

(** In max-plus a sum is 0 only if no term is positive. *)
Definition is_positive x : bool := if x is Some a then 0 < a else false.

Lemma positive_term x y : e = Max -> x (+) y = nought -> ~~ is_positive x /\ ~~ is_positive y.
Proof. by move->; case: x y => [a|] [b|] //= [zero]; split=> //; lia. Qed.

Lemma positive_factor x y :
  scalar_in x -> is_positive x -> ~~ is_positive (x (.) y) -> y = infinite.
Proof. by case: t x y => [m|] [a|] [b|] //=; lia. Qed.

(** * Indecomposable matrices *)

(** In every product that equals M, one factor is similar to M. *)
Definition indecomposable M :=
  forall P Q, in_monoid P -> in_monoid Q -> P ** Q = M -> similar M P \/ similar M Q.

Lemma indecomposable_similar M P Q :
  indecomposable M -> in_monoid P -> in_monoid Q -> similar M (P ** Q) ->
  similar M P \/ similar M Q.
Proof.
move=> whole; move PQ: (P ** Q) => A + + alike; elim: alike P Q PQ => [|B _ IH|B _ IH] P Q PQ.
- by move=> in_P in_Q; apply: whole.
- move=> /swap_rows_in in_P in_Q.
  have [|/similar_rows|] := IH _ _ _ in_P in_Q; rewrite ?swap_rows_product ?PQ ?swap_rowsK; auto.
move=> in_P /swap_columns_in in_Q.
have [||/similar_columns] := IH _ _ _ in_P in_Q;
  by rewrite ?swap_columns_product ?PQ ?swap_columnsK; auto.
Qed.

(** The entry 0 of a product is a term 0 times 0.  After a swap between the factors, they are
    (x p; q 0) and (y r; s 0). *)
Lemma straightening a b c :
  (forall x p q y r s,
     [/\ scalar_in x, scalar_in p & scalar_in q] -> [/\ scalar_in y, scalar_in r & scalar_in s] ->
     x (.) y (+) p (.) s = a -> x (.) r (+) p = b -> q (.) y (+) s = c ->
     q (.) r (+) nought = nought -> (x, p, q) = (a, b, c) \/ (y, r, s) = (a, b, c)) ->
  indecomposable (square a b c nought).
Proof.
move=> straight P Q in_P in_Q PQ; set M := square _ _ _ _ in PQ *.
wlog: P Q in_P in_Q PQ / P (ord_max, ord_max) (.) Q (ord_max, ord_max) = nought => [after|].
  have := after _ _ (swap_columns_in in_P) (swap_rows_in in_Q); rewrite inner_swap => /(_ PQ).
  move: (after P Q in_P in_Q PQ) (PQ) => {after in_P in_Q PQ}.
  elim/square_ind: P => x p q u; elim/square_ind: Q => y r s v.
  rewrite square_product => unswapped /square_inj[_ _ _].
  case: (oplus_chooses e (q (.) r) (u (.) v)) => -> zero; last first.
    by move=> _; apply: unswapped; rewrite !ffunE.
  by case=> [|/similar_columns|/similar_rows]; rewrite ?swap_rowsK ?swap_columnsK ?ffunE; auto.
elim/square_ind: P in_P PQ => x p q u /square_in[? ? ? in_u].
elim/square_ind: Q in_Q => y r s v /square_in[? ? ? in_v] + zero.
move: zero; rewrite !ffunE => /(nought_product in_u in_v)[-> ->].
rewrite square_product !otimes1r ?otimes1l // => /square_inj[top_left top_right low_left low_right].
have [||[-> -> ->]|[-> -> ->]] // := straight x p q y r s _ _ top_left top_right low_left low_right.
  by left; apply: similar_self.
by right; apply: similar_self.
Qed.

(** The identity, and B. *)
Lemma diagonal_indecomposable k :
  k <= 1 -> indecomposable (square (Some k) infinite infinite nought).
Proof.
move=> small; apply: straightening => x p q y r s [in_x _ _] [in_y _ _].
move=> + /infinite_sum[xr no_p] /infinite_sum[qy no_s] _; rewrite no_p no_s oplus0r.
case: x y r q in_x in_y xr qy => [x|] [y|] [r|] [q|] // in_x in_y _ _ [xy].
have [->|->] : x = k \/ y = k by case: t in_x in_y xy => [m|] /=; lia.
  by left.
by right.
Qed.

(** L(i), which is similar to A(i). *)
Lemma triangle_indecomposable i : indecomposable (square nought infinite i nought).
Proof.
apply: straightening => x p q y r s [in_x _ in_q] [in_y in_r _] + /infinite_sum[+ no_p].
rewrite no_p oplus0r => /(nought_product in_x in_y)[-> ->].
by rewrite otimes1l ?otimes1r // => -> <- _; case: (oplus_chooses e q s) => ->; auto.
Qed.

(** W(j, k). *)
Lemma positive_indecomposable j k :
  e = Max -> is_positive j -> is_positive k -> indecomposable (square nought j k nought).
Proof.
move=> is_max pos_j pos_k; apply: straightening => x p q y r s [in_x in_p in_q] [in_y in_r in_s].
move=> top_left top_right low_left /(positive_term is_max)[qr _].
have [xy ps] := positive_term is_max top_left.
have [zero_x zero_y] : x = nought /\ y = nought.
  case: (oplus_chooses e (x (.) y) (p (.) s)); rewrite top_left => /esym.
    exact: nought_product.
  case/nought_product=> // zero_p zero_s; move: pos_j pos_k xy qr in_x in_y.
  rewrite -top_right -low_left zero_p zero_s; case: (x) (y) (q) (r) => [a|] [b|] // [c|] [d|] //.
  by rewrite is_max; case: t => [m|] /= *; split; congr Some; lia.
move: top_right low_left; rewrite zero_x zero_y otimes1l ?otimes1r //.
case: (oplus_chooses e r p) => -> is_j; rewrite -is_j in pos_j *.
  by rewrite otimesC in qr; rewrite (positive_factor in_r pos_j qr) => <-; right.
by rewrite (positive_factor in_p pos_j ps) oplus0r => <-; left.
Qed.

(** * The generator C *)

Definition has_infinite_row := by_entries (fun a b c d => ~~ (a || b) || ~~ (c || d)).

Lemma infinite_row_factor P Q :
  has_infinite_row (P ** Q) -> has_infinite_row P \/ has_infinite_row Q.
Proof.
have sum x y : x (+) y = x || y :> bool by case: x y => [?|] [?|].
have product x y : x (.) y = x && y :> bool by case: x y => [?|] [?|].
elim/square_ind: P => a b c d; elim/square_ind: Q => a' b' c' d'.
rewrite square_product /has_infinite_row !by_entriesE !sum !product => found; apply/orP.
by move: found; do 8 case: (isSome _).
Qed.

End Kinds.
