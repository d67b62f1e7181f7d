(** Every listed element is multiplied by every generator, on each side, and the labels are compared
    as lemma [depth] asks. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Lists Text Witness DigitTrie Grids Listing.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** [images] pairs each row with its image.  The test is on the label of a matrix in [source], and
    the label in [target] of the matrix whose rows are their images, which must be there. *)
Fixpoint scan (test : label -> label -> bool) (images : seq (seq N * seq N)) (rows_left : nat)
    (source target : trie label) : bool :=
  match source, rows_left with
  | Vacant, _ => true
  | _, k.+1 => every (fun r => scan test images k (subtrie source r.1) (subtrie target r.2)) images
  | Leaf l, 0 => if target is Leaf l' then test l l' else false
  | Fork _ _ _ _, 0 => true
  end.

Definition no_less_deep (factor product : label) : bool :=
  N.leb (depth_of factor) (depth_of product).

(** The other factor is a generator of the stage k. *)
Definition no_later (k : N) (factor product : label) : bool :=
  N.leb (stage_of product) k ||| N.leb (stage_of product) (stage_of factor).

Section Scan.
Variables (K : semiring) (n : nat) (L : listing).

(** Each row of x g is that row of x times g. *)
Definition scan_products (table : trie label) (columns : grid) (test : label -> label -> bool) :=
  let images := foldl (fun found r => (r, row_times K columns r) :: found) [::] (all_rows K n) in
  scan test images n table table.

Definition on_the_right (g : grid) := scan_products (by_rows L) (columns_of n g).

(** The semirings are commutative, so g x is the transpose of the product of the transposes. *)
Definition on_the_left (g : grid) := scan_products (by_columns L) g.

Definition keeps_labels (g : grid) (k : N) : bool :=
  on_the_right g (fun x xg => no_less_deep x xg &&& no_later k x xg) &&& on_the_left g no_less_deep.

(** Why [keeps_labels] fails. *)
Definition label_fault (g : grid) (k : N) : bytes :=
  let is_listed (_ _ : label) := true in
  if ~~ (on_the_right g is_listed &&& on_the_left g is_listed) then "is not in the list" else
  if ~~ on_the_right g (no_later k) then "is listed with a generator it does not need" else
  if ~~ on_the_right g no_less_deep then "is less deep than a left factor" else
  "is less deep than a right factor".

Fixpoint confirm_labels (position : N) (generators : seq (grid * nat)) : reader unit :=
  if generators is (g, k) :: later then
    require keeps_labels g (N.of_nat k) else
      "a product with generator " ++ decimal position ++ " " ++ label_fault g (N.of_nat k) in
    confirm_labels (N.succ position) later
  else give tt.

End Scan.
