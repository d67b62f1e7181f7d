(** The hash that gives each node to a shard.  Any function would be sound; this is format 1's.
    Coq's kernel runs it as it stands, and the extracted program has it on machine integers. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div.
From Matcert Require Import Digits Rows.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** A number in base 16, low digit first.  [add] and [xor] stop with their shorter term. *)
Definition word := seq digit.

Definition word_of (length : nat) (x : N) : word :=
  mkseq (fun i => digit_of (N.to_nat (N.land (N.shiftr x (N.of_nat (4 * i))) 15))) length.

Definition binary := Eval vm_compute in table N.of_nat.
Definition number_of : word -> N := foldr (fun d high => N.add (binary d) (N.shiftl high 4)) 0%num.

Definition digit_xor := Eval vm_compute in bitwise addb.
Definition digit_add := Eval vm_compute in
  let sum carry := table2 (fun x y => (digit_of ((x + y + carry) %% 16), 16 <= x + y + carry)) in
  fun carry : bool => if carry then sum 1 else sum 0.

Fixpoint xor (a b : word) : word :=
  if a is x :: a then (if b is y :: b then digit_xor x y :: xor a b else [::]) else [::].

Fixpoint add (carry : bool) (a b : word) : word :=
  match a, b with
  | x :: a, y :: b => let: (z, carry) := digit_add carry x y in z :: add carry a b
  | _, _ => [::]
  end.

(** The multiples of 0x9E3779B97F4A7C15. *)
Definition multiple := Eval vm_compute in
  table (fun x => word_of 16 (N.mul (N.of_nat x) 11400714819323198485)).

(** The constant times a word, given its low digits and the product for the others. *)
Definition times (high low : word) : word :=
  foldr (fun d high => add false (multiple d) (D0 :: high)) high low.

Definition digits_word := Eval vm_compute in table2 (fun x y => word_of 3 (N.of_nat (x + 32 * y))).
Definition row_word (r : row) : word := let: Row low high := r in digits_word low high.

(** A row reaches only three digits of the hash, so most of the product is shared among siblings. *)
Definition mix (hash : word) : row -> word :=
  let high := times [::] (drop 3 hash) in
  fun r => let product := times high (xor (row_word r) hash) in
           let half := drop 8 product in xor half product ++ half.

(** The hash modulo the number of shards.  For a power of two, a mask is quicker. *)
Definition owner_among (shards : N) (rows : seq row) : row -> N :=
  let hash := mix (foldl mix (nseq 16 D0) rows) in
  let mask := N.pred shards in
  let is_power := N.eqb (N.land shards mask) 0 in
  fun r => if is_power then N.land (number_of (take 4 (hash r))) mask
           else N.modulo (number_of (hash r)) shards.
