(* Shards from a generator that is run for each, so that none is stored. *)
open System

(* The first line of what a generator wrote to its standard error. *)
let complaint (errors : Unix.file_descr) : string =
  try input_line (Unix.in_channel_of_descr errors) with End_of_file -> "it gave no reason"

(* Nothing that the generator writes reaches the terminal, but for its complaint if it fails. *)
let shard (asked : G.generation) (index : G.n) : G.chunks =
  let program = text asked.generator in
  let arguments = program :: List.map text (G.generator_arguments asked index) in
  let output, its_output = Unix.pipe ~cloexec:true () in
  let errors, its_errors = Unix.pipe ~cloexec:true () in
  let pid =
    try Unix.create_process program (Array.of_list arguments) Unix.stdin its_output its_errors
    with Unix.Unix_error (why, _, _) ->
      give_up "cannot run the generator \"%s\": %s" program (Unix.error_message why)
  in
  List.iter Unix.close [ its_output; its_errors ];
  let finish (_ : Blake3.hasher) : unit =
    if snd (Unix.waitpid [] pid) <> WEXITED 0 then
      give_up "the generator \"%s\" failed: %s" program (complaint errors)
  in
  Files.chunks ~is_hashed:false ~finish (lazy (Unix.in_channel_of_descr output))

(* The generator chooses the depth of the shards, and says it in the heading of each.  The first is
   read to its end, so that no process is left running. *)
let plan (asked : G.generation) : G.plan =
  let rec drain (file : G.chunks) : unit =
    match Lazy.force file with
    | Chunk (_, later) -> drain later
    | NoChunk -> ()
    | Damaged why -> raise (Refusal why)
  in
  let (p, _), steps = accepted (G.read_piped (shard asked N0)) in
  drain steps.later;
  accepted (G.confirm_plan asked p)
