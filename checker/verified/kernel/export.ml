(* export DIR [NAME PART] prints what [exported], in Sources.v, makes of a bundle. *)
open System

let rec print_all (output : Gallina.chunks) : int =
  match Lazy.force output with
  | Chunk (part, later) -> print stdout part; print_all later
  | NoChunk -> 0
  | Damaged why -> raise (Refusal why)

let () =
  run stderr (fun arguments ->
      let name, m, file = Files.bundle (text (List.hd arguments)) in
      print_all (Gallina.exported name m file (List.tl arguments)))
