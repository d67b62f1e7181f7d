(** The statement is not vacuous: scalars form commutative semirings, and matrices form monoids. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Tropical.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Laws.
Variables (e : extremum) (t : option nat).
Local Notation "x (+) y" := (oplus e x y).
Local Notation "x (.) y" := (otimes t x y) (at level 40, left associativity).
Implicit Types x y z : scalar.

(** * The semirings *)

Lemma oplusC : commutative (oplus e).
Proof. by move=> [a|] [b|] //=; rewrite minnC maxnC. Qed.

Lemma oplusA : associative (oplus e).
Proof. by move=> [a|] [b|] [c|] //=; case: e; rewrite (minnA, maxnA). Qed.

Lemma oplus0l : left_id None (oplus e).
Proof. by []. Qed.

Lemma oplus0r : right_id None (oplus e).
Proof. by case. Qed.

Lemma oplus_chooses x y : x (+) y = x \/ x (+) y = y.
Proof. by case: x y => [a|] [b|] /=; auto; case: e; case: leqP; auto. Qed.

Lemma otimesC : commutative (otimes t).
Proof. by move=> [a|] [b|] //=; rewrite addnC. Qed.

Lemma otimesA : associative (otimes t).
Proof.
move=> [a|] [b|] [c|] //=; case: t => [m|]; last by rewrite addnA.
by rewrite addn_minr addn_minl !minnA (minn_idPl (leq_addl a m)) (minn_idPl (leq_addr c m)) addnA.
Qed.

Lemma otimes0l : left_zero None (otimes t).
Proof. by []. Qed.

Lemma otimes0r : right_zero None (otimes t).
Proof. by case. Qed.

Lemma otimes1l x : in_semiring t x -> Some 0 (.) x = x.
Proof. by case: t x => [m|] [a|] //= /minn_idPr->. Qed.

Lemma otimes1r x : in_semiring t x -> x (.) Some 0 = x.
Proof. by rewrite otimesC; apply: otimes1l. Qed.

Lemma otimes_oplusr : right_distributive (otimes t) (oplus e).
Proof.
move=> [a|] [b|] [c|] //=; case: e; rewrite (addn_minr, addn_maxr); case: t => // m.
  by rewrite minnACA minnn.
by rewrite minn_maxr.
Qed.

Lemma otimes_oplusl : left_distributive (otimes t) (oplus e).
Proof. by move=> x y z; rewrite -!(otimesC z) otimes_oplusr. Qed.

Lemma in_semiring_zero : in_semiring t None.
Proof. by case: t. Qed.

Lemma in_semiring_one : in_semiring t (Some 0).
Proof. by case: t. Qed.

Lemma in_semiring_oplus x y : in_semiring t x -> in_semiring t y -> in_semiring t (x (+) y).
Proof. by case: (oplus_chooses x y) => ->. Qed.

Lemma in_semiring_otimes x y : in_semiring t (x (.) y).
Proof. by case: t x y => [m|] [a|] [b|] //=; apply: geq_minl. Qed.

(** * Finite sums

    MathComp's laws need an instance, which its versions declare in different ways. *)

Local Notation "\sum_ ( i <- s ) F" := (\big[oplus e/None]_(i <- s) F).

Lemma sum_oplus I (s : seq I) F G :
  \sum_(i <- s) (F i (+) G i) = \sum_(i <- s) F i (+) \sum_(i <- s) G i.
Proof.
elim: s => [|i s IH]; rewrite ?big_nil // !big_cons IH -!oplusA; congr oplus.
by rewrite !oplusA (oplusC (G i)).
Qed.

Lemma sum_zeros (I : eqType) (s : seq I) F :
  {in s, forall i, F i = None} -> \sum_(i <- s) F i = None.
Proof. by move=> zeros; rewrite big_seq; elim/big_rec: _ => // i x /zeros->. Qed.

Lemma sum_single (I : eqType) (s : seq I) F k :
  uniq s -> k \in s -> (forall i, i != k -> F i = None) -> \sum_(i <- s) F i = F k.
Proof.
move=> + + zeros; elim: s => //= i s IH /andP[new distinct]; rewrite big_cons inE.
case: (eqVneq i k) => [ik _|/zeros-> /(IH distinct) //].
by rewrite sum_zeros ?oplus0r ?ik // => j old; apply/zeros/(contraNneq _ new); rewrite ik => <-.
Qed.

Lemma sum_exchange (I J : eqType) (r : seq I) (s : seq J) F :
  \sum_(i <- r) \sum_(j <- s) F i j = \sum_(j <- s) \sum_(i <- r) F i j.
Proof.
elim: r => [|i r IH]; first by rewrite big_nil sum_zeros // => j _; rewrite big_nil.
by rewrite big_cons IH -sum_oplus; apply: eq_bigr => j _; rewrite big_cons.
Qed.

(** * The monoids *)

Variable n : nat.
Implicit Types A B C : tropical_matrix n.

Theorem tropical_associative : associative (@tropical_product e t n).
Proof.
move=> A B C; apply/ffunP => -[i j]; rewrite !ffunE.
under eq_bigr => k _ do rewrite ffunE (big_morph _ (otimes_oplusr _) (otimes0r _)).
rewrite sum_exchange; apply: eq_bigr => l _; rewrite ffunE.
rewrite (@big_morph _ _ (otimes t ^~ (C (l, j))) None (oplus e) None) //.
  by apply: eq_bigr => k _; apply: otimesA.
by move=> x y; apply: otimes_oplusl.
Qed.

Theorem tropical_closed A B : tropical_monoid t n (tropical_product e t A B).
Proof.
move=> i j; rewrite ffunE; elim/big_rec: _ => [|k x _]; first exact: in_semiring_zero.
exact/in_semiring_oplus/in_semiring_otimes.
Qed.

Definition tropical_identity : tropical_matrix n :=
  [ffun ij => if ij.1 == ij.2 then Some 0 else None].

Theorem tropical_identity_in : tropical_monoid t n tropical_identity.
Proof. by move=> i j; rewrite ffunE; case: ifP; rewrite (in_semiring_one, in_semiring_zero). Qed.

Theorem tropical_identity_neutral A : tropical_monoid t n A ->
  tropical_product e t tropical_identity A = A /\ tropical_product e t A tropical_identity = A.
Proof.
have single F (k : 'I_n) := @sum_single _ _ F k (index_enum_uniq _) (mem_index_enum k).
move=> member; split; apply/ffunP => -[i j]; rewrite ffunE.
  rewrite (single _ i) => [|k]; rewrite ffunE /= ?eqxx; first exact: otimes1l.
  by rewrite eq_sym => /negbTE->.
rewrite (single _ j) => [|k]; rewrite ffunE /= ?eqxx; first exact: otimes1r.
by move/negbTE->; apply: otimes0r.
Qed.

End Laws.
