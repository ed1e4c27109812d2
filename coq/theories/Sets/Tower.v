(** The sets a, {a}, {{a}}, ... *)

From Hered Require Export Sets.Universe.

Section Tower.
  Context {U : universe} (singletons_fit : fits (bound U) 1) (base : U).

  Definition tower (height : N) : U :=
    N.iter height (fun x => proj1_sig (collect U [x] singletons_fit)) base.

  Lemma tower_members height u : u ∈ tower (N.succ height) <-> u = tower height.
  Proof.
    unfold tower at 1. rewrite N.iter_succ.
    destruct (collect _ _ _) as [x members].
    cbn. rewrite members.
    cbn. intuition.
  Qed.

  Lemma tower_rises low high : low < high -> code (tower low) < code (tower high).
  Proof.
    induction high as [| high IH] using N.peano_ind; [lia |].
    intro lower.
    pose proof (code_increases _ _ _ (proj2 (tower_members high _) eq_refl)).
    destruct (N.eq_dec low high) as [-> |]; lia.
  Qed.

  Lemma tower_injective i j : tower i = tower j -> i = j.
  Proof.
    intro same. pose proof (tower_rises i j) as up.
    pose proof (tower_rises j i) as down.
    rewrite same in up, down. lia.
  Qed.
End Tower.

Lemma highest_exists {U : universe} (value : N -> U) limit :
  exists top : U, forall node, node < limit -> code (value node) <= code top.
Proof.
  induction limit as [| last [top above]] using N.peano_ind; [exists (value 0); lia |].
  destruct (N.le_ge_cases (code (value last)) (code top)); [exists top | exists (value last)];
    intros node early; specialize (above node); destruct (N.eq_dec node last) as [-> |]; lia.
Qed.
