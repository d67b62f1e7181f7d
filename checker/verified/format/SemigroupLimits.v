(** The limits on work in docs/format-2.md.  No theorem depends on their values. *)
From Coq Require Import BinNat.
From Matcert Require Import Elements.
Local Open Scope N_scope.

Definition most_words : N := 4096.

(** The entries of an element. *)
Definition width_of (k : kind) : N :=
  match k with
  | Transformations n | Permutations n | PartialPermutations n => N.of_nat n
  | Bipartitions n => 2 * N.of_nat n
  | BooleanMatrices n | TropicalMatrices _ n _ | ModularMatrices n _ => N.of_nat n ^ 2
  end.

(** About how many steps a product takes. *)
Definition cost_of (k : kind) : N :=
  match k with
  | Transformations n | Permutations n | PartialPermutations n => N.of_nat n
  | Bipartitions n => 4 * N.of_nat n ^ 2
  | BooleanMatrices n | TropicalMatrices _ n _ | ModularMatrices n _ => N.of_nat n ^ 3
  end.

Definition most_given (k : kind) : N := N.min (2 ^ 21) (2 ^ 28 / width_of k).

Definition most_elements (k : kind) (words : N) : N :=
  N.min (2 ^ 36 / (words * cost_of k)) (N.min (2 ^ 25) (2 ^ 28 / N.max (width_of k) words)).
