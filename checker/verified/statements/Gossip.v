(** The gossip monoid.  Statement.v defines boolean matrices, their product and the rank. *)
From mathcomp Require Import all_ssreflect.
From Matcert Require Import Statement.

Definition identity_matrix (n : nat) : matrix n := [ffun kl => let: (k, l) := kl in k == l].

(** The call between i and j is the identity with ones added at (i, j) and (j, i). *)
Definition phone_call {n : nat} (i j : 'I_n) : matrix n :=
  [ffun kl => let: (k, l) := kl in [|| k == l, (k, l) == (i, j) | (k, l) == (j, i)]].

(** The gossip monoid holds the identity and every product of calls. *)
Inductive gossip_monoid (n : nat) : matrix n -> Prop :=
| no_call : gossip_monoid n (identity_matrix n)
| next_call A i j : gossip_monoid n A -> i != j -> gossip_monoid n (product A (phone_call i j)).
