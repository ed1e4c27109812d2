(** The range of k that a proof allows. No rule looks at k itself. *)

From Hered Require Export Rules.Steps.

Definition least_k (origins : list Origin.t) (steps : list step) : N :=
  N.max (maximum (fun o => match o with Origin.Set_ members => count members | _ => 0 end) origins)
        (maximum (fun s => match rule_of s with Rule.Generic _ _ => 1 | _ => 0 end) steps).

Definition greatest_k (T : tables) (steps : list step) : option N :=
  let lower greatest s :=
    match rule_of s, greatest with
    | Rule.Full, Some k => Some (N.min k (full_length T (facts_of s)))
    | Rule.Full, None => Some (full_length T (facts_of s))
    | _, _ => greatest
    end in
  fold_left lower steps None.

(** The bound is a k in this range, or neither has an end. *)
Definition admits (least : N) (greatest bound : option N) : Prop :=
  match bound with
  | Some k => least <= k /\ match greatest with Some last => k <= last | None => True end
  | None => greatest = None
  end.

Lemma greatest_below_full T steps s :
  In s steps -> rule_of s = Rule.Full ->
  exists k, greatest_k T steps = Some k /\ k <= full_length T (facts_of s).
Proof.
  unfold greatest_k. intros listed is_full.
  induction steps as [| last steps IH] using rev_ind; [easy |].
  rewrite fold_left_app. cbn.
  apply in_app_or in listed as [(k & -> & ?)%IH | [-> | []]].
  - destruct (rule_of last); eexists; (split; [reflexivity | lia]).
  - rewrite is_full.
    destruct (fold_left _ _ _); eexists; (split; [reflexivity | lia]).
Qed.

Section Range.
  Context {T : tables} {origins : list Origin.t} {steps : list step} {bound : option N}.
  Hypothesis in_the_range : admits (least_k origins steps) (greatest_k T steps) bound.

  Lemma fits_up_to_least n : N.of_nat n <= least_k origins steps -> fits bound n.
  Proof. destruct bound; cbn in *; lia. Qed.

  Lemma range_fits_sets members : In (Origin.Set_ members) origins -> fits bound (length members).
  Proof.
    intro listed. apply fits_up_to_least, N.max_le_iff. left.
    now rewrite <- count_length, <- (maximum_bounds _ _ _ listed).
  Qed.

  Lemma range_suits_steps s : In s steps -> suits T bound s.
  Proof.
    intro listed. unfold suits.
    destruct (rule_of s) eqn:rule; try exact I.
    - destruct (greatest_below_full T _ _ listed rule) as (last & ends & ?).
      rewrite ends in in_the_range.
      destruct bound as [k |]; [| easy]. exists k.
      cbn in in_the_range. split; [reflexivity | lia].
    - apply fits_up_to_least, N.max_le_iff. right.
      rewrite <- (maximum_bounds _ _ _ listed). now rewrite rule.
  Qed.
End Range.
