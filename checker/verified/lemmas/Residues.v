(** Arithmetic modulo a binary number. *)
From Coq Require Import BinPos BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat.

Definition divides (d x : N) : bool := N.eqb (N.modulo x d) 0.

Definition bit_length (x : N) : nat := N.to_nat (N.size x).

(** a^e modulo p, by repeated squaring. *)
Definition power_mod (p a e : N) : N :=
  let times x y := N.modulo (N.mul x y) p in
  let fix power e :=
    match e with
    | xH => N.modulo a p
    | xO half => let root := power half in times root root
    | xI half => let root := power half in times a (times root root)
    end in
  if e is Npos e then power e else N.modulo 1 p.

(** Divides x by p as often as it goes, up to some number of times. *)
Fixpoint divide_out (times : nat) (p x : N) : N :=
  if times is times.+1 then (if divides p x then divide_out times p (N.div x p) else x) else x.
