(** Whatever the records are, each listed matrix is a product of the generators, and a generator has
    the label that its position gives it. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Semigroups Witness Reading DigitTrie Grids Listing.
From Matcert Require Import DigitTrieLaws GridLaws Coding.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma shared_same K n r : size r = n -> shared (one_copy (all_rows K n)) r = r.
Proof.
move=> long; have : all (fun s => size s == n) (all_rows K n).
  by apply/allP => s; rewrite mem_all_rows => /andP[].
rewrite /shared /one_copy; elim/last_ind: (all_rows K n) => [|rows s IH].
  by rewrite look_up_vacant.
rewrite all_rcons foldl_rcons => /andP[/eqP long' /IH].
by rewrite look_up_enter ?long' //; case: eqP => // ->.
Qed.

Lemma compacted_same L : compacted L = L.
Proof. by rewrite /compacted !map_trie_id; case: L => // ? ? ? ? []. Qed.

Lemma with_depths_map S T (f : S -> T) top others :
  with_depths (map f top) (map f others) = [seq (f g.1, g.2) | g <- with_depths top others].
Proof.
rewrite /with_depths -map_cat !size_map.
by elim: (top ++ others) (ncons _ _ _) => [|g gs IH] [|k ks] //=; rewrite IH.
Qed.

Lemma unzip_with_depths T (top others : seq T) :
  unzip1 (with_depths top others) = top ++ others /\
  unzip2 (with_depths top others) = ncons (size top) 0 (iota 1 (size others)).
Proof. by rewrite unzip1_zip ?unzip2_zip // size_cat size_ncons size_iota. Qed.

Section Laws.
Variables (V : eqType) (n : nat) (K : semiring).
Local Notation matrix := {ffun 'I_n * 'I_n -> V}.
Variables (mul : matrix -> matrix -> matrix) (digit : V -> N).
Hypothesis coded : coding K mul digit.
Local Notation code := (@code V n digit).
Implicit Types (A B : matrix) (L : listing).

Lemma all_admitted_codes spelled :
  ensures (all_admitted K n spelled)
          (fun xs => exists2 As, {in As, forall A, is_over K digit A} & xs = map code As).
Proof.
elim: spelled => [|[dimension entries] later IH] /=; first by apply: ensures_give; exists [::].
apply: (@ensures_bind _ _ (is_grid K n)) => [|_ /(code_onto coded)[A over ->]].
  by apply: ensures_require => _; apply: ensures_require => ok; apply: ensures_give.
apply: (ensures_bind IH) => _ [As each ->]; apply: ensures_give.
by exists (A :: As) => // B /predU1P[->|/each].
Qed.

Definition label_in L A : option label := look_up (by_rows L) (flatten (code A)).

(** L has the label (k, k) for each generator and depth (g, k) of a list. *)
Definition labels_generators L (generators : seq (matrix * nat)) :=
  {in generators, forall g, label_in L g.1 = Some (Label (N.of_nat g.2) (N.of_nat g.2))}.

Section Products.
Variable X : matrix -> Prop.
Local Notation made := (@generated _ mul X).

(** The tables agree, and hold only products of members of X. *)
Record lists_products L : Prop := {
  columns_agree : forall A,
    look_up (by_columns L) (flatten (transposed_code digit A)) = label_in L A;
  listed_is_made : forall A, label_in L A -> made A;
  placed_is_made : forall position x s,
    look_up (by_position L) [:: position] = Some (x, s) -> exists2 A, made A & x = code A }.

Definition extends L L' := forall A l, label_in L A = Some l -> label_in L' A = Some l.

Lemma push_extends L A l : lists_products L -> made A ->
  ensures (push n L (code A) l)
          (fun L' => [/\ lists_products L', extends L L' & label_in L' A = Some l]).
Proof.
move=> [columns listed placed] made_A; apply: ensures_require => new; apply: ensures_give.
set L' := Listing _ _ _ _.
have labelE B : label_in L' B = if B == A then Some l else label_in L B.
  by rewrite /label_in look_up_enter ?(inj_eq (code_key_inj coded)) //; apply: size_keys.
split=> [|B l'|]; rewrite ?labelE ?eqxx //; last first.
  by case: eqP => // -> old; rewrite -/(label_in L A) old in new.
split=> [B|B|position x s]; rewrite ?labelE.
- rewrite /= columns_of_code look_up_enter; last exact: size_keys.
  by rewrite (inj_eq (transposed_key_inj coded)) columns.
- by case: eqP => [->|_ /listed].
by rewrite look_up_enter //; case: eqP => [_ [<- _]|_ /placed //]; exists A.
Qed.

Lemma push_generators_extends generators L :
  lists_products L -> {in generators, forall g, X g.1} ->
  ensures (push_generators n [seq (code g.1, g.2) | g <- generators] L)
          (fun L' => [/\ lists_products L', extends L L' & labels_generators L' generators]).
Proof.
elim: generators L => [|[g k] later IH] L good in_X /=; first by apply: ensures_give; split=> // A.
have made_g : made g by apply/member/(in_X (g, k))/mem_head.
apply: (ensures_bind (push_extends good made_g)) => L1 [good1 more1 has_g].
apply: (ensures_weaken (IH L1 good1 _)) => [h is_later|L2 [good2 more2 has_later]].
  by apply: in_X; rewrite inE is_later orbT.
by split=> [//|A l /more1/more2 //|h /predU1P[->|/has_later //]]; apply: more2.
Qed.

Lemma push_product_extends count L : lists_products L ->
  ensures (push_product K n (one_copy (all_rows K n)) count L)
          (fun L' => lists_products L' /\ extends L L').
Proof.
move=> good; apply: ensures_any => -[[earlier generator] depth].
case at_earlier: look_up => [[x s]|] //; case at_generator: look_up => [[g t]|] //.
case: N.ltb => //; have [A made_A ->] := placed_is_made good at_earlier.
have [B made_B ->] := placed_is_made good at_generator.
rewrite (code_product coded) map_id_in => [|r /size_row_of]; last exact: shared_same.
by apply: (ensures_weaken (push_extends good (times made_A made_B))) => L' [].
Qed.

End Products.

Theorem read_listing_products top others products :
  ensures (read_listing K n (map code top) (map code others) products)
          (fun L => lists_products (fun g => g \in top ++ others) L /\
                    labels_generators L (with_depths top others)).
Proof.
rewrite /read_listing with_depths_map; set X := fun g => is_true (g \in _).
have start : lists_products X empty_listing.
  by split=> [A|A|p x s]; rewrite /label_in !look_up_vacant.
apply: (ensures_bind (push_generators_extends start _)) => [g /(map_f fst)|L0 [good0 _ labelled0]].
  by rewrite -/(unzip1 _) (unzip_with_depths _ _).1.
pose invariant L := lists_products X L /\ labels_generators L (with_depths top others).
apply: (@ensures_bind _ _ invariant) => [|L holds]; last first.
  by rewrite compacted_same; apply: ensures_give.
apply: ensures_repeatedly => // L [good labelled].
apply: (ensures_weaken (push_product_extends good)) => L' [good' more].
by split=> // g /labelled/more.
Qed.

End Laws.
