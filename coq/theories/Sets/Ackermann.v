(** The structures of Statement.v are universes, and are the paper's H_k and V_ω. *)

From Hered Require Export Sets.Universe.

Lemma bit_below x u : N.testbit x u = true -> u < x.
Proof.
  intro set.
  destruct (N.eq_0_gt_0_cases x) as [-> | positive]; [now rewrite N.bits_0 in set |].
  pose proof (N.log2_lt_lin x positive). apply N.nle_gt. intro large.
  rewrite N.bits_above_log2 in set; [easy | lia].
Qed.

Definition number_of (members : list N) := fold_right (fun u x => N.setbit x u) 0 members.

Lemma number_of_bits members u : N.testbit (number_of members) u = true <-> In u members.
Proof.
  induction members as [| v members IH]; [easy |].
  cbn [number_of fold_right In]. now rewrite N.setbit_iff, <- IH.
Qed.

Section Ackermann.
  Variable bound : option N.
  Notation set := (sets bound).
  Definition number (x : set) : N := proj1_sig x.

  Lemma number_injective x y : number x = number y -> x = y.
  Proof.
    destruct x, y. cbn.
    intros <-. f_equal.
    apply proof_irrelevance.
  Qed.

  Lemma In_numbers u l : In (number u) (map number l) <-> In u l.
  Proof.
    split; [| apply in_map].
    now intros (v & ->%number_injective & ?)%in_map_iff.
  Qed.

  Lemma bits_are_sets (x : set) n : N.testbit (number x) n = true -> hereditary bound n.
  Proof. destruct x as [x [members ? bits inherited]]. intros set%bits. auto. Qed.

  Lemma sets_extensional (x y : set) : (forall u, u ∈ x <-> u ∈ y) -> x = y.
  Proof.
    intro same. apply number_injective, N.bits_inj.
    intro n. apply eq_true_iff_eq.
    split; intro set; apply (same (exist _ n (bits_are_sets _ _ set))), set.
  Qed.

  Lemma sets_listed (x : set) : exists l, fits bound (length l) /\ forall u, u ∈ x <-> In u l.
  Proof.
    destruct (proj2_sig x) as [members small bits inherited].
    assert (exists l, members = map number l) as [l ->].
    { clear - inherited.
      induction members as [| n members IH]; [now exists [] |].
      destruct IH as [l ->]; [auto with datatypes |].
      now exists (exist _ n (inherited n (in_eq _ _)) :: l). }
    exists l. rewrite map_length in small. split; [exact small |].
    intro u. rewrite <- In_numbers. apply bits.
  Qed.

  Lemma sets_collect (l : list set) : fits bound (length l) -> { x | forall u, u ∈ x <-> In u l }.
  Proof.
    intro small.
    assert (is_set : hereditary bound (number_of (map number l))).
    { apply hereditarily with (map number l); [now rewrite map_length | apply number_of_bits |].
      intros n (u & <- & _)%in_map_iff. exact (proj2_sig u). }
    exists (exist _ _ is_set). intro u.
    rewrite <- In_numbers. apply number_of_bits.
  Qed.

  Definition ackermann : universe := {|
    structure_of := set;
    code := number;
    code_injective := number_injective;
    code_increases u x := bit_below (number x) (number u);
    extensionality := sets_extensional;
    members_listed := sets_listed;
    collect := sets_collect
  |}.

  Lemma sets_are_hereditarily_bounded : is_hereditarily_bounded bound set.
  Proof.
    split; [| split; [exact sets_extensional | split]].
    - intro x. remember (number x) as n eqn:coded. revert x coded.
      induction n as [n IH] using (well_founded_ind N.lt_wf_0).
      intros x ->.
      constructor. intros u below%bit_below. now apply (IH _ below).
    - intros [x members].
      destruct (sets_listed x) as (l & small & listed).
      exists l. split; [exact small |].
      intro u. now rewrite <- listed.
    - intros (l & small & listed).
      destruct (sets_collect l small) as [x members].
      exists x. intro u. now rewrite members.
  Qed.
End Ackermann.
