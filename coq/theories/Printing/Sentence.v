(** Prints a well-formed table in the text of spec/language.md. Nothing is proved about this.

    A list of tasks takes the place of recursion, as formulas may nest without limit. *)

From Hered Require Export Printing.Names Printing.Sharing.

Inductive task :=
  | Write (t : text)
  | WritePart (s : scope) (slots : array text) (is_operand : bool) (p : part)
  | WriteDefinition (index : N) (f : formula)
  | EndDefinition.

Definition call (index : N) (arguments : list text) : text :=
  match arguments with
  | [] => "phi" & decimal index
  | _ => "phi" & decimal index & "(" & separated ", " arguments & ")"
  end.

Definition sign (negated : bool) : text := if negated then "~"%text else ""%text.

(** An And of one part carries the outer sign of `~~φ`. Its `def` takes that sign in, and so its
    calls have the opposite one. *)
Definition is_carrier (f : shape) := match f with And [_] => true | _ => false end.

(** What stands before the parts of a shape, and what stands between them. *)
Definition operator (f : shape) (bound : list text) : text * text :=
  match f, bound with
  | And [], _ => ("true", "")
  | Or [], _ => ("false", "")
  | And _, _ => ("", " & ")
  | Or _, _ => ("", " | ")
  | Implies _ _, _ => ("", " -> ")
  | Iff _ _, _ => ("", " <-> ")
  | _, [] => ("", "")
  | Forall _ _, _ => ("forall " & variable_list bound & ". ", "")
  | Exists _ _, _ => ("exists " & variable_list bound & ". ", "")
  end%text.

(** A task gives a piece of text, the last number that a name has got, and the tasks that remain. *)
Definition progress : Type := text * N * list task.

Definition write_shape (s : scope) (parameters : list text) (negated is_operand : bool) (f : shape)
    (serial : N) (later : list task) : progress :=
  let '(s, serial, bound) := bind s serial (labels_of f) in
  let (start, between) := operator f bound in
  let slots := array_of (append parameters bound) in
  let has_operands := 1 <? count (parts_of f) in
  let write p := WritePart s slots has_operands p in
  match rev' (parts_of f) with
  | [] => (sign negated & start, serial, later)
  | last :: earlier =>
    let parts_before later :=
      fold_left (fun later p => write p :: Write between :: later) earlier (write last :: later) in
    if negated || is_operand
    then (sign negated & "(" & start, serial, parts_before (Write ")" :: later))
    else (start, serial, parts_before later)
  end.

Section Table.
  Variables (table : array formula) (defined : finite_set).

  Definition write_part s (slots : array text) is_operand (p : part) serial later : progress :=
    let name slot := match get slots slot with Some x => x | None => "?"%text end in
    let names := each name (arguments p) in
    let just (t : text) := (t, serial, later) in
    match applied p with
    | Member => just (separated (if negated p then " notin " else " in ") names)
    | Equal => just (separated (if negated p then " != " else " = ") names)
    | Closed => just "?"%text
    | Formula index =>
      match option_map shape_of (get table index) with
      | Some f =>
        if contains defined index
        then just (sign (xorb (negated p) (is_carrier f)) & call index names)
        else write_shape s names (negated p) is_operand f serial later
      | None => just "?"%text
      end
    end.

  Definition write_definition (index : N) (f : formula) (later : list task) : progress :=
    let '(s, serial, parameters) := bind empty_scope 0 (N.iter (arity f) (cons []) []) in
    let body := shape_of f in
    let '(start, serial, tasks) :=
      write_shape s parameters (is_carrier body) false body serial (EndDefinition :: later) in
    ("def " & call index parameters & " := " & start, serial, tasks).

  Definition perform (next : task) (serial : N) (later : list task) : progress :=
    match next with
    | Write t => (t, serial, later)
    | WritePart s slots is_operand p => write_part s slots is_operand p serial later
    | WriteDefinition index f => write_definition index f later
    | EndDefinition => (";" & new_line, 0, later)
    end.

  CoFixpoint perform_all (serial : N) (tasks : list task) : pieces :=
    match tasks with
    | [] => Finished
    | next :: later =>
      let '(t, serial, tasks) := perform next serial later in Piece t (perform_all serial tasks)
    end.
End Table.

(** A line for each definition, then the sentence, and then [ending]. *)
Definition write_sentence (formulas : list formula) (sentence : part) (ending : text) : pieces :=
  let table := array_of formulas in
  let defined := defined_formulas table sentence in
  let define later '(index, f) :=
    if contains defined index then WriteDefinition index f :: later else later in
  let last := [WritePart empty_scope (array_of []) false sentence; Write ending] in
  perform_all table defined 0 (fold_left define (rev' (numbered formulas)) last).
