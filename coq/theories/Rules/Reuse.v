(** The rule Reuse: a lemma about arbitrary nodes holds of any nodes. *)

From Hered Require Export Rules.Facts Data.Map.

Definition substitution (pairs : list (N * N)) : finite_map N :=
  fold_left (fun images pair => insert (fst pair) (snd pair) images) pairs nothing.

Definition moved (images : finite_map N) (node : N) : N :=
  match lookup images node with Some image => image | None => node end.

Section Checks.
  Variable T : tables.

  Definition is_instance (images : finite_map N) (original fact : N) : bool :=
    let a := atom_of T original in
    let fit from to := is_arbitrary T from && (moved images from =? to) in
    Bool.eqb (asserted original) (asserted fact) &&
    matches (atom_of T fact) (predicate_of a) fit (items (nodes_of a)).

  (** The facts are those of the lemma, with its arbitrary nodes moved by the pairs. *)
  Definition reuse (lemma : list N) (pairs : list (N * N)) (facts : list N) : bool :=
    increasing (each fst pairs) &&
    forallb (fun pair => is_node T (fst pair) && is_node T (snd pair)) pairs &&
    all2 (is_instance (substitution pairs)) lemma facts.
End Checks.

(** If the facts held, the lemma's would hold where each node has the value of its image. *)
Lemma Reuse_sound `{setting} lemma pairs facts :
  impossible lemma -> reuse T lemma pairs facts = true -> impossible facts.
Proof.
  intros refuted [_ instances%all2_Forall2]%andb_prop r truths.
  destruct (reading_exists (fun node => r (moved (substitution pairs) node))) as [renamed agrees].
  apply (refuted renamed). clear refuted.
  induction instances as [| original fact ? ? [sign%eqb_prop same]%andb_prop _ IH]; [easy |].
  destruct truths as [truth later]. split; [| auto].
  unfold holds. rewrite sign.
  revert truth. apply has_value_iff.
  symmetry. apply (matches_sound _ _ _ _ _ _ same).
  intro nodes. apply all2_map.
  intros. passed.
  auto.
Qed.
