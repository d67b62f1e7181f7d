(** Which matrices belong to each monoid, and which are units. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Statement Lists Grids.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Tests.
Variable n : nat.
Let indices := iota 0 n.

Definition has_one (x : grid) (i j : nat) : bool := ~~ N.eqb (grid_entry x i j) 0.

Definition in_family (f : family) (x : grid) : bool :=
  match f with
  | Full => true
  | Total => every (fun i => some (has_one x i) indices) indices
  | Hall => can_seat (has_one x) indices indices
  | Reflexive => every (fun i => has_one x i i) indices
  end.

(** Whether each one stands in a row and a column that are allowed. *)
Definition has_shape (allowed : nat -> nat -> bool) (x : grid) : bool :=
  every (fun i => every (fun j => allowed i j ||| ~~ has_one x i j) indices) indices.

(** The call of a person to themself is the identity. *)
Definition call_grid (i j : nat) : grid :=
  tabulate n (fun k l => N.b2n [|| eqn k l, eqn k i && eqn l j | eqn k j && eqn l i]).

Definition are_identity_and_calls (generators : seq grid) : bool :=
  let calls := [seq call_grid i j | i <- indices, j <- indices] in
  every (fun g => some (same_grid g) calls) generators &&&
  every (fun g => some (same_grid g) generators) calls.

Definition modular_one (m : N) : grid := tabulate n (fun i j => N.modulo (N.b2n (eqn i j)) m).

(** The inverse of a unit is one of its powers.  So many of them are tried. *)
Definition has_inverse (m : N) (patience : N) (g : grid) : bool :=
  let K := modular_digits m in
  let one := modular_one m in
  let advance search :=
    if search is inl power then
      let next := grid_product K n power g in if same_grid next one then inr power else inl next
    else search in
  if N.iter patience advance (inl one) is inr h
  then is_grid K n h &&& same_grid (grid_product K n g h) one &&&
       same_grid (grid_product K n h g) one
  else false.

End Tests.
