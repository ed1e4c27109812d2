(** The theorems that Statement.v promises. *)

From Hered Require Export Statement.
From Hered Require Import Check Sets.Ackermann.

Theorem H_is_the_papers : forall k, is_hereditarily_bounded (Some k) (H k).
Proof. intro k. apply sets_are_hereditarily_bounded. Qed.

Theorem V_omega_is_hereditarily_finite : is_hereditarily_bounded None V_omega.
Proof. apply sets_are_hereditarily_bounded. Qed.

Theorem check_is_sound : sound check.
Proof.
  intros file c accepted.
  pose proof (fun bound => check_sound_in (ackermann bound) _ _ accepted) as so.
  split; [| split].
  - exact (proj1 (so None)).
  - intro k. exact (proj2 (so (Some k))).
  - exact (proj2 (so None)).
Qed.
