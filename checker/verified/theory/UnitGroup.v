(** The rank of the group of units: T and U generate it, and for n >= 3 no one unit does. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Generation.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Definition unit_rank n := if n <= 2 then 1 else 2.

Section SwapAndCycle.
Variable m : nat.
Let n := m.+1.

Let next (i : 'I_n) : 'I_n := Ordinal (ltn_pmod i.+1 (ltn0Sn m)).

Fact next_inj : injective next.
Proof.
move=> i j /(congr1 val)/eqP; rewrite /= -[i.+1]addn1 -[j.+1]addn1 eqn_modDr !modn_small //.
by move/eqP/val_inj.
Qed.

(** U sends each i to i + 1 modulo n, and T swaps 0 and 1. *)
Definition cycle_U := perm next_inj.
Definition swap_T := tperm ord0 (cycle_U ord0).

(** Conjugates of T by powers of U swap neighbours, and these give all transpositions. *)
Lemma swap_cycle_generate p : p \in <<[set swap_T; cycle_U]>>%g.
Proof.
set H := <<_>>%g; have HT : swap_T \in H by rewrite mem_gen // !inE eqxx.
have HU : cycle_U \in H by rewrite mem_gen // !inE eqxx orbT.
have reach (i : 'I_n) : exists k, i = (cycle_U ^+ k)%g ord0.
  case: i => i lt; exists i; apply: val_inj; rewrite permX /=.
  by elim: i lt => //= i IH lt; rewrite permE /= -IH ?modn_small // ltnW.
have neighbours i : tperm i (cycle_U i) \in H.
  have [k ->] := reach i; rewrite -permM -expgSr expgS permM -tpermJ.
  by rewrite groupJ ?groupX.
have chain i j k : tperm i j \in H -> tperm j k \in H -> tperm i k \in H.
  case: (eqVneq j i) => [-> //|ji]; case: (eqVneq k i) => [->|ki]; first by rewrite tperm1 group1.
  by move=> ij jk; have := groupJ ij jk; rewrite tpermJ tpermL tpermD.
have with_zero i : tperm ord0 i \in H.
  have [k ->] := reach i; elim: k => [|k IH]; first by rewrite perm1 tperm1 group1.
  by rewrite expgSr permM; apply: chain IH (neighbours _).
have [swaps -> _] := prod_tpermP p; apply: group_prod => t _.
by apply: (chain _ ord0); rewrite // tpermC.
Qed.

Lemma swap_is_cycle : n <= 2 -> swap_T = cycle_U.
Proof.
move=> small; apply/permP => i; apply: val_inj.
rewrite /swap_T /tperm /cycle_U !permE /= !(fun_if (@nat_of_ord n)) -!val_eqE /=.
by case: i small => /=; rewrite /n; case: m => [|[|//]] [|[|//]].
Qed.

End SwapAndCycle.

(** To generate a finite group as a group is to generate it as a semigroup. *)
Lemma generated_units n (G : {set {perm 'I_n}}) g p :
  g \in G -> p \in <<G>>%g -> generated [set unit_of q | q in G] (unit_of p).
Proof.
move=> gG; pose P q := generated [set unit_of q | q in G] (unit_of q).
have PM q r : P q -> P r -> P (q * r)%g by rewrite /P unit_ofM; apply: times.
have PG q : q \in G -> P q by move=> qG; apply/member/imset_f.
have P1 : P 1%g.
  rewrite -(expg_order g) -(prednK (order_gt0 g)).
  by elim: _.-1 => [|k IH]; [apply: PG | rewrite expgS; apply: PM (PG _ gG) IH].
by case/gen_prodgP => k [f fG ->]; apply: (big_ind P) => // i _; apply: PG.
Qed.

Lemma units_upper n : 0 < n ->
  exists X : {set matrix n},
    [/\ #|X| <= unit_rank n, {in X, forall A, is_unit A} & forall p, generated X (unit_of p)].
Proof.
case: n => // m _; exists [set unit_of q | q in [set swap_T m; cycle_U m]]; split.
- apply: leq_trans (leq_imset_card _ _) _; rewrite cards2 /unit_rank.
  by case: ifP => [/swap_is_cycle->|_]; [rewrite eqxx | case: eqP].
- by move=> _ /imsetP[q _ ->]; apply: is_unit_of.
by move=> p; apply: generated_units (set21 _ _) (swap_cycle_generate p).
Qed.

(** Units are products of units only, and for n >= 3 they do not all commute. *)
Lemma units_lower n (X : {set matrix n}) :
  (forall p, generated X (unit_of p)) -> unit_rank n <= #|[set A in X | is_unit A]|.
Proof.
move=> units; set Y := [set A in X | _].
have {}units p : generated Y (unit_of p).
  elim: (units p) (is_unit_of p) => [A AX unit|A B _ genA _ genB].
    by apply: member; rewrite inE AX.
  by rewrite is_unit_product => /andP[/genA + /genB]; apply: times.
rewrite /unit_rank; case: (leqP n 2) => [_|large].
  by apply/card_gt0P; elim: (units 1%g) => // A; exists A.
rewrite ltnNge; apply/card_le1_eqP => alone.
have commute A B : generated Y A -> generated Y B -> A ** B = B ** A.
  move=> genA; elim=> [C CY|C D _ withC _ withD]; last first.
    by rewrite productA withC -productA withD productA.
  elim: genA => [D DY|D E _ DC _ EC]; first by rewrite (alone C D).
  by rewrite -productA EC productA DC productA.
pose a := Ordinal (ltnW (ltnW large)); pose b := Ordinal (ltnW large); pose c := Ordinal large.
have := commute _ _ (units (tperm a b)) (units (tperm a c)).
by rewrite -!unit_ofM => /unit_of_inj/permP/(_ a); rewrite !permM !tpermL !tpermD.
Qed.
