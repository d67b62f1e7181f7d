(** The checker of format 2.  It reads the records that follow the given elements and the subset. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Elements GivenSemigroups Lists Text Witness SemigroupLimits.
From Matcert Require Import Tables Reach Products Cayley Figures.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Words.
Variables (k : kind) (letters : table spelling).

Definition letter (i : N) : reader spelling :=
  if get letters i is Some a then give a else reject "a letter is not given".

Definition value_of (word : seq N) : reader spelling :=
  if word is first :: later then
    let* a := letter first in
    for_each later (fun a i => let* b := letter i in give (multiply k a b)) a
  else reject "a word is empty".

Definition word_values (claimed_size : N) : reader (seq spelling) :=
  let* words := next_record u32 in
  require N.leb 1 words else "there is no word" in
  limit N.leb words most_words
  else "the words pass the limit of " ++ decimal most_words ++ " in number" in
  let most := most_elements k words in
  limit N.leb claimed_size most
  else "the semigroup passes the limit of " ++ decimal most ++ " elements" in
  let next_value values :=
    let* word := next_record (list_of u32) in
    limit N.leb (N.max words (length_of word)) most
    else "the words or their letters pass the limit of " ++ decimal most in
    let* a := value_of word in give (a :: values) in
  let* first := next_value [::] in
  let* values := repeatedly (N.pred words) next_value first in give (rev values).

End Words.

Definition locate_all (S : cayley) (list : seq spelling) : reader (seq N) :=
  let add found a := if locate S a is Some x then give (x :: found)
                     else reject "the subset is not inside the semigroup" in
  for_each list add [::].

Definition same_bounds (a b : N * N) : bool := N.eqb a.1 b.1 && N.eqb a.2 b.2.
Definition same_figures (a b : figures) : bool :=
  [&& N.eqb a.1.1 b.1.1, same_bounds a.1.2 b.1.2 &
      match a.2, b.2 with
      | Some a, Some b => same_bounds a b
      | None, None => true
      | _, _ => false
      end].

Definition bounds_text (b : N * N) : bytes := "[" ++ decimal b.1 ++ ", " ++ decimal b.2 ++ "]".
Definition figures_text (f : figures) : bytes :=
  "size " ++ decimal f.1.1 ++ ", bounds " ++ bounds_text f.1.2 ++
  (if f.2 is Some b then " and monoid bounds " ++ bounds_text b else " and no identity").

Definition check_semigroup (c : semigroup_claim) : reader unit :=
  let (k, subset) := (kind_of c, if relative_to c is Some list then list else [::]) in
  require every (is_element k) (given c) else "a list is not of the claim's kind" in
  let* values := word_values k (table_of (given c)) (claimed_size c) in
  let* S := cayley_of (multiply k) values (claimed_size c) in
  require every (fun a => locate S a) (given c) else "the words do not generate" in
  let* subset := locate_all S subset in
  let* found := figures_of S subset in
  let claimed := (claimed_size c, bounds c, monoid_bounds c) in
  require same_figures claimed found
  else "the manifest claims " ++ figures_text claimed ++ ", but the proof gives " ++
       figures_text found in
  give tt.
