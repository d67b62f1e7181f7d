(** What an accepted bundle proves, if it is no walk. *)
From Coq Require Import BinNums.
From mathcomp Require Import ssrnat.
From Matcert Require Import Names NamedRanks GivenSemigroups.

Inductive claim :=
| NamedRank (monoid : name) (rank : N)
| GivenSemigroup (c : semigroup_claim).

Definition holds (c : claim) : Prop :=
  match c with
  | NamedRank monoid rank => has_named_rank monoid (nat_of_bin rank)
  | GivenSemigroup c => semigroup_claim_holds c
  end.
