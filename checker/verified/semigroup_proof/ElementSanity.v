(** The statements on format 2 are not vacuous, and say what they seem to. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups Tropical Elements GivenSemigroups Products.
From Matcert Require Import Span Spellings SemigroupSound.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** * The elements *)

Theorem products_are_associative k : associative (element_product k).
Proof. by have [meaning /element_productA] := each_kind k. Qed.

Theorem a_list_spells_one_element k s a b : spells k s a -> spells k s b -> a = b.
Proof. by have [meaning /spells_only only] := each_kind k => /only -> /only ->. Qed.

(** The first two lists spell elements, and the third spells their product. *)
Definition is_product (k : kind) (s t u : spelling) :=
  exists a b, [/\ spells k s a, spells k t b & spells k u (element_product k a b)].

Lemma product_by_program k s t :
  is_element k s -> is_element k t -> is_product k s t (multiply k s t).
Proof.
have [meaning arithmetic] := each_kind k => valid_s valid_t; exists (meaning s), (meaning t).
by have [valid <-] := multiplyP arithmetic valid_s valid_t; split; apply: spells_meaning.
Qed.

Ltac by_program := lazymatch goal with |- is_product ?k ?s ?t _ =>
  exact: (@product_by_program k s t isT isT) end.

(** The left factor acts first. *)
Example of_transformations :
  is_product (Transformations 3) [:: 2; 3; 1]%num [:: 1; 1; 3]%num [:: 1; 3; 1]%num.
Proof. by_program. Qed.

Example of_permutations :
  is_product (Permutations 3) [:: 2; 1; 3]%num [:: 1; 3; 2]%num [:: 3; 1; 2]%num.
Proof. by_program. Qed.

Example of_partial_permutations :
  is_product (PartialPermutations 3) [:: 2; 0; 1]%num [:: 0; 3; 1]%num [:: 3; 0; 0]%num.
Proof. by_program. Qed.

(** In the Jones monoid, the path from 3 to -1 in the product of its two hooks winds through the
    middle row. *)
Example of_bipartitions : is_product (Bipartitions 3)
  [:: 1; 1; 2; 3; 3; 2]%num [:: 1; 2; 2; 1; 3; 3]%num [:: 1; 1; 2; 2; 3; 3]%num.
Proof. by_program. Qed.

Example of_boolean_matrices :
  is_product (BooleanMatrices 2) [:: 1; 1; 0; 0]%num [:: 1; 0; 1; 0]%num [:: 1; 0; 0; 0]%num.
Proof. by_program. Qed.

Example of_modular_matrices :
  is_product (ModularMatrices 2 6) [:: 1; 2; 3; 4]%num [:: 0; 1; 5; 2]%num [:: 4; 5; 2; 5]%num.
Proof. by_program. Qed.

(** The entry 2 + 2 passes the threshold of 3. *)
Example of_max_plus_matrices : is_product (TropicalMatrices Max 2 3)
  [:: 2; 0; infinity_code; infinity_code]%num [:: 2; 0; 1; infinity_code]%num
  [:: 3; 2; infinity_code; infinity_code]%num.
Proof. by_program. Qed.

(** * The figures *)

Section Figures.
Variables (T : eqType) (product : T -> T -> T) (S : T -> Prop).

Theorem size_is_unique m n : has_size T S m -> has_size T S n -> m = n.
Proof.
move=> [s [once_s all_s <-]] [t [once_t all_t <-]]; apply/perm_size/uniq_perm => // a.
by apply/idP/idP => [/all_s/all_t|/all_t/all_s].
Qed.

Theorem equal_bounds_are_the_rank U r :
  has_rank_between T product S U r r <-> has_relative_rank T product S U r.
Proof. by []. Qed.

Theorem the_rank_is_between U lower upper r :
  has_rank_between T product S U lower upper -> has_relative_rank T product S U r ->
  lower <= r <= upper.
Proof. by move=> [[X [all <-]] least] [[Y [/least + same]] /(_ X all) ->]; rewrite same => ->. Qed.

Theorem relative_to_nothing U r : (forall a, ~ U a) ->
  has_relative_rank T product S U r <-> has_rank T product S r.
Proof.
move=> empty; have same (X : seq T) : generates T product (fun a => U a \/ a \in X) S <->
                                     generates T product (fun a => a \in X) S.
  have both a : generated T product (fun a => U a \/ a \in X) a <->
                generated T product (fun a => a \in X) a.
    by split; apply: generated_within => b; [case=> [/empty //|Xb] | move=> Xb];
      apply: member; auto.
  by split=> all a; rewrite -all both.
by split=> -[[X [/same all sized]] least]; (split; [exists X | move=> Y /same /least]).
Qed.

End Figures.
