(** The checker's tests on lists are the usual ones. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Lists.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma everyE T (test : T -> bool) s : every test s = all test s.
Proof. by []. Qed.

Lemma someE T (test : T -> bool) s : some test s = has test s.
Proof. by []. Qed.

Lemma every2E S T (test : S -> T -> bool) s t : every2 test s t = all2 test s t.
Proof. by elim: s t => [|x s IH] [|y t] //=; rewrite IH. Qed.

Lemma lazy_andE (a b : bool) : (a &&& b) = a && b.
Proof. by []. Qed.

Lemma lazy_orE (a b : bool) : (a ||| b) = a || b.
Proof. by []. Qed.

Lemma at_leastE T k (s : seq T) : at_least k s = (k <= size s).
Proof. by elim: k s => [|k IH] [|x s] //=; rewrite IH. Qed.

Lemma all2P S T (x0 : S) (y0 : T) (test : S -> T -> bool) s t :
  reflect (size s = size t /\ forall i, i < size s -> test (nth x0 s i) (nth y0 t i))
          (all2 test s t).
Proof.
elim: s t => [|x s IH] [|y t] /=; try by [left | right; case].
apply: (iffP andP) => [[xy /IH[-> later]]|[[sizes] each]]; first by split=> // -[].
by split; [apply: (each 0) | apply/IH; split=> // i; apply: (each i.+1)].
Qed.

(** [can_seat] finds a seating exactly when there is one. *)
Lemma can_seatP S (T : eqType) (suits : S -> T -> bool) guests seats :
  reflect (exists taken free, perm_eq seats (taken ++ free) /\ all2 suits guests taken)
          (can_seat suits guests seats).
Proof.
elim: guests seats => [|guest others IH] seats /=; first by left; exists [::], seats.
set try := (X in X [::] seats).
have move_up (seat : T) passed later : perm_eq (passed ++ seat :: later) (seat :: passed ++ later).
  by rewrite -cat1s perm_catCA.
have catrevE (passed later : seq T) : perm_eql (catrev passed later) (passed ++ later).
  by apply/permPl; rewrite catrevE perm_cat2r perm_rev.
apply: (iffP idP) => [|[[|seat taken] [free [all_seats /= suited]]]] //.
  rewrite -{2}[seats]cat0s; elim: seats [::] => //= seat later IHlater passed.
  case/orP => [/andP[suited /IH[taken [free [rest seated]]]]|/IHlater[taken [free [rest seated]]]].
    exists (seat :: taken), free; rewrite /= suited (permPl (move_up _ _ _)) perm_cons.
    by rewrite -catrevE.
  by exists taken, free; rewrite (permPl (move_up _ _ _)).
have: seat \in seats by rewrite (perm_mem all_seats) mem_head.
case/andP: suited => suited seated; move: all_seats; rewrite -{1}[seats]cat0s.
elim: seats [::] => //= first later IHlater passed; rewrite (permPl (move_up _ _ _)) inE.
move=> all_seats /predU1P[is_first|is_later]; apply/orP; last by right; apply: IHlater.
rewrite -is_first perm_cons in all_seats *; left; rewrite suited.
by apply/IH; exists taken, free; rewrite catrevE.
Qed.

(** The rearrangements of a list of n things come from the permutations of n. *)
Lemma rearrangementP n (T : eqType) (f : 'I_n -> T) s :
  reflect (exists p : {perm 'I_n}, s = [seq f (p i) | i <- enum 'I_n])
          (perm_eq s [seq f i | i <- enum 'I_n]).
Proof.
apply: (iffP (@tuple_permP _ _ s [tuple f i | i < n])) => -[p ->]; exists p;
  by apply: eq_map => i; rewrite tnth_mktuple.
Qed.
