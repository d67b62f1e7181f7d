(** The claim of a bundle that is no walk, from its manifest and the start of its witness. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Statement Names Tropical Elements GivenSemigroups Claims.
From Matcert Require Import Text Records Heading Manifest Witness ClassSteps SemigroupLimits.
From Matcert Require Import Products.
Import Init.Byte.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** A tropical monoid with no threshold has no name. *)
Definition name_of (m : monoid_fields) : option name :=
  let n := N.to_nat (given_n m) in
  match given_family m with
  | 4 => Some (Upper n)
  | 5 => Some (Lower n)
  | 6 => Some (Gossip n)
  | 7 => omap (MinPlus n) (threshold m)
  | 8 => omap (MaxPlus n) (threshold m)
  | 9 => omap (Zmod n) (modulus m)
  | walked => Some (Boolean (nth Full walked_families walked) n)
  end.

Definition rank_claim (m : monoid_fields) (how : proof_method) (rank : option N) : answer claim :=
  match monoid_fault m, name_of m, how with
  | Some why, _, _ => Refuse why
  | _, None, ByLemma => Refuse (Rejected "no lemma gives the rank of a monoid with no threshold")
  | _, None, ByEnumeration => Refuse (Undecided "a monoid with no threshold is too large to list")
  | _, Some M, _ => if rank is Some r then Accept (NamedRank M r)
                    else Refuse (Rejected "the manifest claims no rank")
  end.

Definition kind_for (fields : kind_fields) : answer kind :=
  match fields with
  | OfDegree position degree =>
      if N.eqb degree 0 then Refuse (Rejected "the degree is 0") else
      if N.ltb 4096 degree then
        Refuse (Undecided ("the degree " ++ decimal degree ++ " passes the limit of 4096")) else
      let kinds := [:: Transformations; Permutations; PartialPermutations] in
      Accept (nth Bipartitions kinds position (N.to_nat degree))
  | OfMatrices m =>
      let no_kind := Refuse (Rejected "the matrices are no kind of element") in
      let is_finite := [|| eqn (given_family m) 0, eqn (given_family m) 9 | threshold m] in
      if ~~ is_finite then no_kind else
      if monoid_fault m is Some why then Refuse why else
      match name_of m with
      | Some (Boolean Full n) => Accept (BooleanMatrices n)
      | Some (MinPlus n t) => Accept (TropicalMatrices Min n t)
      | Some (MaxPlus n t) => Accept (TropicalMatrices Max n t)
      | Some (Zmod n modulus) => Accept (ModularMatrices n modulus)
      | _ => no_kind
      end
  end.

(** * The digest of a list is the hash of this JSON text *)

Definition in_quotes (text : bytes) : bytes := """" ++ text ++ """".

Definition kind_json (fields : kind_fields) : bytes :=
  let number_or_null x := if x is Some x then decimal x else "null" in
  match fields with
  | OfDegree position n =>
      "{" ++ in_quotes (nth [::] kind_names position) ++ ":" ++ decimal n ++ "}"
  | OfMatrices (MonoidFields f n threshold modulus) =>
      "{""matrices"":{""family"":" ++ in_quotes (nth [::] family_names f) ++
      ",""n"":" ++ decimal n ++ ",""threshold"":" ++ number_or_null threshold ++
      ",""modulus"":" ++ number_or_null modulus ++ "}}"
  end.

Definition element_json (a : spelling) : bytes :=
  "[" ++ behead (foldl (fun later x => "," ++ decimal x ++ later) "]" (rev a)).

(** The text comes in pieces, and the list with its last element first. *)
Definition list_json (fields : kind_fields) (backwards : seq spelling) : seq bytes :=
  let pieces := foldl (fun later a => [:: ",", element_json a & later]) [:: "]]"] backwards in
  ("[" ++ kind_json fields ++ ",[") :: (if backwards is [::] then pieces else behead pieces).

Section Bundle.
(** The hash of some pieces of text together, and the chunks of a listed file. *)
Variables (hash_of : seq bytes -> bytes) (chunks_of : listing -> chunks).

Definition read_list (fields : kind_fields) (k : kind) (name : N * bytes) : reader (seq spelling) :=
  limit N.leb name.1 (most_given k)
  else "a list passes the limit of " ++ decimal (most_given k) ++ " elements" in
  let add found :=
    let* a := next_record element_record in
    require is_element k a else "an element is not of the claim's kind" in give (a :: found) in
  let* backwards := repeatedly name.1 add [::] in
  require same_text (hash_of (list_json fields backwards)) name.2
  else "a list does not have the claim's digest" in
  give (rev backwards).

Definition semigroup_claim_of (s : semigroup_fields) (k : kind) : reader claim :=
  let read_list := read_list (given_kind s) k in
  let* given := read_list (given_list s) in
  let* subset := if given_subset s is Some name then let* list := read_list name in give (Some list)
                 else give None in
  give (GivenSemigroup
          (SemigroupClaim k given subset (given_size s) (given_bounds s) (given_monoid_bounds s))).

Definition only_witness (files : seq listing) : answer chunks :=
  let refusal := Refuse (Rejected "manifest.json must list witness.cert and no other file") in
  if files is [:: file] then
    if same_text (file_name file) witness_name then Accept (chunks_of file) else refusal
  else refusal.

(** A claim, with the method and the whole witness that are to prove it.  The method matters only
    to a named monoid. *)
Definition open_claim (fields : claim_fields) (files : seq listing) :
    answer (claim * proof_method * chunks) :=
  match fields with
  | RankFields m how rank =>
      accept c <- rank_claim m how rank ;;
      if (how, given_family m, files) is (ByLemma, (4 | 5 | 6), [::]) then Accept (c, how, NoChunk)
      else accept file <- only_witness files ;; Accept (c, how, file)
  | GivenFields s =>
      accept k <- kind_for (given_kind s) ;;
      accept file <- only_witness files ;;
      accept c <- run_reader (semigroup_claim_of s k) file ;; Accept (c, ByEnumeration, file)
  end.

End Bundle.

(** The digests of the given elements and of the subset, which [open_claim] has confirmed. *)
Definition digests_of (fields : claim_fields) : bytes * bytes :=
  if fields is GivenFields s then ((given_list s).2, oapp snd [::] (given_subset s))
  else ([::], [::]).
