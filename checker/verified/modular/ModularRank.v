(** Lemma [zmod]: relative to the units, the rank is the number of primes that divide m. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups Modular ModularProducts ModularOperations ModularGeneration.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Rank.
Variables n m : nat.
Hypothesis m_gt0 : 0 < m.
Implicit Types (A B : natural_matrix n.+1) (X : natural_matrix n.+1 -> Prop).
Local Notation "A ** B" := (modular_product n.+1 m A B) (at level 40, left associativity).
Local Notation generated := (@generated _ (modular_product n.+1 m)).
Local Notation generates := (@generates _ (modular_product n.+1 m)).
Local Notation monoid := (modular_monoid n.+1 m).
Local Notation unit := (modular_unit n.+1 m).

Lemma prime_divides p : p \in primes m -> p %| m.
Proof. by rewrite mem_primes => /and3P[]. Qed.

(** The primes of m modulo which A has no inverse. *)
Definition support A := [seq p <- primes m | ~~ invertible p A].

Lemma support_product A B p : (p \in support (A ** B)) = (p \in support A) || (p \in support B).
Proof.
rewrite !mem_filter -andb_orl -negb_and; apply: andb_id2r => /prime_divides pm.
by rewrite divisor_product.
Qed.

Lemma support_unit A p : invertible m A -> p \notin support A.
Proof.
move=> a; rewrite mem_filter; apply/andP => -[+ /prime_divides pm].
by rewrite (divisor_invertible _ pm).
Qed.

Lemma support_X p : p \in primes m -> support (matrix_X n m p) =i [:: p].
Proof.
move=> pm q; rewrite mem_filter inE; have [qm|] := boolP (q \in primes m); last first.
  by rewrite andbF; case: eqP => // ->; rewrite pm.
move: (pm) (qm); rewrite !mem_primes => /andP[p_prime _] /and3P[q_prime _ divides].
rewrite divisor_reduced // scaling_invertible ?prime_gt0 // coprime_sym prime_coprime //.
by rewrite negbK andbT dvdn_prime2.
Qed.

(** A product with support {p} has a factor with support {p}. *)
Lemma support_factor X A p :
  generated X A -> support A =i [:: p] -> exists2 B, X B & support B =i [:: p].
Proof.
elim=> [B XB|B C _ inB _ inC only]; first by exists B.
have := only p; rewrite support_product mem_head => /orP[] here; [apply: inB | apply: inC] => q;
  by have := only q; rewrite support_product inE; case: eqP => [-> //|_ /norP[/negPf ? /negPf ?]].
Qed.

(** The lower bound: each prime needs a generator of its own, which is no unit. *)
Lemma zmod_lower X (s : seq (natural_matrix n.+1)) :
  generates X monoid -> (forall A, X A -> ~~ invertible m A -> A \in s) ->
  size (primes m) <= size s.
Proof.
move=> genX listed; rewrite -(size_map (fun A => head 0 (support A)) s).
apply: uniq_leq_size (primes_uniq m) _ => p pm.
have /genX made : monoid (matrix_X n m p) by apply: member_reduced.
have [B XB only] := support_factor made (support_X pm); apply/mapP; exists B.
  by apply: listed XB _; apply: contraL (support_unit p) _; rewrite only mem_head.
case: (support B) only => [/(_ p)|q rest /(_ q)]; rewrite !mem_head //.
by rewrite inE => /esym/eqP.
Qed.

Lemma modular_generates X :
  (forall A, X A -> monoid A) -> (forall A, unit A -> generated X A) ->
  (forall p, p \in primes m -> generated X (matrix_X n m p)) -> generates X monoid.
Proof.
move=> inside units each A; split; last exact: all_generated.
by case=> [|B C _ _]; [apply: inside | apply: member_product].
Qed.

Definition modular_generators := [seq matrix_X n m p | p <- primes m].

Theorem zmod_upper : generates (fun A => unit A \/ A \in modular_generators) monoid.
Proof.
apply: modular_generates => [A [[] //|/mapP[p _ ->]]|A a|p pm]; first exact: member_reduced.
  by apply: member; left.
by apply: member; right; apply: map_f.
Qed.

End Rank.

(** Lemma [zmod]. *)
Theorem zmod n m : 0 < n -> 0 < m -> has_modular_rank n m (size (primes m)).
Proof.
case: n => // n _ m_gt0; split=> [|X genX].
  by exists (modular_generators n m); rewrite size_map; split; first exact: zmod_upper.
by apply: (zmod_lower m_gt0 genX) => A [/(modular_unitP m_gt0)[_ ->]|].
Qed.
