(** The enumeration of a monoid of boolean matrices. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Semigroups.
From Matcert Require Import Statement Gossip Matrices Units Lists ListLaws Reading.
From Matcert Require Import Grids GridTests Enumeration Depth GridLaws Coding EnumerationLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Boolean.
Variable n : nat.
Implicit Types (A B : matrix n) (M : matrix n -> Prop).
Local Notation code := (@code _ n N.b2n).
Local Notation made := (@Semigroups.generated _ (@product n)).

(** Statement.v has sets where Semigroups.v has lists. *)
Lemma rank_by_sets M r : @Semigroups.has_rank _ (@product n) M r -> has_rank M r.
Proof.
have same (X : {set matrix n}) (s : seq (matrix n)) A :
    X =i s -> generated X A <-> made (fun B => B \in s) A.
  by move=> Xs; split; elim=> [B|B C _ + _]; by [rewrite Xs; left | rewrite -Xs; left | right].
case=> -[s [gen_s <-]] least.
have lower X : generates X M -> size s <= #|X|.
  move=> genX; rewrite cardE; apply: least => A.
  by apply: iff_trans (genX A); apply: iff_sym; apply: same => B; rewrite mem_enum.
have gen_set : generates [set A in s] M.
  by move=> A; apply: iff_trans (gen_s A); apply: same => B; rewrite inE.
split=> //; exists [set A in s]; split=> //.
by apply/anti_leq; rewrite lower // cardsE card_size.
Qed.

Lemma boolean_over A : is_over boolean_digits N.b2n A.
Proof. by move=> i j; case: (A _). Qed.

Lemma boolean_coding : coding boolean_digits (@product n) N.b2n.
Proof.
split=> [[] []|||A B i j|A B _ _|] //.
- by exists N.odd => -[|[[]|[]|]].
- exact: N.min_comm.
- have sum : {morph N.b2n : a b / a || b >-> N.max a b} by move=> [] [].
  rewrite ffunE -(big_orE xpredT) (big_morph _ sum (erefl : N.b2n false = N0)).
  by apply: eq_bigr => k _; case: (A _); case: (B _).
- exact: boolean_over.
exact: productA.
Qed.

Theorem boolean_enumeration_sound M (is_member : grid -> bool) :
  (forall A, reflect (M A) (is_member (code A))) ->
  ensures (rank_of_members boolean_digits n is_member) (fun r => has_rank M (nat_of_bin r)).
Proof.
move=> members; apply: ensures_weaken (fun r => @rank_by_sets M _).
apply: (rank_of_members_sound boolean_coding) => A.
by split=> [/members|[_ /members]] //; split; first exact: boolean_over.
Qed.

(** * The tests of membership *)

Lemma has_one_code A (i j : 'I_n) : has_one (code A) i j = A (i, j).
Proof. by rewrite /has_one grid_entry_of; case: (A _). Qed.

Lemma every_indexP (test : pred nat) : reflect (forall i : 'I_n, test i) (every test (iota 0 n)).
Proof.
rewrite everyE -val_enum_ord all_map.
by apply: (iffP allP) => each i; [apply: each; rewrite mem_enum | move=> _; apply: each].
Qed.

Lemma some_indexP (test : pred nat) : reflect (exists i : 'I_n, test i) (some test (iota 0 n)).
Proof.
rewrite someE -val_enum_ord has_map.
by apply: (iffP hasP) => -[i]; exists i; rewrite ?mem_enum.
Qed.

Lemma can_seat_indicesP (suits : rel nat) :
  reflect (exists p : 'I_n -> 'I_n, injective p /\ forall i : 'I_n, suits i (p i))
          (can_seat suits (iota 0 n) (iota 0 n)).
Proof.
have seated (p : 'I_n -> 'I_n) :
    reflect (forall i : 'I_n, suits i (p i))
            (all2 suits (iota 0 n) [seq val (p i) | i <- enum 'I_n]).
  rewrite -val_enum_ord all2E !size_map eqxx zip_map all_map.
  by apply: (iffP allP) => each i; [apply: each; rewrite mem_enum | move=> _; apply: each].
apply: (iffP (can_seatP _ _ _)) => [[taken [free [seats suited]]]|[p [p_inj suited]]].
  have /nilP none_free : nilp free.
    move: suited; rewrite all2E (perm_size seats) size_cat -[X in _ == X]addn0 eqn_add2l.
    by case/andP.
  move: seats suited; rewrite none_free cats0 perm_sym -{1}val_enum_ord.
  by case/rearrangementP=> p -> /seated suited; exists p; split; first exact: perm_inj.
exists [seq val (p i) | i <- enum 'I_n], [::]; split; last exact/seated.
rewrite cats0 perm_sym -val_enum_ord; apply/rearrangementP; exists (perm p_inj).
by apply: eq_map => i; rewrite permE.
Qed.

Lemma in_familyP f A : reflect (monoid f n A) (in_family n f (code A)).
Proof.
case: f => /=; first by left.
- apply: (iffP (every_indexP _)) => each i.
    by have /some_indexP[j] := each i; rewrite has_one_code; exists j.
  by have [j ij] := each i; apply/some_indexP; exists j; rewrite has_one_code.
- apply: (iffP (can_seat_indicesP _)) => -[p [p_inj ones]];
    by exists p; split=> // i; move: (ones i); rewrite has_one_code.
by apply: (iffP (every_indexP _)) => ones i; move: (ones i); rewrite has_one_code.
Qed.

Lemma has_shapeP (allowed : rel nat) A :
  reflect (forall i j : 'I_n, A (i, j) -> allowed i j) (has_shape n allowed (code A)).
Proof.
apply: (iffP (every_indexP _)) => [each i j one|each i].
  by have /every_indexP/(_ j) := each i; rewrite has_one_code one; case: ifP.
by apply/every_indexP => j; rewrite has_one_code; case: (A _) (each i j) => [->|] //; case: ifP.
Qed.

(** * Gossip *)

Lemma call_code (i j : 'I_n) : call_grid n i j = code (phone_call i j).
Proof. by rewrite /call_grid tabulateE; apply: eq_grid_of => k l; rewrite ffunE. Qed.

Lemma own_call (i : 'I_n) : phone_call i i = identity_matrix n.
Proof.
apply: matrixP => k l; rewrite !ffunE orbb orb_idr //.
by case/eqP=> -> ->.
Qed.

Lemma calls_generate (gs : seq (matrix n)) :
  0 < n -> (forall g, g \in gs <-> exists i j, g = phone_call i j) ->
  @Semigroups.generates _ (@product n) (fun g => g \in gs) (gossip_monoid n).
Proof.
move=> n_gt0 calls A; have call i j : made (fun g => g \in gs) (phone_call i j).
  by apply/Semigroups.member/calls; exists i, j.
have unitE : identity_matrix n = unit_of 1 by apply: matrixP => i j; rewrite !ffunE perm1.
have step B g : gossip_monoid n B -> g \in gs -> gossip_monoid n (B ** g).
  move=> known /calls[i [j ->]]; case: (eqVneq i j) => [->|]; last exact: next_call.
  by rewrite own_call unitE product1r.
split; last first.
  by elim=> [|B i j _ made_B _]; [rewrite -(own_call (Ordinal n_gt0)) | apply: Semigroups.times].
apply: (closed_under_generators (@productA n)) => // g /(step _ _ (no_call n)).
by rewrite unitE product1l.
Qed.

Theorem gossip_enumeration_sound : 0 < n ->
  ensures (absolute_rank boolean_digits n (confirm_gossip n))
          (fun r => has_rank (gossip_monoid n) (nat_of_bin r)).
Proof.
move=> n_gt0; apply: ensures_weaken (fun r => @rank_by_sets _ _).
apply: (absolute_rank_sound boolean_coding) => gs L.
apply: ensures_require => /andP[/allP only_calls /allP all_calls].
apply: ensures_give => _; apply: calls_generate => // g.
have among x xs : some (same_grid x) xs = (x \in xs).
  by elim: xs => //= y xs ->; rewrite same_gridE.
split=> [/(map_f code)/only_calls|[i [j ->]]].
  rewrite among -val_enum_ord => /allpairsP[[i' j'] [/mapP[i _ ->] /mapP[j _ ->]]].
  by rewrite call_code => /(code_inj boolean_coding); exists i, j.
rewrite -(mem_map (code_inj boolean_coding)) -among -call_code.
by apply/all_calls/allpairs_f; rewrite mem_iota /=.
Qed.

End Boolean.
