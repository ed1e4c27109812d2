(** From the bytes of a file to its tables (spec/format.md). The checksum is skipped.

    Nothing is proved here, and nothing needs to be: the theorem is about the sentence that comes
    out. Each function takes the bytes that are left. *)

From Coq Require Import Strings.Byte.
From Hered Require Export Certificate.Syntax.

Inductive parsed (A : Type) := Got (value : A) (rest : list byte) | Stuck.
Arguments Got {A}.
Arguments Stuck {A}.
Definition parser A := list byte -> parsed A.

Local Notation "'read' x , rest := first 'in' next" :=
  (match first with Got x rest => next | Stuck => Stuck end)
  (at level 200, x name, rest name, next at level 200).

(** * Numbers, lists and strings *)

Definition one_byte : parser byte := fun s => match s with b :: s => Got b s | [] => Stuck end.

Fixpoint little_endian (width : nat) (s : list byte) : parsed N :=
  match width with
  | O => Got 0 s
  | S width =>
    read low, s := one_byte s in read high, s := little_endian width s in
    Got (N.lor (to_N low) (N.shiftl high 8)) s
  end.

(** A number must have the shortest form that fits it. *)
Definition at_least (least : N) (width : nat) : parser N := fun s =>
  read n, s := little_endian width s in if least <=? n then Got n s else Stuck.

Definition int : parser N := fun s =>
  read first, s := one_byte s in
  match first with
  | xfb => at_least 251 2 s
  | xfc => at_least 65536 4 s
  | xfd | xfe | xff => Stuck
  | _ => Got (to_N first) s
  end.

Definition list_length : parser N := fun s =>
  match s with xfd :: s => at_least 4294967296 8 s | _ => int s end.

Definition flag : parser bool := fun s =>
  match s with x00 :: s => Got false s | x01 :: s => Got true s | _ => Stuck end.

(** Each item takes at least a byte, so the bytes that are left at the start suffice as fuel. *)
Fixpoint several {A} (one : parser A) (fuel : list byte) (n : N) (done : list A) (s : list byte) :=
  match n, fuel with
  | 0, _ => Got (rev' done) s
  | _, [] => Stuck
  | _, _ :: fuel => read x, s := one s in several one fuel (N.pred n) (x :: done) s
  end.

Definition list_of {A} (one : parser A) : parser (list A) := fun s =>
  read n, s := list_length s in several one s n [] s.

Definition between (low high b : byte) := (to_N low <=? to_N b) && (to_N b <=? to_N high).

(** [expected] has the range of each byte that the present character still needs. *)
Fixpoint is_utf8 (expected : list (byte * byte)) (text : list byte) : bool :=
  let any := (x80, xbf) in
  match text, expected with
  | [], [] => true
  | [], _ => false
  | b :: text, (low, high) :: expected =>
    if between low high b then is_utf8 expected text else false
  | b :: text, [] =>
    if between x00 x7f b then is_utf8 [] text
    else if between xc2 xdf b then is_utf8 [any] text
    else if between xe0 xe0 b then is_utf8 [(xa0, xbf); any] text
    else if between xed xed b then is_utf8 [(x80, x9f); any] text
    else if between xe1 xef b then is_utf8 [any; any] text
    else if between xf0 xf0 b then is_utf8 [(x90, xbf); any; any] text
    else if between xf1 xf3 b then is_utf8 [any; any; any] text
    else if between xf4 xf4 b then is_utf8 [(x80, x8f); any; any] text
    else false
  end.

Definition a_label : parser label := fun s =>
  read text, s := list_of one_byte s in if is_utf8 [] text then Got text s else Stuck.

(** * The payload *)

Definition a_predicate : parser predicate := fun s =>
  match s with
  | x00 :: s => Got Member s
  | x01 :: s => Got Equal s
  | x02 :: s => Got Closed s
  | x03 :: s => read f, s := int s in Got (Formula f) s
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
  match s with
  | x00 :: s => one And (list_of a_part) s
  | x01 :: s => one Or (list_of a_part) s
  | x02 :: s => two Implies a_part a_part s
  | x03 :: s => two Iff a_part a_part s
  | x04 :: s => two Forall (list_of a_label) a_part s
  | x05 :: s => two Exists (list_of a_label) a_part s
  | _ => Stuck
  end.

Definition a_formula : parser formula := two Build_formula int a_shape.

Definition an_origin : parser Origin.t := fun s =>
  match s with
  | x00 :: s => Got Origin.Arbitrary s
  | x01 :: s => one Origin.Set_ (list_of int) s
  | x02 :: s => two Origin.Witness int int s
  | x03 :: s => one Origin.Image int s
  | x04 :: s => two Origin.Source int int s
  | _ => Stuck
  end.

Definition an_atom : parser atom := two Build_atom a_predicate (one array_of (list_of int)).

Definition a_rule : parser Rule.t := fun s =>
  match s with
  | x00 :: s => one Rule.Conjunct int s
  | x01 :: s => Got Rule.Disjuncts s
  | x02 :: s => Got Rule.Biconditional s
  | x03 :: s => one Rule.Instance (list_of int) s
  | x04 :: s => Got Rule.Witness s
  | x05 :: s => one Rule.Unlisted int s
  | x06 :: s => Got Rule.Difference s
  | x07 :: s => Got Rule.Set_ s
  | x08 :: s => Got Rule.Opposite s
  | x09 :: s => one Rule.Cycle (list_of int) s
  | x0a :: s => one Rule.Stray int s
  | x0b :: s => Got Rule.Full s
  | x0c :: s => Got Rule.Extensional s
  | x0d :: s => one Rule.Split (list_of int) s
  | x0e :: s => two Rule.Reuse int (list_of (two pair int int)) s
  | x0f :: s => two Rule.Generic int (list_of int) s
  | x10 :: s => two Rule.Least (list_of int) int s
  | x11 :: s => Got Rule.Image s
  | x12 :: s => one Rule.Source int s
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
Definition payload (version : N) (s : list byte) : Certificate.t + rejection :=
  match a_certificate s with
  | Got c rest =>
    if (count rest =? checksum_length) && (version =? version_of c) then inl c else inr Malformed
  | Stuck => inr Malformed
  end.

(** "\x89HERED\r\n", read as a number. *)
Definition magic := 0x0a0d444552454889.

Definition decode (file : list byte) : Certificate.t + rejection :=
  let field width s if_short next :=
    match little_endian width s with Got n s => next n s | Stuck => inr if_short end in
  field 8%nat file NotACertificate (fun start s =>
  if negb (start =? magic) then inr NotACertificate else
  field 4%nat s CutShort (fun version s =>
  if negb (lists [1; 2] version) then inr UnknownVersion else
  field 8%nat s CutShort (fun length s =>
  match count s ?= length + checksum_length with
  | Lt => inr CutShort
  | Eq => payload version s
  | Gt => inr TrailingBytes
  end))).
