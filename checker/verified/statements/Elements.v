(** The kinds of element that a file of generators can hold, their products, and how a list of
    numbers spells one.  A product is the left factor and then the right, as in GAP.
    ['I_n] is {0, ..., n-1}, and [N] is the binary numerals. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Statement Modular Tropical.
Set Implicit Arguments.

(** * Maps *)

Definition transformation (n : nat) := {ffun 'I_n -> 'I_n}.

Definition compose n (f g : transformation n) : transformation n := [ffun i => g (f i)].

(** A point that has no image goes to [None]. *)
Definition partial_map (n : nat) := {ffun 'I_n -> option 'I_n}.

Definition compose_partial n (f g : partial_map n) : partial_map n :=
  [ffun i => if f i is Some j then g j else None].

(** * Bipartitions *)

(** There is an upper row of points, [inl i], and a lower row, [inr i]. *)
Definition point (n : nat) : Type := 'I_n + 'I_n.

(** A bipartition says of each two points whether they are in one block. *)
Definition bipartition (n : nat) := {ffun point n * point n -> bool}.

(** To multiply, stack a on b.  The lower row of a and the upper row of b become one middle row,
    [inr i].  The two outer rows, [inl p], are the points of the product. *)
Definition stacked (n : nat) : Type := point n + 'I_n.
Definition on_top n (p : point n) : stacked n := if p is inr i then inr i else inl p.
Definition underneath n (p : point n) : stacked n := if p is inl i then inr i else inl p.

Definition joined n (a b : bipartition n) (u v : stacked n) : bool :=
  [exists p, exists q, [&& a (p, q), u == on_top p & v == on_top q]
                    || [&& b (p, q), u == underneath p & v == underneath q]].

(** Two outer points are in one block when a path of joined points connects them. *)
Definition stack n (a b : bipartition n) : bipartition n :=
  [ffun pq => let: (p, q) := pq in connect (joined a b) (inl p) (inl q)].

(** * The kinds.  Statement.v, Tropical.v and Modular.v define the matrices. *)

Inductive kind :=
| Transformations (n : nat)
| Permutations (n : nat)
| PartialPermutations (n : nat)
| Bipartitions (n : nat)
| BooleanMatrices (n : nat)
| TropicalMatrices (e : extremum) (n : nat) (threshold : N)
| ModularMatrices (n : nat) (modulus : N).

(** An [eqType] is a type with its test for equality. *)
Definition element (k : kind) : eqType :=
  match k with
  | Transformations n | Permutations n => [the eqType of transformation n : Type]
  | PartialPermutations n => [the eqType of partial_map n : Type]
  | Bipartitions n => [the eqType of bipartition n : Type]
  | BooleanMatrices n => [the eqType of matrix n : Type]
  | TropicalMatrices _ n _ => [the eqType of tropical_matrix n : Type]
  | ModularMatrices n _ => [the eqType of natural_matrix n : Type]
  end.

Definition element_product (k : kind) : element k -> element k -> element k :=
  match k with
  | Transformations n | Permutations n => @compose n
  | PartialPermutations n => @compose_partial n
  | Bipartitions n => @stack n
  | BooleanMatrices n => @product n
  | TropicalMatrices e n t => @tropical_product e (Some (nat_of_bin t)) n
  | ModularMatrices n m => modular_product n (nat_of_bin m)
  end.

(** * Spellings.  They count points from 1, and give a matrix row after row. *)

Definition spelling := seq N.

(** 2^64 - 1 stands for an infinite entry. *)
Definition infinity_code : N := 18446744073709551615.

Definition spells (k : kind) (s : spelling) : element k -> Prop :=
  let number i := nat_of_bin (nth 0%num s i) in
  match k with
  | Transformations n => fun f : transformation n =>
      size s = n /\ forall i : 'I_n, number i = f i + 1
  | Permutations n => fun f : transformation n =>
      [/\ size s = n, forall i : 'I_n, number i = f i + 1 & injective f]
  | PartialPermutations n => fun f : partial_map n =>
      [/\ size s = n, forall i : 'I_n, number i = if f i is Some j then j + 1 else 0
        & forall i i' j, f i = Some j -> f i' = Some j -> i = i']
  | Bipartitions n => fun a : bipartition n =>
      let block (p : point n) := match p with inl i => number i | inr i => number (n + i) end in
      size s = n + n /\ forall p q, a (p, q) = (block p == block q)
  | BooleanMatrices n => fun A : matrix n =>
      size s = n * n /\ forall i j : 'I_n, number (i * n + j) = if A (i, j) then 1 else 0
  | TropicalMatrices _ n t => fun A : tropical_matrix n =>
      [/\ size s = n * n, tropical_monoid (Some (nat_of_bin t)) n A
        & forall i j : 'I_n, A (i, j) = if nth 0%num s (i * n + j) == infinity_code then None
                                        else Some (number (i * n + j))]
  | ModularMatrices n m => fun A : natural_matrix n =>
      [/\ size s = n * n, modular_monoid n (nat_of_bin m) A
        & forall i j : 'I_n, A (i, j) = number (i * n + j)]
  end.
