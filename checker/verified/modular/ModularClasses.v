(** Theorems 5.1.1 and 5.1.2 of the paper: generators from the J-classes just below the units. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups Modular ModularProducts.
From Matcert Require Import ModularGeneration ModularRank ModularSimilarity.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Classes.
Variables n m : nat.
Hypothesis m_gt0 : 0 < m.
Implicit Types (A B : natural_matrix n.+1) (G P : seq (natural_matrix n.+1)).
Local Notation product := (modular_product n.+1 m).
Local Notation generated := (@generated _ product).
Local Notation generates := (@generates _ product).
Local Notation monoid := (modular_monoid n.+1 m).
Local Notation unit := (modular_unit n.+1 m).
Local Notation below := (@modular_below n m).
Local Notation X := (matrix_X n m).

Definition same_class A B := below A B /\ below B A.

(** A is no unit, and only units lie strictly above it. *)
Definition just_below_units A :=
  [/\ monoid A, ~ unit A & forall B, monoid B -> ~ unit B -> below A B -> below B A].

Lemma nonunitP A : monoid A -> reflect (~ unit A) (~~ invertible m A).
Proof.
move=> a; apply: (iffP negP) => [no /(modular_unitP m_gt0)[] //|no yes].
exact/no/(modular_unitP m_gt0).
Qed.

Lemma below_some_X A : monoid A -> ~ unit A -> exists2 p, p \in primes m & below A (X p).
Proof.
move=> a /(nonunitP a)/(outer_letters m_gt0 a)[[p [U [W [pm _ ->]]]] _].
by exists p => //; exists U, W.
Qed.

Lemma X_just_below p : p \in primes m -> just_below_units (X p).
Proof.
move=> pm; split=> [|/(modular_unitP m_gt0)[_ /(support_unit m_gt0 p)]|B b nonunit above].
- exact: member_reduced.
- by rewrite (support_X n pm) mem_head.
have [q qm under] := below_some_X b nonunit.
by rewrite -(below_X m_gt0 pm qm (below_trans above under)).
Qed.

Lemma just_below_class A : just_below_units A -> exists2 p, p \in primes m & same_class A (X p).
Proof.
case=> a nonunit top; have [p pm under] := below_some_X a nonunit.
by exists p => //; split=> //; case: (X_just_below pm) => x nonunitX _; apply: top.
Qed.

(** P has one matrix from each J-class just below the units. *)
Definition represents P :=
  [/\ uniq P, {in P, forall A, just_below_units A},
      forall A, just_below_units A -> exists2 B, B \in P & same_class A B &
      {in P &, forall A B, same_class A B -> A = B}].

(** The X_p are such a list. *)
Lemma X_represent : represents (modular_generators n m).
Proof.
have self p : below (X p) (X p).
  exists (modular_identity n.+1 m), (modular_identity n.+1 m).
  by rewrite modular_product1r reduced_product // product_reduced_r modular_product1l.
split=> [|_ /mapP[p /X_just_below + ->] //|A /just_below_class[p pm]|].
- rewrite map_inj_in_uniq ?primes_uniq // => p q pm qm same.
  by apply: (below_X (n := n) m_gt0 qm pm); rewrite same.
- by exists (X p); first exact: map_f.
by move=> _ _ /mapP[p pm ->] /mapP[q qm ->] [/(below_X m_gt0 pm qm)->].
Qed.

Lemma represented_generates P (Y : natural_matrix n.+1 -> Prop) : represents P ->
  (forall A, Y A -> unit A \/ A \in P) -> (forall A, unit A \/ A \in P -> generated Y A) ->
  generates Y monoid.
Proof.
move=> [_ just each _] inside made.
apply: modular_generates => // [A /inside[[]|/just[]] //|A a|p pm]; first by apply: made; left.
have [B BP [above _]] := each _ (X_just_below pm); have [b /(nonunitP b) nonunit _] := just B BP.
have [U [V [u v BE]]] := class_of_X m_gt0 pm b nonunit above.
have [/(invertibleP m_gt0)[U' UU] /(invertibleP m_gt0)[V' /(inverse_sym m_gt0) VV]] := (u, v).
have inverses C D : product C D = modular_identity n.+1 m ->
    unit (reduced m C) /\ unit (reduced m D).
  move=> CD; have := invertible_identity n.+1 m_gt0.
  by rewrite -CD invertible_product // => /andP[c d]; split; apply: unit_reduced.
have -> : X p = product (product (reduced m U') B) (reduced m V').
  rewrite product_reduced_l product_reduced_r BE !modular_productA UU -modular_productA VV.
  rewrite modular_product1l modular_product1r.
  by rewrite !(@reduced_member _ _ (X p)) //; apply: member_reduced.
have [[u' _] [_ v']] := (inverses _ _ UU, inverses _ _ VV).
by do ![apply: times]; apply: made; auto.
Qed.

(** Theorem 5.1.1. *)
Theorem zmod_classes_generate P : represents P -> generates (fun A => unit A \/ A \in P) monoid.
Proof. by move/represented_generates; apply=> // A; apply: member. Qed.

(** The classes are told apart by their supports. *)
Lemma size_represents P : represents P -> size P = size (primes m).
Proof.
move=> classes; apply/anti_leq/andP; split; last first.
  by apply: (zmod_lower m_gt0 (zmod_classes_generate classes)) => A [/(modular_unitP m_gt0)[_ ->]|].
have [distinct just _ once] := classes; pose prime_of A := head 0 (support m A).
have class_of A : A \in P -> prime_of A \in primes m /\ same_class A (X (prime_of A)).
  case/just/just_below_class => p pm [under above]; suff -> : prime_of A = p by [].
  have := below_support m_gt0 under (x := p); rewrite (support_X n pm) mem_head /prime_of.
  case: (support m A) (below_support m_gt0 above) => [_ /(_ isT) //|q rest inside _].
  by have := inside q (mem_head _ _); rewrite (support_X n pm) inE => /eqP.
rewrite -(size_map prime_of); apply: uniq_leq_size => [|_ /mapP[A /class_of[? _] ->] //].
rewrite map_inj_in_uniq // => A B AP BP same; apply: once => //.
have [[_ [AX XA]] [_ [BX XB]]] := (class_of A AP, class_of B BP); rewrite same in AX XA.
by split; [apply: below_trans AX XB | apply: below_trans BX XA].
Qed.

(** The units among the generators generate the units, and each prime needs one of the others. *)
Lemma absolute_lower g G : @has_rank _ product unit g ->
  generates (fun A => A \in G) monoid -> g + size (primes m) <= size G.
Proof.
move=> [_ lower] genG; rewrite -(count_predC (invertible m) G) -!size_filter.
apply: leq_add; last first.
  by apply: (zmod_lower m_gt0 genG) => A AG nonunit; rewrite mem_filter /= nonunit.
apply: lower => A; split=> [made|/(modular_unitP m_gt0)[/genG]].
  apply/(modular_unitP m_gt0); elim: made => [B|B C _ [_ b] _ [_ c]].
    by rewrite mem_filter => /andP[b BG]; split=> //; apply/genG/member.
  by rewrite invertible_product // b; split=> //; apply: member_product.
elim=> [B BG b|B C _ genB _ genC]; first by apply: member; rewrite mem_filter b.
by rewrite invertible_product // => /andP[/genB + /genC]; apply: times.
Qed.

(** Theorem 5.1.2: with a least generating set of the units, P makes one of the monoid. *)
Theorem zmod_minimal G P :
  generates (fun A => A \in G) unit -> @has_rank _ product unit (size G) -> represents P ->
  generates (fun A => A \in G ++ P) monoid /\ @has_rank _ product monoid (size (G ++ P)).
Proof.
move=> genG least classes; suff genGP : generates (fun A => A \in G ++ P) monoid.
  split=> //; split=> [|Y genY]; first by exists (G ++ P).
  by rewrite size_cat (size_represents classes); apply: absolute_lower.
apply: (represented_generates classes) => A.
  by rewrite mem_cat => /orP[AG|]; [left; apply/genG/member | right].
case=> [/genG|AP]; last by apply: member; rewrite mem_cat AP orbT.
by elim=> [B BG|B C _ genB _]; [apply: member; rewrite mem_cat BG | apply: times].
Qed.

End Classes.
