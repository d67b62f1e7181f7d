(** The program's arithmetic of transformations, permutations and partial permutations is right. *)
From Coq Require Import BinNat Nnat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Elements Lists Products TableLaws Spellings.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma number_of_product a b i :
  number (map_product a b) i = if number a i is j.+1 then number b j else 0.
Proof.
have image x : image_under b x = nth 0%num (0%num :: b) x.
  rewrite /image_under N2Nat.inj_iter (_ : N.to_nat x = x); last by lia.
  rewrite -nth0 -{2}[nat_of_bin x]addn0; elim: (nat_of_bin x) 0 => //= k IH j.
  by rewrite nth_behead IH addnS.
have [within|past] := ltnP i (size a); last by rewrite !nth_default ?size_map.
by rewrite (nth_map 0%num) // image; case: (number a i).
Qed.

Lemma is_partial_mapP n a : reflect (size a = n /\ forall i, number a i <= n) (is_partial_map n a).
Proof.
apply: (iffP andP) => -[/eqnP sized small]; split=> //; last first.
  by apply/(all_nthP 0%num) => i _; have := small i; lia.
move=> i; have [/(all_nthP 0%num small)|past] := ltnP i (size a); first by lia.
by rewrite nth_default.
Qed.

Lemma is_total_mapP n a :
  reflect (is_partial_map n a /\ forall i, i < n -> 0 < number a i) (is_total_map n a).
Proof.
apply: (iffP andP) => -[partial]; have /is_partial_mapP[<- _] := partial; rewrite is_amongE.
  move=> /negP total; split=> [|i /(mem_nth 0%num)]; first by case/is_partial_mapP: (partial) => ->.
  by case: nth => // p _; lia.
move=> total; split; first by case/is_partial_mapP: (partial) => ->.
by apply/(nthP 0%num) => -[i /total + zero]; rewrite zero.
Qed.

Definition is_one_to_one (a : spelling) :=
  forall i j, number a i = number a j -> 0 < number a i -> i = j.

Lemma repeats_no_imageP a : repeats_no_image a <-> is_one_to_one a.
Proof.
elim: a => [|x a IH] /=; first by split=> // _ i j; rewrite !nth_nil.
rewrite is_amongE; split=> [/andP[new /IH once]|once].
  have fresh j : nat_of_bin x = number a j -> 0 < x -> False.
    have [/(mem_nth 0%num) + same|past ->] := ltnP j (size a); last by rewrite nth_default.
    by rewrite -(can_inj nat_of_binK same) => old; move: new; rewrite old; case: (x).
  case=> [|i] [|j] //= same positive; last by rewrite (once i j).
    by case: (fresh j).
  by case: (fresh i); rewrite -same.
apply/andP; split; last by apply/IH => i j same /(once i.+1 j.+1 same)[].
case: N.eqb_spec => // positive; apply/(nthP 0%num) => -[j _ same].
by suff : 0 = j.+1 by []; apply: once; rewrite /= ?same //; lia.
Qed.

Lemma partial_product n a b :
  is_partial_map n a -> is_partial_map n b -> is_partial_map n (map_product a b).
Proof.
move=> /is_partial_mapP[sized _] /is_partial_mapP[_ small]; apply/is_partial_mapP.
by split=> [|i]; rewrite ?size_map // number_of_product; case: (number a i).
Qed.

Lemma total_product n a b :
  is_total_map n a -> is_total_map n b -> is_total_map n (map_product a b).
Proof.
move=> /is_total_mapP[map_a total_a] /is_total_mapP[map_b total_b]; apply/is_total_mapP.
split=> [|i /total_a]; first exact: partial_product.
have /is_partial_mapP[_ /(_ i)] := map_a.
by rewrite number_of_product; case: (number a i) => // j /total_b.
Qed.

Lemma one_to_one_product a b :
  repeats_no_image a -> repeats_no_image b -> repeats_no_image (map_product a b).
Proof.
move=> /repeats_no_imageP once_a /repeats_no_imageP once_b; apply/repeats_no_imageP => i j.
rewrite !number_of_product; have := once_a i j.
case: (number a i) => // x; case: (number a j) => [_ -> //|y] once same /(once_b _ _ same) equal.
by apply: once; rewrite ?equal.
Qed.

Section Degree.
Variable n : nat.

Definition as_transformation (s : spelling) : transformation n :=
  [ffun i : 'I_n => insubd i (number s i).-1].

Lemma as_transformationE s (i : 'I_n) : is_total_map n s -> number s i = as_transformation s i + 1.
Proof.
case/is_total_mapP=> /is_partial_mapP[_ /(_ i)] + /(_ i (ltn_ord i)).
by rewrite ffunE val_insubd addn1; case: (number s i) => //= j ->.
Qed.

Lemma total_size s : is_total_map n s -> size s = n.
Proof. by case/is_total_mapP=> /is_partial_mapP[]. Qed.

Lemma transformations_arithmetic : is_arithmetic (Transformations n) as_transformation.
Proof.
split=> /= [f g h|s total|s f [_ spelt]|s t total_s total_t same|s t total_s total_t].
- by apply/ffunP => i; rewrite !ffunE.
- by split=> [|i]; [apply: total_size | apply: as_transformationE].
- by apply/ffunP => i; rewrite ffunE spelt addn1 valKd.
- apply: same_numbers; rewrite !total_size // => i within.
  by rewrite -[i]/(nat_of_ord (Ordinal within)) !as_transformationE // same.
have total := total_product total_s total_t; split=> //; apply/ffunP => i; apply/val_inj/(@addIn 1).
rewrite [in RHS]ffunE /= -!as_transformationE // number_of_product.
by rewrite as_transformationE // addn1.
Qed.

Lemma permutations_arithmetic : is_arithmetic (Permutations n) as_transformation.
Proof.
have [productA spelt only one_to_one product] := transformations_arithmetic.
split=> // [s /andP[total /repeats_no_imageP once]|s f [? ? _]|s t|s t].
- have [sized numbers] := spelt s total; split=> // i j same.
  by apply/val_inj/once; rewrite !numbers ?same ?addn1.
- exact: only.
- by move=> /andP[total_s _] /andP[total_t _]; apply: one_to_one.
move=> /andP[total_s once_s] /andP[total_t once_t]; have [total ->] := product s t total_s total_t.
by split=> //; apply/andP; split=> //; apply: one_to_one_product.
Qed.

Definition as_partial_map (s : spelling) : partial_map n :=
  [ffun i : 'I_n => if number s i is j.+1 then insub j else None].

Lemma as_partial_mapE s (i : 'I_n) : is_partial_map n s ->
  number s i = if as_partial_map s i is Some j then j + 1 else 0.
Proof.
case/is_partial_mapP=> _ /(_ i); rewrite ffunE; case: (number s i) => // j within.
by rewrite insubT addn1.
Qed.

Lemma partial_permutations_arithmetic : is_arithmetic (PartialPermutations n) as_partial_map.
Proof.
have sized s : is_partial_map n s -> size s = n by case/is_partial_mapP.
split=> /= [f g h|s /andP[partial /repeats_no_imageP once]|s f [_ spelt _]|s t|s t].
- by apply/ffunP => i; rewrite !ffunE; case: (f i) => // j; rewrite ffunE.
- split=> [|i|i i' j image image']; [exact: sized | exact: as_partial_mapE|].
  by apply/val_inj/once; rewrite !as_partial_mapE // image ?image' ?addn1.
- by apply/ffunP => i; rewrite ffunE spelt; case: (f i) => // j; rewrite addn1 valK.
- move=> /andP[map_s _] /andP[map_t _] same; apply: same_numbers; rewrite !sized // => i within.
  by rewrite -[i]/(nat_of_ord (Ordinal within)) !as_partial_mapE // same.
move=> /andP[map_s once_s] /andP[map_t once_t]; rewrite partial_product // one_to_one_product //.
split=> //; apply/ffunP => i; rewrite ffunE [RHS]ffunE number_of_product as_partial_mapE //.
by case: (as_partial_map s i) => // j; rewrite addn1 ffunE.
Qed.

End Degree.
