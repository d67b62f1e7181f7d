(** Rows of up to ten columns, which is the limit of format 1.  A row is also a set of columns, and
    a column is the row that has only that one.  Nothing outside this file looks at a digit. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Matcert Require Import Digits Lists.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition width := 10.

(** Columns 0 to 4, then columns 5 to 9. *)
Inductive row := Row of digit & digit.

Definition entry (r : row) (j : nat) : bool :=
  let: Row low high := r in if j < 5 then bit (value low) j else bit (value high) (j - 5).
Definition row_with (entries : nat -> bool) : row :=
  Row (digit_with entries) (digit_with (fun j => entries (5 + j))).

Definition zero := Row D0 D0.
Definition column (j : nat) : row := row_with (eqn j).
Definition columns (n : nat) : seq row := mkseq column n.
Definition every_column : seq row := Eval compute in columns width.

(** In a loop, these are quickest when the first row is the one that stays. *)
Definition union a b :=
  let: Row a0 a1 := a in let: Row b0 b1 := b in Row (digit_or a0 b0) (digit_or a1 b1).
Definition meet a b :=
  let: Row a0 a1 := a in let: Row b0 b1 := b in Row (digit_and a0 b0) (digit_and a1 b1).
(** [without a b] is b less the ones of a. *)
Definition without a b :=
  let: Row a0 a1 := a in let: Row b0 b1 := b in Row (digit_without a0 b0) (digit_without a1 b1).
Definition inside a b :=
  let: Row a0 a1 := a in let: Row b0 b1 := b in digit_inside a0 b0 &&& digit_inside a1 b1.
Definition contains a b :=
  let: Row a0 a1 := a in let: Row b0 b1 := b in digit_contains a0 b0 &&& digit_contains a1 b1.
Definition meets a b :=
  let: Row a0 a1 := a in let: Row b0 b1 := b in ~~ (digit_misses a0 b0 &&& digit_misses a1 b1).
Definition same a b :=
  let: Row a0 a1 := a in let: Row b0 b1 := b in digit_same a0 b0 &&& digit_same a1 b1.

(** The row if a test holds, and otherwise zero.  A processor does this without a jump. *)
Definition only_if (test : bool) r := if test then r else zero.

Definition is_zero r := if r is Row D0 D0 then true else false.

(** The first column in which a row has a one. *)
Definition lowest r :=
  let: Row low high := r in
  if low is D0 then Row D0 (digit_lowest high) else Row (digit_lowest low) D0.

Definition weight r := let: Row low high := r in digit_weight low high.

(** The row has two ones or more. *)
Definition heavy r := match weight r with D0 | D1 => false | _ => true end.
Definition lighter a b := if digit_compare (weight a) (weight b) is Lt then true else false.

(** Rows are ordered by their number of ones, and then by value. *)
Definition at_most a b :=
  let: Row a0 a1 := a in let: Row b0 b1 := b in
  match digit_compare (weight a) (weight b) with
  | Lt => true
  | Gt => false
  | Eq => match digit_compare a1 b1 with
          | Lt => true
          | Gt => false
          | Eq => if digit_compare a0 b0 is Gt then false else true
          end
  end.

Definition unions : seq row -> row := foldr union zero.
