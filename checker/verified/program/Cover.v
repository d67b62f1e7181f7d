(** The search for a factorisation, as a cover of the ones by maximal rectangles.  A rectangle is
    given by its columns; its rows are all those that contain them. *)
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Lists Rows Bitsets BitsetCover.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Fixpoint listed (c : row) (rows : seq row) : bool :=
  if rows is r :: rows then same c r ||| listed c rows else false.

Definition add_rectangle (c : row) (found : seq row) :=
  if heavy c &&& ~~ listed c found then c :: found else found.

(** The intersections of rows that have two columns or more. *)
Fixpoint wide_rectangles (rows : seq row) : seq row :=
  if rows is a :: rows then
    let old := wide_rectangles rows in
    add_rectangle a (foldl (fun found c => add_rectangle (meet a c) found) old old)
  else [::].

(** In a trim matrix, the other maximal rectangles are the columns. *)
Definition maximal_rectangles (rows : seq row) : seq row :=
  wide_rectangles rows ++ filter (contains (unions rows)) every_column.

(** The rows that have ones still to be covered, each with those ones. *)
Definition uncovered := seq (row * row).

(** Strikes the columns d from each row that contains the columns c. *)
Fixpoint strike (c d : row) (rest : uncovered) : uncovered :=
  if rest is (a, todo) as line :: rest then
    if inside c a then
      let todo := without d todo in
      if is_zero todo then strike c d rest else (a, todo) :: strike c d rest
    else line :: strike c d rest
  else [::].

(** Finds more than [spare] uncovered ones of which no rectangle holds two. *)
Fixpoint needs_more_than (spare : nat) (rest : uncovered) : bool :=
  if rest is (a, todo) :: _ then
    if spare is spare.+1 then needs_more_than spare (strike (lowest todo) a rest) else true
  else false.

(** Divides the rectangles into those that hold column j of the row a, and the others. *)
Fixpoint holding (j a : row) (allowed through others : seq row) : seq row * seq row :=
  if allowed is c :: allowed then
    if inside j c &&& contains a c then holding j a allowed (c :: through) others
    else holding j a allowed through (c :: others)
  else (through, others).

(** Tries each way to cover the rest with at most [spare] allowed rectangles.  It branches on the
    first uncovered one; once a rectangle has been tried there, it is no longer allowed. *)
Fixpoint extend (wanted : seq row -> bool) (spare : nat) (allowed chosen : seq row)
    (rest : uncovered) : bool :=
  if rest is (a, todo) :: _ then
    if spare is fewer.+1 then
      if needs_more_than spare rest then false else
      let: (through, others) := holding (lowest todo) a allowed [::] [::] in
      let fix try through :=
        if through is c :: later then
          extend wanted fewer (later ++ others) (c :: chosen) (strike c c rest) ||| try later
        else false
      in try through
    else false
  else wanted chosen.

Definition search_lists (wanted : seq row -> bool) (rows rectangles : seq row) : bool :=
  extend wanted (size rows) rectangles [::] [seq (a, a) | a <- rows].

(** Some rectangle has two columns, and some is not a row. *)
Definition is_proper (rows cover : seq row) :=
  some heavy cover &&& some (fun c => ~~ listed c rows) cover.

(** Whether the search reaches a proper cover that is wanted.  Bitsets are quick only once they are
    extracted, and cannot hold every matrix; otherwise the search is the one above, on lists. *)
Definition has_cover (by_bitsets : bool) (wanted : seq row -> bool) (rows : seq row) : bool :=
  let wanted cover := is_proper rows cover &&& wanted cover in
  let rectangles := maximal_rectangles rows in
  if by_bitsets &&& ~~ at_least capacity.+1 rectangles then
    let ones := ones_of rows in
    if at_least capacity.+1 ones then search_lists wanted rows rectangles
    else search_bitsets wanted (size rows) ones rectangles
  else search_lists wanted rows rectangles.

Fixpoint are_apart (rows : seq row) : bool :=
  if rows is a :: rows then
    every (fun b => ~~ (inside a b ||| contains a b)) rows &&& are_apart rows
  else true.

(** The columns, other than j, in which each of the rows that has j has a one. *)
Fixpoint companions (j : row) (rows : seq row) (others : row) : row :=
  if rows is a :: rows then companions j rows (if inside j a then meet a others else others)
  else others.

(** Whether a square matrix, of the columns [cols] whose union is [full], is a trim non-unit. *)
Definition is_trim_non_unit (cols : seq row) (full : row) (rows : seq row) : bool :=
  some heavy rows &&& ~~ listed zero rows &&& are_apart rows &&&
  every (fun j => is_zero (companions j rows (without j full))) cols.
