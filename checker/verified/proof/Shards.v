(** Lemma [shards]: the counts of all the shards add up to the worth of all the least forms. *)
From Coq Require Import BinNat Nnat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Statement Rows Walk Check BinaryLaws RowsOfMatrix LeastForm Tree.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma remainderE x m : remainder x m = N.modulo x m.
Proof. by rewrite /remainder; case: N.ltb_spec => // /N.mod_small. Qed.

Section Shards.
Variables (source : Type) (f : family) (n : nat) (c : certificate source).
Hypothesis possible : is_possible n c.

Lemma indicesE : indices c = map N.of_nat (iota 0 (N.to_nat (shards c))).
Proof.
by rewrite /indices -[0%num]/(N.of_nat 0); elim: (N.to_nat _) 0 => //= k IH i;
  rewrite -Nat2N.inj_succ IH.
Qed.

(** Just one shard reaches each leaf. *)
Lemma one_owner (A : matrix n) : count (fun i => reaches (follows c i) (rows A)) (indices c) = 1.
Proof.
case/and4P: possible => positive shallow _ some_shard; set d := (depth c).-1.
pose its_owner := N.modulo (owner c (take d (rows A)) (nth zero (rows A) d)) (shards c).
have d_early : d < n by lia.
rewrite indicesE count_map (@eq_count _ _ (pred1 (N.to_nat its_owner))) => [|i /=].
  rewrite count_uniq_mem ?iota_uniq // mem_iota.
  have : (its_owner < shards c)%num by apply: N.mod_lt; lia.
  by lia.
rewrite /reaches size_rows; apply/allP/eqP => [/(_ d)|-> k].
  rewrite mem_iota /follows size_take size_rows d_early eqnE prednK // eqxx remainderE -/its_owner.
  by move/(_ isT); lia.
rewrite mem_iota /follows size_take size_rows => /andP[_ ->]; rewrite eqnE; case: eqP => // kE.
have -> : k = d by lia.
by rewrite remainderE N2Nat.id N.eqb_refl.
Qed.

Lemma shards (worth : matrix n -> nat) rank :
  (forall i count, count_shard f n c i = Some count ->
     count = \sum_(A | is_least A && reaches (follows c i) (rows A)) worth A :> nat) ->
  add_up f n (map (count_shard f n c) (indices c)) = Some rank ->
  rank = constant f n + \sum_(A in [set A | is_least A]) worth A :> nat.
Proof.
move=> counts added.
have -> : rank = constant f n + \sum_(i <- indices c)
                   \sum_(A | is_least A && reaches (follows c i) (rows A)) worth A :> nat.
  elim: (indices c) rank added => [_ [<-]|i later IH rank /=]; first by rewrite big_nil; lia.
  case counted: count_shard => [count|] //; case: add_up IH => // total /(_ _ erefl) IH [<-].
  by rewrite big_cons sum_in_binary IH (counts _ _ counted) addnCA.
congr addn; rewrite (exchange_big_dep (mem [set A | is_least A])) /= => [|i A _ /andP[]];
  last by rewrite inE.
by apply: eq_bigr => A; rewrite inE => ->; rewrite big_const_seq /= one_owner /= addn0.
Qed.

End Shards.
