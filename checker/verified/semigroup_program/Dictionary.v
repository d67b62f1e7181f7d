(** A dictionary from spellings to numbers.  It forks at each entry, until one spelling is left. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Elements Tables Products.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** A fork has the number of the empty spelling, and a dictionary for each first entry. *)
Inductive dictionary := NoWord | OneWord of spelling & N | Fork of option N & table dictionary.

Fixpoint look_up (d : dictionary) (a : spelling) {struct a} : option N :=
  match d, a with
  | NoWord, _ => None
  | OneWord b number, _ => if same_spelling a b then Some number else None
  | Fork here _, [::] => here
  | Fork _ later, x :: a => look_up (odflt NoWord (get later x)) a
  end.

Definition as_fork (d : dictionary) : option N * table dictionary :=
  match d with
  | NoWord => (None, vacant)
  | OneWord [::] number => (Some number, vacant)
  | OneWord (x :: a) number => (None, put vacant x (OneWord a number))
  | Fork here later => (here, later)
  end.

Fixpoint enter (d : dictionary) (a : spelling) (number : N) {struct a} : dictionary :=
  if d is NoWord then OneWord a number else
  let (here, later) := as_fork d in
  if a is x :: a then Fork here (put later x (enter (odflt NoWord (get later x)) a number))
  else Fork (Some number) later.
