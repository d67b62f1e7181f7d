(** The list of a monoid's elements, as the records of an enumeration build it. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Lists Text Heading Witness DigitTrie Grids.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** What lemma [depth] asks of an element. *)
Record label := Label { stage_of : N; depth_of : N }.

Record listing := Listing {
  elements_listed : N;
  (** The element at each position, with its stage. *)
  by_position : trie (grid * N);
  (** The label of each element, under its entries row after row, and column after column. *)
  by_rows : trie label;
  by_columns : trie label }.

Definition empty_listing := Listing 0 Vacant Vacant Vacant.

(** The top generators have the depth 0, and the others 1, 2, 3, ... *)
Definition with_depths T (top others : seq T) : seq (T * nat) :=
  zip (top ++ others) (ncons (size top) 0 (iota 1 (size others))).

(** A table that gives one copy of each row, for all the elements to share. *)
Definition one_copy : seq (seq N) -> trie (seq N) := foldl (fun t r => enter t r r) Vacant.
Definition shared (copies : trie (seq N)) (r : seq N) : seq N := odflt r (look_up copies r).

(** The same list.  Tables that grew entry by entry lie scattered in memory, and a scan of fresh
    copies takes a fraction of the time. *)
Definition compacted (L : listing) : listing :=
  let copy := map_trie (fun l => Label (stage_of l) (depth_of l)) in
  Listing (elements_listed L) (by_position L) (copy (by_rows L)) (copy (by_columns L)).

Section Listing.
Variables (K : semiring) (n : nat).

Definition admitted (spelled : N * seq N) : reader grid :=
  let: (dimension, entries) := spelled in
  let not_square := "a matrix is not " ++ decimal (N.of_nat n) ++ "x" ++ decimal (N.of_nat n) in
  require N.eqb dimension (N.of_nat n) &&& at_least (n * n) entries &&&
          ~~ at_least (n * n).+1 entries else not_square in
  let x := reshape (nseq n n) (map (digit_of_entry K) entries) in
  require is_grid K n x else
    let outside := [seq e <- entries | N.leb (order K) (digit_of_entry K e)] in
    "the entry " ++ decimal (head N0 outside) ++ " is outside the semiring" in
  give x.

Fixpoint all_admitted (spelled : seq (N * seq N)) : reader (seq grid) :=
  if spelled is first :: later
  then let* x := admitted first in let* xs := all_admitted later in give (x :: xs)
  else give [::].

Definition push (L : listing) (x : grid) (l : label) : reader listing :=
  require ~~ look_up (by_rows L) (flatten x) else "an element is repeated" in
  give {| elements_listed := N.succ (elements_listed L);
          by_position := enter (by_position L) [:: elements_listed L] (x, stage_of l);
          by_rows := enter (by_rows L) (flatten x) l;
          by_columns := enter (by_columns L) (flatten (columns_of n x)) l |}.

(** A generator's stage is its depth. *)
Fixpoint push_generators (generators : seq (grid * nat)) (L : listing) : reader listing :=
  if generators is (g, k) :: later
  then let* L := push L g (Label (N.of_nat k) (N.of_nat k)) in push_generators later L
  else give L.

Definition product_record : parser (N * N * N) :=
  read earlier <- u32 ;; read generator <- u32 ;; read depth <- u32 ;;
  Parsed (earlier, generator, depth).

Definition push_product (copies : trie (seq N)) (generators : N) (L : listing) : reader listing :=
  let* record := next_record product_record in
  let: (earlier, generator, depth) := record in
  match look_up (by_position L) [:: earlier], look_up (by_position L) [:: generator],
        N.ltb generator generators with
  | None, _, _ => reject ("the left factor " ++ decimal earlier ++ " is not an earlier element")
  | Some (x, s), Some (g, t), true =>
      push L (map (shared copies) (grid_product K n x g)) (Label (N.max s t) depth)
  | _, _, _ => reject ("the right factor " ++ decimal generator ++ " is not a generator")
  end.

Definition read_listing (top others : seq grid) (products : N) : reader listing :=
  let* L := push_generators (with_depths top others) empty_listing in
  let* L := repeatedly products (push_product (one_copy (all_rows K n)) (elements_listed L)) L in
  give (compacted L).

End Listing.
