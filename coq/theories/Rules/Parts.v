(** What it is for a fact to give a value to a part of a claim's formula. *)

From Hered Require Export Rules.Facts.

Section Checks.
  Variable T : tables.

  Definition formula_claimed (claim : N) : option entry :=
    entry_at T (predicate_of (atom_of T claim)).

  Definition is_at (nodes : array N) (index node : N) : bool :=
    match get nodes index with Some there => there =? node | None => false end.

  (** [may_bind i node] says whether the node may stand for bound variable i. *)
  Definition gives (claim : N) (may_bind : N -> N -> bool) (p : part) (value : bool) (fact : N) :=
    let parameters := nodes_of (atom_of T claim) in
    let fit slot node :=
      if slot <? size parameters then is_at parameters slot node
      else may_bind (slot - size parameters) node in
    matches (atom_of T fact) (applied p) fit (arguments p) &&
    Bool.eqb (asserted fact) (xorb value (negated p)).

  Definition gives_operand claim := gives claim (fun _ _ => false).

  (** The body of a block, with these nodes for its variables. *)
  Definition gives_body claim (f : entry) (at_nodes : list N) body value fact :=
    let nodes := array_of at_nodes in
    (size nodes =? binds f) && forallb (is_node T) at_nodes &&
    gives claim (is_at nodes) body value fact.
End Checks.

Section Proofs.
  Context `{setting} {r : reading}.

  Lemma claim_sound {claim f} :
    formula_claimed T claim = Some f -> holds r claim ->
    has_value (asserted claim) (shape_holds relations (shape_of f) (values_of r (atom_of T claim))).
  Proof.
    intro found. apply has_value_iff.
    symmetry. now apply entry_unfolds.
  Qed.

  Lemma is_at_value nodes index node :
    is_at nodes index node = true -> item (map r (items nodes)) index = Some (r node).
  Proof.
    unfold is_at. rewrite item_map, get_item.
    intro. now passed.
  Qed.

  Lemma gives_sound {claim may_bind p value fact} (tuple : list U) :
    gives T claim may_bind p value fact = true -> holds r fact ->
    (forall index node, may_bind index node = true -> item tuple index = Some (r node)) ->
    has_value value (part_holds relations (values_of r (atom_of T claim) ++ tuple) p).
  Proof.
    intros [is_part sign%eqb_prop]%andb_prop truth binding.
    unfold holds in truth.
    set (slots := _ ++ tuple).
    apply (matches_sound r) with (values := select slots (arguments p)) in is_part.
    - rewrite sign in truth. unfold part_holds.
      destruct value, (negated p); cbn in *; tauto.
    - clear - binding. intros nodes all%all2_Forall2.
      induction all as [| slot node ? ? fit _ IH]; [easy |].
      enough (found : item slots slot = Some (r node)) by (cbn; rewrite found; cbn; now f_equal).
      rewrite size_length in fit. unfold slots, values_of, item. passed.
      + rewrite nth_error_app1 by (rewrite map_length; lia).
        now apply is_at_value.
      + rewrite nth_error_app2; rewrite map_length; [| lia].
        rewrite <- (binding _ _ fit). unfold item.
        f_equal. lia.
  Qed.

  Lemma gives_operand_sound {claim p value fact} :
    gives_operand T claim p value fact = true -> holds r fact ->
    has_value value (part_holds relations (values_of r (atom_of T claim)) p).
  Proof.
    intros check truth. rewrite <- (app_nil_r (values_of _ _)).
    now apply (gives_sound [] check).
  Qed.

  Lemma gives_body_sound {claim f at_nodes body value fact} :
    gives_body T claim f at_nodes body value fact = true -> holds r fact ->
    N.of_nat (length (map r at_nodes)) = binds f /\
    has_value value (part_holds relations (values_of r (atom_of T claim) ++ map r at_nodes) body).
  Proof.
    intros [[long%N.eqb_eq _]%andb_prop check]%andb_prop truth. split.
    - now rewrite <- long, size_length, map_length.
    - apply (gives_sound _ check truth), (is_at_value (array_of at_nodes)).
  Qed.
End Proofs.
