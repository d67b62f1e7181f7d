(** A node is dropped when its candidates cannot keep each column out of every other.  No trim
    matrix is lost by that. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Statement Matrices Lists Rows Walk RowLaws RowsOfMatrix.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Separation.
Variable n : nat.
Hypothesis narrow : n <= width.

(** Each pair names a column, and some others that contain it as far as the rows P go. *)
Definition are_unseparated (P : seq row) (pairs : unseparated) :=
  forall pair, pair \in pairs -> exists j : 'I_n,
    [/\ pair.1 = column j, pair.2 != zero &
        forall k, entry pair.2 k -> [/\ k < n, k != j & {in P, forall a, entry a j -> entry a k}]].

Lemma unseparated_root :
  are_unseparated [::]
    [seq pair <- [seq (j, without j (full n)) | j <- columns n] | ~~ is_zero pair.2].
Proof.
move=> pair; rewrite mem_filter columnsE -map_comp is_zeroE => /andP[+ /mapP[j _ pairE]].
rewrite pairE /=; exists j; split=> // k.
by rewrite entry_without entry_full ?entry_column ?ord_small // => /andP[].
Qed.

Lemma unseparated_child P pairs v :
  are_unseparated P pairs -> are_unseparated (rcons P v) (separate v pairs).
Proof.
elim: pairs => // -[col others] pairs IH each.
have {}IH : are_unseparated (rcons P v) (separate v pairs).
  by apply: IH => pair member; apply: each; rewrite inE member orbT.
have [j /= [-> nonzero containing]] := each _ (mem_head _ _).
rewrite containsE inside_column ?ord_small // is_zeroE.
case: ifP => [one|no_one]; first case: ifPn => // still.
all: move=> pair; rewrite inE => /predU1P[->|/IH //]; exists j; split=> //= k.
  rewrite entry_meet => /andP[vk /containing[small differ above]]; split=> // a.
  by rewrite mem_rcons inE => /predU1P[->|/above].
case/containing => small differ above; split=> // a.
by rewrite mem_rcons inE => /predU1P[->|/above]; rewrite ?no_one.
Qed.

Lemma trim_can_separate (A : matrix n) P pairs candidates :
  is_trim A -> are_unseparated P pairs -> {subset rows A <= P ++ candidates} ->
  can_separate pairs candidates.
Proof.
case/andP => _ /antichainP[_ apart].
elim: candidates P pairs => [|v later IH] P [|pair pairs] // each among; last first.
  by apply: (IH (rcons P v)); rewrite ?cat_rcons //; apply: unseparated_child.
have [j [_ /nonzeroP[k one] /(_ k one)[small + above]]] := each _ (mem_head _ _).
rewrite (apart j (Ordinal small)) ?eqxx // => i; rewrite !transposeE -!entry_at //.
by apply: above; rewrite -[P]cats0 among ?mem_rows.
Qed.

End Separation.
