(** The program's arithmetic of bipartitions is right. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Elements Lists Products Stacking TableLaws Spellings.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** * Renumbering *)

Lemma block_numberE met x : block_number met x = (index x met).+1 :> nat.
Proof. by elim: met => //= y met IH; rewrite N_eqbE eq_sym; case: ifP => //; lia. Qed.

(** The numbers are the places of the blocks in one list. *)
Lemma renumber_afterE met blocks : exists later,
  renumber_after met blocks = map (block_number (met ++ later)) blocks /\
  {subset blocks <= met ++ later}.
Proof.
elim: blocks met => [|x blocks IH] met /=; first by exists [::].
have same later :
  x \in met \/ ohead later = Some x -> block_number met x = block_number (met ++ later) x.
  move=> first; apply: (can_inj nat_of_binK); rewrite !block_numberE index_cat.
  case: ifP first => // /negbT new [//|]; case: later => //= y later [->].
  by rewrite eqxx addn0 memNindex.
rewrite is_amongE; case: ifP => old.
  have [later [-> all]] := IH met; exists later; rewrite -same; auto.
  by split=> // y /predU1P[->|/all]; rewrite // mem_cat old.
have [later []] := IH (rcons met x); rewrite cat_rcons => -> all; exists (x :: later).
by rewrite -same; auto; split=> // y /predU1P[->|/all]; rewrite // mem_cat mem_head orbT.
Qed.

Lemma renumberedE blocks :
  exists2 f : N -> N, renumbered blocks = map f blocks & {in blocks &, injective f}.
Proof.
have [met [same all]] := renumber_afterE [::] blocks.
exists (block_number met) => // x y /all ? /all ?.
move/(congr1 nat_of_bin); rewrite !block_numberE => -[places].
by rewrite -(@nth_index _ x x met) // places nth_index.
Qed.

(** Renumbering forgets what the blocks were called. *)
Lemma renumbered_map (T : eqType) (f g : T -> N) (points : seq T) :
  (forall p q, (f p == f q) = (g p == g q)) ->
    renumbered (map f points) = renumbered (map g points).
Proof.
move=> same; rewrite /renumbered -[[::]]/(map f [::]) -{2}[map f [::]]/(map g [::]).
elim: points [::] => //= p points IH met; congr (_ :: _).
  by elim: met => //= q met ->; rewrite !N_eqbE same.
have -> : is_among (map f met) (f p) = is_among (map g met) (g p).
  by elim: met => //= q met ->; rewrite !N_eqbE same.
by case: ifP; rewrite -?map_rcons IH.
Qed.

(** * Gluing *)

Lemma glue_joins pairs x y : (x, y) \in pairs -> glue pairs x = glue pairs y.
Proof.
elim: pairs => //= -[u v] pairs IH /predU1P[[-> ->]|/IH -> //].
by rewrite N.eqb_refl if_same.
Qed.

Lemma glue_keeps (P : pred N) pairs : (forall x y, (x, y) \in pairs -> P x = P y) ->
  forall z, P (glue pairs z) = P z.
Proof.
elim: pairs => //= -[u v] pairs IH kept z.
have {}IH := IH (fun x y later => kept x y (predU1r _ _ later)).
by case: N.eqb_spec => [same|_]; rewrite IH // -(IH z) same IH (kept u v) ?mem_head.
Qed.

Section Degree.
Variable n : nat.

Definition block_of (s : spelling) (p : point n) : N :=
  match p with inl i => nth 0%num s i | inr i => nth 0%num s (n + i) end.

Definition as_bipartition (s : spelling) : bipartition n :=
  [ffun pq => block_of s pq.1 == block_of s pq.2].

Definition all_points : seq (point n) := map inl (enum 'I_n) ++ map inr (enum 'I_n).

Lemma size_points (f : point n -> N) : size (map f all_points) = n + n.
Proof. by rewrite size_map size_cat !size_map -enumT size_enum_ord. Qed.

Lemma block_of_map f p : block_of (map f all_points) p = f p.
Proof.
rewrite map_cat -(map_comp f inl) -(map_comp f inr).
case: p => i; rewrite /= nth_cat size_map size_enum_ord.
  by rewrite ltn_ord (nth_map i) ?size_enum_ord // nth_ord_enum.
by rewrite ltnNge leq_addr addKn /= (nth_map i) ?size_enum_ord // nth_ord_enum.
Qed.

Lemma blocks_of_points s : size s = n + n -> s = map (block_of s) all_points.
Proof.
move=> sized; apply: (eq_from_nth (x0 := 0%num)); rewrite ?size_points // sized => i within.
have [upper|lower] := ltnP i n;
  first by rewrite -[RHS]/(block_of _ (inl (Ordinal upper))) block_of_map.
have small : i - n < n by lia.
by rewrite -(subnKC lower) -[RHS]/(block_of _ (inr (Ordinal small))) block_of_map.
Qed.

Lemma is_bipartitionP s : reflect (size s = n + n /\ renumbered s = s) (is_bipartition n s).
Proof. by rewrite /is_bipartition same_spellingE; apply: (iffP andP) => -[/eqP ? /eqP ?]. Qed.

Lemma renumbered_points f : let s := renumbered (map f all_points) in
  is_bipartition n s /\ forall p q, as_bipartition s (p, q) = (f p == f q).
Proof.
have [g same one_to_one] := renumberedE (map f all_points); rewrite /= same -map_comp.
have listed p : f p \in map f all_points.
  by apply: map_f; rewrite mem_cat; case: p => i; rewrite map_f ?mem_enum ?orbT.
have blocks p q : (g (f p) == g (f q)) = (f p == f q) by apply: (inj_in_eq one_to_one).
split=> [|p q]; last by rewrite ffunE /= !block_of_map blocks.
by apply/is_bipartitionP; rewrite size_points (renumbered_map _ blocks) same -map_comp.
Qed.

Section Product.
Variables s t : spelling.
Notation a := (as_bipartition s).
Notation b := (as_bipartition t).
Let top p := N.double (block_of s p).
Let bottom p := N.succ_double (block_of t p).
Let pairs := [seq (top (inr i), bottom (inl i)) | i <- enum 'I_n].
Let name (u : stacked n) :=
  match u with
    inl (inl i) => top (inl i) | inl (inr i) => bottom (inr i) | inr i => top (inr i) end.

Lemma bipartition_productE : size s = n + n -> size t = n + n ->
  bipartition_product n s t = renumbered [seq glue pairs (name (inl p)) | p <- all_points].
Proof.
move=> /blocks_of_points {1}-> /blocks_of_points {1}->; rewrite /bipartition_product.
have rows (g : N -> N) (f : point n -> N) : map g (map f all_points) =
    [seq g (f (inl i)) | i <- enum 'I_n] ++ [seq g (f (inr i)) | i <- enum 'I_n].
  by rewrite -map_comp map_cat; congr (_ ++ _); rewrite -map_comp.
rewrite !rows !take_size_cat ?drop_size_cat; try by rewrite size_map size_enum_ord.
by rewrite zip_map !map_cat; congr (renumbered (_ ++ _)); rewrite -[LHS]map_comp -[RHS]map_comp.
Qed.

Lemma glue_connects u v : connect (joined a b) u v = (glue pairs (name u) == glue pairs (name v)).
Proof.
have top_name p : name (on_top p) = top p by case: p.
have bottom_name p : glue pairs (name (underneath p)) = glue pairs (bottom p).
  by case: p => // i; apply/glue_joins/mapP; exists i; rewrite ?mem_enum.
apply/idP/eqP => [path|same].
  apply: (along_paths (P := fun w => glue pairs (name u) = glue pairs (name w))) path _ => // p q;
    by rewrite ffunE ?top_name ?bottom_name /top /bottom => /eqP /= ->.
pose reached := connect (joined a b) u.
pose P x :=
  [exists p, (x == top p) && reached (on_top p) || (x == bottom p) && reached (underneath p)].
have on_a p : P (top p) = reached (on_top p).
  apply/existsP/idP => [[q]|path]; last by exists p; rewrite eqxx path.
  rewrite /top /bottom; case/orP=> /andP[/eqP equal]; last by lia.
  by apply: joined_on_top; rewrite ffunE /=; apply/eqP; lia.
have on_b p : P (bottom p) = reached (underneath p).
  apply/existsP/idP => [[q]|path]; last by exists p; rewrite eqxx path orbT.
  rewrite /top /bottom; case/orP=> /andP[/eqP equal]; first by lia.
  by apply: joined_underneath; rewrite ffunE /=; apply/eqP; lia.
have named w : reached w = P (glue pairs (name w)).
  rewrite glue_keeps => [|x y /mapP[i _ [-> ->]]]; last by rewrite on_a on_b.
  by case: w => [[i|i]|i]; rewrite /= ?on_a ?on_b.
by rewrite -/reached named -same -named /reached connect0.
Qed.

End Product.

Lemma bipartitions_arithmetic : is_arithmetic (Bipartitions n) as_bipartition.
Proof.
have numbers s (p q : point n) :
    let block p :=
      match p with inl i => number s (i : 'I_n) | inr i => number s (n + (i : 'I_n)) end in
    as_bipartition s (p, q) = (block p == block q).
  by rewrite ffunE; case: p q => i [] j /=; rewrite (inj_eq (can_inj nat_of_binK)).
split=> /= [|s /is_bipartitionP[sized _]|s a [_ spelt]|s t|s t].
- exact: stackA.
- by split=> //; apply: numbers.
- by apply/ffunP => -[p q]; rewrite spelt numbers.
- move=> /is_bipartitionP[size_s fixed_s] /is_bipartitionP[size_t fixed_t] /ffunP same.
  rewrite -fixed_s -fixed_t (blocks_of_points size_s) (blocks_of_points size_t).
  by apply: renumbered_map => p q; have := same (p, q); rewrite !ffunE.
move=> /is_bipartitionP[size_s _] /is_bipartitionP[size_t _]; rewrite bipartition_productE //.
set f := fun p => glue _ _; have [valid blocks] := renumbered_points f; split=> //.
by apply/ffunP => -[p q]; rewrite blocks ffunE glue_connects.
Qed.

End Degree.
