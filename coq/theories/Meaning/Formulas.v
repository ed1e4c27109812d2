(** In an ordered table, a formula means what its shape says of the meanings of the whole table. *)

From Hered Require Export Certificate.WellFormed.

Section Formulas.
  Context {M : structure}.

  Lemma has_value_iff value (P Q : Prop) : (P <-> Q) -> (has_value value P <-> has_value value Q).
  Proof. destruct value; cbn; tauto. Qed.

  Lemma has_both_values value P : has_value value P -> has_value (negb value) P -> False.
  Proof. destruct value; cbn; tauto. Qed.

  Lemma shape_holds_iff (one other : list (list M -> Prop)) s slots :
    (forall p slots, In p (parts_of s) -> (part_holds one slots p <-> part_holds other slots p)) ->
    (shape_holds one s slots <-> shape_holds other s slots).
  Proof.
    destruct s; cbn; intro same.
    - split; intros all p listed; apply (same p); auto.
    - split; intros (p & listed & truth%(same p)); eauto.
    - now rewrite (same first), (same second) by auto.
    - now rewrite (same first), (same second) by auto.
    - split; intros all xs long; apply (same body); auto.
    - split; intros (xs & long & truth%(same body)); eauto.
  Qed.

  Lemma meanings_snoc table f :
    @meanings M (table ++ [f]) = meanings table ++ [shape_holds (meanings table) (shape_of f)].
  Proof. apply fold_left_app. Qed.

  Lemma meanings_length table : length (@meanings M table) = length table.
  Proof.
    induction table as [| f table IH] using rev_ind; [reflexivity |].
    now rewrite meanings_snoc, !app_length, IH.
  Qed.

  (** Later formulas do not change the meanings of earlier ones. *)
  Lemma earlier_meaning table later f :
    f < N.of_nat (length table) -> item (@meanings M (table ++ later)) f = item (meanings table) f.
  Proof.
    intro early.
    induction later as [| g later IH] using rev_ind; [now rewrite app_nil_r |].
    rewrite app_assoc, meanings_snoc, <- IH. apply nth_error_app1.
    rewrite meanings_length, app_length. lia.
  Qed.

  Lemma earlier_part table later (slots : list M) p :
    uses_only (N.of_nat (length table)) p ->
    (part_holds (meanings (table ++ later)) slots p <-> part_holds (meanings table) slots p).
  Proof.
    unfold uses_only, part_holds. intro early.
    destruct (applied p); try reflexivity.
    cbn. now rewrite earlier_meaning by auto.
  Qed.

  Lemma formula_unfolds table index f (values : list M) :
    formulas_ordered table -> item table index = Some f ->
    (applies (meanings table) (Formula index) values <->
     shape_holds (meanings table) (shape_of f) values).
  Proof.
    intros ordered found. specialize (ordered index f).
    destruct (nth_error_split _ _ found) as (earlier & later & -> & position).
    assert (own : item (@meanings M (earlier ++ f :: later)) index =
                  Some (shape_holds (meanings earlier) (shape_of f))).
    { change (f :: later) with ([f] ++ later).
      rewrite app_assoc, earlier_meaning, meanings_snoc by (rewrite app_length; cbn; lia).
      unfold item.
      rewrite nth_error_app2; rewrite meanings_length, position; [| lia].
      now rewrite PeanoNat.Nat.sub_diag. }
    cbn. rewrite own.
    symmetry. apply shape_holds_iff.
    intros p slots is_part.
    apply earlier_part. rewrite position, N2Nat.id. auto.
  Qed.
End Formulas.
