(** Membership of the full, total and Hall monoids as tests, and matrices with no zero line. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Matcert Require Import Statement Matrices Units Similarity Generation.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Section Monoids.
Variable n : nat.
Implicit Types (A B C : matrix n) (M : pred (matrix n)).

(** A submonoid that holds all the units. *)
Definition unit_submonoid M := product_closed M /\ forall p, M (unit_of p).

Lemma submonoid_invariant M : unit_submonoid M -> class_invariant M.
Proof.
by case=> M_closed units; apply: invariantP => p q A MA; rewrite permute_units !M_closed.
Qed.

Definition is_total A := [forall i, exists j, A (i, j)].
Definition no_zero_line A := is_total A && is_total (transpose A).

Lemma totalP A : reflect (monoid Total n A) (is_total A).
Proof. exact: 'forall_existsP. Qed.

Lemma hall_monoidP A : reflect (monoid Hall n A) (is_hall A).
Proof.
apply: (iffP (hallP A)) => [[p matching]|[f [f_inj matching]]].
  by exists p; split; first exact: perm_inj.
by exists (perm f_inj) => i; rewrite permE.
Qed.

Lemma full_submonoid : unit_submonoid predT.
Proof. by []. Qed.

Lemma hall_submonoid : unit_submonoid is_hall.
Proof.
split=> [A B /hallP[p a] /hallP[q b]|p]; apply/hallP; last by exists p => i; rewrite unit_ofE.
by exists (p * q)%g => i; rewrite permM; apply: product_entry (a i) (b _).
Qed.

Lemma is_hall_transpose A : is_hall (transpose A) = is_hall A.
Proof.
suff keeps B : is_hall B -> is_hall (transpose B).
  by apply/idP/idP => /keeps; rewrite ?transposeK.
by case/hallP => p b; apply/hallP; exists p^-1%g => j; rewrite transposeE -{2}(permKV p j).
Qed.

Lemma hall_total A : is_hall A -> is_total A.
Proof. by case/hallP => p a; apply/totalP => i; exists (p i). Qed.

Lemma total_submonoid : unit_submonoid is_total.
Proof.
split=> [A B /totalP a /totalP b|p]; last exact/hall_total/hall_submonoid.2.
apply/totalP => i; have [k ik] := a i; have [j kj] := b k.
by exists j; apply: product_entry ik kj.
Qed.

Lemma hall_no_zero_line A : is_hall A -> no_zero_line A.
Proof. by move=> hall; rewrite /no_zero_line !hall_total ?is_hall_transpose. Qed.

Lemma trim_no_zero_line A : is_trim A -> no_zero_line A.
Proof. by case/andP => /andP[rows _] /andP[columns _]; apply/andP. Qed.

Lemma no_zero_line_submonoid : unit_submonoid no_zero_line.
Proof.
split=> [A B /andP[? ?] /andP[? ?]|p]; last exact/hall_no_zero_line/hall_submonoid.2.
by rewrite /no_zero_line transpose_product !total_submonoid.1.
Qed.

Lemma not_prime_inP M A :
  M A -> ~~ is_unit A -> ~~ is_prime_in M A ->
  exists B C, [/\ A = B ** C, M B, M C, ~~ is_unit B & ~~ is_unit C].
Proof.
rewrite /is_prime_in => -> -> /forallPn[B /forallPn[C]].
by rewrite negb_imply negb_or => /and3P[/and3P[MB MC /eqP ABC] ? ?]; exists B, C.
Qed.

(** A zero row of the right factor can be replaced by a copy of another row. *)
Lemma prime_in_total A : is_prime_in is_total A = is_prime A.
Proof.
apply/prime_inP/idP => [[/totalP nonzero nonunit prime]|prime]; last first.
  have /primeP[nonunit factors] := prime; split=> // [|B C _ _]; last exact: factors.
  by case/prime_trim/trim_no_zero_line/andP: prime.
have left_total B C : A = B ** C -> is_total B.
  by move=> ABC; apply/totalP => i; have [j] := nonzero i; rewrite ABC => /productP[t]; exists t.
apply/primeP; split=> // B C ABC.
have [totalC|/forallPn[z /negPf zero]] := boolP (is_total C).
  exact: prime (left_total _ _ ABC) totalC ABC.
have [j] := nonzero z; rewrite {1}ABC => /productP[s _ sj].
pose used t := [exists l, C (t, l)]; have used_s : used s by apply/existsP; exists j.
pose B' : matrix n := [ffun x => B x && used x.2].
pose C' : matrix n := [ffun x => if used x.1 then C x else C (s, x.2)].
have ABC' : A = B' ** C'.
  apply: matrixP => i l; rewrite ABC; apply/productP/productP => [[t b c]|[t]].
    have used_t : used t by apply/existsP; exists l.
    by exists t; rewrite ffunE /= used_t ?b.
  by rewrite 2!ffunE /= => /andP[b ->]; exists t.
have totalC' : is_total C'.
  apply/totalP => t; case used_t: (used t); last by exists j; rewrite ffunE /= used_t.
  by have /existsP[l c] := used_t; exists l; rewrite ffunE /= used_t.
case/orP: (prime _ _ (left_total _ _ ABC') totalC' ABC') => [|unit].
  rewrite -is_unit_transpose => /is_unitE[/(_ z)[i + _ _]].
  by rewrite transposeE ffunE /= /used zero andbF.
suff zs : z = s by rewrite -zs /used zero in used_s.
by apply: (@unit_column _ _ _ _ j unit); rewrite ffunE /= ?used_s // /used zero.
Qed.

End Monoids.
Arguments is_total {n} A.
Arguments no_zero_line {n} A.
