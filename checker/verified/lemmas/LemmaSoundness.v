(** Whatever the witness holds, any rank that the checker of LemmaCheck.v gives is the rank. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Modular Names NamedRanks Witness Reading.
From Matcert Require Import Residues Primality LemmaCheck BinaryLaws ResidueLaws Lucas.
From Matcert Require Import TriangularRank GossipRank ModularRank.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Local Notation values := (map nat_of_bin).

(** * Primality *)

Lemma prime_among_factors (factors : seq N) q :
  all prime (values factors) -> prime q -> q %| foldr N.mul 1%num factors -> q \in values factors.
Proof.
move=> + q_prime; elim: factors => [|r others IH] /=; first by rewrite Euclid_dvd1.
case/andP => r_prime /IH later; rewrite product_in_binary Euclid_dvdM // dvdn_prime2 // inE.
by case: (q == r).
Qed.

Lemma lucas_test_sound (p : N) factors a :
  lucas_test p factors a -> all prime (values factors) -> prime p.
Proof.
case/and4P => /N.ltb_lt large; have p_gt1 : 1 < p by lia.
rewrite !equality_in_binary power_modE pred_in_binary.
move=> /eqP whole /eqP returns /(@allP _ _ factors) not_sooner all_prime.
apply: (@lucas p a p_gt1) => [|q q_prime]; rewrite (modn_small p_gt1) // -{1}whole.
case/(prime_among_factors all_prime q_prime)/mapP => r /not_sooner + qr.
by rewrite qr equality_in_binary power_modE quotient_in_binary pred_in_binary.
Qed.

Theorem is_proved_prime_sound (p : N) : is_proved_prime p -> prime p.
Proof.
rewrite /is_proved_prime; move: (bit_length p) => depth.
elim: depth p => // depth IH p.
case/andP => /lucas_test_sound test each; apply: test.
by rewrite all_map; apply: sub_all each.
Qed.

(** * The list of primes *)

Lemma prove_primes_sound listed : ensures (prove_primes listed) (fun=> all prime (values listed)).
Proof.
elim: listed => [|p others IH] /=; first exact: ensures_give.
by apply: ensures_require => /is_proved_prime_sound->.
Qed.

Lemma use_up_sound listed (rest : N) :
  ensures (use_up listed rest)
          (fun=> 0 < rest -> all prime (values listed) -> size (primes rest) = size listed).
Proof.
elim: listed rest => [|p others IH] rest.
  by apply: ensures_require => /N.eqb_eq->; apply: ensures_give.
apply: ensures_require => _; apply: ensures_require => divisor.
apply: (ensures_weaken (IH _)) => _ later positive /andP[p_prime all_prime] /=.
have [|left_gt0 left] := @divide_out_primes (bit_length rest) p rest p_prime.
  by rewrite positive bit_length_bound.
have /perm_to_rem/perm_size-> : (p : nat) \in primes rest.
  by rewrite mem_primes p_prime positive -dividesE.
rewrite -(later left_gt0 all_prime); congr _.+1.
apply/perm_size/uniq_perm; rewrite ?rem_uniq ?primes_uniq // => q.
by rewrite left (mem_rem_uniq _ (primes_uniq _)).
Qed.

(** * The ranks *)

Lemma modular_rank_sound n modulus :
  ensures (modular_rank n modulus) (fun r => 0 < modulus /\ has_modular_rank n modulus r).
Proof.
apply: ensures_require => n_gt0; apply: ensures_require => /N.ltb_lt positive.
have m_gt0 : 0 < modulus by lia.
apply: ensures_any => listed; apply: (ensures_bind (@use_up_sound _ _)) => _ counted.
apply: (ensures_bind (@prove_primes_sound _)) => _ /(counted m_gt0)<-; apply: ensures_give.
have -> k : N.of_nat k = k :> nat by lia.
by split; last exact: zmod.
Qed.

Lemma named_rank_sound (P : nat -> Prop) n other :
  P (1 + n * other %/ 2) -> ensures (named_rank n other) (fun r => P r).
Proof.
move=> holds; apply: ensures_require => _; apply: ensures_give.
congr P: holds; rewrite -N.add_1_l -(_ : N.mul (N.of_nat n) (N.of_nat other) = n * other :> nat).
  by rewrite -[2]/(nat_of_bin 2) -quotient_in_binary; move: (N.div _ _); lia.
by lia.
Qed.

Theorem lemma_rank_sound M : ensures (lemma_rank M) (fun r => has_named_rank M (nat_of_bin r)).
Proof.
case: M => // [n|n|n|n modulus]; last exact: modular_rank_sound.
- exact: named_rank_sound (upper_rank n).
- exact: named_rank_sound (lower_rank n).
exact: named_rank_sound (gossip_rank n).
Qed.
