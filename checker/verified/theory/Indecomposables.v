(** The one least generating set of the reflexive monoid: its indecomposable matrices. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Indecomposables.
Variable n : nat.
Implicit Types (A B C : matrix n) (x y : 'I_n * 'I_n).

Lemma reflexiveP A : reflect (forall i, A (i, i)) (is_reflexive A).
Proof. exact: forallP. Qed.

Lemma is_reflexive_transpose A : is_reflexive (transpose A) = is_reflexive A.
Proof. by apply: eq_forallb => i; rewrite transposeE. Qed.

(** A product of reflexive matrices contains each factor. *)
Lemma left_factor_inside B C x : is_reflexive C -> B x -> (B ** C) x.
Proof. by case: x => i j /reflexiveP/(_ j) c b; apply: product_entry b c. Qed.

Lemma right_factor_inside B C x : is_reflexive B -> C x -> (B ** C) x.
Proof. by case: x => i j /reflexiveP/(_ i); apply: product_entry. Qed.

Lemma reflexive_product B C : is_reflexive B -> is_reflexive C -> is_reflexive (B ** C).
Proof. by move=> /reflexiveP b c; apply/reflexiveP => i; apply: left_factor_inside. Qed.

Lemma reflexive_unit A : is_reflexive A -> is_unit A -> A = unit_of 1.
Proof.
move=> /reflexiveP diagonal unit; apply: matrixP => i j; rewrite unit_ofE perm1.
by apply/idP/eqP => [|<- //]; apply: unit_row.
Qed.

(** A is reflexive, and no product of two other reflexive matrices. *)
Definition is_indecomposable A :=
  is_reflexive A &&
  [forall B, forall C, [&& is_reflexive B, is_reflexive C & A == B ** C] ==> (B == A) || (C == A)].

Lemma indecomposableP A :
  reflect (is_reflexive A /\
           forall B C, is_reflexive B -> is_reflexive C -> A = B ** C -> B = A \/ C = A)
          (is_indecomposable A).
Proof.
apply: (iffP andP) => -[a factors]; split=> //.
  move=> B C b c ABC; apply/pred2P/(implyP ('forall_forallP factors B C)).
  by rewrite b c ABC eqxx.
by apply/'forall_'forall_implyP => B C /and3P[b c /eqP ABC]; apply/pred2P/factors.
Qed.

(** The factors of a decomposable matrix have fewer ones. *)
Lemma indecomposables_generate : generates [set A | is_indecomposable A] (monoid Reflexive n).
Proof.
move=> A; split=> [made|/reflexiveP].
  apply/reflexiveP; elim: made => [B|B C _ b _]; last exact: reflexive_product.
  by rewrite inE => /andP[].
have [m] := ubnP #|[set x | A x]|; elim: m A => // m IH A few a.
have smaller B : is_reflexive B -> (forall x, B x -> A x) -> B != A ->
    generated [set A | is_indecomposable A] B.
  move=> b inside BA; apply: IH b; apply: leq_trans (few : _ <= m); apply: proper_card.
  rewrite properEneq; apply/andP; split; last by apply/subsetP => x /[!inE]/inside.
  by apply: contra_neq BA => /setP same; apply/ffunP => x; move: (same x); rewrite !inE.
have [yes|] := boolP (is_indecomposable A); first by apply: member; rewrite inE.
rewrite {1}/is_indecomposable a => /forallPn[B /forallPn[C]].
rewrite negb_imply negb_or => /and3P[/and3P[b c /eqP ABC] BA CA].
rewrite ABC; apply: times; apply: smaller; rewrite // ABC => x.
  exact: left_factor_inside.
exact: right_factor_inside.
Qed.

(** Lemma [indecomposables]: they generate, and lie in every generating set. *)
Lemma indecomposables : has_rank (monoid Reflexive n) #|[set A | is_indecomposable A]|.
Proof.
split=> [|X spans].
  by exists [set A | is_indecomposable A]; split; first exact: indecomposables_generate.
apply/subset_leq_card/subsetP => A /[!inE] yes.
have /andP[/reflexiveP/spans made _] := yes.
elim: made yes => {A} // B C /spans/reflexiveP b IHB /spans/reflexiveP c IHC yes.
have /indecomposableP[_ /(_ B C b c erefl)[] same] := yes; rewrite -same in yes *.
  exact: IHB.
exact: IHC.
Qed.

(** * Which matrices they are *)

(** The identity with a one at x: it is E^{i,j} if x is off the diagonal. *)
Definition identity_with x : matrix n := [ffun y => (y.1 == y.2) || (y == x)].

Lemma identity_withP x i j : reflect (i = j \/ (i, j) = x) (identity_with x (i, j)).
Proof. by rewrite ffunE; apply: (iffP orP) => /= -[] /eqP; auto. Qed.

Lemma identity_with_reflexive x : is_reflexive (identity_with x).
Proof. by apply/reflexiveP => i; apply/identity_withP; left. Qed.

Lemma identity_with_self x : identity_with x x.
Proof. by rewrite ffunE eqxx orbT. Qed.

Lemma identity_with_diagonal i : identity_with (i, i) = unit_of 1.
Proof.
by apply: matrixP => k l; rewrite unit_ofE perm1; apply/identity_withP/eqP => [[|[-> ->]]|]; auto.
Qed.

Lemma identity_with_idempotent x : identity_with x = identity_with x ** identity_with x.
Proof.
apply: matrixP => i j; apply/idP/idP; first exact/left_factor_inside/identity_with_reflexive.
case/productP => k /identity_withP[<- //|<-] /identity_withP[<-|[_ ->]];
  exact: identity_with_self.
Qed.

Lemma identity_with_indecomposable x : is_indecomposable (identity_with x).
Proof.
apply/indecomposableP; split=> [|B C b c EBC]; first exact: identity_with_reflexive.
have whole A : is_reflexive A -> (forall y, A y -> identity_with x y) -> A x -> A = identity_with x.
  move=> /reflexiveP a inside one; apply: matrixP => i j.
  by apply/idP/idP => [/inside|/identity_withP[]->].
have inB y : B y -> identity_with x y by rewrite EBC; apply: left_factor_inside.
have inC y : C y -> identity_with x y by rewrite EBC; apply: right_factor_inside.
suff [] : B x \/ C x; [by left; apply: whole | by right; apply: whole |].
have := identity_with_self x; rewrite EBC [x]surjective_pairing => /productP[k Bk Ck].
by case/inB/identity_withP: (Bk) => [->|<-]; auto.
Qed.

Lemma indecomposable_transpose A : is_indecomposable A -> is_indecomposable (transpose A).
Proof.
case/indecomposableP => a factors; apply/indecomposableP; rewrite is_reflexive_transpose.
split=> // B C b c /(canRL (@transposeK n)); rewrite transpose_product.
by case/factors; rewrite ?is_reflexive_transpose // => <-; rewrite transposeK; auto.
Qed.

(** If row i is inside row k, then E^{k,i} is a factor, and the other lacks the one at (k, i). *)
Lemma indecomposable_antichain A :
  is_indecomposable A -> (forall x, A <> identity_with x) -> is_antichain A.
Proof.
case/indecomposableP => /reflexiveP a factors large.
apply/antichainP; split=> [i|i k inside]; first by exists i.
have [// | ik] := eqVneq i k; pose C : matrix n := [ffun y => A y && (y != (k, i))].
have c r : C (r, r) by rewrite ffunE a; apply: contra_neq ik => -[<- <-].
have [|||/esym/large //|/ffunP/(_ (k, i))] := factors (identity_with (k, i)) C.
- exact: identity_with_reflexive.
- exact/reflexiveP.
- apply: matrixP => r j; apply/idP/idP => [one|/productP[t]]; last first.
    by case/identity_withP => [->|[-> ->]] /[!ffunE]/andP[one _] //; apply: inside.
  have [->|other] := eqVneq (r, j) (k, i).
    exact: product_entry (identity_with_self _) (c i).
  by apply: right_factor_inside (identity_with_reflexive _) _; rewrite ffunE one.
by rewrite ffunE eqxx inside.
Qed.

(** A trim indecomposable reflexive non-unit. *)
Definition is_reflexive_prime A := is_trim A && is_prime_in is_reflexive A.

Lemma reflexive_prime_indecomposable A : is_reflexive_prime A -> is_indecomposable A.
Proof.
case/andP => _ /prime_inP[a _ prime]; apply/indecomposableP; split=> // B C b c ABC.
case/orP: (prime B C b c ABC) => [/(reflexive_unit b)|/(reflexive_unit c)] one.
  by right; rewrite ABC one product1l.
by left; rewrite ABC one product1r.
Qed.

Lemma identity_with_not_prime x : ~~ is_reflexive_prime (identity_with x).
Proof.
apply/andP => -[_ /prime_inP[e /negP nonunit prime]]; apply: nonunit.
by rewrite -[is_unit _]orbb; apply: prime (identity_with_idempotent x).
Qed.

(** The indecomposable matrices are the identity, the E^{i,j}, and the reflexive primes. *)
Lemma indecomposablesE : 0 < n ->
  [set A | is_indecomposable A] =
  [set identity_with x | x in setT] :|: [set A | is_reflexive_prime A].
Proof.
move=> positive; apply/setP => A; rewrite !inE; apply/idP/idP => [yes|]; last first.
  by case/orP => [/imsetP[x _ ->]|/reflexive_prime_indecomposable //];
    apply: identity_with_indecomposable.
case: imsetP => //= none; have large x : A <> identity_with x.
  by move=> AE; apply: none; exists x.
have rows := indecomposable_antichain yes large.
have columns : is_antichain (transpose A).
  apply: indecomposable_antichain (indecomposable_transpose yes) _ => -[i j] /ffunP AE.
  apply: (large (j, i)); apply: matrixP => k l; rewrite -transposeE AE !ffunE /=.
  by rewrite !xpair_eqE eq_sym andbC.
have /indecomposableP[a factors] := yes.
rewrite /is_reflexive_prime /is_trim rows columns; apply/prime_inP; split=> // [|B C b c ABC].
  apply/negP => /(reflexive_unit a).
  by rewrite -(identity_with_diagonal (Ordinal positive)) => /large.
apply/orP; have [BA|CA] := factors B C b c ABC; [right | left].
  rewrite -is_unit_transpose; apply: (@same_rows_unit _ _ _ (transpose B) 1%g columns).
    by move=> i j; rewrite perm1 BA.
  by rewrite -transpose_product -ABC.
by apply: (same_rows_unit (p := 1%g) rows _ ABC) => i j; rewrite perm1 CA.
Qed.

Lemma card_identity_with : 0 < n -> #|[set identity_with x | x in setT]| = 1 + n * (n - 1).
Proof.
move=> positive; pose off := ~: [set (i, i) | i : 'I_n].
have offE i j : ((i, j) \in off) = (i != j).
  by rewrite inE; congr negb; apply/imsetP/eqP => [[k _ [-> ->]]|->] //; exists j.
have -> : [set identity_with x | x in setT] = unit_of 1 |: [set identity_with x | x in off].
  apply/setP => A; apply/imsetP/setU1P => [[[i j] _ ->]|[->|/imsetP[x _ ->]]]; last by exists x.
    have [->|ij] := eqVneq i j; first by left; apply: identity_with_diagonal.
    by right; apply: imset_f; rewrite offE.
  by exists (Ordinal positive, Ordinal positive); rewrite ?identity_with_diagonal.
rewrite cardsU1 card_in_imset => [|[i j] y /[!offE]/eqP ij _ same]; last first.
  by have := identity_with_self (i, j); rewrite same => /identity_withP[].
case: imsetP => [[[i j] /[!offE] ij same]|_].
  by have := identity_with_self (i, j); rewrite -same unit_ofE perm1 (negPf ij).
rewrite cardsCs setCK card_imset => [|i j [] //].
by rewrite card_prod card_ord mulnBr muln1.
Qed.

(** So the rank is 1 + n (n - 1) more than the number of reflexive primes. *)
Lemma reflexive_rank_by_primes : 0 < n ->
  has_rank (monoid Reflexive n) (1 + n * (n - 1) + #|[set A | is_reflexive_prime A]|).
Proof.
move=> positive; rewrite -card_identity_with // -cardsUI -indecomposablesE //.
rewrite [#|_ :&: _|]eq_card0 ?addn0 => [|A]; first exact: indecomposables.
by rewrite !inE; apply/andP => -[/imsetP[x _ ->]]; apply/negP/identity_with_not_prime.
Qed.

End Indecomposables.
Arguments is_reflexive_prime {n} A.
