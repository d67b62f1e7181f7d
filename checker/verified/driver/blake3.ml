(* BLAKE3 with 32 bytes of output.  It only detects damage, and no rank rests on it. *)

(* A word of 32 bits is an [int], and a chaining value is eight words. *)
type value = int array

let iv : value =
  [| 0x6A09E667; 0xBB67AE85; 0x3C6EF372; 0xA54FF53A;
     0x510E527F; 0x9B05688C; 0x1F83D9AB; 0x5BE0CD19 |]

let chunk_start = 1 and chunk_end = 2 and parent = 4 and root = 8
let cut (x : int) : int = x land 0xFFFFFFFF
let rotate (x : int) (k : int) : int = cut ((x lsr k) lor (x lsl (32 - k)))

(* For each of the seven rounds, the order in which it takes the words of a block. *)
let orders : int array list =
  let next (order : int array) : int array =
    Array.map (Array.get order) [| 2; 6; 3; 10; 7; 0; 4; 13; 1; 11; 12; 5; 9; 14; 15; 8 |]
  in
  let rec from (order : int array) (k : int) : int array list =
    if k = 0 then [] else order :: from (next order) (k - 1)
  in
  from (Array.init 16 Fun.id) 7

let mix (v : int array) (i : int) (j : int) (k : int) (l : int) (x : int) (y : int) : unit =
  let a = cut (v.(i) + v.(j) + x) in
  let d = rotate (v.(l) lxor a) 16 in
  let c = cut (v.(k) + d) in
  let b = rotate (v.(j) lxor c) 12 in
  let a = cut (a + b + y) in
  let d = rotate (d lxor a) 8 in
  let c = cut (c + d) in
  v.(i) <- a; v.(j) <- rotate (b lxor c) 7; v.(k) <- c; v.(l) <- d

let compress (key : value) (m : int array) (counter : int) (length : int) (flags : int) : value =
  let rest = [| iv.(0); iv.(1); iv.(2); iv.(3); cut counter; counter lsr 32; length; flags |] in
  let v = Array.append key rest in
  orders |> List.iter (fun (o : int array) ->
      mix v 0 4 8 12 m.(o.(0)) m.(o.(1));
      mix v 1 5 9 13 m.(o.(2)) m.(o.(3));
      mix v 2 6 10 14 m.(o.(4)) m.(o.(5));
      mix v 3 7 11 15 m.(o.(6)) m.(o.(7));
      mix v 0 5 10 15 m.(o.(8)) m.(o.(9));
      mix v 1 6 11 12 m.(o.(10)) m.(o.(11));
      mix v 2 7 8 13 m.(o.(12)) m.(o.(13));
      mix v 3 4 9 14 m.(o.(14)) m.(o.(15)));
  let output = Array.sub v 0 8 in
  for i = 0 to 7 do output.(i) <- v.(i) lxor v.(i + 8) done;
  output

(* The chaining value of a chunk, of at most 1024 bytes. *)
let leaf (counter : int) (chunk : string) (flags : int) : value =
  let padded = chunk ^ String.make 64 '\000' and block = Array.make 16 0 in
  let rec from (start : int) (key : value) (first : int) : value =
    for i = 0 to 15 do
      block.(i) <- cut (Int32.to_int (String.get_int32_le padded (start + (4 * i))))
    done;
    let left = String.length chunk - start in
    if left > 64 then from (start + 64) (compress key block counter 64 first) 0
    else compress key block counter left (first + chunk_end + flags)
  in
  from 0 iv chunk_start

let joined (first : value) (second : value) (flags : int) : value =
  compress iv (Array.append first second) 0 64 (parent + flags)

(* The last chunk of input waits in [pending].  [subtrees] holds the chaining values of the complete
   subtrees before it, the latest first. *)
type hasher = { pending : string; chunks : int; subtrees : value list }

let empty : hasher = { pending = ""; chunks = 0; subtrees = [] }
let length (h : hasher) : int = (1024 * h.chunks) + String.length h.pending

let feed (h : hasher) (data : string) : hasher =
  let input = h.pending ^ data in
  let rec merge (chunks : int) (latest : value) : value list -> value list = function
    | sibling :: older when chunks land 1 = 1 -> merge (chunks / 2) (joined sibling latest 0) older
    | older -> latest :: older
  in
  let rec from (start : int) (chunks : int) (subtrees : value list) : hasher =
    let left = String.length input - start in
    if left <= 1024 then { pending = String.sub input start left; chunks; subtrees }
    else
      let value = leaf chunks (String.sub input start 1024) 0 in
      from (start + 1024) (chunks + 1) (merge chunks value subtrees)
  in
  from 0 h.chunks h.subtrees

let digest (h : hasher) : string =
  let top = List.fold_left (fun later tree -> joined tree (later 0)) (leaf h.chunks h.pending) in
  let words = top h.subtrees root in
  String.init 32 (fun i -> Char.chr ((words.(i / 4) lsr (8 * (i mod 4))) land 255))
