(** Lemma [gossip]: the identity and the calls are the least generating set of the gossip monoid. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Gossip Matrices Units Indecomposables Needed.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section GossipRank.
Variable n : nat.
Implicit Types (A B C : matrix n) (i j k l : 'I_n).

Lemma identity_matrixE : identity_matrix n = unit_of 1.
Proof. by apply: matrixP => i j; rewrite !ffunE perm1. Qed.

Lemma phone_callC i j : phone_call i j = phone_call j i.
Proof. by apply: matrixP => k l; rewrite !ffunE; congr orb; apply: orbC. Qed.

Lemma phone_call_self i j : phone_call i j (i, j).
Proof. by rewrite ffunE eqxx orbT. Qed.

Lemma phone_call_reflexive i j : is_reflexive (phone_call i j).
Proof. by apply/reflexiveP => k; rewrite ffunE eqxx. Qed.

(** A call is known by either of its ones off the diagonal. *)
Lemma phone_call_inside i j k l :
  k != l -> phone_call i j (k, l) -> phone_call i j = phone_call k l.
Proof. by rewrite ffunE => /negPf-> /= /orP[] /eqP[-> ->]; last exact: phone_callC. Qed.

Lemma gossip_call i j : i != j -> gossip_monoid n (phone_call i j).
Proof. by move/(next_call n _ _ _ (no_call n)); rewrite identity_matrixE product1l. Qed.

Lemma gossip_closed A B : gossip_monoid n A -> gossip_monoid n B -> gossip_monoid n (A ** B).
Proof.
move=> gossipA; elim=> [|C i j _ AC ij]; first by rewrite identity_matrixE product1r.
by rewrite productA; apply: next_call.
Qed.

Lemma gossip_reflexive A : gossip_monoid n A -> is_reflexive A.
Proof.
elim=> [|B i j _ b _]; first by apply/reflexiveP => i; rewrite ffunE.
exact: reflexive_product b (phone_call_reflexive i j).
Qed.

(** An element other than the identity contains a call. *)
Lemma gossip_contains_call A : gossip_monoid n A ->
  A = identity_matrix n \/ exists i j, i != j /\ forall x, phone_call i j x -> A x.
Proof.
case=> [|B i j /gossip_reflexive b ij]; [by left | right].
by exists i, j; split=> // x; apply: right_factor_inside.
Qed.

Definition gossip_generators : {set matrix n} :=
  identity_matrix n |: [set phone_call x.1 x.2 | x in above n].

Lemma gossip_generate : generates gossip_generators (gossip_monoid n).
Proof.
move=> A; split.
  elim=> [B /setU1P[->|/imsetP[x + ->]]|B C _ b _]; [exact: no_call | | exact: gossip_closed].
  by rewrite inE => less; apply: gossip_call; rewrite neq_ltn less.
elim=> [|B i j _ genB ij]; first exact/member/setU11.
apply: times genB _; apply/member/setU1r/imsetP; move: ij; rewrite neq_ltn => /orP[] less.
  by exists (i, j); rewrite ?inE.
by exists (j, i); rewrite ?inE // phone_callC.
Qed.

(** A factor lies inside the product, so it is the identity or the call that it contains. *)
Lemma gossip_needed A : A \in gossip_generators -> needed (gossip_monoid n) A.
Proof.
move=> generator B C /[dup]/gossip_contains_call[->|[k [l [kl call]]]].
  by rewrite identity_matrixE product1l; right.
move=> _ /gossip_reflexive c ABC; left.
have inside x : B x -> A x by rewrite ABC; apply: left_factor_inside.
have := inside _ (call _ (phone_call_self k l)).
case/setU1P: generator inside => [->|/imsetP[x _ ->]] inside; first by rewrite ffunE (negPf kl).
move/(phone_call_inside kl) => same; rewrite same in inside *.
by apply/ffunP => y; apply/idP/idP => [/inside|/call].
Qed.

Theorem gossip_least : least_generating_set (gossip_monoid n) gossip_generators.
Proof. exact: needed_least gossip_generate gossip_needed. Qed.

Lemma card_gossip_generators : #|gossip_generators| = 1 + 'C(n, 2).
Proof.
rewrite cardsU1 card_in_imset ?card_above => [|[i j] [k l]].
  case: imsetP => // -[[i j]]; rewrite inE /= => less same.
  by have := phone_call_self i j; rewrite -same ffunE -val_eqE /= ltn_eqF.
rewrite !inE /= => ij kl same; have := phone_call_self i j.
rewrite same ffunE -val_eqE /= (ltn_eqF ij) /= => /orP[/eqP //|/eqP[il jk]].
by move: ij; rewrite il jk ltnNge ltnW.
Qed.

(** Lemma [gossip]. *)
Theorem gossip_rank : has_rank (gossip_monoid n) (1 + n * (n - 1) %/ 2).
Proof.
by rewrite divn2 subn1 -bin2 -card_gossip_generators; apply: least_set_rank gossip_least.
Qed.

End GossipRank.
