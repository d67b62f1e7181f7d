(** The statements on triangular and gossip monoids are not vacuous.  Nothing here uses a rank. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Triangular Gossip Matrices Units TriangularRank GossipRank.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Definition is_submonoid n (M : matrix n -> Prop) :=
  M (identity_matrix n) /\ forall A B, M A -> M B -> M (product A B).

Theorem identity_matrix_neutral n (A : matrix n) :
  product (identity_matrix n) A = A /\ product A (identity_matrix n) = A.
Proof. by rewrite identity_matrixE product1l product1r. Qed.

Theorem upper_submonoid n : is_submonoid (upper_triangular n).
Proof. by split; [rewrite identity_matrixE; apply: upper_identity | apply: upper_closed]. Qed.

Theorem lower_submonoid n : is_submonoid (lower_triangular n).
Proof.
split=> [i j|A B a b i j /productP[k /a ki /b jk]]; last exact: leq_trans jk ki.
by rewrite ffunE => /eqP->.
Qed.

Theorem gossip_submonoid n : is_submonoid (gossip_monoid n).
Proof. by split; [apply: no_call | apply: gossip_closed]. Qed.

(** The matrix with the rows 11 and 01 is upper triangular, and not lower triangular. *)
Theorem upper_example : let A : matrix 2 := [ffun x : 'I_2 * 'I_2 => x.1 <= x.2] in
  upper_triangular 2 A /\ ~ lower_triangular 2 A.
Proof. by split=> [i j|/(_ ord0 ord_max)]; rewrite ffunE // => /(_ isT). Qed.

(** Two people know either their own secrets alone, or everything. *)
Theorem gossip_2 A : gossip_monoid 2 A <-> A = identity_matrix 2 \/ A = [ffun=> true].
Proof.
have everything (i j : 'I_2) : i != j -> phone_call i j = [ffun=> true].
  move=> ij; apply: matrixP => k l; rewrite !ffunE !xpair_eqE; move: ij.
  by case: i j k l => [[|[|//]] ?] [[|[|//]] ?] [[|[|//]] ?] [[|[|//]] ?].
split=> [/gossip_contains_call[|[i [j [/everything-> full]]]]|[]->]; [by left | | exact: no_call |].
  by right; apply/ffunP => x; rewrite full ffunE.
by rewrite -(everything ord0 ord_max) //; apply: gossip_call.
Qed.

(** The order of calls matters: if 0 calls 1, and then 1 calls 2, news goes one way only. *)
Theorem gossip_one_way :
  exists2 A, gossip_monoid 3 A & A (ord0, ord_max) && ~~ A (ord_max, ord0).
Proof.
pose middle := @Ordinal 3 1 isT; exists (phone_call ord0 middle ** phone_call middle ord_max).
  by apply: next_call => //; apply: gossip_call.
rewrite (product_entry (phone_call_self _ _) (phone_call_self _ _)).
by apply/productP => -[[[|[|[|//]]] ?]]; rewrite !ffunE.
Qed.
