(** The command line of matcert-verified, and the line that it prints for a refusal. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Text Heading Manifest Piping.
Import Init.Byte.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition usage : bytes :=
"Decides whether a matcert bundle proves its rank, with a checker that is proved in Coq.

Usage: matcert-verified [--threads K] [--elements] DIR
       matcert-verified [--threads K] --generator PROGRAM [--shards K] FAMILY N

  DIR                  The bundle's folder, or - to check one shard from standard input
  --elements           After the verdict on a semigroup, print its generators and any subset
  --generator PROGRAM  Run this matcert for each shard of the walk, and store none
  FAMILY N             The monoid: full, total, hall or reflexive, and the dimension
  --shards K           The number of shards, from 1 to 65536 [default: by the dimension]
  --threads K          The number of processes for a walk, up to 1024 [default: one to a processor]

Exit status: 0 verified; 1 rejected; 2 wrong usage, unreadable input, a claim that has no proved
checker or a limit passed; 3 partial.
".

(** A reason may quote a folder's name, which must not be able to start a new line, drive a
    terminal, or push the verdict off the screen. *)
Definition harmless (text : bytes) : bytes :=
  let add b later :=
    if (b, later) is (x20, x20 :: _) then later else
    if N.leb 32 (code_of_byte b) && N.ltb (code_of_byte b) 127 then b :: later
    else "\x" ++ hex [:: b] ++ later in
  take 300 (foldr add [::] (take 300 text)).

(** The exit status, and the line. *)
Definition refusal_line (r : refusal) : N * bytes :=
  match r with
  | Rejected why => (1%num, "REJECTED: " ++ harmless why ++ [:: x0a])
  | Undecided why => (2%num, "REJECTED: not decided: " ++ harmless why ++ [:: x0a])
  end.

Definition bundle_line (name : bytes) : bytes := "bundle: " ++ name ++ [:: x0a].

Inductive request :=
| Help of bytes
| Misuse of bytes
| Decide (threads : option N) (with_elements : bool) (folder : bytes)
| Generate of option N & generation.

Definition whole_numeral (text : bytes) : option N :=
  if numeral text is Parsed x [::] then Some x else None.

Definition from_1_to (most : N) (text : bytes) : option N :=
  if whole_numeral text is Some k then (if N.leb 1 k && N.leb k most then Some k else None)
  else None.

Definition misuse (why : bytes) := Misuse ("error: " ++ harmless why ++ [:: x0a; x0a] ++ usage).
Definition unusable (arguments : seq bytes) :=
  misuse ("cannot use """ ++ behead (flatten (map (cons x20) arguments)) ++ """").

Record options := Options { threads_asked : option N; shards_asked : option N;
                            generator_asked : option bytes; elements_asked : bool }.

(** The request, from the options and the other arguments. *)
Definition request_for (given : options) (names : seq bytes) : request :=
  match given, names with
  | Options _ _ None _, [::] => misuse "DIR is missing"
  | Options threads None None elements, [:: folder] => Decide threads elements folder
  | Options _ None None _, _ :: others => unusable others
  | Options _ _ None _, _ => misuse "--shards needs --generator"
  | Options _ _ _ true, _ => misuse "--elements needs DIR"
  | Options threads shards (Some program) _, [:: family; n] =>
      let f := find (same_text family) family_names in
      if f >= size walked_families then misuse "FAMILY must be full, total, hall or reflexive" else
      if from_1_to 10 n is Some n
      then Generate threads (Generation program f n (odflt (usual_shards n) shards))
      else misuse "N must be from 1 to 10"
  | _, _ => misuse "--generator needs FAMILY and N"
  end.

Definition with_option (given : options) (flag value : bytes) : option options :=
  let: Options threads shards program elements := given in
  if same_text flag "--threads" then
    omap (fun k => Options (Some k) shards program elements) (from_1_to 1024 value)
  else if same_text flag "--shards" then
    omap (fun k => Options threads (Some k) program elements) (from_1_to 65536 value)
  else if same_text flag "--generator" then Some (Options threads shards (Some value) elements)
  else None.

Fixpoint read_options (given : options) (names arguments : seq bytes) : request :=
  match arguments with
  | [::] => request_for given names
  | [:: x2d, _ & _] as flag :: later =>
      if same_text flag "--elements" then
        let: Options threads shards program _ := given in
        read_options (Options threads shards program true) names later
      else if later is value :: rest then
        if with_option given flag value is Some given then read_options given names rest
        else unusable arguments
      else unusable arguments
  | name :: rest => read_options given (rcons names name) rest
  end.

(** Help exits with status 0, so it is given only when no bundle is named. *)
Definition read_request (arguments : seq bytes) : request :=
  let asks_help := if arguments is [:: a] then has (same_text a) [:: "-h"; "--help"] else false in
  if asks_help then Help usage else read_options (Options None None None false) [::] arguments.
