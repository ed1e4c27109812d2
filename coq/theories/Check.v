(** The check of a whole file (spec/README.md), and why what it claims is so. *)

From Hered Require Export Certificate.Decode Range.

(** The last step says that the sentence cannot lack the verdict's value. *)
Definition concludes (T : tables) (sentence : part) (verdict : bool) (steps : list step) : bool :=
  let denies_verdict fact :=
    Bool.eqb (asserted fact) (negb (xorb verdict (negated sentence))) &&
    matches (atom_of T fact) (applied sentence) (fun _ _ => false) [] in
  match rev' steps with
  | last :: _ => forallb denies_verdict (facts_of last)
  | [] => false
  end.

Definition claim_of (c : Certificate.t) (T : tables) : claim := {|
  stated_k := Certificate.k c;
  table := Certificate.formulas c;
  sentence := Certificate.sentence c;
  verdict := Certificate.verdict c;
  least := least_k (Certificate.origins c) (Certificate.steps c);
  greatest := greatest_k T (Certificate.steps c)
|}.

Definition k_is_in_range (c : claim) : bool :=
  (least c <=? stated_k c) &&
  match greatest c with Some last => stated_k c <=? last | None => true end.

Local Notation "'require' test 'else' why ; next" := (if test then next else inr why)
  (at level 200, test at level 99, why at level 0, next at level 200, only parsing).
Local Notation "'require_all' test table 'else' why ; next" :=
  (match first_failure test (items table) with None => next | Some index => inr (why index) end)
  (at level 200, test at level 0, table at level 0, why at level 0, next at level 200,
   only parsing).

Definition check_certificate (c : Certificate.t) : claim + rejection :=
  let T := tables_of c in
  let steps := array_of (Certificate.steps c) in
  let claimed := claim_of c T in
  require_all (good_formula T) (formulas T) else BadFormula;
  require good_part T 0 (count (table claimed)) (sentence claimed) else BadSentence;
  require_all (fun _ => good_atom T) (atoms T) else BadAtom;
  require_all (good_origin T (ceilings T)) (origins T) else BadNode;
  require_all (good_step T steps) steps else BadStep;
  require concludes T (sentence claimed) (verdict claimed) (items steps) else NotTheVerdict;
  require k_is_in_range claimed else KOutOfRange;
  inl claimed.

Definition check (file : bytes) : claim + rejection :=
  match decode file with inl c => check_certificate c | inr why => inr why end.

Lemma conclusion_sound `{setting} sentence verdict steps :
  (forall s, In s steps -> impossible (facts_of s)) -> concludes T sentence verdict steps = true ->
  has_value verdict (part_holds relations [] sentence).
Proof.
  unfold concludes. rewrite rev'_rev.
  intros refuted check. setoid_rewrite in_rev in refuted.
  destruct (rev steps) as [| last]; [easy |].
  rewrite forallb_forall in check.
  destruct (reading_exists (fun _ => empty_set U)) as [r _].
  apply NNPP. intro wrong.
  apply (refuted last (in_eq _ _) r), all_hold_In.
  intros fact [sign%eqb_prop about]%check%andb_prop.
  unfold holds. rewrite sign.
  apply (matches_sound r) with (values := select [] (arguments sentence)) in about.
  - unfold part_holds in wrong.
    destruct verdict, (negated sentence); cbn in *; tauto.
  - intros []; [intros _ | easy]. clear.
    induction (arguments sentence) as [| slot ? IH]; [easy |].
    cbn. unfold item. now destruct (N.to_nat slot).
Qed.

Lemma all_formulas_of c :
  all_formulas (tables_of c) = Certificate.formulas c ++ Certificate.auxiliary c.
Proof.
  unfold all_formulas. cbn.
  now rewrite each_map, map_map, map_id, append_app.
Qed.

Theorem check_sound_in (U : universe) file c :
  check file = inl c ->
  in_range c (stated_k c) /\ (admits (least c) (greatest c) (bound U) -> right_in U c).
Proof.
  unfold check, check_certificate.
  destruct (decode file) as [cert |]; [cbv zeta | easy].
  destruct (first_failure (good_formula _) _) eqn:good_formulas; [easy |].
  destruct (good_part _ _ _ _) eqn:good_sentence; [| easy].
  destruct (first_failure _ (items (atoms _))); [easy |].
  destruct (first_failure (good_origin _ _) _) eqn:good_nodes; [easy |].
  destruct (first_failure (good_step _ _) _) eqn:good_steps; [easy |].
  destruct (concludes _ _ _ _) eqn:conclusion; [| easy].
  destruct (k_is_in_range _) eqn:good_k; [intros [= <-] | easy]. split.
  { unfold in_range, k_is_in_range in *. now passed. }
  intro range.
  unshelve epose (here := Build_setting U (tables_of cert) _ _ _).
  - exact (good_formulas_ordered _ good_formulas).
  - exact (good_nodes_ordered _ good_nodes).
  - intros node members. rewrite get_item.
    intros listed%item_In.
    exact (range_fits_sets range _ listed).
  - pose proof (@steps_sound here _ good_steps (range_suits_steps range)) as refuted.
    generalize (@conclusion_sound here _ _ _ refuted conclusion).
    apply has_value_iff.
    unfold relations. cbn [T here].
    rewrite all_formulas_of. symmetry.
    apply earlier_part.
    rewrite <- count_length.
    exact (good_part_uses _ _ _ _ good_sentence).
Qed.

Lemma claim_is_ordered file c : check file = inl c -> formulas_ordered (table c).
Proof.
  unfold check, check_certificate.
  destruct (decode file) as [cert |]; [cbv zeta | easy].
  destruct (first_failure (good_formula _) _) eqn:ordered; [easy |].
  apply good_formulas_ordered in ordered.
  destruct (good_part _ _ _ _); [| easy].
  do 3 (destruct (first_failure _ _); [easy |]).
  destruct (concludes _ _ _ _); [| easy].
  destruct (k_is_in_range _); [| easy].
  intros [= <-] index f p found. apply ordered.
  rewrite all_formulas_of, <- found. apply nth_error_app1.
  apply item_bound in found. cbn in found.
  lia.
Qed.
