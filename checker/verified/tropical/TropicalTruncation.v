(** Lemma [truncation] of docs/soundness/tropical.md: each monoid with a threshold is a quotient of
    the monoid with none. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Tropical.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Truncation.
Variables (e : extremum) (t n : nat).
Implicit Types A B : tropical_matrix n.

Definition truncated A : tropical_matrix n := [ffun ij => omap (minn t) (A ij)].

Theorem truncation A B :
  truncated (tropical_product e None A B) = tropical_product e (Some t) (truncated A) (truncated B).
Proof.
have sum : {morph omap (minn t) : x y / oplus e x y}.
  by move=> [a|] [b|] //=; case: e; rewrite ?minn_maxr // minnACA minnn.
apply/ffunP => -[i j]; rewrite !ffunE (big_morph _ sum (erefl : omap (minn t) None = None)).
apply: eq_bigr => k _; rewrite !ffunE; case: (A _) (B _) => [a|] [b|] //=.
rewrite addn_minl minnA (minn_idPl (leq_addr _ t)).
by rewrite addn_minr minnA (minn_idPl (leq_addl a t)).
Qed.

(** A matrix whose finite entries are all less than t is the truncation of no other. *)
Theorem truncation_exact A :
  (forall i j a, truncated A (i, j) = Some a -> a < t) -> truncated A = A.
Proof.
move=> small; apply/ffunP => -[i j]; move: (small i j); rewrite ffunE.
by case: (A _) => //= a /(_ _ erefl); rewrite gtn_min ltnn => /ltnW/minn_idPr->.
Qed.

End Truncation.
