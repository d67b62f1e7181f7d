(* Holds the machine's rows and bitsets to their definitions in Coq: on every pair of rows, and on
   bitsets of every place and of random places. *)

let fail format = Printf.ksprintf (fun why -> prerr_endline ("error: " ^ why); exit 1) format
let has_bit (x : int) (i : int) : bool = (x lsr i) land 1 = 1

let rec of_nat : Defined.nat -> int = function O -> 0 | S k -> 1 + of_nat k
let rec of_directed_nat : Directed.nat -> int = function O -> 0 | S k -> 1 + of_directed_nat k

let rows : Defined.row array =
  Array.init 1024 (fun r -> Defined.row_with (fun j -> has_bit r (of_nat j)))

let bitset (s : int) : Defined.bitset = List.init 63 (has_bit s)

(* Calls [agree] on each pair of functions, with its position in the list. *)
let each (what : string) (defined : 'a list) (directed : 'b list) (agree : 'a -> 'b -> bool) :
    unit =
  List.combine defined directed |> List.iteri (fun i (f, g) ->
      if not (agree f g) then fail "%s number %d is not as it is defined" what i)

let on_pairs (values : int list) (test : int -> int -> bool) : bool =
  List.for_all (fun a -> List.for_all (test a) values) values

let compare_rows () : unit =
  let every_row = List.init 1024 Fun.id in
  every_row |> List.iter (fun r ->
      if Directed.row_with (fun j -> has_bit r (of_directed_nat j)) <> r then
        fail "the row %d is not made as it is defined" r);
  each "the operation on rows" Defined.row_operations Directed.row_operations (fun f g ->
      on_pairs every_row (fun a b -> f rows.(a) rows.(b) = rows.(g a b)));
  each "the test of rows" Defined.row_tests Directed.row_tests (fun f g ->
      on_pairs every_row (fun a b -> f rows.(a) rows.(b) = g a b))

let random_bitset () : int = Int64.to_int (Random.int64 Int64.max_int)

let compare_bitsets () : unit =
  let singles = List.init 63 (fun i -> 1 lsl i) in
  let tails = List.init 63 (fun i -> (random_bitset () lor 1) lsl i) in
  let sets = (0 :: -1 :: singles) @ tails in
  each "the operation on bitsets" Defined.bitset_operations Directed.bitset_operations (fun f g ->
      on_pairs sets (fun s t -> f (bitset s) (bitset t) = bitset (g s t)));
  for length = 0 to 65 do
    let table = List.init length (fun _ -> random_bitset ()) in
    sets |> List.iter (fun s ->
        if Defined.look_up (List.map bitset table) (bitset s) <> bitset (Directed.look_up table s)
        then fail "a table of %d bitsets is not read as it is defined" length)
  done

let rec defined_number (k : int) : Defined.positive =
  if k = 1 then XH else if k mod 2 = 0 then XO (defined_number (k / 2))
  else XI (defined_number (k / 2))

let rec directed_number : Defined.positive -> Directed.positive = function
  | XH -> XH
  | XO high -> XO (directed_number high)
  | XI high -> XI (directed_number high)

let compare_owners (shards : int) : unit =
  let count = defined_number shards in
  let parent = List.init (Random.int 10) (fun _ -> Random.int 1024) in
  let defined = Defined.owner_among (Npos count) (List.map (Array.get rows) parent) in
  let directed = Directed.owner_among (Npos (directed_number count)) parent in
  for last = 0 to 1023 do
    match (defined rows.(last), directed last) with
    | N0, N0 -> ()
    | Npos owner, Npos same when directed_number owner = same -> ()
    | _ -> fail "the owner among %d shards is not as it is defined" shards
  done

let () =
  Random.init 1;
  compare_rows ();
  compare_bitsets ();
  List.iter compare_owners [ 1; 2; 3; 7; 64; 100; 256; 4096; 65535; 65536 ];
  print_endline "the machine's rows, bitsets and owners agree with their definitions"
