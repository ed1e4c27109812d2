(** What is proved. No other file has a part in what these theorems of Theorems.v say:

      check_is_sound                 : sound check
      H_is_the_papers                : forall k, is_hereditarily_bounded (Some k) (H k)
      V_omega_is_hereditarily_finite : is_hereditarily_bounded None V_omega *)

From Coq Require Export List NArith.
From Coq Require Init.Byte.
Export ListNotations.
Open Scope N_scope.

(** * Sentences, as tables of formulas (spec/language.md) *)

Inductive predicate := Member | Equal | Closed | Formula (index : N).
Record part := { negated : bool; applied : predicate; arguments : list N }.
Definition label := list Byte.byte.
Inductive shape :=
  | And (parts : list part) | Or (parts : list part)
  | Implies (first second : part) | Iff (first second : part)
  | Forall (labels : list label) (body : part) | Exists (labels : list label) (body : part).
Record formula := { arity : N; shape_of : shape }.

(** * Truth in a structure *)

Record structure := { carrier :> Type; member : carrier -> carrier -> Prop }.
Notation "u ∈ v" := (member _ u v) (at level 70).
Definition has_value (value : bool) (P : Prop) := if value then P else ~ P.
Definition item {A} (l : list A) (index : N) := nth_error l (N.to_nat index).

Section Truth.
  Context {M : structure}.
  (** [earlier] has the meaning of each earlier formula, and [slots] the value of each variable. *)
  Definition applies (earlier : list (list M -> Prop)) (p : predicate) (sets : list M) :=
    match p, sets with
    | Member, [u; v] => u ∈ v
    | Equal, [u; v] => u = v
    | Closed, v :: listed => forall u, u ∈ v -> In u listed
    | Formula f, _ => match item earlier f with Some meaning => meaning sets | None => False end
    | _, _ => False
    end.
  Definition select (slots : list M) :=
    flat_map (fun slot => match item slots slot with Some x => [x] | None => [] end).
  Definition part_holds earlier slots (p : part) :=
    has_value (negb (negated p)) (applies earlier (applied p) (select slots (arguments p))).
  Definition shape_holds earlier (s : shape) (slots : list M) :=
    match s with
    | And parts => forall p, In p parts -> part_holds earlier slots p
    | Or parts => exists p, In p parts /\ part_holds earlier slots p
    | Implies p q => part_holds earlier slots p -> part_holds earlier slots q
    | Iff p q => part_holds earlier slots p <-> part_holds earlier slots q
    | Forall vars p => forall xs, length xs = length vars -> part_holds earlier (slots ++ xs) p
    | Exists vars p => exists xs, length xs = length vars /\ part_holds earlier (slots ++ xs) p
    end.
  Definition meanings (table : list formula) :=
    fold_left (fun earlier f => earlier ++ [shape_holds earlier (shape_of f)]) table [].
End Truth.
Definition true_in (M : structure) table sentence := @part_holds M (meanings table) [] sentence.

(** * H_k and V_ω. The number x stands for the set of the u such that bit u of x is 1. *)

Definition fits (bound : option N) (size : nat) :=
  match bound with Some k => N.of_nat size <= k | None => True end.
Inductive hereditary (bound : option N) (x : N) : Prop :=
  hereditarily members : fits bound (length members) ->
    (forall u, N.testbit x u = true <-> In u members) ->
    (forall u, In u members -> hereditary bound u) -> hereditary bound x.
Definition sets (bound : option N) : structure :=
  {| carrier := { x | hereditary bound x };
     member u v := N.testbit (proj1_sig v) (proj1_sig u) = true |}.
Definition H (k : N) := sets (Some k).
Definition V_omega := sets None.

(** * The theorems *)

(** These three properties fix a structure up to isomorphism: it is the paper's H_k, or V_ω. *)
Definition is_hereditarily_bounded (bound : option N) (M : structure) :=
  well_founded (member M) /\
  (forall x y : M, (forall u, u ∈ x <-> u ∈ y) -> x = y) /\
  (forall C : M -> Prop, (exists x, forall u, u ∈ x <-> C u) <->
                         (exists l, fits bound (length l) /\ forall u, In u l <-> C u)).

Record claim := { stated_k : N; table : list formula; sentence : part; verdict : bool;
                  least : N; greatest : option N }.
Definition in_range (c : claim) (k : N) :=
  least c <= k /\ match greatest c with Some last => k <= last | None => True end.
Definition right_in (M : structure) (c : claim) :=
  has_value (verdict c) (true_in M (table c) (sentence c)).

(** Whatever [check] claims of a file is so. *)
Definition sound {bytes rejection} (check : bytes -> claim + rejection) :=
  forall file c, check file = inl c ->
    in_range c (stated_k c) /\
    (forall k, in_range c k -> right_in (H k) c) /\
    (greatest c = None -> right_in V_omega c).
