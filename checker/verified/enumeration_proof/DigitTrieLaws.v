(** A table gives back what was entered in it. *)
From Coq Require Import BinPos BinNat.
From mathcomp Require Import all_ssreflect.
From Matcert Require Import DigitTrie.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Laws.
Variable V : Type.
Implicit Types (t : trie V) (key : seq N).

Lemma branch_vacant p : branch (@Vacant V) p = Vacant.
Proof. by case: p. Qed.

Lemma branch_with t p p' new :
  branch (with_branch t p new) p' = if Pos.eqb p' p then new else branch t p'.
Proof.
by elim: p t p' => [p IH|p IH|] [|v|zero one even odd] [p'|p'|] //=; rewrite ?IH ?branch_vacant.
Qed.

Lemma child_with t d d' new : child (with_child t d new) d' = if d' == d then new else child t d'.
Proof.
case: d d' => [|p] [|p']; last exact: branch_with.
- by case: t => [|v|zero one even odd].
- by case: t => [|v|zero one even odd]; case: p' => //= p; rewrite branch_vacant.
by case: t => [|v|zero one even odd]; case: p.
Qed.

Lemma look_up_vacant key : look_up (@Vacant V) key = None.
Proof. by elim: key => // -[|[]]. Qed.

Lemma look_up_cat t start key : look_up t (start ++ key) = look_up (subtrie t start) key.
Proof. by elim: start t => // d start IH t; apply: IH. Qed.

Lemma look_up_enter t key key' v :
  size key' = size key ->
  look_up (enter t key v) key' = if key' == key then Some v else look_up t key'.
Proof.
elim: key key' t => [|d key IH] [|d' key'] t //= [sizes].
rewrite !(look_up_cat _ [:: d']) /= child_with eqseq_cons.
by case: (eqVneq d' d) => //= ->; apply: IH.
Qed.

Lemma map_trie_id f t : f =1 id -> map_trie f t = t.
Proof. by move=> same; elim: t => //= [v|zero -> one -> even -> odd ->]; rewrite ?same. Qed.

End Laws.
