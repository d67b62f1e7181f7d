(* Rows and bitsets as machine integers.  Extraction puts each function here in the place of the one
   of the same name in program/Rows.v, program/Bitsets.v or format/Owner.v, so a referee must trust
   that the two agree.  `make agree` compares them. *)
let () = assert (Sys.int_size = 63)

(* Bit j of a row is its entry in column j, for j below 10. *)
type row = int

let row (digits : int * int) : row = fst digits lor (snd digits lsl 5)
let union (a : row) (b : row) : row = a lor b
let meet (a : row) (b : row) : row = a land b
let without (a : row) (b : row) : row = lnot a land b
let inside (a : row) (b : row) : bool = a land b = a
let contains (a : row) (b : row) : bool = a land b = b
let meets (a : row) (b : row) : bool = a land b <> 0
let same (a : row) (b : row) : bool = a = b
let only_if (test : bool) (r : row) : row = -Bool.to_int test land r
let is_zero (r : row) : bool = r = 0
let lowest (r : row) : row = r land -r
let heavy (r : row) : bool = r land (r - 1) <> 0

(* A row's key is its number of ones, and then its value. *)
let keys : int array =
  let rec ones (r : row) : int = if r = 0 then 0 else (r land 1) + ones (r lsr 1) in
  Array.init 1024 (fun r -> (1024 * ones r) + r)

let lighter (a : row) (b : row) : bool = keys.(a) lsr 10 < keys.(b) lsr 10
let at_most (a : row) (b : row) : bool = keys.(a) <= keys.(b)

(* Bit i of a bitset says whether it has place i.  The sign is bit 62. *)
type bitset = int

let no_places : bitset = 0
let in_either (s : bitset) (t : bitset) : bitset = s lor t
let in_both (s : bitset) (t : bitset) : bitset = s land t
let but_not (s : bitset) (t : bitset) : bitset = s land lnot t
let is_empty (s : bitset) : bool = s = 0
let push (first : bool) (s : bitset) : bitset = (s lsl 1) lor Bool.to_int first
let only_least (s : bitset) : bitset = s land -s

let avoiding (s : bitset) (t : bitset) : bitset =
  but_not s (-Bool.to_int (but_not s t <> 0) land t)

(* The 63 sets of one place, and the empty set, each have a slot of their own below 64, because the
   constant is a de Bruijn sequence: no two of its shifts start with the same six bits. *)
let slot (single : bitset) : int = (single * 0x03F79D71B4CB0A89) lsr 57

(* The array is never changed once it is made. *)
type bitsets = bitset array

let indexed (sets : bitset list) : bitsets =
  let slots = Array.make 64 no_places in
  let rec fill (place : bitset) : bitset list -> unit = function
    | set :: later when place <> 0 -> slots.(slot place) <- set; fill (place lsl 1) later
    | _ -> ()
  in
  fill 1 sets;
  slots

let at_least_place (sets : bitsets) (s : bitset) : bitset = sets.(slot (only_least s))

(* The shard that owns a node.  The theorem needs only that this is a function, with no memory. *)
let owner_among (shards : int) (rows : row list) : row -> int =
  let mix (state : int64) (r : row) : int64 =
    let product = Int64.(mul (logxor state (of_int r)) 0x9E3779B97F4A7C15L) in
    Int64.(logxor product (shift_right_logical product 32))
  in
  let state = List.fold_left mix 0L rows in
  fun last -> Int64.(to_int (unsigned_rem (mix state last) (of_int shards)))
