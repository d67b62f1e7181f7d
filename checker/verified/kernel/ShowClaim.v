(** Prints the theorem that has been made of a bundle that is no walk, and all that it assumes.  The
    bundle's file is not imported, and the names are absolute, so it can give them no second
    meaning.  The claim is worked out in full, so that it shows every element. *)
Require Bundle.Rank.
Require Import Coq.NArith.BinNat mathcomp.ssreflect.seq.
Require Import Matcert.Statement Matcert.statements.Names Matcert.statements.Tropical.
Require Import Matcert.statements.Elements Matcert.statements.GivenSemigroups.
Require Import Matcert.statements.Claims.

Definition rank :
  Matcert.statements.Claims.holds ltac:(let c := eval vm_compute in Bundle.Rank.claim in exact c) :=
  Bundle.Rank.rank.

Local Open Scope N_scope.
Set Printing Depth 1000000000.
Set Printing Width 100.
Check rank.
Print Assumptions rank.
