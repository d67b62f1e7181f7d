(** Corollary 3.1.8 of the paper: the rank of the full monoid grows faster than any exponential. *)
From mathcomp Require Import all_ssreflect all_fingroup zify.
From Matcert Require Import Statement Matrices Units Similarity Generation.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** * A strongly connected graph with loops, and with no short cuts, is prime *)

Section Graph.
Variables (n : nat) (A : matrix n).
Hypothesis loops : forall i, A (i, i).
Hypothesis no_short_cut : forall i k j, A (i, k) -> A (k, j) -> A (i, j) -> k = i \/ k = j.
Hypothesis connected :
  forall S : pred 'I_n, (forall i j, S i -> A (i, j) -> S j) -> forall i j, S i -> S j.

(** Once the factors are made reflexive, each edge lies in one of them.  No edge of C follows an
    edge of B, so if B has any edge then C has none. *)
Lemma graph_factors B C : A = B ** C -> is_unit B || is_unit C.
Proof.
move=> ABC; have path i t j : B (i, t) -> C (t, j) -> A (i, j) by rewrite ABC; apply: product_entry.
have /fin_all_exists2[f Bii Cii] i : exists2 t, B (i, t) & C (t, i).
  by apply/productP; rewrite -ABC.
have middle i k j : B (i, f k) -> C (f k, j) -> k = i \/ k = j.
  by move=> b c; apply: no_short_cut (path _ _ _ b (Cii k)) (path _ _ _ (Bii k) c) (path _ _ _ b c).
have f_inj : injective f by move=> i k same; case: (middle i k i); rewrite -?same.
have [g _ gK] := injF_bij f_inj; pose entered k := [exists i, (i != k) && B (i, f k)].
have dead_end k j : entered k -> C (f k, j) -> k = j.
  by case/existsP => i /andP[ik b] /(middle _ _ _ b)[ki|//]; rewrite ki eqxx in ik.
apply/orP; have [k first|none] := pickP entered; [right | left].
  have all_entered j : entered j.
    apply: connected first => i l inside; rewrite ABC => /productP[t]; rewrite -(gK t) => b c.
    have [<- //|il] := eqVneq i l; apply/existsP; exists i; rewrite il /=.
    have [ti|<- //] := middle _ _ _ b c.
    by rewrite ti in c; rewrite -(dead_end _ _ inside c).
  apply/unit_graphP; exists g => [|t j]; first exact: can_inj gK.
  by rewrite -{1}(gK t); apply/idP/eqP => [/(dead_end _ _ (all_entered _))|<-].
apply/unit_graphP; exists f => // i t; apply/idP/eqP => [b|<- //].
by have /existsPn/(_ i) := negbT (none (g t)); rewrite gK b andbT negbK => /eqP->.
Qed.

End Graph.

(** * There are 2^(k^2) such graphs on 2k + 3 vertices or more *)

(** Edges go from 0 to the odd vertices, from those to the other even ones, and from those to 0. *)
Definition level (i : nat) := if i == 0 then 0 else if odd i then 1 else 2.

Section Family.
Variables n k : nat.
Hypothesis room : k.*2 + 2 < n.
Implicit Type D : {set 'I_k * 'I_k}.

(** Every edge out of 0 or 1, or into 0 or 2, is present.  D chooses among the others. *)
Definition edge D (i j : nat) :=
  (level j == (level i).+1 %% 3) &&
  [|| i <= 1, j <= 2 | [exists x in D, (i == x.1.*2.+3) && (j == x.2.*2.+4)]].

Definition graph D : matrix n := [ffun x : 'I_n * 'I_n => (x.1 == x.2) || edge D x.1 x.2].

Lemma graph_prime D : is_prime (graph D).
Proof.
have two_lt : 2 < n by lia.
pose v2 := Ordinal two_lt; pose v1 := Ordinal (ltnW two_lt).
pose v0 := Ordinal (ltnW (ltnW two_lt)).
have present (i j : 'I_n) : level j = (level i).+1 %% 3 -> (i <= 1) || (j <= 2) -> graph D (i, j).
  by move=> step fixed; rewrite ffunE /edge /= step eqxx orbA fixed orbT.
have levels (i : 'I_n) : [\/ i = v0, level i = 1 | level i = 2].
  rewrite /level; case: eqP => [zero|_]; first exact/Or31/val_inj.
  by case: odd; [apply: Or32 | apply: Or33].
apply/primeP; split.
  by apply/negP => /(@unit_row _ _ v0 v0 v1); rewrite !ffunE => /(_ isT isT).
apply: graph_factors => [i|i t j|S closed i j Si]; first by rewrite ffunE /= eqxx.
  rewrite !ffunE /= => /predU1P[|/andP[/eqP it _]]; first by left.
  case/predU1P => [|/andP[/eqP tj _]]; first by right.
  by case/predU1P => [same|/andP[/eqP ij _]]; first rewrite same in it; lia.
have home (t : 'I_n) : level t = 2 -> S t -> S v0.
  by move=> two /closed; apply; apply: present; rewrite ?two ?orbT.
have S0 : S v0.
  case: (levels i) => [<- //|one|/home]; last exact.
  by apply: (home v2) => //; apply: closed Si _; apply: present; rewrite ?one ?orbT.
case: (levels j) => [-> //|one|two]; first exact: closed S0 (present _ _ _ _).
by apply: (closed v1); [apply: closed S0 _ | ]; apply: present.
Qed.

Lemma graph_inj : injective graph.
Proof.
move=> D D' /ffunP same; apply/setP => -[a b].
have row_lt : a.*2.+3 < n by have := ltn_ord a; lia.
have column_lt : b.*2.+4 < n by have := ltn_ord b; lia.
suff entry E : graph E (Ordinal row_lt, Ordinal column_lt) = ((a, b) \in E) by rewrite -!entry.
have apart : (a.*2.+3 == b.*2.+4) = false by lia.
rewrite ffunE /edge /level -val_eqE /= apart !odd_double /=.
apply/exists_inP/idP => [[[c d] chosen]|]; last by exists (a, b); rewrite ?eqxx.
by rewrite !eqSS => /andP[/eqP/double_inj/ord_inj-> /eqP/double_inj/ord_inj->].
Qed.

(** Each prime is similar to a generator, and a class has at most n!^2 members. *)
Theorem full_rank_large r : has_rank (monoid Full n) r -> 2 ^ (k * k) <= r * n`! ^ 2.
Proof.
case=> -[X [genX <-]] _.
pose moved (x : matrix n * ({perm 'I_n} * {perm 'I_n})) := permute x.2.1 x.2.2 x.1.
have : graph @: powerset setT \subset moved @: setX X setT.
  apply/subsetP => _ /imsetP[D _ ->]; have /genX made : monoid Full n (graph D) by [].
  have [//|//|B BX] := prime_generator _ _ made (graph_prime D).
  by case/similar_sym/similarP => p [q ->]; apply/imsetP; exists (B, (p, q)); rewrite // !inE BX.
move/subset_leq_card/leq_trans/(_ (leq_imset_card _ _)).
rewrite (card_imset _ graph_inj) card_powerset cardsX !cardsT !card_prod card_ord.
by rewrite card_Sn.
Qed.

End Family.

Lemma factorial_small n : n`! <= n ^ n.
Proof.
elim: n => // -[// | n] IH; rewrite factS expnS leq_pmul2l // (leq_trans IH) //.
by rewrite leq_exp2r.
Qed.

(** Corollary 3.1.8. *)
Theorem full_rank_growth c :
  exists start, forall n r, start <= n -> has_rank (monoid Full n) r -> c ^ n <= r.
Proof.
exists (24 * (576 * c + 1)) => n r large rank; pose k := (n - 3) %/ 2; pose s := n %/ 24.
have n_gt0 : 0 < n by lia.
have base : c * n ^ 2 <= 2 ^ (s * 3).
  have cube : s.+1 ^ 3 <= 2 ^ (s * 3) by rewrite expnM leq_exp2r // ltn_expl.
  have square : n ^ 2 <= (24 * s.+1) ^ 2 by rewrite leq_exp2r //; lia.
  apply: leq_trans (leq_mul (leqnn c) square) (leq_trans _ cube).
  by rewrite expnMn mulnA (expnS _ 2) leq_mul //; lia.
have exponent : s * 3 * n <= k * k.
  have [short narrow] : n <= 3 * k /\ s * 3 * 3 <= k by lia.
  by rewrite (leq_trans (leq_mul (leqnn _) short)) // mulnA leq_mul.
have room : k.*2 + 2 < n by lia.
rewrite -(@leq_pmul2r (n`! ^ 2)) ?expn_gt0 ?fact_gt0 //.
apply: leq_trans (full_rank_large room rank).
apply: leq_trans (leq_pexp2l (isT : 0 < 2) exponent); rewrite expnM.
apply: (@leq_trans ((c * n ^ 2) ^ n)); last by rewrite leq_exp2r.
by rewrite expnMn leq_mul // expnAC leq_exp2r // factorial_small.
Qed.
