(** A walk's parameters as a manifest or a shard's heading gives them, and the tests on them. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Statement Lists Text Records Plan.
Import Init.Byte.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition family_names : seq bytes :=
  [:: "full"; "hall"; "total"; "reflexive"; "upper"; "lower"; "gossip";
      "min-plus"; "max-plus"; "zmod"].
Definition walked_families := [:: Full; Hall; Total; Reflexive].

(** A monoid as it is written.  Its family is a position in [family_names]. *)
Record monoid_fields :=
  MonoidFields { given_family : nat; given_n : N; threshold : option N; modulus : option N }.

Record parameters := Given { given_monoid : monoid_fields; given_depth : N; given_shards : N }.

(** The tests on any monoid, and then those on a walk, are in the order of docs/format.md. *)
Definition monoid_fault (m : monoid_fields) : option refusal :=
  let: MonoidFields position n threshold modulus := m in
  let suits := match position, threshold, modulus with
               | (7 | 8), _, None | 9, None, Some (Npos _) => true
               | _, None, None => position < 9
               | _, _, _ => false
               end in
  if N.eqb n 0 then Some (Rejected "the dimension is 0") else
  if N.ltb 256 n then
    Some (Undecided ("the dimension " ++ decimal n ++ " passes the limit of 256")) else
  if N.leb (N.sub (N.pow 2 64) 2) (odflt 0%num threshold) then
    Some (Undecided "the threshold reaches the limit of 2^64 - 2") else
  if suits then None else Some (Rejected "the monoid has a wrong threshold or modulus").

Definition plan_for (given : parameters) : answer plan :=
  let: Given m depth shards := given in
  let: (f, n) := (nth None (map Some walked_families) (given_family m), given_n m) in
  let most_n := (if f is (Some Full | Some Total) then 10 else 8)%num in
  let past_limit :=
    Undecided ("the dimension " ++ decimal n ++
               " passes this walk's limit of " ++ decimal most_n) in
  if monoid_fault m is Some why then Refuse why else
  if N.ltb most_n n then Refuse past_limit else
  if N.ltb 65536 shards then
    Refuse (Undecided (decimal shards ++ " shards pass the limit of 65536")) else
  if N.eqb depth 0 || N.ltb n depth then
    Refuse (Rejected ("the depth " ++ decimal depth ++
                      " of the shards is not from 1 to " ++ decimal n)) else
  if f is Some f then Accept (Plan f (N.to_nat n) (N.to_nat depth) shards)
  else Refuse (Rejected "no walk proves the rank of a monoid of this family").

Definition little_endian (length : nat) (least : N) : parser N :=
  read run <- span length xpredT ;;
  let x := foldr (fun b high => N.add (code_of_byte b) (N.shiftl high 8)) 0%num run in
  if at_least length run && N.leb least x then Parsed x else Stuck.

(** An integer in its shortest encoding. *)
Definition integer : parser N := fun input =>
  match input with
  | xfb :: input => little_endian 2 251 input
  | xfc :: input => little_endian 4 (N.pow 2 16) input
  | xfd :: input => little_endian 8 (N.pow 2 32) input
  | [::] | (xfe | xff) :: _ => Stuck input
  | b :: input => Parsed (code_of_byte b) input
  end.

Definition optional_integer : parser (option N) :=
  either (expect [:: x00] ;; Parsed None) (expect [:: x01] ;; read x <- integer ;; Parsed (Some x)).

Definition heading : parser (parameters * N) :=
  read f <- integer ;; read n <- integer ;;
  read threshold <- optional_integer ;; read modulus <- optional_integer ;;
  read depth <- integer ;; read shards <- below 32 integer ;; read index <- below 32 integer ;;
  if N.leb 10 f then Stuck
  else Parsed (Given (MonoidFields (N.to_nat f) n threshold modulus) depth shards, index).

Definition ends_early := Rejected "the file ends before the proof does".
Definition undecodable := Rejected "the record cannot be decoded".

(** The walk and the shard that a file's first record names, and the steps that follow it. *)
Definition read_heading (file : chunks) : answer (plan * N * source) :=
  match file with
  | NoChunk => Refuse ends_early
  | Damaged why => Refuse why
  | Chunk input later =>
      if heading input is Parsed (given, index) rest then
        match plan_for given with
        | Refuse why => Refuse why
        | Accept p => if N.ltb index (shards_of p) then Accept (p, index, Source 2 rest later)
                      else Refuse (Rejected ("there is no shard " ++ decimal index))
        end
      else Refuse undecodable
  end.

Definition same_plan (p q : plan) : bool :=
  [&& eqn (dimension p) (dimension q), eqn (depth_of p) (depth_of q),
      N.eqb (shards_of p) (shards_of q) &
      match family_of p, family_of q with
      | Full, Full | Hall, Hall | Total, Total | Reflexive, Reflexive => true
      | _, _ => false
      end].

(** The steps of a file that should hold a given shard.  If it does not, none can be read. *)
Definition open_shard (p : plan) (index : N) (file : chunks) : source :=
  let refuse why := Source 1 [::] (Damaged why) in
  let foreign := refuse (Rejected ("the file is foreign: it does not hold shard " ++
                                   decimal index ++ " of this walk")) in
  match read_heading file, file with
  | Accept (q, i, steps), _ => if same_plan p q && N.eqb i index then steps else foreign
  | Refuse _, Chunk _ _ => foreign
  | Refuse why, _ => refuse why
  end.
