(** Readers of witness.cert.  A checker asks for each record when its proof needs it, and stops at
    the first refusal.  Its theorem holds whatever the records turn out to be. *)
From Coq Require Import BinPos BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Text Records Heading.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** The number of records that have been read, and what is left of the chunk and of the file. *)
Record bookmark := Bookmark { records_read : N; chunk_left : bytes; file_left : chunks }.

Definition start_of (file : chunks) : bookmark := Bookmark 0 [::] file.

Inductive progress (T : Type) := Got of T & bookmark | Stopped of refusal & N.
Arguments Stopped {T}.
Definition reader (T : Type) := bookmark -> progress T.

Definition give T (x : T) : reader T := Got x.
Definition stop T (why : refusal) : reader T := fun here => Stopped why (records_read here).
Arguments stop {T}.
Definition reject T (why : bytes) : reader T := stop (Rejected why).
Definition undecided T (why : bytes) : reader T := stop (Undecided why).
Arguments reject {T}.
Arguments undecided {T}.

Definition and_then S T (first : reader S) (rest : S -> reader T) : reader T := fun here =>
  match first here with Got x here => rest x here | Stopped why place => Stopped why place end.

Notation "'let*' x := r 'in' q" := (and_then r (fun x => q))
  (at level 200, x name, r at level 200, q at level 200).
Notation "'require' test 'else' why 'in' q" := (if test then q else reject why)
  (at level 200, test at level 200, why at level 200, q at level 200, only parsing).
Notation "'limit' test 'else' why 'in' q" := (if test then q else undecided why)
  (at level 200, test at level 200, why at level 200, q at level 200, only parsing).

(** Takes so many steps.  The stack grows only with the number's digits. *)
Definition repeatedly S (count : N) (step : S -> reader S) : S -> reader S :=
  let fix go times state here {struct times} :=
    match times with
    | xH => step state here
    | xO half => and_then (go half state) (go half) here
    | xI half => and_then (step state) (fun state => and_then (go half state) (go half)) here
    end in
  if count is Npos times then go times else @give S.

Definition next_record T (decode : parser T) : reader T := fun here =>
  let number := N.succ (records_read here) in
  let from input later :=
    if decode input is Parsed x rest then Got x (Bookmark number rest later)
    else Stopped undecodable number in
  if chunk_left here is _ :: _ then from (chunk_left here) (file_left here) else
  match file_left here with
  | Chunk input later => from input later
  | NoChunk => Stopped ends_early number
  | Damaged why => Stopped why number
  end.

Definition end_of_file : reader unit := fun here =>
  match chunk_left here, file_left here with
  | [::], NoChunk => Got tt here
  | [::], Damaged why => stop why here
  | _, _ => reject "extra data follows the end of the proof" here
  end.

Definition witness_name : bytes := "witness.cert".

(** Runs a reader from the start of a file, and gives any refusal its place. *)
Definition run_reader T (r : reader T) (file : chunks) : answer T :=
  match r (start_of file) with
  | Got x _ => Accept x
  | Stopped why N0 => Refuse why
  | Stopped why number => Refuse (at_place (witness_name ++ ", record " ++ decimal number) why)
  end.

Definition u32 : parser N := below 32 integer.

(** Each member takes a byte or more, so the input serves as fuel. *)
Definition list_of T (member : parser T) : parser (seq T) :=
  let fix members (fuel : bytes) count found input :=
    if count is N0 then Parsed (rev found) input else
    match fuel, member input with
    | _ :: fuel, Parsed x input => members fuel (N.pred count) (x :: found) input
    | _, _ => Stuck input
    end in
  read count <- integer ;; fun input => members input count [::] input.

(** A matrix as a record spells it: its dimension, and its entries row after row. *)
Definition matrix_entries : parser (N * seq N) :=
  read n <- integer ;; read entries <- list_of integer ;; Parsed (n, entries).
