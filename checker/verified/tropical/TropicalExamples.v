(** The statement's definitions on cases that can be worked by hand. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Tropical TropicalSquares.
Set SsrOldRewriteGoalsOrder.

Section Examples.
Let A := square (Some 1) (Some 4) None (Some 2).
Let B := square (Some 3) None (Some 5) (Some 0).

Example min_plus_product :
  tropical_product Min None A B = square (Some 4) (Some 4) (Some 7) (Some 2).
Proof. exact: square_product. Qed.

Example max_plus_product :
  tropical_product Max None A B = square (Some 9) (Some 4) (Some 7) (Some 2).
Proof. exact: square_product. Qed.

Example product_with_threshold :
  tropical_product Max (Some 5) A B = square (Some 5) (Some 4) (Some 5) (Some 2).
Proof. exact: square_product. Qed.

Example entries_up_to_threshold : tropical_monoid (Some 4) 2 A /\ ~ tropical_monoid (Some 4) 2 B.
Proof. by split=> [|/square_in[]]; first apply/square_in. Qed.

End Examples.
