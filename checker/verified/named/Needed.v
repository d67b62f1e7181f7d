(** Generators that every generating set must hold. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Needed.
Variables (n : nat) (M : matrix n -> Prop).
Implicit Types (A B C : matrix n) (X : {set matrix n}).

(** A is no product of two other members of M. *)
Definition needed A := forall B C, M B -> M C -> A = B ** C -> B = A \/ C = A.

(** X generates M, and lies inside every set that does. *)
Definition least_generating_set X := generates X M /\ forall Y, generates Y M -> X \subset Y.

Lemma needed_least X : generates X M -> {in X, forall A, needed A} -> least_generating_set X.
Proof.
move=> genX all_needed; split=> // Y genY; apply/subsetP => A AX.
have /genY made : M A by apply/genX/member.
elim: made (all_needed A AX) => // B C /genY MB inB /genY MC inC need.
by have [same|same] := need B C MB MC erefl; rewrite -same in need *; [apply: inB | apply: inC].
Qed.

Lemma least_set_rank X : least_generating_set X -> has_rank M #|X|.
Proof. by case=> genX least; split=> [|Y /least/subset_leq_card //]; exists X. Qed.

End Needed.

(** The places above the diagonal. *)
Definition above n : {set 'I_n * 'I_n} := [set x : 'I_n * 'I_n | x.1 < x.2].

Lemma card_above n : #|above n| = 'C(n, 2).
Proof.
rewrite -sum1dep_card -(pair_big_dep xpredT (fun i j : 'I_n => i < j) (fun _ _ => 1)) /=.
rewrite (exchange_big_dep xpredT) //=; elim: n => [|n IH]; first by rewrite big_ord0.
rewrite binS bin1 -IH big_ord_recr /=; congr addn.
  apply: eq_bigr => j _; rewrite big_mkcond big_ord_recr /= -big_mkcond.
  by rewrite ltnNge ltnW // addn0.
by rewrite -(big_ord_widen _ (fun=> 1)) // sum1_card card_ord.
Qed.
