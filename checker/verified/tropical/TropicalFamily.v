(** Lemma [tropical-family] of docs/soundness/tropical.md: every generating set needs an element of
    its own for each member of the family. *)
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Semigroups Tropical TropicalLaws TropicalSquares TropicalKinds.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** What tells the members apart: for a matrix with no infinite row, how many of its entries are
    finite, the sum of those, and the greatest. *)
Definition signature (A : tropical_matrix 2) : option (nat * nat * nat) :=
  let summary (a b c d : scalar) :=
    let value := odflt 0 in
    (isSome a + isSome b + (isSome c + isSome d), value a + value b + (value c + value d),
     maxn (maxn (value a) (value b)) (maxn (value c) (value d))) in
  if has_infinite_row A then None else Some (by_entries summary A).

Lemma signature_similar A B : similar A B -> signature B = signature A.
Proof.
elim=> // + _ <-; elim/square_ind=> a b c d;
  rewrite /signature /has_infinite_row /swap_rows /swap_columns !by_entriesE.
  by rewrite orbC; congr (if _ then _ else Some (_, _, _)); rewrite (addnC, maxnC).
by rewrite (orbC b) (orbC d); congr (if _ then _ else Some (_, _, _)); lia.
Qed.

(** The member of the family that has a signature. *)
Definition member_with (found : option (nat * nat * nat)) : tropical_matrix 2 :=
  match found with
  | None => square infinite infinite infinite nought
  | Some (2, 0, _) => square infinite nought nought infinite
  | Some (2, _, _) => square (Some 1) infinite infinite nought
  | Some (3, i, _) => square (Some i) nought nought infinite
  | Some (_, sum, k) => square nought (Some (sum - k)) (Some k) nought
  end.

Lemma signatureK e A : listed e A -> member_with (signature A) = A.
Proof.
case=> [[i|]|||j k _ jk]; rewrite /signature /has_infinite_row !by_entriesE //=.
  by rewrite !addn0.
by congr (square _ (Some _) (Some _)); lia.
Qed.

Lemma signature_inj e A B : listed e A -> listed e B -> signature A = signature B -> A = B.
Proof. by move=> /signatureK {2}<- /signatureK {2}<- ->. Qed.

Section Family.
Variables (e : extremum) (t : option nat) (X : tropical_matrix 2 -> Prop).
Hypothesis X_in : forall A, X A -> tropical_monoid t 2 A.
Local Notation made := (@generated _ (tropical_product e t) X).

Lemma indecomposable_generator M A :
  indecomposable e t M -> similar M A -> made A -> exists2 B, X B & signature B = signature A.
Proof.
have made_in B : made B -> tropical_monoid t 2 B by case=> // *; apply: tropical_closed.
move=> whole alike made_A; rewrite (signature_similar alike).
elim: made_A alike => [B XB /signature_similar|P Q /made_in in_P by_P /made_in in_Q by_Q].
  by exists B.
by case/(indecomposable_similar whole in_P in_Q).
Qed.

Lemma infinite_row_generator A :
  has_infinite_row A -> made A -> exists2 B, X B & signature B = signature A.
Proof.
rewrite {2}/signature => row made_A; rewrite row.
elim: made_A row => [B XB row|P Q _ by_P _ by_Q /infinite_row_factor[] //].
by exists B; rewrite // /signature row.
Qed.

Theorem signature_needed A : listed e A -> made A -> exists2 B, X B & signature B = signature A.
Proof.
case=> [i|||j k is_max /andP[j_gt0 jk]].
- apply: indecomposable_generator (@triangle_indecomposable e t i) _.
  by have := similar_rows (similar_self (square nought infinite i nought));
     rewrite /swap_rows by_entriesE.
- exact: indecomposable_generator (diagonal_indecomposable _) (similar_self _).
- by apply: infinite_row_generator; rewrite /has_infinite_row by_entriesE.
apply: indecomposable_generator (positive_indecomposable _ _ _) (similar_self _) => //.
exact: leq_trans jk.
Qed.

End Family.

(** Distinct members of the family need as many generators. *)
Theorem tropical_family_bound e t (members X : seq (tropical_matrix 2)) :
  uniq members -> {in members, forall A, tropical_family e t A} ->
  @generates _ (tropical_product e t) (fun A => A \in X) (tropical_monoid t 2) ->
  size members <= size X.
Proof.
move=> distinct each genX; rewrite -(size_map signature members) -(size_map signature X).
apply: uniq_leq_size => [|_ /mapP[A /each[is_listed /genX made_A] ->]].
  by rewrite map_inj_in_uniq // => A B /each[+ _] /each[+ _]; apply: signature_inj.
have [|B XB <-] := signature_needed (t := t) _ is_listed made_A; last exact: map_f.
by move=> B XB; apply/genX/member.
Qed.
