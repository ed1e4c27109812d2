(** Which formulas get a `def` when a sentence is printed (spec/language.md). The choice has no part
    in what the text means. It keeps the text short, and its digest that of the table. *)

From Hered Require Export Certificate.Syntax Data.Map.

Definition numbered {A} (l : list A) : list (N * A) :=
  rev' (snd (fold_left (fun '(n, done) x => (N.succ n, (n, x) :: done)) l (0, []))).

(** The most operands and variables in a formula that is written out more than once. *)
Definition small := 40.

Definition size_in (sizes : finite_map N) (p : predicate) : N :=
  match p with
  | Formula f => match lookup sizes f with Some size => size | None => 0 end
  | _ => 0
  end.

Definition sizes_of (table : list (N * formula)) : finite_map N :=
  let add_formula sizes '(index, f) :=
    let add_part size p := size + size_in sizes (applied p) + N.max 1 (count (arguments p)) in
    let size := fold_left add_part (parts_of (shape_of f)) (count (labels_of (shape_of f))) in
    insert index (N.min size (small + 1)) sizes in
  fold_left add_formula table nothing.

Fixpoint repeats (seen : finite_set) (l : list N) : bool :=
  match l with
  | [] => false
  | n :: later => if contains seen n then true else repeats (include seen n) later
  end.

(** A reader would join the two, as in `a & (b & c)`. *)
Definition merges (outer inner : shape) : bool :=
  match outer, inner with
  | And _, And (_ :: _) | Or _, Or (_ :: _) => true
  | Forall _ _, Forall _ _ | Exists _ _, Exists _ _ => true
  | _, _ => false
  end.

(** The pass goes from the last formula to the first, and so meets each after all that use it. *)
Definition defined_formulas (table : array formula) (sentence : part) : finite_set :=
  let formulas := numbered (items table) in
  let sizes := sizes_of formulas in
  let use outer '(used, defined) p :=
    match applied p with
    | Formula f =>
      let costly := contains used f && (small <? size_in sizes (applied p)) in
      let merging :=
        match get table f with Some inner => merges outer (shape_of inner) | None => false end in
      let named := costly || repeats nothing (arguments p) || negb (negated p) && merging in
      (include used f, if named then include defined f else defined)
    | _ => (used, defined)
    end in
  let visit found '(index, f) :=
    if contains (fst found) index then fold_left (use (shape_of f)) (parts_of (shape_of f)) found
    else found in
  let root := match applied sentence with Formula f => set_of [f] | _ => nothing end in
  snd (fold_left visit (rev' formulas) (root, nothing)).
