(** The rules Conjunct, Disjuncts and Biconditional. *)

From Hered Require Export Rules.Parts.

Definition conjunctive_sign (s : shape) : option bool :=
  match s with And _ => Some true | Or _ | Implies _ _ => Some false | _ => None end.

Definition conjunctive_value (s : shape) (index : N) : bool :=
  match s with And _ => true | Implies _ _ => index =? 0 | _ => false end.

Section Checks.
  Variable T : tables.

  (** The claim says that every part has its conjunctive value, and the other fact gives one part
      the opposite value. *)
  Definition conjunct (index : N) (facts : list N) : bool :=
    match facts with
    | [claim; other] =>
      match formula_claimed T claim with
      | Some f =>
        match conjunctive_sign (shape_of f), get (operands f) index with
        | Some sign, Some p =>
          Bool.eqb sign (asserted claim) &&
          gives_operand T claim p (negb (conjunctive_value (shape_of f) index)) other
        | _, _ => false
        end
      | None => false
      end
    | _ => false
    end.

  (** The claim says that some part lacks its conjunctive value, and the other facts give each part
      that value. *)
  Definition disjuncts (facts : list N) : bool :=
    match facts with
    | claim :: others =>
      match formula_claimed T claim with
      | Some f =>
        let ruled_out value p := gives_operand T claim p value in
        match shape_of f, asserted claim, others with
        | And parts, false, _ => all2 (ruled_out true) parts others
        | Or parts, true, _ => all2 (ruled_out false) parts others
        | Implies p q, true, [first; second] => ruled_out true p first && ruled_out false q second
        | _, _, _ => false
        end
      | None => false
      end
    | [] => false
    end.

  (** The other facts give the two sides values that do not fit the claim's sign. *)
  Definition biconditional (facts : list N) : bool :=
    match facts with
    | [claim; first; second] =>
      match option_map (fun f : entry => shape_of f) (formula_claimed T claim) with
      | Some (Iff p q) =>
        let value := xorb (asserted first) (negated p) in
        gives_operand T claim p value first &&
        gives_operand T claim q (xorb value (asserted claim)) second
      | _ => false
      end
    | _ => false
    end.
End Checks.

Section Proofs.
  Context `{setting}.

  Lemma conjunctive_part s sign index p (slots : list U) :
    conjunctive_sign s = Some sign -> item (parts_of s) index = Some p ->
    has_value sign (shape_holds relations s slots) ->
    has_value (conjunctive_value s index) (part_holds relations slots p).
  Proof.
    destruct s as [parts | parts | first second | | |]; intros [= <-] found; cbn.
    - apply item_In in found. auto.
    - apply item_In in found. eauto.
    - pose proof (item_bound _ _ _ found) as few. cbn in few.
      assert (index = 0 \/ index = 1) as [-> | ->] by lia; injection found as <-; cbn; tauto.
  Qed.

  Lemma Conjunct_sound index facts : conjunct T index facts = true -> impossible facts.
  Proof.
    destruct facts as [| claim [| other []]]; try easy.
    intros check r (claimed & truth & _).
    cbn in check.
    destruct (formula_claimed T claim) as [f |] eqn:found; [| easy].
    destruct (conjunctive_sign _) eqn:sign; [| easy].
    destruct (get _ index) as [p |] eqn:is_part; [| easy].
    apply andb_prop in check as [->%eqb_prop contrary].
    rewrite get_item, operands_parts in is_part.
    eapply has_both_values; [| exact (gives_operand_sound contrary truth)].
    exact (conjunctive_part _ _ _ _ _ sign is_part (claim_sound found claimed)).
  Qed.

  Lemma all_parts_given r claim value parts facts :
    all2 (fun p => gives_operand T claim p value) parts facts = true -> all_hold r facts ->
    forall p, In p parts ->
    has_value value (part_holds relations (values_of r (atom_of T claim)) p).
  Proof.
    intros all%all2_Forall2. induction all; [easy |].
    intros [? ?] p [<- | ?]; eauto using gives_operand_sound.
  Qed.

  Lemma Disjuncts_sound facts : disjuncts T facts = true -> impossible facts.
  Proof.
    destruct facts as [| claim others]; [easy |].
    intros check r [claimed truths].
    cbn in check.
    destruct (formula_claimed T claim) as [f |] eqn:found; [| easy].
    apply (claim_sound found) in claimed.
    destruct (shape_of f), (asserted claim); try easy.
    - exact (claimed (all_parts_given _ _ _ _ _ check truths)).
    - destruct claimed as (p & listed & truth).
      exact (all_parts_given _ _ _ _ _ check truths p listed truth).
    - destruct others as [| ? [| ? []]]; try easy.
      apply andb_prop in check as [premise conclusion].
      destruct truths as (one & other & _).
      exact (gives_operand_sound conclusion other (claimed (gives_operand_sound premise one))).
  Qed.

  Lemma Biconditional_sound facts : biconditional T facts = true -> impossible facts.
  Proof.
    destruct facts as [| claim [| first [| second []]]]; try easy.
    intros check r (claimed & one & other & _).
    cbn in check.
    destruct (formula_claimed T claim) as [f |] eqn:found; [cbn in check | easy].
    apply (claim_sound found) in claimed.
    destruct (shape_of f); try easy.
    apply andb_prop in check as [left right].
    apply (gives_operand_sound left) in one.
    apply (gives_operand_sound right) in other.
    destruct (xorb (asserted first) _), (asserted claim); cbn in claimed, one, other; tauto.
  Qed.
End Proofs.
