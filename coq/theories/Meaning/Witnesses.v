(** Witnesses, and the one that is chosen for a predicate and a tuple of values: the least. *)

From Hered Require Export Meaning.Setting Sets.LeastTuple.

(** For a block: the value that a witness gives its body, and the body. A fact on the block is a
    promise if its sign is that value. *)
Definition block_of (s : shape) : option (bool * part) :=
  match s with
  | Exists _ body => Some (true, body)
  | Forall _ body => Some (false, body)
  | _ => None
  end.

Section Witnesses.
  Context `{setting}.

  Definition witnesses (p : predicate) (values tuple : list U) : Prop :=
    N.of_nat (length tuple) = witness_length T p /\
    match p, values, tuple with
    | Equal, [u; v], [w] => ~ (w ∈ u <-> w ∈ v)
    | Closed, v :: listed, [w] => w ∈ v /\ ~ In w listed
    | Formula _, _, _ => exists f sought body,
        entry_at T p = Some f /\ block_of (shape_of f) = Some (sought, body) /\
        has_value sought (part_holds relations (values ++ tuple) body)
    | _, _, _ => False
    end.

  Definition chosen p values := is_least (witnesses p values).

  Lemma chosen_exists p values tuple :
    witnesses p values tuple -> exists least, chosen p values least /\ witnesses p values least.
  Proof.
    intro some.
    destruct (least_exists (length tuple) (witnesses p values) tuple) as [least ?].
    - intros other [? _]. destruct some. lia.
    - exact some.
    - exists least. split; [| apply least_has_property]; assumption.
  Qed.

  (** [x] puts [y] into the image for the predicate at [values], which are a and p̄. *)
  Definition sends (p : predicate) (values : list U) (x y : U) : Prop :=
    match values with
    | a :: parameters => x ∈ a /\ exists rest, chosen p (x :: parameters) (y :: rest)
    | [] => False
    end.

  Section Block.
    Context {p f} {sought : bool} {body : part} (found : entry_at T p = Some f).
    Context (is_block : block_of (shape_of f) = Some (sought, body)).

    Lemma block_witnesses values tuple :
      witnesses p values tuple <->
      N.of_nat (length tuple) = binds f /\
      has_value sought (part_holds relations (values ++ tuple) body).
    Proof.
      unfold witnesses, witness_length. rewrite found.
      destruct p; try easy.
      split; intros [long gives]; (split; [exact long |]); [| eauto 6].
      destruct gives as (? & ? & ? & [= <-] & ? & ?). congruence.
    Qed.

    (** A promise holds exactly if there is a witness. *)
    Lemma promise_witnessed values :
      has_value sought (applies relations p values) <-> exists tuple, witnesses p values tuple.
    Proof.
      rewrite (has_value_iff _ _ _ (entry_unfolds _ _ values found)).
      transitivity (exists tuple, length tuple = length (labels_of (shape_of f)) /\
                                  has_value sought (part_holds relations (values ++ tuple) body)).
      - destruct (shape_of f); try easy; injection is_block as <- <-; cbn; [| reflexivity].
        split; [| firstorder]. intro not_all.
        apply NNPP. intro none.
        apply not_all. intros tuple long.
        apply NNPP. eauto.
      - split; intros [tuple is_one]; exists tuple; revert is_one;
          rewrite block_witnesses, binds_labels, count_length, Nat2N.inj_iff; easy.
    Qed.
  End Block.
End Witnesses.
