(** Proposition 2.3.2 of the paper: an irredundant generating set that has at most one element in
    each J-class is as small as any.  The semigroup need not be finite. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Irredundant.
Variables (element : eqType) (product : element -> element -> element) (S : element -> Prop).
Implicit Types (a b x y : element) (X Y : seq element).
Local Notation generated := (@generated _ product).
Local Notation spans X := (@generates _ product (fun a => a \in X) S).

(** The ideal of S that b generates. *)
Inductive principal_ideal b : element -> Prop :=
| ideal_self : principal_ideal b b
| ideal_left a c : principal_ideal b a -> S c -> principal_ideal b (product c a)
| ideal_right a c : principal_ideal b a -> S c -> principal_ideal b (product a c).

Definition same_ideal a b := principal_ideal a b /\ principal_ideal b a.

Lemma ideal_trans a b c : principal_ideal a b -> principal_ideal b c -> principal_ideal a c.
Proof. by move=> ab; elim=> // d e _; [apply: ideal_left | apply: ideal_right]. Qed.

Lemma generated_through (P Q : element -> Prop) a :
  generated P a -> (forall b, P b -> generated Q b) -> generated Q a.
Proof. by move=> made each; elim: made => // b c _ genb _; apply: times. Qed.

(** An element is a product of the generators whose ideals hold it. *)
Lemma generated_above X a : spans X -> S a -> generated (fun x => x \in X /\ principal_ideal x a) a.
Proof.
move=> genX /genX; elim=> [x xX|b c /genX Sb genb /genX Sc genc].
  by apply: member; split=> //; apply: ideal_self.
apply: times; [apply: generated_through genb _ | apply: generated_through genc _] => x [xX above];
  by apply: member; split=> //; constructor.
Qed.

Variable X : seq element.
Hypotheses (X_uniq : uniq X) (X_generates : spans X).
Hypothesis X_irredundant : forall x, x \in X -> ~ spans (rem x X).
Hypothesis X_apart : {in X &, forall x y, same_ideal x y -> x = y}.

(** A generating set that missed the J-class of x would make x from the other members of X. *)
Lemma class_is_met Y x : spans Y -> x \in X -> ~ (forall y, y \in Y -> ~ same_ideal x y).
Proof.
move=> genY xX missed; apply: (X_irredundant xX).
have kept z : z \in X -> z != x -> generated (fun a => a \in rem x X) z.
  by move=> zX zx; apply: member; rewrite (mem_rem_uniq _ X_uniq) inE zx.
have spare : generated (fun a => a \in rem x X) x.
  have /X_generates Sx : generated (fun a => a \in X) x by apply: member.
  apply: generated_through (generated_above genY Sx) _ => y [yY yx].
  have /genY Sy : generated (fun a => a \in Y) y by apply: member.
  apply: generated_through (generated_above X_generates Sy) _ => z [zX zy].
  by apply: kept zX _; apply/eqP => zx; apply: (missed y yY); split; rewrite // -zx.
move=> a; split=> [made|/X_generates made].
  by apply/X_generates; apply: generated_through made _ => z /mem_rem zX; apply: member.
by apply: generated_through made _ => z zX; case: (eqVneq z x) => [->|/(kept z zX)].
Qed.

Theorem irredundant_rank : @has_rank _ product S (size X).
Proof.
split=> [|Y /class_is_met]; first by exists X.
elim: X X_uniq X_apart Y => //= x others IH /andP[fresh distinct] apart Y met.
apply/negPn/negP => larger; apply: (met x (mem_head _ _)) => y yY [xy yx]; case/negP: larger.
have later : {subset others <= x :: others} := @mem_behead _ (x :: others).
rewrite (perm_size (perm_to_rem yY)) ltnS; apply: (IH distinct (sub_in2 later apart)).
move=> z zX missed; apply: (met z (later z zX)) => w.
rewrite (perm_mem (perm_to_rem yY)) => /predU1P[-> [zy yz]|/missed //].
suff same : x = z by rewrite same zX in fresh.
apply: (apart _ _ (mem_head _ _) (later z zX)).
by split; [apply: ideal_trans xy yz | apply: ideal_trans zy yx].
Qed.

End Irredundant.
