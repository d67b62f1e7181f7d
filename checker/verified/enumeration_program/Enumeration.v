(** The checker of ranks by enumeration.  docs/format.md gives its records, tests and limits. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Statement Names Lists Text Heading Witness.
From Matcert Require Import DigitTrie Grids GridTests Listing ListingScan.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition most_matrices : N := N.pow 2 25.
Definition most_generators : N := N.pow 2 11.
Definition most_images : N := N.pow 2 21.
Definition most_products : N := N.pow 2 21.

Definition pass_the_limit (what : bytes) (most : N) : bytes :=
  what ++ " pass the limit of " ++ decimal most.

(** A power, or some number above [most_matrices] if the power is. *)
Definition bounded_power (base : N) (exponent : nat) : N :=
  N.iter (N.of_nat exponent) (fun x => if N.leb x most_matrices then N.mul x base else x) 1%num.

Definition count_members T : N -> seq T -> N := foldl (fun k _ => N.succ k).

Definition first_record : parser (seq (N * seq N) * seq (N * seq N) * N) :=
  read top <- list_of matrix_entries ;; read others <- list_of matrix_entries ;;
  read products <- u32 ;; Parsed (top, others, products).

Section Enumeration.
Variables (K : semiring) (n : nat).

(** The top generators, the others, and the number of records that follow. *)
Definition read_generators : reader (seq grid * seq grid * N) :=
  limit N.leb (bounded_power (order K) (n * n)) most_matrices else
    pass_the_limit "the matrices" most_matrices ++ " in number" in
  let* record := next_record first_record in
  let: (top, others, products) := record in
  let count := count_members (count_members 0 top) others in
  limit N.leb count most_generators else pass_the_limit "the generators" most_generators in
  limit N.leb (N.mul count (bounded_power (order K) n)) most_images else
    pass_the_limit "generators times rows" most_images in
  limit N.leb products most_products else pass_the_limit "the products" most_products in
  require N.ltb 0 count else "the list has 0 elements, as it has no generator" in
  let* top := all_admitted K n top in
  let* others := all_admitted K n others in
  give (top, others, products).

(** Confirms that the list holds the matrices that pass a test, and no others. *)
Definition lists_exactly (is_member : grid -> bool) (generators : seq grid) (L : listing) :=
  let count := count_words (all_rows K n) n in
  let is_wrong x := is_member x (+) look_up (by_rows L) (flatten x) in
  require N.eqb (count is_wrong) 0 else
    if every is_member generators then
      "the list has " ++ decimal (elements_listed L) ++
      " elements, and the monoid has " ++ decimal (count is_member)
    else "generator " ++ decimal (N.of_nat (find (negb \o is_member) generators)) ++
         " is outside the monoid" in
  give tt.

(** Gives the top generators and the others, once they meet lemmas [enumeration] and [depth].
    [confirm_monoid] must show that the generators, which generate the list, generate the monoid. *)
Definition enumerate (confirm_monoid : seq grid -> listing -> reader unit) :=
  let* head := read_generators in
  let: (top, others, products) := head in
  let* L := read_listing K n top others products in
  let* _ := end_of_file in
  let* _ := confirm_monoid (top ++ others) L in
  let* _ := confirm_labels K n L 0 (with_depths top others) in
  give (top, others).

Definition may_not_need (top : seq grid) : bytes :=
  "the units may not need " ++ decimal (N.of_nat (size top)) ++ " generators".

Definition are_needed (top : seq grid) : bool :=
  match top with
  | [:: _] => true
  | [:: a; b] => ~~ same_grid (grid_product K n a b) (grid_product K n b a)
  | _ => false
  end.

Definition absolute_rank (confirm_monoid : seq grid -> listing -> reader unit) : reader N :=
  let* generators := enumerate confirm_monoid in
  let: (top, others) := generators in
  require are_needed top else may_not_need top in
  give (N.of_nat (size top + size others)).

Definition rank_of_members (is_member : grid -> bool) := absolute_rank (lists_exactly is_member).

End Enumeration.

Definition confirm_gossip (n : nat) (generators : seq grid) (_ : listing) : reader unit :=
  require are_identity_and_calls n generators else
    "the generators are not the identity and the calls" in
  give tt.

Definition rank_over_units (n : nat) (m : N) : reader N :=
  let K := modular_digits m in
  let* generators := enumerate K n (lists_exactly K n xpredT) in
  let: (top, others) := generators in
  require 0 < size top else may_not_need top in
  require every (has_inverse n m (bounded_power m (n * n))) top else
    "a generator of depth 0 is not a unit" in
  give (N.of_nat (size others)).

Definition enumeration_rank (M : name) : reader N :=
  match M with
  | Boolean f n =>
      limit (if f is Hall then n <= 4 else true) else
        "the dimension " ++ decimal (N.of_nat n) ++ " passes the limit of 4" in
      rank_of_members boolean_digits n (in_family n f)
  | Upper n => rank_of_members boolean_digits n (has_shape n (fun i j => i <= j))
  | Lower n => rank_of_members boolean_digits n (has_shape n (fun i j => j <= i))
  | Gossip n =>
      require 0 < n else "the dimension is 0" in absolute_rank boolean_digits n (confirm_gossip n)
  | MinPlus n t => rank_of_members (tropical_digits N.min t) n xpredT
  | MaxPlus n t => rank_of_members (tropical_digits N.max t) n xpredT
  | Zmod n m => require N.ltb 0 m else "the modulus is 0" in rank_over_units n m
  end.
