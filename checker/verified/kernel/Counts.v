(** From a lemma for each shard to the rank, with no shard walked twice. *)
From Coq Require Import BinPos BinNat Lia.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq path.
From Matcert Require Import Statement Check Records Plan.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** A decimal numeral has one value, whether it is read in binary or in unary. *)
Lemma numeral_value (d : Decimal.uint) :
  nat_of_bin (N.of_uint d) = Nat.of_num_uint (Number.UIntDecimal d).
Proof.
have value x : nat_of_bin x = N.to_nat x.
  by case: x => //=; elim=> //= p ->; rewrite NatTrec.doubleE -addnn -plusE; lia.
have later e p : Pos.to_nat (Pos.of_uint_acc e p) = Nat.of_uint_acc e (Pos.to_nat p).
  by elim: e p => // e IH p; cbn [Pos.of_uint_acc Nat.of_uint_acc];
     rewrite IH PeanoNat.Nat.tail_mul_spec; congr Nat.of_uint_acc; lia.
by rewrite value; elim: d => // d _; exact: later.
Qed.

Section Walk.
Variable p : plan.
Let count (shard : N -> source) :=
  count_shard (family_of p) (dimension p) (certificate_in_kernel p shard).

(** Some steps make the checker accept the shard, with this count. *)
Definition has_count (index k : N) : Prop := exists steps, count (fun _ => steps) index = Some k.

(** The shards from an index onwards have these counts. *)
Inductive have_counts : N -> seq N -> Prop :=
| no_count index : have_counts index [::]
| one_count index k ks :
    has_count index k -> have_counts (N.succ index) ks -> have_counts index (k :: ks).

(** One certificate holds the steps of all those shards. *)
Lemma gather first ks : have_counts first ks ->
  exists shard, forall other, (forall i, N.le first i -> other i = shard i) ->
    map (count other) (traject N.succ first (size ks)) = map Some ks.
Proof.
elim=> [index|index k later [steps counted] _ [shard agrees]].
  by exists (fun _ => Source 0 [::] NoChunk).
exists (fun i => if N.eqb i index then steps else shard i) => other same.
congr (_ :: _).
  rewrite -counted; have <- : other index = steps by rewrite same ?N.eqb_refl //; lia.
  by [].
by apply: agrees => i after; rewrite same; [case: N.eqb_spec => //|]; lia.
Qed.

Definition total (ks : seq N) : option N :=
  let c := certificate_in_kernel p (fun _ => Source 0 [::] NoChunk) in
  if is_possible (dimension p) c && (size ks == N.to_nat (shards_of p))
  then add_up (family_of p) (dimension p) (map Some ks) else None.

(** The rank is stated as Coq keeps a large numeral, so that it is never worked out in unary. *)
Theorem rank_from_counts ks (rank : Decimal.uint) :
  sound (@check source) -> have_counts 0 ks -> total ks = Some (N.of_uint rank) ->
  has_rank (monoid (family_of p) (dimension p)) (Nat.of_num_uint (Number.UIntDecimal rank)).
Proof.
move=> check_sound /gather[shard /(_ shard (fun _ _ => erefl)) counted].
rewrite /total -numeral_value; case: andP => // -[possible /eqP every_shard] sum.
apply: (check_sound _ _ (certificate_in_kernel p shard)).
by rewrite /check /check_with [is_possible _ _]possible -sum -counted every_shard.
Qed.

End Walk.
