(** The form of every generating set of least size, for the full, total and Hall monoids at once. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity Generation.
From Matcert Require Import UnitGroup Monoids Elementary RankBounds Ranks.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Forms.
Variable n : nat.
Implicit Types (A B : matrix n) (X : {set matrix n}) (K : pred (matrix n)).

Definition is_minimal (M : matrix n -> Prop) X := generates X M /\ has_rank M #|X|.

Definition units_in X := [set A in X | is_unit A].

(** X is a least generating set of the units, and one matrix from each similarity class in K. *)
Record has_form K X : Prop := Form {
  form_units : forall p, generated (units_in X) (unit_of p);
  form_few_units : #|units_in X| = unit_rank n;
  form_kinds : {in X, forall A, is_unit A || K A};
  form_each : forall A, K A -> exists2 B, B \in X & similar A B;
  form_once : {in X &, forall A B, K A -> similar A B -> A = B}
}.

Lemma units_in_generate X p : generated X (unit_of p) -> generated (units_in X) (unit_of p).
Proof.
move=> made; elim: made (is_unit_of p) => [A AX unit|A B _ genA _ genB].
  by apply: member; rewrite inE AX.
by rewrite is_unit_product => /andP[/genA + /genB]; apply: times.
Qed.

End Forms.

Section Minimal.
Variables (n : nat) (M extra K : pred (matrix n)).
Implicit Types (A B Z : matrix n) (X Y S : {set matrix n}).
Hypotheses (n_gt0 : 0 < n) (M_reducing : reducing M extra).
Hypothesis kinds : forall A, K A = [|| is_elementary A, extra A | is_trim_prime M A].

(** If only one generator has a zero line, it is in the extra class. *)
Hypothesis extra_alone : forall X Z A, generates X M -> extra A ->
  [set B in X | ~~ no_zero_line B] = [set Z] -> extra Z.

Let M_submonoid := reducing_submonoid M_reducing.
Let M_invariant := submonoid_invariant M_submonoid.

Lemma kind_member A : K A -> M A.
Proof.
rewrite kinds => /or3P[/(reducing_elementary M_reducing) //||/and3P[] //].
by case/(reducing_extra M_reducing)/andP.
Qed.

Lemma kind_nonunit A : K A -> ~~ is_unit A.
Proof.
rewrite kinds => /or3P[/elementary_nonunit //||/and4P[] //].
case/(reducing_extra M_reducing)/andP => _; apply: contra => /unitP[p ->].
exact: (no_zero_line_submonoid n).2.
Qed.

Definition meets X A := exists2 B, B \in X & similar A B.

Lemma meeting_generates X :
  {in X, forall A, M A} -> (forall p, generated X (unit_of p)) -> (forall A, K A -> meets X A) ->
  generates X M.
Proof.
move=> inside units each A; split; first exact: generated_in M_submonoid.1 inside A.
apply: (generated_by_kinds M_reducing) => B; rewrite -kinds => /orP[/unitP[p ->] //|/each[C CX BC]].
exact: generated_similar units (similar_sym BC) (member CX).
Qed.

(** Any generating set meets the classes that have no zero line. *)
Lemma generators_meet X A : generates X M -> K A -> ~~ extra A -> meets X A.
Proof.
move=> genX /[dup]/kind_member/genX made + /negPf plain; rewrite kinds plain /=.
case/orP => [elementary|/andP[_]]; last exact: prime_generator (fun B => (genX B).1) made.
have /likeP[a [b [ab _]]] := elementary.
have /(reducing_elementary M_reducing)/genX : is_elementary (matrix_E a b) by apply: like_self.
by case/(elementary_generator ab) => B BX /(elementary_one_class elementary); exists B.
Qed.

Section OneSet.
Variable X : {set matrix n}.
Hypothesis X_minimal : is_minimal M X.

Let genX := X_minimal.1.
Let inside A (AX : A \in X) : M A := (genX A).1 (member AX).
Let units p := units_in_generate ((genX _).2 (M_submonoid.2 p)).

(** Members of a minimal set cannot be replaced by fewer. *)
Lemma replace_members (P : pred (matrix n)) S :
  {in S, forall A, M A} -> (forall p, generated ([set A in X | ~~ P A] :|: S) (unit_of p)) ->
  (forall A, K A -> meets ([set A in X | ~~ P A] :|: S) A) -> #|[set A in X | P A]| <= #|S|.
Proof.
move=> SM gen each; have: generates ([set A in X | ~~ P A] :|: S) M.
  by apply: meeting_generates => // A /setUP[/setIdP[/inside]|/SM].
move/X_minimal.2.2/leq_trans/(_ (leq_card_setU _ _)); rewrite -(cardsID [set A | P A] X) -setIdE.
rewrite (@eq_card _ (X :\: _) [set A in X | ~~ P A]) => [|A]; last by rewrite !inE andbC.
by rewrite addnC leq_add2l.
Qed.

Lemma units_kept (P : pred (matrix n)) S p :
  (forall A, is_unit A -> ~~ P A) -> generated ([set A in X | ~~ P A] :|: S) (unit_of p).
Proof.
move=> kept; apply: generated_subset (units p); apply/subsetP => A /setIdP[AX /kept].
by rewrite !inE AX => ->.
Qed.

Lemma minimal_meets A : K A -> meets X A.
Proof.
move=> kind; have [special|] := boolP (extra A); last exact: generators_meet genX kind.
have /andP[MA zero_line] := reducing_extra M_reducing special.
have /cards1P[Z alone] : #|[set B in X | ~~ no_zero_line B]| == 1.
  rewrite eqn_leq; apply/andP; split; last first.
    have [B BX zero] := generator_outside (no_zero_line_submonoid n).1 ((genX A).2 MA) zero_line.
    by apply/card_gt0P; exists B; rewrite inE BX.
  rewrite -(cards1 A); apply: replace_members => [_ /set1P-> //|p|B kindB].
    by apply: units_kept => _ /unitP[q ->]; rewrite (no_zero_line_submonoid n).2.
  have [specialB|plain] := boolP (extra B).
    by exists A; [rewrite !inE eqxx orbT | apply: (reducing_class M_reducing)].
  have [C CX BC] := generators_meet genX kindB plain; exists C => //.
  rewrite !inE CX -(submonoid_invariant (no_zero_line_submonoid n) BC) negbK; apply/orP; left.
  move: kindB; rewrite kinds (negPf plain).
  by case/orP => [/elementary_hall/hall_no_zero_line|/andP[/trim_no_zero_line]].
exists Z; first by have := set11 Z; rewrite -alone => /setIdP[].
exact: (reducing_class M_reducing) special (extra_alone genX special alone).
Qed.

(** No non-unit of a minimal set can be left out. *)
Lemma minimal_no_spare Z : Z \in X -> ~~ is_unit Z ->
  ~ (forall A, K A -> similar A Z -> exists B, [/\ B \in X, B != Z & similar A B]).
Proof.
move=> ZX nonunit spare; suff: #|[set A in X | A == Z]| <= #|(set0 : {set matrix n})|.
  by rewrite cards0 leqNgt => /card_gt0P[]; exists Z; rewrite inE ZX /=.
apply: replace_members => [A|p|A kind]; first by rewrite inE.
  by apply: units_kept => A; apply: contraTneq => ->.
have [B BX AB] := minimal_meets kind; have [BZ|BZ] := eqVneq B Z; last first.
  by exists B; rewrite // !inE BX BZ.
by have [|C [CX CZ AC]] := spare A kind; [rewrite -BZ | exists C; rewrite // !inE CX CZ].
Qed.

Hypothesis K_invariant : class_invariant K.

Lemma minimal_form : has_form K X.
Proof.
split=> [||A AX||A B AX BX kind AB]; [exact: units | | | exact: minimal_meets |].
- apply/anti_leq; rewrite units_lower ?andbT => [|p]; last exact/genX/M_submonoid.2.
  have [U [few only all]] := units_upper n_gt0; apply: leq_trans few.
  apply: replace_members => [_ /only/unitP[p ->]|p|A kind]; first exact: M_submonoid.2.
    exact: generated_subset (subsetUr _ _) (all p).
  have [B BX AB] := minimal_meets kind; exists B => //.
  by rewrite !inE BX -(is_unit_similar AB) kind_nonunit.
- apply/negPn/norP => -[nonunit /negPf other]; apply: (minimal_no_spare AX nonunit) => B kind BA.
  by rewrite -(K_invariant BA) kind in other.
apply/esym/eqP/negPn/negP => BA; apply: (minimal_no_spare AX (kind_nonunit kind)) => C _ CA.
by exists B; split=> //; apply: similar_trans AB.
Qed.

End OneSet.

Hypothesis K_invariant : class_invariant K.

(** Two sets of that form are matched, class by class. *)
Lemma form_size X Y : has_form K X -> has_form K Y -> #|X| <= #|Y|.
Proof.
move=> formX formY; rewrite -(cardsID [set A | is_unit A] X) -(cardsID [set A | is_unit A] Y).
rewrite -!setIdE (form_few_units formX) (form_few_units formY) leq_add2l.
pose partner B := odflt B [pick A in X | similar B A].
apply: leq_trans (leq_imset_card partner _); apply/subset_leq_card/subsetP => A.
rewrite !inE => /andP[/negPf nonunit AX]; have := form_kinds formX AX; rewrite nonunit /= => kind.
have [B BY AB] := form_each formY kind; apply/imsetP; exists B.
  by rewrite !inE -(is_unit_similar AB) nonunit.
rewrite /partner; case: pickP => [C /andP[CX BC]|/(_ A)]; last by rewrite AX similar_sym.
exact: (form_once formX) (similar_trans AB BC).
Qed.

Theorem minimal_sets X : is_minimal M X <-> has_form K X.
Proof.
split=> [/minimal_form|form]; first exact.
have genX : generates X M.
  apply: meeting_generates (form_each form) => [A|p].
    by case/(form_kinds form)/orP => [/unitP[p ->]|/kind_member //]; apply: M_submonoid.2.
  by apply: generated_subset (form_units form p); apply/subsetP => A /setIdP[].
have [T /(reducing_rank M_reducing n_gt0) rank] := one_of_each_exists n.
have [[Y [genY size]] lower] := rank.
have /minimal_form/(_ K_invariant) formY : is_minimal M Y by split; rewrite ?size.
split=> //; split=> [|Z /lower]; first by exists X.
by rewrite -size; apply/leq_trans/form_size.
Qed.

End Minimal.
