(** A walk whose shards come straight from a generator. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Statement Text Plan Heading.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** A family is its position in [family_names]. *)
Record generation := Generation {
  generator : bytes; asked_family : nat; asked_n : N; asked_shards : N }.

(** Enough shards to keep a large machine busy.  Any number would give the same rank. *)
Definition usual_shards (n : N) : N :=
  (if N.leb n 6 then 1 else if N.leb n 7 then 64 else if N.leb n 8 then 256 else
   if N.leb n 9 then 4096 else 65536)%num.

Definition generator_arguments (asked : generation) (index : N) : seq bytes :=
  [:: "certify"; nth [::] family_names (asked_family asked); decimal (asked_n asked);
      "--shard"; decimal index ++ "/" ++ decimal (asked_shards asked); "--out"; "-"].

(** The generator may choose the depth of the shards, and nothing else. *)
Definition confirm_plan (asked : generation) (p : plan) : answer plan :=
  let: Generation _ f n shards := asked in
  match plan_for (Given (MonoidFields f n None None) (N.of_nat (depth_of p)) shards) with
  | Accept q => if same_plan p q then Accept p
                else Refuse (Rejected "the generator wrote another walk than it was asked for")
  | Refuse why => Refuse why
  end.
