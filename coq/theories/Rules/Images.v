(** The rules Image and Source, for the image m of a set a under "x goes to entry 0 of the chosen
    witness of B(x, p̄)". *)

From Hered Require Export Rules.Blocks.

Section Checks.
  Variable T : tables.

  (** B, a and p̄, for the node m. *)
  Definition image_of (m : N) : option (predicate * N * list N) :=
    match option_map (atom_at T) (image_atom T m) with
    | Some B =>
      match items (nodes_of B) with
      | a :: parameters => Some (predicate_of B, a, parameters)
      | [] => None
      end
    | None => None
    end.

  (** The atom numbered [c] is B(x, p̄), and B binds a variable. *)
  Definition is_block_at (B : predicate) (x : N) (parameters : list N) (c : N) : bool :=
    same_predicate (predicate_of (atom_at T c)) B &&
    same_list (items (nodes_of (atom_at T c))) (x :: parameters) && (0 <? witness_length T B).

  Definition is_promise (fact : N) := if promise T fact then true else false.

  (** The facts promise a witness w of B(x, p̄), and say x ∈ a and w ∉ m. *)
  Definition image (facts : list N) : bool :=
    match facts with
    | [claim; inside; outside] =>
      match literal_of T inside, literal_of T outside with
      | Belongs true x domain, Belongs false w m =>
        match image_of m with
        | Some (B, a, parameters) =>
          is_promise claim && (domain =? a) && is_block_at B x parameters (atom_number claim) &&
          is_witness T (atom_number claim) 0 w
        | None => false
        end
      | _, _ => false
      end
    | _ => false
    end.

  (** The node that a fact on = with this sign compares with [known]. *)
  Definition compared_with (known : N) (sign : bool) (fact : N) : option N :=
    match literal_of T fact with
    | Equals sign' u v =>
      if Bool.eqb sign' sign then if u =? known then Some v else if v =? known then Some u else None
      else None
    | _ => None
    end.

  (** The facts deny that s is in a, or that B(s, p̄) has a witness, or that its entry 0 is y. *)
  Definition deny_source (B : predicate) (a : N) (parameters : list N) (s y : N) (facts : list N) :=
    match facts with
    | [fact] =>
      match literal_of T fact with
      | Belongs false x domain => (x =? s) && (domain =? a)
      | _ => false
      end ||
      is_promise (opposite_of fact) && is_block_at B s parameters (atom_number (opposite_of fact))
    | [equal; unequal] =>
      match compared_with s true equal, compared_with y false unequal with
      | Some x, Some w =>
        match get (origins T) w with
        | Some (Origin.Witness c 0) => is_block_at B x parameters c
        | _ => false
        end
      | _, _ => false
      end
    | _ => false
    end.

  (** The node s is the source of y in m. After y ∈ m, the facts deny what that says of s. *)
  Definition source (s : N) (facts : list N) : bool :=
    match get (origins T) s, facts with
    | Some (Origin.Source m y), first :: others =>
      match literal_of T first, image_of m with
      | Belongs true u v, Some (B, a, parameters) =>
        (u =? y) && (v =? m) && deny_source B a parameters s y others
      | _, _ => false
      end
    | _, _ => false
    end.
End Checks.

Section Proofs.
  Context `{setting}.

  Lemma image_of_atom {m B a parameters} :
    image_of T m = Some (B, a, parameters) ->
    exists c, get (origins T) m = Some (Origin.Image c) /\
              predicate_of (atom_at T c) = B /\ items (nodes_of (atom_at T c)) = a :: parameters.
  Proof.
    unfold image_of, image_atom.
    destruct (get _ m) as [[] |]; try easy. cbn.
    intro. passed.
    eauto.
  Qed.

  Lemma image_members (r : reading) {m B a parameters} :
    image_of T m = Some (B, a, parameters) ->
    forall y, y ∈ r m <-> exists x, sends B (map r (a :: parameters)) x y.
  Proof.
    intros (c & origin & <- & <-)%image_of_atom.
    exact (respects r origin).
  Qed.

  Lemma source_sends (r : reading) {s m y B a parameters} :
    get (origins T) s = Some (Origin.Source m y) -> image_of T m = Some (B, a, parameters) ->
    r y ∈ r m -> sends B (map r (a :: parameters)) (r s) (r y).
  Proof.
    intros stands%(respects r) is_image sent%(image_members r is_image).
    destruct (image_of_atom is_image) as (c & origin & block & nodes).
    cbn [stands_for inputs] in stands. unfold image_atom in stands.
    rewrite origin, block, nodes in stands. exact (stands sent).
  Qed.

  Lemma block_at_sound (r : reading) {B x parameters c} :
    is_block_at T B x parameters c = true ->
    predicate_of (atom_at T c) = B /\ values_of r (atom_at T c) = r x :: map r parameters /\
    0 < witness_length T B.
  Proof.
    intros [[?%same_predicate_eq nodes%same_list_eq]%andb_prop ?%N.ltb_lt]%andb_prop.
    unfold values_of. now rewrite nodes.
  Qed.

  Lemma Image_sound facts : image T facts = true -> impossible facts.
  Proof.
    destruct facts as [| claim [| inside [| outside []]]]; try easy.
    intros check r (claimed & is_in & is_out & _).
    unfold image, is_promise in check.
    destruct (literal_of T inside) as [[] x domain | | |] eqn:?; try easy.
    destruct (literal_of T outside) as [[] w m | | |] eqn:?; try easy.
    read_literals.
    destruct (image_of T m) as [[[B a] parameters] |] eqn:is_image; [| easy].
    destruct (promise T claim) as [[f body] |] eqn:is_promise; [| easy].
    apply andb_prop in check as [[->%N.eqb_eq block]%andb_prop origin].
    apply (block_at_sound r) in block as (<- & values & binds).
    destruct (promise_kept r is_promise claimed) as (tuple & is_chosen & long & _).
    pose proof (witness_value r _ _ _ _ origin is_chosen) as first_entry.
    rewrite long in first_entry. specialize (first_entry binds).
    destruct tuple as [| y rest]; [easy | injection first_entry as ->].
    apply is_out, (image_members r is_image). exists (r x).
    split; [exact is_in |].
    exists rest. now rewrite <- values.
  Qed.

  Lemma compared_with_sound {r : reading} {known sign fact other} :
    compared_with T known sign fact = Some other -> holds r fact ->
    has_value sign (r known = r other).
  Proof.
    unfold compared_with. intros.
    passed; read_literals; destruct sign; cbn in *; congruence.
  Qed.

  Lemma deny_source_sound (r : reading) B a parameters s y facts :
    deny_source T B a parameters s y facts = true -> all_hold r facts ->
    ~ sends B (map r (a :: parameters)) (r s) (r y).
  Proof.
    intros check truths (in_domain & rest & is_chosen).
    destruct facts as [| fact [| unequal []]]; try easy; cbn [deny_source] in check.
    - destruct truths as [truth _].
      apply orb_prop in check as [outside | [promised block]%andb_prop].
      + passed. now read_literals.
      + unfold is_promise in promised.
        destruct (promise T _) as [[f body] |] eqn:is_promise; [| easy].
        apply (block_at_sound r) in block as (<- & values & _).
        apply (opposite_holds r fact); [| exact truth].
        apply (promise_holds r is_promise).
        rewrite <- values in is_chosen. eexists.
        exact (least_has_property _ _ is_chosen).
    - destruct truths as (equal & differ & _).
      destruct (compared_with T s _ _) as [x |] eqn:is_x; [| easy].
      destruct (compared_with T y _ _) as [w |] eqn:is_w; [| easy].
      destruct (get _ w) as [[| | c [] | |] |] eqn:origin; try easy.
      apply (block_at_sound r) in check as (<- & values & _).
      rewrite (compared_with_sound is_x equal), <- values in is_chosen.
      apply (compared_with_sound is_w differ). symmetry.
      exact (respects r origin _ _ is_chosen eq_refl).
  Qed.

  Lemma Source_sound s facts : source T s facts = true -> impossible facts.
  Proof.
    unfold source. intros check r truths.
    passed. destruct truths as [in_image others].
    read_literals.
    eapply deny_source_sound; eauto using source_sends.
  Qed.
End Proofs.
