(** Lemma `closure`: the census numbers each element that the values generate, once. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From Matcert Require Import Elements Witness Reading Tables Reach Sides Dictionary Cayley.
From Matcert Require Import Span TableLaws ReachLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

(** The numbers form a semigroup, and the tables are true. *)
Record is_cayley (S : cayley) : Prop := IsCayley {
  numbersA : associative (multiply_numbers S);
  elements_uniq : uniq (elements S);
  elementsP : forall x,
    x \in elements S <-> span (multiply_numbers S) (fun g => g \in generators S) x;
  by_generatorsE : forall s x, x \in elements S ->
    by_generators S s x = map (on_side (multiply_numbers S) s x) (generators S) }.

Section Census.
Variables (product : spelling -> spelling -> spelling) (values : seq spelling) (room : N).
Notation is_spanned := (span product (fun a => a \in values)).

(** [spelt] gives each number its element. *)
Record is_numbering (S : cayley) (spelt : N -> spelling) : Prop := IsNumbering {
  spelt_spanned : forall x, is_spanned (spelt x);
  spelt_product : forall x y, spelt (multiply_numbers S x y) = product (spelt x) (spelt y);
  spelt_inj : {in elements S &, injective spelt};
  locateP : forall a x, locate S a = Some x -> x \in elements S /\ spelt x = a }.

Record is_census (c : census) : Prop := IsCensus {
  two_ways : forall a x, look_up (numbers c) a = Some x <-> get (spellings c) x = Some a;
  counted_below : forall x, get (spellings c) x = (x < counted c) :> bool;
  counted_spanned : forall a x, get (spellings c) x = Some a -> is_spanned a }.

Definition extends (c c' : census) :=
  forall a x, look_up (numbers c) a = Some x -> look_up (numbers c') a = Some x.

Definition are_numbers (c : census) (list : seq spelling) (row : seq N) :=
  map (look_up (numbers c)) list = map Some row.

Lemma still_numbers c c' list row :
  extends c c' -> are_numbers c list row -> are_numbers c' list row.
Proof.
rewrite /are_numbers => later; elim: list row => [|a list IH] [|x row] //=.
by case=> /later -> /IH ->.
Qed.

Lemma count_inP c a : is_census c -> is_spanned a ->
  let: (c', x) := count_in c a in [/\ is_census c', extends c c' & look_up (numbers c') a = Some x].
Proof.
move=> ok spanned; rewrite /count_in; case new: look_up => [x|]; first by split.
have unused : get (spellings c) (counted c) = None.
  by have := counted_below ok (counted c); rewrite ltnn; case: get.
split=> [|b x|]; rewrite /= ?look_up_enter ?eqxx //; last by case: eqP => // ->; rewrite new.
split=> [b x|x|b x]; rewrite /= ?look_up_enter get_put.
- case: eqP => [->|other]; case: eqP => [->|other'] //; last exact: two_ways.
    by rewrite -(two_ways ok) new; split=> // -[/esym].
  by rewrite (two_ways ok) unused; split=> // -[/esym].
- by case: eqP => [->|other] /=; rewrite ?(counted_below ok); lia.
by case: eqP => [_ [<-] //|_]; apply: counted_spanned.
Qed.

Lemma count_allP c list : is_census c -> (forall a, a \in list -> is_spanned a) ->
  let: (c', row) := count_all c list in [/\ is_census c', extends c c' & are_numbers c' list row].
Proof.
elim: list c => [|a list IH] c ok spanned /=; first by split.
have := count_inP ok (spanned a (mem_head _ _)); case: count_in => c1 x [ok1 first number].
have := IH c1 ok1 (fun b later => spanned b (predU1r _ _ later)).
case: count_all => c2 row [ok2 second numbers]; split=> // [b y /first /second //|].
by rewrite /are_numbers /= (second _ _ number) numbers.
Qed.

Section Stages.
Variable G : seq N.

Record is_stage (s : stage) : Prop := IsStage {
  stage_census : is_census (so_far s);
  stage_generators : are_numbers (so_far s) values G;
  finished_uniq : uniq (finished s);
  finishedE : forall x, (x \in finished s) = (x < turn s);
  finished_rows : forall x, x \in finished s -> exists a row,
    [/\ look_up (numbers (so_far s)) a = Some x, get (right_rows s) x = Some row
      & are_numbers (so_far s) (map (product a) values) row] }.

Definition is_last (s : stage) := get (spellings (so_far s)) (turn s) = None.

Lemma next_stageP s : is_stage s ->
  match next_stage product values room s with
  | inl t => is_stage t
  | inr t => is_stage t /\ (N.leb (counted (so_far t)) room -> is_last t)
  end.
Proof.
case: s => c x past rows stage; rewrite /= /is_last; case found: get => [a|] /=; last by [].
case fits: N.leb; last by rewrite /= fits.
case: stage => /= ok gens distinct pastE done.
have spanned b : b \in map (product a) values -> is_spanned b.
  by case/mapP=> g Gg ->; apply: span_times (counted_spanned ok found) (span_member _ Gg).
have := count_allP ok spanned; case: count_all => c' row [ok' later numbers].
split=> //= [||y|y]; first exact: still_numbers gens.
- by rewrite pastE ltnn.
- by rewrite inE pastE; lia.
rewrite inE get_put; case: eqP => [-> _|_ /done[b [old [/later ? ? /(still_numbers later) ?]]]].
  by exists a, row; split=> //; apply/later/(two_ways ok).
by exists b, old.
Qed.

Section Last.
Variable s : stage.
Hypotheses (stage : is_stage s) (last : is_last s) (some_value : values != [::]).
Hypothesis productA : forall a b c, is_spanned a -> is_spanned b -> is_spanned c ->
  product a (product b c) = product (product a b) c.
Let c := so_far s.
Let ok : is_census c := stage_census stage.
Let spelt := element_at values c.
Let mul x y := number_of c (product (spelt x) (spelt y)).

Lemma numbersE list row : are_numbers c list row ->
  row = map (number_of c) list /\ forall a, a \in list -> look_up (numbers c) a.
Proof.
rewrite /are_numbers /number_of; elim: list row => [|a list IH] [|x row] //= [found /IH[<- all]].
by rewrite found; split=> // b /predU1P[->|/all]; rewrite ?found.
Qed.

Lemma numbered_finished a x : look_up (numbers c) a = Some x -> x \in finished s /\ spelt x = a.
Proof.
move/(two_ways ok) => found; rewrite /spelt /element_at found (finishedE stage); split=> //.
by have := counted_below ok x; have := counted_below ok (turn s); rewrite found last /=; lia.
Qed.

Lemma spanned_numbered a : is_spanned a -> look_up (numbers c) a = Some (number_of c a).
Proof.
move=> spanned; suff : look_up (numbers c) a by rewrite /number_of; case: look_up.
have right b : is_spanned b ->
    forall a, look_up (numbers c) a -> look_up (numbers c) (product a b).
  move: b; apply: (span_ind (s := Right)) => [g Gg|b d Sb IHb Sd IHd] {spanned}a;
    case found: look_up => [x|] // _.
    have [/(finished_rows stage)[b [row [/numbered_finished[_ <-] _ /numbersE[_ all]]]] <-] :=
      numbered_finished found.
    exact/all/map_f.
  rewrite /= productA ?IHd ?IHb ?found //.
  by move/(two_ways ok): found; apply: counted_spanned.
move: a spanned; apply: (span_ind (s := Right)) => [|a b _ + /right times _]; last exact: times.
exact: (numbersE (stage_generators stage)).2.
Qed.

Lemma element_spanned x : is_spanned (spelt x).
Proof.
rewrite /spelt /element_at; case found: get => [a|]; first exact: counted_spanned found.
by apply: span_member; case: values some_value => // a list _; apply: mem_head.
Qed.

Lemma number_spelt a : is_spanned a -> number_of c a \in finished s /\ spelt (number_of c a) = a.
Proof. by move/spanned_numbered/numbered_finished. Qed.

Lemma spelt_number x : x \in finished s -> number_of c (spelt x) = x.
Proof.
case/(finished_rows stage) => a [_ [found _ _]].
by rewrite (numbered_finished found).2 /number_of found.
Qed.

Lemma spelt_mul x y : mul x y \in finished s /\ spelt (mul x y) = product (spelt x) (spelt y).
Proof. exact/number_spelt/span_times/element_spanned/element_spanned. Qed.

Lemma last_stageP :
  let S := cayley_from product values s G in is_cayley S /\ is_numbering S spelt.
Proof.
have [GE _] := numbersE (stage_generators stage).
have value a : a \in values -> number_of c a \in finished s /\ spelt (number_of c a) = a.
  by move=> Va; apply/number_spelt/span_member.
have -> : s = Stage c (turn s) (finished s) (right_rows s) by rewrite /c; case: (s).
split; split=> /=; rewrite -/spelt -/mul.
- move=> x y z; rewrite {1 3}/mul !(spelt_mul _ _).2 productA //; exact: element_spanned.
- by rewrite rev_uniq (finished_uniq stage).
- move=> x; rewrite mem_rev; split=> [/spelt_number <-|]; last first.
    move: x; apply: (span_ind (s := Right)) => [x|x y *]; last exact: (spelt_mul x y).1.
    by rewrite GE => /mapP[a /value[? _] ->].
  move: (spelt x) (element_spanned x); apply: (span_ind (s := Right)) => [a Va|a b Sa + Sb].
    by apply: span_member; rewrite GE map_f.
  by move=> IHa /(span_times IHa); rewrite /mul (number_spelt Sa).2 (number_spelt Sb).2.
- move=> side x listed; rewrite GE -map_comp; case: side.
    by rewrite get_tabulate //; apply/eq_in_map => b /value[_ same]; rewrite /= /mul same.
  move: listed; rewrite mem_rev => /(finished_rows stage)[a [row [found -> /numbersE[-> _]]]].
  rewrite /= -map_comp -(numbered_finished found).2.
  by apply/eq_in_map => b /value[_ same]; rewrite /= /mul same.
- exact: element_spanned.
- by move=> x y; apply: (spelt_mul x y).2.
- by move=> x y; rewrite !mem_rev => /spelt_number {2}<- /spelt_number {2}<- ->.
by move=> a x; rewrite mem_rev; apply: numbered_finished.
Qed.

End Last.
End Stages.

Lemma closure : values != [::] ->
  (forall a b c, is_spanned a -> is_spanned b -> is_spanned c ->
     product a (product b c) = product (product a b) c) ->
  ensures (cayley_of product values room) (fun S =>
    is_cayley S /\ exists spelt, is_numbering S spelt).
Proof.
move=> some_value productA; rewrite /cayley_of.
have empty : is_census (Census NoWord vacant 0).
  by split=> [a x|x|a x]; rewrite /= get_vacant ?look_up_nothing.
have := count_allP empty (@span_member _ product (fun a => a \in values)).
case: count_all => c G [ok _ numbers]; apply: ensures_require => _.
apply: ensures_bind (ensures_until_done (@next_stageP G) _) _ => [|s [stage last]]; first by split.
apply: ensures_require => /last {}last; apply: ensures_give.
by have [] := last_stageP stage last some_value productA; eauto.
Qed.

End Census.
