(** Each table of digits does what its definition says. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Digits.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Definition has_bit (d : digit) : nat -> bool := bit (value d).

Lemma tableE T (f : nat -> T) d : table f d = f (value d).
Proof. by case: d. Qed.

Lemma table2E T (f : nat -> nat -> T) a b : table2 f a b = f (value a) (value b).
Proof. by rewrite /table2 !tableE. Qed.

Lemma has_bit_small d i : has_bit d i -> i < 5.
Proof.
case: ltnP => // /subnK <-; rewrite /has_bit /bit iterD.
have -> : iter 5 half (value d) = 0 by case: d.
by rewrite iter_fix.
Qed.

Lemma has_bit_large d i : 5 <= i -> has_bit d i = false.
Proof. by apply: contraTF => /has_bit_small; rewrite -ltnNge. Qed.

Lemma has_bit_with bits i : has_bit (digit_with bits) i = (i < 5) && bits i.
Proof.
case: ltnP => [|/has_bit_large //].
rewrite /digit_with /=; case: i => [|[|[|[|[|//]]]]] _;
  by case: (bits 0); case: (bits 1); case: (bits 2); case: (bits 3); case: (bits 4).
Qed.

Lemma digit_ext a b : has_bit a =1 has_bit b -> a = b.
Proof.
have rebuilt d : d = digit_with (has_bit d) by case: d.
by move=> same; rewrite (rebuilt a) (rebuilt b) /digit_with /= !same.
Qed.

Lemma has_bit0 i : has_bit D0 i = false.
Proof. by rewrite /has_bit /bit iter_fix. Qed.

Lemma bitwiseE op a b i :
  op false false = false -> has_bit (bitwise op a b) i = op (has_bit a i) (has_bit b i).
Proof.
move=> zeros; rewrite /bitwise table2E has_bit_with; case: ltnP => //= large.
by rewrite !has_bit_large.
Qed.

Lemma every_bitP (test : bool -> bool -> bool) a b :
  test false false -> reflect (forall i, test (has_bit a i) (has_bit b i)) (every_bit test a b).
Proof.
move=> zeros; rewrite /every_bit table2E; apply: (iffP allP) => [each i|each i _]; last exact: each.
case: (ltnP i 5) => [small|large]; first by apply: each; rewrite mem_iota.
by rewrite !has_bit_large.
Qed.

Lemma digit_orE : digit_or = bitwise orb. Proof. by compute. Qed.
Lemma digit_andE : digit_and = bitwise andb. Proof. by compute. Qed.
Lemma digit_withoutE : digit_without = bitwise (fun x y => ~~ x && y). Proof. by compute. Qed.
Lemma digit_insideE : digit_inside = every_bit implb. Proof. by compute. Qed.
Lemma digit_containsE : digit_contains = every_bit (fun x y => y ==> x). Proof. by compute. Qed.
Lemma digit_missesE : digit_misses = every_bit (fun x y => ~~ (x && y)). Proof. by compute. Qed.
Lemma digit_sameE : digit_same = every_bit (fun x y => x == y). Proof. by compute. Qed.

Lemma digit_lowestP d :
  d <> D0 -> exists2 j, has_bit d j & forall i, has_bit (digit_lowest d) i = (i == j).
Proof.
move=> nonzero; set j := find (has_bit d) (iota 0 5).
have one : has_bit d j by case: d nonzero @j.
have -> : digit_lowest d = digit_with (eq_op^~ j) by case: d {nonzero one} @j.
by exists j => // i; rewrite has_bit_with andb_idl // => /eqP->; apply: has_bit_small one.
Qed.

Lemma digit_weightE a b : value (digit_weight a b) = ones (value a) + ones (value b).
Proof. by case: a; case: b. Qed.

Lemma digit_compareE a b :
  digit_compare a b = if value a < value b then Lt else if value b < value a then Gt else Eq.
Proof. by case: a; case: b. Qed.

Lemma value_small d : value d < 32.
Proof. by case: d. Qed.

Lemma value_inj : injective value.
Proof. by move=> a b same; apply: digit_ext => i; rewrite /has_bit same. Qed.
