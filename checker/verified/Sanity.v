(** The statement is not vacuous.  Nothing here uses the checker. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity Generation Ranks.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** A monoid has at most one rank. *)
Theorem ranks_are_unique n (M : matrix n -> Prop) r s : has_rank M r -> has_rank M s -> r = s.
Proof. exact: rank_unique. Qed.

(** * The four sets are monoids *)

Definition identity n : matrix n := [ffun ij => ij.1 == ij.2].

Theorem product_associative n (A B C : matrix n) :
  product A (product B C) = product (product A B) C.
Proof. exact: productA. Qed.

Theorem identity_neutral n (A : matrix n) :
  product (identity n) A = A /\ product A (identity n) = A.
Proof.
have -> : identity n = unit_of 1 by apply: matrixP => i j; rewrite !ffunE perm1.
by rewrite product1l product1r.
Qed.

Theorem monoid_identity f n : monoid f n (identity n).
Proof.
have diagonal i : identity n (i, i) by rewrite ffunE /=.
by case: f => //= [i|]; [exists i | exists id; split].
Qed.

Theorem monoid_closed f n A B : monoid f n A -> monoid f n B -> monoid f n (product A B).
Proof.
case: f => //= [a b i|[p [p_inj a]] [q [q_inj b]]|a b i]; last exact: product_entry (a i) (b i).
  by have [k ik] := a i; have [j kj] := b k; exists j; apply: product_entry ik kj.
by exists (q \o p); split=> [|i]; [apply: inj_comp | apply: product_entry (a i) (b _)].
Qed.

(** * Small ranks *)

(** From the definitions alone: a product of 1 x 1 matrices is one of its factors. *)
Theorem full_1 : has_rank (monoid Full 1) 2.
Proof.
have factor (A B : matrix 1) : A ** B = A \/ A ** B = B.
  have entry : (A ** B) (ord0, ord0) = A (ord0, ord0) && B (ord0, ord0).
    by apply/productP/andP => [[k]|[]]; [rewrite (ord1 k) | exists ord0].
  case a: (A (ord0, ord0)); [right | left];
    by apply: matrixP => i j; rewrite (ord1 i) (ord1 j) entry a.
have two : #|[set: matrix 1]| = 2 by rewrite cardsT card_ffun card_prod card_ord card_bool.
split; first by exists setT; split=> // A; split=> // _; apply: member; rewrite inE.
move=> X genX; rewrite -two; apply/subset_leq_card/subsetP => A _.
by have [_ /(_ I)] := genX A; elim=> // B C _ BX _ CX; case: (factor B C) => ->.
Qed.

(** Two rows of an antichain that share a column need three columns. *)
Lemma no_small_primes n (A : matrix n) : n <= 2 -> is_prime A = false.
Proof.
apply: contraTF => /[dup]/prime_antichain/antichainP[nonzero apart] /primeP[+ _].
apply: contraNN => small; apply: disjoint_rows_unit => // i k j ij kj.
case: (eqVneq i k) => // ik; move: small; rewrite leqNgt -[n in 2 < n]card_ord => /card_gt2P[].
have own r s : r != s -> exists2 l, A (r, l) & ~~ A (s, l).
  by move=> rs; apply/forall_inPn; apply: contra rs => /forall_inP/apart->.
have [l il kl] := own _ _ ik; rewrite eq_sym in ik; have [m km im] := own _ _ ik.
exists j, l, m; do 2!split=> //.
- by apply: contraNneq kl => <-.
- by apply: contraNneq kl => ->.
by apply: contraNneq im => ->.
Qed.

(** From the lemmas: T, E and F generate the 16 matrices of size 2, and no two matrices do. *)
Theorem full_2 : has_rank (monoid Full 2) 3.
Proof.
have [T /(@full_rank 2 T isT)] := one_of_each_exists 2.
by rewrite big1 // => L _; rewrite no_small_primes.
Qed.
