(** How rules read and compare facts. *)

From Hered Require Export Meaning.Readings.

(** The atom applies [p] to nodes that fit the arguments, one by one. This is where u = v and v = u
    are the same. *)
Definition matches (a : atom) (p : predicate) (fit : N -> N -> bool) (arguments : list N) : bool :=
  if same_predicate (predicate_of a) p then
    all2 fit arguments (items (nodes_of a)) ||
    match p, items (nodes_of a) with Equal, [u; v] => all2 fit arguments [v; u] | _, _ => false end
  else false.

Section Facts.
  Context `{setting} (r : reading).

  Lemma matches_sound a p fit arguments values :
    matches a p fit arguments = true ->
    (forall nodes, all2 fit arguments nodes = true -> values = map r nodes) ->
    (atom_holds r a <-> applies relations p values).
  Proof.
    unfold matches, atom_holds, values_of. intros check fitted.
    destruct (same_predicate _ p) eqn:same; [apply same_predicate_eq in same as -> | easy].
    apply orb_prop in check as [straight | crossed]; [now rewrite (fitted _ straight) |].
    passed. rewrite (fitted _ crossed).
    cbn. easy.
  Qed.

  Definition literal_holds (l : literal) : Prop :=
    match l with
    | Belongs sign u v => has_value sign (r u ∈ r v)
    | Equals sign u v => has_value sign (r u = r v)
    | Within sign v listed => has_value sign (forall u, u ∈ r v -> In u (map r listed))
    | Other => True
    end.

  Lemma literal_sound fact : holds r fact -> literal_holds (literal_of T fact).
  Proof.
    unfold holds, atom_holds, values_of, literal_of.
    destruct (predicate_of _), (items _) as [| u [| v [| w more]]]; easy.
  Qed.

  Lemma literal_complete fact :
    literal_of T fact <> Other -> literal_holds (literal_of T fact) -> holds r fact.
  Proof.
    unfold holds, atom_holds, values_of, literal_of.
    destruct (predicate_of _), (items _) as [| u [| v [| w more]]]; easy.
  Qed.

  Lemma witness_value a index node tuple :
    is_witness T a index node = true ->
    chosen (predicate_of (atom_at T a)) (values_of r (atom_at T a)) tuple ->
    index < N.of_nat (length tuple) -> item tuple index = Some (r node).
  Proof.
    unfold is_witness. intros origin is_chosen [w found]%item_exists.
    destruct (get _ node) as [[] |] eqn:stands; passed.
    now rewrite (respects r stands _ _ is_chosen found).
  Qed.
End Facts.

(** After [passed]: restates in terms of sets each true fact that was read as a literal. *)
Ltac read_literals :=
  repeat match goal with
  | truth : holds ?r ?fact, form : literal_of _ ?fact = _ |- _ =>
    apply literal_sound in truth; rewrite form in truth; cbn [literal_holds has_value] in truth
  end.
