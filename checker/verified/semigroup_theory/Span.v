(** The subsemigroup that a set generates, for any product. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups Sides.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Span.
Variables (T : eqType) (product : T -> T -> T).

Definition span (X : pred T) : T -> Prop := generated T product (fun a => X a).

(** A set with the members of a list added. *)
Definition along_with (X : pred T) (Y : seq T) : pred T := fun a => X a || (a \in Y).

Lemma generated_within (X Y : T -> Prop) :
  (forall a, X a -> generated T product Y a) ->
  forall a, generated T product X a -> generated T product Y a.
Proof. by move=> within a; elim=> // b c _ + _; apply: times. Qed.

Lemma span_member (X : pred T) a : X a -> span X a.
Proof. by move=> Xa; apply: member. Qed.

Lemma span_times (X : pred T) a b : span X a -> span X b -> span X (product a b).
Proof. exact: times. Qed.

Lemma span_within (X Y : pred T) : (forall a, X a -> span Y a) -> forall a, span X a -> span Y a.
Proof. exact: generated_within. Qed.

Lemma span_mono (X Y : pred T) : (forall a, X a -> Y a) -> forall a, span X a -> span Y a.
Proof. by move=> within; apply: span_within => a /within /span_member. Qed.

Lemma span_act (X : pred T) s a b : span X a -> span X b -> span X (on_side product s a b).
Proof. by case: s => Xa Xb; apply: times. Qed.

(** Induction on products, with the second factor on a chosen side. *)
Lemma span_ind s (X : pred T) (P : T -> Prop) :
  (forall a, X a -> P a) ->
  (forall a b, span X a -> P a -> span X b -> P b -> P (on_side product s a b)) ->
  forall a, span X a -> P a.
Proof. by case: s => /= start step a; elim=> // b c *; apply: step. Qed.

Lemma on_opposite s a b : on_side product (opposite s) a b = on_side product s b a.
Proof. by case: s. Qed.

Lemma on_sideA s : associative product -> associative (on_side product s).
Proof. by case: s => productA a b c /=; rewrite productA. Qed.

End Span.
