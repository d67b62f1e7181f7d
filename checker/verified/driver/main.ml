(* The command matcert-verified. *)
open System

let processors () : int =
  let output = Unix.open_process_in "exec 2>&-; nproc || getconf _NPROCESSORS_ONLN || echo 1" in
  Fun.protect (fun () -> int_of_string (input_line output))
    ~finally:(fun () -> ignore (Unix.close_process_in output))

let workers : G.n option -> int = function Some k -> Words.int_of_n k | None -> processors ()

let partial (p : G.plan) (shards : G.n list) (counts : G.n option list) : int =
  let monoid = Words.monoid (Boolean (p.family_of, p.dimension)) in
  print stdout (G.partial (bytes monoid) p shards counts);
  3

let check_pipe () : int =
  let file = Files.chunks ~is_hashed:false ~finish:ignore (lazy stdin) in
  let (p, shard), steps = accepted (G.read_piped file) in
  (* The walk takes the steps away, so that nothing here keeps a chunk that has been read. *)
  let held = Stack.of_seq (Seq.return steps) in
  let count = accepted (G.count_or_refusal G.piped p (fun _ -> Stack.pop held) shard) in
  print stdout (G.shard_line p shard);
  partial p [ shard ] [ Some count ]

(* The proved function gives no reason for refusing a shard, so a second walk finds it. *)
let with_reasons (p : G.plan) (file : G.n -> G.chunks) (walk : unit -> int) : int =
  try walk ()
  with Verdict.Refused_shard shard ->
    ignore (accepted (G.count_or_refusal (G.shard_name shard) p (G.steps_in p file) shard));
    failwith "a shard's file changed while it was read"

let check_walk (workers : int) (folder : string) (m : G.manifest) : int =
  let p = m.plan_of and shards = List.map fst m.files and file = Files.shard_file folder m in
  let confirm (rank : G.n) : unit = accepted (G.confirm_claim m rank) in
  with_reasons p file (fun () ->
      if G.is_whole m then (Verdict.announce ~workers ~advance:ignore ~confirm p file; 0)
      else
        partial p shards
          (Verdict.in_parallel ~workers ~advance:ignore (G.partial_count p file) shards))

let check_claim ~(with_elements : bool) (folder : string) (fields : G.claim_fields)
    (files : G.listing list) : int =
  let (claim, how), file = Files.claim folder fields files in
  (* An enumeration fills a large table, whose nodes are mostly replaced while they are young. *)
  (match claim with
  | NamedRank _ -> Gc.set { (Gc.get ()) with minor_heap_size = 4 lsl 20; space_overhead = 200 }
  | GivenSemigroup _ -> ());
  let given, subset = G.digests_of fields in
  let digests = (text given, text subset) in
  accepted (Verdict.announce_claim ~digests ~with_elements claim how file)

let check_folder ~(with_elements : bool) (threads : G.n option) (folder : string) : int =
  let name, contents = Files.bundle folder in
  print stdout (G.bundle_line name);
  match contents with
  | OfWalk m -> check_walk (workers threads) folder m
  | OfClaim (fields, files) -> check_claim ~with_elements folder fields files

let check_generated (workers : int) (asked : G.generation) : int =
  let p = Generator.plan asked and file = Generator.shard asked in
  let advance = Progress.meter (Words.int_of_n p.shards_of) in
  with_reasons p file (fun () -> Verdict.announce ~workers ~advance ~confirm:ignore p file; 0)

let () =
  Sys.set_signal Sys.sigpipe Signal_ignore;
  Sys.set_signal Sys.sigchld Signal_default;
  (* The heap is small, so it is not worth collecting often, or compacting at all. *)
  Gc.set { (Gc.get ()) with space_overhead = 400; max_overhead = 1_000_000 };
  run stdout (fun arguments ->
      match G.read_request arguments with
      | Help usage -> print stdout usage; 0
      | Misuse why -> print stderr why; 2
      | Decide (_, _, folder) when text folder = "-" -> check_pipe ()
      | Decide (threads, with_elements, folder) ->
          check_folder ~with_elements threads (text folder)
      | Generate (threads, asked) -> check_generated (workers threads) asked)
