(** What the checker needs of a kind of element, and the numbers in a spelling. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Elements Products.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** Each list that the program admits spells one element, [meaning], and no other such list spells
    that one.  The program multiplies the lists as the elements multiply. *)
Record is_arithmetic (k : kind) (meaning : spelling -> element k) : Prop := IsArithmetic {
  element_productA : associative (element_product k);
  spells_meaning : forall s, is_element k s -> spells k s (meaning s);
  spells_only : forall s a, spells k s a -> a = meaning s;
  meaning_inj : forall s t, is_element k s -> is_element k t -> meaning s = meaning t -> s = t;
  multiplyP : forall s t, is_element k s -> is_element k t ->
    is_element k (multiply k s t) /\
    meaning (multiply k s t) = element_product k (meaning s) (meaning t) }.
Arguments is_arithmetic : clear implicits.

Notation number s i := (nat_of_bin (nth 0%num s i)).

Lemma same_numbers (s t : spelling) : size s = size t ->
  (forall i, i < size s -> number s i = number t i) -> s = t.
Proof. by move=> sizes same; apply: (eq_from_nth (x0 := 0%num)) => // i /same; lia. Qed.

Lemma nat_of_modulo x m : N.modulo x m = x %% m :> nat.
Proof.
case: m => [|m]; first by rewrite modn0; case: x.
have := N.div_mod' x (Npos m); have := @N.mod_lt x (Npos m); move: (N.div _ _) (N.modulo _ _).
move=> q r small whole; have -> : x = q * Npos m + r :> nat by lia.
by rewrite modnMDl modn_small //; lia.
Qed.
