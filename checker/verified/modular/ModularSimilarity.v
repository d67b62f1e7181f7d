(** A matrix over Z_m in the J-class of X_p is X_p with a unit on each side. *)
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Semigroups Modular ModularProducts ModularOperations.
From Matcert Require Import ModularGeneration ModularRank.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Similarity.
Variables n m : nat.
Hypothesis m_gt0 : 0 < m.
Implicit Types (A B C D U V W : natural_matrix n.+1) (i j : 'I_n.+1).
Local Notation "A ** B" := (modular_product n.+1 m A B) (at level 40, left associativity).
Local Notation I := (modular_identity n.+1 m).
Local Notation X := (matrix_X n m).

(** Green's J order: A lies in the ideal of B. *)
Definition modular_below A B := exists C D, A = C ** B ** D.

Lemma below_support A B : modular_below A B -> {subset support m B <= support m A}.
Proof. by case=> C [D ->] p inB; rewrite 2!(support_product m_gt0) inB orbT. Qed.

Lemma below_X p q :
  p \in primes m -> q \in primes m -> modular_below (X p) (X q) -> q = p.
Proof.
move=> pm qm /below_support/(_ q).
by rewrite (support_X n pm) (support_X n qm) !inE => /(_ (eqxx q))/eqP.
Qed.

Lemma below_trans A B C : modular_below A B -> modular_below B C -> modular_below A C.
Proof.
by move=> [U [V ->]] [U' [V' ->]]; exists (U ** U'), (V' ** V); rewrite !modular_productA.
Qed.

(** A word for a non-unit has a first X_p and a last. *)
Lemma outer_letters A : modular_monoid n.+1 m A -> ~~ invertible m A ->
  (exists p U W, [/\ p \in primes m, invertible m U & A = U ** X p ** W]) /\
  (exists p W V, [/\ p \in primes m, invertible m V & A = W ** X p ** V]).
Proof.
move/(zmod_upper m_gt0); elim=> [B|B C _ inB _ inC].
  case=> [/(modular_unitP m_gt0)[_ ->] //|/mapP[p pm ->] _].
  have same : X p = I ** X p ** I.
    by rewrite modular_product1r reduced_product // product_reduced_r modular_product1l.
  by split; exists p, I, I; split=> //; apply: invertible_identity.
rewrite invertible_product // => nonunit; split.
  have [b|/inB[[p [U [W [pm u ->]]]] _]] := boolP (invertible m B); last first.
    by exists p, U, (W ** C); rewrite modular_productA.
  rewrite b in nonunit; have [[p [U [W [pm u ->]]]] _] := inC nonunit.
  by exists p, (B ** U), W; rewrite invertible_product // b !modular_productA.
have [c|/inC[_ [p [W [V [pm v ->]]]]]] := boolP (invertible m C); last first.
  by exists p, (B ** W), V; rewrite !modular_productA.
rewrite c andbT in nonunit; have [_ [p [W [V [pm v ->]]]]] := inB nonunit.
by exists p, W, (V ** C); rewrite invertible_product // v modular_productA.
Qed.

(** * Mending a left factor of X_p into a unit *)

(** A, with d added to its first entry. *)
Definition raised A d : natural_matrix n.+1 :=
  [ffun x => A x + (ord0 == x.1) * ((ord0 == x.2) * d)].

Lemma raised_product_l A d B i j :
  (raised A d ** B) (i, j) = ((A ** B) (i, j) + (ord0 == i) * d * B (ord0, j)) %% m.
Proof.
rewrite !ffunE modnDml -(sum_at ord0 (fun t => (ord0 == i) * d * B (t, j))) -big_split.
congr modn; apply: eq_bigr => t _; rewrite ffunE mulnDl; congr addn.
by rewrite mulnCA !mulnA.
Qed.

Lemma raised_product_r A d B i j :
  (B ** raised A d) (i, j) = ((B ** A) (i, j) + B (i, ord0) * ((ord0 == j) * d)) %% m.
Proof.
rewrite !ffunE modnDml -(sum_at ord0 (fun t => B (i, t) * ((ord0 == j) * d))) -big_split.
by congr modn; apply: eq_bigr => t _; rewrite ffunE mulnDr; congr addn; apply: mulnCA.
Qed.

(** Adding c^2, or not, takes a number that is coprime to c off the multiples of p too. *)
Lemma coprime_shift p c z : prime p -> coprime z c -> exists s, coprime (z + s * c * c) (c * p).
Proof.
move=> p_prime zc; exists (p %| z).
rewrite coprimeMr -coprime_modl addnC modnMDl coprime_modl zc coprime_sym prime_coprime //=.
have [pz|] := boolP (p %| z); last by rewrite add0n.
by rewrite dvdn_addl // mul1n Euclid_dvdM // orbb -prime_coprime // (coprime_dvdl pz).
Qed.

(** Adding m/p to the first entry of B does not change B X_p, and makes B a unit. *)
Lemma mend_factor p B D : p \in primes m -> (forall j, p %| B (ord0, j)) -> X p = D ** B ** X p ->
  exists2 U, invertible m U & B ** X p = U ** X p.
Proof.
rewrite mem_primes => /and3P[p_prime _ /divnK]; move: (m %/ p) => c cp first_row.
rewrite /matrix_X product_reduced_r => /ffunP fixed; exists (raised B c); last first.
  apply: entriesP => i j; rewrite !product_reduced_r !scaling_product_r ffunE /= [ord0 == j]eq_sym.
  by case: (j == ord0); rewrite ?muln0 ?addn0 // mul1n mulnDl -mulnA cp addnC modnMDl.
have {}fixed i j := fixed (i, j); set z := (D ** B) (ord0, ord0).
have /(coprime_shift p_prime)[s] : coprime (z + D (ord0, ord0) * c) c.
  have /eqP := fixed ord0 ord0; rewrite scaling_product_r -/z !ffunE /= -cp -!muln_modl.
  rewrite eqn_pmul2r ?prime_gt0 // => /eqP one.
  by rewrite -coprime_modl addnC modnMDl -one coprime_modl coprime1n.
rewrite cp => pivot; pose Z := raised D (s * c) ** raised B c.
have entry i j : Z (i, j) =
    ((D ** B) (i, j) + (ord0 == j) * (D (i, ord0) * c + (ord0 == i) * (s * c * c))) %% m.
  rewrite raised_product_l raised_product_r modnDml [raised B c _]ffunE /= mul1n.
  have /dvdnP[b ->] := first_row j; rewrite -[RHS](modnMDl ((ord0 == i) * s * b)); congr modn.
  by move: ((D ** B) _) (D _) (ord0 == i) (ord0 == j) => x y [] []; rewrite -cp; lia.
suff: invertible m Z by rewrite invertible_product // => /andP[].
have <- : reduced m (column_matrix ord0 (fun i => Z (i, ord0))) = Z.
  apply: entriesP => i j; rewrite [LHS]ffunE [column_matrix _ _ _]ffunE /=.
  have [->|other] := eqVneq j ord0; first by rewrite entry modn_mod.
  have := fixed i j; rewrite entry scaling_product_r [ord0 == j]eq_sym (negPf other) muln1 addn0.
  by move<-; rewrite !ffunE /= (negPf other).
by rewrite invertible_reduced column_invertible // entry coprime_modl /= !mul1n addnA.
Qed.

Theorem class_of_X p A : p \in primes m -> modular_monoid n.+1 m A -> ~~ invertible m A ->
  modular_below (X p) A -> exists U V, [/\ invertible m U, invertible m V & A = U ** X p ** V].
Proof.
move=> pm a nonunit above; have [_ [q [W [V [qm v AE]]]]] := outer_letters a nonunit.
have qp : q = p by apply: below_X (below_trans above _) => //; exists W, V.
rewrite {q qm}qp -(product_reduced_l m W) in AE.
have [w|] := boolP (invertible m (reduced m W)); first by exists (reduced m W), V.
case/(outer_letters (member_reduced m_gt0 W)) => -[q [U [W' [qm u WE]]]] _; rewrite {W}WE in AE.
have qp : q = p.
  apply: below_X (below_trans above _) => //.
  by exists U, (W' ** X p ** V); rewrite !modular_productA.
rewrite {q qm}qp in AE; have [C [E XE]] := above.
have [|D fixed] := @stable _ _ m_gt0 (C ** U ** X p ** W') (X p) (V ** E).
  by rewrite {1}XE AE !modular_productA.
have [j||U' u' same] := @mend_factor p (X p ** W') (D ** C ** U) pm.
- rewrite product_reduced_l scaling_product_l /dvdn modn_dvdm ?modnMr //; exact: prime_divides.
- by rewrite {1}fixed !modular_productA.
exists (U ** U'), V; rewrite invertible_product // u -(modular_productA m U U') -same.
by rewrite !modular_productA.
Qed.

End Similarity.
