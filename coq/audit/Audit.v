(** Prints each theorem with all that it assumes. `make audit` compares this with expected.txt. *)

From Hered Require Import Statement.
From Hered Require Check Theorems Verdict.

Check Theorems.check_is_sound.
Print Assumptions Theorems.check_is_sound.

Check Theorems.H_is_the_papers.
Print Assumptions Theorems.H_is_the_papers.

Check Theorems.V_omega_is_hereditarily_finite.
Print Assumptions Theorems.V_omega_is_hereditarily_finite.

(** What the theorems of an exported file rest on. *)
Print Assumptions Verdict.in_H.
Print Assumptions Verdict.in_V_omega.
