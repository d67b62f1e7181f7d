(** The one induction and the one lower bound behind the full, total and Hall ranks. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity RowSpace Generation.
From Matcert Require Import UnitGroup Monoids Elementary Reduction.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** The trim primes of M; the others are elementary or have a zero line. *)
Definition is_trim_prime n (M : pred (matrix n)) A := is_trim A && is_prime_in M A.

(** M is a submonoid with the units and E.  Its members that are not trim reduce by E or by
    [extra], which is empty or one class with a zero line. *)
Record reducing n (M extra : pred (matrix n)) : Prop := Reducing {
  reducing_submonoid : unit_submonoid M;
  reducing_elementary : forall A, is_elementary A -> M A;
  reducing_class : one_class extra;
  reducing_extra : forall A, extra A -> M A && ~~ no_zero_line A;
  reducing_step : forall A, M A -> ~~ is_unit A -> ~~ is_trim A -> reducible M extra A
}.

Section Rank.
Variables (n : nat) (M extra : pred (matrix n)).
Hypothesis M_reducing : reducing M extra.
Implicit Types (A B C : matrix n) (X : {set matrix n}) (K : pred (matrix n)).

Let M_submonoid := reducing_submonoid M_reducing.
Let M_invariant := submonoid_invariant M_submonoid.

Lemma is_trim_prime_similar A B : similar A B -> is_trim_prime M A = is_trim_prime M B.
Proof.
by move=> AB; rewrite /is_trim_prime (is_trim_similar AB) (is_prime_in_similar M_invariant AB).
Qed.

(** The units, E, the extra class and the trim primes generate M. *)
Lemma generated_by_kinds X :
  (forall A, [|| is_unit A, is_elementary A, extra A | is_trim_prime M A] -> generated X A) ->
  forall A, M A -> generated X A.
Proof.
move=> kinds; elim/simpler_ind => A IH MA.
have [unit|nonunit] := boolP (is_unit A); first by apply: kinds; rewrite unit.
have [trim|] := boolP (is_trim A); last first.
  case/(reducing_step M_reducing MA nonunit) => D [B [[/IH genB factors] kind /genB {}genB]].
  have genD : generated X D by apply: kinds; case/orP: kind => ->; rewrite !orbT.
  by case: factors => ->; apply: times.
have [prime|] := boolP (is_prime_in M A).
  by apply: kinds; rewrite /is_trim_prime trim prime !orbT.
case/(not_prime_inP MA nonunit) => B [C [ABC MB MC nonunitB nonunitC]]; rewrite ABC in trim IH *.
by have [/IH genB /IH genC] := trim_factors_simpler trim nonunitB nonunitC; apply: times; auto.
Qed.

Hypothesis n_gt0 : 0 < n.
Variable T : {set matrix n}.
Hypothesis T_classes : one_of_each T.

Let primes := [set L in T | is_trim_prime M L].
Let rank := unit_rank n + (1 < n) + [exists A, extra A] + #|primes|.

Lemma class_sample K : one_class K ->
  exists X, [/\ #|X| <= [exists A, K A], {in X, forall A, K A} &
                forall A, K A -> exists2 B, B \in X & similar B A].
Proof.
move=> alike; case: existsP => [[B KB]|none].
  exists [set B]; split=> [|_ /set1P-> //|A KA]; first by rewrite cards1.
  by exists B; [apply: set11 | apply: alike].
by exists set0; split=> [|A|A KA]; [rewrite cards0 | rewrite inE | case: none; exists A].
Qed.

(** The upper bound of lemmas [full-upper], [total] and [hall]. *)
Lemma full_upper : exists2 X, generates X M & #|X| <= rank.
Proof.
have [U [cardU onlyU allU]] := units_upper n_gt0.
have [E [cardE onlyE allE]] := class_sample (@elementary_one_class n).
have [Z [cardZ onlyZ allZ]] := class_sample (reducing_class M_reducing).
rewrite like_exists in cardE; pose X := U :|: E :|: Z :|: primes; exists X; last first.
  by do 3![apply: leq_trans (leq_card_setU _ _) _; apply: leq_add => //].
move=> A; split.
  apply: generated_in M_submonoid.1 _ A => A /setUP[/setUP[/setUP[]|]|].
  - by case/onlyU/unitP => p ->; apply: M_submonoid.2.
  - by move/onlyE/(reducing_elementary M_reducing).
  - by case/onlyZ/(reducing_extra M_reducing)/andP.
  by case/setIdP => _ /and3P[].
have units p : generated X (unit_of p).
  by apply: generated_subset (allU p); rewrite /X -!setUA subsetUl.
have near B C : similar B C -> B \in X -> generated X C.
  by move=> BC /member; apply: generated_similar.
apply: generated_by_kinds => {}A /or4P[/unitP[p ->] //|/allE[B BE]|/allZ[B BZ]|prime].
- by move/near; apply; rewrite !in_setU BE orbT.
- by move/near; apply; rewrite !in_setU BZ orbT.
have [L LT AL] := T_classes.1 A; apply: near (similar_sym AL) _.
by rewrite !inE LT -(is_trim_prime_similar AL) prime orbT.
Qed.

(** Units, elementary matrices, matrices with a zero line and trim primes are distinct. *)
Lemma kinds_disjoint A : is_unit A + is_elementary A + ~~ no_zero_line A + is_trim_prime M A <= 1.
Proof.
have [/andP[trim /and3P[_ /negPf-> _]]|_] := boolP (is_trim_prime M A).
  by rewrite trim_no_zero_line // (contraTF (@elementary_not_trim _ _) trim).
have [elementary|_] := boolP (is_elementary A).
  by rewrite (negPf (elementary_nonunit elementary)) hall_no_zero_line ?elementary_hall.
by case: unitP => [[p ->]|_]; [rewrite (no_zero_line_submonoid n).2 | case: no_zero_line].
Qed.

Lemma card_as_sum X K : #|[set A in X | K A]| = \sum_(A in X) K A.
Proof. by rewrite -sum1dep_card big_mkcondr; apply: eq_bigr => A _; case: (K A). Qed.

(** Every generating set has enough members of each of those four kinds. *)
Lemma full_lower X : generates X M -> rank <= #|X|.
Proof.
move=> genX; have gen A : M A -> generated X A by move/genX.
rewrite -[#|X|]sum1_card; apply: leq_trans (leq_sum _ (fun A _ => kinds_disjoint A)).
have present (b : bool) K : (b -> exists2 A, A \in X & K A) -> b <= #|[set A in X | K A]|.
  by case: b => // -[// | A AX KA]; apply/card_gt0P; exists A; rewrite inE AX.
rewrite !big_split /= -!card_as_sum; do 3?apply: leq_add.
- by apply: units_lower => p; apply/gen/M_submonoid.2.
- apply: present; rewrite -(like_exists matrix_E) => /existsP[_ /likeP[a [b [ab _]]]].
  exact/(elementary_generator ab)/gen/(reducing_elementary M_reducing)/like_self.
- apply: present => /existsP[A /(reducing_extra M_reducing)/andP[/gen]].
  exact: generator_outside (no_zero_line_submonoid n).1.
have /fin_all_exists2[leader inT alike] := T_classes.1.
apply: leq_trans (leq_imset_card leader _); apply/subset_leq_card/subsetP => L /setIdP[LT prime].
have /andP[_ /[dup]/andP[/gen genL _]] := prime.
case/(prime_generator M_invariant (fun B => (genX B).1) genL) => A AX LA.
apply/imsetP; exists A; first by rewrite inE AX -(is_trim_prime_similar LA).
by apply: T_classes.2 => //; apply: similar_trans LA (alike A).
Qed.

Theorem reducing_rank :
  has_rank M (unit_rank n + (1 < n) + [exists A, extra A] + \sum_(L in T) is_trim_prime M L).
Proof. by rewrite -card_as_sum; apply: has_rank_bounds full_upper full_lower. Qed.

End Rank.
