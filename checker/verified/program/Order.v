(** Permuting columns, and least forms. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq path.
From Matcert Require Import Lists Rows.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** Lists of rows are ordered lexicographically. *)
Fixpoint list_at_most (a b : seq row) : bool :=
  match a, b with
  | [::], _ => true
  | _, [::] => false
  | u :: a, v :: b => if same u v then list_at_most a b else at_most u v
  end.

(** The row v once the columns that are listed in [from] have moved to those listed in [to]. *)
Fixpoint moved (to from : seq row) (v : row) : row :=
  match to, from with
  | place :: to, j :: from => union (only_if (meets j v) place) (moved to from v)
  | _, _ => zero
  end.

(** The columns in groups, in the order of the places that they take.  Columns share a cell when
    they agree on each row that has been placed. *)
Definition cells := seq (seq row).

Definition add_cell (cell : seq row) (cs : cells) := if cell is [::] then cs else cell :: cs.

(** The cells once v has been placed with its ones at the low end of each cell. *)
Fixpoint split (v : row) (cs : cells) : cells :=
  match cs with
  | [::] => [::]
  | [:: j] :: cs => [:: j] :: split v cs
  | cell :: cs =>
      add_cell [seq j <- cell | meets v j] (add_cell [seq j <- cell | ~~ meets v j] (split v cs))
  end.

(** Gives the ones that v has in a cell the first of the places [free], and then goes on with the
    places after the cell's.  It does not make the cells that [split] would, and so is quicker. *)
Definition pack_cell (v : row) (later : seq row -> row) :=
  fix pack_cell (cell free to : seq row) : row :=
    match cell, free, to with
    | [::], _, _ => later to
    | j :: cell, place :: others, _ :: to =>
        if meets v j then union place (pack_cell cell others to) else pack_cell cell free to
    | _, _, _ => zero
    end.

Fixpoint pack_into (v : row) (cs : cells) (to : seq row) : row :=
  match cs, to with
  | [::], _ => zero
  | [:: j] :: cs, place :: to => union (only_if (meets v j) place) (pack_into v cs to)
  | cell :: cs, _ => pack_cell v (fun to => pack_into v cs to) cell to to
  end.

Fixpoint remove (v : row) (rows : seq row) : seq row :=
  if rows is r :: rows then (if same v r then rows else r :: remove v rows) else [::].

Section Columns.
Variable cols : seq row.

(** The least row that the cells' places allow v to become. *)
Definition pack (cs : cells) (v : row) : row := pack_into v cs cols.

Fixpoint sum_all (term : row -> option N) (rows : seq row) : option N :=
  if rows is v :: rows then
    if term v is Some k then omap (N.add k) (sum_all term rows) else None
  else Some 0%num.

(** Counts the orders of the unplaced rows that pack to [wanted]; none if one packs to less. *)
Fixpoint orders_that_tie (wanted unplaced : seq row) (cs : cells) : option N :=
  if wanted is u :: wanted then
    sum_all (fun v =>
      if lighter u v then Some 0%num else
      let packed := pack cs v in
      if same u packed then orders_that_tie wanted (remove v unplaced) (split v cs)
      else if at_most u packed then Some 0%num else None) unplaced
  else Some 1%num.

(** If a matrix is its own least form, its number of automorphisms. *)
Definition count_automorphisms (rows : seq row) := orders_that_tie rows rows [:: cols].

(** The step [Skip]: sending each column to its place gives a lesser list of rows. *)
Definition skips (rows places : seq row) : bool :=
  let is_permutation := every2 same (sort at_most places) cols in
  is_permutation &&& ~~ list_at_most rows (sort at_most (map (moved places cols) rows)).

End Columns.
