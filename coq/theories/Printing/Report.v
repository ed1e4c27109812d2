(** What the extracted verifier says of a file. *)

From Hered Require Import Check Printing.Sentence.

Definition truth_value (verdict : bool) : text := if verdict then "true"%text else "false"%text.

Definition write_range (c : claim) : text :=
  match greatest c with
  | Some last =>
    if least c =? last then "k = " & decimal last
    else decimal (least c) & " <= k <= " & decimal last
  | None =>
    "k >= " & decimal (least c) & new_line & "also: " & truth_value (verdict c) & " in V_omega"
  end.

Definition write_claim (c : claim) : pieces :=
  let headline := "VERIFIED k=" & decimal (stated_k c) & " " & truth_value (verdict c) & new_line in
  let ending := new_line & "range: " & write_range c & new_line in
  Piece headline (write_sentence (table c) (sentence c) ending).

Definition write_rejection (why : rejection) : text :=
  match why with
  | NotACertificate => "the file is not a hered certificate"
  | UnknownVersion => "the file has a format version other than 1 and 2, and may be newer"
  | CutShort => "the file is cut short"
  | TrailingBytes => "the file has trailing bytes after its checksum"
  | Malformed => "the payload is not the canonical encoding of tables"
  | BadFormula index => "formula " & decimal index & " is not well formed"
  | BadSentence => "the sentence is not well formed"
  | BadAtom index => "atom " & decimal index & " is not well formed"
  | BadNode index => "node " & decimal index & " is not well formed"
  | BadStep index => "step " & decimal index & " does not follow by its rule"
  | NotTheVerdict => "the conclusion is not the verdict"
  | KOutOfRange => "the conclusion does not hold for the stated k"
  end.

Inductive outcome := Verified (report : pieces) | Rejected (reason : text).

Definition verify (file : bytes) : outcome :=
  match check file with
  | inl c => Verified (write_claim c)
  | inr why => Rejected (write_rejection why)
  end.
