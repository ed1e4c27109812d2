(** The rule Generic: some arbitrary nodes of an earlier step are chosen far above all others. *)

From Hered Require Export Rules.Taint Sets.Tower.

Section Checks.
  Variable T : tables.

  (** The fact holds once the generic nodes are far above all others, and far apart. *)
  Definition is_granted (t : trace) (fact : N) : bool :=
    let above u v := has_taint T t true u && has_taint T t false v in
    let generic_and_traced g u := is_generic T (built_nodes t) g && is_traced T t u in
    let differs u v := above u v || generic_and_traced u v && negb (u =? v) in
    match literal_of T fact with
    | Belongs false u v => above u v || generic_and_traced v u
    | Equals false u v => differs u v || differs v u
    | _ => false
    end.

  Definition is_kept (t : trace) (fact : N) : bool :=
    forallb (has_taint T t false) (items (nodes_of (atom_of T fact))).

  (** [facts] are those of [premise] that are kept, and the others are granted. *)
  Fixpoint is_remainder (t : trace) (premise facts : list N) : bool :=
    match premise with
    | [] => match facts with [] => true | _ => false end
    | fact :: later =>
      if is_kept t fact then
        match facts with
        | kept :: others => if kept =? fact then is_remainder t later others else false
        | [] => false
        end
      else if is_granted t fact then is_remainder t later facts else false
    end.

  Definition generic (premise built facts : list N) : bool :=
    let t := trace_of T built in
    increasing built && forallb (is_traced T t) built && is_remainder t premise facts.
End Checks.

Section Proofs.
  Context `{setting} (singletons_fit : fits (bound U) 1).

  (** [new] is [old] with each generic node high in the tower above all old values. The generic
      nodes are further apart there than any chain of built sets is long. *)
  Section NewReading.
    Variables (built : list N) (old new : reading) (top : U).
    Let gap := size (origins T) + 1.
    Let floor := tower singletons_fit top.
    Let t := trace_of T built.
    Notation is_generic := (is_generic T (set_of built)).
    Notation tainted := (tainted T (set_of built)).
    Notation untainted := (untainted T (set_of built)).

    Hypothesis top_is_highest : forall node, node < size (origins T) -> code (old node) <= code top.
    Hypothesis new_values : forall node, is_arbitrary T node = true ->
      new node = if contains (set_of built) node then floor (gap * (node + 1)) else old node.

    Lemma arbitrary_exists node : is_arbitrary T node = true -> node < size (origins T).
    Proof.
      unfold is_arbitrary. intro.
      passed. eauto using get_bound.
    Qed.

    Lemma generic_value g : is_generic g = true -> new g = floor (gap * (g + 1)).
    Proof. intros [arbitrary listed]%andb_prop. now rewrite new_values, listed. Qed.

    Lemma untainted_keeps node : untainted node -> new node = old node.
    Proof.
      induction 1 as [node arbitrary unlisted | node members origin _ IH].
      - now rewrite new_values, unlisted.
      - apply extensionality. intro u.
        rewrite (respects new origin u), (respects old origin u).
        cbn [inputs]. now rewrite (map_ext_in _ _ _ IH).
    Qed.

    Lemma untainted_is_low node : untainted node -> code (new node) <= code top.
    Proof.
      intro clean. rewrite untainted_keeps by exact clean.
      apply top_is_highest.
      destruct clean; eauto using arbitrary_exists, get_bound.
    Qed.

    Lemma tainted_is_high node : tainted node -> code top < code (new node).
    Proof.
      induction 1 as [g generic | node members member origin listed _ IH].
      - rewrite generic_value by exact generic.
        apply (tower_rises singletons_fit top 0). lia.
      - apply (N.lt_trans _ _ _ IH), code_increases, (respects new origin), in_map, listed.
    Qed.

    (** On the tower, a tainted node is no further above a generic node than its own number. *)
    Lemma tainted_height node : tainted node -> forall height, new node = floor height ->
      exists g links, height = gap * (g + 1) + links /\ links <= node < size (origins T) /\
                      (links = 0 -> g = node).
    Proof.
      induction 1 as [g generic | node members member origin listed taint IH]; intros height value.
      - rewrite generic_value in value by exact generic.
        apply tower_injective in value.
        apply andb_prop in generic as [?%arbitrary_exists _].
        exists g, 0. lia.
      - assert (inside : new member ∈ floor height).
        { rewrite <- value.
          apply (respects new origin), in_map, listed. }
        destruct height as [| height _] using N.peano_ind.
        + apply code_increases in inside.
          apply tainted_is_high in taint. cbn in inside.
          lia.
        + apply tower_members, IH in inside as (g & links & -> & short & _).
          exists g, (links + 1).
          pose proof (the_nodes_are_ordered _ _ _ origin listed).
          apply get_bound in origin. lia.
    Qed.

    Lemma traced_height node height :
      is_traced T t node = true -> 0 < height -> new node = floor height ->
      exists g links, height = gap * (g + 1) + links /\ links + 1 < gap /\ (links = 0 -> g = node).
    Proof.
      intros [clean%trace_sound | taint%trace_sound]%orb_prop positive value.
      - apply untainted_is_low in clean.
        apply (tower_rises singletons_fit top) in positive.
        rewrite value in clean. now apply N.lt_nge in positive.
      - destruct (tainted_height _ taint _ value) as (g & links & ?).
        exists g, links. lia.
    Qed.

    Lemma generic_differs g u :
      is_generic g = true -> is_traced T t u = true -> new g = new u -> g = u.
    Proof.
      intros ->%generic_value traced value%eq_sym.
      apply (traced_height _ _ traced) in value as (g' & links & height & short & same); [| lia].
      destruct (N.div_mod_unique gap (g + 1) (g' + 1) 0 links); lia.
    Qed.

    Lemma generic_lacks g u : is_generic g = true -> is_traced T t u = true -> ~ new u ∈ new g.
    Proof.
      intros generic traced. rewrite (generic_value g generic).
      apply andb_prop in generic as [exists_g%arbitrary_exists _].
      replace (gap * (g + 1)) with (N.succ (gap * g + (gap - 1))) by lia.
      intros value%tower_members.
      apply (traced_height _ _ traced) in value as (g' & links & height & short & _); [| lia].
      destruct (N.div_mod_unique gap g (g' + 1) (gap - 1) links); lia.
    Qed.

    Lemma tainted_above w u :
      has_taint T t true w = true -> has_taint T t false u = true ->
      ~ new w ∈ new u /\ new w <> new u.
    Proof.
      intros high%trace_sound%tainted_is_high low%trace_sound%untainted_is_low.
      split; [intros ?%code_increases | intros same%(f_equal code)]; lia.
    Qed.

    Lemma granted_holds fact : is_granted T t fact = true -> holds new fact.
    Proof.
      unfold is_granted. intro check. apply literal_complete.
      all: destruct (literal_of T fact) as [[] u v | [] u v | |]; try easy; cbn; passed.
      - now apply tainted_above.
      - now apply generic_lacks.
      - now apply tainted_above.
      - auto using generic_differs.
      - now apply not_eq_sym, tainted_above.
      - intros same%eq_sym. auto using generic_differs.
    Qed.

    Lemma kept_holds fact : is_kept T t fact = true -> holds old fact -> holds new fact.
    Proof.
      unfold is_kept, holds, atom_holds, values_of.
      rewrite forallb_forall. intro clean.
      rewrite (map_ext_in new old); [easy |].
      intros node ?%clean%trace_sound.
      now apply untainted_keeps.
    Qed.

    Lemma premise_holds premise : forall facts,
      is_remainder T t premise facts = true -> all_hold old facts -> all_hold new premise.
    Proof.
      induction premise as [| fact later IH]; [easy |]. cbn.
      intros facts check truths. passed.
      - destruct truths. eauto using kept_holds.
      - eauto using granted_holds.
    Qed.
  End NewReading.

  Lemma Generic_sound premise built facts :
    impossible premise -> generic T premise built facts = true -> impossible facts.
  Proof.
    intros refuted [_ check]%andb_prop old truths.
    destruct (highest_exists old (size (origins T))) as [top highest].
    edestruct reading_exists as [new values].
    exact (refuted new (premise_holds built old new top highest values _ _ check truths)).
  Qed.
End Proofs.
