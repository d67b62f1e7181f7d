(** A table gives back what was put into it, and so does a dictionary. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Lists Tables Products Dictionary.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set SsrOldRewriteGoalsOrder.

Lemma N_eqbE x y : N.eqb x y = (x == y).
Proof. by apply/idP/eqP => /N.eqb_eq. Qed.

Lemma same_spellingE a b : same_spelling a b = (a == b).
Proof. by elim: a b => [|x a IH] [|y b] //=; rewrite IH N_eqbE. Qed.

Lemma is_amongE list x : is_among list x = (x \in list).
Proof. by elim: list => //= y list ->; rewrite N_eqbE. Qed.

(** The number with one more digit at its low end. *)
Definition with_digit (d : hex_digit) (high : N) : N :=
  let bit (b : bool) := if b then N.succ_double else N.double in
  let bits a b c e := bit e (bit c (bit b (bit a high))) in
  let (o, i) := (false, true) in
  match d with
  | X0 => bits o o o o | X1 => bits o o o i | X2 => bits o o i o | X3 => bits o o i i
  | X4 => bits o i o o | X5 => bits o i o i | X6 => bits o i i o | X7 => bits o i i i
  | X8 => bits i o o o | X9 => bits i o o i | XA => bits i o i o | XB => bits i o i i
  | XC => bits i i o o | XD => bits i i o i | XE => bits i i i o | XF => bits i i i i
  end.

Lemma path_to_inj : injective path_to.
Proof.
apply: (@can_inj _ _ _ (foldr with_digit 0%num)) => -[] //=.
by fix IH 1 => p; do 4!(destruct p as [p|p|]; last reflexivity); rewrite /= IH.
Qed.

Section Tables.
Variable T : Type.
Implicit Type t : table T.

Definition get_at t (path : seq hex_digit) : option T := value_at (foldl (@child T) t path).

Lemma getE t key : get t key = get_at t (path_to key).
Proof.
case: key => // p; congr value_at; move: p t.
by fix IH 1 => p t; do 4!(destruct p as [p|p|]; last reflexivity); exact (IH p _).
Qed.

Lemma child_with_child t d new e :
  (e = d /\ child (with_child t d new) e = new) \/
  (e <> d /\ child (with_child t d new) e = child t e).
Proof. by case: t => *; case: d; case: e; by [left | right]. Qed.

Lemma get_put_at t path x other :
  (other = path /\ get_at (put_at t path x) other = Some x) \/
  (other <> path /\ get_at (put_at t path x) other = get_at t other).
Proof.
rewrite /get_at; elim: path t other => [|d path IH] t [|e other] /=.
- by left; case: t.
- by right; case: t.
- by right; case: t => *; case: d.
have [[-> ->]|[differ ->]] := child_with_child t d (put_at (child t d) path x) e.
  by case: (IH (child t d) other) => -[same ->]; [left; rewrite same | right; split=> // -[]].
by right; split=> // -[].
Qed.

Lemma get_put t key x other :
  get (put t key x) other = if other == key then Some x else get t other.
Proof.
rewrite !getE /put; case: (get_put_at t (path_to key) x (path_to other)) => -[paths ->].
  by rewrite (path_to_inj paths) eqxx.
by case: eqP paths => // ->.
Qed.

Lemma get_vacant key : get (vacant : table T) key = None.
Proof. by rewrite getE /get_at; elim: path_to. Qed.

Lemma get_tabulate (f : N -> T) keys key : key \in keys -> get (tabulate f keys) key = Some (f key).
Proof.
elim/last_ind: keys => // keys last IH; rewrite /tabulate foldl_rcons get_put mem_rcons inE.
by case: eqP => [->|].
Qed.

End Tables.

Lemma get_table_of (T : eqType) (list : seq T) key x :
  get (table_of list) key = Some x -> x \in list.
Proof.
rewrite /table_of; elim/last_ind: list => [|list last]; first by rewrite get_vacant.
rewrite foldl_rcons mem_rcons inE; case: foldl => t next /= IH; rewrite get_put.
by case: ifP => [_ [->]|_ /IH ->]; rewrite ?eqxx ?orbT.
Qed.

Lemma look_up_nothing a : look_up NoWord a = None.
Proof. by case: a. Qed.

Lemma look_up_one b number a : look_up (OneWord b number) a = if a == b then Some number else None.
Proof. by rewrite -same_spellingE; case: a. Qed.

Lemma look_up_fork d a : look_up d a = look_up (Fork (as_fork d).1 (as_fork d).2) a.
Proof.
case: d => [|[|y b] number|//]; rewrite ?look_up_one; case: a => [|x a] //=.
- by rewrite get_vacant look_up_nothing.
- by rewrite get_vacant look_up_nothing.
by rewrite get_put get_vacant eqseq_cons; case: (x == y); rewrite ?look_up_one ?look_up_nothing.
Qed.

Lemma look_up_enter d a number b :
  look_up (enter d a number) b = if b == a then Some number else look_up d b.
Proof.
elim: a d b => [|x a IH] d b.
  have [->|->] : d = NoWord \/ enter d [::] number = Fork (Some number) (as_fork d).2.
  - by case: d => [|[]|]; auto.
  - by rewrite look_up_nothing -look_up_one.
  by rewrite (look_up_fork d); case: b.
pose later := (as_fork d).2; pose below := enter (odflt NoWord (get later x)) a number.
have [->|->] : d = NoWord \/ enter d (x :: a) number = Fork (as_fork d).1 (put later x below).
- by rewrite /below /later; case: (d) => [|[]|]; auto.
- by rewrite look_up_nothing -look_up_one.
rewrite (look_up_fork d); case: b => //= y b; rewrite get_put eqseq_cons.
by case: (y =P x) => //= ->; rewrite IH.
Qed.
