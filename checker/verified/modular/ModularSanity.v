(** The statement on Z_m is not vacuous.  Nothing here uses its rank. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Modular ModularProducts ModularOperations.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Sanity.
Variables n m : nat.
Hypothesis m_gt0 : 0 < m.
Local Notation "A ** B" := (modular_product n m A B) (at level 40, left associativity).
Local Notation I := (modular_identity n m).
Local Notation monoid := (modular_monoid n m).

Theorem modular_is_monoid :
  [/\ monoid I, forall A B, monoid (A ** B), forall A B C, A ** (B ** C) = A ** B ** C &
      forall A, monoid A -> I ** A = A /\ A ** I = A].
Proof.
split=> [|||A a]; [exact: member_identity | exact: member_product | exact: modular_productA |].
by rewrite modular_product1l modular_product1r reduced_member.
Qed.

Theorem modular_size : exists s : seq (natural_matrix n),
  [/\ uniq s, size s = m ^ (n * n) & forall A, A \in s <-> monoid A].
Proof.
exists (members n m); split=> [||A]; last by split=> /(membersP m_gt0).
  rewrite map_inj_uniq ?enum_uniq // => f g /ffunP same; apply/ffunP => x; apply: ord_inj.
  by have := same x; rewrite !ffunE.
by rewrite size_image card_ffun card_prod !card_ord.
Qed.

Theorem modular_ranks_are_unique r s : has_modular_rank n m r -> has_modular_rank n m s -> r = s.
Proof.
by move=> [[X [genX <-]] lowerX] [[Y [genY <-]] lowerY]; apply/anti_leq; rewrite lowerX ?lowerY.
Qed.

End Sanity.

(** The units of Z_m itself are the residues that are coprime to m. *)
Theorem modular_units_1 m d : 0 < m -> modular_unit 1 m [ffun=> d] <-> d < m /\ coprime d m.
Proof.
move=> m_gt0; rewrite -(scaling_invertible m_gt0 (ord0 : 'I_1)).
have -> : scaling ord0 d = [ffun=> d] :> natural_matrix 1.
  by apply: entriesP => i j; rewrite !ffunE (ord1 i) (ord1 j) /= mul1n.
split=> [/(modular_unitP m_gt0)[/(_ ord0 ord0)]|[small unit]]; first by rewrite ffunE.
by apply/(modular_unitP m_gt0); split=> // i j; rewrite ffunE.
Qed.

(** Modulo 5, the matrix with the rows (1 2) and (3 4) has the square with (2 0) and (0 2). *)
Theorem modular_example :
  let A : natural_matrix 2 := [ffun x : 'I_2 * 'I_2 => 1 + 2 * x.1 + x.2] in
  modular_product 2 5 A A = [ffun x => if x.1 == x.2 then 2 else 0].
Proof.
apply: entriesP => i j; rewrite !ffunE !big_ord_recl big_ord0 !ffunE.
by case: i j => [[|[|//]] ?] [[|[|//]] ?].
Qed.
