(** The product of bipartitions is associative.  A path of joined points is awkward to take apart,
    so the proof looks instead at the sets of points that no block leaves. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Elements.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Stacking.
Variable n : nat.
Implicit Types (a b c : bipartition n) (upper middle lower : pred 'I_n).

Lemma joinedP a b u v :
  reflect (exists p q, [/\ a (p, q), u = on_top p & v = on_top q] \/
                       [/\ b (p, q), u = underneath p & v = underneath q]) (joined a b u v).
Proof.
apply: (iffP existsP) => -[p]; last first.
  by case=> q edge; exists p; apply/existsP; exists q; case: edge => -[-> -> ->];
    rewrite !eqxx ?orbT.
by case/existsP=> q /orP[] /and3P[? /eqP ? /eqP ?]; exists p, q; [left | right].
Qed.

(** What passes along each edge passes along each path. *)
Lemma along_paths a b (P : stacked n -> Prop) :
  (forall p q, a (p, q) -> P (on_top p) -> P (on_top q)) ->
  (forall p q, b (p, q) -> P (underneath p) -> P (underneath q)) ->
  forall u v, connect (joined a b) u v -> P u -> P v.
Proof.
move=> by_a by_b u _ /connectP[steps + ->];
  elim: steps u => //= v steps IH u /andP[edge /IH later] Pu.
by apply: later; case/joinedP: edge Pu => p [q [] [+ -> ->]]; [apply: by_a | apply: by_b].
Qed.

Lemma joined_on_top a b u p q :
  a (p, q) -> connect (joined a b) u (on_top p) -> connect (joined a b) u (on_top q).
Proof. by move=> edge /connect_trans; apply; apply/connect1/joinedP; exists p, q; left. Qed.

Lemma joined_underneath a b u p q :
  b (p, q) -> connect (joined a b) u (underneath p) -> connect (joined a b) u (underneath q).
Proof. by move=> edge /connect_trans; apply; apply/connect1/joinedP; exists p, q; right. Qed.

Definition in_rows upper lower (p : point n) : bool :=
  match p with inl i => upper i | inr i => lower i end.

(** No block of a leaves the set that has these points of the upper and the lower row. *)
Definition keeps a upper lower :=
  forall p q, a (p, q) -> in_rows upper lower p -> in_rows upper lower q.

Lemma keeps_stack a b upper lower :
  keeps (stack a b) upper lower <-> exists middle, keeps a upper middle /\ keeps b middle lower.
Proof.
split=> [kept|[middle [by_a by_b]] p q]; last first.
  pose P (u : stacked n) : Prop :=
    match u with inl p => in_rows upper lower p | inr i => middle i end.
  by rewrite ffunE; apply: (along_paths (P := P)) => {p q} -[i|i] [j|j] edge;
    by [apply: (by_a _ _ edge) | apply: (by_b _ _ edge)].
pose reached u := [exists p, in_rows upper lower p && connect (joined a b) (inl p) u].
have outer q : reached (inl q) = in_rows upper lower q.
  apply/existsP/idP => [[p /andP[inside path]]|inside]; last by exists q; rewrite inside connect0.
  by apply: kept inside; rewrite ffunE.
pose middle i := reached (inr i); exists middle.
have top p : in_rows upper middle p = reached (on_top p) by case: p => i //=; rewrite outer.
have bottom p : in_rows middle lower p = reached (underneath p) by case: p => i //=; rewrite outer.
split=> p q edge; rewrite !(top, bottom) => /existsP[start /andP[inside path]]; apply/existsP;
  exists start; rewrite inside; [exact: joined_on_top path | exact: joined_underneath path].
Qed.

(** The sets that a product keeps determine it. *)
Lemma stack_within a b c d :
  (forall upper lower, keeps (stack c d) upper lower -> keeps (stack a b) upper lower) ->
  forall pq, stack a b pq -> stack c d pq.
Proof.
move=> more [p q] edge; pose block := connect (joined c d) (inl p).
have rowsE r :
  in_rows (fun i => block (inl (inl i))) (fun i => block (inl (inr i))) r = block (inl r).
  by case: r.
rewrite ffunE -/block -rowsE; apply: more edge _; last by rewrite rowsE /block connect0.
by move=> r r'; rewrite !rowsE ffunE => path /connect_trans; apply.
Qed.

Theorem stackA : associative (@stack n).
Proof.
move=> a b c; apply/ffunP => pq; apply/idP/idP; apply: stack_within => upper lower /keeps_stack.
  case=> second [/keeps_stack[first [? ?]] ?]; apply/keeps_stack; exists first.
  by split=> //; apply/keeps_stack; exists second.
case=> first [? /keeps_stack[second [? ?]]]; apply/keeps_stack; exists second.
by split=> //; apply/keeps_stack; exists first.
Qed.

End Stacking.
