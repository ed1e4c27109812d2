(** The lexicographically least tuple with a property. There is just one, so a witness is chosen
    without an axiom of choice. *)

From Hered Require Export Sets.Universe.

Section LeastTuple.
  Context {U : universe}.
  Implicit Types (P : list U -> Prop) (s t : list U).

  Fixpoint is_least P t : Prop :=
    match t with
    | [] => P []
    | x :: t => ~ P [] /\ (forall y s, P (y :: s) -> code x <= code y) /\
                is_least (fun s => P (x :: s)) t
    end.

  Lemma least_has_property t : forall P, is_least P t -> P t.
  Proof. induction t as [| x t IH]; [easy |]. now intros P (_ & _ & later%IH). Qed.

  Lemma least_unique s : forall P t, is_least P s -> is_least P t -> s = t.
  Proof.
    induction s as [| x s IH]; intros P [| y t]; cbn; try tauto.
    intros (_ & x_first & s_least) (_ & y_first & t_least).
    assert (x = y) as <-.
    { apply code_injective, N.le_antisymm; [apply x_first with t | apply y_first with s].
      - exact (least_has_property _ _ t_least).
      - exact (least_has_property _ _ s_least). }
    f_equal. eauto.
  Qed.

  Lemma least_set_exists (Q : U -> Prop) x :
    Q x -> exists least, Q least /\ forall y, Q y -> code least <= code y.
  Proof.
    remember (code x) as n eqn:coded. revert x coded.
    induction n as [n IH] using (well_founded_ind N.lt_wf_0).
    intros x -> Qx.
    destruct (classic (exists y, Q y /\ code y < code x)) as [(y & ? & ?) | none]; [eauto |].
    exists x. split; [exact Qx |].
    intros y Qy. apply N.nlt_ge.
    eauto.
  Qed.

  Lemma least_exists n : forall P s,
    (forall t, P t -> length t = n) -> P s -> exists t, is_least P t.
  Proof.
    induction n as [| n IH]; intros P [| x s] long Ps; try discriminate (long _ Ps).
    - now exists [].
    - destruct (least_set_exists (fun y => exists s, P (y :: s)) x) as (y & [s' ?] & first).
      { eauto. }
      destruct (IH (fun s => P (y :: s)) s') as [t ?]; [intros t [= ?]%long | |]; auto.
      exists (y :: t). repeat split; eauto. now intros ?%long.
  Qed.

  (** A tuple with the property that agrees with the least one up to a place is not less there. *)
  Lemma least_entry t : forall P s i x y,
    is_least P t -> P s -> (forall j, j < i -> item s j = item t j) ->
    item t i = Some x -> item s i = Some y -> code x <= code y.
  Proof.
    induction t as [| x' t IH]; intros P [| y' s] i x y least Ps agree at_t at_s;
      try now apply item_In in at_t + apply item_In in at_s.
    destruct least as (_ & first & later).
    destruct i as [| i _] using N.peano_ind.
    - injection at_t as <-. injection at_s as <-. eauto.
    - rewrite item_succ in at_t, at_s.
      injection (agree 0 (N.lt_0_succ i)) as ->.
      apply (IH _ s i x y later); auto.
      intros j before.
      rewrite <- (item_succ x' s), <- (item_succ x' t).
      apply agree. lia.
  Qed.
End LeastTuple.
