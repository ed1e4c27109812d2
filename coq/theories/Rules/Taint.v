(** For the rule Generic: which nodes depend on the generic ones. *)

From Hered Require Export Rules.Facts Data.Map.

Record trace := {
  built_nodes : finite_set;
  (** For each built node of origin Set whose members are traced, whether it is tainted. *)
  built_sets : finite_map bool
}.

Section Checks.
  Variable T : tables.

  Definition is_generic (built : finite_set) (node : N) :=
    is_arbitrary T node && contains built node.

  (** The node is traced, and its being tainted has this truth value. *)
  Definition has_taint (t : trace) (tainted : bool) (node : N) : bool :=
    if is_arbitrary T node then Bool.eqb (contains (built_nodes t) node) tainted
    else match lookup (built_sets t) node with
         | Some known => Bool.eqb known tainted
         | None => false
         end.

  Definition is_traced (t : trace) (node : N) := has_taint t false node || has_taint t true node.

  (** Members come before their sets, so one pass in increasing order finds every taint. *)
  Definition trace_of (built : list N) : trace :=
    let nodes := set_of built in
    let extend sets node :=
      let t := Build_trace nodes sets in
      match get (origins T) node with
      | Some (Origin.Set_ members) =>
        if forallb (has_taint t false) members then insert node false sets
        else if forallb (is_traced t) members && existsb (has_taint t true) members
        then insert node true sets
        else sets
      | _ => sets
      end in
    Build_trace nodes (fold_left extend built nothing).

  Variable built : finite_set.

  Inductive untainted (node : N) : Prop :=
    | ordinary : is_arbitrary T node = true -> contains built node = false -> untainted node
    | ordinary_set members : get (origins T) node = Some (Origin.Set_ members) ->
        (forall member, In member members -> untainted member) -> untainted node.

  Inductive tainted (node : N) : Prop :=
    | generic_node : is_generic built node = true -> tainted node
    | tainted_set members member : get (origins T) node = Some (Origin.Set_ members) ->
        In member members -> tainted member -> tainted node.
End Checks.

Lemma trace_sound T built value node :
  has_taint T (trace_of T built) value node = true ->
  (if value then tainted else untainted) T (set_of built) node.
Proof.
  pose (is_so node (value : bool) := (if value then tainted else untainted) T (set_of built) node).
  assert (from_sets : forall sets, entries is_so sets -> forall value node,
    has_taint T (Build_trace (set_of built) sets) value node = true -> is_so node value).
  { clear. unfold has_taint.
    cbn. intros sets known value node check.
    destruct (is_arbitrary T node) eqn:arbitrary; passed; [| auto].
    destruct (contains _ node) eqn:listed; constructor 1; try assumption.
    unfold is_generic. now rewrite arbitrary. }
  apply from_sets, fold_left_keeps; [apply entries_nothing |].
  clear value node. intros sets node _ known.
  specialize (from_sets sets known).
  destruct (get _ node) as [[| members | | |] |] eqn:origin; try exact known.
  cbv zeta.
  destruct (forallb _ members) eqn:none; [| destruct (_ && _) eqn:some; [| exact known]].
  all: apply entries_insert; [| exact known].
  - rewrite forallb_forall in none. apply (ordinary_set _ _ _ _ origin).
    intros member listed. apply (from_sets false), none, listed.
  - apply andb_prop in some as [_ (member & listed & check)%existsb_exists].
    exact (tainted_set _ _ _ _ _ origin listed (from_sets true _ check)).
Qed.
