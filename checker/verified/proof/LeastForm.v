(** Lemma [least-form]: each similarity class has one least form, and the checker knows it. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Lists Rows Order.
From Matcert Require Import ListLaws RowLaws RowsOfMatrix Packing.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** * The order on lists of rows *)

Lemma list_at_most_cons u v a b :
  list_at_most (u :: a) (v :: b) = if u == v then list_at_most a b else at_most u v.
Proof. by []. Qed.

Lemma list_at_most_refl : reflexive list_at_most.
Proof. by elim=> // u a; rewrite list_at_most_cons eqxx. Qed.

Lemma list_at_most_total : total list_at_most.
Proof.
elim=> [|u a IH] [|v b] //; rewrite !list_at_most_cons.
by case: eqVneq => _; [apply: IH | apply: at_most_total].
Qed.

Lemma list_at_most_anti a b : list_at_most a b -> list_at_most b a -> a = b.
Proof.
elim: a b => [|u a IH] [|v b] //; rewrite !list_at_most_cons.
by case: eqVneq => [-> /IH/[apply]->|/eqP differ /at_most_anti/[apply]].
Qed.

Lemma list_at_most_trans : transitive list_at_most.
Proof.
elim=> [|v b IH] [|u a] [|w c] //; rewrite !list_at_most_cons.
case: (eqVneq u v) => [->|uv]; first by case: eqP => // _; apply: IH.
case: (eqVneq v w) => [<-|vw]; first by rewrite (negbTE uv).
case: eqP => [<- /at_most_anti/[apply]/eqP|_]; [by rewrite (negbTE uv) | exact: at_most_trans].
Qed.

Lemma list_at_most_next P u v a b : list_at_most (P ++ u :: a) (P ++ v :: b) -> at_most u v.
Proof.
elim: P => [|w P IH]; rewrite ?cat_cons ?cat0s list_at_most_cons ?eqxx //.
by case: eqP => // -> _; apply: at_most_refl.
Qed.

Lemma list_at_most_start P Q a b :
  size P = size Q -> list_at_most (P ++ a) (Q ++ b) -> list_at_most P Q.
Proof.
elim: P Q => [|u P IH] [|v Q] // [sizes]; rewrite !cat_cons !list_at_most_cons.
by case: eqP => // _; apply: IH.
Qed.

Section LeastForm.
Variable n : nat.
Hypothesis narrow : n <= width.
Implicit Types (A B : matrix n) (p q : {perm 'I_n}) (cs : cells) (l P rest : seq row).
Local Notation cols := (columns n).
Local Notation whole := [:: cols].

(** * Least forms *)

Definition is_least A := [forall B, similar A B ==> list_at_most (rows A) (rows B)].

Lemma least_similar A B : is_least A -> similar A B -> list_at_most (rows A) (rows B).
Proof. by move/forall_inP; apply. Qed.

(** Part (a): each similarity class has exactly one least form. *)
Lemma least_form : one_of_each [set A | is_least A].
Proof.
split=> [A|A B]; last first.
  rewrite !inE => leastA leastB AB; apply/(rows_inj narrow)/list_at_most_anti.
    exact: least_similar.
  exact/least_similar/similar_sym.
have [] := @extremumP _ _ list_at_most A (similar A) (@rows n) list_at_most_refl
  list_at_most_trans list_at_most_total (similar_refl A).
move=> L AL least; exists L => //; rewrite inE; apply/forall_inP => B LB.
exact/least/(similar_trans AL).
Qed.

Lemma similar_rows A q l :
  perm_eq l (map (image q) (rows A)) -> exists2 B, similar A B & rows B = l.
Proof.
by case/(permuted_rows narrow) => p ->; exists (permute p q A); rewrite ?similar_permute.
Qed.

Lemma least_image A q l :
  is_least A -> perm_eq l (map (image q) (rows A)) -> list_at_most (rows A) l.
Proof. by move=> least /similar_rows[B AB <-]; apply: least_similar. Qed.

Lemma to_front P u rest v :
  v \in u :: rest -> perm_eq (P ++ v :: rem v (u :: rest)) (P ++ u :: rest).
Proof. by move=> later; rewrite perm_cat2l perm_sym perm_to_rem. Qed.

(** The rows of a least form are sorted. *)
Lemma least_sorted A P rest a v :
  is_least A -> rows A = P ++ rest -> a \in P -> v \in rest -> at_most a v.
Proof.
move=> least + /splitPr early; case: early => before after; rewrite -catA => rowsA later.
have /(to_front before) moved_up : v \in a :: after ++ rest by rewrite inE mem_cat later !orbT.
apply: (@list_at_most_next before _ _ (after ++ rest)); rewrite -[_ ++ a :: _]rowsA.
by apply: (@least_image _ 1); rewrite // map_image1 ?fits_rows // rowsA; apply: moved_up.
Qed.

(** Part (b): no least form starts with rows that take a [Skip]. *)
Lemma least_form_skip A P rest places :
  skips cols P places -> rows A = P ++ rest -> ~~ is_least A.
Proof.
case/andP => permutation lesser rowsA; apply: contra lesser => least.
have /arrangedP[q ->] : perm_eq places cols.
  have <- : sort at_most places = cols by apply/eqP; rewrite eqseq_all -every2E.
  by rewrite perm_sym perm_sort.
rewrite -arranged1 (eq_map (moved_arranged narrow q 1)); set q' := (_ * _)%g.
apply: (@list_at_most_start _ _ rest (map (image q') rest)); first by rewrite size_sort size_map.
by rewrite -rowsA (@least_image _ q') // rowsA map_cat perm_cat2r perm_sort.
Qed.

(** * Packing a list of rows, one after another *)

Definition cells_after cs l := foldl (fun cs v => split v cs) cs l.

Fixpoint packed cs l := if l is v :: l then pack cols cs v :: packed (split v cs) l else [::].

Lemma packed_cat cs P l : packed cs (P ++ l) = packed cs P ++ packed (cells_after cs P) l.
Proof. by elim: P cs => //= v P IH cs; rewrite IH. Qed.

Lemma size_packed cs l : size (packed cs l) = size l.
Proof. by elim: l cs => //= v l IH cs; rewrite IH. Qed.

Lemma packed_image cs l :
  are_cells n cs -> exists2 q : {perm 'I_n}, allows cs (arranged q) & packed cs l = map (image q) l.
Proof.
elim: l cs => [|v l IH] cs cells; first by have [q] := cells_allow cells; exists q.
have [q /(splitP narrow _ _ cells)[allowed first] later] := IH _ (split_cells v cells).
by exists q; rewrite //= first later.
Qed.

Lemma packed_least cs l q : are_cells n cs -> all (fits n) l ->
  allows cs (arranged q) -> list_at_most (packed cs l) (map (image q) l).
Proof.
elim: l cs => // v l IH cs cells /andP[fit all_fit] allowed; rewrite list_at_most_cons.
case: eqP => [tie|_]; last exact: pack_least.
by apply: IH; rewrite ?split_cells //; apply/splitP.
Qed.

Lemma least_packed A l q : is_least A -> perm_eq l (rows A) ->
  map (image q) l = rows A -> packed whole l = rows A.
Proof.
move=> least reordered tie; apply: list_at_most_anti.
  by rewrite -tie packed_least ?whole_cells ?(perm_all _ reordered) ?fits_rows //;
    apply: whole_allows.
have [q' _ ->] := packed_image l (whole_cells n).
by rewrite (@least_image _ q') ?perm_map.
Qed.

Lemma least_packs_to_itself A P u rest : is_least A -> rows A = P ++ u :: rest ->
  packed whole P = P /\ pack cols (cells_after whole P) u = u.
Proof.
move=> least rowsA;
  have /eqP := least_packed least (perm_refl _) (map_image1 narrow (fits_rows narrow A)).
by rewrite rowsA packed_cat eqseq_cat ?size_packed // => /andP[/eqP-> /eqP[]].
Qed.

(** A later row v of a least form can be packed and moved up, to give a similar matrix.  That has
    a last row as heavy as any of the first rows, and is no less. *)
Lemma least_moved_up A P u rest v : is_least A -> rows A = P ++ u :: rest -> v \in rest ->
  let w := pack cols (cells_after whole P) v in
  exists B later, [/\ similar A B, rows B = P ++ w :: later, at_most u w &
                      has heavy P -> heavy (last zero (rows B))].
Proof.
move=> least rowsA is_later w; have {}is_later : v \in u :: rest by rewrite inE is_later orbT.
have := to_front P is_later; set others := rem _ _; rewrite -rowsA => reordered.
have [q _ packing] := packed_image (P ++ v :: others) (whole_cells n).
have [B AB rowsB] := similar_rows (perm_map (image q) reordered).
have starts := rowsB; rewrite -packing packed_cat (least_packs_to_itself least rowsA).1 in starts.
exists B; eexists; split; [by [] | exact: starts | |].
  by have := least_similar least AB; rewrite rowsA starts => /list_at_most_next.
have is_last : last v others \in u :: rest by rewrite (perm_mem (perm_to_rem is_later)) mem_last.
case/hasP => a early /(at_most_heavy (least_sorted least rowsA early is_last)).
rewrite rowsB map_cat last_cat /= last_map !heavyE ones_in_image //.
by rewrite (allP (fits_rows narrow A)) // rowsA mem_cat is_last orbT.
Qed.

End LeastForm.
