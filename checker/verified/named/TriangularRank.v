(** Lemma [triangular]: the identity, the E^{i,j} and the F_i are the least generating set. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Triangular Matrices Units Needed.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section TriangularRank.
Variable n : nat.
Implicit Types (A B C : matrix n) (X : {set matrix n}) (i j k : 'I_n) (x y : 'I_n * 'I_n).
Local Notation upper := (upper_triangular n).

(** The identity with one entry changed: E^{i,j} off the diagonal, and F_i on it. *)
Definition flipped x : matrix n := [ffun y => (y.1 == y.2) (+) (y == x)].

Definition upper_generators : {set matrix n} :=
  unit_of 1 |: [set flipped x | x in [set x : 'I_n * 'I_n | x.1 <= x.2]].

Lemma identityE i j : unit_of 1 (i, j) = (i == j).
Proof. by rewrite unit_ofE perm1. Qed.

Lemma flippedE x i j : flipped x (i, j) = (i == j) (+) ((i, j) == x).
Proof. by rewrite ffunE. Qed.

Lemma upper_identity : upper (unit_of 1).
Proof. by move=> i j; rewrite identityE => /eqP->. Qed.

Lemma upper_closed A B : upper A -> upper B -> upper (A ** B).
Proof. by move=> a b i j /productP[k /a ik /b]; apply: leq_trans. Qed.

Lemma upper_flipped x : x.1 <= x.2 -> upper (flipped x).
Proof.
by move=> le i j; rewrite flippedE; case: eqP => [-> //|_ /eqP same]; rewrite -same in le.
Qed.

(** * They generate *)

Definition differences A := [set x | A x != (x.1 == x.2)].

(** A, with the entry at x taken from the identity. *)
Definition restored A x : matrix n := [ffun y => if y == x then y.1 == y.2 else A y].

(** If the rows below row i are the identity's, a one is added to row i by E^{i,j} on the left. *)
Lemma restore_one A i j : i != j -> A (i, j) -> (forall k, A (j, k) = (j == k)) ->
  A = flipped (i, j) ** restored A (i, j).
Proof.
move=> ij one row_j; have other k : restored A (i, j) (j, k) = (j == k).
  by rewrite ffunE row_j if_same.
apply: matrixP => k l; apply/idP/productP => [a|[t]].
  have [[-> ->]|/eqP elsewhere] := (k, l) =P (i, j).
    by exists j; rewrite ?other // flippedE eqxx (negPf ij).
  exists k; last by rewrite ffunE (negPf elsewhere).
  by rewrite flippedE eqxx; apply: contra ij => /eqP[<- <-].
rewrite flippedE; have [[-> ->] _|_] := (k, t) =P (i, j); first by rewrite other => /eqP<-.
by rewrite addbF => /eqP<-; rewrite ffunE; case: eqP => [->|].
Qed.

(** A zero row is made by F_i on the left. *)
Lemma restore_zero A i : (forall j, ~~ A (i, j)) -> A = flipped (i, i) ** restored A (i, i).
Proof.
move=> zero; apply: matrixP => k l; apply/idP/productP => [a|[t]].
  have /negPf ki : k != i by apply: contraTneq a => ->.
  by exists k; rewrite ffunE /= xpair_eqE ki ?eqxx.
rewrite !ffunE /= !xpair_eqE; case: (eqVneq k t) => [<-|kt] /=; first by case: (k == i).
by case/andP => /eqP ki /eqP ti; rewrite ki ti eqxx in kt.
Qed.

(** One generator mends an entry of the last row in which A differs from the identity. *)
Lemma upper_step A y : upper A -> y \in differences A ->
  exists x, [/\ x \in differences A, x.1 <= x.2 & A = flipped x ** restored A x].
Proof.
move=> a /(@arg_maxnP _ y (fun x => x \in differences A) (fun x => x.1))[[i l] /= differs last_row].
have [j /andP[ij one]|none] := pickP (fun j => (i != j) && A (i, j)).
  exists (i, j); split; [by rewrite inE /= one (negPf ij) | exact: a | apply: restore_one => // k].
  apply/eqP; apply: contraNT ij => wrong; rewrite -val_eqE eqn_leq (a _ _ one).
  by apply: (last_row (j, k)); rewrite inE.
have off j : i != j -> A (i, j) = false by move=> ij; have := none j; rewrite ij.
have {differs} zero : A (i, i) = false.
  by move: differs; rewrite inE /=; case: (eqVneq i l) => [<-|/off-> //]; case: (A _).
exists (i, i); split=> //; first by rewrite inE /= zero eqxx.
by apply: restore_zero => j; case: (eqVneq i j) => [<-|/off->]; rewrite ?zero.
Qed.

Lemma upper_generate : generates upper_generators upper.
Proof.
move=> A; split.
  elim=> [B /setU1P[->|/imsetP[x + ->]]|B C _ b _]; [exact: upper_identity | | exact: upper_closed].
  by rewrite inE; apply: upper_flipped.
have [m] := ubnP #|differences A|; elim: m A => // m IH A few a.
have [/setP none|[y /(upper_step a)[x [differs le ->]]]] := set_0Vmem (differences A).
  apply/member/setU1P; left; apply: matrixP => i j.
  by have := none (i, j); rewrite identityE !inE => /negbFE/eqP.
apply: times; first by apply/member/setU1r/imset_f; rewrite inE.
apply: IH => [|i j]; last by rewrite ffunE /=; case: ifP => [_ /eqP->|_ /a].
move: few; rewrite (cardsD1 x) differs ltnS; apply/leq_trans/subset_leq_card/subsetP => z.
by rewrite !inE ffunE; case: (z == x); rewrite ?eqxx.
Qed.

(** * Each is needed *)

Lemma upper_diagonal B C i : upper B -> upper C -> (B ** C) (i, i) = B (i, i) && C (i, i).
Proof.
move=> b c; apply/productP/andP => [[k ik ki]|[]]; last by exists i.
have /ord_inj same : k = i :> nat by apply/anti_leq; rewrite (b _ _ ik) (c _ _ ki).
by rewrite same in ik ki.
Qed.

(** If the product is reflexive then so are the factors, and they lie inside it. *)
Lemma reflexive_needed A x :
  (forall i, A (i, i)) -> (forall i j, A (i, j) -> (i == j) || ((i, j) == x)) -> needed upper A.
Proof.
move=> diagonal small B C b c ABC.
have /all_and2[Bii Cii] i : B (i, i) /\ C (i, i) by apply/andP; rewrite -upper_diagonal -?ABC.
have inside i j : B (i, j) -> A (i, j) by rewrite ABC => /product_entry; apply.
have [Bx|not_Bx] := boolP (B x).
  left; apply: matrixP => i j; apply/idP/idP => [/inside //|/small/orP[] /eqP-> //].
right; rewrite ABC -[LHS]product1l; congr product; apply: matrixP => i j.
rewrite identityE; apply/idP/idP => [/eqP-> //|one].
by case/orP: (small _ _ (inside _ _ one)) => // /eqP same; rewrite -same one in not_Bx.
Qed.

(** In F_i = BC, the other ones of B are in column i, those of C in row i, and not both have any. *)
Lemma zero_needed i : needed upper (flipped (i, i)).
Proof.
move=> B C b c FBC; have entry k l : (B ** C) (k, l) = (k == l) && (k != i).
  by rewrite -FBC flippedE xpair_eqE; case: (eqVneq k l) => [<-|]; case: (eqVneq k i) => // ->;
    rewrite // eq_sym => /negPf->.
have diagonal k : B (k, k) && C (k, k) = (k != i) by rewrite -upper_diagonal // entry eqxx.
have kept k : k != i -> B (k, k) /\ C (k, k) by rewrite -diagonal => /andP.
have path k t l : B (k, t) -> C (t, l) -> (k == l) && (k != i).
  by rewrite -entry; apply: product_entry.
rewrite FBC; have [k ki|none] := pickP (fun k => B (k, i)); [right | left];
  apply: matrixP => t l; apply/idP/idP; rewrite ?[in X in X -> _]entry.
- have [-> il|/kept[tt _] /(product_entry tt) //] := eqVneq t i.
  case/andP: (path _ _ _ ki il) => /eqP kl; rewrite -val_eqE eqn_leq b //=.
  by rewrite kl c.
- by case/andP => /eqP<- /kept[].
- by have [->|/kept[_ ll] /product_entry/(_ ll)] := eqVneq l i; rewrite ?none.
by case/andP => /eqP<- /kept[].
Qed.

Lemma upper_needed A : A \in upper_generators -> needed upper A.
Proof.
case/setU1P => [->|/imsetP[[i j] _ ->]].
  move=> B C b c same; case: (pickP (@predT ('I_n * 'I_n))) => [x _|none].
    by apply: (@reflexive_needed _ x) => // [i|i j]; rewrite identityE // => ->.
  by left; apply/ffunP => x; have := none x.
have [<-|ij] := eqVneq i j; first exact: zero_needed.
apply: (@reflexive_needed _ (i, j)) => [k|k l]; rewrite flippedE; last by case: (k == l).
by rewrite eqxx; apply: contra ij => /eqP[<- <-].
Qed.

Theorem upper_least : least_generating_set upper upper_generators.
Proof. exact: needed_least upper_generate upper_needed. Qed.

(** * Counting them *)

Lemma card_upper_generators : #|upper_generators| = 1 + n * (n + 1) %/ 2.
Proof.
rewrite cardsU1 card_imset => [|x y /ffunP/(_ x)]; last first.
  by rewrite !ffunE eqxx => /addbI/esym/eqP.
case: imsetP => [[[i j] _ /ffunP/(_ (i, j))]|_].
  by rewrite identityE flippedE eqxx; case: (i == j).
congr addn; rewrite divn2 addn1 mulnC -(bin2 n.+1) binS bin1 -card_above.
rewrite -[LHS](cardsID (above n)); congr addn.
  by apply: eq_card => x; rewrite !inE andb_idl //; apply: ltnW.
rewrite -[RHS]card_ord -(@card_imset _ _ (fun i => (i, i))) => [|i j [] //].
apply: eq_card => -[i j]; rewrite !inE /= -leqNgt -eqn_leq val_eqE.
by apply/eqP/imsetP => [->|[k _ [-> ->]]] //; exists i.
Qed.

(** Lemma [triangular], for upper triangular matrices. *)
Theorem upper_rank : has_rank upper (1 + n * (n + 1) %/ 2).
Proof. by rewrite -card_upper_generators; apply: least_set_rank upper_least. Qed.

(** * Lower triangular matrices, by transposition *)

Lemma lower_transpose A : lower_triangular n A <-> upper (transpose A).
Proof. by split=> a i j; [rewrite transposeE | rewrite -transposeE]; apply: a. Qed.

Definition lower_generators : {set matrix n} := [set transpose A | A in upper_generators].

Lemma generated_transpose X A : generated X A -> generated [set transpose B | B in X] (transpose A).
Proof.
elim=> [B BX|B C _ genB _ genC]; first exact/member/imset_f.
by rewrite transpose_product; apply: times.
Qed.

Lemma transposesK X : [set transpose A | A in [set transpose B | B in X]] = X.
Proof. by rewrite -imset_comp (eq_imset _ (@transposeK n)) imset_id. Qed.

Lemma generates_transpose X :
  generates [set transpose A | A in X] (lower_triangular n) <-> generates X upper.
Proof.
have flip A : generated [set transpose B | B in X] A <-> generated X (transpose A).
  by split=> /generated_transpose; rewrite ?transposesK ?transposeK.
split=> genX A; last by split=> [/flip/genX/lower_transpose|/lower_transpose/genX/flip].
by rewrite -[A]transposeK; split=> [/flip/genX/lower_transpose|/lower_transpose/genX/flip].
Qed.

Theorem lower_least : least_generating_set (lower_triangular n) lower_generators.
Proof.
split=> [|Y]; first exact/generates_transpose/upper_generate.
by rewrite -[Y]transposesK => /generates_transpose/upper_least.2; apply: imsetS.
Qed.

(** Lemma [triangular], for lower triangular matrices. *)
Theorem lower_rank : has_rank (lower_triangular n) (1 + n * (n + 1) %/ 2).
Proof.
rewrite -card_upper_generators -(card_imset _ (can_inj (@transposeK n))).
exact: least_set_rank lower_least.
Qed.

End TriangularRank.
