(** The conditions on formulas, atoms and nodes. Soundness needs only that formulas and nodes depend
    on earlier ones. The others are here so that all verifiers accept the same files. *)

From Hered Require Export Certificate.Tables.

Section Checks.
  Variable T : tables.

  Definition right_arity (p : predicate) (given : N) : bool :=
    match p with
    | Member | Equal => given =? 2
    | Closed => 1 <=? given
    | Formula _ => match entry_at T p with Some f => given =? arity f | None => false end
    end.

  (** A part that may use this many variables and formulas. *)
  Definition good_part (slots earlier : N) (p : part) : bool :=
    match applied p with Closed => false | Formula f => f <? earlier | _ => true end &&
    right_arity (applied p) (count (arguments p)) &&
    forallb (fun slot => slot <? slots) (arguments p).

  Definition good_formula (index : N) (f : entry) : bool :=
    forallb (good_part (arity f + binds f) index) (parts_of (shape_of f)).

  Definition good_atom (a : atom) : bool :=
    right_arity (predicate_of a) (size (nodes_of a)) && forallb (is_node T) (items (nodes_of a)).

  Definition witness_length (p : predicate) : N :=
    match p with
    | Member => 0
    | Equal | Closed => 1
    | Formula _ => match entry_at T p with Some f => binds f | None => 0 end
    end.

  (** For each atom, the least number above its nodes. Many nodes may depend on one wide atom. *)
  Definition ceilings : array N :=
    array_of (each (fun a => maximum N.succ (items (nodes_of a))) (items (atoms T))).

  Definition good_origin (ceilings : array N) (node : N) (origin : Origin.t) : bool :=
    let is_earlier a := match get ceilings a with Some top => top <=? node | None => false end in
    match origin with
    | Origin.Arbitrary => true
    | Origin.Set_ members => forallb (fun member => member <? node) members
    | Origin.Witness a index =>
      is_earlier a && (index <? witness_length (predicate_of (atom_at T a)))
    | Origin.Image a =>
      is_earlier a && (1 <=? size (nodes_of (atom_at T a))) &&
      match entry_at T (predicate_of (atom_at T a)) with Some f => 1 <=? binds f | None => false end
    | Origin.Source image member =>
      (image <? node) && (member <? node) &&
      match image_atom T image with Some a => is_earlier a | None => false end
    end.
End Checks.

Definition uses_only (earlier : N) (p : part) := forall f, applied p = Formula f -> f < earlier.

Definition formulas_ordered (table : list formula) :=
  forall index f p, item table index = Some f -> In p (parts_of (shape_of f)) -> uses_only index p.

Definition nodes_ordered (T : tables) :=
  forall node origin input,
    get (origins T) node = Some origin -> In input (inputs T origin) -> input < node.

Definition all_formulas (T : tables) : list formula := map formula_of (items (formulas T)).

Lemma good_part_uses T slots earlier p : good_part T slots earlier p = true -> uses_only earlier p.
Proof.
  unfold good_part. intros good f is_formula.
  rewrite is_formula in good. now passed.
Qed.

Lemma good_formulas_ordered T :
  first_failure (good_formula T) (items (formulas T)) = None -> formulas_ordered (all_formulas T).
Proof.
  intros none index f p found is_part.
  unfold all_formulas in found. rewrite item_map in found.
  destruct (item _ index) as [e |] eqn:listed; [injection found as <- | easy].
  apply (no_failure _ _ none) in listed. unfold good_formula in listed.
  rewrite forallb_forall in listed.
  eapply good_part_uses, listed, is_part.
Qed.

Lemma below_ceiling T a top node :
  get (ceilings T) a = Some top -> In node (items (nodes_of (atom_at T a))) -> node < top.
Proof.
  unfold atom_at. rewrite !get_item.
  cbn [ceilings array_of items]. rewrite each_map, item_map.
  destruct (item _ a); [| easy].
  intros [= <-] listed%(maximum_bounds N.succ). lia.
Qed.

Lemma good_nodes_ordered T :
  first_failure (good_origin T (ceilings T)) (items (origins T)) = None -> nodes_ordered T.
Proof.
  intros none node origin input found. rewrite get_item in found.
  apply (no_failure _ _ none) in found.
  destruct origin; cbn [good_origin inputs] in *; passed.
  - easy.
  - rewrite forallb_forall in found. intros earlier%found. now passed.
  - intro. eapply N.lt_le_trans; eauto using below_ceiling.
  - intro. eapply N.lt_le_trans; eauto using below_ceiling.
  - intros [<- | ?]; [| eapply N.lt_le_trans]; eauto using below_ceiling.
Qed.
