(** The program's arithmetic of boolean, tropical and modular matrices is right. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Statement Modular Tropical Elements Lists Products Spellings.
From Matcert Require Units ModularProducts TropicalLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Dimension.
Variable n : nat.

Definition entry_at (s : spelling) (i j : nat) : N := nth 0%num s (i * n + j).

Lemma reshape_rows (s : spelling) k : size s = k * n ->
  reshape (nseq k n) s = mkseq (fun i => mkseq (entry_at s i) n) k.
Proof.
elim: k s => //= k IH s sized; rewrite IH ?size_drop; last by lia.
rewrite /mkseq /= (iotaDl 1 0) -map_comp; congr (_ :: _).
  by rewrite -(map_nth_iota0 0%num) //; lia.
by apply: eq_map => i; apply: eq_map => j; rewrite /entry_at nth_drop; congr nth; lia.
Qed.

Definition pairs_at (a b : spelling) (i j : nat) : seq (N * N) :=
  [seq (entry_at a i k, entry_at b k j) | k <- iota 0 n].

Lemma matrix_productE dot a b : size a = n * n -> size b = n * n ->
  size (matrix_product dot n a b) = n * n /\
  forall i j : 'I_n, entry_at (matrix_product dot n a b) i j = dot (pairs_at a b i j).
Proof.
move=> size_a size_b; rewrite /matrix_product !reshape_rows // size_allpairs !size_mkseq.
split=> // i j; rewrite {1}/entry_at; set columns := mkseq _ n; set rows := mkseq _ n.
have nth_pairs k : k < size rows ->
    nth 0%num [seq dot (zip row column) | row <- rows, column <- columns] (k * n + j) =
    dot (zip (nth [::] rows k) (nth [::] columns j)).
  elim: (rows) k => //= row later IH [|k] within; rewrite nth_cat size_map size_mkseq.
    by rewrite add0n ltn_ord (nth_map [::]) ?size_mkseq.
  by rewrite mulSn -addnA ltnNge leq_addr addKn IH.
rewrite nth_pairs ?size_mkseq // !nth_mkseq // /pairs_at -map_comp {1}/mkseq; congr dot.
by rewrite zip_map; apply: eq_map => k /=; rewrite nth_mkseq.
Qed.

Section Semiring.
(** [scalar_of] gives the meaning of each number that is an entry. *)
Variables (R : Type) (scalar_of : N -> R) (is_entry : N -> bool).

Definition as_matrix (s : spelling) : {ffun 'I_n * 'I_n -> R} :=
  [ffun ij : 'I_n * 'I_n => scalar_of (entry_at s ij.1 ij.2)].

Lemma each_cell (P : nat -> Prop) :
  (forall i j : 'I_n, P (i * n + j)) -> forall c, c < n * n -> P c.
Proof.
move=> all c within; have positive : 0 < n by case: (n) within.
have row : c %/ n < n by rewrite ltn_divLR.
by rewrite (divn_eq c n); apply: (all (Ordinal row) (Ordinal (ltn_pmod c positive))).
Qed.

Lemma is_matrixP s : reflect (size s = n * n /\ forall i j : 'I_n, is_entry (entry_at s i j))
  (is_matrix n is_entry s).
Proof.
apply: (iffP andP) => -[/eqnP sized all]; split=> //; last first.
  by apply/(all_nthP 0%num); rewrite (eqnP sized); apply: each_cell.
by move=> i j; apply: (all_nthP 0%num all); rewrite sized; have := ltn_ord i; have := ltn_ord j;
  nia.
Qed.

Lemma as_matrix_inj s t : {in is_entry &, injective scalar_of} ->
  is_matrix n is_entry s -> is_matrix n is_entry t -> as_matrix s = as_matrix t -> s = t.
Proof.
move=> one_to_one /is_matrixP[size_s in_s] /is_matrixP[size_t in_t] /ffunP same.
apply: (eq_from_nth (x0 := 0%num)); rewrite size_s //; apply: each_cell => i j.
by apply: one_to_one (in_s i j) (in_t i j) _; have := same (i, j); rewrite !ffunE.
Qed.

Lemma as_matrix_product dot (AB : {ffun 'I_n * 'I_n -> R}) s t :
  is_matrix n is_entry s -> is_matrix n is_entry t ->
  (forall x pairs, is_entry x -> is_entry (dot pairs)) ->
  (forall i j : 'I_n, AB (i, j) = scalar_of (dot (pairs_at s t i j))) ->
  is_matrix n is_entry (matrix_product dot n s t) /\ as_matrix (matrix_product dot n s t) = AB.
Proof.
move=> /is_matrixP[size_s in_s] /is_matrixP[size_t _] closed entries.
have [sized dots] := matrix_productE dot size_s size_t; split.
  by apply/is_matrixP; split=> // i j; rewrite dots; apply: closed (in_s i j).
by apply/ffunP => -[i j]; rewrite ffunE dots entries.
Qed.

End Semiring.

Lemma boolean_arithmetic : is_arithmetic (BooleanMatrices n) (as_matrix (N.eqb^~ 1%num)).
Proof.
split=> /= [|s /is_matrixP[sized small]|s A [_ spelt]|s t|s t in_s in_t].
- exact: Units.productA.
- by split=> // i j; rewrite ffunE /=; have := small i j; rewrite /entry_at; case: ifP; lia.
- by apply/ffunP => -[i j]; rewrite ffunE /entry_at /=; have := spelt i j; case: (A _); lia.
- by apply: as_matrix_inj => x y; rewrite !unfold_in /=; lia.
apply: as_matrix_product => // [_ pairs _|i j]; rewrite /boolean_dot; first by case: ifP.
rewrite ffunE -[some _ _]/(has _ _) has_map; case: hasP => [[k]|none].
  by rewrite mem_iota => within both; apply/existsP; exists (@Ordinal n k within); rewrite !ffunE.
by apply/existsP => -[k]; rewrite !ffunE => both; case: none; exists (val k); rewrite ?mem_iota /=.
Qed.

Lemma modular_arithmetic m : is_arithmetic (ModularMatrices n m) (as_matrix nat_of_bin).
Proof.
split=> /= [|s /is_matrixP[sized small]|s A [_ _ spelt]|s t|s t in_s in_t].
- exact: ModularProducts.modular_productA.
- by split=> // i j; rewrite ffunE //=; have := small i j; lia.
- by apply/ffunP => -[i j]; rewrite ffunE spelt.
- by apply: as_matrix_inj => x y _ _; lia.
apply: as_matrix_product => // [x pairs small|i j]; first by apply/N.ltb_lt/N.mod_lt; lia.
rewrite ffunE nat_of_modulo; congr (_ %% _); under eq_bigr do rewrite !ffunE /=.
rewrite -(big_mkord xpredT (fun k => entry_at s i k * entry_at t k j)) /index_iota subn0 /pairs_at.
by elim: (iota 0 n) => [|k later IH]; rewrite ?big_nil // big_cons IH /=; lia.
Qed.

Definition tropical_scalar (x : N) : scalar := if is_infinite x then None else Some (nat_of_bin x).

Lemma tropical_dotE e t pairs : N.ltb t infinity_code ->
  let sum := tropical_dot e t pairs in
  N.leb sum t || is_infinite sum /\
  tropical_scalar sum = \big[oplus e/None]_(xy <- pairs)
    otimes (Some (nat_of_bin t)) (tropical_scalar xy.1) (tropical_scalar xy.2).
Proof.
move=> finite; elim: pairs => [|[x y] later [small IH]]; first by rewrite big_nil /= orbC.
rewrite big_cons -IH [tropical_dot _ _ _]/= -/(tropical_dot e t later) /=.
move: (tropical_dot e t later) small => sum {IH}; rewrite /tropical_scalar.
case: (is_infinite x) => //; case: (is_infinite y) => //=; rewrite /is_infinite.
move: infinity_code finite => infinity finite.
by case: (N.eqb_spec sum infinity) => ? small; last case: e;
  (rewrite ifF; [split; last congr Some|]); lia.
Qed.

Lemma tropical_arithmetic e t : is_arithmetic (TropicalMatrices e n t) (as_matrix tropical_scalar).
Proof.
have spelt x : tropical_scalar x = if x == infinity_code then None else Some (nat_of_bin x) by [].
split=> /= [|s /andP[_ /is_matrixP[sized small]]|s A [_ _ entries]|s u|s u].
- exact: TropicalLaws.tropical_associative.
- split=> // i j; rewrite ffunE //=; have := small i j; rewrite /tropical_scalar.
  by case: is_infinite => //=; case: ifP => //; lia.
- by apply/ffunP => -[i j]; rewrite ffunE entries.
- move=> /andP[_ in_s] /andP[_ in_u]; apply: as_matrix_inj in_s in_u => x y _ _.
  by rewrite !spelt; do 2!case: eqP => [->|_] //; case; lia.
move=> /andP[finite in_s] /andP[_ in_u]; rewrite finite.
apply: as_matrix_product => // [_ pairs _|i j]; first exact: (tropical_dotE e pairs finite).1.
rewrite ffunE (tropical_dotE e _ finite).2 big_map -{1}[iota 0 n]val_enum_ord big_map enumT.
by rewrite [index_enum _]unlock; apply: eq_bigr => k _; rewrite !ffunE.
Qed.

End Dimension.
