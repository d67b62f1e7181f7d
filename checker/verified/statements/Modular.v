(** The monoid of n x n matrices over Z_m, for m >= 1, and its units. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups.

(** A matrix gives a natural number to each pair (row, column).  ['I_n] is {0, ..., n-1}. *)
Definition natural_matrix (n : nat) := {ffun 'I_n * 'I_n -> nat}.

Section Modular.
Variables n m : nat.

(** Z_m is {0, ..., m-1}. *)
Definition modular_monoid (A : natural_matrix n) : Prop := forall i j, A (i, j) < m.

(** [x %% m] is the remainder of x on division by m. *)
Definition modular_product (A B : natural_matrix n) : natural_matrix n :=
  [ffun ij => let: (i, j) := ij in (\sum_k A (i, k) * B (k, j)) %% m].

Definition modular_identity : natural_matrix n :=
  [ffun ij => let: (i, j) := ij in (if i == j then 1 else 0) %% m].

(** The units are the members that have an inverse: the group GL_n(Z_m). *)
Definition modular_unit (A : natural_matrix n) : Prop :=
  modular_monoid A /\
  exists B, [/\ modular_monoid B, modular_product A B = modular_identity
                                & modular_product B A = modular_identity].

(** r is the least number of matrices that generate the monoid together with its units. *)
Definition has_modular_rank (r : nat) : Prop :=
  @has_relative_rank _ modular_product modular_monoid modular_unit r.

End Modular.
