(** The steps that prove how many members of a class a subsemigroup H needs, to generate it all. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Lists Text Heading Witness ClassSteps.
From Matcert Require Import Tables Reach Components Sides Cayley Class.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Needs.
Variable J : class.
Notation S := (semigroup J).
Notation G := (generators (semigroup J)).

(** * Lemma `sources`: all the generators act on one side, and those of H on the other *)

Definition source_edges (s : side) (H : subsemigroup) (x : N) : seq N :=
  generator_moves J s x ++ multiplier_moves J (adjoined H) (opposite s) x.

(** The labels that no edge enters from another, and that some member outside H has. *)
Definition source_labels (s : side) (H : subsemigroup) (label : N -> N) : number_set :=
  let others x :=
    let own := label x in [seq l <- map label (source_edges s H x) | ~~ N.eqb l own] in
  let entered := collect others (members J) in
  let is_lacking x := ~~ contains (reached H) x &&& ~~ contains entered (label x) in
  collect (fun x => if is_lacking x then [:: label x] else [::]) (members J).

Definition by_sources (s : side) (H : subsemigroup) (k : N) : reader unit :=
  let* label := components (source_edges s H) (members J) in
  let found := length_of (listed (source_labels s H label)) in
  require N.leb k found
  else "the sources are " ++ decimal found ++ " in number, not " ++ decimal k in
  give tt.

(** * Lemma `weights` *)

Section Weights.
Variable modulus : N.

(** A hint: the weight of some word for each element that is not below the class.  Each element is
    listed after one that leads to it. *)
Definition word_weights (weight : N -> N) : N -> N :=
  let spread found x :=
    if get found x is Some value then
      let note found '(g, y) :=
        if get found y ||| N.ltb (height J y) (level J) then found
        else put found y (N.modulo (N.add value (weight g)) modulus) in
      foldl note found (zip G (by_generators S Right x))
    else found in
  get_or_0 (foldl spread (table_of (map weight G)) (elements S)).

Definition is_consistent (weight value : N -> N) : bool :=
  let adds s x :=
    let before := value x in
    let adds_by g y :=
      ~~ in_class J y ||| N.eqb (value y) (N.modulo (N.add before (weight g)) modulus) in
    every2 adds_by G (by_generators S s x) in
  every (fun g => ~~ in_class J g ||| N.eqb (value g) (weight g)) G &&&
  every (fun x => adds Right x &&& adds Left x) (members J).

(** Confirms one more weighting.  [leads] has the first weighted generator of each earlier one. *)
Definition next_weighting (H : subsemigroup) (leads : seq N) : reader (seq N) :=
  let* list := next_record (list_of u32) in
  let weight := get_or_0 (table_of list) in
  let is_weight g := N.ltb (weight g) modulus &&& (in_class J g ||| N.eqb (weight g) 0) in
  require eqn (size list) (size G) &&& every is_weight G else "not weights" in
  if [seq g <- G | ~~ N.eqb (weight g) 0] is lead :: _ then
    require N.eqb (weight lead) 1 &&& every (fun g => N.ltb g lead &&& N.eqb (weight g) 0) leads
    else "the weights are not in echelon form" in
    let value := word_weights weight in
    require is_consistent weight value else "the weights are not consistent" in
    require every (fun x => N.eqb (value x) 0) (listed (reached H))
    else "the weights are not 0 on H" in
    give (lead :: leads)
  else reject "the weights are not in echelon form".

Definition by_weights (H : subsemigroup) (k : N) : reader unit :=
  let* leads := repeatedly k (next_weighting H) [::] in
  require N.leb k (length_of leads) else "the weights are too few" in give tt.

End Weights.

(** * Lemma `paths`.  The labels stand for the R-classes. *)

Definition keeps_label (label : N -> N) (x : N) : bool :=
  every (fun y => N.eqb (label y) (label x)) (generator_moves J Right x).

Definition is_left_alone (H : subsemigroup) (x : N) : bool :=
  ~~ contains (reached H) x &&& every (N.eqb x) (both_moves J (adjoined H) x).

Definition has_one_follower (label : N -> N) (x : N) : bool :=
  let followers := mask (map (in_class J) (by_generators S Right x)) G in
  let next := [seq label g | g <- followers & in_class J g] in
  every (N.eqb (head 0%num next)) next.

Definition by_paths (H : subsemigroup) (k : N) : reader unit :=
  let* pair := next_record (pair_of element_record) in
  let* label := components (generator_moves J Right) (members J) in
  let labels := collect (fun x => [:: label x]) (members J) in
  require every (keeps_label label) (members J) &&& N.eqb k (N.succ (length_of (listed labels)))
  else "the R-classes are not k - 1" in
  require every (is_left_alone H) (members J) else "H holds a member, or moves one" in
  require every (has_one_follower label) (members J) else "two R-classes can follow one member" in
  if (locate S pair.1, locate S pair.2) is (Some a, Some b) then
    let: (ab, ba) := (multiply_numbers S a b, multiply_numbers S b a) in
    require every (in_class J) [:: a; b; ab; ba] &&& N.eqb (label a) (label b)
    else "the pair leaves its R-class" in
    require ~~ N.eqb ab ba else "the pair commutes" in give tt
  else reject "the pair holds a stranger".

(** * Lemma `cases`: each case bars its members from the later ones *)

Definition adjoin_spelt (H : subsemigroup) (a : seq N) : reader subsemigroup :=
  if locate S a is Some m then adjoin J H m else reject "a case adds a stranger".

Definition by_cases (needs_one_less : subsemigroup -> number_set -> reader unit)
    (H : subsemigroup) (barred : number_set) (count : N) : reader unit :=
  let next_case barred :=
    let* added := next_record (list_of element_record) in
    let* larger := for_each added adjoin_spelt H in
    let* _ := needs_one_less larger barred in
    give (insert_all barred (listed (reached larger))) in
  let* barred := repeatedly count next_case barred in
  require every (fun x => contains barred x ||| contains (reached H) x) (members J)
  else "a case is missing" in give tt.

(** * Any step.  It confirms that H needs k of the members that are not barred. *)

Definition most_nesting : nat := 64.

(** [deeper] confirms a bound of k - 1, unless that would nest too deeply. *)
Definition confirm_step (deeper : option (subsemigroup -> number_set -> reader unit))
    (k : N) (H : subsemigroup) (barred : number_set) : reader unit :=
  require N.eqb k 0 ||| lacks_a_member J H else "the class needs no more" in
  if N.leb k 1 then give tt else
  let* step := next_record class_step_record in
  match step, deeper with
  | LeftSources, _ => by_sources Left H k
  | RightSources, _ => by_sources Right H k
  | Weights modulus, _ => by_weights modulus H k
  | Paths, _ => by_paths H k
  | Cases count, Some needs_one_less => by_cases needs_one_less H barred count
  | Cases _, None => undecided ("a bound of " ++ decimal k ++ " by cases passes the limit of " ++
                                decimal (N.of_nat most_nesting))
  end.

Fixpoint confirm_need (nesting : nat) (k : N) (H : subsemigroup) (barred : number_set) :=
  let deeper := match nesting, N.leb k (N.of_nat nesting) with
                | inner.+1, true => Some (confirm_need inner (N.pred k))
                | _, _ => None
                end in
  confirm_step deeper k H barred.

End Needs.
