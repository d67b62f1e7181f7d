(** The theorem on format 2: whatever the witness holds, a claim that is accepted is true. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups Elements GivenSemigroups Lists Witness Reading.
From Matcert Require Import Tables Reach Sides Products Cayley Figures CheckSemigroup.
From Matcert Require Import Span Isomorphism TableLaws ReachLaws CayleySound FiguresSound.
From Matcert Require Import Spellings MapArithmetic MatrixArithmetic BipartitionArithmetic.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma each_kind k : exists meaning, is_arithmetic k meaning.
Proof.
case: k => *; eexists; [exact: transformations_arithmetic | exact: permutations_arithmetic
  | exact: partial_permutations_arithmetic | exact: bipartitions_arithmetic
  | exact: boolean_arithmetic | exact: tropical_arithmetic | exact: modular_arithmetic].
Qed.

Lemma word_valuesP k (given : seq spelling) size :
  ensures (word_values k (table_of given) size) (fun values =>
    values != [::] /\ forall a, a \in values -> span (multiply k) (fun b => b \in given) a).
Proof.
pose is_word := span (multiply k) (fun b => b \in given).
have letterP i : ensures (letter (table_of given) i) is_word.
  rewrite /letter; case found: get => [a|] //; apply: ensures_give; apply: span_member.
  exact: (@get_table_of _ given i a found).
have valueP word : ensures (value_of k (table_of given) word) is_word.
  case: word => // first later; apply: ensures_bind (letterP first) _.
  apply: (ensures_for_each (invariant := fun _ => is_word)) => _ a i _ Wa.
  by apply: ensures_bind (letterP i) _ => b Wb; apply: ensures_give; apply: span_times.
apply: ensures_any => words; do 3!apply: ensures_require => _.
set next_value := fun values : seq spelling => _.
pose are_words (values : seq spelling) := forall a, a \in values -> is_word a.
pose some_words (values : seq spelling) := values != [::] /\ are_words values.
have nextP values : are_words values -> ensures (next_value values) some_words.
  move=> before; apply: ensures_any => word; apply: ensures_require => _.
  apply: ensures_bind (valueP word) _ => a Wa.
  by apply: ensures_give; split=> // b /predU1P[->|/before].
apply: ensures_bind (nextP _ _) _ => // first started.
apply: (ensures_bind (P := some_words)); first by apply: ensures_repeatedly => // values [_ /nextP].
move=> values [some all]; apply: ensures_give; split=> [|a]; last by rewrite mem_rev; apply: all.
by rewrite -size_eq0 size_rev size_eq0.
Qed.

Lemma locate_allP S list : ensures (locate_all S list) (fun found =>
  map (locate S) (rev list) = map Some found).
Proof.
apply: (ensures_for_each (invariant := fun past found =>
  map (locate S) past = map Some found)) => //.
by move=> past found a _ /= ->; case: locate => // x; apply: ensures_give.
Qed.

Lemma same_figuresP a b : same_figures a b -> a = b.
Proof.
have same x y :
  same_bounds x y -> x = y by case: x y => ? ? [? ?] /andP[/= /N.eqb_eq -> /N.eqb_eq ->].
case: a b => [[? ?] a] [[? ?] b] /and3P[/= /N.eqb_eq -> /same ->].
by case: a b => [?|] [?|] // /same ->.
Qed.

Section Kind.
Variables (k : kind) (meaning : spelling -> element k).
Hypothesis arithmetic : is_arithmetic k meaning.
Notation spelt_by list := (fun a : element k => exists2 s, s \in list & spells k s a).

Variables given values : seq spelling.
Hypothesis given_elements : all (is_element k) given.
Hypothesis values_are_words : forall a, a \in values -> span (multiply k) (fun b => b \in given) a.

(** A word in the given lists spells a member of the semigroup. *)
Lemma word_is_element a : span (multiply k) (fun b => b \in values) a ->
  is_element k a /\ generated _ (element_product k) (spelt_by given) (meaning a).
Proof.
move/(span_within values_are_words); elim=> [s listed|s t _ [valid_s ?] _ [valid_t ?]].
  have valid := allP given_elements s listed.
  by split=> //; apply: member; exists s => //; apply: spells_meaning.
by have [valid ->] := multiplyP arithmetic valid_s valid_t; split=> //; apply: times.
Qed.

Lemma multiplyA a b c : is_element k a -> is_element k b -> is_element k c ->
  multiply k a (multiply k b c) = multiply k (multiply k a b) c.
Proof.
move=> Ea Eb Ec; have [Eab ab] := multiplyP arithmetic Ea Eb.
have [Ebc bc] := multiplyP arithmetic Eb Ec.
have [[? first] [? second]] := (multiplyP arithmetic Ea Ebc, multiplyP arithmetic Eab Ec).
by apply: (meaning_inj arithmetic); rewrite // first second ab bc (element_productA arithmetic).
Qed.

Variables (S : cayley) (spelt : N -> spelling).
Hypotheses (okS : is_cayley S) (numbering : is_numbering (multiply k) values S spelt).
Let f x := meaning (spelt x).
Let listed x : Prop := x \in elements S.

Lemma spelt_element x : is_element k (spelt x).
Proof. exact: (word_is_element (spelt_spanned numbering x)).1. Qed.

Lemma f_respects x y : f (multiply_numbers S x y) = element_product k (f x) (f y).
Proof. by rewrite /f (spelt_product numbering) (multiplyP arithmetic _ _).2 ?spelt_element. Qed.

Lemma listed_closed x y : listed x -> listed y -> listed (multiply_numbers S x y).
Proof. by rewrite /listed !(elementsP okS); apply: span_times. Qed.

Lemma located_spells s x a : locate S s = Some x -> spells k s a <-> f x = a.
Proof.
case/(locateP numbering) => _ <-; split=> [/(spells_only arithmetic) //|<-].
exact/spells_meaning/spelt_element.
Qed.

Lemma onto_semigroup : all (fun a => locate S a) given ->
  maps_onto f listed listed (generated _ (element_product k) (spelt_by given)).
Proof.
move/allP=> located; split=> // a; split=> [|[x _ <-]].
  elim=> [b [s /located]|b c _ [x Sx <-] _ [y Sy <-]].
    case found: locate => [x|] // _ /(located_spells _ found).
    by exists x => //; case: (locateP numbering found).
  by exists (multiply_numbers S x y); [apply: listed_closed | apply: f_respects].
exact: (word_is_element (spelt_spanned numbering x)).2.
Qed.

Lemma onto_subset (list : seq spelling) found : map (locate S) (rev list) = map Some found ->
  maps_onto f listed (fun x => x \in found) (spelt_by list) /\
  forall s, s \in list -> exists a, spells k s a.
Proof.
move=> same; have from x : x \in found -> exists2 s, s \in list & locate S s = Some x.
  by move/(map_f Some); rewrite -same => /mapP[s]; rewrite mem_rev; exists s.
have to s : s \in list -> exists2 x, x \in found & locate S s = Some x.
  by rewrite -mem_rev => /(map_f (locate S)); rewrite same => /mapP.
split=> [|s /to[x _ located]]; last by exists (f x); apply/(located_spells _ located).
split=> [x /from[s _ /(locateP numbering)[]] //|a].
by split=> [[s /to[x ? /located_spells ->]]|[x /from[s ? /located_spells <-]]];
  [exists x | exists s].
Qed.

End Kind.

Theorem check_semigroup_sound c : ensures (check_semigroup c) (fun _ => semigroup_claim_holds c).
Proof.
have [meaning arithmetic] := each_kind (kind_of c); apply: ensures_require => valid.
apply: ensures_bind (@word_valuesP _ _ _) _ => values [some_value words].
have is_valid a spanned := (@word_is_element _ _ arithmetic _ _ valid words a spanned).1.
apply: ensures_bind (closure some_value _) _ => [a b d /is_valid + /is_valid + /is_valid|].
  exact: (multiplyA arithmetic).
move=> S [okS [spelt numbering]]; apply: ensures_require => generate.
apply: ensures_bind (@locate_allP _ _) _ => subset.
case/(onto_subset arithmetic valid words numbering) => free spelled.
have inside a x located := (@locateP _ _ _ _ numbering a x located).1.
apply: ensures_bind (figures_ofP okS inside free.1) _ => found true_figures.
apply: ensures_require => /same_figuresP same; rewrite -same in true_figures; apply: ensures_give.
split=> [s|].
  rewrite mem_cat => /orP[/(allP valid) /(spells_meaning arithmetic)|/spelled //]; eauto.
apply: maps_figures free true_figures.
- exact: listed_closed.
- by move=> x y _ _; apply: (f_respects arithmetic valid words numbering).
- exact: (onto_semigroup arithmetic valid words okS numbering).
move=> x y Sx Sy /(meaning_inj arithmetic) equal; apply: (spelt_inj numbering) => //.
by apply: equal; apply: (spelt_element arithmetic valid words numbering).
Qed.
