(** A Hall product of two non-units, the right one Hall, is a product of two Hall non-units. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity RowSpace Marriage.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section HallFactors.
Variables (n : nat) (A : matrix n).
Hypothesis A_hall : is_hall A.
Implicit Types (B C : matrix n) (W : {set 'I_n}) (p : {perm 'I_n}).

(** A factorisation into non-units whose right factor is Hall. *)
Definition half_hall B C := [/\ A = B ** C, ~~ is_unit B, ~~ is_unit C & is_hall C].

Section Repair.
Variables (B C : matrix n) (W : {set 'I_n}) (f : 'I_n -> 'I_n).
Let N := row_union B W.
Hypotheses (ABC : A = B ** C) (C_hall : is_hall C).
Hypothesis f_inj : {in ~: W &, injective f}.
Hypothesis f_fits : {in ~: W, forall i, B (i, f i) /\ f i \in ~: N}.

(** Rows of A, at the places outside N, keep C Hall: row i at f i, and rows of W at the others. *)
Lemma rematch :
  exists p (h : 'I_n -> 'I_n),
    [/\ forall t, if t \in N then C (t, p t) else A (h t, p t),
        {in ~: W, cancel f h} & forall t, t \notin N -> t \notin f @: (~: W) -> h t \in W].
Proof.
have /hallP[m matching] := A_hall; have /hallP[p0 p0_fits] := C_hall.
pose fits p := [forall t in N, C (t, p t)] && [forall i in ~: W, A (i, p (f i))].
pose agree p := [set i in ~: W | p (f i) == m i].
have /(arg_maxnP (fun p => #|agree p|))[p + best] : fits p0.
  by apply/andP; split; apply/forall_inP => // i /f_fits[b _]; rewrite ABC (product_entry b).
case/andP => /forall_inP fitsC /forall_inP fitsA.
pose h t := if [pick i in ~: W | f i == t] is Some i then i else (m^-1)%g (p t).
exists p, h; split=> [t|i iW|t tN spare]; rewrite /h.
- case: ifP => [/fitsC //|_]; case: pickP => [i /andP[/fitsA + /eqP<-] //|_].
  by rewrite -{2}(permKV m (p t)).
- by case: pickP => [k /andP[kW /eqP/f_inj]|/(_ i)]; [apply | rewrite iW eqxx].
have other k : k \in ~: W -> t != f k by move=> kW; apply: contraNneq spare => ->; apply: imset_f.
case: pickP => [i /andP[/other/eqP + /eqP/esym] //|_].
set i := (m^-1)%g (p t); apply: contraT; rewrite -in_setC => iW.
have pt : p t = m i by rewrite permKV.
(* Otherwise exchange the columns of t and f i, to agree with m at one more row. *)
pose q := (tperm t (f i) * p)%g.
have q_f k : k \in ~: W -> q (f k) = if k == i then m i else p (f k).
  move=> kW; rewrite permM; case: (eqVneq k i) => [->|ki]; first by rewrite tpermR.
  by rewrite tpermD ?other // (inj_in_eq f_inj) // eq_sym.
have /best : fits q.
  apply/andP; split; apply/forall_inP => k kin; last first.
    by rewrite q_f //; case: eqP => [->|_]; last exact: fitsA.
  have [_] := f_fits iW; rewrite in_setC => fN.
  by rewrite permM tpermD ?fitsC //; apply: contraTneq kin => <-.
rewrite /= leqNgt proper_card //; apply/properP; split.
  by apply/subsetP => k /setIdP[kW same]; rewrite inE kW q_f //; case: (eqVneq k i) => [->|_] /=.
by exists i; rewrite inE iW ?q_f ?eqxx //= -pt (inj_eq perm_inj) eq_sym other.
Qed.

(** If the rows W of B have ones in too few columns, other factors give them enough. *)
Lemma repair : #|N| < #|W| ->
  exists B' C', [/\ half_hall B' C', matched_outside B' W & #|W| <= #|row_union B' W|].
Proof.
move=> few; have [p [h [fits fK spare]]] := rematch.
pose B' : matrix n := [ffun x => if x.2 \in N then B x else h x.2 == x.1].
pose C' : matrix n := [ffun x => if x.1 \in N then C x else A (h x.1, x.2)].
have fN i : i \in ~: W -> (f i \in N) = false by case/f_fits => _ /setCP/negP/negPf.
have B'f i : i \in ~: W -> B' (i, f i) by move=> iW; rewrite ffunE /= fN ?fK.
have N'E : row_union B' W = ~: (f @: (~: W)).
  apply/setP => t; rewrite in_setC; apply/row_unionP/idP => [[w wW]|free].
    apply: contraL => /imsetP[i iW ->]; rewrite ffunE /= fN ?fK //.
    by apply: contraTneq iW => ->; rewrite inE wW.
  have [tN|tN] := boolP (t \in N); last by exists (h t); rewrite ?spare // ffunE /= (negPf tN).
  by have /row_unionP[w wW b] := tN; exists w; rewrite // ffunE /= tN.
have size : #|row_union B' W| = #|W| by rewrite N'E cardsCs setCK card_in_imset // -cardsCs.
have /subsetPn[z + zN] : ~~ (row_union B' W \subset N).
  by apply: contraTN few => /subset_leq_card; rewrite size -leqNgt.
rewrite N'E in_setC => /(spare z zN) wW.
have := fits z; rewrite (negPf zN) => /[dup] a; rewrite {1}ABC => /productP[t b c].
have tN : t \in N := mem_row_union wW b.
exists B', C'; split; [split| |by rewrite size].
- apply: matrixP => i j; apply/idP/productP => [|[s]]; last first.
    by rewrite 2!ffunE /=; case: ifP => [_|_ /eqP-> //]; rewrite ABC; apply: product_entry.
  have [iW|] := boolP (i \in W); last first.
    by rewrite -in_setC => iW ij; exists (f i); rewrite ?B'f // ffunE /= fN ?fK.
  rewrite {1}ABC => /productP[s selects sj].
  by exists s; rewrite ffunE /= (mem_row_union iW selects).
- apply: contraNN (zN) => unit; rewrite -(@unit_row _ B' (h z) t z) //.
    by rewrite ffunE /= tN.
  by rewrite ffunE /= (negPf zN).
- apply: contraNN (zN) => unit; rewrite -(@unit_column _ C' t z (p z)) //.
    by rewrite ffunE /= tN.
  by rewrite ffunE /= (negPf zN).
- by apply/hallP; exists p => s; rewrite ffunE; apply: fits.
by exists f => // i iW; rewrite B'f // N'E setCK imset_f.
Qed.

End Repair.

(** Repair and shrink W in turn, until it is empty and the left factor is matched. *)
Theorem hall_factors B C : half_hall B C -> exists B' C', half_hall B' C' /\ is_hall B'.
Proof.
have : matched_outside B setT by rewrite /matched_outside setCT; apply: matches0.
move: setT => W; have [k] := ubnP #|W|; elim: k W B C => // k IH W B C size outside factors.
have [empty|nonempty] := eqVneq W set0.
  by exists B, C; split=> //; move: outside; rewrite /matched_outside empty setC0 => /matches_hall.
have [B' [C' [factors' outside' enough]]] :
    exists B' C', [/\ half_hall B' C', matched_outside B' W & #|W| <= #|row_union B' W|].
  have [enough|] := leqP #|W| #|row_union B W|; first by exists B, C.
  by case: factors outside => ABC _ _ hall [f]; apply: repair ABC hall.
have [V /proper_card less outsideV] := shrink outside' nonempty enough.
exact: IH (leq_trans less size) outsideV factors'.
Qed.

End HallFactors.
