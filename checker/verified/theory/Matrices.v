(** The terms in which the lemmas are stated: units, similarity, trim matrices and primes. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Infix "**" := product (at level 40, left associativity).

Section Matrices.
Variable n : nat.
Implicit Types (A B C : matrix n) (p q : {perm 'I_n}).

Lemma productP A B i j : reflect (exists2 k, A (i, k) & B (k, j)) ((A ** B) (i, j)).
Proof.
rewrite ffunE; apply: (iffP existsP) => [[k /andP[]]|[k a b]]; exists k => //.
by rewrite a.
Qed.

(** * Units *)

Definition unit_of p : matrix n := [ffun x => p x.1 == x.2].
Definition is_unit A := [exists p, A == unit_of p].

Lemma unit_ofE p i j : unit_of p (i, j) = (p i == j).
Proof. by rewrite ffunE. Qed.

Lemma unitP A : reflect (exists p, A = unit_of p) (is_unit A).
Proof. exact: 'exists_eqP. Qed.

(** * Similarity *)

Definition permute p q A : matrix n := [ffun x => A (p x.1, q x.2)].
Definition similar A B := [exists p, exists q, B == permute p q A].

Lemma permuteE p q A i j : permute p q A (i, j) = A (p i, q j).
Proof. by rewrite ffunE. Qed.

Lemma permute1 A : permute 1 1 A = A.
Proof. by apply/ffunP => -[i j]; rewrite permuteE !perm1. Qed.

Lemma permuteM p q p' q' A : permute p q (permute p' q' A) = permute (p * p') (q * q') A.
Proof. by apply/ffunP => -[i j]; rewrite !permuteE !permM. Qed.

Lemma similarP A B : reflect (exists p q, B = permute p q A) (similar A B).
Proof. exact: 'exists_'exists_eqP. Qed.

Lemma similar_permute p q A : similar A (permute p q A).
Proof. by apply/similarP; exists p, q. Qed.

Lemma similar_refl A : similar A A.
Proof. by rewrite -{2}[A]permute1 similar_permute. Qed.

Lemma similar_sym A B : similar A B -> similar B A.
Proof.
case/similarP => p [q ->]; apply/similarP; exists p^-1%g, q^-1%g.
by rewrite permuteM !mulVg permute1.
Qed.

Lemma similar_trans B A C : similar A B -> similar B C -> similar A C.
Proof. by move=> /similarP[p [q ->]] /similarP[p' [q' ->]]; rewrite permuteM similar_permute. Qed.

(** A set with exactly one member in each similarity class. *)
Definition one_of_each (T : {set matrix n}) :=
  (forall A, exists2 L, L \in T & similar A L) /\ {in T &, forall L L', similar L L' -> L = L'}.

(** * Trim matrices *)

Definition transpose A : matrix n := [ffun x => A (x.2, x.1)].

Lemma transposeE A i j : transpose A (i, j) = A (j, i).
Proof. by rewrite ffunE. Qed.

(** No row is zero, and none lies inside another. *)
Definition is_antichain A :=
  [forall i, exists j, A (i, j)] &&
  [forall i, forall k, [forall j, A (i, j) ==> A (k, j)] ==> (i == k)].

Definition is_trim A := is_antichain A && is_antichain (transpose A).

Lemma antichainP A :
  reflect ((forall i, exists j, A (i, j)) /\
           (forall i k, (forall j, A (i, j) -> A (k, j)) -> i = k)) (is_antichain A).
Proof.
apply: (iffP andP) => [[/'forall_existsP nonzero /'forall_forallP apart]|[nonzero apart]].
  by split=> // i k inside; apply/eqP/(implyP (apart i k))/forall_inP.
split; first exact/'forall_existsP.
by apply/'forall_'forall_implyP => i k /forall_inP/apart->.
Qed.

(** * Primes *)

(** A is a non-unit of M, and no product of two non-units of M. *)
Definition is_prime_in (M : pred (matrix n)) A :=
  [&& M A, ~~ is_unit A &
      [forall B, forall C, [&& M B, M C & A == B ** C] ==> is_unit B || is_unit C]].

Lemma prime_inP (M : pred (matrix n)) A :
  reflect [/\ M A, ~~ is_unit A &
              forall B C, M B -> M C -> A = B ** C -> is_unit B || is_unit C]
          (is_prime_in M A).
Proof.
apply: (iffP and3P) => -[MA nonunit prime]; split=> //.
  move=> B C MB MC AE; apply: (implyP ('forall_forallP prime B C)).
  by rewrite MB MC AE eqxx.
by apply/'forall_'forall_implyP => B C /and3P[MB MC /eqP]; apply: prime.
Qed.

Definition is_prime := is_prime_in predT.

Definition is_matching A p := [forall i, A (i, p i)].
Definition is_hall A := [exists p, is_matching A p].
Definition is_reflexive A := [forall i, A (i, i)].

(** What the walk of the Hall monoid counts. *)
Definition is_hall_prime A := is_trim A && is_prime_in is_hall A.

(** * What the walk of the reflexive monoid counts *)

(** The matchings that leave A indecomposable, once they are moved onto the diagonal. *)
Definition indecomposable_matchings A :=
  [set p | is_trim A && is_prime_in is_reflexive (permute 1 p A)].

(** The row orders that some column permutation turns back into A. *)
Definition automorphisms A := [set p | [exists q, permute p q A == A]].

(** The number of trim indecomposable reflexive non-units that are similar to A. *)
Definition reflexive_worth A := #|indecomposable_matchings A| * (n`! %/ #|automorphisms A|).

End Matrices.
Arguments is_prime {n} A.
Arguments is_hall {n} A.
Arguments is_reflexive {n} A.
