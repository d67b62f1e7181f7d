(** Generation and rank in any semigroup.  The other pages of this folder build on this one.
    It says for any product what Statement.v says for that of boolean matrices. *)
From mathcomp Require Import all_ssreflect.
Set Implicit Arguments.

Section Semigroup.
Variables (element : eqType) (product : element -> element -> element).

(** The subsemigroup that X generates: products of ONE or more members of X.
    So an identity is not free. *)
Inductive generated (X : element -> Prop) : element -> Prop :=
| member a : X a -> generated X a
| times a b : generated X a -> generated X b -> generated X (product a b).

(** X generates exactly S. *)
Definition generates (X S : element -> Prop) := forall a, generated X a <-> S a.

(** r is the least number of elements that generate S together with the set U: the rank of S
    relative to U.  A finite set is given as a list. *)
Definition has_relative_rank (S U : element -> Prop) (r : nat) :=
  (exists X : seq element, generates (fun a => U a \/ a \in X) S /\ size X = r) /\
  (forall X : seq element, generates (fun a => U a \/ a \in X) S -> r <= size X).

(** r is the least size of a generating set of S. *)
Definition has_rank (S : element -> Prop) (r : nat) :=
  (exists X : seq element, generates (fun a => a \in X) S /\ size X = r) /\
  (forall X : seq element, generates (fun a => a \in X) S -> r <= size X).

End Semigroup.
