(** The manifest of a rank, in its one spelling. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Text Plan Heading.
Import Init.Byte.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Record listing := Listing { file_name : bytes; file_length : N; file_hash : bytes }.
Record manifest := Manifest { plan_of : plan; claimed : option N; files : seq (N * listing) }.

Inductive proof_method := ByLemma | ByEnumeration.

(** Format 2.  A list of elements is named by its length and its digest. *)
Inductive kind_fields := OfDegree (position : nat) (degree : N) | OfMatrices of monoid_fields.
Record semigroup_fields := SemigroupFields {
  given_kind : kind_fields; given_list : N * bytes; given_subset : option (N * bytes);
  given_size : N; given_bounds : N * N; given_monoid_bounds : option (N * N) }.

(** A claim that is no walk, as it is written. *)
Inductive claim_fields :=
| RankFields of monoid_fields & proof_method & option N
| GivenFields of semigroup_fields.

Inductive contents := OfWalk of manifest | OfClaim of claim_fields & seq listing.

Definition kind_names : seq bytes :=
  [:: "transformations"; "permutations"; "partial-permutations"; "bipartitions"].

Definition shard_name (index : N) : bytes := "shard-" ++ padded 5 index ++ ".cert".

Definition numeral : parser N := below 64 (
  read run <- span 20 (fun code => N.leb 48 code && N.leb code 57) ;;
  let x := foldl (fun high b => N.add (N.mul 10 high) (N.sub (code_of_byte b) 48)) 0%num run in
  if same_text run (decimal x) then Parsed x else Stuck).

Definition or_null T (value : parser T) : parser (option T) :=
  either (expect "null" ;; Parsed None) (read x <- value ;; Parsed (Some x)).

(** A string of visible ASCII, so a refusal may quote it. *)
Definition quoted : parser bytes :=
  expect """" ;;
  read text <- span 64 (fun code => [&& N.ltb 34 code, N.ltb code 127 & ~~ N.eqb code 92]) ;;
  expect """" ;; Parsed text.

(** The start of a line, at a level of indentation. *)
Definition line (level : nat) (text : bytes) : bytes := x0a :: ncons level.*2 x20 text.
Definition key (level : nat) (name : bytes) : bytes := line level ("""" ++ name ++ """: ").

Definition one_of (names : seq bytes) : parser nat :=
  read name <- quoted ;;
  if has (same_text name) names then Parsed (find (same_text name) names) else Stuck.

(** A monoid whose key is at the third level. *)
Definition monoid_object : parser monoid_fields :=
  expect "{" ++ key 4 "family" ;; read f <- one_of family_names ;;
  expect "," ++ key 4 "n" ;; read n <- numeral ;;
  expect "," ++ key 4 "threshold" ;; read threshold <- or_null numeral ;;
  expect "," ++ key 4 "modulus" ;; read modulus <- or_null numeral ;;
  expect line 3 "}" ;; Parsed (MonoidFields f n threshold modulus).

Definition file_listing : parser listing :=
  expect line 2 "{" ++ key 3 "name" ;; read name <- quoted ;;
  expect "," ++ key 3 "length" ;; read length <- numeral ;;
  expect "," ++ key 3 "blake3" ;; read hash <- quoted ;;
  expect line 2 "}" ;; Parsed (Listing name length hash).

(** Each listing takes a byte or more, so the input serves as fuel. *)
Fixpoint listings (fuel : bytes) (found : seq listing) (input : bytes) : parsed (seq listing) :=
  match fuel, file_listing input with
  | _, Stuck input | [::], Parsed _ input => Stuck input
  | _ :: fuel, Parsed file (x2c :: input) => listings fuel (file :: found) input
  | _, Parsed file input => (expect line 1 "]" ;; Parsed (rev (file :: found))) input
  end.

Definition file_list : parser (seq listing) :=
  expect key 1 "files" ++ "[" ;;
  read files <- either (expect "]" ;; Parsed [::]) (fun input => listings input [::] input) ;;
  expect line 0 "}" ++ line 0 "" ;;
  fun input => if input is [::] then Parsed files input else Stuck input.

(** Gives each file its shard, from [least] up. *)
Fixpoint number_files (shards least : N) (files : seq listing) (found : seq (N * listing)) :=
  if files is file :: files then
    let name := file_name file in
    let index := if (expect "shard-" ;; span 4 (N.eqb 48)) name is Parsed _ rest
                 then (if numeral rest is Parsed index _ then index else shards) else shards in
    if [&& same_text name (shard_name index), N.leb least index & N.ltb index shards]
    then number_files shards (N.succ index) files ((index, file) :: found)
    else Refuse (Rejected ("""" ++ name ++
                           """ is repeated, out of order, or no shard of this walk"))
  else if found is [::] then Refuse (Rejected "it lists no shard") else Accept (rev found).

Definition walk_manifest (given : parameters) (rank : option N) (files : seq listing) :=
  match plan_for given with
  | Refuse why => Refuse why
  | Accept p => match number_files (shards_of p) 0 files [::] with
                | Refuse why => Refuse why
                | Accept files => Accept (OfWalk (Manifest p rank files))
                end
  end.

Definition format_1 : parser (answer contents) :=
  let finish make :=
    expect "," ++ key 3 "rank" ;; read rank <- or_null numeral ;;
    expect line 2 "}" ++ line 1 "}," ;; read files <- file_list ;; Parsed (make rank files) in
  expect "," ++ key 1 "claim" ++ "{" ++ line 2 "" ;;
  either (read _ <- one_of [:: "explanation"; "comparison"; "audit"] ;;
          Parsed (Refuse (Undecided "the claim is no rank; use matcert-check"))) (
  expect """rank"": {" ++ key 3 "monoid" ;; read m <- monoid_object ;;
  expect "," ++ key 3 "method" ;;
  read named <- either (read k <- one_of [:: "lemma"; "enumeration"] ;; Parsed (Some k))
                       (Parsed None) ;;
  if named is Some k then
    let how := if k is 0 then ByLemma else ByEnumeration in
    finish (fun rank files => Accept (OfClaim (RankFields m how rank) files))
  else
    expect "{" ++ key 4 "walk" ++ "{" ++ key 5 "depth" ;; read depth <- numeral ;;
    expect "," ++ key 5 "shards" ;; read shards <- below 32 numeral ;;
    expect line 4 "}" ++ line 3 "}" ;; finish (walk_manifest (Given m depth shards))).

Definition array_of S T (first : parser S) (second : parser T) : parser (S * T) :=
  expect "[" ++ line 3 "" ;; read x <- first ;; expect "," ++ line 3 "" ;; read y <- second ;;
  expect line 2 "]" ;; Parsed (x, y).

Definition kind_object : parser kind_fields :=
  expect "{" ++ line 3 "" ;;
  read name <- one_of (rcons kind_names "matrices") ;; expect ": " ;;
  read kind <- (if name < size kind_names then read n <- numeral ;; Parsed (OfDegree name n)
                else read m <- monoid_object ;; Parsed (OfMatrices m)) ;;
  expect line 2 "}" ;; Parsed kind.

Definition format_2 : parser (answer contents) :=
  let: (named_list, bounds) := (array_of numeral quoted, array_of numeral numeral) in
  expect "," ++ key 1 "semigroup" ++ "{" ++ key 2 "kind" ;; read kind <- kind_object ;;
  expect "," ++ key 2 "given" ;; read given <- named_list ;;
  expect "," ++ key 2 "relative_to" ;; read subset <- or_null named_list ;;
  expect "," ++ key 2 "size" ;; read size <- numeral ;;
  expect "," ++ key 2 "bounds" ;; read rank <- bounds ;;
  expect "," ++ key 2 "monoid_bounds" ;; read as_monoid <- or_null bounds ;;
  expect line 1 "}," ;; read files <- file_list ;;
  let fields := SemigroupFields kind given subset size rank as_monoid in
  Parsed (Accept (OfClaim (GivenFields fields) files)).

Definition any_manifest : parser (answer contents) :=
  expect "{" ++ key 1 "format" ;; read version <- numeral ;;
  let named := "format " ++ decimal version in
  let uncovered claim :=
    expect "," ++ key 1 claim ;;
    Parsed (Refuse (Undecided (named ++ " has no proved checker; use matcert-check"))) in
  match version with
  | 1 => format_1
  | 2 => format_2
  | 3 => uncovered "orbits"
  | 4 => uncovered "idempotents"
  | _ => Parsed (Refuse (Rejected (named ++ " is unknown")))
  end%num.

Definition line_feeds : bytes -> N := foldl (fun k b => if b is x0a then N.succ k else k) 0%num.

Definition read_manifest (text : bytes) : answer contents :=
  let refuse why := Refuse (at_place "manifest.json" why) in
  match any_manifest text with
  | Parsed (Refuse why) _ => refuse why
  | Parsed found _ => found
  | Stuck rest =>
      let line := N.succ (N.sub (line_feeds text) (line_feeds rest)) in
      refuse (Rejected ("line " ++ decimal line ++ " departs from the canonical spelling"))
  end.
