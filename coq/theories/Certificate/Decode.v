(** From the bytes of a file to its tables (spec/format.md). The checksum is skipped.

    Nothing is proved here, and nothing needs to be: the theorem is about the sentence that comes
    out. Each function takes the bytes that are left. *)

From Coq Require Import Strings.Byte.
From Hered Require Export Certificate.Bytes Certificate.Syntax.

(** * The payload *)

Definition a_predicate : parser predicate := fun s =>
  read tag, s := one_byte s in
  match tag with
  | x00 => Got Member s
  | x01 => Got Equal s
  | x02 => Got Closed s
  | x03 => read f, s := int s in Got (Formula f) s
  | _ => Stuck
  end.

Definition a_part : parser part := fun s =>
  read negated, s := flag s in read p, s := a_predicate s in read slots, s := list_of int s in
  Got {| negated := negated; applied := p; arguments := slots |} s.

Definition one {A B} (make : A -> B) (field : parser A) : parser B := fun s =>
  read x, s := field s in Got (make x) s.

Definition two {A B C} (make : A -> B -> C) (first : parser A) (second : parser B) : parser C :=
  fun s => read x, s := first s in read y, s := second s in Got (make x y) s.

Definition a_shape : parser shape := fun s =>
  read tag, s := one_byte s in
  match tag with
  | x00 => one And (list_of a_part) s
  | x01 => one Or (list_of a_part) s
  | x02 => two Implies a_part a_part s
  | x03 => two Iff a_part a_part s
  | x04 => two Forall (list_of a_label) a_part s
  | x05 => two Exists (list_of a_label) a_part s
  | _ => Stuck
  end.

Definition a_formula : parser formula := two Build_formula int a_shape.

Definition an_origin : parser Origin.t := fun s =>
  read tag, s := one_byte s in
  match tag with
  | x00 => Got Origin.Arbitrary s
  | x01 => one Origin.Set_ (list_of int) s
  | x02 => two Origin.Witness int int s
  | x03 => one Origin.Image int s
  | x04 => two Origin.Source int int s
  | _ => Stuck
  end.

Definition an_atom : parser atom := two Build_atom a_predicate (one array_of (list_of int)).

Definition a_rule : parser Rule.t := fun s =>
  read tag, s := one_byte s in
  match tag with
  | x00 => one Rule.Conjunct int s
  | x01 => Got Rule.Disjuncts s
  | x02 => Got Rule.Biconditional s
  | x03 => one Rule.Instance (list_of int) s
  | x04 => Got Rule.Witness s
  | x05 => one Rule.Unlisted int s
  | x06 => Got Rule.Difference s
  | x07 => Got Rule.Set_ s
  | x08 => Got Rule.Opposite s
  | x09 => one Rule.Cycle (list_of int) s
  | x0a => one Rule.Stray int s
  | x0b => Got Rule.Full s
  | x0c => Got Rule.Extensional s
  | x0d => one Rule.Split (list_of int) s
  | x0e => two Rule.Reuse int (list_of (two pair int int)) s
  | x0f => two Rule.Generic int (list_of int) s
  | x10 => two Rule.Least (list_of int) int s
  | x11 => Got Rule.Image s
  | x12 => one Rule.Source int s
  | _ => Stuck
  end.

Definition a_step : parser step := two Build_step (list_of int) a_rule.

Definition a_certificate : parser Certificate.t := fun s =>
  read k, s := int s in
  read formulas, s := list_of a_formula s in
  read sentence, s := a_part s in
  read verdict, s := flag s in
  read auxiliary, s := list_of a_formula s in
  read origins, s := list_of an_origin s in
  read atoms, s := list_of an_atom s in
  read steps, s := list_of a_step s in
  Got (Certificate.Build_t k formulas sentence verdict auxiliary origins atoms steps) s.

(** * The file *)

(** A file has the earliest version that can hold it. *)
Definition version_of (c : Certificate.t) : N :=
  let new_origin o := match o with Origin.Image _ | Origin.Source _ _ => true | _ => false end in
  let new_step s :=
    match rule_of s with Rule.Least _ _ | Rule.Image | Rule.Source _ => true | _ => false end in
  if existsb new_origin (Certificate.origins c) || existsb new_step (Certificate.steps c)
  then 2 else 1.

Definition checksum_length := 32.

(** [s] is the payload and the checksum. *)
Definition payload (version : N) (s : bytes) : Certificate.t + rejection :=
  match a_certificate s with
  | Got c rest =>
    if (count_bytes 0 rest =? checksum_length) && (version =? version_of c)
    then inl c else inr Malformed
  | Stuck => inr Malformed
  end.

(** "\x89HERED\r\n", read as a number. *)
Definition magic := 0x0a0d444552454889.

Definition decode (file : bytes) : Certificate.t + rejection :=
  let field width s if_short next :=
    match little_endian width s with Got n s => next n s | Stuck => inr if_short end in
  field 8%nat file NotACertificate (fun start s =>
  if negb (start =? magic) then inr NotACertificate else
  field 4%nat s CutShort (fun version s =>
  if negb (lists [1; 2] version) then inr UnknownVersion else
  field 8%nat s CutShort (fun length s =>
  match count_bytes 0 s ?= length + checksum_length with
  | Lt => inr CutShort
  | Eq => payload version s
  | Gt => inr TrailingBytes
  end))).
