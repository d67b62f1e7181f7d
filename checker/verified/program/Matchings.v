(** The rules of the reflexive monoid: a node keeps the matchings that no factor has served. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Lists Rows Cover Steps.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** The columns that a matching has taken, and the column of each row, last row first. *)
Definition matching := (row * seq row)%type.

Fixpoint factorial_in_binary (k : nat) : N :=
  if k is j.+1 then N.mul (N.of_nat k) (factorial_in_binary j) else 1%num.

Section Columns.
Variables (by_bitsets : bool) (cols : seq row) (full : row).

(** Extends each matching to one more row in every way. *)
Definition extended (unserved : seq matching) (u : row) : seq matching :=
  let with_column j later :=
    foldr (fun '(taken, chosen) later =>
             if inside j taken then later else (union j taken, j :: chosen) :: later)
          later unserved in
  foldr with_column [::] (filter (contains u) cols).

(** Whether a matching's column in each row lies inside that row of c. *)
Fixpoint lies_inside (chosen c : seq row) : bool :=
  match chosen, c with
  | j :: chosen, r :: c => contains r j &&& lies_inside chosen c
  | [::], [::] => true
  | _, _ => false
  end.

(** Drops the matchings that lie inside a right factor. *)
Definition serve (c : seq row) (unserved : seq matching) : seq matching :=
  let c := rev c in [seq m <- unserved | ~~ lies_inside m.2 c].

(** The columns of a matching, in the rows that contain the columns c. *)
Fixpoint columns_beside (c : row) (pairs : seq (row * row)) (found : row) : row :=
  if pairs is (a, j) :: pairs then columns_beside c pairs (union (only_if (inside c a) j) found)
  else found.

Fixpoint each_holds_one (cover : seq row) (pairs : seq (row * row)) : bool :=
  if cover is c :: cover then meets c (columns_beside c pairs zero) &&& each_holds_one cover pairs
  else true.

(** Whether the rectangles can have distinct rows, each holding the matching's entry in its row.
    The matching is given as its pairs of a row and a column.  The first test is the quick one. *)
Definition serves (cover : seq row) (pairs : seq (row * row)) : bool :=
  each_holds_one cover pairs &&&
  can_seat (fun c '(a, j) => contains c j &&& inside c a) cover pairs.

Definition are_indecomposable (rows : seq row) (unserved : seq matching) : bool :=
  let backwards := rev rows in
  let matchings := [seq zip backwards m.2 | m <- unserved] in
  is_trim_non_unit cols full rows &&&
  ~~ has_cover by_bitsets (fun cover => some (serves cover) matchings) rows.

Definition reflexive_rules : rules (seq matching) :=
  let permutations := factorial_in_binary (size cols) in
  {| at_root := [:: (zero, [::])];
     at_child := extended;
     is_cut unserved := if unserved is [::] then true else false;
     factor rows c unserved :=
       if every2 contains rows c &&& factorises cols full rows c then Some (serve c unserved)
       else None;
     prime rows automorphisms unserved :=
       if are_indecomposable rows unserved
       then Some (N.mul (N.of_nat (size unserved)) (N.div permutations automorphisms))
       else None |}.

End Columns.
