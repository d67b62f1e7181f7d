(** The monoids of n x n matrices that a bundle can name.  [N] is the binary numerals. *)
From Coq Require Import BinNums.
From Matcert Require Import Statement.

Inductive name :=
| Boolean (f : family) (n : nat)
| Upper (n : nat)
| Lower (n : nat)
| Gossip (n : nat)
| MinPlus (n : nat) (threshold : N)
| MaxPlus (n : nat) (threshold : N)
| Zmod (n : nat) (modulus : N).
