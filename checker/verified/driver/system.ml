(* Text as the decoders in format/ have it, output, and exit statuses. *)
module G = Gallina

exception Refusal of G.refusal

let accepted : 'a G.answer -> 'a = function Accept x -> x | Refuse why -> raise (Refusal why)

let bytes : string -> G.byte list =
  let table = Array.of_list G.every_byte in
  let rec before (s : string) (k : int) (later : G.byte list) : G.byte list =
    if k = 0 then later else before s (k - 1) (table.(Char.code s.[k - 1]) :: later)
  in
  fun s -> before s (String.length s) []

let char (b : G.byte) : char = Char.chr (Words.int_of_n (G.code_of_byte b))
let text (s : G.byte list) : string = String.of_seq (Seq.map char (List.to_seq s))
let print (channel : out_channel) (s : G.byte list) : unit = output_string channel (text s)
let decimal (x : G.n) : string = text (G.decimal x)

(* These take a format, as [printf] does, and raise the refusal. *)
let reject format = Printf.ksprintf (fun why -> raise (Refusal (Rejected (bytes why)))) format
let give_up format = Printf.ksprintf (fun why -> raise (Refusal (Undecided (bytes why)))) format

(* Runs a program on the arguments, and exits with its status or that of its refusal. *)
let run (channel : out_channel) (program : G.byte list list -> int) : unit =
  let refuse (why : G.refusal) : int =
    let status, line = G.refusal_line why in print channel line; Words.int_of_n status in
  let status =
    try program (List.map bytes (List.tl (Array.to_list Sys.argv))) with
    | Refusal why -> refuse why
    | Failure why | Sys_error why -> refuse (Undecided (bytes why))
    | other -> refuse (Undecided (bytes (Printexc.to_string other)))
  in
  Unix._exit (try flush stderr; flush stdout; status with _ -> if status = 1 then 1 else 2)
