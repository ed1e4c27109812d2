(** Readings of the nodes as sets, and what it means that facts are impossible (spec/rules.md). *)

From Hered Require Export Meaning.Witnesses.

Section Readings.
  Context `{setting}.

  (** A node of this origin may be [x], if its [inputs] have these values. *)
  Definition stands_for (origin : Origin.t) (values : list U) (x : U) : Prop :=
    let predicate a := predicate_of (atom_at T a) in
    match origin with
    | Origin.Arbitrary => True
    | Origin.Set_ _ => forall u, u ∈ x <-> In u values
    | Origin.Witness a index =>
      forall tuple w, chosen (predicate a) values tuple -> item tuple index = Some w -> x = w
    | Origin.Image a => forall y, y ∈ x <-> exists source, sends (predicate a) values source y
    | Origin.Source image _ =>
      match image_atom T image, values with
      | Some a, y :: values =>
        (exists source, sends (predicate a) values source y) -> sends (predicate a) values x y
      | _, _ => True
      end
    end.

  Record reading := {
    value :> N -> U;
    respects : forall {node origin}, get (origins T) node = Some origin ->
      stands_for origin (map value (inputs T origin)) (value node)
  }.

  Definition values_of (r : reading) (a : atom) := map r (items (nodes_of a)).
  Definition atom_holds (r : reading) (a : atom) :=
    applies relations (predicate_of a) (values_of r a).
  Definition holds (r : reading) (fact : N) :=
    has_value (asserted fact) (atom_holds r (atom_of T fact)).

  Fixpoint all_hold (r : reading) (facts : list N) : Prop :=
    match facts with [] => True | fact :: later => holds r fact /\ all_hold r later end.

  Definition impossible (facts : list N) := forall r, ~ all_hold r facts.

  Lemma all_hold_In r facts : all_hold r facts <-> forall fact, In fact facts -> holds r fact.
  Proof.
    induction facts as [| fact facts IH]; cbn; [easy |].
    rewrite IH. intuition (subst; auto).
  Qed.

  Lemma opposite_holds r fact : holds r (opposite_of fact) <-> ~ holds r fact.
  Proof.
    unfold holds, atom_of. rewrite opposite_atom, opposite_sign.
    destruct (asserted fact); cbn; [reflexivity | split; [tauto | apply NNPP]].
  Qed.

  (** * Each choice of the arbitrary nodes extends to a reading *)

  Lemma value_exists node origin (earlier : N -> U) :
    get (origins T) node = Some origin ->
    exists x, stands_for origin (map earlier (inputs T origin)) x.
  Proof.
    intro found. pose (any := empty_set U).
    destruct origin as [| members | a index | a | image member]; cbn [stands_for].
    - now exists any.
    - destruct (collect U (map earlier members)) as [x ?]; [| now exists x].
      rewrite map_length. exact (the_sets_fit _ _ found).
    - generalize (predicate_of (atom_at T a)), (map earlier (inputs T (Origin.Witness a index))).
      intros p values.
      destruct (classic (exists tuple, chosen p values tuple)) as [[tuple one] | none].
      + exists (match item tuple index with Some w => w | None => any end).
        now intros other w <-%(least_unique _ _ _ one) ->.
      + exists any. firstorder.
    - generalize (predicate_of (atom_at T a)). intro p.
      destruct (map earlier _) as [| domain parameters]; cbn.
      + destruct (collect U [] (fits_none _)) as [x empty].
        exists x. firstorder.
      + apply image_exists. intros x y y' [rest one] [rest' other].
        now injection (least_unique (y :: rest) _ (y' :: rest') one other).
    - destruct (map earlier _) as [| y values], (image_atom T image) as [a |]; try now exists any.
      destruct (classic (exists x, sends (predicate_of (atom_at T a)) values x y)) as [[x ?] | ?];
        [now exists x | now exists any].
  Qed.

  Lemma reading_exists (choice : N -> U) :
    exists r : reading, forall node, is_arbitrary T node = true -> r node = choice node.
  Proof.
    assert (up_to : forall limit, exists value : N -> U,
      (forall node, is_arbitrary T node = true -> value node = choice node) /\
      (forall node origin, node < limit -> get (origins T) node = Some origin ->
         stands_for origin (map value (inputs T origin)) (value node))).
    { induction limit as [| next (old & keeps & earlier)] using N.peano_ind.
      { exists choice. split; [easy | lia]. }
      assert (exists x, (is_arbitrary T next = true -> x = choice next) /\
        forall origin, get (origins T) next = Some origin ->
          stands_for origin (map old (inputs T origin)) x) as (x & x_keeps & x_stands).
      { unfold is_arbitrary.
        destruct (get (origins T) next) as [origin |] eqn:found.
        - destruct (value_exists _ _ old found) as [x ?].
          destruct origin; [exists (choice next) | exists x ..].
          all: (split; [easy | now intros ? [= <-]]).
        - now exists (choice next). }
      exists (fun node => if node =? next then x else old node). split.
      - intro node. destruct (N.eqb_spec node next) as [-> |]; auto.
      - intros node origin early found. rewrite (map_ext_in _ old).
        + destruct (N.eqb_spec node next) as [-> |]; [auto | apply earlier; [lia | exact found]].
        + intros input smaller%(the_nodes_are_ordered _ _ _ found).
          destruct (N.eqb_spec input next); [lia | reflexivity]. }
    destruct (up_to (size (origins T))) as (value & keeps & all).
    now exists {| value := value;
                  respects node origin found := all _ _ (get_bound _ _ _ found) found |}.
  Qed.
End Readings.
