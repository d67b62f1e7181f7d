(** The matrices E, F and G, which differ from the identity in one row. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity Generation Monoids.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Elementary.
Variable n : nat.
Implicit Types (A B C : matrix n) (a b : 'I_n) (K : pred (matrix n)).

(** The identity with one more one at (a, b); with row a zero; with row a replaced by row b. *)
Definition matrix_E a b : matrix n := [ffun x => (x.1 == x.2) || (x.1 == a) && (x.2 == b)].
Definition matrix_F a : matrix n := [ffun x => (x.1 == x.2) && (x.1 != a)].
Definition matrix_G a b : matrix n := [ffun x => (if x.1 == a then b else x.1) == x.2].

(** The matrices that are similar to D a b, for some distinct a and b. *)
Definition like (D : 'I_n -> 'I_n -> matrix n) A :=
  [exists a, exists b, (a != b) && similar (D a b) A].

Definition is_elementary := like matrix_E.
Definition like_F A := [exists a, similar (matrix_F a) A].
Definition like_G := like matrix_G.

Lemma likeP D A : reflect (exists a b, a != b /\ similar (D a b) A) (like D A).
Proof. exact: 'exists_'exists_andP. Qed.

Lemma like_self D a b : a != b -> like D (D a b).
Proof. by move=> ab; apply/likeP; exists a, b; rewrite similar_refl. Qed.

Lemma like_F_self a : like_F (matrix_F a).
Proof. by apply/existsP; exists a; apply: similar_refl. Qed.

Lemma like_exists D : [exists A, like D A] = (1 < n).
Proof.
rewrite -[n in 1 < n]card_ord; apply/existsP/card_gt1P => [[A /likeP[a [b [ab _]]]]|].
  by exists a, b.
by case=> a [b [_ _ ab]]; exists (D a b); apply: like_self.
Qed.

(** * Each of the three kinds is one similarity class *)

Definition one_class K := forall A B, K A -> K B -> similar A B.

Lemma like_one_class D :
  (forall (p : {perm 'I_n}) a b, permute p p (D (p a) (p b)) = D a b) -> one_class (like D).
Proof.
move=> relabel A B /likeP[a [b [ab /similar_sym Aab]]] /likeP[c [d [cd cdB]]].
apply: similar_trans Aab (similar_trans _ cdB).
pose p := (tperm c a * tperm (tperm c a d) b)%g.
have pc : p c = a.
  by rewrite permM tpermL tpermD 1?eq_sym // -{1}(tpermL c a) (inj_eq perm_inj).
have pd : p d = b by rewrite permM tpermL.
by rewrite -(relabel p c d) pc pd similar_permute.
Qed.

Lemma elementary_one_class : one_class is_elementary.
Proof.
by apply: like_one_class => p a b; apply: matrixP => i j; rewrite !ffunE /= !(inj_eq perm_inj).
Qed.

Lemma like_G_one_class : one_class like_G.
Proof.
apply: like_one_class => p a b; apply: matrixP => i j.
by rewrite !ffunE /= -fun_if !(inj_eq perm_inj).
Qed.

Lemma like_F_one_class : one_class like_F.
Proof.
move=> A B /existsP[a /similar_sym Aa] /existsP[b bB]; apply: similar_trans Aa (similar_trans _ bB).
apply/similarP; exists (tperm a b), (tperm a b); apply: matrixP => i j.
by rewrite !ffunE /= (inj_eq perm_inj) (canF_eq (tpermK a b)) tpermL.
Qed.

(** * Where they lie *)

Lemma transpose_E a b : transpose (matrix_E a b) = matrix_E b a.
Proof. by apply: matrixP => i j; rewrite !ffunE /= eq_sym andbC. Qed.

Lemma transpose_F a : transpose (matrix_F a) = matrix_F a.
Proof. by apply: matrixP => i j; rewrite !ffunE /=; case: (eqVneq i j) => // ->. Qed.

Lemma elementary_hall A : is_elementary A -> is_hall A.
Proof.
case/likeP => a [b [_ /is_hall_similar<-]].
by apply/hallP; exists 1%g => i; rewrite perm1 ffunE /= eqxx.
Qed.

Lemma elementary_nonunit A : is_elementary A -> ~~ is_unit A.
Proof.
case/likeP => a [b [ab /is_unit_similar<-]]; apply: contra ab => unit.
by apply/eqP/(@unit_row _ _ a _ _ unit); rewrite ffunE /= !eqxx ?orbT.
Qed.

Lemma elementary_not_trim A : is_elementary A -> ~~ is_trim A.
Proof.
case/likeP => a [b [ab /is_trim_similar<-]]; apply: contra ab => /andP[/antichainP[_ apart] _].
apply/eqP/esym/apart => j; rewrite !ffunE /= eqxx [b == j]eq_sym.
by case: (j == b); rewrite ?orbT ?andbF.
Qed.

Lemma like_F_zero_line A : like_F A -> ~~ no_zero_line A.
Proof.
case/existsP => a /(submonoid_invariant (no_zero_line_submonoid n))<-.
by apply/andP => -[/totalP/(_ a)[j]]; rewrite ffunE /= eqxx andbF.
Qed.

Lemma like_G_total A : like_G A -> is_total A.
Proof.
case/likeP => a [b [_ /(submonoid_invariant (total_submonoid n))<-]].
by apply/totalP => i; exists (if i == a then b else i); rewrite ffunE.
Qed.

Lemma like_G_zero_line A : like_G A -> ~~ no_zero_line A.
Proof.
case/likeP => a [b [ab /(submonoid_invariant (no_zero_line_submonoid n))<-]].
apply/andP => -[_ /totalP/(_ a)[i]]; rewrite !ffunE /=.
by case: ifP => [_|-> //]; rewrite eq_sym (negPf ab).
Qed.

(** A right factor of E lies, up to the order of its rows, between the identity and E. *)
Lemma elementary_factor a b B C :
  a != b -> matrix_E a b = B ** C -> ~~ is_unit C -> similar (matrix_E a b) C.
Proof.
move=> ab EBC nonunit.
have /fin_all_exists2[f selects diagonal] i : exists2 t, B (i, t) & C (t, i).
  by apply/productP; rewrite -EBC ffunE /= eqxx.
have inside i j : C (f i, j) -> (i == j) || (i == a) && (j == b).
  by move/(product_entry (selects i)); rewrite -EBC ffunE.
have f_inj : injective f.
  move=> i k same; have := inside i k; have := inside k i; rewrite -{1}same {2}same !diagonal.
  by case/(_ isT)/orP => [/eqP //|/andP[/eqP-> _]] /(_ isT)/orP[/eqP //|/andP[/eqP //]].
have rows i j : permute (perm f_inj) 1 C (i, j) = (i == j) || [&& i == a, j == b & C (f a, b)].
  rewrite permuteE perm1 permE; apply/idP/idP => [c|/orP[/eqP<- //|/and3P[/eqP-> /eqP-> //]]].
  by case/orP: (inside _ _ c) => [-> //|/andP[/eqP<- /eqP<-]]; rewrite !eqxx c orbT.
case corner: (C (f a, b)) rows => rows.
  apply/similar_sym/similarP; exists (perm f_inj), 1%g.
  by apply: matrixP => i j; rewrite rows ffunE andbT.
case/negP: nonunit; rewrite -(is_unit_permute (perm f_inj) 1).
by apply/unit_graphP; exists id => // i j; rewrite rows !andbF orbF.
Qed.

(** A product that equals E has an elementary factor. *)
Lemma elementary_generator (X : {set matrix n}) a b :
  a != b -> generated X (matrix_E a b) -> exists2 A, A \in X & is_elementary A.
Proof.
move=> ab /last_nonunit[|B [C [D [EBC nonunit DX CD]]]]; first exact/elementary_nonunit/like_self.
exists D => //; apply/likeP; exists a, b; split=> //.
exact: similar_trans (elementary_factor ab EBC nonunit) CD.
Qed.

End Elementary.
Arguments matrix_E {n} a b.
Arguments matrix_G {n} a b.
Arguments is_elementary {n} A.
Arguments like_F {n} A.
Arguments like_G {n} A.
