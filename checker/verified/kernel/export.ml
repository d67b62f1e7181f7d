(* export DIR [NAME PART] prints what Sources.v or ClaimSources.v makes of a bundle. *)
open System

let rec print_all (output : Gallina.chunks) : int =
  match Lazy.force output with
  | Chunk (part, later) -> print stdout part; print_all later
  | NoChunk -> 0
  | Damaged why -> raise (Refusal why)

let () =
  run stderr (fun arguments ->
      let folder = text (List.hd arguments) and part = List.tl arguments in
      match Files.bundle folder with
      | name, OfWalk m -> print_all (Gallina.exported name m (Files.shard_file folder m) part)
      | name, OfClaim (fields, files) ->
          let (claim, how), file = Files.claim folder fields files in
          print_all (Gallina.exported_claim name claim how file part))
