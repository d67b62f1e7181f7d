(** The rank of the reflexive monoid, as a sum over similarity classes. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity Indecomposables.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Reflexive.
Variable n : nat.
Implicit Types (A B C L : matrix n) (p q : {perm 'I_n}).

Lemma permuteK p q : cancel (permute p q) (permute p^-1 q^-1).
Proof. by move=> A; rewrite permuteM !mulVg permute1. Qed.

Lemma is_reflexive_conjugate p A : is_reflexive (permute p p A) = is_reflexive A.
Proof.
by apply/reflexiveP/reflexiveP => a i; [have := a (p^-1 i)%g |]; rewrite permuteE ?permKV.
Qed.

Lemma conjugate_product p B C : permute p p (B ** C) = permute p p B ** permute p p C.
Proof.
rewrite !permute_units !productA; congr (_ ** _ ** _).
by rewrite -[RHS]productA -unit_ofM mulVg product1r.
Qed.

(** Permuting rows and columns alike respects products. *)
Lemma is_reflexive_prime_conjugate p A : is_reflexive_prime (permute p p A) = is_reflexive_prime A.
Proof.
suff keeps q B : is_reflexive_prime (permute q q B) -> is_reflexive_prime B.
  by apply/idP/idP => [/keeps //|]; rewrite -{1}(permuteK p p A) => /keeps.
rewrite /is_reflexive_prime -(is_trim_similar (similar_permute q q B)) => /andP[-> /prime_inP[]].
rewrite is_reflexive_conjugate is_unit_permute => b nonunit prime.
apply/prime_inP; split=> // X Y x y BXY.
rewrite -(is_unit_permute q q X) -(is_unit_permute q q Y).
by apply: prime; rewrite ?is_reflexive_conjugate // BXY conjugate_product.
Qed.

Lemma indecomposable_matchingsE A p :
  (p \in indecomposable_matchings A) = is_reflexive_prime (permute 1 p A).
Proof. by rewrite inE (is_trim_similar (similar_permute 1 p A)). Qed.

(** The same without moving the matching: the right factor must contain it. *)
Lemma indecomposable_matchingsP A p :
  reflect [/\ is_trim A, ~~ is_unit A, forall i, A (i, p i) &
              forall B C, (forall i, B (i, i)) -> (forall i, C (i, p i)) -> A = B ** C ->
                          is_unit B || is_unit C]
          (p \in indecomposable_matchings A).
Proof.
have moved C : reflect (forall i, C (i, p i)) (is_reflexive (permute 1 p C)).
  by apply: (iffP (reflexiveP _)) => each i; have := each i; rewrite permuteE perm1.
rewrite inE; apply: (iffP andP) => [[trim /prime_inP[/moved a]]|[trim nonunit /moved a prime]].
  rewrite is_unit_permute => nonunit prime; split=> // B C /reflexiveP b /moved c ABC.
  by rewrite -(is_unit_permute 1 p C) prime // ABC permute_product permute1.
split=> //; apply/prime_inP; rewrite is_unit_permute; split=> // B C /reflexiveP b /reflexiveP c.
move/(canRL (permuteK 1 p)); rewrite invg1 permute_product permute1 => ABC.
by rewrite -(is_unit_permute 1 p^-1 C) prime // => i; rewrite permuteE perm1 permK.
Qed.

(** Whether a matching is indecomposable does not depend on where its rows stand. *)
Lemma is_reflexive_prime_permute p q A :
  is_reflexive_prime (permute p q A) = ((p^-1 * q)%g \in indecomposable_matchings A).
Proof.
by rewrite indecomposable_matchingsE -(is_reflexive_prime_conjugate p^-1) permuteM mulVg.
Qed.

(** * Counting the reflexive primes in one class *)

Lemma automorphismsP p L : reflect (exists q, permute p q L = L) (p \in automorphisms L).
Proof. by rewrite inE; apply: 'exists_eqP. Qed.

Lemma automorphisms_group L : group_set (automorphisms L).
Proof.
apply/group_setP; split=> [|p p' /automorphismsP[q fixed] /automorphismsP[q' fixed']].
  by apply/automorphismsP; exists 1%g; apply: permute1.
by apply/automorphismsP; exists (q * q')%g; rewrite -permuteM fixed'.
Qed.

(** The columns of a trim matrix are distinct, so a row order leaves no choice about them. *)
Lemma column_order_unique p q q' L : is_trim L -> permute p q L = permute p q' L -> q = q'.
Proof.
case/andP => _ /antichainP[_ apart] /ffunP same; apply/permP => j; apply: apart => i.
by have := same ((p^-1)%g i, j); rewrite !transposeE !permuteE permKV => ->.
Qed.

(** Each matrix in the class of L is made from L in |Aut L| ways. *)
Lemma card_ways L A : is_trim L -> similar L A ->
  #|[set pq | permute pq.1 pq.2 L == A]| = #|automorphisms L|.
Proof.
move=> trim /similarP[p0 [q0 ->]].
rewrite -(@card_in_imset _ _ (fun pq => p0^-1 * pq.1)%g) => [|[p q] [p' q']]; last first.
  rewrite !inE /= => /eqP<- /eqP + /mulgI pp'; rewrite -pp'.
  by move/(column_order_unique trim)->.
apply: eq_card => p; apply/imsetP/automorphismsP => [[[p' q]]|[q fixed]].
  by rewrite inE /= => /eqP same ->; exists (q0^-1 * q)%g; rewrite -permuteM same permuteK.
by exists (p0 * p, q0 * q)%g; rewrite /= ?mulKg // inE /= -permuteM fixed.
Qed.

(** The count in lemma [reflexive]: L stands for m(L) n! / |Aut L| generators. *)
Lemma reflexive_worthE L : reflexive_worth L = #|[set A | is_reflexive_prime A & similar L A]|.
Proof.
have [trim|/negPf untrim] := boolP (is_trim L); last first.
  rewrite /reflexive_worth [RHS]eq_card0 => [|A].
    by rewrite eq_card0 // => p /[!inE]/[!untrim].
  by rewrite !inE; apply/andP => -[/andP[+ _] /is_trim_similar LA]; rewrite -LA untrim.
pose Aut := Group (automorphisms_group L).
have divides : #|Aut| %| n`! by rewrite -card_Sn -cardsT; apply/cardSg/subsetT.
apply/eqP; rewrite -(eqn_pmul2r (cardG_gt0 Aut)) -mulnA divnK //; apply/eqP.
transitivity (\sum_(pq | is_reflexive_prime (permute pq.1 pq.2 L)) 1).
  rewrite -(pair_big_dep xpredT (fun p q => is_reflexive_prime (permute p q L)) (fun _ _ => 1)) /=.
  rewrite mulnC -card_Sn -sum_nat_const; apply: eq_bigr => p _.
  rewrite (reindex_inj (mulgI p)) -sum1_card; apply: eq_bigl => q.
  by rewrite /= is_reflexive_prime_permute mulKg.
rewrite -sum_nat_const (partition_big (fun pq => permute pq.1 pq.2 L)
  (mem [set A | is_reflexive_prime A & similar L A])) /= => [|pq prime]; last first.
  by rewrite inE prime similar_permute.
apply: eq_bigr => A /[!inE]/andP[prime LA]; rewrite -(card_ways trim LA) -sum1_card.
by apply: eq_bigl => pq; rewrite inE; case: eqP => [->|]; rewrite ?prime ?andbF.
Qed.

Lemma reflexive_worth_similar A B : similar A B -> reflexive_worth A = reflexive_worth B.
Proof.
move=> AB; rewrite !reflexive_worthE; apply: eq_card => C; rewrite !inE; congr andb.
by apply/idP/idP; apply: similar_trans; first exact: similar_sym.
Qed.

(** The rank in lemma [reflexive], summed over one matrix of each similarity class. *)
Theorem reflexive_rank (T : {set matrix n}) : 0 < n -> one_of_each T ->
  has_rank (monoid Reflexive n) (1 + n * (n - 1) + \sum_(L in T) reflexive_worth L).
Proof.
move=> positive [/fin_all_exists2[form inT formed] unique].
suff <- : #|[set A : matrix n | is_reflexive_prime A]| = \sum_(L in T) reflexive_worth L.
  exact: reflexive_rank_by_primes.
rewrite -sum1_card (partition_big form (mem T)) //=; apply: eq_bigr => L LT.
rewrite reflexive_worthE -sum1_card; apply: eq_bigl => A; rewrite !inE; congr andb.
apply/eqP/idP => [<-|LA]; first exact: similar_sym.
exact/esym/unique/(similar_trans LA).
Qed.

End Reflexive.
