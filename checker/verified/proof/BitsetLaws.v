(** Bitsets as sets of places.  Later proofs use these laws, and no list of bits. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Bitsets.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma place_small s i : has_place s i -> i < capacity.
Proof. by case: s => bits /andP[]. Qed.

Lemma place_with test i : has_place (bitset_with test) i = (i < capacity) && test i.
Proof. by rewrite /bitset_with /has_place; case: ltnP => // small; rewrite nth_mkseq. Qed.

Lemma place_none i : has_place no_places i = false.
Proof. by rewrite place_with andbF. Qed.

Lemma place_either s t i : has_place (in_either s t) i = has_place s i || has_place t i.
Proof. by rewrite place_with andb_idl // => /orP[] /place_small. Qed.

Lemma place_both s t i : has_place (in_both s t) i = has_place s i && has_place t i.
Proof. by rewrite place_with andb_idl // => /andP[/place_small]. Qed.

Lemma place_but_not s t i : has_place (but_not s t) i = has_place s i && ~~ has_place t i.
Proof. by rewrite place_with andb_idl // => /andP[/place_small]. Qed.

Lemma place_push first s i :
  has_place (push first s) i = (i < capacity) && (if i is j.+1 then has_place s j else first).
Proof. exact: place_with. Qed.

Lemma nonemptyP s : reflect (exists i, has_place s i) (~~ is_empty s).
Proof.
rewrite negbK; apply: (iffP hasP) => -[i]; first by exists i.
by move=> member; exists i; rewrite // mem_iota (place_small member).
Qed.

Lemma place_empty s i : is_empty s -> has_place s i = false.
Proof. by apply: contraTF => member; apply/nonemptyP; exists i. Qed.

Lemma least_placeP s : ~~ is_empty s -> has_place s (least_place s).
Proof.
rewrite negbK => /[dup] /(nth_find 0); rewrite has_find size_iota => + small.
by rewrite nth_iota.
Qed.

Lemma place_only_least s i : ~~ is_empty s -> has_place (only_least s) i = (i == least_place s).
Proof.
by move/least_placeP/place_small => small; rewrite place_with eqnE eq_sym andb_idl // => /eqP->.
Qed.

Lemma place_avoiding s t i : has_place (avoiding s t) i -> has_place s i.
Proof. by rewrite /avoiding; case: ifP => // _; rewrite place_but_not => /andP[]. Qed.

Lemma avoiding_nonempty s t : ~~ is_empty s -> ~~ is_empty (avoiding s t).
Proof. by rewrite /avoiding; case: ifPn. Qed.

(** The set that stands at a place. *)
Definition at_place (sets : bitsets) (i : nat) : bitset :=
  let: Bitsets sets := sets in nth no_places sets i.

Lemma at_least_placeE sets s : at_least_place sets s = at_place sets (least_place s).
Proof. by []. Qed.

Lemma at_indexed sets i : size sets <= capacity -> at_place (indexed sets) i = nth no_places sets i.
Proof. by move=> short; rewrite /indexed take_oversize. Qed.

(** The set that is made by pushing a test of each member of a list, the last first. *)
Lemma place_pushed T (x0 : T) (test : T -> bool) members i : size members <= capacity ->
  has_place (foldr (fun x => push (test x)) no_places members) i =
    (i < size members) && test (nth x0 members i).
Proof.
elim: members i => [|x members IH] i short; first exact: place_none.
rewrite [LHS]place_push; case: i => // i; rewrite IH ?(ltnW short) // andb_idl //.
by case/andP => early _; apply: leq_trans short.
Qed.

Global Opaque has_place no_places in_either in_both but_not is_empty push least_place only_least.
Global Opaque avoiding indexed at_least_place at_place.
