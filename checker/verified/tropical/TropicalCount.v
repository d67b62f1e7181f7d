(** The family with a threshold t, as a list with no repeats, and its length. *)
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Tropical TropicalLaws TropicalSquares.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Count.
Variables (e : extremum) (t : nat).

(** A(k) if j = 0, and W(j, k) otherwise. *)
Definition numbered (j k : nat) : tropical_matrix 2 :=
  if j is 0 then square (Some k) nought nought infinite else square nought (Some j) (Some k) nought.

Definition numbered_members :=
  [seq numbered j k | k <- iota 0 t.+1, j <- iota 0 (if e is Max then k else 0).+1].

(** The swap, C, and B unless t = 0. *)
Definition other_members :=
  [:: square infinite nought nought infinite, square infinite infinite infinite nought &
      if t is 0 then [::] else [:: square (Some 1) infinite infinite nought]].

Definition members := other_members ++ numbered_members.

Lemma numbered_memberP A :
  reflect (exists j k, [/\ k <= t, j <= (if e is Max then k else 0) & A = numbered j k])
          (A \in numbered_members).
Proof.
apply: (iffP allpairsPdep) => [[k [j [+ + ->]]]|[j [k [kt jk ->]]]].
  by rewrite !mem_iota; exists j, k.
by exists k, j; rewrite !mem_iota.
Qed.

Lemma mem_members A : A \in members <-> tropical_family e (Some t) A.
Proof.
rewrite mem_cat; split=> [/orP[|/numbered_memberP[[|j] [k [kt jk ->]]]]|[]].
- case/predU1P=> [->|/predU1P[->|]]; last case: t => // s /predU1P[->|//];
    by split; [constructor | apply/square_in].
- by split; [apply: listed_A | apply/square_in].
- case: e jk => // jk; split; first exact: listed_W.
  by apply/square_in; split=> //; apply: leq_trans kt.
case=> [[k|]|||[|j] k is_max // jk] /square_in[in_a _ in_c _]; apply/orP.
- by right; apply/numbered_memberP; exists 0, k.
- by left; apply: mem_head.
- by left; rewrite /other_members; case: t in_a => // s _; rewrite !inE eqxx !orbT.
- by left; rewrite !inE eqxx orbT.
by right; apply/numbered_memberP; exists j.+1, k; rewrite is_max.
Qed.

Lemma members_uniq : uniq members.
Proof.
have sameE a b c d a' b' c' d' :
    (square a b c d == square a' b' c' d') = [&& a == a', b == b', c == c' & d == d'].
  by apply/eqP/and4P => [/square_inj[-> -> -> ->]|[/eqP-> /eqP-> /eqP-> /eqP->]].
rewrite cat_uniq /other_members; apply/and3P; split.
- by case: t => [|s] /=; rewrite !inE !sameE.
- apply/hasPn => _ /numbered_memberP[j [k [_ _ ->]]].
  by case: t j => [|s] [|j]; rewrite /= !inE !sameE ?andbF.
apply: allpairs_uniq_dep => [|k _|[k [|j]] [k' [|j']] _ _ /square_inj[] //]; rewrite ?iota_uniq //.
  by case=> ->.
by move=> _ [->] [->].
Qed.

Lemma size_members :
  size members = if t is 0 then 3 else if e is Min then t + 4 else (t ^ 2 + 3 * t + 8) %/ 2.
Proof.
have : (size numbered_members).*2 = t.+1 * (if e is Max then t.+2 else 2).
  rewrite size_allpairs_dep; elim: t => [|s IH]; first by case: e.
  by rewrite -[in iota 0 s.+2]addn1 iotaD map_cat sumn_cat doubleD IH /= size_iota; case: e; lia.
rewrite [size members]size_cat /other_members; move: (size numbered_members) => count.
by case: t => [|s]; case: e; rewrite [size _]/=; lia.
Qed.

End Count.
