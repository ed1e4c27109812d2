(** Writes the check and its report as OCaml. Only the basic types become OCaml's own: booleans,
    options, pairs and lists. Numbers and bytes stay as Coq defines them. *)

From Coq Require Extraction ExtrOcamlBasic Strings.Byte.
From Hered Require Printing.Report.

Extraction "build/extracted.ml" Report.verify Byte.of_nat.
