(** What generating sets generate, and what they must contain. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Generation.
Variable n : nat.
Implicit Types (A B C : matrix n) (X Y : {set matrix n}) (M : pred (matrix n)).

Definition product_closed M := forall A B, M A -> M B -> M (A ** B).

Lemma generated_in M X :
  product_closed M -> {in X, forall A, M A} -> forall A, generated X A -> M A.
Proof. by move=> M_closed XM A; elim=> // B C _ MB _; apply: M_closed. Qed.

Lemma generated_subset X Y A : X \subset Y -> generated X A -> generated Y A.
Proof. by move/subsetP=> XY; elim=> [B /XY/member //|B C _ genB _]; apply: times. Qed.

(** With the units, a matrix gives all those similar to it. *)
Lemma generated_similar X A B :
  (forall p, generated X (unit_of p)) -> similar A B -> generated X A -> generated X B.
Proof. by move=> units /similarP[p [q ->]] genA; rewrite permute_units; do 2?apply: times. Qed.

Lemma has_rank_bounds (M : matrix n -> Prop) r :
  (exists2 X, generates X M & #|X| <= r) -> (forall X, generates X M -> r <= #|X|) -> has_rank M r.
Proof.
move=> [X genX upper] lower; split=> //; exists X; split=> //.
by apply/anti_leq; rewrite upper lower.
Qed.

Lemma has_rank_iff (M N : matrix n -> Prop) r :
  (forall A, M A <-> N A) -> has_rank M r -> has_rank N r.
Proof.
move=> MN [[X [genX size]] lower]; split=> [|Y genY].
  by exists X; split=> // A; apply: iff_trans (MN A).
by apply: lower => A; apply: iff_trans (iff_sym (MN A)).
Qed.

Lemma rank_unique (M : matrix n -> Prop) r s : has_rank M r -> has_rank M s -> r = s.
Proof.
by move=> [[X [genX <-]] lowerX] [[Y [genY <-]] lowerY]; apply/anti_leq; rewrite lowerX ?lowerY.
Qed.

(** What leaves a closed set has a factor outside it. *)
Lemma generator_outside M X A :
  product_closed M -> generated X A -> ~~ M A -> exists2 B, B \in X & ~~ M B.
Proof.
move=> M_closed genA outside; apply/forall_inPn; apply: contra outside => /forall_inP XM.
exact: generated_in genA.
Qed.

(** A product that equals a prime of M has a factor similar to it. *)
Lemma prime_generator M X A :
  class_invariant M -> (forall B, generated X B -> M B) ->
  generated X A -> is_prime_in M A -> exists2 B, B \in X & similar A B.
Proof.
move=> M_inv XM; elim=> [B BX _|B C genB inB genC inC prime].
  by exists B; last exact: similar_refl.
have same := is_prime_in_similar M_inv.
have /prime_inP[_ _ /(_ B C (XM _ genB) (XM _ genC) erefl)/orP[unit|unit]] := prime.
  have /similar_sym alike := similar_unit_l C unit.
  by case: inC => [|D DX /(similar_trans alike)]; [rewrite -(same _ _ alike) | exists D].
have /similar_sym alike := similar_unit_r B unit.
by case: inB => [|D DX /(similar_trans alike)]; [rewrite -(same _ _ alike) | exists D].
Qed.

(** A product that is no unit ends in its last non-unit, with the units after it. *)
Lemma last_nonunit X A :
  generated X A -> ~~ is_unit A ->
  exists B C D, [/\ A = B ** C, ~~ is_unit C, D \in X & similar C D].
Proof.
elim=> [B BX nonunit|B C _ inB _ inC].
  by exists (unit_of 1), B, B; rewrite product1l similar_refl.
rewrite is_unit_product; have [unit|/inC[B' [C' [D [-> ? ? ?]]]] _] := boolP (is_unit C).
  rewrite andbT => /inB[B' [C' [D [-> nonunit DX alike]]]]; exists B', (C' ** C), D.
  rewrite productA is_unit_product unit andbT; split=> //.
  exact/(similar_trans _ alike)/similar_sym/similar_unit_r.
by exists (B ** B'), C', D; rewrite productA.
Qed.

End Generation.
