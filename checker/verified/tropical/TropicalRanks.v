(** The theorems on 2x2 tropical matrices, in the terms of statements/Tropical.v.  Each holds for
    min-plus and for max-plus; [threshold] may be [None]. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups Tropical.
From Matcert Require Import TropicalSquares TropicalWords TropicalFamily TropicalCount.
Set SsrOldRewriteGoalsOrder.

Section Ranks.
Variables (e : extremum) (threshold : option nat).
Local Notation product := (@tropical_product e threshold 2).
Local Notation monoid := (tropical_monoid threshold 2).
Local Notation family := (tropical_family e threshold).

Theorem tropical_family_generates : @generates _ product family monoid.
Proof. exact: tropical_words. Qed.

(** No member is a product of the others. *)
Theorem tropical_family_irredundant A :
  family A -> ~ @generated _ product (fun B => family B /\ B <> A) A.
Proof.
case=> listed_A _ /(signature_needed _ listed_A)[B [[]] //|B [[listed_B _] other]].
by move/(signature_inj listed_B listed_A).
Qed.

(** Some function maps every generating set onto the family, so none is smaller than the family. *)
Theorem tropical_family_minimal :
  exists f : tropical_matrix 2 -> tropical_matrix 2,
    forall X, @generates _ product X monoid -> forall A, family A -> exists2 B, X B & f B = A.
Proof.
exists (fun B => member_with (signature B)) => X genX A [is_listed /genX made_A].
have [|B XB same] := signature_needed (t := threshold) _ is_listed made_A.
  by move=> B XB; apply/genX/member.
by exists B; rewrite // same (signatureK is_listed).
Qed.

End Ranks.

Theorem tropical_not_finitely_generated e (X : seq (tropical_matrix 2)) :
  ~ @generates _ (tropical_product e None) (fun A => A \in X) (tropical_monoid None 2).
Proof.
pose many := [seq square (Some i) nought nought infinite | i <- iota 0 (size X).+1].
move=> genX; suff : size many <= size X by rewrite size_map size_iota ltnn.
apply: tropical_family_bound genX => [|_ /mapP[i _ ->]]; last by split=> //; apply: listed_A.
by rewrite map_inj_uniq ?iota_uniq // => i j /square_inj[[]].
Qed.

Lemma rank_is_count e t : has_tropical_rank e (Some t) 2 (size (members e t)).
Proof.
split=> [|X]; last by apply: tropical_family_bound (members_uniq e t) _ => A /mem_members.
exists (members e t); split=> // A; apply: iff_trans (tropical_words e (Some t) A).
by split; elim=> [B /mem_members|B C _ + _]; by [left | right].
Qed.

Theorem min_plus_rank t : has_tropical_rank Min (Some t) 2 (if t is 0 then 3 else t + 4).
Proof. by have := rank_is_count Min t; rewrite size_members. Qed.

Theorem max_plus_rank t :
  has_tropical_rank Max (Some t) 2 (if t is 0 then 3 else (t ^ 2 + 3 * t + 8) %/ 2).
Proof. by have := rank_is_count Max t; rewrite size_members. Qed.
