(** The checker of ranks by a lemma.  LemmaSoundness.v proves that any rank it gives is true. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Names Lists Text Heading Witness Residues Factoring Primality.

(** The greatest dimension that matcert-check takes.  The lemmas hold for every one. *)
Definition most_named := 64.

(** 1 + n * other / 2. *)
Definition named_rank (n other : nat) : reader N :=
  limit n <= most_named
  else "the dimension " ++ decimal (N.of_nat n) ++ " passes the limit of " ++
       decimal (N.of_nat most_named) in
  give (N.succ (N.div (N.mul (N.of_nat n) (N.of_nat other)) 2)).

(** If the listed numbers are prime, they are those of [rest], each once.  The strong test serves
    only to reject: the theorem does not use it. *)
Fixpoint use_up (listed : seq N) (rest : N) : reader unit :=
  if listed is p :: others then
    require strong_test p else decimal p ++ " is not prime" in
    require divides p rest else decimal p ++ " is repeated, or does not divide the modulus" in
    use_up others (divide_out (bit_length rest) p rest)
  else
    require N.eqb rest 1
    else "the primes leave out the factor " ++ decimal rest ++ " of the modulus" in
    give tt.

Fixpoint prove_primes (listed : seq N) : reader unit :=
  if listed is p :: others then
    limit is_proved_prime p
    else "the search for a proof that " ++ decimal p ++ " is prime passes its limit" in
    prove_primes others
  else give tt.

Definition modular_rank (n : nat) (modulus : N) : reader N :=
  require 0 < n else "the dimension is 0" in
  require N.ltb 0 modulus else "the modulus is 0" in
  let* listed := next_record (list_of integer) in
  let* _ := use_up listed modulus in
  let* _ := prove_primes listed in
  give (N.of_nat (size listed)).

Definition lemma_rank (M : name) : reader N :=
  match M with
  | Upper n | Lower n => named_rank n (n + 1)
  | Gossip n => named_rank n (n - 1)
  | Zmod n modulus => modular_rank n modulus
  | _ => reject "no lemma gives the rank of this monoid"
  end.
