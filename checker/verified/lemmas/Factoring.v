(** The search for what a proof of primality needs.  Primality.v confirms all that it finds, so
    nothing here has a proof, or needs one. *)
From Coq Require Import BinPos BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Lists Residues.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition small_primes : seq N := [:: 2; 3; 5; 7; 11; 13; 17; 19; 23; 29; 31; 37]%num.

(** Whether a^d is 1, or one of a^d, a^2d, ..., a^(e/2) is -1, where d is the odd part of e. *)
Fixpoint strong_base (p a : N) (e : positive) : bool :=
  if e is xO half then strong_base p a half ||| N.eqb (power_mod p a (Npos half)) (N.pred p)
  else N.eqb (power_mod p a (Npos e)) 1.

(** The test of Miller and Rabin.  A number that fails it is not prime. *)
Definition strong_test (p : N) : bool :=
  if N.pred p is Npos e then every (fun a => N.eqb a p ||| strong_base p a e) small_primes
  else false.

(** * Pollard's rho method, which iterates x^2 + c modulo the number *)

Inductive orbit_point := Reached of N | CommonFactor of N.

(** Takes 2^k steps from x, and holds each point against the saved one. *)
Fixpoint rho_steps (number c saved : N) (k : nat) (x : N) : orbit_point :=
  if k is k.+1 then
    match rho_steps number c saved k x with
    | Reached x => rho_steps number c saved k x
    | found => found
    end
  else
    let x := N.modulo (N.add (N.square x) c) number in
    let common := N.gcd (N.sub (N.max x saved) (N.min x saved)) number in
    if N.eqb common 1 then Reached x else CommonFactor common.

(** Each round is twice as long as the one before. *)
Fixpoint rho_rounds (number c : N) (rounds : nat) : orbit_point :=
  if rounds is k.+1 then
    match rho_rounds number c k with Reached x => rho_steps number c x k x | found => found end
  else Reached 2.

Definition most_rounds := 19.

(** An orbit that closes modulo the whole number gives no divisor, and the next c is tried. *)
Fixpoint rho (number : N) (constants : seq N) : option N :=
  if constants is c :: others then
    if rho_rounds number c most_rounds is CommonFactor d
    then (if N.eqb d number then rho number others else Some d) else None
  else None.

Definition proper_divisor (number : N) : option N :=
  if [seq p <- small_primes | divides p number] is p :: _ then Some p else rho number small_primes.

(** The prime factors, with repetition.  Any part that resists is left out. *)
Fixpoint factors_within (depth : nat) (number : N) : seq N :=
  if depth is depth.+1 then
    if N.leb number 1 then [::] else
    if strong_test number then [:: number] else
    if proper_divisor number is Some d
    then factors_within depth d ++ factors_within depth (N.div number d) else [::]
  else [::].

Definition prime_factors (number : N) : seq N := factors_within (bit_length number) number.

(** The first of a, a + 1, ... that passes a test. *)
Fixpoint first_passing (test : N -> bool) (tries : nat) (a : N) : N :=
  if tries is tries.+1 then (if test a then a else first_passing test tries (N.succ a)) else a.
