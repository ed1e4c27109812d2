(** What a certificate holds (spec/format.md). Format 1 lacks the last two origins and the last
    three rules. Nodes, atoms, facts and steps are named by their numbers. *)

From Hered Require Export Data.Array.

Module Origin.
  Inductive t :=
    | Arbitrary
    | Set_ (members : list N)
    | Witness (atom index : N)
    | Image (atom : N)
    | Source (image member : N).
End Origin.

Module Rule.
  Inductive t :=
    | Conjunct (index : N) | Disjuncts | Biconditional | Instance (at_nodes : list N) | Witness
    | Unlisted (witness : N) | Difference | Set_
    | Opposite | Cycle (nodes : list N) | Stray (member : N) | Full | Extensional
    | Split (cases : list N) | Reuse (lemma : N) (map : list (N * N))
    | Generic (premise : N) (built : list N)
    | Least (at_nodes : list N) (index : N) | Image | Source (source : N).
End Rule.

Record atom := { predicate_of : predicate; nodes_of : array N }.
Record step := { facts_of : list N; rule_of : Rule.t }.

Module Certificate.
  Record t := {
    k : N; formulas : list formula; sentence : part;
    verdict : bool;
    auxiliary : list formula; origins : list Origin.t; atoms : list atom; steps : list step
  }.
End Certificate.

Inductive rejection :=
  | NotACertificate | UnknownVersion | CutShort | TrailingBytes | Malformed
  | BadFormula (index : N) | BadSentence | BadAtom (index : N) | BadNode (index : N)
  | BadStep (index : N) | NotTheVerdict | KOutOfRange.

Definition parts_of (s : shape) : list part :=
  match s with
  | And parts | Or parts => parts
  | Implies p q | Iff p q => [p; q]
  | Forall _ body | Exists _ body => [body]
  end.

Definition labels_of (s : shape) : list label :=
  match s with Forall labels _ | Exists labels _ => labels | _ => [] end.

Definition same_predicate (p q : predicate) : bool :=
  match p, q with
  | Member, Member | Equal, Equal | Closed, Closed => true
  | Formula f, Formula g => f =? g
  | _, _ => false
  end.

Lemma same_predicate_eq p q : same_predicate p q = true -> p = q.
Proof. unfold same_predicate. intro. now passed. Qed.

(** The fact 2a asserts atom a, and 2a + 1 denies it. *)
Definition atom_number (fact : N) := N.div2 fact.
Definition asserted (fact : N) := N.even fact.
Definition opposite_of (fact : N) :=
  if asserted fact then N.succ_double (atom_number fact) else N.double (atom_number fact).

Lemma opposite_atom fact : atom_number (opposite_of fact) = atom_number fact.
Proof. now destruct fact as [| []]. Qed.

Lemma opposite_sign fact : asserted (opposite_of fact) = negb (asserted fact).
Proof. now destruct fact as [| []]. Qed.
