(** Products and inverses modulo m.  A matrix need not be reduced to be multiplied or inverted. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Modular.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma sum_modn (I : finType) m (f g : I -> nat) :
  (forall i, f i = g i %[mod m]) -> \sum_i f i = \sum_i g i %[mod m].
Proof. by move=> same; rewrite -modn_summ (eq_bigr _ (fun i _ => same i)) modn_summ. Qed.

Lemma sum_at (I : finType) (i : I) (f : I -> nat) : \sum_k (i == k) * f k = f i.
Proof.
by rewrite (bigD1 i) //= eqxx mul1n big1 ?addn0 // => k; rewrite eq_sym => /negPf->.
Qed.

Lemma entriesP n (A B : natural_matrix n) : (forall i j, A (i, j) = B (i, j)) -> A = B.
Proof. by move=> same; apply/ffunP => -[i j]. Qed.

Section Products.
Variables n m : nat.
Implicit Types A B C : natural_matrix n.
Local Notation "A ** B" := (modular_product n m A B) (at level 40, left associativity).
Local Notation I := (modular_identity n m).

Definition reduced A : natural_matrix n := [ffun x => A x %% m].

Lemma modular_productE A B i j : (A ** B) (i, j) = (\sum_k A (i, k) * B (k, j)) %% m.
Proof. by rewrite ffunE. Qed.

Lemma modular_identityE i j : I (i, j) = (i == j) %% m.
Proof. by rewrite ffunE; case: eqP. Qed.

Lemma reduced_member A : modular_monoid n m A -> reduced A = A.
Proof. by move=> small; apply: entriesP => i j; rewrite ffunE modn_small. Qed.

Lemma product_reduced_l A B : reduced A ** B = A ** B.
Proof.
by apply: entriesP => i j; rewrite !ffunE; apply: sum_modn => k; rewrite ffunE modnMml.
Qed.

Lemma product_reduced_r A B : A ** reduced B = A ** B.
Proof.
by apply: entriesP => i j; rewrite !ffunE; apply: sum_modn => k; rewrite ffunE modnMmr.
Qed.

Lemma modular_productA A B C : A ** (B ** C) = A ** B ** C.
Proof.
apply: entriesP => i j; rewrite !ffunE.
transitivity ((\sum_k \sum_l A (i, k) * B (k, l) * C (l, j)) %% m).
  apply: sum_modn => k; rewrite ffunE modnMmr big_distrr; congr modn.
  by apply: eq_bigr => l _; apply: mulnA.
by rewrite exchange_big; apply: sum_modn => l; rewrite ffunE modnMml big_distrl.
Qed.

Lemma modular_product1l A : I ** A = reduced A.
Proof.
apply: entriesP => i j; rewrite !ffunE -(sum_at i (fun k => A (k, j))).
by apply: sum_modn => k; rewrite modular_identityE modnMml.
Qed.

Lemma modular_product1r A : A ** I = reduced A.
Proof.
apply: entriesP => i j; rewrite !ffunE -(sum_at j (fun k => A (i, k))).
by apply: sum_modn => k; rewrite modular_identityE modnMmr mulnC eq_sym.
Qed.

Hypothesis m_gt0 : 0 < m.

Lemma member_reduced A : modular_monoid n m (reduced A).
Proof. by move=> i j; rewrite ffunE ltn_mod. Qed.

Lemma member_product A B : modular_monoid n m (A ** B).
Proof. by move=> i j; rewrite ffunE ltn_mod. Qed.

Lemma member_identity : modular_monoid n m I.
Proof. by move=> i j; rewrite ffunE ltn_mod. Qed.

Lemma reduced_identity : reduced I = I.
Proof. exact/reduced_member/member_identity. Qed.

Lemma reduced_product A B : reduced (A ** B) = A ** B.
Proof. exact/reduced_member/member_product. Qed.

(** * The monoid is finite *)

Definition members : seq (natural_matrix n) :=
  [seq [ffun x => nat_of_ord (f x)] | f : {ffun 'I_n * 'I_n -> 'I_m}].

Lemma membersP A : reflect (modular_monoid n m A) (A \in members).
Proof.
apply: (iffP imageP) => [[f _ -> i j]|small]; first by rewrite ffunE.
exists [ffun x => Ordinal (ltn_pmod (A x) m_gt0)] => //.
by apply: entriesP => i j; rewrite !ffunE /= modn_small.
Qed.

(** If X = AXC, then a power of A fixes X, so AX can be taken back to X from the left. *)
Lemma stable A X C : X = A ** X ** C -> exists D, X = D ** (A ** X).
Proof.
move=> fixed; pose power k := iter k (modular_product n m A) I.
have in_monoid k : modular_monoid n m (power k).
  by case: k => [|k]; [apply: member_identity | apply: member_product].
have reducedX : reduced X = X by rewrite fixed reduced_product.
have powerD k l : power (k + l) = power k ** power l.
  by elim: k => /= [|k ->]; rewrite ?modular_productA // modular_product1l reduced_member.
have powerS k : power k.+1 = power k ** A.
  by rewrite -addn1 powerD /= modular_product1r product_reduced_r.
have around k : exists E, X = power k ** (X ** E).
  elim: k => [|k [E XE]]; first by exists I; rewrite modular_product1l modular_product1r !reducedX.
  by exists (C ** E); rewrite powerS {1}XE {1}fixed !modular_productA.
have /(uniqPn I)[k [l []]] : ~~ uniq (mkseq power (size members).+1).
  apply/negP => /uniq_leq_size-/(_ members); rewrite size_mkseq ltnn.
  by move=> short; suff: false by []; apply: short => _ /mapP[k _ ->]; apply/membersP.
rewrite size_mkseq => kl bound; rewrite !nth_mkseq ?(ltn_trans kl) // => same.
exists (power (l - k.+1)); have [E XE] := around k.
by rewrite modular_productA -powerS {2}XE modular_productA -powerD addSnnS subnK // -same.
Qed.

(** * Inverses *)

Definition invertible A := has (fun B => B ** A == I) members.

Lemma invertibleP A : reflect (exists B, B ** A = I) (invertible A).
Proof.
apply: (iffP hasP) => [[B _ /eqP]|[B BA]]; first by exists B.
by exists (reduced B); [apply/membersP/member_reduced | rewrite product_reduced_l BA].
Qed.

Lemma inverse_sym A B : A ** B = I -> B ** A = I.
Proof.
move=> AB; have [|D] := @stable A I B; rewrite modular_product1r ?product_reduced_l //.
rewrite product_reduced_r => /esym DA.
by rewrite -product_reduced_l -modular_product1l -{1}DA -(modular_productA D) AB
  modular_product1r product_reduced_l.
Qed.

Lemma invertible_reduced A : invertible (reduced A) = invertible A.
Proof. by apply: eq_has => B; rewrite product_reduced_r. Qed.

Lemma invertible_identity : invertible I.
Proof. by apply/invertibleP; exists I; rewrite modular_product1l reduced_identity. Qed.

Lemma invertible_product A B : invertible (A ** B) = invertible A && invertible B.
Proof.
apply/invertibleP/andP => [[C CAB]|[/invertibleP[C CA] /invertibleP[D DB]]].
  split; apply/invertibleP; last by exists (C ** A); rewrite -modular_productA.
  by exists (B ** C); apply: inverse_sym; rewrite modular_productA; apply: inverse_sym.
exists (D ** C).
by rewrite -modular_productA (modular_productA C) CA modular_product1l product_reduced_r.
Qed.

Lemma modular_unitP A : modular_unit n m A <-> modular_monoid n m A /\ invertible A.
Proof.
split=> [[a [B [_ _ BA]]]|[a /invertibleP[B BA]]]; split=> //; first by apply/invertibleP; exists B.
exists (reduced B); rewrite product_reduced_l product_reduced_r.
by split=> //; [apply: member_reduced | apply: inverse_sym].
Qed.

Lemma unit_reduced A : invertible A -> modular_unit n m (reduced A).
Proof.
rewrite -invertible_reduced => unit; apply/modular_unitP.
by split; first exact: member_reduced.
Qed.

End Products.

(** * Passing to a divisor of the modulus *)

Section Divisor.
Variables n m d : nat.
Hypotheses (m_gt0 : 0 < m) (divides : d %| m).
Implicit Types A B : natural_matrix n.

Let d_gt0 : 0 < d := dvdn_gt0 m_gt0 divides.

Lemma divisor_reduced A : invertible d (reduced m A) = invertible d A.
Proof.
rewrite -invertible_reduced -[RHS]invertible_reduced; congr invertible.
by apply: entriesP => i j; rewrite !ffunE modn_dvdm.
Qed.

Lemma divisor_product A B :
  invertible d (modular_product n m A B) = invertible d A && invertible d B.
Proof.
rewrite -invertible_product // -invertible_reduced; congr invertible.
by apply: entriesP => i j; rewrite !ffunE modn_dvdm.
Qed.

Lemma divisor_invertible A : invertible m A -> invertible d A.
Proof.
case/(invertibleP m_gt0) => B BA; apply/(invertibleP d_gt0); exists B; apply: entriesP => i j.
by have /ffunP/(_ (i, j))/(congr1 (modn^~ d)) := BA; rewrite !ffunE !modn_dvdm.
Qed.

End Divisor.
