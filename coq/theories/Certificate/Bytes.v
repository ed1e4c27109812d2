(** Reads numbers, lists and strings from the bytes of a file (spec/format.md). *)

From Coq Require Import Strings.Byte.
From Hered Require Export Data.Lists Data.Order.

(** A list of bytes whose rest may be made on demand, so that a large file is never a list whole. *)
Inductive bytes := NoBytes | Next (first : byte) (rest : bytes) | Later (rest : unit -> bytes).

Fixpoint count_bytes (so_far : N) (s : bytes) : N :=
  match s with
  | NoBytes => so_far
  | Next _ rest => count_bytes (N.succ so_far) rest
  | Later rest => count_bytes so_far (rest tt)
  end.

Inductive parsed (A : Type) := Got (value : A) (rest : bytes) | Stuck.
Arguments Got {A}.
Arguments Stuck {A}.
Definition parser A := bytes -> parsed A.

Notation "'read' x , rest := first 'in' next" :=
  (match first with Got x rest => next | Stuck => Stuck end)
  (at level 200, x name, rest name, next at level 200).

Fixpoint one_byte (s : bytes) : parsed byte :=
  match s with
  | NoBytes => Stuck
  | Next first rest => Got first rest
  | Later rest => one_byte (rest tt)
  end.

Definition flag : parser bool := fun s =>
  read b, s := one_byte s in
  match b with x00 => Got false s | x01 => Got true s | _ => Stuck end.

(** * Numbers *)

(** A lazy tree of all numbers by their bits, the highest first. A number in Coq is a list of bits,
    and a proof repeats the same few thousand, so they are built once and shared. *)
CoInductive numbers := Numbers (here : N) (with_0 with_1 : numbers).
CoFixpoint numbers_from (n : N) :=
  Numbers n (numbers_from (N.double n)) (numbers_from (N.succ_double n)).
Definition all_numbers := numbers_from 0.

Definition descend (tree : numbers) (b : byte) : numbers :=
  let by_bit tree (bit : bool) :=
    let (_, with_0, with_1) := tree : numbers in if bit then with_1 else with_0 in
  let '(b0, (b1, (b2, (b3, (b4, (b5, (b6, b7))))))) := to_bits b in
  let high_half := by_bit (by_bit (by_bit (by_bit tree b7) b6) b5) b4 in
  by_bit (by_bit (by_bit (by_bit high_half b3) b2) b1) b0.

Fixpoint subtree (width : nat) (s : bytes) : parsed numbers :=
  match width with
  | O => Got all_numbers s
  | S width =>
    read low, s := one_byte s in read high, s := subtree width s in Got (descend high low) s
  end.

Definition little_endian (width : nat) : parser N := fun s =>
  read tree, s := subtree width s in let (n, _, _) := tree in Got n s.

(** A number must have the shortest form that fits it. *)
Definition at_least (least : N) (width : nat) : parser N := fun s =>
  read n, s := little_endian width s in if is_below n least then Stuck else Got n s.

Definition number_after (first : byte) : parser N := fun s =>
  match first with
  | xfb => at_least 251 2 s
  | xfc => at_least 65536 4 s
  | xfd | xfe | xff => Stuck
  | _ => Got (to_N first) s
  end.

Definition int : parser N := fun s => read first, s := one_byte s in number_after first s.

(** * Lists and strings *)

Definition list_length : parser N := fun s =>
  read first, s := one_byte s in
  match first with xfd => at_least 4294967296 8 s | _ => number_after first s end.

(** Puts [n] more items before [done]. The stack grows only with the number of bits of [n]. *)
Fixpoint several {A} (one : parser A) (n : positive) (done : list A) (s : bytes) : parsed (list A) :=
  match n with
  | xH => read x, s := one s in Got (x :: done) s
  | xO half => read done, s := several one half done s in several one half done s
  | xI half =>
    read x, s := one s in
    read done, s := several one half (x :: done) s in several one half done s
  end.

Definition list_of {A} (one : parser A) : parser (list A) := fun s =>
  read n, s := list_length s in
  match n with
  | 0 => Got [] s
  | Npos n => read backwards, s := several one n [] s in Got (rev' backwards) s
  end.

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
