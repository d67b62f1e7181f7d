(** What it means that a named monoid has the rank r.  The pages of the subjects define the rest. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Statement Names Triangular Gossip Tropical Modular.

(** [nat_of_bin] is the value of a binary numeral.  The rank over Z_m is relative to the units. *)
Definition has_named_rank (M : name) (r : nat) : Prop :=
  match M with
  | Boolean f n => Statement.has_rank (monoid f n) r
  | Upper n => Statement.has_rank (upper_triangular n) r
  | Lower n => Statement.has_rank (lower_triangular n) r
  | Gossip n => Statement.has_rank (gossip_monoid n) r
  | MinPlus n t => has_tropical_rank Min (Some (nat_of_bin t)) n r
  | MaxPlus n t => has_tropical_rank Max (Some (nat_of_bin t)) n r
  | Zmod n m => 0 < nat_of_bin m /\ has_modular_rank n (nat_of_bin m) r
  end.
