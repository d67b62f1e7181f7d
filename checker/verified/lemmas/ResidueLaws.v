(** The operations of Residues.v do what their comments say. *)
From Coq Require Import BinPos BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Residues BinaryLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma equality_in_binary (x y : N) : N.eqb x y = (x == y :> nat).
Proof. by lia. Qed.

Lemma pred_in_binary (x : N) : N.pred x = x.-1 :> nat.
Proof. by lia. Qed.

Lemma remainder_in_binary (x d : N) : N.modulo x d = x %% d :> nat.
Proof.
apply: (@addnI (x %/ d * d)); rewrite -divn_eq mulnC -quotient_in_binary -product_in_binary.
by rewrite -sum_in_binary -N.div_mod'.
Qed.

Lemma dividesE (d x : N) : divides d x = (d %| x).
Proof. by rewrite /divides equality_in_binary remainder_in_binary. Qed.

Lemma bit_length_bound (x : N) : x < 2 ^ bit_length x.
Proof.
case: x => // x; rewrite /bit_length /=.
by elim: x => //= x; rewrite Pnat.Pos2Nat.inj_succ expnS NatTrec.doubleE; move: (2 ^ _); lia.
Qed.

Lemma power_modE (p a e : N) : power_mod p a e = a ^ e %% p :> nat.
Proof.
case: e => [|e]; first exact: remainder_in_binary.
rewrite /power_mod; elim: e => [half IH|half IH|];
  rewrite !(product_in_binary, remainder_in_binary) //.
  by rewrite IH modnMm modnMmr -expnD -expnS addnn /= NatTrec.doubleE.
by rewrite IH modnMm -expnD addnn /= NatTrec.doubleE.
Qed.

(** Dividing out a prime removes it from the primes of x, and keeps the others. *)
Lemma divide_out_primes times (p x : N) : prime p -> 0 < x < 2 ^ times ->
  0 < divide_out times p x /\
  forall q, (q \in primes (divide_out times p x)) = (q != p) && (q \in primes x).
Proof.
move=> p_prime; have p_gt0 := prime_gt0 p_prime.
elim: times x => [|times IH] x /andP[x_gt0 bound] /=; first by rewrite ltnNge x_gt0 in bound.
rewrite dividesE; case: ifP => [/dvdnP[y xy]|spent]; last first.
  by split=> // q; case: eqP => // ->; rewrite mem_primes spent !andbF.
have quotient : N.div x p = y :> nat by rewrite quotient_in_binary xy mulnK.
have y_gt0 : 0 < y by move: x_gt0; rewrite xy muln_gt0 => /andP[].
have [|positive same] := IH (N.div x p).
  rewrite quotient y_gt0 -(ltn_pmul2r p_gt0) -xy (leq_trans bound) //.
  by rewrite expnSr leq_mul // prime_gt1.
split=> // q; rewrite same quotient xy primesM // (primes_prime p_prime) inE.
by case: (q == p); rewrite ?orbF.
Qed.
