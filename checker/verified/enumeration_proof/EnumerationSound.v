(** Any rank that the checker of enumerations gives is true, whatever the file holds. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Tropical Names NamedRanks Reading Enumeration.
From Matcert Require Import EnumeratedBoolean EnumeratedTropical EnumeratedModular.
Set SsrOldRewriteGoalsOrder.

Theorem enumeration_rank_sound M :
  ensures (enumeration_rank M) (fun r => has_named_rank M (nat_of_bin r)).
Proof.
case: M => [f n|n|n|n|n t|n t|n m].
- by apply: ensures_require => _; apply/boolean_enumeration_sound/in_familyP.
- by apply: boolean_enumeration_sound => A; apply: (has_shapeP (fun i j => i <= j)).
- by apply: boolean_enumeration_sound => A; apply: (has_shapeP (fun i j => j <= i)).
- by apply: ensures_require => /gossip_enumeration_sound.
- exact: (@tropical_enumeration_sound Min).
- exact: (@tropical_enumeration_sound Max).
apply: ensures_require => positive.
apply: (ensures_weaken (@modular_enumeration_sound n m positive)) => r rank.
by split=> //; move/N.ltb_lt: positive; lia.
Qed.
