(** Tables whose keys are lists of numbers, all of one length.  The keys that start alike share a
    subtable, so a scan of the whole table pays only for the end of each key. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool seq.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Trie.
Variable V : Type.

(** A fork reads the lowest bit of a number.  0 and 1 have no higher bits, and end there. *)
Inductive trie := Vacant | Leaf of V | Fork (zero one even odd : trie).

Fixpoint branch (t : trie) (p : positive) {struct p} : trie :=
  if t is Fork _ one even odd then
    match p with xH => one | xO high => branch even high | xI high => branch odd high end
  else Vacant.

Definition child (t : trie) (d : N) : trie :=
  if d is Npos p then branch t p else if t is Fork zero _ _ _ then zero else Vacant.

(** The table of the keys that start in a given way. *)
Fixpoint subtrie (t : trie) (start : seq N) : trie :=
  if start is d :: start then subtrie (child t d) start else t.

Definition look_up (t : trie) (key : seq N) : option V :=
  if subtrie t key is Leaf v then Some v else None.

Definition forks (t : trie) : trie * trie * trie * trie :=
  if t is Fork zero one even odd then (zero, one, even, odd) else (Vacant, Vacant, Vacant, Vacant).

Fixpoint with_branch (t : trie) (p : positive) (new : trie) {struct p} : trie :=
  let: (zero, one, even, odd) := forks t in
  match p with
  | xH => Fork zero new even odd
  | xO high => Fork zero one (with_branch even high new) odd
  | xI high => Fork zero one even (with_branch odd high new)
  end.

Definition with_child (t : trie) (d : N) (new : trie) : trie :=
  if d is Npos p then with_branch t p new else
  let: (_, one, even, odd) := forks t in Fork new one even odd.

Fixpoint enter (t : trie) (key : seq N) (v : V) : trie :=
  if key is d :: key then with_child t d (enter (child t d) key v) else Leaf v.

Fixpoint map_trie (f : V -> V) (t : trie) : trie :=
  match t with
  | Vacant => Vacant
  | Leaf v => Leaf (f v)
  | Fork zero one even odd =>
      Fork (map_trie f zero) (map_trie f one) (map_trie f even) (map_trie f odd)
  end.

End Trie.
Arguments Vacant {V}.
