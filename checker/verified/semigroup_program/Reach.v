(** Sets of numbers, and the search for all that some numbers lead to.  A list may have millions of
    members, so each function here on lists is a loop, which needs no stack. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Text Witness Tables.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition length_of T (list : seq T) : N := foldl (fun k _ => N.succ k) 0%num list.

(** The members that pass a test, in reverse order. *)
Definition keep T (test : T -> bool) (list : seq T) : seq T :=
  foldl (fun kept x => if test x then x :: kept else kept) [::] list.

(** A set is kept twice: as a list, the latest first, and as a table. *)
Record number_set := NumberSet { listed : seq N; marks : table unit }.

Definition no_numbers : number_set := NumberSet [::] vacant.
Definition contains (s : number_set) (x : N) : bool := get (marks s) x.
Definition with_new (s : number_set) (x : N) := NumberSet (x :: listed s) (put (marks s) x tt).
Definition insert (s : number_set) (x : N) : number_set := if contains s x then s else with_new s x.
Definition insert_all : number_set -> seq N -> number_set := foldl insert.

(** The set of all that a function finds, as it goes through a list. *)
Definition collect (found : N -> seq N) (list : seq N) : number_set :=
  foldl (fun s x => insert_all s (found x)) no_numbers list.

(** Takes steps until one gives a result, and at most 2^digits of them. *)
Fixpoint run_steps S R (digits : nat) (step : S -> S + R) (s : S) : S + R :=
  if digits is digits.+1 then
    match run_steps digits step s with inl s => run_steps digits step s | result => result end
  else step s.

Definition until_done S R (step : S -> S + R) (s : S) : reader R :=
  if run_steps 60 step s is inr result then give result else undecided "a search is too long".

(** The search is breadth first.  The numbers that it has found wait in [later], the latest first,
    until those in [now] have had their turn. *)
Definition find_all (found : seq N) (state : number_set * seq N) : number_set * seq N :=
  let find '(seen, later) x := if contains seen x then (seen, later)
                               else (with_new seen x, x :: later) in
  foldl find state found.

Definition reach_step (next : N -> seq N) (state : seq N * (number_set * seq N)) :=
  match state with
  | (x :: now, found) => inl (now, find_all (next x) found)
  | ([::], (seen, [::])) => inr seen
  | ([::], (seen, later)) => inl (rev later, (seen, [::]))
  end.

(** Adds to a set some more numbers, and all that they lead to. *)
Definition reach (next : N -> seq N) (seen : number_set) (more : seq N) : reader number_set :=
  until_done (reach_step next) ([::], find_all more (seen, [::])).

(** Takes a step for each member of a list. *)
Fixpoint for_each T S (list : seq T) (step : S -> T -> reader S) (state : S) : reader S :=
  if list is x :: list then let* state := step state x in for_each list step state else give state.
