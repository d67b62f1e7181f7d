(** What each node of a shard's tree is worth: the sum over the least forms that lie below it. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Statement Matrices Rows Steps RowLaws RowsOfMatrix LeastForm Cut.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Tree.
Variable n : nat.
Hypothesis narrow : n <= width.
Variables (worth : matrix n -> nat) (follows : seq row -> row -> bool).
Implicit Types (A : matrix n) (P : seq row).

(** The shard goes all the way from the root to the node P. *)
Definition reaches P := all (fun k => follows (take k P) (nth zero P k)) (iota 0 (size P)).

Lemma reaches_child P u : reaches (rcons P u) = reaches P && follows P u.
Proof.
rewrite /reaches size_rcons -addn1 iotaD all_cat /= -cats1 take_size_cat // nth_cat ltnn subnn
  andbT.
congr andb; apply: eq_in_all => k; rewrite mem_iota /= => early.
by rewrite take_cat nth_cat early.
Qed.

Lemma reaches_start P rest : reaches (P ++ rest) -> reaches P.
Proof.
by elim/last_ind: rest => [|rest u IH]; rewrite ?cats0 // -rcons_cat reaches_child => /andP[/IH].
Qed.

(** The least forms that this shard must count. *)
Definition is_due A := [&& is_least A, reaches (rows A) & 0 < worth A].

Definition starts P A := take (size P) (rows A) == P.

Lemma startsP P A : reflect (exists rest, rows A = P ++ rest) (starts P A).
Proof.
apply: (iffP eqP) => [<-|[rest ->]]; last exact: take_size_cat.
by exists (drop (size P) (rows A)); rewrite cat_take_drop.
Qed.

Definition below P := \sum_(A | is_due A && starts P A) worth A.

Lemma nothing_below P : (forall A rest, is_due A -> rows A <> P ++ rest) -> below P = 0.
Proof. by move=> none; apply: big1 => A /andP[/none absurd /startsP[rest /absurd]]. Qed.

Lemma below_leaf A : is_least A -> reaches (rows A) -> below (rows A) = worth A.
Proof.
move=> least reached; rewrite /below big_mkcondl (big_pred1 A) => [|B].
  by rewrite /is_due least reached; case: (worth A).
by rewrite /starts size_rows -{1}(size_rows B) take_size (inj_eq (rows_inj narrow)).
Qed.

(** A node is worth as much as its children, if they hold every next row that is due. *)
Lemma below_children P children : size P < n -> uniq children ->
  (forall A u rest, is_due A -> rows A = P ++ u :: rest -> u \in children) ->
  below P = \sum_(u <- children) below (rcons P u).
Proof.
move=> inner distinct complete; rewrite (exchange_big_dep (fun A => is_due A && starts P A)) /=;
  last first.
  by move=> u A _ /andP[-> /startsP[rest rowsA]]; apply/startsP; exists (u :: rest);
    rewrite -cat_rcons.
apply: eq_bigr => A /andP[due /startsP[[|u rest] rowsA]].
  by rewrite -(size_rows A) rowsA cats0 ltnn in inner.
rewrite (eq_bigl (pred1 u)) => [|v];
  first by rewrite -big_filter filter_pred1_uniq ?big_seq1 ?(complete A u rest).
by rewrite due /starts rowsA -cat_rcons take_size_cat ?size_rcons // eqseq_rcons eqxx eq_sym.
Qed.

(** A least form completes each of its initial parts, since its rows are sorted. *)
Lemma least_completes A P rest : is_least A -> rows A = P ++ rest -> completes P A.
Proof.
move=> least rowsA; split; first by exists rest.
case/lastP: P rowsA => // P u; rewrite heavy_before_lastE cat_rcons => rowsA /hasP[a early].
by apply/at_most_heavy/(least_sorted narrow least rowsA early); rewrite rowsA last_cat /= mem_last.
Qed.

End Tree.
