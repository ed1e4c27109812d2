(** Finite maps and sets of numbers. *)

From Coq Require FMapPositive.
From Hered Require Export Data.Tactics.
Import FMapPositive.

Definition finite_map := PositiveMap.t.
Definition nothing {A} : finite_map A := PositiveMap.empty A.
Definition lookup {A} (m : finite_map A) (key : N) := PositiveMap.find (N.succ_pos key) m.
Definition insert {A} (key : N) (x : A) (m : finite_map A) := PositiveMap.add (N.succ_pos key) x m.

(** Each entry has a property. This is how the proofs speak of a map that a check builds. *)
Definition entries {A} (P : N -> A -> Prop) (m : finite_map A) :=
  forall key x, lookup m key = Some x -> P key x.

Lemma entries_nothing {A} (P : N -> A -> Prop) : entries P nothing.
Proof. intros key x. unfold lookup, nothing. now rewrite PositiveMap.gempty. Qed.

Lemma entries_insert {A} (P : N -> A -> Prop) key x m :
  P key x -> entries P m -> entries P (insert key x m).
Proof.
  intros new old other y. unfold lookup, insert.
  destruct (N.eq_dec other key) as [-> | differ].
  - rewrite PositiveMap.gss. congruence.
  - rewrite PositiveMap.gso; [apply old |].
    intros same%(f_equal Pos.pred_N).
    now rewrite !N.pos_pred_succ in same.
Qed.

Definition finite_set := finite_map unit.
Definition contains (s : finite_set) (n : N) := if lookup s n then true else false.
Definition include (s : finite_set) (n : N) : finite_set := insert n tt s.
Definition set_of (l : list N) := fold_left include l nothing.
Definition elements (P : N -> Prop) : finite_set -> Prop := entries (fun n _ => P n).

Lemma elements_contains P s n : elements P s -> contains s n = true -> P n.
Proof.
  unfold contains. intros all found.
  passed. eapply all.
  eassumption.
Qed.
