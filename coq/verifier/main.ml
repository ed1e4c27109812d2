(* The hered-verify-coq command. It only moves bytes: all else is extracted from Coq. *)

open Extracted

let usage : string =
  "Re-check a certificate about H_k with the verifier that is proved sound in Coq\n\n\
   Usage: hered-verify-coq CERT\n\n\
   CERT is a certificate of format 1 or 2, or - for standard input.\n\
   Exit codes: 0 verified, 1 rejected, 2 usage, cannot read or write, or out of memory.\n"

let rec nat_of_int (n : int) : nat = if n = 0 then O else S (nat_of_int (n - 1))

let byte_of_char : char -> byte =
  let bytes = Array.init 256 (fun code -> Option.get (of_nat (nat_of_int code))) in
  fun c -> bytes.(Char.code c)

let char_of_byte : byte -> char =
  let chars = Hashtbl.create 256 in
  String.iter (fun c -> Hashtbl.add chars (byte_of_char c) c) (String.init 256 Char.chr);
  Hashtbl.find chars

(* The bytes from [start] on, a page at a time. *)
let rec bytes_from (start : int) (file : string) : Extracted.bytes =
  let length = min 4096 (String.length file - start) in
  let rest = Later (fun () -> bytes_from (start + length) file) in
  let add c later = Next (byte_of_char c, later) in
  if length = 0 then NoBytes else String.fold_right add (String.sub file start length) rest

(* What is no certificate may have no end, so the decoder has a look at the start first. *)
let read (channel : in_channel) : Extracted.bytes =
  let buffer = Buffer.create 65536 in
  let read_more () : bool =
    try Buffer.add_channel buffer channel 65536; true with End_of_file -> false
  in
  let so_far () = bytes_from 0 (Buffer.contents buffer) in
  if read_more () && decode (so_far ()) <> Inr NotACertificate then while read_more () do () done;
  so_far ()

let write (channel : out_channel) : text -> unit =
  List.iter (fun b -> output_char channel (char_of_byte b))

let rec print (report : pieces) : unit =
  match Lazy.force report with
  | Finished -> flush stdout
  | Piece (first, later) -> write stdout first; print later

let run (path : string) : int =
  match verify (read (if path = "-" then stdin else open_in_bin path)) with
  | Verified report -> print report; 0
  | Rejected reason -> prerr_string "REJECTED: "; write stderr reason; prerr_newline (); 1

let fail (message : string) : int = prerr_endline ("error: " ^ message); 2

let main : string list -> int = function
  | [ _; ("-h" | "--help") ] -> print_string usage; 0
  | [ _; path ] -> (
      try run path with
      | Sys_error why -> fail (String.escaped why)
      | Out_of_memory -> fail "out of memory, so the file was not checked")
  | _ -> prerr_string usage; 2

let () =
  (* Nearly all that is decoded stays in use, so the collector may rest more than usual. *)
  Gc.set { (Gc.get ()) with space_overhead = 400 };
  exit (main (Array.to_list Sys.argv))
