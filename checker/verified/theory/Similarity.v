(** What similar matrices have in common, and why a prime is trim. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Similarity.
Variable n : nat.
Implicit Types (A B C : matrix n) (p q : {perm 'I_n}) (M : pred (matrix n)).

(** M is a union of similarity classes. *)
Definition class_invariant M := forall A B, similar A B -> M A = M B.

Lemma invariantP M : (forall p q A, M A -> M (permute p q A)) -> class_invariant M.
Proof.
move=> keeps A B AB; apply/idP/idP; first by case/similarP: AB => p [q ->]; apply: keeps.
by case/similar_sym/similarP: AB => p [q ->]; apply: keeps.
Qed.

Lemma invariant_permute M p q A : class_invariant M -> M (permute p q A) = M A.
Proof. by move/(_ _ _ (similar_permute p q A)). Qed.

Lemma similar_unit_l A B : is_unit A -> similar B (A ** B).
Proof. by case/unitP => p ->; rewrite unit_product_l similar_permute. Qed.

Lemma similar_unit_r A B : is_unit B -> similar A (A ** B).
Proof. by case/unitP => p ->; rewrite unit_product_r similar_permute. Qed.

Lemma transpose_permute p q A : transpose (permute p q A) = permute q p (transpose A).
Proof. by apply: matrixP => i j; rewrite !(transposeE, permuteE). Qed.

Lemma similar_transpose A B : similar A B -> similar (transpose A) (transpose B).
Proof. by case/similarP => p [q ->]; rewrite transpose_permute similar_permute. Qed.

Lemma is_unit_permute p q A : is_unit (permute p q A) = is_unit A.
Proof. by rewrite permute_units !is_unit_product !is_unit_of andbT. Qed.

Lemma is_unit_similar A B : similar A B -> is_unit A = is_unit B.
Proof. by case/similarP => p [q ->]; rewrite is_unit_permute. Qed.

Lemma is_antichain_similar A B : similar A B -> is_antichain A = is_antichain B.
Proof.
apply: invariantP => {A B} p q A /antichainP[nonzero apart].
apply/antichainP; split=> [i|i k inside].
  by have [j a] := nonzero (p i); exists (q^-1 j)%g; rewrite permuteE permKV.
apply/(@perm_inj _ p)/apart => j.
by have := inside (q^-1 j)%g; rewrite !permuteE permKV.
Qed.

Lemma is_trim_similar A B : similar A B -> is_trim A = is_trim B.
Proof.
move=> AB; rewrite /is_trim (is_antichain_similar AB).
by rewrite (is_antichain_similar (similar_transpose AB)).
Qed.

Lemma is_trim_transpose A : is_trim (transpose A) = is_trim A.
Proof. by rewrite /is_trim transposeK andbC. Qed.

Lemma hallP A : reflect (exists p, forall i, A (i, p i)) (is_hall A).
Proof. exact: 'exists_forallP. Qed.

Lemma is_hall_similar A B : similar A B -> is_hall A = is_hall B.
Proof.
apply: invariantP => {A B} p q A /hallP[m matching].
by apply/hallP; exists (p * m * q^-1)%g => i; rewrite permuteE !permM permKV.
Qed.

Lemma is_prime_in_similar M : class_invariant M -> class_invariant (is_prime_in M).
Proof.
move=> M_inv; apply: invariantP => p q A /prime_inP[MA nonunit prime].
apply/prime_inP; split=> [||B C MB MC ABC]; rewrite ?is_unit_permute ?invariant_permute //.
rewrite -(is_unit_permute p^-1 1 B) -(is_unit_permute 1 q^-1 C).
apply: prime; rewrite ?invariant_permute //.
by rewrite -permute_product -ABC permuteM !mulVg permute1.
Qed.

Lemma is_prime_similar A B : similar A B -> is_prime A = is_prime B.
Proof. exact: is_prime_in_similar. Qed.

Lemma is_hall_prime_similar A B : similar A B -> is_hall_prime A = is_hall_prime B.
Proof.
move=> AB; rewrite /is_hall_prime (is_trim_similar AB).
by rewrite (is_prime_in_similar is_hall_similar AB).
Qed.

(** * A prime is trim *)

Lemma primeP A :
  reflect (~~ is_unit A /\ forall B C, A = B ** C -> is_unit B || is_unit C) (is_prime A).
Proof.
apply: (iffP (prime_inP _ _)) => [[_ nonunit prime]|[nonunit prime]]; split=> // B C.
  exact: prime.
by move=> _ _; apply: prime.
Qed.

Lemma is_prime_transpose A : is_prime (transpose A) = is_prime A.
Proof.
suff keeps B : is_prime B -> is_prime (transpose B).
  by apply/idP/idP => /keeps; rewrite ?transposeK.
case/primeP => nonunit prime; apply/primeP; rewrite is_unit_transpose; split=> // X Y XY.
rewrite orbC -(is_unit_transpose X) -(is_unit_transpose Y); apply: prime.
by rewrite -transpose_product -XY transposeK.
Qed.

(** The greedy multiplier, which selects every row of A that fits, takes a prime A to itself. *)
Lemma prime_antichain A : is_prime A -> is_antichain A.
Proof.
case/primeP => /negPf nonunit prime.
have fixes B : A = B ** A -> is_unit B by move/prime; rewrite nonunit orbF.
apply/antichainP; split=> [i|i k inside].
  pose F : matrix n := [ffun x => (x.1 == x.2) && [exists j, A (x.1, j)]].
  have /is_unitE[/(_ i)[k + _ _]] : is_unit F; last by rewrite ffunE => /andP[_ /existsP].
  apply/fixes/matrixP => r j; apply/idP/productP => [a|[k]].
    by exists r; rewrite // ffunE /= eqxx; apply/existsP; exists j.
  by rewrite ffunE /= => /andP[/eqP->].
pose G : matrix n := [ffun x => [forall j, A (x.2, j) ==> A (x.1, j)]].
have G_refl r : G (r, r) by rewrite ffunE; apply/forall_inP.
apply: (@unit_row _ G k) => //; last by rewrite ffunE; apply/forall_inP.
apply/fixes/matrixP => r j; apply/idP/productP => [a|[t]]; first by exists r.
by rewrite ffunE => /forall_inP; apply.
Qed.

(** Part of lemma [prime]. *)
Lemma prime_trim A : is_prime A -> is_trim A.
Proof. by move=> prime; rewrite /is_trim !prime_antichain ?is_prime_transpose. Qed.

End Similarity.
