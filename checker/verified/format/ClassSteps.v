(** The steps in the proof of a class's lower bound, as docs/format-2.md spells them. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Text Heading Witness.

Inductive class_step := LeftSources | RightSources | Weights of N | Cases of N | Paths.

Definition class_step_record : parser class_step :=
  read number <- integer ;;
  match number with
  | 0 => Parsed LeftSources
  | 1 => Parsed RightSources
  | 2 => read modulus <- u32 ;; Parsed (Weights modulus)
  | 3 => read count <- u32 ;; Parsed (Cases count)
  | 4 => Parsed Paths
  | _ => Stuck
  end%num.

Definition pair_of {T} (member : parser T) : parser (T * T) :=
  read x <- member ;; read y <- member ;; Parsed (x, y).

Definition element_record : parser (seq N) := list_of integer.
