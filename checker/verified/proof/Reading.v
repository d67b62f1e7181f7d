(** What a reader ensures of its result, whatever the file holds. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool.
From Matcert Require Import Text Witness.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Definition ensures T (r : reader T) (P : T -> Prop) :=
  forall here x later, r here = Got x later -> P x.

Section Rules.
Variables (S T : Type) (P : S -> Prop) (Q : T -> Prop).

Lemma ensures_give x : Q x -> ensures (give x) Q.
Proof. by move=> holds here y later [<-]. Qed.

Lemma ensures_stop why : ensures (stop why) Q.
Proof. by []. Qed.

Lemma ensures_bind (first : reader S) rest :
  ensures first P -> (forall x, P x -> ensures (rest x) Q) -> ensures (and_then first rest) Q.
Proof.
move=> ok_first ok_rest here y later; rewrite /and_then; case found: first => [x next|] //.
exact: ok_rest (ok_first _ _ _ found) _ _ _.
Qed.

(** Nothing need be known of what a decoder gives. *)
Lemma ensures_any (first : reader S) rest :
  (forall x, ensures (rest x) Q) -> ensures (and_then first rest) Q.
Proof. by move=> ok here y later; rewrite /and_then; case: first => // x next; apply: ok. Qed.

(** It serves for [limit] too. *)
Lemma ensures_require (test : bool) rest why :
  (test -> ensures rest Q) -> ensures (if test then rest else stop why) Q.
Proof. by case: test => // /(_ isT). Qed.

End Rules.

Lemma ensures_weaken T (P Q : T -> Prop) r : ensures r P -> (forall x, P x -> Q x) -> ensures r Q.
Proof. by move=> ok weaker here x later /ok /weaker. Qed.

Lemma ensures_repeatedly S (invariant : S -> Prop) count step :
  (forall s, invariant s -> ensures (step s) invariant) ->
  forall s, invariant s -> ensures (repeatedly count step s) invariant.
Proof.
move=> kept; case: count => [s|]; first exact: ensures_give.
elim=> [half IH|half IH|] s holds; last exact: kept.
  by apply: (ensures_bind (kept s holds)) => t /IH halfway; apply: ensures_bind halfway IH.
exact: ensures_bind (IH s holds) IH.
Qed.
