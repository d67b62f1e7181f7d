(** What the steps [Factor] and [Prime] claim of a node, and how that is confirmed. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Lists Rows Cover.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** A family's rules.  Each node has a state, which its factors change until it is cut. *)
Record rules (state : Type) := Rules {
  at_root : state;
  (** The state of a child, from its parent's and its own last row. *)
  at_child : state -> row -> state;
  is_cut : state -> bool;
  (** Confirms a right factor of a node's rows. *)
  factor : seq row -> seq row -> state -> option state;
  (** What a leaf in least form counts, given its number of automorphisms. *)
  prime : seq row -> N -> state -> option N }.

(** Whether a row other than the last has two ones. *)
Fixpoint heavy_before_last (rows : seq row) : bool :=
  if rows is a :: (_ :: _) as later then heavy a ||| heavy_before_last later else false.

(** The union of the rows of c that lie inside a, with what has been found. *)
Fixpoint union_inside (a : row) (c : seq row) (found : row) : row :=
  if c is r :: c then union_inside a c (union (only_if (contains a r) r) found) else found.

Fixpoint are_unions (rows c : seq row) : bool :=
  if rows is a :: rows then same a (union_inside a c zero) &&& are_unions rows c else true.

(** Whether at least k rows of c lie inside a. *)
Fixpoint has_inside (k : nat) (a : row) (c : seq row) : bool :=
  match k, c with
  | 0, _ => true
  | _, [::] => false
  | fewer.+1, r :: c => has_inside (if contains a r then fewer else k) a c
  end.

Section Columns.
Variables (by_bitsets : bool) (cols : seq row) (full : row).

Definition is_leaf (rows : seq row) := at_least (size cols) rows.

(** The rows are B C for the greedy B, in a way that makes no prime of any matrix with them. *)
Definition factorises (rows c : seq row) : bool :=
  every2 (fun _ r => contains full r) rows c &&&
  are_unions rows c &&&
  some (fun a => has_inside 2 a c) rows &&&
  if is_leaf rows then some heavy c else heavy_before_last rows.

Definition is_prime_leaf (rows : seq row) : bool :=
  is_trim_non_unit cols full rows &&& ~~ has_cover by_bitsets xpredT rows.

Definition has_matching (rows : seq row) : bool := can_seat meets rows cols.

(** Rules under which one factor cuts a node, and a leaf counts 1. *)
Definition simple_rules (factorises : seq row -> seq row -> bool) (is_prime : seq row -> bool) :=
  {| at_root := false;
     at_child _ _ := false;
     is_cut := id;
     factor rows c _ := if factorises rows c then Some true else None;
     prime rows _ _ := if is_prime rows then Some 1%num else None |}.

(** These serve the total monoid too. *)
Definition full_rules := simple_rules factorises is_prime_leaf.

(** A factor stands only at a leaf, and B and C each have a matching. *)
Definition hall_rules := simple_rules
  (fun rows c => is_leaf rows &&& factorises rows c &&& can_seat contains rows c &&& has_matching c)
  (fun rows => is_prime_leaf rows &&& has_matching rows).

End Columns.
