(* A bundle's files: the chunks and their links, and the lengths and hashes in the manifest. *)
open System

let longest_chunk = 1 lsl 20 and longest_manifest = 1 lsl 24
let hex (hash : Blake3.hasher) : G.byte list = G.hex (bytes (Blake3.digest hash))

(* So many bytes, or fewer if the file ends first. *)
let read_up_to (channel : in_channel) (most : int) : string =
  let buffer = Buffer.create 256 in
  (try Buffer.add_channel buffer channel most with End_of_file -> ());
  Buffer.contents buffer

let exactly (size : int) (found : string) : string =
  if String.length found = size then found else raise (Refusal G.ends_early)

(* The chunks of a file, each read when it is first needed.  At the file's end, [finish] may refuse
   it.  It is given the hash of the whole only if [is_hashed], which doubles the cost of reading. *)
let chunks ~(is_hashed : bool) ~(finish : Blake3.hasher -> unit) (channel : in_channel Lazy.t) :
    G.chunks =
  let rec after (position : int) (link : string) (whole : Blake3.hasher) : G.chunks =
    lazy (
      try read (Lazy.force channel) position link whole with
      | Refusal why -> G.Damaged why
      | Sys_error why -> G.Damaged (Undecided (bytes why)))
  and read (channel : in_channel) (position : int) (link : string) (whole : Blake3.hasher) =
    match read_up_to channel 4 with
    | "" -> close_in channel; finish whole; G.NoChunk
    | heading ->
        let size = Int32.to_int (String.get_int32_le (exactly 4 heading) 0) land 0xFFFFFFFF in
        if size = 0 || size > longest_chunk then
          reject "the chunk at byte %d has the impossible length %d" position size;
        let records = exactly size (read_up_to channel size) in
        let found = exactly 32 (read_up_to channel 32) in
        if found <> Blake3.(digest (feed empty (link ^ records))) then
          reject "the chunk at byte %d is damaged: its hash link is wrong" position;
        let whole = if is_hashed then Blake3.feed whole (heading ^ records ^ found) else whole in
        G.Chunk (bytes records, after (position + 4 + size + 32) found whole)
  in
  after 0 (String.make 32 '\000') Blake3.empty

(* A link could lead out of the folder, and a pipe or a device might never end. *)
let open_file (folder : string) (name : string) : in_channel =
  let path = Filename.concat folder name in
  match (Unix.lstat path).st_kind with
  | S_REG -> open_in_bin path
  | _ -> reject "%s is not a regular file" name
  | exception Unix.Unix_error (why, _, _) ->
      reject "%s is missing: %s" name (Unix.error_message why)

(* The chunks of a file that the manifest lists, which must have that length and hash. *)
let listed (folder : string) (file : G.listing) : G.chunks =
  let finish (whole : Blake3.hasher) : unit =
    if string_of_int (Blake3.length whole) <> decimal file.file_length
       || hex whole <> file.file_hash
    then reject "its length or hash is not the manifest's"
  in
  chunks ~is_hashed:true ~finish (lazy (open_file folder (text file.file_name)))

(* A bundle's name, and the text of its manifest. *)
let manifest (folder : string) : G.byte list * G.byte list =
  if not (Sys.file_exists folder && Sys.is_directory folder) then
    give_up "\"%s\" is not a folder" folder;
  let channel = open_file folder "manifest.json" in
  let found = read_up_to channel longest_manifest in
  close_in channel;
  if String.length found = longest_manifest then
    give_up "manifest.json reaches the limit of %d bytes" longest_manifest;
  (hex Blake3.(feed empty found), bytes found)

(* A bundle's name, and what its manifest says. *)
let bundle (folder : string) : G.byte list * G.contents =
  let name, found = manifest folder in
  (name, accepted (G.read_manifest found))

let shard_file (folder : string) (m : G.manifest) (shard : G.n) : G.chunks =
  match List.assoc_opt shard m.files with Some l -> listed folder l | None -> lazy G.NoChunk

(* The claim of a bundle that is no walk, with its method and its witness. *)
let claim (folder : string) (fields : G.claim_fields) (files : G.listing list) :
    (G.claim * G.proof_method) * G.chunks =
  let hash_of (pieces : G.byte list list) : G.byte list =
    hex (List.fold_left (fun hash piece -> Blake3.feed hash (text piece)) Blake3.empty pieces)
  in
  accepted (G.open_claim hash_of (listed folder) fields files)
