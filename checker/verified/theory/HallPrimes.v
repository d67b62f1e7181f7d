(** The Hall rank is the full rank less one, for every n >= 1. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity RowSpace Generation Monoids.
From Matcert Require Import Elementary RankBounds Ranks Marriage HallFactors.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section HallPrimes.
Variable n : nat.
Implicit Types (A B C : matrix n) (U V : {set 'I_n}) (X : {set matrix n}).

Lemma onto_smaller U V : #|V| <= #|U| -> exists h, {in V, forall j, exists2 t, t \in U & h t = j}.
Proof.
move=> smaller; exists (fun t => nth t (enum V) (index t (enum U))) => j jV.
have place : index j (enum V) < size (enum U).
  by rewrite -cardE (leq_trans _ smaller) // cardE index_mem mem_enum.
exists (nth j (enum U) (index j (enum V))); first by rewrite -mem_enum mem_nth.
by rewrite index_uniq ?enum_uniq // nth_index ?mem_enum.
Qed.

(** A prime is Hall: otherwise fewer than n lines hold its ones, and they give a factorisation. *)
Theorem prime_hall A : is_prime A -> is_hall A.
Proof.
case/primeP => _ prime; apply/(@matches_hall _ _ setT)/marriage => W _; rewrite setTI leqNgt.
apply/negP => few; have /card_gt0P[w wW] := leq_ltn_trans (leq0n _) few.
move: few; rewrite (cardsD1 w W) wW ltnS => /onto_smaller[h onto].
pose B : matrix n := [ffun x => if x.2 \in W then (x.2 != w) && A (x.1, h x.2) else x.1 == x.2].
pose C : matrix n := [ffun x => if x.1 \in W then (x.1 != w) && (h x.1 == x.2) else A x].
have /prime/orP[] : A = B ** C.
- apply: matrixP => i j; apply/idP/productP => [a|[t]]; last first.
    by rewrite !ffunE /=; case: ifP => [_ /andP[_ a] /andP[_ /eqP<-]|_ /eqP->].
  case iW: (i \in W); last by exists i; rewrite ffunE /= iW.
  have [t /setD1P[tw tW] ht] := onto j (mem_row_union iW a).
  by exists t; rewrite ffunE /= tW tw ht /=.
- rewrite -is_unit_transpose => /is_unitE[/(_ w)[i + _ _]].
  by rewrite !ffunE /= wW eqxx.
by case/is_unitE => /(_ w)[j + _ _]; rewrite ffunE /= wW eqxx.
Qed.

(** In a word for a trim matrix, the last non-unit is elementary or prime, and so Hall. *)
Lemma hall_right_factor A :
  is_trim A -> ~~ is_unit A -> ~~ is_prime A -> exists B C, half_hall A B C.
Proof.
move=> trim nonunit composite.
pose X := [set D : matrix n | [|| is_unit D, is_elementary D, like_F D | is_trim_prime predT D]].
have /last_nonunit/(_ nonunit)[B [C [D [ABC nonunitC DX CD]]]] : generated X A.
  by apply: (generated_by_kinds (full_reducing n)) => // D kind; apply: member; rewrite inE.
have kind : is_elementary D || is_prime D.
  move: DX; rewrite inE -(is_unit_similar CD) (negPf nonunitC) /=.
  case/or3P => [-> //||/andP[_ prime]]; last by apply/orP; right.
  case/existsP => a /(similar_trans)/(_ (similar_sym CD))/similarP[p [q CF]].
  have /trim_no_zero_line/andP[_ /totalP/(_ (q^-1 a)%g)[i]] := trim.
  rewrite transposeE ABC CF => /productP[t _].
  by rewrite !ffunE /= permKV andbN.
exists B, C; split=> //; last first.
  by rewrite (is_hall_similar CD); case/orP: kind => [/elementary_hall|/prime_hall].
apply/negP => /(similar_unit_l C)/similar_sym/similar_trans/(_ CD); rewrite -ABC => AD.
move: kind; rewrite -(is_prime_similar AD) (negPf composite) orbF => /elementary_not_trim.
by rewrite -(is_trim_similar AD) trim.
Qed.

(** Lemma [hall-primes]: the walks of the Hall and full monoids count the same matrices. *)
Theorem hall_primes A : is_hall_prime A = is_prime A.
Proof.
apply/andP/idP => [[trim /prime_inP[hall nonunit prime]]|prime].
  apply: contraT => /(hall_right_factor trim nonunit)[B0 [C0 /(hall_factors hall)]].
  case=> B [C [[ABC /negPf nonunitB /negPf nonunitC hallC] hallB]].
  by have := prime B C hallB hallC ABC; rewrite nonunitB nonunitC.
split; first exact: prime_trim.
have /primeP[nonunit factors] := prime.
by apply/prime_inP; split=> [||B C _ _]; [apply: prime_hall | | apply: factors].
Qed.

(** Theorem 3.4.1 of the paper, on ranks. *)
Theorem hall_theorem r : 0 < n -> has_rank (monoid Full n) r.+1 <-> has_rank (monoid Hall n) r.
Proof.
move=> n_gt0; have [T classes] := one_of_each_exists n.
have := hall_rank n_gt0 classes; under eq_bigr do rewrite hall_primes.
have := full_rank n_gt0 classes; rewrite addn1 addSn => full hall.
by split=> [/(rank_unique full)[<-]|/(rank_unique hall)<-].
Qed.

(** And on generators: F and any generating set of the Hall monoid generate the full monoid. *)
Theorem hall_generators X F :
  like_F F -> generates X (monoid Hall n) -> generates (F |: X) (monoid Full n).
Proof.
move=> likeF genX A; split=> // _.
have hall B : is_hall B -> generated (F |: X) B.
  by move/hall_monoidP/genX; apply/generated_subset/subsetUr.
have units p := hall _ ((hall_submonoid n).2 p).
apply: (generated_by_kinds (full_reducing n)) => // B.
case/or4P => [/unitP[p ->] //|/elementary_hall/hall //||/andP[_ /prime_hall/hall] //].
by move/(like_F_one_class likeF)/(generated_similar units); apply; apply/member/setU11.
Qed.

End HallPrimes.
