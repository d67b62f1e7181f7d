(** Every element of a semigroup, with its products by the generators (lemma `closure`).  From here
    on an element is known by its number, in the order of discovery. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Elements Text Witness Tables Reach Sides Dictionary.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** [by_generators s x] lists the products of x by each generator on the side s, from a table. *)
Record cayley := Cayley {
  elements : seq N;
  generators : seq N;
  multiply_numbers : N -> N -> N;
  by_generators : side -> N -> seq N;
  locate : spelling -> option N }.

(** The elements so far, by spelling and by number. *)
Record census := Census { numbers : dictionary; spellings : table spelling; counted : N }.

(** The number of an element, which is counted if it is new. *)
Definition count_in (c : census) (a : spelling) : census * N :=
  if look_up (numbers c) a is Some x then (c, x) else
  let x := counted c in (Census (enter (numbers c) a x) (put (spellings c) x a) (N.succ x), x).

Fixpoint count_all (c : census) (list : seq spelling) : census * seq N :=
  if list is a :: list then
    let (c, x) := count_in c a in let (c, later) := count_all c list in (c, x :: later)
  else (c, [::]).

Section Cayley.
Variables (product : spelling -> spelling -> spelling) (values : seq spelling) (room : N).

(** The elements before [turn] are [finished], and their right products are in [right_rows]. *)
Record stage :=
  Stage { so_far : census; turn : N; finished : seq N; right_rows : table (seq N) }.

Definition next_stage (s : stage) : stage + stage :=
  let: Stage c x finished rows := s in
  match get (spellings c) x, N.leb (counted c) room with
  | Some a, true =>
      let (c, row) := count_all c (map (product a) values) in
      inl (Stage c (N.succ x) (x :: finished) (put rows x row))
  | _, _ => inr s
  end.

(** A number that no element has stands for the first value, so that all numbers have a product. *)
Definition element_at (c : census) (x : N) : spelling :=
  odflt (head [::] values) (get (spellings c) x).
Definition number_of (c : census) (a : spelling) : N := odflt 0%num (look_up (numbers c) a).

Definition cayley_from (last : stage) (generators : seq N) : cayley :=
  let: Stage c _ finished right_rows := last in
  let elements := rev finished in
  let left_row x := let a := element_at c x in [seq number_of c (product b a) | b <- values] in
  let left_rows := tabulate left_row elements in
  Cayley elements generators
    (fun x y => number_of c (product (element_at c x) (element_at c y)))
    (fun s x => odflt [::] (get (if s is Right then right_rows else left_rows) x))
    (look_up (numbers c)).

(** The semigroup that the values generate, if it has at most [room] elements. *)
Definition cayley_of : reader cayley :=
  let (c, generators) := count_all (Census NoWord vacant 0) values in
  require N.eqb (counted c) (length_of values) else "a word has the value of an earlier one" in
  let* last := until_done next_stage (Stage c 0 [::] vacant) in
  require N.leb (counted (so_far last)) room else "there are more elements than claimed" in
  give (cayley_from last generators).

End Cayley.
