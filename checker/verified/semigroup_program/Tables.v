(** Tables whose keys are numbers.  The digits of a key in base 16, the lowest first, are the path
    to its value.  A wide tree is shallow, and most of the checker's time goes on fetching nodes. *)
From Coq Require Import BinPos BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Inductive hex_digit :=
| X0 | X1 | X2 | X3 | X4 | X5 | X6 | X7 | X8 | X9 | XA | XB | XC | XD | XE | XF.

Fixpoint digits_of (p : positive) : seq hex_digit :=
  match p with
  | p~0~0~0~0 => X0 :: digits_of p | p~0~0~0~1 => X1 :: digits_of p
  | p~0~0~1~0 => X2 :: digits_of p | p~0~0~1~1 => X3 :: digits_of p
  | p~0~1~0~0 => X4 :: digits_of p | p~0~1~0~1 => X5 :: digits_of p
  | p~0~1~1~0 => X6 :: digits_of p | p~0~1~1~1 => X7 :: digits_of p
  | p~1~0~0~0 => X8 :: digits_of p | p~1~0~0~1 => X9 :: digits_of p
  | p~1~0~1~0 => XA :: digits_of p | p~1~0~1~1 => XB :: digits_of p
  | p~1~1~0~0 => XC :: digits_of p | p~1~1~0~1 => XD :: digits_of p
  | p~1~1~1~0 => XE :: digits_of p | p~1~1~1~1 => XF :: digits_of p
  | 1 => [:: X1] | 2 => [:: X2] | 3 => [:: X3] | 4 => [:: X4] | 5 => [:: X5]
  | 6 => [:: X6] | 7 => [:: X7] | 8 => [:: X8] | 9 => [:: X9] | 10 => [:: XA]
  | 11 => [:: XB] | 12 => [:: XC] | 13 => [:: XD] | 14 => [:: XE] | 15 => [:: XF]
  end%positive.

Definition path_to (key : N) : seq hex_digit := if key is Npos p then digits_of p else [::].

Inductive table (T : Type) :=
| Twig (value : option T)
| Branch (value : option T) (t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 tA tB tC tD tE tF : table T).

Notation vacant := (Twig None).

Section Tables.
Variable T : Type.

Definition value_at (t : table T) : option T :=
  match t with Twig value | Branch value _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ => value end.

Definition with_value (t : table T) (x : T) : table T :=
  if t is Branch _ t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 tA tB tC tD tE tF
  then Branch (Some x) t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 tA tB tC tD tE tF else Twig (Some x).

Definition child (t : table T) (d : hex_digit) : table T :=
  if t is Branch _ t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 tA tB tC tD tE tF then
    match d with
    | X0 => t0 | X1 => t1 | X2 => t2 | X3 => t3 | X4 => t4 | X5 => t5 | X6 => t6 | X7 => t7
    | X8 => t8 | X9 => t9 | XA => tA | XB => tB | XC => tC | XD => tD | XE => tE | XF => tF
    end
  else vacant.

Definition branch (value : option T) (f : hex_digit -> table T) : table T :=
  Branch value (f X0) (f X1) (f X2) (f X3) (f X4) (f X5) (f X6) (f X7)
               (f X8) (f X9) (f XA) (f XB) (f XC) (f XD) (f XE) (f XF).

Definition with_child (t : table T) (d : hex_digit) (new : table T) : table T :=
  let wide := if t is Twig value then branch value (fun _ => vacant) else t in
  if wide is Branch v t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 tA tB tC tD tE tF then
    match d with
    | X0 => Branch v new t1 t2 t3 t4 t5 t6 t7 t8 t9 tA tB tC tD tE tF
    | X1 => Branch v t0 new t2 t3 t4 t5 t6 t7 t8 t9 tA tB tC tD tE tF
    | X2 => Branch v t0 t1 new t3 t4 t5 t6 t7 t8 t9 tA tB tC tD tE tF
    | X3 => Branch v t0 t1 t2 new t4 t5 t6 t7 t8 t9 tA tB tC tD tE tF
    | X4 => Branch v t0 t1 t2 t3 new t5 t6 t7 t8 t9 tA tB tC tD tE tF
    | X5 => Branch v t0 t1 t2 t3 t4 new t6 t7 t8 t9 tA tB tC tD tE tF
    | X6 => Branch v t0 t1 t2 t3 t4 t5 new t7 t8 t9 tA tB tC tD tE tF
    | X7 => Branch v t0 t1 t2 t3 t4 t5 t6 new t8 t9 tA tB tC tD tE tF
    | X8 => Branch v t0 t1 t2 t3 t4 t5 t6 t7 new t9 tA tB tC tD tE tF
    | X9 => Branch v t0 t1 t2 t3 t4 t5 t6 t7 t8 new tA tB tC tD tE tF
    | XA => Branch v t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 new tB tC tD tE tF
    | XB => Branch v t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 tA new tC tD tE tF
    | XC => Branch v t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 tA tB new tD tE tF
    | XD => Branch v t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 tA tB tC new tE tF
    | XE => Branch v t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 tA tB tC tD new tF
    | XF => Branch v t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 tA tB tC tD tE new
    end
  else t.

(** Follows the digits of p, without making a list of them. *)
Fixpoint descend (t : table T) (p : positive) : table T :=
  match p with
  | p~0~0~0~0 => descend (child t X0) p | p~0~0~0~1 => descend (child t X1) p
  | p~0~0~1~0 => descend (child t X2) p | p~0~0~1~1 => descend (child t X3) p
  | p~0~1~0~0 => descend (child t X4) p | p~0~1~0~1 => descend (child t X5) p
  | p~0~1~1~0 => descend (child t X6) p | p~0~1~1~1 => descend (child t X7) p
  | p~1~0~0~0 => descend (child t X8) p | p~1~0~0~1 => descend (child t X9) p
  | p~1~0~1~0 => descend (child t XA) p | p~1~0~1~1 => descend (child t XB) p
  | p~1~1~0~0 => descend (child t XC) p | p~1~1~0~1 => descend (child t XD) p
  | p~1~1~1~0 => descend (child t XE) p | p~1~1~1~1 => descend (child t XF) p
  | 1 => child t X1 | 2 => child t X2 | 3 => child t X3 | 4 => child t X4 | 5 => child t X5
  | 6 => child t X6 | 7 => child t X7 | 8 => child t X8 | 9 => child t X9 | 10 => child t XA
  | 11 => child t XB | 12 => child t XC | 13 => child t XD | 14 => child t XE | 15 => child t XF
  end%positive.

Fixpoint put_at (t : table T) (path : seq hex_digit) (x : T) : table T :=
  if path is d :: path then with_child t d (put_at (child t d) path x) else with_value t x.

Definition get (t : table T) (key : N) : option T :=
  value_at (if key is Npos p then descend t p else t).
Definition put (t : table T) (key : N) (x : T) : table T := put_at t (path_to key) x.

(** The members of a list, under the keys 0, 1, 2 and so on. *)
Definition table_of (list : seq T) : table T :=
  (foldl (fun '(t, key) x => (put t key x, N.succ key)) (vacant, 0%num) list).1.

Definition tabulate (f : N -> T) (keys : seq N) : table T :=
  foldl (fun t key => put t key (f key)) vacant keys.

End Tables.

Definition get_or_0 (t : table N) (key : N) : N := odflt 0%num (get t key).
