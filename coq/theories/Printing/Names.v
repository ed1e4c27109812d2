(** Names for printed variables (spec/language.md). A label comes from the file, so it is used only
    if it can neither pass for anything but a variable nor hide another variable. *)

From Coq Require Import Strings.Byte.
From Hered Require Export Printing.Text Data.Map Certificate.Bytes.

Definition is_letter (b : byte) := between "a" "z" b || between "A" "Z" b.
Definition is_index (b : byte) := between "0" "9" b || between "_" "_" b.
Definition is_prime (b : byte) := between "'" "'" b.

(** The longest start of the bytes that passes the test, and the rest. *)
Fixpoint span (test : byte -> bool) (bytes : list byte) : list byte * list byte :=
  match bytes with
  | b :: later =>
    if test b then let (start, rest) := span test later in (b :: start, rest) else ([], bytes)
  | [] => ([], [])
  end.

(** A word as a number, from 7 bits of each character. *)
Definition key_by (code : byte -> N) (word : list byte) : N :=
  fold_left (fun key b => N.lor (N.shiftl key 7) (code b)) word 0.

Definition key_of (name : text) := key_by to_N (bytes_of name).
Definition lower_case_key := key_by (fun letter => N.lor (to_N letter) 32).

Definition reserved_words : list text := [
  "all"; "and"; "bigcap"; "bigcup"; "biginter"; "bigunion"; "cap"; "cup"; "def"; "digest"; "each";
  "empty"; "emptyset"; "every"; "ex"; "exist"; "exists"; "false"; "for"; "forall"; "iff"; "implies";
  "in"; "inter"; "intersect"; "intersection"; "minus"; "neq"; "no"; "not"; "notin"; "notsubseteq";
  "notsupseteq"; "nsubseteq"; "nsupseteq"; "or"; "phi"; "pow"; "powerset"; "range"; "rejected";
  "setminus"; "sinter"; "some"; "subset"; "subseteq"; "subsetneq"; "such"; "sunion"; "superset";
  "supset"; "supseteq"; "supsetneq"; "that"; "there"; "true"; "union"; "unique"; "varnothing";
  "verified"; "xor"
]%text.

Definition reserved := set_of (map key_of reserved_words).
Definition longest_label := 16.

(** Letters that are no reserved word, then digits and underscores, then primes. *)
Definition is_plain (l : label) : bool :=
  (count l <=? longest_label) &&
  let (letters, rest) := span is_letter l in
  let (_, rest) := span is_index rest in
  (0 <? count letters) && forallb is_prime rest &&
  negb (contains reserved (lower_case_key letters)).

(** The names that are in scope, innermost first, and their keys. *)
Record scope := { names : list text; taken : finite_set }.

Definition empty_scope := {| names := []; taken := nothing |}.
Definition is_taken (s : scope) (name : text) := contains (taken s) (key_of name).
Definition enter (s : scope) (name : text) :=
  {| names := name :: names s; taken := include (taken s) (key_of name) |}.

Definition numbered_name (serial : N) := "v" & decimal serial.

(** The first number from [serial] on whose name is free. Each name in scope rules out one. *)
Fixpoint free_serial (s : scope) (fuel : list text) (serial : N) : N :=
  match fuel with
  | _ :: fuel =>
    if is_taken s (numbered_name serial) then free_serial s fuel (N.succ serial) else serial
  | [] => serial
  end.

(** Gives the wider scope, the last number that a name has got, and a name for each label. *)
Definition bind (s : scope) (serial : N) (labels : list label) : scope * N * list text :=
  let bind_one '(s, serial, bound) l :=
    if is_plain l && negb (is_taken s (Text l)) then (enter s (Text l), serial, Text l :: bound)
    else
      let serial := free_serial s (names s) (N.succ serial) in
      (enter s (numbered_name serial), serial, numbered_name serial :: bound) in
  let '(s, serial, bound) := fold_left bind_one labels (s, serial, []) in
  (s, serial, rev' bound).

(** Commas keep words from making a phrase, as in `exists distinct x y`. *)
Definition variable_list (bound : list text) : text :=
  let is_word name := match bytes_of name with _ :: b :: _ => is_letter b | _ => false end in
  separated (if existsb is_word bound then ", " else " ") bound.
