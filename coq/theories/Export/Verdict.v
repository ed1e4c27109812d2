(** The proofs of the theorems in a file of `hered export`. *)

From Hered Require Import Check Theorems Export.Proposition.

(** The range as a person writes it. *)
Definition range_of (c : claim) (k : N) : Prop :=
  match greatest c with
  | Some last => if least c =? last then k = last else least c <= k <= last
  | None => least c <= k
  end.

Section Verdict.
  Context {file : bytes} {c : claim} (accepted : check file = inl c).

  Lemma right_as_written M definitions P :
    @expresses M c definitions P -> right_in M c -> has_value (verdict c) P.
  Proof.
    intro faithful. apply has_value_iff.
    exact (expresses_iff _ _ _ (claim_is_ordered _ _ accepted) faithful).
  Qed.

  Theorem in_H k definitions P :
    @expresses (H k) c definitions P -> range_of c k -> has_value (verdict c) P.
  Proof.
    intros faithful range.
    apply (right_as_written _ _ _ faithful), (check_is_sound _ _ accepted).
    unfold range_of, in_range in *.
    destruct (greatest c) as [last |]; [destruct (N.eqb_spec (least c) last) |]; lia.
  Qed.

  Theorem in_V_omega definitions P :
    @expresses V_omega c definitions P -> greatest c = None -> has_value (verdict c) P.
  Proof.
    intros faithful unbounded.
    now apply (right_as_written _ _ _ faithful), (check_is_sound _ _ accepted).
  Qed.
End Verdict.

(** Adds the hypothesis [faithful], that the sentence in the goal is the claim's. Only Coq's kernel
    compares the two, at [Qed]: tactics would unfold all the definitions. *)
Ltac compare_sentences accepted definitions faithful :=
  let c := lazymatch type of accepted with _ = inl ?c => c end in
  let P := lazymatch eval vm_compute in (verdict c) with
           | true => lazymatch goal with |- ?P => P end
           | false => lazymatch goal with |- ~ ?P => P end
           end in
  assert (faithful : expresses c definitions P)
    by exact_no_check (eq_refl (as_written definitions P)).

Ltac prove_in_H accepted definitions :=
  let k := fresh "k" in
  let range := fresh "range" in
  let faithful := fresh "faithful" in
  intros k range;
  compare_sentences accepted (definitions (H k)) faithful;
  exact (in_H accepted _ _ _ faithful range).

Ltac prove_in_V_omega accepted definitions :=
  let faithful := fresh "faithful" in
  compare_sentences accepted (definitions V_omega) faithful;
  exact (in_V_omega accepted _ _ faithful eq_refl).
