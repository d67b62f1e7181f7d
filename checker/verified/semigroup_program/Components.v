(** A hint: the strong components of a graph, by Gabow's search.  Each user confirms the little that
    it needs of them, so nothing here has a proof. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Witness Tables Reach.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** A node is open from the time of its visit until its component is settled. *)
Inductive status := OpenSince of N | Settled of N.

(** The search is inside some nodes, each with its time and the edges that are left to follow.
    [roots] has the times of the open nodes that are not known to reach an earlier one. *)
Record search := Search {
  statuses : table status; clock : N; settled : N;
  open_nodes : seq (N * N); roots : seq N; trail : seq (N * seq N) }.

Fixpoint roots_up_to (time : N) (roots : seq N) : seq N :=
  if roots is root :: earlier then if N.ltb time root then roots_up_to time earlier else roots
  else [::].

Fixpoint settle (since : N) (label : status) (open : seq (N * N)) (statuses : table status) :=
  if open is (x, time) :: earlier then
    if N.leb since time then settle since label earlier (put statuses x label) else (open, statuses)
  else (open, statuses).

Definition search_step (next : N -> seq N) (s : search) : search + table status :=
  let: Search statuses clock settled open roots trail := s in
  match trail with
  | [::] => inr statuses
  | (time, x :: edges) :: trail =>
      let trail := (time, edges) :: trail in
      inl match get statuses x with
          | Some (Settled _) => Search statuses clock settled open roots trail
          | Some (OpenSince since) =>
              Search statuses clock settled open (roots_up_to since roots) trail
          | None => Search (put statuses x (OpenSince clock)) (N.succ clock) settled
                           ((x, clock) :: open) (clock :: roots) ((clock, next x) :: trail)
          end
  | (time, [::]) :: trail =>
      inl (if N.eqb time (head 0%num roots) then
             let: (open, statuses) := settle time (Settled settled) open statuses in
             Search statuses clock (N.succ settled) open (behead roots) trail
           else Search statuses clock settled open roots trail)
  end.

(** Numbers the components so that no edge leads to a greater number. *)
Definition components (next : N -> seq N) (nodes : seq N) : reader (N -> N) :=
  let* found := until_done (search_step next) (Search vacant 1 0 [::] [::] [:: (0%num, nodes)]) in
  give (fun x => if get found x is Some (Settled label) then label else 0%num).
