(** Sets of places in a list, for places below 63.  They are defined here as plainly as they can be,
    and extracted as machine integers. *)
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition capacity := 63.

Inductive bitset := Bitset of seq bool.

Definition has_place (s : bitset) (i : nat) : bool :=
  let: Bitset bits := s in (i < capacity) && nth false bits i.
Definition bitset_with (test : nat -> bool) : bitset := Bitset (mkseq test capacity).

Definition no_places := bitset_with xpred0.
Definition in_either s t := bitset_with (fun i => has_place s i || has_place t i).
Definition in_both s t := bitset_with (fun i => has_place s i && has_place t i).
Definition but_not s t := bitset_with (fun i => has_place s i && ~~ has_place t i).
Definition is_empty s := ~~ has (has_place s) (iota 0 capacity).

(** Moves each place up by one, and says whether place 0 belongs. *)
Definition push (first : bool) s :=
  bitset_with (fun i => if i is j.+1 then has_place s j else first).

(** The least place of a set, and the set that has only that place. *)
Definition least_place s : nat := find (has_place s) (iota 0 capacity).
Definition only_least s := bitset_with (eqn (least_place s)).

(** The set s less t, unless that would leave nothing. *)
Definition avoiding s t := if is_empty (but_not s t) then s else but_not s t.

(** A set for each place. *)
Inductive bitsets := Bitsets of seq bitset.

Definition indexed (sets : seq bitset) : bitsets := Bitsets (take capacity sets).

(** The set that stands at the least place of s. *)
Definition at_least_place (sets : bitsets) s : bitset :=
  let: Bitsets sets := sets in nth no_places sets (least_place s).
