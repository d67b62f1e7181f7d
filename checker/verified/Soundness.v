(** The theorem: whatever certificate the checker is given, any rank that it returns is the rank. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Statement Matrices Ranks Reflexive Rows Check.
From Matcert Require Import RowsOfMatrix LeastForm Tree Rules ReflexiveRules WalkCounts Shards.
Set SsrOldRewriteGoalsOrder.

(** The number of generators that a similarity class adds to the rank. *)
Definition worth (f : family) n (A : matrix n) : nat :=
  match f with
  | Full | Total => is_prime A
  | Hall => is_hall_prime A
  | Reflexive => reflexive_worth A
  end.

(** The mathematics: the rank is a constant and the worth of each class. *)
Lemma rank_by_classes f n (T : {set matrix n}) : 0 < n -> one_of_each T ->
  has_rank (monoid f n) (constant f n + \sum_(A in T) worth f n A).
Proof.
by case: f; [apply: full_rank | apply: total_rank | apply: hall_rank | apply: reflexive_rank].
Qed.

(** The program: an accepted shard has counted the worth of the least forms that it reaches. *)
Lemma shard_counts source f n (c : certificate source) i count :
  n <= width -> count_shard f n c i = Some count ->
  count = \sum_(A | is_least A && reaches (follows c i) (rows A)) worth f n A :> nat.
Proof.
move=> narrow; rewrite /count_shard; case walked: check_shard => // [total ending] [<-].
have [? full] := full_rules_count (by_bitsets c) narrow.
have [? hall] := hall_rules_count (by_bitsets c) narrow.
have [? reflexive] := reflexive_rules_count (by_bitsets c) narrow.
case: f walked => walked; [move: full | move: full | move: hall | move: reflexive];
  by move=> counts; apply: (walk_counts narrow counts walked).
Qed.

Theorem check_sound source : sound (@check source).
Proof.
move=> f n c rank; rewrite /check /check_with; case: ifP => // possible added.
have /and4P[positive shallow narrow _] := possible.
rewrite (shards possible (fun i count => shard_counts source f n c i count narrow) added).
exact: rank_by_classes (leq_trans positive shallow) (least_form narrow).
Qed.
