(** Which lists spell an element, and the spelling of a product. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Tropical Elements Lists.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition same_spelling : spelling -> spelling -> bool := every2 N.eqb.
Definition is_among (list : seq N) (x : N) : bool := some (N.eqb x) list.

(** * Maps, where 0 stands for no image *)

Definition image_under (b : spelling) (i : N) : N := head 0%num (N.iter i behead (0%num :: b)).
Definition map_product (a b : spelling) : spelling := map (image_under b) a.

Definition is_partial_map (n : nat) (a : spelling) : bool :=
  let degree := N.of_nat n in eqn (size a) n &&& every (N.leb^~ degree) a.
Definition is_total_map (n : nat) (a : spelling) : bool := is_partial_map n a &&& ~~ is_among a 0.

Fixpoint repeats_no_image (a : spelling) : bool :=
  if a is i :: a then (N.eqb i 0 ||| ~~ is_among a i) &&& repeats_no_image a else true.

(** * Bipartitions *)

(** The place, from 1, of a block among those that have been met, or else the next place. *)
Fixpoint block_number (met : seq N) (block : N) : N :=
  if met is first :: met then if N.eqb block first then 1%num else N.succ (block_number met block)
  else 1%num.

Fixpoint renumber_after (met blocks : seq N) : spelling :=
  if blocks is block :: blocks then
    block_number met block :: renumber_after (if is_among met block then met else rcons met block)
                                             blocks
  else [::].

(** The same blocks, numbered from 1 as they are met. *)
Definition renumbered : seq N -> spelling := renumber_after [::].

(** Gives one name to all the blocks that a chain of these pairs joins. *)
Fixpoint glue (pairs : seq (N * N)) : N -> N :=
  if pairs is (x, y) :: pairs then
    let name := glue pairs in
    let: (old, new) := (name x, name y) in
    fun block => let so_far := name block in if N.eqb so_far old then new else so_far
  else id.

(** The blocks of a get even names, and those of b odd ones. *)
Definition bipartition_product (n : nat) (a b : spelling) : spelling :=
  let: (a, b) := (map N.double a, map N.succ_double b) in
  renumbered (map (glue (zip (drop n a) (take n b))) (take n a ++ drop n b)).

Definition is_bipartition (n : nat) (a : spelling) : bool :=
  eqn (size a) (n + n) &&& same_spelling (renumbered a) a.

(** * Matrices.  [dot] takes the pairs of entries that a row and a column have. *)

Definition matrix_product (dot : seq (N * N) -> N) (n : nat) (a b : spelling) : spelling :=
  let rows := reshape (nseq n n) in
  let rows_of_b := rows b in
  let columns := mkseq (fun j => [seq nth 0%num row j | row <- rows_of_b]) n in
  [seq dot (zip row column) | row <- rows a, column <- columns].

Definition boolean_dot (pairs : seq (N * N)) : N :=
  if some (fun xy => N.eqb xy.1 1 &&& N.eqb xy.2 1) pairs then 1%num else 0%num.

Definition modular_dot (modulus : N) (pairs : seq (N * N)) : N :=
  N.modulo (foldr (fun xy sum => N.add (N.mul xy.1 xy.2) sum) 0%num pairs) modulus.

Definition is_infinite (x : N) : bool := N.eqb x infinity_code.

Definition tropical_dot (e : extremum) (threshold : N) : seq (N * N) -> N :=
  let add_product xy sum :=
    if is_infinite xy.1 ||| is_infinite xy.2 then sum else
    let z := N.min threshold (N.add xy.1 xy.2) in
    if is_infinite sum then z else if e is Min then N.min z sum else N.max z sum in
  foldr add_product infinity_code.

Definition is_matrix (n : nat) (is_entry : N -> bool) (a : spelling) : bool :=
  eqn (size a) (n * n) &&& every is_entry a.

(** * Any kind *)

Definition is_element (k : kind) (a : spelling) : bool :=
  match k with
  | Transformations n => is_total_map n a
  | Permutations n => is_total_map n a &&& repeats_no_image a
  | PartialPermutations n => is_partial_map n a &&& repeats_no_image a
  | Bipartitions n => is_bipartition n a
  | BooleanMatrices n => is_matrix n (N.leb^~ 1%num) a
  | TropicalMatrices _ n t =>
      N.ltb t infinity_code &&& is_matrix n (fun x => N.leb x t ||| is_infinite x) a
  | ModularMatrices n m => is_matrix n (N.ltb^~ m) a
  end.

Definition multiply (k : kind) : spelling -> spelling -> spelling :=
  match k with
  | Transformations _ | Permutations _ | PartialPermutations _ => map_product
  | Bipartitions n => bipartition_product n
  | BooleanMatrices n => matrix_product boolean_dot n
  | TropicalMatrices e n t => matrix_product (tropical_dot e t) n
  | ModularMatrices n m => matrix_product (modular_dot m) n
  end.
