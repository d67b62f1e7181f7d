(* The hand-written code that a referee must trust: it calls the proved function, and it is the only
   place that prints a rank. *)
module G = Gallina

let rec int_of_nat : G.nat -> int = function O -> 0 | S k -> 1 + int_of_nat k

(* OCaml's integers hold 62 bits. *)
let int_of_n (x : G.n) : int =
  let rec value (bits_left : int) : G.positive -> int = function
    | _ when bits_left = 0 -> failwith "a number is too large to print"
    | XH -> 1
    | XO high -> 2 * value (bits_left - 1) high
    | XI high -> (2 * value (bits_left - 1) high) + 1
  in
  match x with N0 -> 0 | Npos p -> value 62 p

let monoid (f : G.family) (n : G.nat) : string =
  Printf.sprintf "the monoid of %dx%d %s" (int_of_nat n) (int_of_nat n)
    (match f with
    | Full -> "boolean matrices"
    | Total -> "boolean matrices with no zero row"
    | Hall -> "Hall matrices"
    | Reflexive -> "reflexive boolean matrices")

exception Refused_shard of G.n

(* [List.map count shards], with a process for each shard and at most [workers] of them at once.
   It raises an exception unless every process sends back a count and exits with status 0.
   It calls [advance] as each one ends. *)
let in_parallel ~(workers : int) ~(advance : unit -> unit) (count : G.n -> G.n option)
    (shards : G.n list) : G.n option list =
  let running = Hashtbl.create workers and finished = Hashtbl.create 64 and failed = ref false in
  let start (shard : G.n) : unit =
    let input, output = Unix.pipe () in
    match Unix.fork () with
    | 0 ->
        let channel = Unix.out_channel_of_descr output in
        Unix._exit (try output_value channel (count shard); close_out channel; 0 with _ -> 2)
    | pid -> Unix.close output; Hashtbl.add running pid (shard, Unix.in_channel_of_descr input)
  and finish () : unit =
    let pid, status = Unix.wait () in
    Hashtbl.find_opt running pid |> Option.iter (fun (shard, channel) ->
        if status = WEXITED 0 then Hashtbl.add finished shard (input_value channel : G.n option);
        if Option.join (Hashtbl.find_opt finished shard) = None then failed := true;
        close_in channel;
        Hashtbl.remove running pid;
        advance ())
  in
  shards |> List.iter (fun shard ->
      while Hashtbl.length running >= workers do finish () done;
      if not !failed then start shard);
  while Hashtbl.length running > 0 do finish () done;
  shards |> List.map (fun shard ->
      match Hashtbl.find_opt finished shard with
      | Some (Some count) -> Some count
      | Some None -> raise (Refused_shard shard)
      | None -> Printf.ksprintf failwith "the process for shard %d gave no result" (int_of_n shard))

(* By [checker_sound] in Extract.v, the sentence is true for any certificate whose functions are
   pure.  They are made here from extracted code alone, but for [file], which each process calls
   once.  [confirm] may refuse the rank, by an exception, but cannot change it. *)
let announce ~(workers : int) ~(advance : unit -> unit) ~(confirm : G.n -> unit) (p : G.plan)
    (file : G.n -> G.chunks) : unit =
  let f = p.family_of and n = p.dimension in
  let certificate = G.certificate_of p (G.steps_in p file) in
  match G.check_with f n certificate (in_parallel ~workers ~advance) with
  | None -> failwith "the walk's parameters are impossible"
  | Some rank ->
      confirm rank;
      Printf.printf "VERIFIED: %s has rank %d (signer not checked)\n" (monoid f n) (int_of_n rank)
