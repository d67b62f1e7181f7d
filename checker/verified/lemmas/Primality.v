(** Proves that a number is prime, by Lucas's test.  It rests on no table of pseudoprimes. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Lists Residues Factoring.

(** No power a^((p - 1)/q) is 1 modulo p. *)
Definition has_no_short_order (p : N) (factors : seq N) (a : N) : bool :=
  every (fun q => ~~ N.eqb (power_mod p a (N.div (N.pred p) q)) 1) factors.

(** The factors make up p - 1, and if they are prime then a has order p - 1 modulo p. *)
Definition lucas_test (p : N) (factors : seq N) (a : N) : bool :=
  N.ltb 1 p &&& N.eqb (foldr N.mul 1%num factors) (N.pred p) &&&
  N.eqb (power_mod p a (N.pred p)) 1 &&& has_no_short_order p factors a.

Definition most_bases := 1000.

Fixpoint is_proved_within (depth : nat) (p : N) : bool :=
  if depth is depth.+1 then
    let factors := prime_factors (N.pred p) in
    lucas_test p factors (first_passing (has_no_short_order p factors) most_bases 1) &&&
    every (is_proved_within depth) factors
  else false.

(** It is false of a prime too, if the search fails. *)
Definition is_proved_prime (p : N) : bool := is_proved_within (bit_length p) p.
