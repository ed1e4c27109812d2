(** Each step is checked by its rule, and so the facts of each are impossible. *)

From Hered Require Export Rules.Connectives Rules.Blocks Rules.Nodes Rules.Impossible.
From Hered Require Export Rules.Split Rules.Reuse Rules.Generic Rules.Images Data.Order.

Section Checks.
  Variables (T : tables) (steps : array step).

  Definition cited (citing step : N) : option (list N) :=
    if is_below step citing then option_map facts_of (get steps step) else None.

  Definition follows (cited : N -> option (list N)) (rule : Rule.t) (facts : list N) : bool :=
    match rule with
    | Rule.Conjunct index => conjunct T index facts
    | Rule.Disjuncts => disjuncts T facts
    | Rule.Biconditional => biconditional T facts
    | Rule.Instance at_nodes => instance T at_nodes facts
    | Rule.Witness => witness T facts
    | Rule.Unlisted w => unlisted T w facts
    | Rule.Difference => difference T facts
    | Rule.Set_ => set_rule T facts
    | Rule.Opposite => opposite T facts
    | Rule.Cycle nodes => cycle T nodes facts
    | Rule.Stray w => stray T w facts
    | Rule.Full => full T facts
    | Rule.Extensional => extensional T facts
    | Rule.Split cases => split_rule cited cases facts
    | Rule.Reuse step pairs =>
      match cited step with Some lemma => reuse T lemma pairs facts | None => false end
    | Rule.Generic step built =>
      match cited step with Some premise => generic T premise built facts | None => false end
    | Rule.Least at_nodes index => least_witness T at_nodes index facts
    | Rule.Image => image T facts
    | Rule.Source s => source T s facts
    end.

  Definition good_step (index : N) (s : step) : bool :=
    forallb (fun fact => is_below (atom_number fact) (size (atoms T))) (facts_of s) &&
    follows (cited index) (rule_of s) (facts_of s).

  (** What a step needs of the bound on sizes. *)
  Definition suits (bound : option N) (s : step) : Prop :=
    match rule_of s with
    | Rule.Generic _ _ => fits bound 1
    | Rule.Full => exists k, bound = Some k /\ k <= full_length T (facts_of s)
    | _ => True
    end.
End Checks.

Section Proofs.
  Context `{setting}.

  Lemma step_sound cited s :
    (forall step facts, cited step = Some facts -> impossible facts) -> suits T (bound U) s ->
    follows T cited (rule_of s) (facts_of s) = true -> impossible (facts_of s).
  Proof.
    unfold suits. intro earlier.
    destruct (rule_of s); cbn [follows]; intro suitable.
    - apply Conjunct_sound.
    - apply Disjuncts_sound.
    - apply Biconditional_sound.
    - apply Instance_sound.
    - apply Witness_sound.
    - apply Unlisted_sound.
    - apply Difference_sound.
    - apply Set_sound.
    - apply Opposite_sound.
    - apply Cycle_sound.
    - apply Stray_sound.
    - destruct suitable as (k & bounded & small).
      exact (Full_sound k _ bounded small).
    - apply Extensional_sound.
    - apply Split_sound, earlier.
    - destruct (cited _) eqn:found; [| easy].
      exact (Reuse_sound _ _ _ (earlier _ _ found)).
    - destruct (cited _) eqn:found; [| easy].
      exact (Generic_sound suitable _ _ _ (earlier _ _ found)).
    - apply Least_sound.
    - apply Image_sound.
    - apply Source_sound.
  Qed.

  Theorem steps_sound steps :
    first_failure (good_step T steps) (items steps) = None ->
    (forall s, In s (items steps) -> suits T (bound U) s) ->
    forall s, In s (items steps) -> impossible (facts_of s).
  Proof.
    intros none suitable s [n found]%In_nth_error.
    rewrite <- (Nat2N.id n) in found.
    revert s found.
    induction (N.of_nat n) as [index IH] using (well_founded_ind N.lt_wf_0).
    intros s found.
    destruct (andb_prop _ _ (no_failure _ _ none _ _ found)) as [_ check].
    revert check. apply step_sound; [| eauto using nth_error_In].
    unfold cited, option_map. intros step facts is_cited.
    rewrite is_below_ltb, get_item in is_cited. passed.
    eauto.
  Qed.
End Proofs.
