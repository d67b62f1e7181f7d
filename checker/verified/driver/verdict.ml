(* The hand-written code that a referee must trust: it calls the proved functions, and it is the
   only place that prints a rank. *)
module G = Gallina

exception Refused_shard of G.n

(* [List.map count shards], with a process for each shard and at most [workers] of them at once.
   It raises an exception unless every process sends back a count and exits with status 0.
   It calls [advance] as each one ends. *)
let in_parallel ~(workers : int) ~(advance : unit -> unit) (count : G.n -> G.n option)
    (shards : G.n list) : G.n option list =
  let running = Hashtbl.create workers and finished = Hashtbl.create 64 and failed = ref false in
  let start (shard : G.n) : unit =
    (* A generator that the process runs must not be able to write a count.  It would inherit an
       open descriptor, and could open a closed pipe again through /proc, but not a socket. *)
    let input, output = Unix.socketpair ~cloexec:true PF_UNIX SOCK_STREAM 0 in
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
      | None -> failwith ("the process for shard " ^ Words.number shard ^ " gave no result"))

let print_verdict : string -> string -> unit = Printf.printf "%s: %s (signer not checked)\n"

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
      print_verdict "VERIFIED" (Words.rank (Boolean (f, n)) rank)

(* By [claim_checker_sound] in Extract.v, the sentence is true whatever the file holds.  The result
   is the exit status, or the refusal. *)
let announce_claim ~(digests : string * string) ~(with_elements : bool) (claim : G.claim)
    (how : G.proof_method) (file : G.chunks) : int G.answer =
  match (G.check_claim claim how file, claim) with
  | Refuse why, _ -> Refuse why
  | Accept (), NamedRank (monoid, rank) ->
      print_verdict "VERIFIED" (Words.rank monoid rank);
      Accept 0
  | Accept (), GivenSemigroup c ->
      let is_exact = fst c.bounds = snd c.bounds in
      print_verdict (if is_exact then "VERIFIED" else "PARTIAL") (Words.semigroup c digests);
      if with_elements then
        List.iter (Elements.print c.kind_of) (c.given :: Option.to_list c.relative_to);
      Accept (if is_exact then 0 else 3)
