(** What the proof of the walk asks of a family's rules, and that those of the full and the Hall
    monoid give it. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Similarity Lists Rows Steps.
From Matcert Require Import ListLaws RowLaws RowsOfMatrix TrimRows Covers Cut.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Rules.
Variables (n : nat) (by_bitsets : bool).
Hypothesis narrow : n <= width.
Implicit Types (A B : matrix n) (P : seq row).
Local Notation cols := (columns n).

(** The rules count [worth A] generators for the class of A.  [describes P s] is what the state s
    tells of the node with the rows P. *)
Record rules_count state (R : rules state) (worth : matrix n -> nat)
    (describes : seq row -> state -> Prop) : Prop := {
  worth_similar A B : similar A B -> worth A = worth B;
  worth_trim A : 0 < worth A -> is_trim A && ~~ is_unit A;
  describes_root : describes [::] (at_root R);
  describes_child P s u : describes P s -> describes (rcons P u) (at_child R s u);
  describes_factor P c s s' : describes P s -> factor R P c s = Some s' -> describes P s';
  cut_worthless P s A : describes P s -> is_cut R s -> completes P A -> worth A = 0;
  prime_worth A s (k count : N) : completes (rows A) A ->
    describes (rows A) s -> Steps.prime R (rows A) k s = Some count ->
    (is_trim A -> k = #|automorphisms A| :> nat) -> count = worth A :> nat }.

Lemma simple_rules_count (counted : pred (matrix n)) (factorises : seq row -> seq row -> bool)
    (test : seq row -> bool) :
  (forall A B, similar A B -> counted A = counted B) ->
  (forall A, counted A -> is_trim A && ~~ is_unit A) ->
  (forall P c A, factorises P c -> completes P A -> ~~ counted A) ->
  (forall A, test (rows A) -> counted A) ->
  rules_count (simple_rules factorises test) counted (fun P cut => cut -> exists c, factorises P c).
Proof.
move=> invariant trim spoils passes; split=> //=.
- by move=> A B /invariant->.
- by move=> A; rewrite lt0b => /trim.
- by move=> P c s s' _; case: ifP => //; exists c.
- by move=> P s A /[apply] -[c /spoils/[apply]/negbTE->].
by move=> A s k count _ _; case: ifP => // /passes-> [<-].
Qed.

(** The rules of the full monoid count the primes. *)
Lemma full_rules_count :
  exists describes, rules_count (full_rules by_bitsets cols (full n)) is_prime describes.
Proof.
eexists; apply: simple_rules_count; [exact: is_prime_similar | | | exact: prime].
  by move=> A /[dup] /prime_trim-> /primeP[].
move=> P c A /(cut narrow)/[apply] -[AE /negbTE B_non_unit /negbTE C_non_unit].
by apply/primeP => -[_ /(_ _ _ AE)]; rewrite B_non_unit C_non_unit.
Qed.

(** A seating of n guests on n seats is a matching. *)
Lemma seating_hall S (x0 : S) (suits : S -> row -> bool) guests (seat : 'I_n -> row) (M : matrix n)
  :
  size guests = n -> can_seat suits guests [seq seat j | j <- enum 'I_n] ->
  (forall i j : 'I_n, suits (nth x0 guests i) (seat j) -> M (i, j)) -> is_hall M.
Proof.
move=> sizes /can_seatP[taken [free [all_seats /(all2P x0 zero)[same_size suited]]]] entries.
have /rearrangementP[p takenE] : perm_eq taken [seq seat j | j <- enum 'I_n].
  have /eqP := perm_size all_seats; rewrite size_cat size_map size_enum_ord -same_size sizes.
  by rewrite -{1}[n]addn0 eqn_add2l eq_sym size_eq0 => /eqP none;
    rewrite perm_sym -[taken]cats0 -none.
apply/hallP; exists p => i; apply: entries; have := suited i.
by rewrite takenE (nth_map i) ?size_enum_ord ?nth_ord_enum ?sizes //; apply.
Qed.

Lemma has_matching_hall l (M : matrix n) : size l = n -> has_matching cols l ->
  (forall i j : 'I_n, entry (nth zero l i) j -> M (i, j)) -> is_hall M.
Proof.
rewrite /has_matching columnsE => sizes matched entries;
  apply: (seating_hall (x0 := zero) sizes matched).
by move=> i j; rewrite meets_column ?ord_small //; apply: entries.
Qed.

(** The rules of the Hall monoid count its trim primes. *)
Lemma hall_rules_count :
  exists describes,
    rules_count (hall_rules by_bitsets cols (full n)) (@is_hall_prime n) describes.
Proof.
eexists; apply: simple_rules_count; first exact: is_hall_prime_similar.
- by move=> A /andP[-> /prime_inP[]].
- move=> P c A /and4P[leaf factorised B_hall C_hall] completed.
  have [AE /negbTE B_non_unit /negbTE C_non_unit] := cut narrow factorised completed.
  have PE : P = rows A.
    have [[rest rowsA] _] := completed; move: leaf; rewrite /is_leaf at_leastE size_columns.
    by rewrite -{1}(size_rows A) => /take_oversize <-; rewrite rowsA take_size_cat.
  have sizes : size c = n by rewrite (size_factor factorised) PE size_rows.
  apply/andP => -[_ /prime_inP[_ _ /(_ _ _ _ _ AE)]]; rewrite B_non_unit C_non_unit => absurd.
  apply/notF/absurd; last first.
    by apply: (has_matching_hall sizes C_hall) => i j; rewrite ffunE /= sizes ltn_ord.
  rewrite PE -[c](mkseq_nth zero) sizes /mkseq -val_enum_ord -map_comp in B_hall.
  apply: (seating_hall (x0 := zero) (size_rows A) B_hall) => i j.
  by rewrite ffunE /= sizes !ltn_ord containsE nth_rows.
move=> A /andP[/(prime narrow) A_prime matched]; rewrite /is_hall_prime prime_trim //.
have [non_unit no_factors] := primeP _ A_prime; apply/prime_inP;
  split=> // [|B C _ _ /no_factors //].
by apply: (has_matching_hall (size_rows A) matched) => i j; rewrite nth_rows entry_at.
Qed.

End Rules.
