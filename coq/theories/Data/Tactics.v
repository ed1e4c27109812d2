(** The one tactic that the proofs add to Coq's: it reads off what a passed check has tested. *)

From Coq Require Export Bool Classical_Prop Lia.
From Hered Require Export Statement.

(** Splits each hypothesis that says that a check succeeded along its [match], [&&] and [||], and
    turns comparisons into propositions. One goal is left for each way to succeed. *)
Ltac passed :=
  repeat match goal with
  | E : false = true |- _ => discriminate E
  | E : None = Some _ |- _ => discriminate E
  | E : true = true |- _ => clear E
  | E : Some _ = Some _ |- _ => injection E; clear E; intros; subst
  | E : _ && _ = true |- _ => apply andb_prop in E as [? ?]
  | E : _ || _ = true |- _ => apply orb_prop in E as [E | E]
  | E : negb _ = true |- _ => apply negb_true_iff in E
  | E : Bool.eqb _ _ = true |- _ => apply eqb_prop in E; subst
  | E : (_ =? _) = true |- _ => apply N.eqb_eq in E; subst
  | E : (_ =? _) = false |- _ => apply N.eqb_neq in E
  | E : (_ <? _) = true |- _ => apply N.ltb_lt in E
  | E : (_ <? _) = false |- _ => apply N.ltb_ge in E
  | E : (_ <=? _) = true |- _ => apply N.leb_le in E
  | E : match ?x with _ => _ end = true |- _ => case_on x
  | E : match ?x with _ => _ end = Some _ |- _ => case_on x
  end
with case_on x := tryif is_var x then destruct x else destruct x eqn:?.
