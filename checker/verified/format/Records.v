(** The steps in a shard's file, as docs/format.md spells them. *)
From Coq Require Import BinPos BinNat.
From Coq Require Strings.Byte.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Matcert Require Import Rows Walk Text.
Import Init.Byte.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** A file's chunks, each read when it is first needed. *)
CoInductive chunks := Chunk of bytes & chunks | NoChunk | Damaged of refusal.

(** Takes up to so many steps, and stops at the first result. *)
Fixpoint repeat_step S R (step : S -> S + R) (times : positive) (s : S) : S + R :=
  let after (done : S + R) more := if done is inl s then more s else done in
  match times with
  | xH => step s
  | xO half => after (repeat_step step half s) (repeat_step step half)
  | xI half => after (after (step s) (repeat_step step half)) (repeat_step step half)
  end.

(** The number of the next record, from 1, and what is left of its chunk and of the file. *)
Record source := Source { record : N; unread : bytes; later : chunks }.

(** A function by cases, which Coq can work out into a table. *)
Definition by_byte T (f : byte -> T) : byte -> T.
Proof.
pose at_byte (b : byte) := T; change (forall b, at_byte b).
by case; match goal with |- at_byte ?b => exact (f b) end.
Defined.

Definition row_of (bits : N) : row := row_with (fun j => N.testbit bits (N.of_nat j)).

(** A row below 251 is one byte.  Any other is the byte 251, and then its low and high bytes. *)
Definition low_row := Eval vm_compute in by_byte (fun b => row_of (Byte.to_N b)).
Definition high_row := Eval vm_compute in by_byte (fun b => row_of (N.shiftl (Byte.to_N b) 8)).

Definition is_short (b : byte) : bool := if b is (xfb | xfc | xfd | xfe | xff) then false else true.
Definition is_long (low high : byte) : bool :=
  match high with x00 => ~~ is_short low | x01 | x02 | x03 => true | _ => false end.

(** A place past the last column becomes the zero row, which no permutation has. *)
Definition place := Eval vm_compute in by_byte (fun b => column (Byte.to_nat b)).

(** No true step has a list longer than a row. *)
Definition list_length := Eval vm_compute in
  by_byte (fun b => if Byte.to_nat b <= width then Some (Byte.to_nat b) else None).

Fixpoint read_places (k : nat) (input : bytes) (found : seq row) : option (step * bytes) :=
  match k, input with
  | 0, _ => Some (Skip (rev found), input)
  | k.+1, b :: input => read_places k input (place b :: found)
  | _, [::] => None
  end.

Fixpoint read_rows (k : nat) (input : bytes) (found : seq row) : option (step * bytes) :=
  match k, input with
  | 0, _ => Some (Factor (rev found), input)
  | k.+1, b :: input =>
      if is_short b then read_rows k input (low_row b :: found) else
      match b, input with
      | xfb, low :: high :: input =>
          if is_long low high then read_rows k input (union (low_row low) (high_row high) :: found)
          else None
      | _, _ => None
      end
  | _, [::] => None
  end.

Definition read_step (input : bytes) : option (step * bytes) :=
  match input with
  | x00 :: input => Some (Descend, input)
  | x01 :: k :: input => if list_length k is Some k then read_places k input [::] else None
  | x02 :: k :: input => if list_length k is Some k then read_rows k input [::] else None
  | x03 :: input => Some (Prime, input)
  | _ => None
  end.

Definition next (s : source) : reading source :=
  let take_step input later :=
    if read_step input is Some (step, rest) then Read step (Source (N.succ (record s)) rest later)
    else Unreadable in
  if unread s is _ :: _ then take_step (unread s) (later s) else
  match later s with
  | Chunk input later => take_step input later
  | NoChunk => Ended
  | Damaged _ => Unreadable
  end.
