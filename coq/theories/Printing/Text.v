(** Text for the extracted verifier to print. *)

From Coq Require Import Strings.Byte.
From Hered Require Export Data.Lists.

Record text := Text { bytes_of : list byte }.
Declare Scope text_scope.
Bind Scope text_scope with text.
Delimit Scope text_scope with text.
Definition text_of (bytes : list byte) := Text bytes.
String Notation text text_of bytes_of : text_scope.

Definition followed_by (s t : text) := Text (append (bytes_of s) (bytes_of t)).
Notation "s & t" := (followed_by s%text t%text) (at level 60, right associativity).

Definition new_line := Text [x0a].

Fixpoint digits (n : Decimal.uint) : list byte :=
  match n with
  | Decimal.Nil => []
  | Decimal.D0 n => x30 :: digits n
  | Decimal.D1 n => x31 :: digits n
  | Decimal.D2 n => x32 :: digits n
  | Decimal.D3 n => x33 :: digits n
  | Decimal.D4 n => x34 :: digits n
  | Decimal.D5 n => x35 :: digits n
  | Decimal.D6 n => x36 :: digits n
  | Decimal.D7 n => x37 :: digits n
  | Decimal.D8 n => x38 :: digits n
  | Decimal.D9 n => x39 :: digits n
  end.

Definition decimal (n : N) := Text (digits (N.to_uint n)).

Definition separated (between : text) (words : list text) : text :=
  match rev' words with
  | [] => ""
  | last :: earlier => fold_left (fun later word => word & between & later) earlier last
  end.

(** A text that is made while it is printed. A sentence can be far longer than its file. *)
CoInductive pieces := Finished | Piece (first : text) (later : pieces).
