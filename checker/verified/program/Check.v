(** The checker: it walks each shard, and adds the counts to the generators that no walk counts. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq path.
From Matcert Require Import Statement Lists Rows Steps Matchings Walk.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** The theorem holds whatever these are, so no decoder or hash function needs a proof. *)
Record certificate (source : Type) := Certificate {
  (** The number of shards, and the steps of each. *)
  shards : N;
  shard : N -> source;
  next : source -> reading source;
  (** A node with [depth] rows belongs to the shard [owner] of its parent's rows and its last row,
      modulo the number of shards. *)
  depth : nat;
  owner : seq row -> row -> N;
  (** The most factors that one node may have. *)
  patience : nat;
  (** Which of the two searches for covers to prefer. *)
  by_bitsets : bool }.

Definition constant (f : family) (n : nat) : nat :=
  let units := if n <= 2 then 1 else 2 in
  let elementary : nat := 1 < n in
  match f with
  | Full => units + elementary + 1
  | Total => units + 2 * elementary
  | Hall => units + elementary
  | Reflexive => 1 + n * (n - 1)
  end.

(** As [N.modulo], but quick when there is nothing to take away. *)
Definition remainder (x m : N) : N := if N.ltb x m then x else N.modulo x m.

Section Check.
Variables (source : Type) (f : family) (n : nat) (c : certificate source).

Definition follows (index : N) (rows : seq row) : row -> bool :=
  if eqn (size rows).+1 (depth c) then
    let owner := owner c rows in fun u => N.eqb (remainder (owner u) (shards c)) index
  else xpredT.

Definition check_shard (index : N) : outcome source :=
  let cols := columns n in
  let full := unions cols in
  let by_rules state (R : rules state) :=
    walk cols full R (next c) (patience c) (follows index) (shard c index) in
  match f with
  | Full | Total => by_rules _ (full_rules (by_bitsets c) cols full)
  | Hall => by_rules _ (hall_rules (by_bitsets c) cols full)
  | Reflexive => by_rules _ (reflexive_rules (by_bitsets c) cols full)
  end.

Definition count_of (result : outcome source) : option N :=
  if result is Counted count _ then Some count else None.

Definition count_shard (index : N) : option N := count_of (check_shard index).

Definition is_possible : bool :=
  [&& 0 < depth c, depth c <= n, n <= width & ~~ N.eqb (shards c) 0].

Definition indices : seq N := traject N.succ 0%num (N.to_nat (shards c)).

Fixpoint add_up (counts : seq (option N)) : option N :=
  match counts with
  | [::] => Some (N.of_nat (constant f n))
  | Some count :: counts => omap (N.add count) (add_up counts)
  | None :: _ => None
  end.

(** The rank, if every shard is accepted.  [map] is the usual one, or one that works in parallel. *)
Definition check_with (map : (N -> option N) -> seq N -> seq (option N)) : option N :=
  if is_possible then add_up (map count_shard indices) else None.

Definition check : option N := check_with (@map _ _).

End Check.
