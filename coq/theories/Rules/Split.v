(** The rule Split. The set [branch] has the facts of the branch that is still open. *)

From Hered Require Export Rules.Facts Data.Map.

(** The branch that stays open after a case, unless the case has two facts outside it. *)
Fixpoint after_case (branch : finite_set) (case : list N) : option finite_set :=
  match case with
  | [] => Some branch
  | fact :: later =>
    if contains branch fact then after_case branch later
    else if forallb (fun other => contains branch other || (other =? fact)) later
    then Some (include branch (opposite_of fact))
    else None
  end.

Section Checks.
  (** The facts of each earlier step. *)
  Variable cited : N -> option (list N).

  (** Each case but the last adds a fact to the branch, and the last lies within it. *)
  Fixpoint closes (branch : finite_set) (cases : list N) : bool :=
    match cases with
    | [] => false
    | first :: later =>
      match cited first, later with
      | Some case, [] => forallb (contains branch) case
      | Some case, _ =>
        match after_case branch case with Some branch => closes branch later | None => false end
      | None, _ => false
      end
    end.

  Definition split_rule (cases facts : list N) : bool := closes (set_of facts) cases.
End Checks.

Section Proofs.
  Context `{setting}.

  Lemma after_case_sound r branch next case :
    elements (holds r) branch -> ~ all_hold r case -> after_case branch case = Some next ->
    elements (holds r) next.
  Proof.
    intro truths.
    pose proof (fun fact => elements_contains _ _ fact truths) as in_branch.
    induction case as [| fact later IH]; cbn; intros refuted check; [tauto |].
    destruct (contains branch fact) eqn:has_it; [apply IH; auto |].
    destruct (forallb _ later) eqn:only_pivot; [injection check as <- | easy].
    apply entries_insert; [| exact truths].
    apply opposite_holds. intro pivot.
    apply refuted. split; [exact pivot |].
    rewrite forallb_forall in only_pivot.
    apply all_hold_In. intros other ?%only_pivot. passed; auto.
  Qed.

  Lemma Split_sound cited cases facts :
    (forall step case, cited step = Some case -> impossible case) ->
    split_rule cited cases facts = true -> impossible facts.
  Proof.
    unfold split_rule. intros earlier check r truths.
    rewrite all_hold_In in truths.
    assert (open : elements (holds r) (set_of facts)).
    { unfold set_of. apply fold_left_keeps; [apply entries_nothing |].
      intros. apply entries_insert; auto. }
    revert open check. generalize (set_of facts).
    induction cases as [| first later IH]; [easy |].
    cbn [closes]. intros branch open check.
    destruct (cited first) as [case |] eqn:found; [| easy].
    specialize (earlier _ _ found r).
    destruct later.
    - rewrite forallb_forall in check. apply earlier, all_hold_In.
      intros fact listed.
      exact (elements_contains _ _ _ open (check _ listed)).
    - destruct (after_case branch case) as [next |] eqn:after; [| easy].
      exact (IH next (after_case_sound _ _ _ _ open earlier after) check).
  Qed.
End Proofs.
