(** The checker's operations on lists of rows are those of matrices, and it misses no row. *)
From Coq Require Import BinNat Lia.
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Lists Grids.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** * Words *)

Lemma digits_belowP q d : reflect (N.lt d q) (d \in digits_below q).
Proof.
have step p : digits_below (N.succ p) = p :: digits_below p.
  rewrite /digits_below; elim/N.peano_ind: p => // p IH.
  by rewrite [LHS]N.iter_succ IH.
elim/N.peano_rec: q => [|q IH]; first by right; lia.
rewrite step inE; apply: (iffP predU1P) => [[|/IH]|less]; try lia.
by case: IH => [|above]; [right | left; lia].
Qed.

Lemma mem_words (T : eqType) (letters : seq T) k word :
  (word \in words_over letters k) = (size word == k) && all (fun a => a \in letters) word.
Proof.
have extend w found : foldl (fun found a => (a :: w) :: found) found letters =
                      rev [seq a :: w | a <- letters] ++ found.
  by elim: letters found => //= a later IH found; rewrite IH rev_cons cat_rcons.
have longer j : words_over letters j.+1 =i [seq a :: w | w <- words_over letters j, a <- letters].
  move=> x /=; elim/last_ind: (words_over _ _) => // ws w IH.
  by rewrite foldl_rcons extend -cats1 allpairs_cat !mem_cat IH mem_rev /= orbF orbC.
elim: k word => [|k IH] word; first by case: word.
rewrite longer; apply/allpairsP/idP => [[[w a] [/= + letter ->]]|].
  by rewrite IH /= letter.
by case: word => //= a w /and3P[long letter rest]; exists (w, a); rewrite /= IH rest andbT.
Qed.

Lemma count_words0 (T : eqType) (letters : seq T) word test :
  count_words letters (size word) test = N0 -> all (fun a => a \in letters) word -> ~~ test word.
Proof.
elim: word test => [|a word IH] test /=; first by case: (test [::]).
move=> + /andP[letter rest]; set f := fun sum b => _.
suff zero s : foldl f N0 s = N0 -> a \in s -> f N0 a = N0.
  by move=> /zero/(_ letter)/N.eq_add_0[/IH->].
elim/last_ind: s => // s b later; rewrite foldl_rcons mem_rcons.
by case/N.eq_add_0=> last_0 /later earlier /predU1P[->|//]; rewrite /f last_0.
Qed.

Lemma same_gridE x y : same_grid x y = (x == y).
Proof.
have lists (T : eqType) same (s t : seq T) : same =2 eq_op -> every2 same s t = (s == t).
  by move=> E; elim: s t => [|a s IH] [|b t] //=; rewrite IH E.
by apply: (lists) => r s; apply: lists.
Qed.

(** * Matrices *)

Section Grids.
Variables (K : semiring) (n : nat).
Implicit Types f g : 'I_n -> 'I_n -> N.

Definition grid_of f : grid := [seq [seq f i j | j <- enum 'I_n] | i <- enum 'I_n].

Lemma eq_grid_of f g : f =2 g -> grid_of f = grid_of g.
Proof. by move=> same; apply: eq_map => i; apply: eq_map. Qed.

Lemma grid_entry_of f (i j : 'I_n) : grid_entry (grid_of f) i j = f i j.
Proof. by rewrite /grid_entry 2?(nth_map i) ?size_enum_ord ?nth_ord_enum. Qed.

Lemma size_grid_of f : size (grid_of f) = n.
Proof. by rewrite size_map size_enum_ord. Qed.

Lemma size_row_of f r : r \in grid_of f -> size r = n.
Proof. by case/mapP=> i _ ->; rewrite size_map size_enum_ord. Qed.

Lemma tabulateE (f : nat -> nat -> N) : tabulate n f = grid_of (fun i j => f i j).
Proof.
by rewrite /tabulate /mkseq -val_enum_ord -map_comp; apply: eq_map => i; rewrite /= -map_comp.
Qed.

Lemma columns_of_grid f : columns_of n (grid_of f) = grid_of (fun j i => f i j).
Proof. by rewrite /columns_of tabulateE; apply: eq_grid_of => j i; rewrite grid_entry_of. Qed.

Lemma rows_times f g :
  map (row_times K (grid_of g)) (grid_of f) =
  grid_of (fun i j => \big[digit_sum K/N0]_k digit_product K (f i k) (g j k)).
Proof.
rewrite -map_comp; apply: eq_map => i; rewrite /= /row_times -map_comp; apply: eq_map => j /=.
rewrite enumT [index_enum _]unlock.
by elim: (Finite.enum _) => [|k ks /= ->]; rewrite ?big_nil ?big_cons.
Qed.

(** The entries of a matrix, row after row, serve as its key. *)
Lemma same_shape f g : shape (grid_of f) = shape (grid_of g).
Proof. by rewrite /shape -!map_comp; apply: eq_map => i; rewrite /= !size_map. Qed.

Lemma size_keys f g : size (flatten (grid_of f)) = size (flatten (grid_of g)).
Proof. by rewrite !size_flatten (same_shape f g). Qed.

Lemma key_inj f g : flatten (grid_of f) = flatten (grid_of g) -> f =2 g.
Proof.
move=> /eq_from_flatten_shape/(_ (same_shape f g)) same i j.
by rewrite -grid_entry_of same grid_entry_of.
Qed.

Lemma mem_all_rows r : (r \in all_rows K n) = (size r == n) && all (N.ltb^~ (order K)) r.
Proof. by rewrite mem_words; congr andb; apply: eq_all => d; apply/digits_belowP/N.ltb_spec0. Qed.

Lemma rows_of_digits f :
  (forall i j, N.lt (f i j) (order K)) -> all (fun r => r \in all_rows K n) (grid_of f).
Proof.
move=> small; apply/allP => r row; rewrite mem_all_rows (size_row_of row) eqxx.
by case/mapP: row => i _ ->; apply/allP => _ /mapP[j _ ->]; apply/N.ltb_spec0.
Qed.

Lemma is_gridP x :
  is_grid K n x -> exists2 f, x = grid_of f & forall i j, N.lt (f i j) (order K).
Proof.
case/andP=> /eqnP rows /(all_nthP [::]) each.
have {}each i : i < n -> size (nth [::] x i) = n /\ all (N.ltb^~ (order K)) (nth [::] x i).
  by rewrite -{1}rows => /each/andP[/eqnP].
exists (fun i j => grid_entry x i j) => [|i j].
  rewrite -tabulateE -[LHS](mkseq_nth [::]) rows; apply/eq_in_map => i.
  by rewrite mem_iota => /each[<- _]; rewrite mkseq_nth.
by have [long /all_nthP small] := each i (ltn_ord i); apply/N.ltb_spec0/small; rewrite long.
Qed.

End Grids.
