(** The enumeration of a tropical monoid with a threshold. *)
From Coq Require Import BinPos BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Tropical TropicalLaws Reading Grids Enumeration Coding EnumerationLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Tropical.
Variables (e : extremum) (t : N) (n : nat).
Let K := tropical_digits (if e is Min then N.min else N.max) t.
Let threshold := Some (nat_of_bin t).

Definition tropical_digit (x : scalar) : N := if x is Some a then N.of_nat a.+1 else N0.

Lemma tropical_digit_oplus : {morph tropical_digit : x y / oplus e x y >-> digit_sum K x y}.
Proof. by move=> [a|] [b|] //; rewrite /K; case: e => /=; lia. Qed.

Lemma tropical_digit_otimes x y :
  tropical_digit (otimes threshold x y) = digit_product K (tropical_digit x) (tropical_digit y).
Proof. by case: x y => [a|] [b|] //=; rewrite -/(N.pred (N.pos _)); lia. Qed.

Lemma tropical_over A : tropical_monoid threshold n A <-> is_over K tropical_digit A.
Proof. by split=> small i j; move: (small i j); case: (A _) => [a|] /=; lia. Qed.

Lemma tropical_coding : coding K (@tropical_product e threshold n) tropical_digit.
Proof.
split=> [[a|] [b|] //= same|||A B i j|A B _ _|]; first by congr Some; lia.
- by exists (fun d => if d is Npos _ then Some (N.to_nat d).-1 else None) => -[|p] //= _; lia.
- by move=> [|p] [|q] //=; rewrite Pos.add_comm.
- rewrite ffunE (big_morph _ tropical_digit_oplus (erefl : tropical_digit None = N0)).
  by apply: eq_bigr => k _; apply: tropical_digit_otimes.
- exact/tropical_over/tropical_closed.
exact: tropical_associative.
Qed.

Theorem tropical_enumeration_sound :
  ensures (rank_of_members K n xpredT) (fun r => has_tropical_rank e threshold n (nat_of_bin r)).
Proof.
by apply: (rank_of_members_sound tropical_coding) => A; split=> [|[]] /tropical_over.
Qed.

End Tropical.
