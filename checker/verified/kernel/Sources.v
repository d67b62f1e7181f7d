(** Writes a walk as Coq source.  Coq checks all of it, so no theorem rests on this file. *)
From Coq Require Import BinPos BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq path.
From Matcert Require Import Statement Lists Text Records Plan Manifest Report Command.
Import Init.Byte.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition lines (texts : seq bytes) : bytes := flatten [seq text ++ [:: x0a] | text <- texts].
Definition unary (k : nat) : bytes := decimal (N.of_nat k).
Definition list_text (items : seq bytes) : bytes :=
  "[:: " ++ drop 2 (flatten [seq "; " ++ item | item <- items]) ++ "]".

Definition family_text (f : family) : bytes :=
  match f with Full => "Full" | Total => "Total" | Hall => "Hall" | Reflexive => "Reflexive" end.
Definition monoid_text (p : plan) : bytes :=
  family_text (family_of p) ++ " " ++ unary (dimension p).
Definition plan_text (p : plan) : bytes :=
  "(Plan " ++ monoid_text p ++ " " ++ unary (depth_of p) ++ " " ++ decimal (shards_of p) ++ ")".

(** Some bytes as the [words] of Literals.v. *)
Fixpoint words_text (fuel : nat) (data : bytes) : bytes :=
  let word run := "0x" ++ hex (rev run) in
  match fuel, at_least 56 data with
  | fuel.+1, true =>
      "Words " ++ flatten [seq word run ++ " " | run <- reshape (nseq 8 7) data] ++
      [:: x28; x0a] ++ words_text fuel (drop 56 data) ++ ")"
  | _, _ => "LastWords " ++ list_text [seq word [:: b] | b <- data]
  end.

Definition lemma_text (p : plan) (index count : N) (names : seq (seq bytes)) : bytes :=
  let shard := plan_text p ++ " " ++ decimal index in
  lines [:: "Definition file := " ++ list_text (map list_text names) ++ ".";
            "Lemma counted : has_count " ++ shard ++ " " ++ decimal count ++ "."; "Proof.";
            "exists (open_shard " ++ shard ++ " (chunks_of file)).";
            "vm_cast_no_check (eq_refl (Some " ++ decimal count ++ "%N))."; "Qed."].

(** Defines each piece in turn.  [names] lists those so far by their chunks, the latest first. *)
CoFixpoint pieces_text (ending : seq (seq bytes) -> bytes) (k : N) (names : seq (seq bytes))
    (data : bytes) (later : chunks) : chunks :=
  if data is [::] then
    match later with
    | Chunk data later => Chunk [::] (pieces_text ending k ([::] :: names) data later)
    | NoChunk => Chunk (ending (rev (map rev names))) NoChunk
    | Damaged why => Damaged why
    end
  else
    let: (name, length) := ("piece" ++ decimal k, 56 * 64) in
    let words := words_text 64 (take length data) in
    let names := (name :: head [::] names) :: behead names in
    Chunk (lines [:: "Definition " ++ name ++ " := Eval vm_compute in piece (" ++ words ++ ")."])
      (pieces_text ending (N.succ k) names (drop length data) later).

Definition shard_text (p : plan) (file : N -> chunks) (index : N) : chunks :=
  match count_or_refusal (shard_name index) p (steps_in p file) index with
  | Refuse why => Damaged why
  | Accept count =>
      Chunk (lines [:: "From Coq Require Import BinNat."; "From mathcomp Require Import seq.";
                       "From Matcert Require Import Statement Plan Heading Packed Literals Counts.";
                       "Local Open Scope uint63_scope."])
        (pieces_text (lemma_text p index count) 1 [::] [::] (file index))
  end.

Definition theorem_text (p : plan) (rank : N) : bytes :=
  let shards := decimal (shards_of p) in
  let add_digit d later := "(Decimal.D" ++ d :: " " ++ later ++ ")" in
  let digits := foldr add_digit "Decimal.Nil" (decimal rank) in
  let add_shard later i :=
    lines [:: "From Bundle Require Shard" ++ decimal i ++ ".";
              "Definition from" ++ decimal i ++ " := one_count Shard" ++ decimal i ++
              ".counted from" ++ decimal (N.succ i) ++ "."] ++ later in
  lines [:: "From Coq Require Import BinNat.";
            "From Matcert Require Import Statement Soundness Plan Counts.";
            "Definition from" ++ shards ++ " := no_count " ++ plan_text p ++
            " " ++ shards ++ "."] ++
  foldl add_shard
    (lines [:: "Theorem rank : has_rank (monoid " ++ monoid_text p ++ ") " ++ decimal rank ++ ".";
               "Proof.";
               "refine (rank_from_counts (rank := " ++ digits ++ ") (@check_sound _) from0 _).";
               "vm_compute; reflexivity ||";
               "  fail ""the manifest claims rank " ++ decimal rank ++
               ", but the proof gives another""."; "Qed."])
    (traject N.succ 0%num (N.to_nat (shards_of p))).

(** The first damage in the files of these shards, if there is any. *)
Fixpoint first_damage (file : N -> chunks) (shards : seq N) : option refusal :=
  let step rest :=
    match rest with
    | Chunk _ later => inl later | NoChunk => inr None | Damaged why => inr (Some why)
    end in
  if shards is i :: shards then
    if repeat_step step 4294967296%positive (file i) is inr (Some why)
    then Some (at_place (shard_name i) why) else first_damage file shards
  else None.

Definition changed_bundle := Undecided "the bundle changed while it was read".

(** With no arguments: confirms the files' hashes, and gives the bundle's name and its last shard.
    After the name, a shard's number asks for its lemma, and any other word for the theorem. *)
Definition exported (name : bytes) (m : manifest) (file : N -> chunks) (arguments : seq bytes) :=
  let p := plan_of m in
  match claimed m, is_whole m, arguments with
  | Some _, true, [::] =>
      if first_damage file (unzip1 (files m)) is Some why then Damaged why
      else Chunk (lines [:: name ++ " " ++ decimal (N.pred (shards_of p))]) NoChunk
  | Some rank, true, expected :: part =>
      if ~~ same_text expected name then Damaged changed_bundle
      else if whole_numeral (head [::] part) is Some index then shard_text p file index
      else Chunk (theorem_text p rank) NoChunk
  | _, _, _ => Damaged (Undecided "a theorem needs every shard of a walk, and a claimed rank")
  end.
