(** The side on which a multiplier stands. *)
From mathcomp Require Import ssreflect.
Set Implicit Arguments.

Inductive side := Left | Right.

Definition opposite (s : side) : side := if s is Left then Right else Left.

Definition on_side T (product : T -> T -> T) (s : side) (x multiplier : T) : T :=
  if s is Right then product x multiplier else product multiplier x.
