(** The checker of every claim that is no walk. *)
From Coq Require Import BinNat.
From mathcomp Require Import ssreflect ssrfun ssrbool ssrnat seq.
From Matcert Require Import Names GivenSemigroups Claims Text Records Manifest Witness ClassSteps.
From Matcert Require Import Reach CheckSemigroup.
From Matcert Require LemmaCheck Enumeration.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition check_rank (M : name) (claimed : N) (how : proof_method) : reader unit :=
  let* rank := if how is ByLemma then LemmaCheck.lemma_rank M else Enumeration.enumeration_rank M in
  require N.eqb claimed rank
  else "the manifest claims rank " ++ decimal claimed ++ ", but the proof gives " ++ decimal rank in
  give tt.

(** The file starts with the lists that the claim already holds. *)
Definition pass_over (list : seq (seq N)) : reader unit :=
  for_each list (fun _ _ => let* _ := next_record element_record in give tt) tt.

Definition read_proof (c : claim) (how : proof_method) : reader unit :=
  match c with
  | NamedRank M rank => check_rank M rank how
  | GivenSemigroup c =>
      let* _ := pass_over (given c) in
      let* _ := pass_over (odflt [::] (relative_to c)) in
      check_semigroup c
  end.

Definition check_claim (c : claim) (how : proof_method) : chunks -> answer unit :=
  run_reader (let* _ := read_proof c how in end_of_file).
