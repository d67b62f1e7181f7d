(** Rows as sets of columns, and their order.  Later proofs use these laws, and no digit. *)
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Digits Lists Rows DigitLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** * Entries *)

Local Lemma entryE low high j :
  entry (Row low high) j = if j < 5 then has_bit low j else has_bit high (j - 5).
Proof. by []. Qed.

Local Lemma by_digits (test : bool -> bool -> bool) a0 a1 b0 b1 : test false false ->
  reflect (forall j, test (entry (Row a0 a1) j) (entry (Row b0 b1) j))
          (every_bit test a0 b0 && every_bit test a1 b1).
Proof.
move=> zeros; apply: (iffP (andPP (every_bitP _ _ zeros) (every_bitP _ _ zeros))).
  by case=> low high j; rewrite !entryE; case: ifP.
move=> each; split=> i; last by have := each (5 + i); rewrite !entryE addKn.
have := each i; rewrite !entryE; case: ltnP => // large _.
by rewrite !has_bit_large.
Qed.

Lemma entry_small r j : entry r j -> j < width.
Proof. by case: r => low high; rewrite entryE /width; case: ifP => ? /has_bit_small; lia. Qed.

Lemma entry_with f j : entry (row_with f) j = (j < width) && f j.
Proof.
rewrite entryE !has_bit_with /width; case: ltnP => [small|large];
  first by rewrite (leq_trans small).
by rewrite subnKC // ltn_subLR.
Qed.

Lemma sameP : Equality.axiom same.
Proof.
move=> [a0 a1] [b0 b1]; rewrite /same digit_sameE.
apply: (iffP (andPP (every_bitP _ _ _) (every_bitP _ _ _))) => [||[low high]|[-> ->]] //.
by congr Row; apply: digit_ext => i; apply/eqP.
Qed.

(** MathComp 1 and 2 have no way in common to declare an equality, so its records are built bare. *)
Canonical row_eqType : eqType :=
  Eval hnf in @Equality.Pack row ltac:(do ![exact: sameP | econstructor]).

Lemma sameE a b : same a b = (a == b).
Proof. by []. Qed.

Lemma row_ext a b : entry a =1 entry b -> a = b.
Proof.
case: a b => [a0 a1] [b0 b1] each; apply/sameP; rewrite /same digit_sameE.
by apply/by_digits => // j; rewrite each.
Qed.

Lemma entry_zero j : entry zero j = false.
Proof. by rewrite entryE !has_bit0 if_same. Qed.

Lemma entry_column j k : j < width -> entry (column j) k = (k == j).
Proof. by move=> small; rewrite entry_with eqnE eq_sym andb_idl // => /eqP->. Qed.

Lemma entry_union a b j : entry (union a b) j = entry a j || entry b j.
Proof. by case: a b => ? ? [? ?]; rewrite !entryE digit_orE !bitwiseE //; case: ifP. Qed.

Lemma entry_meet a b j : entry (meet a b) j = entry a j && entry b j.
Proof. by case: a b => ? ? [? ?]; rewrite !entryE digit_andE !bitwiseE //; case: ifP. Qed.

Lemma entry_without a b j : entry (without a b) j = ~~ entry a j && entry b j.
Proof. by case: a b => ? ? [? ?]; rewrite !entryE digit_withoutE !bitwiseE //; case: ifP. Qed.

Lemma entry_unions rows j : entry (unions rows) j = has (entry^~ j) rows.
Proof. by elim: rows => [|a rows IH]; rewrite ?entry_zero // [unions _]/= entry_union IH. Qed.

Lemma insideP a b : reflect (forall j, entry a j -> entry b j) (inside a b).
Proof.
case: a b => ? ? [? ?]; rewrite /inside digit_insideE.
by apply: (iffP (by_digits _ _ _ _ _)) => // each j; apply/implyP/each.
Qed.

Lemma containsE a b : contains a b = inside b a.
Proof.
by case: a b => ? ? [? ?];
  rewrite /contains /inside digit_containsE digit_insideE /every_bit !table2E.
Qed.

Lemma is_zeroE r : is_zero r = (r == zero).
Proof. by apply/idP/eqP => [|->] //; case: r => [[]] // []. Qed.

Lemma lowestP r : r != zero -> exists2 j, entry r j & lowest r = column j.
Proof.
suff entries : r != zero -> exists2 j, entry r j & forall k, entry (lowest r) k = (k == j).
  case/entries => j one only; exists j => //.
  by apply: row_ext => k; rewrite only entry_column // (entry_small one).
case: r => low high /eqP nonzero.
have [low0|[/digit_lowestP[j one only] ->]] :
    low = D0 \/ low <> D0 /\ lowest (Row low high) = Row (digit_lowest low) D0.
- by case: low {nonzero}; [left | right ..].
- have /digit_lowestP[j one only] : high <> D0 by move=> high0; rewrite low0 high0 in nonzero.
  exists (5 + j) => [|k]; first by rewrite entryE addKn.
  by rewrite low0 entryE only has_bit0; case: ifP; lia.
have small := has_bit_small one.
by exists j => [|k]; rewrite entryE ?small // only has_bit0; case: ifP; lia.
Qed.

Lemma nonzeroP r : reflect (exists j, entry r j) (r != zero).
Proof.
apply: (iffP idP) => [/lowestP[j]|[j]]; first by exists j.
by apply: contraTneq => ->; rewrite entry_zero.
Qed.

Lemma meetsP a b : reflect (exists2 j, entry a j & entry b j) (meets a b).
Proof.
have -> : meets a b = (meet a b != zero).
  congr negb || (case: a b => a0 a1 [b0 b1]; rewrite /meets digit_missesE; congr negb).
  apply/(by_digits _ _ _ _ _)/eqP => // [each|empty j].
    by apply: row_ext => j; rewrite entry_meet entry_zero; apply/negbTE/each.
  by rewrite -entry_meet empty entry_zero.
apply: (iffP (nonzeroP _)) => -[j]; last by exists j; rewrite entry_meet; apply/andP.
by rewrite entry_meet => /andP[]; exists j.
Qed.

Lemma meetsC a b : meets a b = meets b a.
Proof. by apply/meetsP/meetsP => -[j]; exists j. Qed.

Lemma meets_only_if r test a : meets r (only_if test a) = test && meets r a.
Proof. by case: test => //; apply/meetsP => -[j _]; rewrite entry_zero. Qed.

Lemma union_only_if test a b : union (only_if test a) b = if test then union a b else b.
Proof. by case: test => //; apply: row_ext => j; rewrite entry_union entry_zero. Qed.

Lemma every_columnP c : reflect (exists2 j, j < width & c = column j) (c \in every_column).
Proof.
rewrite -[every_column]/(map column (iota 0 width)).
by apply: (iffP mapP) => -[j]; [rewrite mem_iota; exists j | exists j; rewrite ?mem_iota].
Qed.

Lemma inside_column j r : j < width -> inside (column j) r = entry r j.
Proof.
move=> small; apply/insideP/idP => [|one k]; first by apply; rewrite entry_column.
by rewrite entry_column // => /eqP->.
Qed.

Lemma meets_column j r : j < width -> meets r (column j) = entry r j.
Proof.
move=> small; apply/meetsP/idP => [[k one]|]; last by exists j; rewrite ?entry_column.
by rewrite entry_column // => /eqP<-.
Qed.

Lemma inside_refl a : inside a a.
Proof. exact/insideP. Qed.

Lemma inside_trans b a c : inside a b -> inside b c -> inside a c.
Proof. by move=> /insideP ab /insideP bc; apply/insideP => j /ab/bc. Qed.

(** * The order *)

Definition binary : seq bool -> nat := foldr (fun (low : bool) high => low + high.*2) 0.
Definition entries r := mkseq (entry r) width.
Definition ones_in r := count id (entries r).
Definition number r := binary (entries r).

Lemma binary_cat s t : binary (s ++ t) = binary s + 2 ^ size s * binary t.
Proof. by elim: s => [|b s /= ->]; rewrite ?mul1n // expnS; lia. Qed.

Local Lemma entriesE low high :
  entries (Row low high) = mkseq (has_bit low) 5 ++ mkseq (has_bit high) 5.
Proof. by []. Qed.

Local Lemma weightE r : value (weight r) = ones_in r.
Proof. by case: r => low high; rewrite digit_weightE /ones_in entriesE count_cat !count_map. Qed.

Local Lemma numberE low high : number (Row low high) = value low + 32 * value high.
Proof.
have digit d : binary (mkseq (has_bit d) 5) = value d by case: d.
by rewrite /number entriesE binary_cat !digit.
Qed.

Lemma heavyE r : heavy r = (1 < ones_in r).
Proof. by rewrite -weightE /heavy; case: (weight r). Qed.

Lemma heavyP r : reflect (exists j k, [/\ j != k, entry r j & entry r k]) (heavy r).
Proof.
rewrite heavyE /ones_in count_map -size_filter; set s := filter _ _.
have members j : (j \in s) = entry r j.
  by rewrite mem_filter mem_iota andb_idr //; apply: entry_small.
have : uniq s by rewrite filter_uniq ?iota_uniq.
move=> distinct; apply: (iffP idP) => [|[j [k [jk]]]].
  case: s members distinct => [|j [|k s]] // members /andP[/norP[jk _] _] _.
  by exists j, k; rewrite -!members !inE !eqxx orbT.
rewrite -!members => js ks; apply: (@uniq_leq_size _ [:: j; k]); first by rewrite /= inE jk.
by apply/allP; rewrite /= js ks.
Qed.

Lemma lighterE a b : lighter a b = (ones_in a < ones_in b).
Proof. by rewrite /lighter digit_compareE !weightE; case: ltngtP. Qed.

Lemma at_mostE a b :
  at_most a b = (ones_in a < ones_in b) || (ones_in a == ones_in b) && (number a <= number b).
Proof.
case: a b => a0 a1 [b0 b1]; rewrite /at_most !digit_compareE !weightE !numberE.
have := value_small a0; have := value_small b0.
case: (ltngtP (ones_in _)) => // _.
by case: (ltngtP (value a1) (value b1)); last case: (ltngtP (value a0) (value b0)); lia.
Qed.

Lemma at_most_total : total at_most.
Proof. by move=> a b; rewrite !at_mostE; lia. Qed.

Lemma at_most_refl a : at_most a a.
Proof. by rewrite at_mostE; lia. Qed.

Lemma at_most_trans : transitive at_most.
Proof. by move=> b a c; rewrite !at_mostE; lia. Qed.

Lemma at_most_anti a b : at_most a b -> at_most b a -> a = b.
Proof.
rewrite !at_mostE => ab ba; have {ab ba} : number a = number b by lia.
case: a b => a0 a1 [b0 b1]; rewrite !numberE => equal.
by have := value_small a0; have := value_small b0 => *; congr Row; apply: value_inj; lia.
Qed.

Lemma at_most_heavy a b : at_most a b -> heavy a -> heavy b.
Proof. by rewrite at_mostE !heavyE; lia. Qed.

Arguments entry : simpl never.
Arguments union : simpl never.
Arguments meet : simpl never.
Arguments without : simpl never.
Arguments inside : simpl never.
Arguments contains : simpl never.
Arguments meets : simpl never.
Arguments same : simpl never.
Arguments only_if : simpl never.
Arguments is_zero : simpl never.
Arguments at_most : simpl never.
