(** If only one generator has a zero line, it is similar to F, or to G in the total monoid. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity Generation Monoids Elementary.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section ZeroLines.
Variables (n : nat) (X : {set matrix n}) (Z : matrix n).
Implicit Types (A B C : matrix n) (a : 'I_n).
Hypothesis alone : [set B in X | ~~ no_zero_line B] = [set Z].

Lemma only_Z B : B \in X -> ~~ no_zero_line B -> B = Z.
Proof. by move=> BX zero; apply/set1P; rewrite -alone inE BX. Qed.

(** A word for a matrix with a zero line has a first Z. *)
Lemma first_Z A : generated X A -> ~~ no_zero_line A ->
  exists B C, A = B ** Z ** C /\ no_zero_line B.
Proof.
have [closed units] := no_zero_line_submonoid n.
elim=> [B BX /(only_Z BX)->|B C _ inB _ inC zero].
  by exists (unit_of 1), (unit_of 1); rewrite product1l product1r.
have [b|/inB[D [E [-> d]]]] := boolP (no_zero_line B); last by exists D, (E ** C); rewrite productA.
have [|D [E [-> d]]] := inC; first by apply: contra zero; apply: closed.
by exists (B ** D), E; rewrite !productA closed.
Qed.

Lemma Z_zero_column A : generated X A -> ~~ is_total (transpose A) ->
  exists c, forall i, ~~ Z (i, c).
Proof.
move=> made; case/(@generator_outside _ (fun B => is_total (transpose B)) _ _ _ made).
  by move=> B C b c; rewrite transpose_product (total_submonoid n).1.
move=> B BX zero; rewrite -(only_Z BX); last by apply/nandP; right.
by case/forallPn: zero => c /existsPn empty; exists c => i; rewrite -transposeE.
Qed.

(** If BZC is the identity but for row a, then Z is too, once its lines are put in order. *)
Lemma straighten a B C c :
  (forall i j, i != a -> (B ** Z ** C) (i, j) = (i == j)) -> (forall i, ~~ Z (i, c)) ->
  exists p q : {perm 'I_n},
    [/\ q a = c, forall i j, i != a -> Z (p i, q j) = (i == j) & forall j, j != a -> C (q j, j)].
Proof.
move=> identity empty.
have /fin_all_exists[way along] i : exists x, i != a -> [/\ B (i, x.1), Z x & C (x.2, i)].
  have [_|/(identity i i)] := eqVneq i a; first by exists (i, i).
  by rewrite eqxx => /productP[t /productP[s]]; exists (s, t).
pose g j := if j == a then c else (way j).2.
have entry i j : i != a -> Z ((way i).1, g j) = (i == j).
  move=> ia; have [b z _] := along i ia; rewrite /g; case: (eqVneq j a) => [->|/along[_ _ cj]].
    by rewrite (negPf ia) (negPf (empty _)).
  apply/idP/eqP => [zij|<-]; last by rewrite -surjective_pairing.
  by apply/eqP; rewrite -identity //; apply: product_entry (product_entry b zij) cj.
have g_inj : injective g.
  move=> i j same; have [ia|/entry ii] := eqVneq i a; last by apply/eqP; rewrite -ii -same ii.
  by have [->|/entry jj] := eqVneq j a; last by apply/esym/eqP; rewrite -jj same jj.
have /subsetPn[r _ unused] : ~~ (setT \subset [set (way i).1 | i in [set~ a]]).
  apply/negP => /subset_leq_card/leq_trans/(_ (leq_imset_card _ _)).
  by rewrite (cardsD1 a setT) inE setTD ltnn.
pose f i := if i == a then r else (way i).1.
have f_inj : injective f.
  have used i : i != a -> (way i).1 <> r.
    by move=> ia same; case/imsetP: unused; exists i; rewrite ?inE.
  move=> i j; rewrite /f; case: (eqVneq i a) => [->|ia]; case: (eqVneq j a) => [-> //|ja].
  - by move/esym/(used _ ja).
  - by move/(used _ ia).
  by move=> same; apply/eqP; rewrite -entry // same entry.
exists (perm f_inj), (perm g_inj); split=> [|i j ia|j ja]; rewrite !permE.
- by rewrite /g eqxx.
- by rewrite /f (negPf ia) entry.
by rewrite /g (negPf ja); case: (along j ja).
Qed.

Lemma alone_F a : generated X (matrix_F a) -> like_F Z.
Proof.
move=> made; have zero_row : ~~ is_total (matrix_F a).
  by apply/totalP => /(_ a)[j]; rewrite ffunE /= eqxx andbF.
have [|c empty] := Z_zero_column made; first by rewrite transpose_F.
have [B [C [FZ _]]] := first_Z made (like_F_zero_line (like_F_self a)).
have [|p [q [_ identity _]]] := @straighten a B C c _ empty.
  by move=> i j ia; rewrite -FZ ffunE /= ia andbT.
have [D DX short] := generator_outside (total_submonoid n).1 made zero_row.
have /(only_Z DX) DZ : ~~ no_zero_line D by apply/nandP; left.
apply/existsP; exists a; apply/similar_sym/similarP; exists p, q; apply: matrixP => i j.
rewrite !ffunE /=; have [->|/identity->] := eqVneq i a; last by rewrite andbT.
case/forallPn: short => t /existsPn; rewrite DZ andbF -(permKV p t); move: (p^-1 t)%g => r zero.
have [<-|/identity one] := eqVneq r a; first by rewrite (negPf (zero _)).
by have := zero (q r); rewrite one eqxx.
Qed.

Lemma alone_G a b : a != b -> is_total Z -> generated X (matrix_G a b) -> like_G Z.
Proof.
move=> ab /totalP total made; have [|c empty] := Z_zero_column made.
  apply/totalP => /(_ a)[i]; rewrite !ffunE /=.
  by case: ifP => [_|-> //]; rewrite eq_sym (negPf ab).
have [B [C [GZ /andP[_ /totalP selects]]]] := first_Z made (like_G_zero_line (like_self _ ab)).
have [|p [q [qa identity kept]]] := @straighten a B C c _ empty.
  by move=> i j /negPf ia; rewrite -GZ ffunE /= ia.
have [s] := selects (p a); rewrite transposeE => selected.
have single j : Z (p a, q j) -> j != a /\ (if s == a then b else s) = j.
  move=> z; have ja : j != a by apply: contraTneq z => ->; rewrite qa.
  by have := product_entry (product_entry selected z) (kept j ja); rewrite -GZ ffunE => /eqP.
have [t] := total (p a); rewrite -(permKV q t); move: (q^-1 t)%g => d one.
have [da only] := single d one; apply/likeP; exists a, d; split; first by rewrite eq_sym.
apply/similar_sym/similarP; exists p, q; apply: matrixP => i j; rewrite !ffunE /=.
have [->|/identity-> //] := eqVneq i a.
by apply/eqP/idP => [<- //|/single[_ <-]].
Qed.

End ZeroLines.
