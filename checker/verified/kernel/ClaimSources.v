(** Writes a bundle that is no walk as Coq source.  Coq checks all of it, so no theorem rests on
    this file. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Statement Names Tropical Elements GivenSemigroups Claims.
From Matcert Require Import Text Records Manifest CheckClaim Sources.
Import Init.Byte.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition applied (constructor : bytes) (arguments : seq bytes) : bytes :=
  "(" ++ constructor ++ flatten [seq " " ++ a | a <- arguments] ++ ")".

Definition degree_text (n : nat) : bytes := unary n ++ "%nat".

Definition name_text (M : name) : bytes :=
  match M with
  | Boolean f n => applied "Boolean" [:: family_text f; degree_text n]
  | Upper n => applied "Upper" [:: degree_text n]
  | Lower n => applied "Lower" [:: degree_text n]
  | Gossip n => applied "Gossip" [:: degree_text n]
  | MinPlus n t => applied "MinPlus" [:: degree_text n; decimal t]
  | MaxPlus n t => applied "MaxPlus" [:: degree_text n; decimal t]
  | Zmod n m => applied "Zmod" [:: degree_text n; decimal m]
  end.

Definition kind_text (k : kind) : bytes :=
  match k with
  | Transformations n => applied "Transformations" [:: degree_text n]
  | Permutations n => applied "Permutations" [:: degree_text n]
  | PartialPermutations n => applied "PartialPermutations" [:: degree_text n]
  | Bipartitions n => applied "Bipartitions" [:: degree_text n]
  | BooleanMatrices n => applied "BooleanMatrices" [:: degree_text n]
  | TropicalMatrices e n t =>
      applied "TropicalMatrices" [:: if e is Min then "Min" else "Max"; degree_text n; decimal t]
  | ModularMatrices n m => applied "ModularMatrices" [:: degree_text n; decimal m]
  end.

Definition claim_text (c : claim) : bytes :=
  let elements list := list_text [seq list_text (map decimal a) | a <- list] in
  let pair (b : N * N) := "(" ++ decimal b.1 ++ ", " ++ decimal b.2 ++ ")" in
  let optional (text : option bytes) := if text is Some x then applied "Some" [:: x] else "None" in
  match c with
  | NamedRank M rank => applied "NamedRank" [:: name_text M; decimal rank]
  | GivenSemigroup (SemigroupClaim k given subset size bounds as_monoid) =>
      applied "GivenSemigroup" [:: applied "SemigroupClaim"
        [:: kind_text k; elements given; optional (omap elements subset); decimal size;
            pair bounds; optional (omap pair as_monoid)]]
  end.

Definition claim_theorem (c : claim) (how : proof_method) (names : seq (seq bytes)) : bytes :=
  let how := if how is ByLemma then "ByLemma" else "ByEnumeration" in
  lines [:: "Definition file : seq (seq packed) := " ++ list_text (map list_text names) ++ ".";
            "Definition claim := " ++ claim_text c ++ "%N.";
            "Theorem rank : holds claim."; "Proof.";
            "apply (check_claim_sound claim " ++ how ++ " (chunks_of file)).";
            "vm_cast_no_check (eq_refl (Text.Accept tt))."; "Qed."].

Definition claim_imports : bytes :=
  lines [:: "From Coq Require Import BinNat."; "From mathcomp Require Import seq.";
            "From Matcert Require Import Statement Names Tropical Elements GivenSemigroups Claims.";
            "From Matcert Require Import Manifest Packed Literals ClaimSoundness.";
            "Local Open Scope uint63_scope."].

(** With no arguments: checks the claim, so that a refusal has its reason, and gives the bundle's
    name.  After the name, any word asks for the theorem. *)
Definition exported_claim (name : bytes) (c : claim) (how : proof_method) (file : chunks)
    (arguments : seq bytes) : chunks :=
  if arguments is expected :: _ then
    if ~~ same_text expected name then Damaged changed_bundle
    else Chunk claim_imports (pieces_text (claim_theorem c how) 1 [::] [::] file)
  else if check_claim c how file is Refuse why then Damaged why
  else Chunk (lines [:: name ++ " none"]) NoChunk.
