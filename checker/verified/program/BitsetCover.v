(** The search for covers, on bitsets.  The ones of the matrix stand in one list and its rectangles
    in another, so a set of either is a set of places. *)
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Lists Rows Bitsets.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** * The search *)

Record incidence := Incidence {
  (** For each rectangle, the ones that it holds. *)
  held : bitsets;
  (** For each one, the rectangles through it, and the ones that share a rectangle with it. *)
  through : bitsets;
  near : bitsets }.

(** The rectangles that may still be chosen, and the ones that lie in at least two and at least
    three of them.  Those two sets only guide the search. *)
Record allowance := Allowance { allowed : bitset; twice : bitset; thrice : bitset }.

Fixpoint tally (I : incidence) (rectangles : bitset) (fuel : nat)
    (uncounted once twice thrice : bitset) : allowance :=
  if is_empty uncounted then Allowance rectangles twice thrice else
  if fuel is fuel.+1 then
    let ones := at_least_place (held I) uncounted in
    tally I rectangles fuel (but_not uncounted (only_least uncounted)) (in_either once ones)
      (in_either twice (in_both once ones)) (in_either thrice (in_both twice ones))
  else Allowance rectangles twice thrice.

Definition allow (I : incidence) (rectangles : bitset) : allowance :=
  tally I rectangles capacity rectangles no_places no_places no_places.

(** Some ones, of which no rectangle holds two, are more than the spare rectangles, or fewer, or
    just as many.  In the last case only the rectangles through them are of use. *)
Inductive bound := TooMany | Fewer | JustAsMany of bitset.

Fixpoint pick_apart (I : incidence) (crowded : bitset) (spare : nat) (far useful : bitset) :=
  if is_empty far then (if spare is 0 then JustAsMany useful else Fewer) else
  if spare is spare.+1 then
    let one := avoiding far crowded in
    pick_apart I crowded spare (but_not far (at_least_place (near I) one))
      (in_either useful (at_least_place (through I) one))
  else TooMany.

(** What is still allowed after the bound, unless it fails.  While some one has only a single
    rectangle left, the choice is forced and the bound is not worth its cost. *)
Definition bounded (I : incidence) (spare : nat) (rest : bitset) (a : allowance) :
    option allowance :=
  if ~~ is_empty (but_not rest (twice a)) then Some a else
  match pick_apart I (thrice a) spare rest no_places with
  | TooMany => None
  | Fewer => Some a
  | JustAsMany useful =>
      if is_empty (but_not (allowed a) useful) then Some a
      else Some (allow I (in_both (allowed a) useful))
  end.

(** Tries each way to cover the rest with at most [spare] allowed rectangles.  It takes a one that
    lies in few of them, and first chooses and then bans a rectangle through it.  A search that
    runs out of fuel ends as if it had found a cover, which is the safe answer. *)
Fixpoint choose_or_ban (I : incidence) (wanted : bitset -> bool) (fuel spare : nat)
    (rest chosen : bitset) (a : allowance) : bool :=
  if is_empty rest then wanted chosen else
  match fuel, spare with
  | 0, _ => true
  | _, 0 => false
  | fuel.+1, fewer.+1 =>
      if bounded I spare rest a is Some a then
        let one := avoiding (avoiding rest (twice a)) (thrice a) in
        let options := in_both (at_least_place (through I) one) (allowed a) in
        if is_empty options then false else
        let rectangle := only_least options in
        let left_over := but_not rest (at_least_place (held I) options) in
        choose_or_ban I wanted fuel fewer left_over (in_either chosen rectangle) a |||
        ~~ is_empty (but_not options rectangle) &&&
        choose_or_ban I wanted fuel spare rest chosen (allow I (but_not (allowed a) rectangle))
      else false
  end.

(** * The sets of a matrix *)

(** A one is a row, and a column in which it has a one. *)
Definition ones_of (rows : seq row) : seq (row * row) :=
  [seq (a, j) | a <- rows, j <- filter (contains a) every_column].

(** The rectangle with the columns c holds the one of the row a in column j. *)
Definition holds (c a j : row) : bool := meets j (only_if (inside c a) c).

(** Two ones lie in a rectangle if the other two corners are ones too. *)
Definition are_near (a j b k : row) : bool := meets k (only_if (meets j b) a).

(** Each of these three takes its list backwards, so that the first member ends at place 0. *)
Fixpoint ones_held (c : row) (ones : seq (row * row)) (found : bitset) : bitset :=
  if ones is (a, j) :: ones then ones_held c ones (push (holds c a j) found) else found.

Fixpoint rectangles_through (a j : row) (rectangles : seq row) (found : bitset) : bitset :=
  if rectangles is c :: later then rectangles_through a j later (push (holds c a j) found)
  else found.

Fixpoint ones_near (a j : row) (ones : seq (row * row)) (found : bitset) : bitset :=
  if ones is (b, k) :: ones then ones_near a j ones (push (are_near a j b k) found) else found.

Definition incidence_of (ones : seq (row * row)) (rectangles : seq row) : incidence :=
  let: (last_one_first, last_rectangle_first) := (rev ones, rev rectangles) in
  {| held := indexed [seq ones_held c last_one_first no_places | c <- rectangles];
     through := indexed [seq rectangles_through o.1 o.2 last_rectangle_first no_places | o <- ones];
     near := indexed [seq ones_near o.1 o.2 last_one_first no_places | o <- ones] |}.

Fixpoint every_place T (members : seq T) : bitset :=
  if members is _ :: later then push true (every_place later) else no_places.

(** The members that stand at the places of s, given the place of the first as a set. *)
Fixpoint at_places (s place : bitset) (members : seq row) : seq row :=
  if members is c :: later then
    if is_empty (in_both s place) then at_places s (push false place) later
    else c :: at_places s (push false place) later
  else [::].

(** Whether the search reaches a wanted cover of the ones, by at most [spare] of the rectangles.
    Neither list may be longer than a bitset's capacity. *)
Definition search_bitsets (wanted : seq row -> bool) (spare : nat) (ones : seq (row * row))
    (rectangles : seq row) : bool :=
  let I := incidence_of ones rectangles in
  choose_or_ban I (fun chosen => wanted (at_places chosen (push true no_places) rectangles))
    (spare + capacity).+1 spare (every_place ones) no_places (allow I (every_place rectangles)).
