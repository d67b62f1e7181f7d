(** Lemma [walk]: the count of an accepted shard is the worth of the least forms that it owns. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Lists Rows Order Steps Walk ListLaws RowLaws.
From Matcert Require Import RowsOfMatrix LeastForm Automorphisms TrimRows Cut Rules Separation Tree.
From Matcert Require Import AllRows BinaryLaws.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma candidates_afterE u open :
  candidates_after u open = [seq o.2 | o <- open & at_most u o.1 && ~~ inside u o.2].
Proof. by elim: open => //= -[w v] open ->; rewrite lazy_andE /=; case: andP. Qed.

Section WalkCounts.
Variable n : nat.
Hypothesis narrow : n <= width.
Variables (state : Type) (R : rules state) (worth : matrix n -> nat).
Variable describes : seq row -> state -> Prop.
Hypothesis counts : rules_count R worth describes.
Variables (source : Type) (next : source -> reading source) (patience : nat).
Variable follows : seq row -> row -> bool.
Implicit Types (A : matrix n) (P rest : seq row).

Local Notation cols := (columns n).
Local Notation is_due := (is_due worth follows).
Local Notation below := (below worth follows).
Local Notation cells_at P := (cells_after [:: cols] P).

Lemma due_trim A : is_due A -> is_trim A /\ ~~ is_unit A.
Proof. by case/and3P => _ _ /(worth_trim counts)/andP. Qed.

(** * What an outcome says *)

(** The node is cut with reason: no matrix that completes it is worth anything. *)
Definition disposes P := forall A, completes P A -> worth A = 0.

Definition is_right P (result : outcome source) : Prop :=
  match result with
  | Refused _ _ _ => True
  | Cut _ => disposes P
  | Counted count _ => count = below P :> nat
  end.

(** The outcome, unless it is a refusal, is this count. *)
Definition gives (total : nat) (result : outcome source) : Prop :=
  match result with
  | Refused _ _ _ => True
  | Cut _ => False
  | Counted count _ => count = total :> nat
  end.

Lemma disposes_below P : disposes P -> below P = 0.
Proof.
move=> disposed; apply: nothing_below => A rest /and3P[least _ +] rowsA.
by rewrite disposed //; apply: least_completes rowsA.
Qed.

(** * The steps at one node *)

Lemma take_steps_right descend fuel P s input :
  size P <= n -> all (fits n) P -> reaches follows P -> describes P s ->
  (forall s input, describes P s -> gives (below P) (descend s input)) ->
  is_right P (take_steps cols R next descend fuel P s input).
Proof.
move=> short fit reached + descends.
elim: fuel s input => [|fuel IH] s input described /=.
all: case: ifP => [cut A|_]; first exact: (cut_worthless counts described cut).
all: case: (next input) => // -[|places|c|] rest //; rewrite /is_leaf ?at_leastE ?size_columns.
all: try by case: ifP => // _; case: (descend s rest) (descends s rest described).
all: try by case: ifP => // skipped; apply/esym/nothing_below => A later /andP[+ _] rowsA;
  apply/negP/(least_form_skip narrow skipped rowsA).
2: by case factored: factor => [s'|] //; apply/IH/(describes_factor counts described factored).
all: case: leqP => //= leaf;
  have /(matrix_ofK narrow)/(_ fit) PE : size P = n by apply/anti_leq/andP.
all: rewrite -PE in reached described *; case tested: count_automorphisms => [k|] //.
all: have [least order] := least_form_count narrow tested;
  case counted: Steps.prime => [count|] //=.
all: have completed := least_completes narrow least (esym (cats0 _)).
all: rewrite below_leaf // (prime_worth counts completed described counted) // => /andP[+ _].
all: by move/(antichain_uniq narrow)/order.
Qed.

(** * Nodes *)

(** The node is as the walk makes it.  Above all, its candidates hold the later rows of each least
    form that is due below it. *)
Definition is_node missing (nd : node state) : Prop :=
  let: Node P cs pairs candidates s := nd in
  [/\ [/\ size P + missing = n, all (fits n) P, reaches follows P & describes P s],
      cs = cells_at P /\ are_unseparated n P pairs, uniq candidates /\ all (fits n) candidates &
      forall A rest, is_due A -> rows A = P ++ rest -> {subset rest <= candidates}].

(** The open rows hold those after the next of each least form that is due below P. *)
Definition are_open P (open : orbits) : Prop :=
  [/\ uniq (map snd open), all (fits n) (map snd open) &
      forall A u rest v, is_due A -> rows A = P ++ u :: rest -> v \in rest ->
        (pack cols (cells_at P) v, v) \in open].

Lemma due_candidates P open A u rest : are_open P open -> is_due A -> rows A = P ++ u :: rest ->
  {subset rest <= candidates_after u open}.
Proof.
case=> _ _ opened due rowsA v later; rewrite candidates_afterE; apply/mapP.
exists (pack cols (cells_at P) v, v); rewrite // mem_filter (opened A u rest) //=.
have [/andP[antichain _] _] := due_trim due; rewrite (antichain_later narrow antichain rowsA later).
by have [B [? [_ _ -> _]]] := least_moved_up narrow (andP due).1 rowsA later.
Qed.

(** Closing the orbit of a child that was cut loses no row that is due. *)
Lemma close_orbit P open w :
  disposes (rcons P w) -> are_open P open -> are_open P [seq o <- open | ~~ same w o.1].
Proof.
move=> disposed [distinct fit opened].
have fewer := map_subseq snd (filter_subseq (fun o => ~~ same w o.1) open).
split; [exact: subseq_uniq distinct | by apply/allP => v /(mem_subseq fewer)/(allP fit) |].
move=> A u rest v due rowsA later; rewrite mem_filter (opened A u rest) // andbT /= sameE.
case/and3P: due => least _; apply: contraTneq => wE.
have [B [others [AB rowsB _ heavy_last]]] := least_moved_up narrow least rowsA later.
rewrite (worth_similar counts AB) disposed //; split; last by rewrite heavy_before_lastE.
by exists others; rewrite cat_rcons wE.
Qed.

Lemma visit_right children missing nd u open input :
  (forall child input, is_node missing child ->
     gives (below (rows_of child)) (children child input)) ->
  is_node missing.+1 nd -> are_open (rows_of nd) open -> fits n u -> follows (rows_of nd) u ->
  is_right (rcons (rows_of nd) u) (visit cols R next patience children missing nd u open input).
Proof.
case: nd => P cs pairs candidates s /= descends
  [[sizes fit reached described] [csE unseparated] _ _].
move=> opened u_fits followed; have {}unseparated := unseparated_child narrow (v := u) unseparated.
have due_later A rest : is_due A -> rows A =
  rcons P u ++ rest -> {subset rest <= candidates_after u open}.
  by rewrite cat_rcons; apply: due_candidates.
have {}sizes : size (rcons P u) + missing = n by rewrite size_rcons addSnnS.
case: ifP => [_|/negP dropped]; last first.
  apply/esym/nothing_below => A rest due rowsA; apply/dropped/andP.
  have [trim _] := due_trim due; have later := due_later A rest due rowsA; split.
    have := antichain_uniq narrow (andP trim).1; rewrite rowsA cat_uniq => /and3P[_ _ distinct].
    rewrite at_leastE (leq_trans _ (uniq_leq_size distinct later)) //.
    by rewrite -(leq_add2l (size (rcons P u))) sizes -size_cat -rowsA size_rows.
  apply: (trim_can_separate narrow trim unseparated) => v.
  by rewrite rowsA !mem_cat => /orP[->|/later->]; rewrite ?orbT.
have {}fit : all (fits n) (rcons P u) by rewrite all_rcons u_fits.
have {}reached : reaches follows (rcons P u) by rewrite reaches_child reached.
apply: take_steps_right => //; [by rewrite -sizes leq_addr | exact: (describes_child counts) |].
move=> s' rest described'; apply: (descends (Node _ _ _ _ _)); split=> //.
  by rewrite csE /cells_after foldl_rcons.
have [distinct open_fit _] := opened; rewrite candidates_afterE.
set kept := (X in filter X); have fewer := map_subseq snd (filter_subseq kept open).
by split; [apply: subseq_uniq distinct | apply/allP => v /(mem_subseq fewer)/(allP open_fit)].
Qed.

Lemma siblings_give P visit todo open count input :
  (forall u open input, u \in todo -> are_open P open ->
     is_right (rcons P u) (visit u open input)) ->
  are_open P open ->
  gives (nat_of_bin count + \sum_(u <- todo) below (rcons P u))
        (siblings visit todo open count input).
Proof.
elim: todo open count input => [|u todo IH] open count input visits opened /=;
  first by rewrite big_nil addn0.
have later v o i : v \in todo -> are_open P o -> is_right (rcons P v) (visit v o i).
  by move=> member; apply: visits; rewrite inE member orbT.
rewrite big_cons; case: (visit u open input) (visits u open input (mem_head _ _) opened) => //=.
  by move=> rest disposed; rewrite disposes_below //; apply/IH/close_orbit.
by move=> more rest <-; rewrite addnCA addnA -sum_in_binary; apply: IH.
Qed.

(** The last row of a least form that is due has two ones, and separates what is left. *)
Lemma due_last A P pairs u : is_due A -> rows A = P ++ [:: u] -> are_unseparated n P pairs ->
  heavy u && can_separate pairs [:: u].
Proof.
move=> due rowsA unseparated; have [trim non_unit] := due_trim due.
rewrite (trim_can_separate narrow trim unseparated) ?andbT; last by rewrite rowsA.
case/hasP: (non_unit_heavy narrow (andP trim).1 non_unit) => a.
rewrite rowsA mem_cat inE => /orP[early|/eqP-> //].
exact/at_most_heavy/(least_sorted narrow (andP due).1 rowsA early)/mem_head.
Qed.

Lemma children_give missing nd input : is_node missing nd ->
  gives (below (rows_of nd)) (children cols R next patience follows missing nd input).
Proof.
elim: missing nd input => [|fewer IH] [P cs pairs candidates s] input // valid.
have [[sizes _ _ _] [csE unseparated] [distinct fit] complete] := valid.
cbn [children rows_of]; set kept := (X in map (fun v => (pack _ _ v, v)) X).
set packed := map _ kept; set todo := map _ (filter _ packed).
have last_row A u rest : rows A = P ++ u :: rest -> size rest = fewer.
  by move/(congr1 size); rewrite size_rows size_cat -{1}sizes => /addnI[].
have todoE : todo = [seq v <- kept | (pack cols cs v == v) && follows P v].
  by rewrite /todo /packed filter_map -map_comp map_id.
have among : subseq kept candidates by rewrite /kept; case: (fewer) => //; apply: filter_subseq.
rewrite (@below_children _ _ _ _ todo); first apply: (siblings_give 0%num).
- move=> u open rest;
    rewrite todoE mem_filter => /andP[/andP[_ followed] /(mem_subseq among) member] opened.
  exact: (visit_right _ IH valid opened (allP fit u member)).
- rewrite /packed /kept; case: (fewer) last_row => [|k] last_row.
    by split=> // A u [|? ?] v _ /last_row.
  split; rewrite -?map_comp ?map_id // => A u rest v due rowsA later; rewrite -csE.
  by apply/map_f/(complete A _ due rowsA); rewrite inE later orbT.
- by rewrite -sizes addnS ltnS leq_addr.
- by rewrite todoE filter_uniq // (subseq_uniq among).
move=> A u rest due rowsA; have /and3P[least + _] := due.
rewrite todoE mem_filter csE (least_packs_to_itself narrow least rowsA).2 eqxx.
rewrite rowsA -cat_rcons => /reaches_start; rewrite reaches_child => /andP[_ ->] /=.
have member := complete A _ due rowsA u (mem_head _ _).
rewrite /kept -(last_row _ _ _ rowsA); case: rest rowsA => // rowsA.
by rewrite mem_filter member andbT; apply: due_last due rowsA unseparated.
Qed.

Lemma root_is_node : is_node n (root cols (full n) R).
Proof.
have [distinct members] := all_rowsP narrow.
split; [split=> //; exact: describes_root counts | split=> //; exact: unseparated_root | |].
  by split=> //; apply/allP => r; rewrite members => /andP[].
move=> A rest /due_trim[/andP[/antichainP[has_one _] _] _] /= <- _ /mapP[i _ ->].
by rewrite members fits_at // andbT; have [j] := has_one i; rewrite -entry_at // => one;
  apply/nonzeroP; exists j.
Qed.

(** An accepted shard has counted the least forms that it reaches, and nothing else. *)
Theorem walk_counts input count ending :
  walk cols (full n) R next patience follows input = Counted count ending ->
  count = \sum_(A | is_least A && reaches follows (rows A)) worth A :> nat.
Proof.
rewrite /walk size_columns;
  case: children (children_give input root_is_node) => //= total later counted.
case: (next later) => // -[<- _]; rewrite counted /Tree.below [RHS]big_mkcond [LHS]big_mkcond.
by apply: eq_bigr => A _; rewrite /starts take0 andbT /Tree.is_due andbA; case: (worth A);
  case: (is_least A && _).
Qed.

End WalkCounts.
