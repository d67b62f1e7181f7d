(** Lemma [lucas]: a number p is prime if some residue has order p - 1. *)
From mathcomp Require Import all_ssreflect.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Lucas.
Variables p a : nat.
Hypotheses (p_gt1 : 1 < p) (returns : a ^ p.-1 = 1 %[mod p]).
Hypothesis not_sooner : forall q, prime q -> q %| p.-1 -> a ^ (p.-1 %/ q) != 1 %[mod p].

Let pred_gt0 : 0 < p.-1. Proof. by rewrite -subn1 subn_gt0. Qed.

Lemma power_periodic e k r : a ^ e = 1 %[mod p] -> a ^ (k * e + r) = a ^ r %[mod p].
Proof.
by move=> one; rewrite expnD (mulnC k) expnM -modnMml -modnXm one modnXm exp1n modnMml mul1n.
Qed.

(** The order of a divides p - 1, and divides no (p - 1)/q. *)
Lemma order_full e : 0 < e -> a ^ e = 1 %[mod p] -> p.-1 <= e.
Proof.
elim/ltn_ind: e => e IH e_gt0 one.
have [/eqP/dvdnP[k ke]|positive] := posnP (p.-1 %% e); last first.
  have less := ltn_pmod p.-1 e_gt0; apply: leq_trans (IH _ less positive _) (ltnW less).
  by rewrite -(power_periodic (p.-1 %/ e) _ one) -divn_eq.
have [small|/pdiv_prime q_prime] := leqP k 1; first by rewrite ke -[X in _ <= X]mul1n leq_mul.
have /not_sooner : pdiv k %| p.-1 by rewrite ke dvdn_mulr ?pdiv_dvd.
by rewrite ke -divn_mulAC ?pdiv_dvd // -[_ * e]addn0 power_periodic // eqxx => /(_ q_prime).
Qed.

Lemma powers_coprime k : coprime (a ^ k %% p) p.
Proof.
rewrite coprime_modl coprimeXl // -(coprime_pexpl _ _ pred_gt0).
by rewrite -coprime_modl returns coprime_modl coprime1n.
Qed.

Let powers := [seq a ^ k %% p | k <- iota 0 p.-1].

Lemma powers_distinct : uniq powers.
Proof.
rewrite map_inj_in_uniq ?iota_uniq // => k l; rewrite !mem_iota /= add0n.
wlog kl : k l / k <= l => [ordered|_ small same].
  by case/orP: (leq_total k l) => /ordered; auto=> flipped *; apply/esym/flipped.
apply/eqP; rewrite eqn_leq kl leqNgt; apply/negP => less.
have: p.-1 <= p.-1 - l + k.
  apply: order_full; first by rewrite ltn_addr // subn_gt0.
  by rewrite expnD -modnMmr same modnMmr -expnD subnK // ltnW.
by rewrite -{1}(subnK (ltnW small)) leq_add2l leqNgt less.
Qed.

(** So the powers are all the residues but 0, and each is coprime to p. *)
Theorem lucas : prime p.
Proof.
have p_gt0 := ltnW p_gt1.
have residue d : (d \in iota 1 p.-1) = (0 < d < p) by rewrite mem_iota add1n prednK.
have nonzero : {subset powers <= iota 1 p.-1}.
  move=> _ /mapP[k _ ->]; rewrite residue ltn_mod p_gt0 andbT lt0n.
  by apply: contraTneq (powers_coprime k) => ->; rewrite /coprime gcd0n gtn_eqF.
have [|_ onto] := uniq_min_size powers_distinct nonzero; first by rewrite size_map !size_iota.
apply/negPn/primePn => -[|[d /andP[d_gt1 less] /gcdn_idPl common]]; first by rewrite ltnNge p_gt1.
have /mapP[k _ dk] : d \in powers by rewrite onto residue less ltnW.
by have := powers_coprime k; rewrite -dk /coprime common gtn_eqF.
Qed.

End Lucas.
