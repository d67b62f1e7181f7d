(** Lemma `weights`. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Sides Span Levels.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Weights.
Variables (T : eqType) (L : layer T) (M R : pred T) (m : nat).
Notation S := (inside L).
Notation J := (at_level L).
Notation G := (gens L).
Notation act := (on_side (mul L)).
Hypothesis part : is_part L M R.

(** A function that is 0 on H, and turns each product in the class into a sum modulo m. *)
Definition is_additive (f : T -> nat) :=
  (forall h, span (mul L) M h -> f h = 0) /\
  (forall a b, S a -> S b -> J (mul L a b) -> f (mul L a b) = f a + f b %[mod m]).

Section Consistent.
Variables (weight value : T -> nat).
Hypothesis outside : forall g, g \in G -> ~~ J g -> weight g = 0.
Hypothesis on_generators : forall g, g \in G -> J g -> value g = weight g.
Hypothesis on_H : forall x, R x -> value x = 0.
Hypothesis adds : forall s x g,
  J x -> g \in G -> J (act s x g) -> value (act s x g) = value x + weight g %[mod m].

(** Each element has a word in the generators.  Its total weight w is what the element adds to a
    member, is 0 above the class, and is the element's value in the class. *)
Lemma word_weight : forall b, S b -> exists w,
  [/\ forall s x, J x -> J (act s x b) -> value (act s x b) = value x + w %[mod m],
      above L b -> w = 0 & J b -> value b = w %[mod m]].
Proof.
apply: (@inside_ind _ L Right) => [g Gg|a b Sa [v [by_a up_a in_a]] Sb [w [by_b up_b in_b]]].
  exists (weight g); split=> [s x Jx|/above_not_level /negbT|/(on_generators Gg) -> //].
    exact: adds.
  exact: outside.
exists (v + w); split=> [s x Jx|/(factors_above Sa Sb)[/up_a -> /up_b ->] //|Jab].
  have twice t c d u u' : S c -> S d -> J (act t x (act t c d)) ->
      (J (act t x c) -> value (act t x c) = value x + u %[mod m]) ->
      (forall y, J y -> J (act t y d) -> value (act t y d) = value y + u' %[mod m]) ->
      value (act t x (act t c d)) = value x + (u + u') %[mod m].
    move=> Sc Sd Jxcd first second; have Jxc := stays_in_class Jx Sc Sd Jxcd.
    rewrite (on_sideA t (@mulA _ L)) in Jxcd *.
    by rewrite second // -modnDml first // modnDml addnA.
  case: s => Jxab; last exact: (twice Right) Sa Sb Jxab (by_a _ _ Jx) (by_b _).
  by rewrite [v + w]addnC; apply: (twice Left) Sb Sa Jxab (by_b _ _ Jx) (by_a _).
have [[Ja _|high_a [Jb|high_b]]] := factors Sa Sb Jab.
- by rewrite by_b // -modnDml in_a // modnDml.
- by rewrite (by_a Left) // -modnDml in_b // modnDml addnC.
rewrite up_a // up_b // on_H //; apply/part.2; split=> //.
by apply: span_act; apply: above_spanned part.1 _.
Qed.

Lemma consistent_is_additive : is_additive (fun x => if J x then value x else 0).
Proof.
have zero h : span (mul L) M h -> (if J h then value h else 0) = 0.
  by case: ifP => // Jh Mh; apply/on_H/part.2.
split=> // a b Sa Sb Jab; have [[Ja b_is|high_a [Jb|high_b]]] := @factors _ L Right _ _ Sa Sb Jab.
- have [w [by_b up_b in_b]] := word_weight Sb; rewrite Jab Ja (by_b Right) //.
  case: b_is => [Jb|high]; last by rewrite up_b // above_not_level.
  by rewrite Jb -modnDmr -in_b // modnDmr.
- have [w [by_a up_a _]] := word_weight Sa.
  by rewrite Jab Jb (by_a Left) // up_a // above_not_level // addn0.
have [Ma Mb] := (above_spanned part.1 high_a, above_spanned part.1 high_b).
by rewrite !zero //; apply: span_times.
Qed.

End Consistent.

(** An additive function is determined by its values on a completing set. *)
Lemma additive_agree f f' Y : is_additive f -> is_additive f' -> completes L M Y ->
  (forall y, y \in Y -> f y = f' y %[mod m]) -> forall x, J x -> f x = f' x %[mod m].
Proof.
move=> [zero sum] [zero' sum'] complete same.
apply: (completes_ind (s := Right) part.1 complete same) => [h Mh|a b Sa same_a _ Sb same_b _ Jab].
  by rewrite zero ?zero'.
by rewrite /= sum // sum' // -modnDm same_a same_b modnDm.
Qed.

(** For each lead there is an additive function that is 1 there, and 0 at the leads after it. *)
Fixpoint in_echelon (leads : seq T) : Prop :=
  if leads is lead :: others then
    [/\ J lead, in_echelon others
      & exists f, [/\ is_additive f, f lead = 1 & forall g, g \in others -> f g = 0]]
  else True.

Lemma additive_add f f' c :
  is_additive f -> is_additive f' -> is_additive (fun x => f x + c * f' x).
Proof.
move=> [zero sum] [zero' sum']; split=> [h Mh|a b Sa Sb Jab]; first by rewrite zero ?zero' ?muln0.
by rewrite -modnDm -modnMmr sum // sum' // modnMmr modnDm mulnDr addnACA.
Qed.

(** So any values at the leads are those of some additive function. *)
Lemma additive_with_values leads (values : seq nat) : 0 < m -> in_echelon leads ->
  exists2 f, is_additive f & forall i x0, i < size leads ->
    f (nth x0 leads i) = nth 0 values i %[mod m].
Proof.
move=> positive; elim: leads values => [|lead others IH] values; first by exists (fun _ => 0).
case=> _ /(IH (behead values))[f additive takes] [e [additive_e one zero]].
exists (fun x => f x + (nth 0 values 0 + m.-1 * f lead) * e x); first exact: additive_add.
case=> [|i] x0 /= within; last by rewrite zero ?mem_nth // muln0 addn0 takes // nth_behead.
by rewrite one muln1 addnCA -mulSn prednK // addnC mulnC modnMDl.
Qed.

Lemma echelon_in_class leads g : in_echelon leads -> g \in leads -> J g.
Proof. by elim: leads => // lead others IH [Jlead /IH later _] /predU1P[->|]. Qed.

(** The m^k lists of values at the leads come from as many lists of values on a completing set. *)
Lemma weights barred leads : 1 < m -> in_echelon leads -> needs L M barred (size leads).
Proof.
move=> large echelon Y complete _; have positive := ltnW large.
have [f additive takes] := fin_all_exists2 (fun v : {ffun 'I_(size leads) -> 'I_m} =>
  additive_with_values [seq val (v i) | i <- enum 'I_(size leads)] positive echelon).
pose on_Y v := [ffun j : 'I_(size Y) => Ordinal (ltn_pmod (f v (tnth (in_tuple Y) j)) positive)].
suff /leq_card : injective on_Y by rewrite !card_ffun !card_ord leq_exp2l.
move=> v v' /ffunP same; apply/ffunP => i; apply: val_inj.
have at_lead u : val ((u : {ffun _ -> 'I_m}) i) = f u (tnth (in_tuple leads) i) %% m.
  by rewrite /tnth takes // (nth_map i) ?size_enum_ord // nth_ord_enum modn_small /=.
rewrite !at_lead; apply: (additive_agree _ _ complete) => //.
  by move=> y /(tnthP (in_tuple Y))[j ->]; have /(congr1 val) := same j; rewrite !ffunE.
exact: echelon_in_class echelon (mem_tnth _ (in_tuple leads)).
Qed.

End Weights.
