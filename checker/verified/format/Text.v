(** Text, refusals and parsers.  The theorem holds for every certificate, so nothing in this folder
    has a proof, or needs one. *)
From Coq Require Import BinNat.
From Coq Require Strings.Byte DecimalString.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Lists.
Import Init.Byte.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Notation bytes := (list byte).
Definition as_bytes (text : bytes) := text.
String Notation bytes as_bytes as_bytes : seq_scope.

Definition code_of_byte : byte -> N := Byte.to_N.
Definition byte_of_code (code : N) : byte := odflt x00 (Byte.of_N code).
Definition every_byte : bytes := mkseq (fun k => byte_of_code (N.of_nat k)) 256.

Definition decimal (x : N) : bytes :=
  String.list_byte_of_string (DecimalString.NilZero.string_of_uint (N.to_uint x)).
Definition padded (length : nat) (x : N) : bytes :=
  ncons (length - size (decimal x)) x30 (decimal x).
Definition hex (text : bytes) : bytes :=
  let digit x := byte_of_code (N.add x (if N.ltb x 10 then 48 else 87)%num) in
  flatten [seq [:: digit (N.shiftr x 4); digit (N.land x 15)] | x <- map code_of_byte text].
Definition same_text : bytes -> bytes -> bool := every2 Byte.eqb.

(** The exit statuses 1 and 2, each with its reason. *)
Inductive refusal := Rejected of bytes | Undecided of bytes.

Definition at_place (place : bytes) (r : refusal) : refusal :=
  match r with
  | Rejected reason => Rejected (place ++ ": " ++ reason)
  | Undecided reason => Undecided (place ++ ": " ++ reason)
  end.

Inductive answer (T : Type) := Accept of T | Refuse of refusal.
Arguments Refuse {T}.
Notation "'accept' x <- a ;; b" := (match a with Accept x => b | Refuse why => Refuse why end)
  (at level 200, x name, a at level 100, only parsing).

(** A parser that is stuck gives the input from the fault onwards. *)
Inductive parsed (T : Type) := Parsed of T & bytes | Stuck of bytes.
Arguments Stuck {T}.
Definition parser (T : Type) := bytes -> parsed T.

Definition bind S T (first : parser S) (rest : S -> parser T) : parser T :=
  fun input =>
    match first input with Parsed x input => rest x input | Stuck input => Stuck input end.
Notation "'read' x <- p ;; q" := (bind p (fun x => q)) (at level 200, x name, p at level 100).

Definition either T (p q : parser T) : parser T :=
  fun input => if p input is Parsed x input then Parsed x input else q input.

Fixpoint literal (text input : bytes) : parsed unit :=
  match text, input with
  | [::], _ => Parsed tt input
  | a :: text, b :: rest => if Byte.eqb a b then literal text rest else Stuck input
  | _, [::] => Stuck input
  end.
Notation "'expect' text ;; q" := (bind (literal text) (fun _ => q))
  (at level 200, text at level 100).

(** The bytes that pass a test, up to some number of them. *)
Fixpoint span (most : nat) (test : N -> bool) : parser bytes := fun input =>
  match most, input with
  | most.+1, b :: rest =>
      if test (code_of_byte b) then (read run <- span most test ;; Parsed (b :: run)) rest
      else Parsed [::] input
  | _, _ => Parsed [::] input
  end.

Definition below (bits : N) (p : parser N) : parser N :=
  read x <- p ;; if N.leb (N.size x) bits then Parsed x else Stuck.
