(** What the proofs of all rules assume: a universe, and good tables whose sets fit into it. *)

From Hered Require Export Meaning.Formulas Sets.Universe.

Class setting := {
  U : universe;
  T : tables;
  the_formulas_are_ordered : formulas_ordered (all_formulas T);
  the_nodes_are_ordered : nodes_ordered T;
  the_sets_fit : forall node members,
    get (origins T) node = Some (Origin.Set_ members) -> fits (bound U) (length members)
}.

Section Setting.
  Context `{setting}.

  Definition relations : list (list U -> Prop) := meanings (all_formulas T).

  Lemma entry_unfolds p f values :
    entry_at T p = Some f ->
    (applies relations p values <-> shape_holds relations (shape_of f) values).
  Proof.
    destruct p; try easy. cbn [entry_at].
    rewrite get_item. intro found.
    apply formula_unfolds; [exact the_formulas_are_ordered |].
    unfold all_formulas. now rewrite item_map, found.
  Qed.
End Setting.
