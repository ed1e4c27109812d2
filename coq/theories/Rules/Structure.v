(** One step's facts as a partial tc-structure, in which facts are looked up modulo equality. *)

From Hered Require Export Rules.Facts Data.Map.

(** * Classes of equal nodes, in a union-find *)

Inductive link := Parent (node : N) | Rank (rank : N).
Definition classes := finite_map link.

(** The root of a node's tree, and its rank. *)
Fixpoint climb (fuel : nat) (c : classes) (node : N) : N * N :=
  match fuel, lookup c node with
  | S fuel, Some (Parent parent) => climb fuel c parent
  | _, Some (Rank rank) => (node, rank)
  | _, _ => (node, 0)
  end.

(** Trees are joined by rank, so one of height h has 2^h nodes, and there are at most 2^32. *)
Definition greatest_height := 32%nat.
Definition root (c : classes) (node : N) := fst (climb greatest_height c node).

Definition unite (c : classes) (l : literal) : classes :=
  match l with
  | Equals true u v =>
    let (u, u_rank) := climb greatest_height c u in
    let (v, v_rank) := climb greatest_height c v in
    if u =? v then c else
    match u_rank ?= v_rank with
    | Lt => insert u (Parent v) c
    | Gt => insert v (Parent u) c
    | Eq => insert u (Parent v) (insert v (Rank (N.succ v_rank)) c)
    end
  | _ => c
  end.

(** * The other facts on two nodes, between roots *)

Definition graph := finite_map finite_set.
Definition row (g : graph) (u : N) := match lookup g u with Some vs => vs | None => nothing end.
Definition connect (g : graph) (u v : N) : graph := insert u (include (row g u) v) g.

Record partial_structure :=
  { equal_nodes : classes; inside : graph; outside : graph; apart : graph }.

Definition note (s : partial_structure) (l : literal) : partial_structure :=
  let (c, inside, outside, apart) := s in
  let add g u v := connect g (root c u) (root c v) in
  match l with
  | Belongs true u v => Build_partial_structure c (add inside u v) outside apart
  | Belongs false u v => Build_partial_structure c inside (add outside u v) apart
  | Equals false u v => Build_partial_structure c inside outside (add apart u v)
  | _ => s
  end.

Definition classes_of (T : tables) (facts : list N) : classes :=
  fold_left (fun c fact => unite c (literal_of T fact)) facts nothing.

Definition load (T : tables) (facts : list N) : partial_structure :=
  fold_left (fun s fact => note s (literal_of T fact)) facts
    (Build_partial_structure (classes_of T facts) nothing nothing nothing).

Definition same_class (c : classes) (u v : N) := root c u =? root c v.
Definition has_edge s (g : graph) u v :=
  contains (row g (root (equal_nodes s) u)) (root (equal_nodes s) v).
Definition has_member s u v := has_edge s (inside s) u v.
Definition has_non_member s u v := has_edge s (outside s) u v.
Definition has_difference s u v := has_edge s (apart s) u v || has_edge s (apart s) v u.

(** * In a reading that makes the facts true, all that the step has is true *)

Section Proofs.
  Context `{setting} {r : reading}.

  Definition true_classes : classes -> Prop :=
    entries (fun node l => match l with Parent parent => r parent = r node | Rank _ => True end).

  Lemma climb_value c fuel : true_classes c -> forall node, r (fst (climb fuel c node)) = r node.
  Proof.
    intro valid. induction fuel as [| fuel IH]; intro node; cbn;
      destruct (lookup c node) as [[] |] eqn:found; try reflexivity.
    rewrite IH. exact (valid _ _ found).
  Qed.

  Lemma root_value c node : true_classes c -> r (root c node) = r node.
  Proof. intro. now apply climb_value. Qed.

  Lemma unite_true c l : true_classes c -> literal_holds r l -> true_classes (unite c l).
  Proof.
    intros valid equal.
    destruct l as [| [] u v | |]; try exact valid. cbn in equal.
    unfold unite.
    rewrite <- (root_value c u valid), <- (root_value c v valid) in equal.
    unfold root in equal.
    destruct (climb _ c u), (climb _ c v), (_ =? _); [exact valid |].
    destruct (_ ?= _); now repeat apply entries_insert.
  Qed.

  Definition true_graph (related : U -> U -> Prop) : graph -> Prop :=
    entries (fun u => elements (fun v => related (r u) (r v))).

  Lemma row_true related g u :
    true_graph related g -> elements (fun v => related (r u) (r v)) (row g u).
  Proof.
    intro valid. unfold row.
    destruct (lookup g u) eqn:found; [auto | apply entries_nothing].
  Qed.

  Lemma connect_true related c g u v :
    true_classes c -> true_graph related g -> related (r u) (r v) ->
    true_graph related (connect g (root c u) (root c v)).
  Proof.
    intros classes graph edge. apply entries_insert; [| exact graph].
    apply entries_insert; [now rewrite !root_value | now apply row_true].
  Qed.

  Definition true_structure (s : partial_structure) :=
    true_classes (equal_nodes s) /\ true_graph (fun u v => u ∈ v) (inside s) /\
    true_graph (fun u v => ~ u ∈ v) (outside s) /\ true_graph (fun u v => u <> v) (apart s).

  Lemma classes_true {facts} : all_hold r facts -> true_classes (classes_of T facts).
  Proof.
    rewrite all_hold_In. intro truths.
    unfold classes_of.
    apply fold_left_keeps; [apply entries_nothing |].
    auto using unite_true, literal_sound.
  Qed.

  Lemma load_true {facts} : all_hold r facts -> true_structure (load T facts).
  Proof.
    intro truths. unfold load. apply fold_left_keeps.
    - repeat split; try apply entries_nothing.
      exact (classes_true truths).
    - rewrite all_hold_In in truths.
      intros [] fact truth%truths%literal_sound (? & ? & ? & ?).
      destruct (literal_of T fact) as [[] | [] | |]; repeat split; try assumption.
      all: now apply connect_true.
  Qed.

  Lemma same_class_sound {c u v} : true_classes c -> same_class c u v = true -> r u = r v.
  Proof.
    intros valid same%N.eqb_eq.
    now rewrite <- (root_value c u), same, root_value.
  Qed.

  Section Has.
    Context {s : partial_structure} (valid : true_structure s).

    Lemma has_edge_sound related g u v :
      true_graph related g -> has_edge s g u v = true -> related (r u) (r v).
    Proof.
      intros graph edge.
      eapply elements_contains in edge; [| apply row_true, graph].
      cbn beta in edge. now rewrite !root_value in edge by apply valid.
    Qed.

    Lemma has_member_sound {u v} : has_member s u v = true -> r u ∈ r v.
    Proof. apply (has_edge_sound (fun u v => u ∈ v)), valid. Qed.

    Lemma has_non_member_sound {u v} : has_non_member s u v = true -> ~ r u ∈ r v.
    Proof. apply (has_edge_sound (fun u v => ~ u ∈ v)), valid. Qed.

    Lemma has_difference_sound {u v} : has_difference s u v = true -> r u <> r v.
    Proof.
      intros [edge | edge]%orb_prop; [| apply not_eq_sym];
        revert edge; apply (has_edge_sound (fun u v => u <> v)), valid.
    Qed.
  End Has.
End Proofs.
