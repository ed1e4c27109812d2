(** Finite maps and sets of numbers. *)

From Coq Require FMapPositive.
From Hered Require Export Data.Tactics.
Import FMapPositive.

Record finite_map A := { at_zero : option A; above_zero : PositiveMap.t A }.
Arguments at_zero {A}.
Arguments above_zero {A}.

Definition nothing {A} : finite_map A := {| at_zero := None; above_zero := PositiveMap.empty A |}.

Definition lookup {A} (m : finite_map A) (key : N) : option A :=
  match key with 0 => at_zero m | Npos key => PositiveMap.find key (above_zero m) end.

Definition insert {A} (key : N) (x : A) (m : finite_map A) : finite_map A :=
  match key with
  | 0 => {| at_zero := Some x; above_zero := above_zero m |}
  | Npos key => {| at_zero := at_zero m; above_zero := PositiveMap.add key x (above_zero m) |}
  end.

(** Each entry has a property. This is how the proofs speak of a map that a check builds. *)
Definition entries {A} (P : N -> A -> Prop) (m : finite_map A) :=
  forall key x, lookup m key = Some x -> P key x.

Lemma entries_nothing {A} (P : N -> A -> Prop) : entries P nothing.
Proof. intros [| key] x; cbn; now rewrite ?PositiveMap.gempty. Qed.

Lemma entries_insert {A} (P : N -> A -> Prop) key x m :
  P key x -> entries P m -> entries P (insert key x m).
Proof.
  intros new old other y. specialize (old other y).
  destruct key as [| key], other as [| other]; cbn in *; try (congruence || exact old).
  destruct (Pos.eq_dec other key) as [-> | differ].
  - rewrite PositiveMap.gss. congruence.
  - now rewrite PositiveMap.gso.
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
