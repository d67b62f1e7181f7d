(** Matrices over a small semiring, as lists of rows.  The semiring's elements are the digits below
    its order, and its zero is the digit 0. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Lists.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Notation grid := (seq (seq N)).

(** * The semirings *)

Record semiring := Semiring {
  order : N;
  digit_sum : N -> N -> N;
  digit_product : N -> N -> N;
  (** The digit of an entry, as a record spells it. *)
  digit_of_entry : N -> N }.

Definition boolean_digits := Semiring 2 N.max N.min id.

(** A product is reduced when it is added. *)
Definition modular_digits (m : N) := Semiring m (fun x y => N.modulo (N.add x y) m) N.mul id.

(** The digit of a finite x is x + 1.  [choose] is the minimum or the maximum. *)
Definition tropical_digits (choose : N -> N -> N) (t : N) :=
  let infinite := N.ones 64 in
  let greatest := N.succ t in
  {| order := N.succ greatest;
     digit_sum x y := if x is N0 then y else if y is N0 then x else choose x y;
     digit_product x y :=
       if (x, y) is (Npos _, Npos _) then N.min greatest (N.pred (N.add x y)) else N0;
     digit_of_entry x := if N.eqb x infinite then N0 else N.succ x |}.

(** * Matrices *)

Definition grid_entry (x : grid) (i j : nat) : N := nth N0 (nth [::] x i) j.
Definition same_grid : grid -> grid -> bool := every2 (every2 N.eqb).

Section Grids.
Variables (K : semiring) (n : nat).

Definition is_grid (x : grid) : bool :=
  let is_row r := eqn (size r) n &&& every (fun d => N.ltb d (order K)) r in
  eqn (size x) n &&& every is_row x.

Definition tabulate (f : nat -> nat -> N) : grid := mkseq (fun i => mkseq (f i) n) n.

Definition columns_of (x : grid) : grid := tabulate (fun j i => grid_entry x i j).

Fixpoint dot (u v : seq N) : N :=
  if (u, v) is (a :: u, b :: v) then digit_sum K (digit_product K a b) (dot u v) else N0.

(** A row times the matrix that has these columns. *)
Definition row_times (columns : grid) (r : seq N) : seq N := map (dot r) columns.

Definition grid_product (x y : grid) : grid := map (row_times (columns_of y)) x.

End Grids.

(** * All the rows, and all the matrices

    There may be millions, so the stack must not grow with their number. *)

(** From the greatest down. *)
Definition digits_below (q : N) : seq N :=
  N.iter q (fun found => (if found is d :: _ then N.succ d else N0) :: found) [::].

Fixpoint words_over T (letters : seq T) (length : nat) : seq (seq T) :=
  if length is length.+1 then
    let extend found word := foldl (fun found a => (a :: word) :: found) found letters in
    foldl extend [::] (words_over letters length)
  else [:: [::]].

(** How many of those words pass a test.  They are made one at a time. *)
Fixpoint count_words T (letters : seq T) (length : nat) (test : seq T -> bool) : N :=
  if length is length.+1 then
    let starting_with a := count_words letters length (fun word => test (a :: word)) in
    foldl (fun sum a => N.add (starting_with a) sum) N0 letters
  else N.b2n (test [::]).

Definition all_rows (K : semiring) (n : nat) : seq (seq N) := words_over (digits_below (order K)) n.
