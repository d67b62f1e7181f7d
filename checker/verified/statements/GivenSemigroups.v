(** What a bundle of format 2 claims of the semigroup that some elements generate. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups Elements.
Set Implicit Arguments.

Section Semigroup.
Variables (T : eqType) (product : T -> T -> T) (S : T -> Prop).

(** S has just n elements.  [uniq] says that a list has no repeats. *)
Definition has_size (n : nat) : Prop :=
  exists all : seq T, [/\ uniq all, forall a, a \in all <-> S a & size all = n].

(** The rank of S relative to U is at least [lower] and at most [upper].  If they are equal, this is
    [has_relative_rank], word for word. *)
Definition has_rank_between (U : T -> Prop) (lower upper : nat) : Prop :=
  (exists X : seq T, generates T product (fun a => U a \/ a \in X) S /\ size X = upper) /\
  (forall X : seq T, generates T product (fun a => U a \/ a \in X) S -> lower <= size X).

(** It need not be the identity of all the elements of its kind. *)
Definition is_identity (e : T) : Prop := S e /\ forall a, S a -> product e a = a /\ product a e = a.

(** The size and the rank are these.  In the rank as a monoid the identity is free, and there is no
    such rank if there is no identity.  [nat_of_bin] is the value of a binary numeral. *)
Definition has_figures (U : T -> Prop) (size : N) (bounds : N * N) (as_monoid : option (N * N)) :=
  let between free '(lower, upper) := has_rank_between free (nat_of_bin lower) (nat_of_bin upper) in
  [/\ has_size (nat_of_bin size), between U bounds
    & if as_monoid is Some bounds
      then exists e, is_identity e /\ between (fun a => U a \/ a = e) bounds
      else forall e, ~ is_identity e].

End Semigroup.

Record semigroup_claim := SemigroupClaim {
  kind_of : kind;
  given : seq spelling;
  relative_to : option (seq spelling);
  claimed_size : N;
  bounds : N * N;
  monoid_bounds : option (N * N) }.

(** Each list spells an element of the kind, and the semigroup that the given elements generate has
    the claimed figures.  A rank that is not relative is relative to the empty set. *)
Definition semigroup_claim_holds (c : semigroup_claim) : Prop :=
  let k := kind_of c in
  let spelt (list : seq spelling) (a : element k) := exists2 s, s \in list & spells k s a in
  let subset := if relative_to c is Some list then list else [::] in
  let S := generated (element k) (element_product k) (spelt (given c)) in
  (forall s, s \in given c ++ subset -> exists a, spells k s a) /\
  has_figures (element k) (element_product k) S (spelt subset)
    (claimed_size c) (bounds c) (monoid_bounds c).
