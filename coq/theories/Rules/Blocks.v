(** The rules for quantifiers: Instance, Witness and Least. *)

From Hered Require Export Rules.Parts.

Section Checks.
  Variable T : tables.

  (** The formula and its body, if the fact is an asserted Exists or a denied Forall. *)
  Definition promise (fact : N) : option (entry * part) :=
    match formula_claimed T fact with
    | Some f =>
      match block_of (shape_of f) with
      | Some (sought, body) => if Bool.eqb sought (asserted fact) then Some (f, body) else None
      | None => None
      end
    | None => None
    end.

  (** The claim denies that there is a witness, and the other fact says that [at_nodes] is one. *)
  Definition instance (at_nodes facts : list N) : bool :=
    match facts with
    | [claim; other] =>
      let denial := opposite_of claim in
      match promise denial with
      | Some (f, body) => gives_body T denial f at_nodes body (asserted denial) other
      | None => false
      end
    | _ => false
    end.

  (** The claim promises a witness, and the other fact says that the chosen tuple is none. *)
  Definition witness (facts : list N) : bool :=
    match facts with
    | [claim; other] =>
      match promise claim with
      | Some (f, body) =>
        let may_bind index node :=
          (index <? binds f) && is_witness T (atom_number claim) index node in
        gives T claim may_bind body (negb (asserted claim)) other
      | None => false
      end
    | _ => false
    end.

  (** The claim promises a witness, and the other facts say that [at_nodes] is one whose entry
      [index] is a member of the chosen one's. *)
  Definition least_witness (at_nodes : list N) (index : N) (facts : list N) : bool :=
    match facts with
    | [claim; below; other] =>
      let is_entry := is_witness T (atom_number claim) in
      let agrees j node := (index <=? j) || is_entry j node in
      match promise claim, literal_of T below, first_failure agrees at_nodes with
      | Some (f, body), Belongs true smaller w, None =>
        gives_body T claim f at_nodes body (asserted claim) other &&
        is_at (array_of at_nodes) index smaller && is_entry index w
      | _, _, _ => false
      end
    | _ => false
    end.
End Checks.

Section Proofs.
  Context `{setting}.

  Definition witnesses_for r fact :=
    witnesses (predicate_of (atom_of T fact)) (values_of r (atom_of T fact)).
  Definition chosen_for r fact := is_least (witnesses_for r fact).

  Section Promise.
    Context {fact f body} (r : reading) (is_promise : promise T fact = Some (f, body)).

    Lemma promise_witnesses tuple :
      witnesses_for r fact tuple <->
      N.of_nat (length tuple) = binds f /\
      has_value (asserted fact) (part_holds relations (values_of r (atom_of T fact) ++ tuple) body).
    Proof.
      revert is_promise. unfold promise.
      intro. passed.
      now apply block_witnesses.
    Qed.

    Lemma promise_holds : holds r fact <-> exists tuple, witnesses_for r fact tuple.
    Proof.
      revert is_promise. unfold promise.
      intro. passed.
      eapply promise_witnessed; eassumption.
    Qed.

    Lemma promise_kept :
      holds r fact -> exists tuple, chosen_for r fact tuple /\ witnesses_for r fact tuple.
    Proof. intros [tuple some]%promise_holds. exact (chosen_exists _ _ _ some). Qed.
  End Promise.

  Lemma Instance_sound at_nodes facts : instance T at_nodes facts = true -> impossible facts.
  Proof.
    destruct facts as [| claim [| other []]]; try easy.
    intros check r (claimed & truth & _).
    cbn in check.
    destruct (promise T _) as [[f body] |] eqn:is_promise; [| easy].
    apply (opposite_holds r claim); [| exact claimed].
    apply (promise_holds r is_promise). exists (map r at_nodes).
    apply (promise_witnesses r is_promise), (gives_body_sound check truth).
  Qed.

  Lemma Witness_sound facts : witness T facts = true -> impossible facts.
  Proof.
    destruct facts as [| claim [| other []]]; try easy.
    intros check r (claimed & truth & _).
    cbn in check.
    destruct (promise T _) as [[f body] |] eqn:is_promise; [| easy].
    destruct (promise_kept r is_promise claimed) as (tuple & is_chosen & is_one).
    apply (promise_witnesses r is_promise) in is_one as [long value].
    apply (has_both_values _ _ value), (gives_sound tuple check truth).
    intros index node [small%N.ltb_lt origin]%andb_prop.
    apply (witness_value r _ _ _ _ origin is_chosen). lia.
  Qed.

  (** The nodes of [at_nodes] would be a witness that comes before the chosen one. *)
  Lemma Least_sound at_nodes index facts :
    least_witness T at_nodes index facts = true -> impossible facts.
  Proof.
    destruct facts as [| claim [| below [| other []]]]; try easy.
    intros check r (claimed & is_below & truth & _).
    unfold least_witness in check.
    destruct (promise T _) as [[f body] |] eqn:is_promise; [| easy].
    destruct (literal_of T below) as [[] smaller w | | |] eqn:form; try easy.
    read_literals.
    destruct (first_failure _ _) eqn:agree; [easy |].
    apply andb_prop in check as [[at_body at_index%(is_at_value (r := r))]%andb_prop origin].
    destruct (promise_kept r is_promise claimed) as (tuple & is_chosen & is_one).
    apply (promise_witnesses r is_promise) in is_one as [long _].
    pose proof (gives_body_sound at_body truth) as rival.
    cbn [items array_of] in at_index.
    pose proof (item_bound _ _ _ at_index) as small.
    apply code_increases, N.lt_nge in is_below. apply is_below.
    apply (least_entry tuple _ (map r at_nodes) index _ _ is_chosen).
    - now apply (promise_witnesses r is_promise).
    - intros j before.
      destruct (item_exists at_nodes j) as [node found]; [rewrite map_length in small; lia |].
      rewrite item_map, found. symmetry.
      apply (no_failure _ _ agree), orb_prop in found as [late%N.leb_le | entry]; [lia |].
      apply (witness_value r _ _ _ _ entry is_chosen). lia.
    - apply (witness_value r _ _ _ _ origin is_chosen). lia.
    - exact at_index.
  Qed.
End Proofs.
