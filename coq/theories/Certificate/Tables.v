(** Look-ups in a certificate's tables. *)

From Hered Require Export Certificate.Syntax.

(** A formula, with quick access to its parts and to the number of variables that it binds. *)
Record entry := {
  formula_of :> formula;
  operands : array part;
  binds : N;
  operands_parts : items operands = parts_of (shape_of formula_of);
  binds_labels : binds = count (labels_of (shape_of formula_of))
}.

Definition entry_of (f : formula) : entry := {|
  formula_of := f;
  operands := array_of (parts_of (shape_of f));
  operands_parts := eq_refl;
  binds_labels := eq_refl
|}.

Record tables := { formulas : array entry; origins : array Origin.t; atoms : array atom }.

Definition tables_of (c : Certificate.t) : tables := {|
  formulas := array_of (each entry_of (append (Certificate.formulas c) (Certificate.auxiliary c)));
  origins := array_of (Certificate.origins c);
  atoms := array_of (Certificate.atoms c)
|}.

(** A fact about ∈, = or ⊆ with its sign, as rules match on it. *)
Inductive literal :=
  | Belongs (sign : bool) (u v : N)
  | Equals (sign : bool) (u v : N)
  | Within (sign : bool) (v : N) (listed : list N)
  | Other.

Section Lookups.
  Variable T : tables.

  (** A number that is no atom's stands for an atom that is false, so every fact has a meaning. *)
  Definition atom_at (number : N) : atom :=
    match get (atoms T) number with
    | Some a => a
    | None => {| predicate_of := Member; nodes_of := array_of [] |}
    end.

  Definition atom_of (fact : N) := atom_at (atom_number fact).

  Definition literal_of (fact : N) : literal :=
    let a := atom_of fact in
    match predicate_of a, items (nodes_of a) with
    | Member, [u; v] => Belongs (asserted fact) u v
    | Equal, [u; v] => Equals (asserted fact) u v
    | Closed, v :: listed => Within (asserted fact) v listed
    | _, _ => Other
    end.

  Definition entry_at (p : predicate) : option entry :=
    match p with Formula f => get (formulas T) f | _ => None end.

  Definition is_node (node : N) := node <? size (origins T).

  Definition is_arbitrary (node : N) :=
    match get (origins T) node with Some Origin.Arbitrary => true | _ => false end.

  Definition is_witness (atom index node : N) :=
    match get (origins T) node with
    | Some (Origin.Witness a i) => (a =? atom) && (i =? index)
    | _ => false
    end.

  (** The number of the atom B(a, p̄) of an image. *)
  Definition image_atom (node : N) : option N :=
    match get (origins T) node with Some (Origin.Image a) => Some a | _ => None end.

  (** The nodes on whose values that of a node with this origin depends. *)
  Definition inputs (origin : Origin.t) : list N :=
    match origin with
    | Origin.Arbitrary => []
    | Origin.Set_ members => members
    | Origin.Witness a _ | Origin.Image a => items (nodes_of (atom_at a))
    | Origin.Source image member =>
      match image_atom image with Some a => member :: items (nodes_of (atom_at a)) | None => [] end
    end.
End Lookups.
