(** The size of a listed semigroup, and bounds on its ranks.  The subset is B, and the generators
    are G. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Lists Text Witness ClassSteps.
From Matcert Require Import Tables Reach Products Components Sides Cayley Class Needs.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition figures : Type := N * (N * N) * option (N * N).

Section Figures.
Variables (S : cayley) (subset : seq N).
Notation G := (generators S).

(** * Lemma `classes` *)

Definition neighbours (x : N) : seq N := by_generators S Right x ++ by_generators S Left x.

Section Height.
(** The proof needs only that no product is higher than a factor.  The hint gives each J-class a
    height of its own, so that the classes are those of the bundle. *)
Variable height : N -> N.

Definition never_rises (x : N) : bool :=
  let own := height x in every (fun y => N.leb (height y) own) (neighbours x).

(** A product of generators from above a class comes into it at an entry.  Only the classes of the
    generators need theirs, and none of those is below [lowest]. *)
Definition entries_from (lowest x : N) : seq N :=
  let own := height x in
  let is_entry g y := let level := height y in N.ltb level own &&& N.ltb level (height g) in
  if N.leb own lowest then [::]
  else [seq gy.2 | gy <- zip G (by_generators S Right x) & is_entry gy.1 gy.2].

Definition all_entries : number_set :=
  let heights := map height G in
  collect (entries_from (foldr N.min (head 0%num heights) heights)) (elements S).

(** Adds the bound for the class of g to the sum of those at some other levels. *)
Definition add_class (entries : number_set) (so_far : seq N * N) (g : N) : reader (seq N * N) :=
  let: (levels, sum) := so_far in
  if is_among levels (height g) then give so_far else
  let J := class_at S height (height g) in
  let* record := next_record (pair_of u32) in
  let: (claimed_size, k) := record in
  require N.eqb claimed_size (length_of (members J))
  else "the class has size " ++ decimal (length_of (members J)) in
  let* H := from_above J entries in
  let* H := for_each subset (adjoin J) H in
  let* _ := confirm_need J most_nesting k H no_numbers in
  give (height g :: levels, N.add sum k).

End Height.

Definition lower_bound : reader N :=
  let* height := components neighbours (elements S) in
  limit every (never_rises height) (elements S)
  else "the checker has ordered the classes wrongly" in
  let* found := for_each G (add_class height (all_entries height)) ([::], 0%num) in
  give found.2.

(** * Lemma `identity` *)

Definition fixes_generators (e : N) : bool :=
  every2 N.eqb G (by_generators S Right e) &&& every2 N.eqb G (by_generators S Left e).

(** Whether the identity is a product of other elements, and so is not alone in its J-class. *)
Definition has_other_factors (e : N) : bool :=
  let are_others := [seq ~~ N.eqb g e | g <- G] in
  some (fun x => is_among (mask are_others (by_generators S Right x)) e) (elements S).

Definition figures_of : reader figures :=
  let* lower := lower_bound in
  let counted := [seq g <- G | ~~ is_among subset g] in
  let as_monoid e :=
    if is_among subset e ||| has_other_factors e then (lower, length_of counted)
    else (N.pred lower, length_of [seq g <- counted | ~~ N.eqb g e]) in
  give (length_of (elements S), (lower, length_of counted),
        omap as_monoid (ohead (keep fixes_generators (elements S)))).

End Figures.
