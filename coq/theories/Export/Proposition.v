(** From a claim about a table to an ordinary proposition, for the files that `hered export` writes.

    Such a file has a definition for each shared formula. To unfold them all would take exponential
    time, so each is compared with its formula only down to the definitions that it uses. *)

From Hered Require Import Meaning.Formulas Data.Map.

Section Unfolding.
  Context {M : structure}.

  (** * Lists of propositions and of variables, as a person writes them *)

  Fixpoint joined (unit : Prop) (join : Prop -> Prop -> Prop) (l : list Prop) : Prop :=
    match l with [] => unit | [P] => P | P :: later => join P (joined unit join later) end.

  Fixpoint for_all (n : nat) (P : list M -> Prop) : Prop :=
    match n with O => P [] | S n => forall x, for_all n (fun xs => P (x :: xs)) end.

  Fixpoint for_some (n : nat) (P : list M -> Prop) : Prop :=
    match n with O => P [] | S n => exists x, for_some n (fun xs => P (x :: xs)) end.

  Lemma joined_and {A} (P : A -> Prop) l : joined True and (map P l) <-> forall x, In x l -> P x.
  Proof.
    rewrite <- Forall_forall. induction l as [| x l IH]; [easy |].
    rewrite Forall_cons_iff, <- IH. destruct l; cbn; tauto.
  Qed.

  Lemma joined_or {A} (P : A -> Prop) l : joined False or (map P l) <-> exists x, In x l /\ P x.
  Proof.
    rewrite <- Exists_exists. induction l as [| x l IH]; [easy |].
    rewrite Exists_cons, <- IH. destruct l; cbn; tauto.
  Qed.

  Lemma for_all_iff n : forall P, for_all n P <-> forall xs, length xs = n -> P xs.
  Proof.
    induction n as [| n IH]; intro P; cbn; [split; [now intros ? [] | auto] |].
    setoid_rewrite IH.
    split; [intros all [| x xs] [=] | intros all x xs <-]; auto.
  Qed.

  Lemma for_some_iff n : forall P, for_some n P <-> exists xs, length xs = n /\ P xs.
  Proof.
    induction n as [| n IH]; intro P; cbn; [split; [now exists [] | now intros ([] & ? & ?)] |].
    setoid_rewrite IH.
    split; [intros (x & xs & <- & ?); now exists (x :: xs) |].
    intros ([| x xs] & [=] & ?). eauto.
  Qed.

  (** [call] says how a formula of the table is written. *)
  Definition plain_part (call : N -> list M -> Prop) (slots : list M) (p : part) : Prop :=
    let values := select slots (arguments p) in
    has_value (negb (negated p))
      (match applied p with Formula f => call f values | other => applies [] other values end).

  Definition plain_shape call (s : shape) (slots : list M) : Prop :=
    let plain := plain_part call in
    match s with
    | And parts => joined True and (map (plain slots) parts)
    | Or parts => joined False or (map (plain slots) parts)
    | Implies p q => plain slots p -> plain slots q
    | Iff p q => plain slots p <-> plain slots q
    | Forall labels p => for_all (length labels) (fun xs => plain (slots ++ xs) p)
    | Exists labels p => for_some (length labels) (fun xs => plain (slots ++ xs) p)
    end.

  Lemma plain_part_iff call earlier slots p :
    (forall f values, applied p = Formula f ->
       (call f values <-> applies earlier (Formula f) values)) ->
    (plain_part call slots p <-> part_holds earlier slots p).
  Proof.
    intro same. apply has_value_iff.
    destruct (applied p); try reflexivity. auto.
  Qed.

  Lemma plain_shape_iff call earlier s slots :
    (forall p slots, In p (parts_of s) ->
       (plain_part call slots p <-> part_holds earlier slots p)) ->
    (plain_shape call s slots <-> shape_holds earlier s slots).
  Proof.
    destruct s; cbn [plain_shape shape_holds parts_of]; intro same.
    - rewrite joined_and.
      split; intros all p listed; apply (same p); auto.
    - rewrite joined_or.
      split; intros (p & listed & truth%(same p)); eauto.
    - now rewrite (same first), (same second) by auto with datatypes.
    - now rewrite (same first), (same second) by auto with datatypes.
    - rewrite for_all_iff.
      split; intros all xs long; apply (same body); auto with datatypes.
    - rewrite for_some_iff.
      split; intros (xs & long & truth%(same body)); eauto with datatypes.
  Qed.

  (** * Definitions *)

  Fixpoint relation (n : nat) : Type := match n with O => Prop | S n => M -> relation n end.

  Fixpoint apply_to (n : nat) : relation n -> list M -> Prop :=
    match n with
    | O => fun P _ => P
    | S n => fun P xs => match xs with x :: xs => apply_to n (P x) xs | [] => False end
    end.

  (** The formula of this index, with so many parameters, is written as this relation. *)
  Record definition := Define { index : N; parameters : nat; meaning : relation parameters }.

  Section Table.
    Variables (table : list formula) (shapes : array formula) (defined : finite_map definition).

    Definition expand call (f : N) (values : list M) : Prop :=
      match get shapes f with
      | Some found => plain_shape call (shape_of found) values
      | None => False
      end.

    (** A call of a definition, or else the formula written out, to a limited depth. *)
    Fixpoint written (depth : nat) (f : N) (values : list M) : Prop :=
      let as_a_table := applies (meanings table) (Formula f) values in
      match lookup defined f, depth with
      | Some d, _ =>
        if Nat.eqb (length values) (parameters d) then apply_to _ (meaning d) values else as_a_table
      | None, S depth => expand (written depth) f values
      | None, O => as_a_table
      end.

    Lemma written_iff limit :
      items shapes = table -> formulas_ordered table ->
      entries (fun f d => forall values, length values = parameters d ->
        (apply_to _ (meaning d) values <-> expand (written limit) f values)) defined ->
      forall f depth values, written depth f values <-> applies (meanings table) (Formula f) values.
    Proof.
      intros indexed ordered agree f.
      induction f as [f IH] using (well_founded_ind N.lt_wf_0).
      assert (expands : forall depth values,
        expand (written depth) f values <-> applies (meanings table) (Formula f) values).
      { intros depth values. unfold expand. rewrite get_item, indexed.
        destruct (item table f) as [found |] eqn:listed.
        - rewrite (formula_unfolds _ _ _ _ ordered listed).
          apply plain_shape_iff.
          intros p slots is_part. apply plain_part_iff.
          intros g ? uses. eapply IH, ordered; eauto.
        - apply nth_error_None in listed.
          rewrite <- (meanings_length (M := M)) in listed.
          apply nth_error_None in listed. cbn.
          unfold item. now rewrite listed. }
      intros depth values.
      destruct (lookup defined f) as [d |] eqn:found.
      - destruct depth; cbn [written]; rewrite found.
        all: destruct (PeanoNat.Nat.eqb_spec (length values) (parameters d)) as [long |]; [| easy].
        all: rewrite (agree _ _ found _ long); apply expands.
      - destruct depth; cbn [written]; rewrite found; [reflexivity | apply expands].
    Qed.
  End Table.

  (** `hered export` nests fewer formulas than this in one definition. *)
  Definition greatest_depth := 64%nat.

  Definition by_index (definitions : list definition) :=
    fold_left (fun defined d => insert (index d) d defined) definitions nothing.

  Definition each_agrees definitions (with_this : definition -> list M -> Prop) :=
    map (fun d => for_all (parameters d) (fun xs => apply_to _ (meaning d) xs <-> with_this d xs))
        definitions.

  Definition as_written (definitions : list definition) (P : Prop) : list Prop :=
    P :: each_agrees definitions (fun d => apply_to _ (meaning d)).

  (** [P] is the claim's sentence, and each definition is its formula. Both sides compute to the
      same terms, so the proof is [eq_refl]. *)
  Definition expresses (c : claim) (definitions : list definition) (P : Prop) : Prop :=
    as_written definitions P =
    let shapes := array_of (table c) in
    let call := written (table c) shapes (by_index definitions) greatest_depth in
    plain_part call [] (sentence c) ::
    each_agrees definitions (fun d => expand shapes call (index d)).

  Lemma expresses_iff c definitions P :
    formulas_ordered (table c) -> expresses c definitions P ->
    (P <-> true_in M (table c) (sentence c)).
  Proof.
    intros ordered same.
    pose proof (f_equal (hd True) same) as head.
    apply (f_equal (@tl _)) in same.
    cbv zeta in head, same. cbn [as_written hd tl] in head, same. rewrite head.
    apply plain_part_iff. intros f values _.
    apply (written_iff _ _ _ greatest_depth); [easy .. |].
    unfold by_index at 2.
    apply fold_left_keeps; [apply entries_nothing |].
    intros defined d listed. apply entries_insert, for_all_iff.
    unfold each_agrees in same.
    rewrite <- (ext_in_map same d listed).
    now apply for_all_iff.
  Qed.
End Unfolding.

Arguments Define : clear implicits.
