(** The monoids of triangular boolean matrices.  Statement.v defines the matrices and the rank. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Statement.

(** Every entry below the diagonal is false. *)
Definition upper_triangular (n : nat) (A : matrix n) : Prop :=
  forall i j : 'I_n, A (i, j) -> i <= j.

(** Every entry above the diagonal is false. *)
Definition lower_triangular (n : nat) (A : matrix n) : Prop :=
  forall i j : 'I_n, A (i, j) -> j <= i.
