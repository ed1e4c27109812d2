(** How a file of `hered export` holds its certificate, and runs the check on it. *)

From Coq Require Export Init.Byte.
From Hered Require Export Check.

(** Coq reads this form of a byte string five times as fast as a string in quotes. *)
Inductive row := Row (b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 b11 b12 b13 b14 b15 : byte).

Definition prepend_row (r : row) (later : list byte) : list byte :=
  let (b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, b10, b11, b12, b13, b14, b15) := r in
  [b0; b1; b2; b3; b4; b5; b6; b7; b8; b9; b10; b11; b12; b13; b14; b15] ++ later.

Definition file_of (pages : list (list row)) (rest : list byte) : list byte :=
  fold_right (fun page later => fold_right prepend_row later page) rest pages.

Definition bytes_in (file : list byte) : bytes := fold_right Next NoBytes file.

(** The sum of the sums of all starts of the file, as in Fletcher's checksum. It stands in for the
    file's own checksum, which [check] skips: it shows damage, and no theorem rests on it. *)
Definition checksum (file : list byte) : N :=
  let add '(sum, total) b := let sum := sum + Byte.to_N b + 1 in (sum, total + sum) in
  snd (fold_left add file (0, 0)).

(** What a file claims, whether or not it is accepted. One that does not decode gets a dummy. *)
Definition claim_in (file : list byte) : claim :=
  match decode (bytes_in file) with
  | inl c => claim_of c (tables_of c)
  | inr _ => Build_claim 0 [] (Build_part false Member []) false 0 None
  end.

(** Leaves an equation for Coq's virtual machine to compute, once, at [Qed]. *)
Ltac by_computing := lazymatch goal with |- _ = ?result => vm_cast_no_check (eq_refl result) end.
