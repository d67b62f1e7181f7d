(** Hall's marriage theorem, and the sets of rows outside which a matrix is matched. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity RowSpace.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Marriage.
Variables (n : nat) (B : matrix n).
Implicit Types (U V W Y : {set 'I_n}).
Local Notation N := (row_union B).

(** The rows V have ones in distinct columns of Y. *)
Definition matches V Y :=
  exists2 f : 'I_n -> 'I_n, {in V &, injective f} & {in V, forall i, B (i, f i) /\ f i \in Y}.

Lemma matches0 Y : matches set0 Y.
Proof. by exists id => // i; rewrite inE. Qed.

Lemma matches_hall Y : matches setT Y -> is_hall B.
Proof.
case=> f apart fits; have f_inj : injective f by move=> i k; apply: apart.
by apply/hallP; exists (perm f_inj) => i; rewrite permE; case: (fits i (in_setT i)).
Qed.

Lemma matches_join V1 Y1 V Y :
  matches V1 (Y :&: Y1) -> matches (V :\: V1) (Y :\: Y1) -> matches V Y.
Proof.
move=> [f f_inj f_fits] [g g_inj g_fits].
pose h i := if i \in V1 then f i else g i.
have h_fits i : i \in V -> [/\ B (i, h i), h i \in Y & (h i \in Y1) = (i \in V1)].
  rewrite /h => iV; case: ifP => [/f_fits[b /setIP[]] //|iV1].
  by case: (g_fits i) => [|b /setDP[gY /negPf]]; rewrite // inE iV1.
exists h => [i k iV kV same|i /h_fits[] //].
have [_ _] := h_fits i iV; have [_ _] := h_fits k kV; rewrite same => -> side.
move: same; rewrite /h side; case: ifP side => iV1 kV1; first exact: f_inj.
by apply: g_inj; rewrite inE ?iV1 ?kV1.
Qed.

Lemma row_unionU U V : N (U :|: V) = N U :|: N V.
Proof.
apply/setP => j; apply/row_unionP/setUP => [[i /setUP[] iU b]|[]/row_unionP[i iU b]].
- by left; apply: mem_row_union b.
- by right; apply: mem_row_union b.
- by exists i; rewrite // inE iU.
by exists i; rewrite // inE iU orbT.
Qed.

Lemma row_unionS U V : U \subset V -> N U \subset N V.
Proof. by move/setUidPr<-; rewrite row_unionU subsetUl. Qed.

Lemma card_union U V : #|U :|: V| = #|U| + #|V :\: U|.
Proof. by rewrite -(cardsID U (U :|: V)) setUK setDUl setDv set0U. Qed.

(** Hall's theorem: rows are matched if any k of them have ones in k columns. *)
Theorem marriage V Y : (forall U, U \subset V -> #|U| <= #|Y :&: N U|) -> matches V Y.
Proof.
have [k] := ubnP #|V|; elim: k V Y => // k IH V Y; rewrite ltnS => size enough.
have {}IH U Z : U \proper V -> (forall W, W \subset U -> #|W| <= #|Z :&: N W|) -> matches U Z.
  by move/proper_card => less; apply/IH/(leq_trans less).
have rest U : U \subset V -> U != set0 -> V :\: U \proper V.
  move=> /subsetP UV /set0Pn[i iU]; apply/properP; split; first exact: subsetDl.
  by exists i; rewrite ?inE ?iU ?UV.
pose tight U := [&& U \proper V, U != set0 & #|Y :&: N U| <= #|U|].
have [U /and3P[proper nonempty few]|loose] := pickP tight.
  have UV := proper_sub proper; apply: (@matches_join U (N U)); apply: IH; rewrite ?rest //.
    by move=> W WU; rewrite -setIA (setIidPr (row_unionS WU)) enough ?(subset_trans WU).
  move=> W /subsetDP[WV /setDidPl apart]; rewrite -(leq_add2l #|U|) -{1}apart -card_union.
  apply: leq_trans (enough _ _) _; first by rewrite subUset UV.
  rewrite row_unionU setIUr card_union leq_add // subset_leq_card //.
  by rewrite setDIr setDIl setDv set0I set0U setIDAC.
have [->|[i iV]] := set_0Vmem V; first exact: matches0.
have := enough [set i]; rewrite sub1set cards1 => /(_ iV)/card_gt0P[j /setIP[jY]].
rewrite row_union1 => b; apply: (@matches_join [set i] [set j]).
  by exists (fun=> j) => [_ _ /set1P-> /set1P->|_ /set1P->]; rewrite // !inE jY eqxx.
apply: IH (properD1 iV) _ => W WV; have [->|nonempty] := eqVneq W set0; first by rewrite cards0.
have /negbT := loose W; rewrite /tight (sub_proper_trans WV (properD1 iV)) nonempty -ltnNge.
by rewrite setIDAC (cardsD1 j (Y :&: _)); case: (j \in _) => // /ltnW.
Qed.

(** The rows outside W are matched to columns in which the rows W are zero. *)
Definition matched_outside W := matches (~: W) (~: N W).

(** If the rows W have ones in |W| columns, more rows can be matched in that way. *)
Lemma shrink W :
  matched_outside W -> W != set0 -> #|W| <= #|N W| ->
  exists2 V : {set _}, V \proper W & matched_outside V.
Proof.
move=> outside nonempty enough; pose tight V := (V \proper W) && (#|N V| <= #|V|).
have /(arg_maxnP (fun V => #|V|))[V /andP[proper few] largest] : tight set0.
  rewrite /tight proper0 nonempty subset_leq_card //.
  by apply/subsetP => j /row_unionP[i]; rewrite inE.
have VW := proper_sub proper; exists V => //; apply: (@matches_join (~: W) (~: N W)).
  by rewrite (setIidPr _) // setCS row_unionS.
apply: marriage => U; rewrite !setDE !setCK subsetI -setIA => /andP[UV UW].
rewrite (setIidPr (row_unionS UW)) setIC -setDE leqNgt; apply/negP => less.
have size : #|V :|: U| = #|V| + #|U| by rewrite card_union setDE (setIidPl UV).
have fewer : #|N (V :|: U)| < #|V :|: U|.
  by rewrite [X in _ < X]size row_unionU card_union -addnS leq_add.
have /largest : tight (V :|: U).
  rewrite /tight (ltnW fewer) properEneq subUset VW UW !andbT.
  by apply: contraTneq fewer => ->; rewrite -leqNgt.
by rewrite /= size -[X in _ <= X]addn0 leq_add2l => /(leq_trans less).
Qed.

End Marriage.
