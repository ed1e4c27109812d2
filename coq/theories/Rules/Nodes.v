(** The rules that say what a node's origin promises: Unlisted, Difference and Set. *)

From Coq Require Import Classical_Pred_Type.
From Hered Require Export Rules.Facts.

Section Checks.
  Variable T : tables.

  (** After v ⊈ L, whose witness is w, comes w ∉ v, or w = u for a node u of L. *)
  Definition unlisted (w : N) (facts : list N) : bool :=
    match facts with
    | [open; other] =>
      is_witness T (atom_number open) 0 w &&
      match literal_of T open, literal_of T other with
      | Within false v _, Belongs false s t => (s =? w) && (t =? v)
      | Within false _ listed, Equals true s t =>
        (s =? w) && lists listed t || (t =? w) && lists listed s
      | _, _ => false
      end
    | _ => false
    end.

  (** After u ≠ v, whose witness is w, the facts put w into both sets or into neither. *)
  Definition difference (facts : list N) : bool :=
    match facts with
    | [unequal; first; second] =>
      match literal_of T unequal, literal_of T first, literal_of T second with
      | Equals false u v, Belongs sign w s, Belongs sign' w' t =>
        is_witness T (atom_number unequal) 0 w &&
        Bool.eqb sign' sign && (w' =? w) && (s =? u) && (t =? v)
      | _, _, _ => false
      end
    | _ => false
    end.

  Definition members_of (node : N) : option (list N) :=
    match get (origins T) node with Some (Origin.Set_ members) => Some members | _ => None end.

  (** The fact is u ∉ c for a node u of L, or c ⊈ L, where c has the origin Set(L). *)
  Definition set_rule (facts : list N) : bool :=
    match facts with
    | [fact] =>
      match literal_of T fact with
      | Belongs false u c =>
        match members_of c with Some members => lists members u | None => false end
      | Within false c listed =>
        match members_of c with Some members => same_list members listed | None => false end
      | _ => false
      end
    | _ => false
    end.
End Checks.

Section Proofs.
  Context `{setting}.

  (** What a witness of a literal's atom is, whatever the sign. *)
  Definition refutes (r : reading) (l : literal) (w : U) : Prop :=
    match l with
    | Equals _ u v => ~ (w ∈ r u <-> w ∈ r v)
    | Within _ v listed => w ∈ r v /\ ~ In w (map r listed)
    | _ => False
    end.

  Lemma witness_refutes r fact node :
    is_witness T (atom_number fact) 0 node = true ->
    (exists w, refutes r (literal_of T fact) w) -> refutes r (literal_of T fact) (r node).
  Proof.
    intros origin [w some]. set (a := atom_of T fact).
    assert (same : forall tuple, witnesses (predicate_of a) (values_of r a) tuple <->
                                 exists x, tuple = [x] /\ refutes r (literal_of T fact) x).
    { revert some. unfold witnesses, values_of, literal_of. fold a.
      destruct (predicate_of a), (items _) as [| u [| v [| ? ?]]]; try easy; intros _ tuple; cbn.
      all: split; [destruct tuple as [| x []]; intros []; now eauto | now intros (x & -> & ?)]. }
    destruct (chosen_exists (predicate_of a) (values_of r a) [w]) as (tuple & is_chosen & is_one).
    { apply same. eauto. }
    apply same in is_one as (x & -> & refuted).
    now injection (witness_value r _ _ _ _ origin is_chosen eq_refl) as <-.
  Qed.

  Lemma Unlisted_sound w facts : unlisted T w facts = true -> impossible facts.
  Proof.
    destruct facts as [| open [| other []]]; try easy.
    intros check r (is_open & truth & _).
    apply andb_prop in check as [origin check].
    pose proof (witness_refutes r _ _ origin) as refuted.
    destruct (literal_of T open) as [| | [] v listed |] eqn:form; try easy.
    read_literals.
    destruct refuted as [is_member not_listed].
    { apply not_all_ex_not in is_open as [u ?]. exists u.
      cbn. tauto. }
    passed; read_literals; [tauto | rewrite truth in not_listed | rewrite <- truth in not_listed].
    all: auto using in_map, lists_In.
  Qed.

  Lemma Difference_sound facts : difference T facts = true -> impossible facts.
  Proof.
    destruct facts as [| unequal [| first [| second []]]]; try easy.
    intros check r (differ & in_first & in_second & _).
    unfold difference in check.
    pose proof (witness_refutes r unequal) as refuted.
    destruct (literal_of T unequal) as [| [] u v | |] eqn:form; try easy.
    destruct (literal_of T first) as [sign w s | | |] eqn:first_form; try easy.
    passed. read_literals. apply (refuted w).
    - assumption.
    - apply not_all_ex_not. intros same%extensionality. auto.
    - destruct sign; cbn in in_first, in_second; tauto.
  Qed.

  Lemma set_members (r : reading) {c members} :
    members_of T c = Some members -> forall u, u ∈ r c <-> In u (map r members).
  Proof.
    unfold members_of.
    destruct (get _ c) as [[] |] eqn:origin; intros [= <-].
    exact (respects r origin).
  Qed.

  Lemma Set_sound facts : set_rule T facts = true -> impossible facts.
  Proof.
    destruct facts as [| fact []]; try easy. intros check r [truth _].
    unfold set_rule in check. passed; read_literals; apply truth.
    - eapply set_members; eauto using in_map, lists_In.
    - apply same_list_eq in check as <-. intro u. now apply set_members.
  Qed.
End Proofs.
