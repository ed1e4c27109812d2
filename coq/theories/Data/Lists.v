(** Functions on lists that need no stack. Those of the standard library recurse, and a list in a
    certificate may have millions of items. *)

From Hered Require Export Data.Tactics.

Definition count {A} (l : list A) : N := fold_left (fun n _ => N.succ n) l 0.

Lemma count_length {A} (l : list A) : count l = N.of_nat (length l).
Proof.
  unfold count.
  induction l as [| x l IH] using rev_ind; [reflexivity |].
  rewrite fold_left_app, app_length, IH. cbn. lia.
Qed.

Lemma rev'_rev {A} (l : list A) : rev' l = rev l.
Proof. symmetry. apply rev_alt. Qed.

Definition append {A} (l m : list A) := rev_append (rev' l) m.

Lemma append_app {A} (l m : list A) : append l m = l ++ m.
Proof. unfold append. now rewrite rev_append_rev, rev'_rev, rev_involutive. Qed.

Definition each {A B} (f : A -> B) (l : list A) :=
  rev' (fold_left (fun done x => f x :: done) l []).

Lemma each_map {A B} (f : A -> B) l : each f l = map f l.
Proof.
  unfold each. rewrite rev'_rev.
  induction l as [| x l IH] using rev_ind; [reflexivity |].
  rewrite fold_left_app, map_app, <- IH. reflexivity.
Qed.

(** The lists are equally long, and their items pass the test in pairs. *)
Fixpoint all2 {A B} (test : A -> B -> bool) (l : list A) (m : list B) : bool :=
  match l, m with
  | [], [] => true
  | x :: l, y :: m => if test x y then all2 test l m else false
  | _, _ => false
  end.

Lemma all2_Forall2 {A B} (test : A -> B -> bool) l m :
  all2 test l m = true -> Forall2 (fun x y => test x y = true) l m.
Proof. revert m. induction l; cbn; intros; passed; auto. Qed.

Lemma all2_map {A B C} (test : A -> B -> bool) (f : A -> C) (g : B -> C) l m :
  (forall x y, test x y = true -> f x = g y) -> all2 test l m = true -> map f l = map g m.
Proof. intros same all%all2_Forall2. induction all; cbn; f_equal; auto. Qed.

Definition same_list := all2 N.eqb.

Lemma same_list_eq l m : same_list l m = true -> l = m.
Proof. intros all%all2_Forall2. induction all; passed; congruence. Qed.

Definition lists (l : list N) (n : N) := existsb (N.eqb n) l.

Lemma lists_In l n : lists l n = true -> In n l.
Proof. intros (m & listed & same)%existsb_exists. now passed. Qed.

Fixpoint increasing (l : list N) : bool :=
  match l with
  | m :: (n :: _) as later => if m <? n then increasing later else false
  | _ => true
  end.

Definition maximum {A} (measure : A -> N) (l : list A) :=
  fold_left (fun most x => N.max most (measure x)) l 0.

Lemma maximum_bounds {A} (measure : A -> N) l x : In x l -> measure x <= maximum measure l.
Proof.
  unfold maximum. induction l as [| y l IH] using rev_ind; [easy |].
  rewrite fold_left_app.
  intros [early%IH | [-> | []]]%in_app_or; cbn; lia.
Qed.

(** * Items by their index *)

Lemma item_succ {A} (x : A) l i : item (x :: l) (N.succ i) = item l i.
Proof. unfold item. now rewrite N2Nat.inj_succ. Qed.

Lemma item_map {A B} (f : A -> B) l i : item (map f l) i = option_map f (item l i).
Proof. apply nth_error_map. Qed.

Lemma item_In {A} (l : list A) i x : item l i = Some x -> In x l.
Proof. apply nth_error_In. Qed.

Lemma item_bound {A} (l : list A) i x : item l i = Some x -> i < N.of_nat (length l).
Proof.
  unfold item. intro found. enough (N.to_nat i < length l)%nat by lia.
  apply nth_error_Some. congruence.
Qed.

Lemma item_exists {A} (l : list A) i : i < N.of_nat (length l) -> exists x, item l i = Some x.
Proof.
  intro small. destruct (item l i) eqn:missing; eauto.
  apply nth_error_None in missing. lia.
Qed.

Fixpoint failure_from {A} (index : N) (test : N -> A -> bool) (l : list A) : option N :=
  match l with
  | [] => None
  | x :: later => if test index x then failure_from (N.succ index) test later else Some index
  end.

(** The index of the first item that fails a test, which is also given the index. *)
Definition first_failure {A} := @failure_from A 0.

Lemma no_failure {A} (test : N -> A -> bool) l :
  first_failure test l = None -> forall i x, item l i = Some x -> test i x = true.
Proof.
  unfold first_failure. intros none i.
  change i with (0 + i) at 2. revert none i.
  generalize 0.
  induction l as [| y l IH]; cbn; intros start none i x found; [now apply item_In in found |].
  destruct (test start y) eqn:first; [| easy].
  destruct i as [| i _] using N.peano_ind.
  - injection found as <-. now rewrite N.add_0_r.
  - rewrite item_succ in found. rewrite <- N.add_succ_comm. auto.
Qed.

Lemma fold_left_keeps {A B} (P : A -> Prop) (f : A -> B -> A) l start :
  P start -> (forall a x, In x l -> P a -> P (f a x)) -> P (fold_left f l start).
Proof. revert start. induction l; cbn; auto. Qed.
