(** The monoids of min-plus and of max-plus matrices, with or without a threshold. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups.
Set Implicit Arguments.

(** * The semirings *)

(** Which of two numbers is their sum. *)
Inductive extremum := Min | Max.

(** [Some a] is the natural number a.  [None] is infinity in min-plus, and minus infinity in
    max-plus: in both it is the zero of the semiring. *)
Definition scalar := option nat.

Definition oplus (e : extremum) (x y : scalar) : scalar :=
  match x, y with
  | Some a, Some b => Some (if e is Min then minn a b else maxn a b)
  | None, z | z, None => z
  end.

(** A threshold is [Some t], or [None] if there is none.  A product that passes t becomes t. *)
Definition otimes (threshold : option nat) (x y : scalar) : scalar :=
  match x, y with
  | Some a, Some b => Some (if threshold is Some t then minn t (a + b) else a + b)
  | _, _ => None
  end.

(** The semiring has no finite element above its threshold. *)
Definition in_semiring (threshold : option nat) (x : scalar) : bool :=
  match threshold, x with Some t, Some a => a <= t | _, _ => true end.

(** * The monoids *)

Definition tropical_matrix (n : nat) := {ffun 'I_n * 'I_n -> scalar}.

(** Entry (i, j) of the product is the sum, over all k, of A (i, k) times B (k, j). *)
Definition tropical_product e threshold n (A B : tropical_matrix n) : tropical_matrix n :=
  [ffun ij => let: (i, j) := ij in
              \big[oplus e/None]_(k < n) otimes threshold (A (i, k)) (B (k, j))].
Arguments tropical_product e threshold {n}.

(** The monoid has all the n x n matrices over the semiring. *)
Definition tropical_monoid threshold n (A : tropical_matrix n) : Prop :=
  forall i j, in_semiring threshold (A (i, j)).
Arguments tropical_monoid : clear implicits.

Definition has_tropical_rank e threshold n (r : nat) : Prop :=
  @has_rank _ (tropical_product e threshold) (tropical_monoid threshold n) r.

(** * The generators in dimension 2 *)

(** The matrix with the rows (a b) and (c d). *)
Definition square (a b c d : scalar) : tropical_matrix 2 :=
  [ffun ij => let: (i, j) := ij in
              if i == ord0 then (if j == ord0 then a else b) else (if j == ord0 then c else d)].

(** The family of East, Jonusas and Mitchell (arXiv 2009.10372), as Hivert, Mitchell, Smith and
    Wilson give it in Theorems 4.1.1 and 4.2.1.  In max-plus they write X(i), Y and Z for A(i), B
    and C. *)
Inductive listed (e : extremum) : tropical_matrix 2 -> Prop :=
| listed_A i : listed e (square i (Some 0) (Some 0) None)
| listed_B : listed e (square (Some 1) None None (Some 0))
| listed_C : listed e (square None None None (Some 0))
| listed_W j k : e = Max -> 1 <= j <= k -> listed e (square (Some 0) (Some j) (Some k) (Some 0)).

(** With a threshold, the family has those of them that are in the monoid. *)
Definition tropical_family e threshold (A : tropical_matrix 2) : Prop :=
  listed e A /\ tropical_monoid threshold 2 A.
