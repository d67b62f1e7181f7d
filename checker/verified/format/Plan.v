(** A walk's parameters, and the certificate that they make of the shards' files. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Statement Check Records Owner.

Record plan := Plan { family_of : family; dimension : nat; depth_of : nat; shards_of : N }.

(** No node has as many matchings, so only factors that serve none can pass this limit. *)
Definition most_factors : N := 65536.

Definition certificate_by (bitsets : bool) (p : plan) (shard : N -> source) : certificate source :=
  Certificate (shards_of p) shard next (depth_of p) (owner_among (shards_of p))
    (N.to_nat most_factors) bitsets.

(** Bitsets are quick in the extracted program, and slow in Coq's kernel. *)
Definition certificate_of := certificate_by true.
Definition certificate_in_kernel := certificate_by false.
