(** The words for each outcome that gives no rank. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq path.
From Matcert Require Import Rows Walk Check Text Records Plan Heading Manifest.
Import Init.Byte.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition reason_for (why : fault) (input : source) : refusal :=
  match why with
  | NoStep => ends_early
  | ExtraStep => Rejected "extra data follows the end of the proof"
  | UnreadableStep =>
      if (unread input, later input) is ([::], Damaged why) then why else undecodable
  | TooManyFactors =>
      Undecided ("the node passes the limit of " ++ decimal most_factors ++ " factors")
  | FalseSkip => Rejected "the skip is no permutation that leads to a lesser list of rows"
  | FalseFactor => Rejected "the factor is false, trivial, or not allowed at this node"
  | LeafDescends => Rejected "a leaf has no children to descend to"
  | NoLeaf => Rejected "only a leaf can be prime"
  | NotLeast => Rejected "the leaf is not its own least form"
  | NotPrime => Rejected "the leaf is not prime, or a matching that is left is decomposable"
  end.

Definition at_record (name : bytes) (record : N) :=
  at_place (name ++ ", record " ++ decimal record).

Definition at_node (n : nat) (rows : seq row) : refusal -> refusal :=
  let digits r := x2f :: [seq if meets r j then x31 else x30 | j <- columns n] in
  if rows is [::] then id else at_place ("at node " ++ behead (flatten (map digits rows))).

Definition steps_in (p : plan) (file : N -> chunks) (index : N) : source :=
  open_shard p index (file index).

Definition partial_count (p : plan) (file : N -> chunks) : N -> option N :=
  count_shard (family_of p) (dimension p) (certificate_of p (steps_in p file)).

(** A shard's count, or the place and the reason of its refusal. *)
Definition count_or_refusal (name : bytes) (p : plan) (shard : N -> source) (index : N) :
    answer N :=
  match check_shard (family_of p) (dimension p) (certificate_of p shard) index with
  | Counted count _ => Accept count
  | Cut input => Refuse (at_record name (record input) (Rejected "the root cannot be cut"))
  | Refused why rows input =>
      let rows := if record input is 1%num then [::] else rows in
      Refuse (at_record name (record input) (at_node (dimension p) rows (reason_for why input)))
  end.

Definition piped : bytes := "the shard".

Definition read_piped (file : chunks) : answer (plan * N * source) :=
  match read_heading file with Refuse why => Refuse (at_record piped 1 why) | found => found end.

(** Which shard a pipe held. *)
Definition shard_line (p : plan) (index : N) : bytes :=
  "shard: " ++ decimal index ++ "/" ++ decimal (shards_of p) ++ " depth " ++
  decimal (N.of_nat (depth_of p)) ++ [:: x0a].

Definition is_whole (m : manifest) : bool :=
  N.eqb (N.of_nat (size (files m))) (shards_of (plan_of m)).

Definition confirm_claim (m : manifest) (rank : N) : answer unit :=
  let wrong claim :=
    Refuse (Rejected ("the manifest claims " ++ claim ++
                      ", but the proof gives " ++ decimal rank)) in
  if claimed m is Some r then (if N.eqb r rank then Accept tt else wrong ("rank " ++ decimal r))
  else wrong "no rank".

(** The members of a rising list that another rising list lacks. *)
Fixpoint lacking (all some : seq N) : seq N :=
  match all, some with
  | i :: all, j :: later => if N.eqb i j then lacking all later else i :: lacking all some
  | _, _ => all
  end.

Definition partial (monoid : bytes) (p : plan) (checked : seq N) (counts : seq (option N)) :
    bytes :=
  let k := N.of_nat (size checked) in
  let share := N.div (N.mul 10000 k) (shards_of p) in
  let missing := take 8 (lacking (traject N.succ 0%num (N.to_nat (shards_of p))) checked) in
  "PARTIAL: " ++ decimal k ++ " of " ++ decimal (shards_of p) ++ " shards (" ++
  decimal (N.div share 100) ++ "." ++ padded 2 (N.modulo share 100) ++
  "%) of the walk for " ++ monoid ++
  " were checked and hold " ++ decimal (foldl N.add 0%num (pmap id counts)) ++
  " generators; no rank follows (first shards not checked:" ++
  (if missing is [::] then " none" else flatten [seq " " ++ decimal i | i <- missing]) ++
  ") (signer not checked)" ++ [:: x0a].
