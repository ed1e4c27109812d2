(** A comparison for the tests that are made of each number in a file. The standard one branches on
    every bit, from the lowest up. This one stops at the highest bit that differs. *)

From Hered Require Export Data.Tactics.

Definition compare_low_bits (p q : positive) : comparison :=
  match p, q with xO _, xI _ => Lt | xI _, xO _ => Gt | _, _ => Eq end.

Definition is_one (p : positive) := match p with xH => true | _ => false end.

(** On the way down it looks at no bit of [p]. Those of [q], a bound, are easy to predict. *)
Fixpoint compare_high_first (p q : positive) : comparison :=
  match q with
  | xH => if is_one p then Eq else Gt
  | xO half | xI half =>
    if is_one p then Lt
    else match compare_high_first (Pos.div2 p) half with
         | Eq => compare_low_bits p q
         | decided => decided
         end
  end.

Lemma compare_high_first_spec p : forall q, compare_high_first p q = (p ?= q)%positive.
Proof.
  induction p as [half IH | half IH |]; intros [other | other |]; try reflexivity.
  all: cbn [compare_high_first compare_low_bits is_one Pos.div2]; rewrite IH; symmetry.
  all: destruct (Pos.compare_spec half other).
  all: apply Pos.compare_eq_iff || apply Pos.compare_lt_iff || apply Pos.compare_gt_iff; lia.
Qed.

Definition is_below (m n : N) : bool :=
  match m, n with
  | Npos p, Npos q => match compare_high_first p q with Lt => true | _ => false end
  | _, _ => m <? n
  end.

Lemma is_below_ltb m n : is_below m n = (m <? n).
Proof. destruct m, n; try reflexivity. cbn. now rewrite compare_high_first_spec. Qed.
