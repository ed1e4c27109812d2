(** Lists with an index, which is built in linear time and finds an item in logarithmic time.

    Level j of the index is a full tree with the next 2^j items. *)

From Hered Require Export Data.Lists.

Section Array.
  Context {A : Type}.

  Inductive tree := Missing | Leaf (x : A) | Fork (even odd : tree).

  Fixpoint pair_up (trees done : list tree) : list tree :=
    match trees with
    | s :: t :: later => pair_up later (Fork s t :: done)
    | [s] => rev_append done [Fork s Missing]
    | [] => rev_append done []
    end.

  (** [fuel] is any list that is at least as long as [trees]. *)
  Fixpoint levels_of (fuel : list A) (trees : list tree) : list tree :=
    match fuel, trees with
    | _ :: fuel, first :: later => first :: levels_of fuel (pair_up later [])
    | _, _ => []
    end.

  (** The places count from 1. *)
  Fixpoint tree_at (levels : list tree) (place : positive) : tree :=
    match levels, place with
    | [], _ => Missing
    | first :: _, xH => first
    | _ :: later, xO half => match tree_at later half with Fork t _ => t | _ => Missing end
    | _ :: later, xI half => match tree_at later half with Fork _ t => t | _ => Missing end
    end.

  Record array := {
    items : list A;
    size : N;
    levels : list tree;
    size_counts : size = count items;
    levels_index : levels = levels_of items (each Leaf items)
  }.

  Definition array_of (l : list A) : array :=
    {| items := l; size_counts := eq_refl; levels_index := eq_refl |}.

  Definition get (a : array) (index : N) : option A :=
    match tree_at (levels a) (N.succ_pos index) with Leaf x => Some x | _ => None end.

  Fixpoint pairs (trees : list tree) : list tree :=
    match trees with
    | s :: t :: later => Fork s t :: pairs later
    | [s] => [Fork s Missing]
    | [] => []
    end.

  Lemma two_at_a_time (P : list tree -> Prop) :
    P [] -> (forall s, P [s]) -> (forall s t l, P l -> P (s :: t :: l)) -> forall l, P l.
  Proof.
    intros none one two. fix IH 1.
    intros [| s [| t l]]; [apply none | apply one | apply two, IH].
  Qed.

  Lemma pair_up_pairs trees done : pair_up trees done = rev_append done (pairs trees).
  Proof.
    revert done.
    induction trees as [| | s t l IH] using two_at_a_time; intro; cbn; now rewrite ?IH.
  Qed.

  Lemma pairs_shorter trees : (length (pairs trees) <= length trees)%nat.
  Proof. induction trees using two_at_a_time; cbn; lia. Qed.

  Lemma nth_pairs trees n :
    match nth n (pairs trees) Missing with Fork s t => (s, t) | _ => (Missing, Missing) end =
    (nth (2 * n) trees Missing, nth (S (2 * n)) trees Missing).
  Proof.
    revert n.
    induction trees as [| | s t l IH] using two_at_a_time; intros [| n]; try reflexivity;
      replace (2 * S n)%nat with (S (S (2 * n))) by lia; [now destruct n | apply IH].
  Qed.

  Lemma tree_at_nth place : forall fuel trees, (length trees <= length fuel)%nat ->
    tree_at (levels_of fuel trees) place = nth (pred (Pos.to_nat place)) trees Missing.
  Proof.
    induction place as [half IH | half IH |]; intros [| x fuel] [| first later] long;
      cbn [length] in long; try (lia || reflexivity || now rewrite nth_overflow by (cbn; lia)).
    all: cbn [levels_of tree_at]; rewrite pair_up_pairs; cbn [rev_append].
    all: pose proof (pairs_shorter later); rewrite IH by lia.
    all: pose proof (nth_pairs later (pred (Pos.to_nat half))) as halves.
    - replace (pred (Pos.to_nat half~1)) with (S (S (2 * pred (Pos.to_nat half)))) by lia.
      cbn [nth]. destruct (nth _ (pairs later) _); congruence.
    - replace (pred (Pos.to_nat half~0)) with (S (2 * pred (Pos.to_nat half))) by lia.
      cbn [nth]. destruct (nth _ (pairs later) _); congruence.
  Qed.

  Lemma get_item a index : get a index = item (items a) index.
  Proof.
    unfold get, item.
    rewrite levels_index, each_map, tree_at_nth by now rewrite map_length.
    replace (pred _) with (N.to_nat index) by (destruct index; cbn [N.succ_pos]; lia).
    generalize (N.to_nat index).
    induction (items a); intros []; cbn; auto.
  Qed.

  Lemma size_length a : size a = N.of_nat (length (items a)).
  Proof. now rewrite size_counts, count_length. Qed.

  Lemma get_bound a index x : get a index = Some x -> index < size a.
  Proof. rewrite get_item, size_length. apply item_bound. Qed.
End Array.

Arguments array : clear implicits.
