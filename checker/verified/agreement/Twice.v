(** Extracts each function that has a directive twice: as it is defined, and as directed.
    agree.ml compares the two. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From mathcomp Require Import ssreflect ssrfun ssrbool seq.
From Matcert Require Import Rows Bitsets Owner.

Definition row_operations : seq (row -> row -> row) :=
  [:: union; meet; without; fun a _ => lowest a; fun a => only_if (heavy a)].

Definition row_tests : seq (row -> row -> bool) :=
  [:: inside; contains; meets; same; lighter; at_most; fun a _ => is_zero a; fun a _ => heavy a].

Definition bitset_operations : seq (bitset -> bitset -> bitset) :=
  [:: fun _ _ => no_places; in_either; in_both; but_not; avoiding; fun s _ => only_least s;
      fun s => push (is_empty s)].

Definition look_up (sets : seq bitset) : bitset -> bitset := at_least_place (indexed sets).

Set Warnings "-extraction-opaque-accessed".

Extraction "build/defined.ml"
  row_operations row_tests bitset_operations look_up owner_among row_with entry has_place.

From Matcert Require Directives.

Extraction "build/directed.ml"
  row_operations row_tests bitset_operations look_up owner_among row_with BinNums.N.
