(** Row spaces, and the order in which a matrix is simpler than another. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section RowSpace.
Variable n : nat.
Implicit Types (A B C : matrix n) (S : {set 'I_n}).

(** The union of the rows of A that S selects. *)
Definition row_union A S := [set j | [exists i in S, A (i, j)]].
Definition row_space A := [set row_union A S | S : {set 'I_n}].

Lemma row_unionP A S j : reflect (exists2 i, i \in S & A (i, j)) (j \in row_union A S).
Proof. by rewrite inE; apply: exists_inP. Qed.

Lemma mem_row_union A S i j : i \in S -> A (i, j) -> j \in row_union A S.
Proof. by move=> iS a; apply/row_unionP; exists i. Qed.

Lemma row_union1 A i j : (j \in row_union A [set i]) = A (i, j).
Proof. by apply/row_unionP/idP => [[k /set1P->] //|a]; exists i; rewrite ?inE. Qed.

Lemma row_union_space A S : row_union A S \in row_space A.
Proof. exact: imset_f. Qed.

Lemma row_space_product B C : row_space (B ** C) \subset row_space C.
Proof.
apply/subsetP => _ /imsetP[S _ ->]; apply/imsetP; exists (row_union B S) => //.
apply/setP => j; apply/row_unionP/row_unionP => [[i iS /productP[t b c]]|[t /row_unionP[i iS b] c]].
  by exists t; first exact: mem_row_union b.
by exists i; last exact: product_entry b c.
Qed.

(** Fact 2: the row space and the column space have the same size. *)
Lemma card_row_space_transpose A : #|row_space (transpose A)| = #|row_space A|.
Proof.
suff at_most B : #|row_space B| <= #|row_space (transpose B)|.
  by apply/eqP; rewrite eqn_leq at_most -{2}[A]transposeK at_most.
apply: leq_trans (leq_imset_card (fun S => row_union B (~: S)) _).
apply/subset_leq_card/subsetP => _ /imsetP[S _ ->]; apply/imsetP.
exists (row_union (transpose B) (~: row_union B S)); first exact: row_union_space.
apply/setP => j; apply/idP/idP => /row_unionP[i iS b].
  apply: mem_row_union b; rewrite in_setC; apply/row_unionP => -[l].
  by rewrite in_setC transposeE => /negP outside /(mem_row_union iS).
move: iS; rewrite in_setC; apply: contraR => outside.
by apply: (@mem_row_union _ _ j); rewrite ?in_setC ?transposeE.
Qed.

(** Only a unit has every single one in its row space. *)
Lemma missing_single A : ~~ is_unit A -> exists c, [set c] \notin row_space A.
Proof.
move=> nonunit; apply/forallPn; apply: contra nonunit => /forallP singles.
have /fin_all_exists[f single] c : exists i, forall j, A (i, j) = (c == j).
  have /imsetP[S _ cS] := singles c; have := set11 c; rewrite cS => /row_unionP[i iS a].
  exists i => j; apply/idP/eqP => [|<- //].
  by move/(mem_row_union iS); rewrite -cS => /set1P.
have f_inj : injective f by move=> c d same; apply/eqP; rewrite -single same single.
rewrite -(is_unit_permute (perm f_inj) 1); apply/unit_graphP; exists id => // i j.
by rewrite permuteE perm1 permE.
Qed.

(** A non-unit on the left of C makes the row space smaller, if the product is an antichain. *)
Lemma row_space_factor B C :
  is_antichain (B ** C) -> ~~ is_unit B -> #|row_space (B ** C)| < #|row_space C|.
Proof.
move=> antichain nonunit; apply/proper_card; rewrite properE row_space_product /=.
apply: contra nonunit => /subsetP same; have /antichainP[nonzero apart] := antichain.
have /fin_all_exists[f rows] i : exists t, forall j, C (t, j) = (B ** C) (i, j).
  have [l /productP[t b c]] := nonzero i; exists t => j.
  have /same/imsetP[S _ tS] := row_union_space C [set t].
  move: c; rewrite -row_union1 tS => /row_unionP[k kS _].
  have inside x : (B ** C) (k, x) -> C (t, x) by move/(mem_row_union kS); rewrite -tS row_union1.
  apply/idP/idP; first exact: product_entry.
  by rewrite -(apart k i) => [|x]; [apply: inside | move/inside; apply: product_entry].
have f_inj : injective f by move=> i k eq_f; apply: apart => j; rewrite -!rows eq_f.
by apply: (@same_rows_unit _ _ _ C (perm f_inj) antichain) => // i j; rewrite permE.
Qed.

(** * The order of the induction *)

Definition ones A := #|[set x | A x]|.

(** B has a larger row space than A, or one as large and fewer ones. *)
Definition simpler B A :=
  (#|row_space A| < #|row_space B|) || (#|row_space A| <= #|row_space B|) && (ones B < ones A).

Lemma simpler_ind (P : matrix n -> Prop) :
  (forall A, (forall B, simpler B A -> P B) -> P A) -> forall A, P A.
Proof.
move=> step A; have [r] := ubnP (#|{set 'I_n}| - #|row_space A|).
elim: r A => // r larger A; have [k] := ubnP (ones A).
elim: k A => // k fewer A; rewrite !ltnS => Ak Ar; apply: step => B /orP[more|/andP[more less]].
  by apply/larger/(leq_trans _ Ar)/ltn_sub2l => //; apply: leq_trans more (max_card _).
by apply: fewer; [apply: leq_trans Ak | apply: leq_trans Ar; apply: leq_sub2l].
Qed.

Lemma ones_transpose A : ones (transpose A) = ones A.
Proof.
have swap_inj : injective (fun x : 'I_n * 'I_n => (x.2, x.1)) by move=> [i j] [k l] [-> ->].
by rewrite /ones -[RHS](card_preimset _ swap_inj); apply: eq_card => x; rewrite !inE ffunE.
Qed.

Lemma simpler_transpose B A : simpler (transpose B) (transpose A) = simpler B A.
Proof. by rewrite /simpler !card_row_space_transpose !ones_transpose. Qed.

(** Case 4 of [full_upper]: the non-unit factors of a trim matrix are simpler than it is. *)
Lemma trim_factors_simpler B C :
  is_trim (B ** C) -> ~~ is_unit B -> ~~ is_unit C -> simpler B (B ** C) /\ simpler C (B ** C).
Proof.
case/andP => rows columns nonunitB nonunitC; split; last by rewrite /simpler row_space_factor.
rewrite transpose_product in columns.
by rewrite -simpler_transpose transpose_product /simpler row_space_factor ?is_unit_transpose.
Qed.

End RowSpace.
