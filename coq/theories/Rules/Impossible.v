(** The rules for impossible structures: Opposite, Cycle, Stray, Full and Extensional. *)

From Hered Require Export Rules.Structure.

(** Each node is a member of the next, from [node] through [later] to [last]. *)
Fixpoint has_chain (s : partial_structure) (node : N) (later : list N) (last : N) : bool :=
  match later with
  | [] => has_member s node last
  | next :: later => if has_member s node next then has_chain s next later last else false
  end.

Fixpoint has_distinct (s : partial_structure) (nodes : list N) : bool :=
  match nodes with
  | [] => true
  | u :: later => if forallb (has_difference s u) later then has_distinct s later else false
  end.

Definition has_inclusion s (small : N) (listed : list N) (large : N) : bool :=
  forallb (fun t => has_member s t large || has_non_member s t small) listed.

Section Checks.
  Variable T : tables.

  (** Up to equal nodes, the first fact is u ≠ u, or the step has its opposite. *)
  Definition opposite (facts : list N) : bool :=
    match facts with
    | first :: _ =>
      let equal := same_class (classes_of T facts) in
      match literal_of T first with
      | Equals false u v => equal u v
      | _ =>
        let a := atom_of T first in
        let contradicts other :=
          if xorb (asserted other) (asserted first)
          then matches (atom_of T other) (predicate_of a) equal (items (nodes_of a)) else false in
        existsb contradicts facts
      end
    | [] => false
    end.

  (** The step has each of the nodes as a member of the next, and the last as a member of the
      first. *)
  Definition cycle (nodes facts : list N) : bool :=
    match nodes with
    | first :: later => forallb (is_node T) nodes && has_chain (load T facts) first later first
    | [] => false
    end.

  Definition first_literal (facts : list N) : literal :=
    match facts with first :: _ => literal_of T first | [] => Other end.

  (** After v ⊆ L, the step has w as a member of v that differs from all of L. *)
  Definition stray (w : N) (facts : list N) : bool :=
    match first_literal facts with
    | Within true v listed =>
      let s := load T facts in has_member s w v && forallb (has_difference s w) listed
    | _ => false
    end.

  (** After v ⊈ L, the step has the nodes of L as distinct members of v. *)
  Definition full (facts : list N) : bool :=
    match first_literal facts with
    | Within false v listed =>
      let s := load T facts in forallb (fun u => has_member s u v) listed && has_distinct s listed
    | _ => false
    end.

  (** The length of the list L in the first fact of a Full step. *)
  Definition full_length (facts : list N) : N :=
    match first_literal facts with Within _ _ listed => count listed | _ => 0 end.

  (** After u ⊆ L and v ⊆ M, the step has that each is included in the other, and u ≠ v. *)
  Definition extensional (facts : list N) : bool :=
    match first_literal facts, first_literal (tl facts) with
    | Within true u u_listed, Within true v v_listed =>
      let s := load T facts in
      has_inclusion s u u_listed v && has_inclusion s v v_listed u && has_difference s u v
    | _, _ => false
    end.
End Checks.

Section Proofs.
  Context `{setting}.

  Lemma Opposite_sound facts : opposite T facts = true -> impossible facts.
  Proof.
    intros check r truths. pose proof (classes_true truths) as classes.
    destruct facts as [| first others]; [easy |].
    rewrite all_hold_In in truths.
    pose proof (truths first (in_eq _ _)) as truth.
    unfold opposite in check.
    set (contradicted := existsb _ _) in check.
    assert (contradicted <> true).
    { intros (other & contrary%truths & clash)%existsb_exists.
      destruct (xorb _ _) eqn:signs; [| easy].
      apply (matches_sound r) with (values := values_of r (atom_of T first)) in clash.
      - unfold holds, atom_holds in *.
        destruct (asserted other), (asserted first); cbn in signs, truth, contrary; easy || tauto.
      - intro nodes. apply all2_map.
        intros u v. exact (same_class_sound classes). }
    destruct (literal_of T first) as [| [] u v | |] eqn:form; try easy.
    read_literals. exact (truth (same_class_sound classes check)).
  Qed.

  Lemma chain_increases {r s later last} : true_structure (r := r) s ->
    forall node, has_chain s node later last = true -> code (r node) < code (r last).
  Proof.
    intro valid.
    induction later as [| next later IH]; cbn; intros node chain.
    - apply code_increases, (has_member_sound valid chain).
    - destruct (has_member s node next) eqn:edge; [| easy].
      apply (has_member_sound valid), code_increases in edge.
      apply IH in chain. lia.
  Qed.

  Lemma Cycle_sound nodes facts : cycle T nodes facts = true -> impossible facts.
  Proof.
    destruct nodes; [easy |].
    intros [_ chain]%andb_prop r valid%load_true.
    apply (chain_increases valid) in chain. lia.
  Qed.

  Lemma first_literal_sound {r facts} : all_hold r facts -> literal_holds r (first_literal T facts).
  Proof. destruct facts; [easy |]. intros [? _]. now apply literal_sound. Qed.

  Lemma differs_from_all {r s u listed} : true_structure (r := r) s ->
    forallb (has_difference s u) listed = true -> ~ In (r u) (map r listed).
  Proof.
    rewrite forallb_forall.
    intros valid all (t & same & differ%all)%in_map_iff.
    now apply (has_difference_sound valid differ).
  Qed.

  Lemma Stray_sound w facts : stray T w facts = true -> impossible facts.
  Proof.
    unfold stray. intros check r truths.
    pose proof (first_literal_sound truths) as closed.
    apply load_true in truths as valid.
    destruct (first_literal T facts) as [| | [] v listed |]; try easy.
    apply andb_prop in check as [is_member differs].
    exact (differs_from_all valid differs (closed _ (has_member_sound valid is_member))).
  Qed.

  Lemma distinct_values {r s nodes} :
    true_structure (r := r) s -> has_distinct s nodes = true -> NoDup (map r nodes).
  Proof.
    intro valid.
    induction nodes; cbn; intro; passed; constructor; eauto using differs_from_all.
  Qed.

  (** With a member outside L, the set v would have more than k members. *)
  Lemma Full_sound k facts :
    bound U = Some k -> k <= full_length T facts -> full T facts = true -> impossible facts.
  Proof.
    unfold full, full_length. intros bounded small check r truths.
    pose proof (first_literal_sound truths) as open.
    apply load_true in truths as valid.
    destruct (first_literal T facts) as [| | [] v listed |]; try easy.
    apply andb_prop in check as [are_members distinct].
    rewrite forallb_forall in are_members.
    apply open. intros w is_member.
    apply NNPP. intro unlisted.
    destruct (members_listed U (r v)) as (all & few & members).
    rewrite bounded in few.
    assert (many : (length (w :: map r listed) <= length all)%nat).
    { apply NoDup_incl_length; [exact (NoDup_cons _ unlisted (distinct_values valid distinct)) |].
      intros u [<- | (t & <- & edge%are_members)%in_map_iff]; apply members;
        [exact is_member | exact (has_member_sound valid edge)]. }
    rewrite count_length in small. cbn in few, many.
    rewrite map_length in many. lia.
  Qed.

  Lemma inclusion_sound {r s small listed large} :
    true_structure (r := r) s -> literal_holds r (Within true small listed) ->
    has_inclusion s small listed large = true -> forall u, u ∈ r small -> u ∈ r large.
  Proof.
    unfold has_inclusion. rewrite forallb_forall.
    intros valid closed all u is_member.
    destruct (proj1 (in_map_iff _ _ _) (closed u is_member))
      as (t & <- & [edge | edge]%all%orb_prop).
    - exact (has_member_sound valid edge).
    - now destruct (has_non_member_sound valid edge).
  Qed.

  Lemma Extensional_sound facts : extensional T facts = true -> impossible facts.
  Proof.
    unfold extensional. intros check r truths.
    apply load_true in truths as valid.
    pose proof (first_literal_sound truths) as u_closed.
    assert (v_closed : literal_holds r (first_literal T (tl facts))).
    { apply first_literal_sound.
      destruct facts; [easy | apply truths]. }
    destruct (first_literal T facts) as [| | [] u u_listed |]; try easy.
    destruct (first_literal T (tl facts)) as [| | [] v v_listed |]; try easy.
    apply andb_prop in check as [[forth back]%andb_prop differ].
    apply (has_difference_sound valid differ), extensionality.
    split; eapply inclusion_sound; eassumption.
  Qed.
End Proofs.
