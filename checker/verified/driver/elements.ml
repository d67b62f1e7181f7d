(* Prints the elements of which a claim speaks, in the JSON of [matcert convert].  A referee who
   compares the two must trust that this reads a spelling as statements/Elements.v does. *)
module G = Gallina
open Printf

let brackets (items : string list) : string = "[" ^ String.concat "," items ^ "]"

(* Each block lists its points, which are 1, ..., n and then -1, ..., -n. *)
let blocks (n : int) (spelling : G.n list) : string =
  let point (i : int) : string = string_of_int (if i < n then i + 1 else n - 1 - i) in
  let points = List.mapi (fun i block -> (Words.int_of_n block, point i)) spelling in
  let members (block : int) : string =
    brackets (List.filter_map (fun (b, p) -> if b = block then Some p else None) points)
  in
  brackets (List.map members (List.sort_uniq compare (List.map fst points)))

let rows (entry : G.n -> string) (n : int) (spelling : G.n list) : string =
  let entries = Array.of_list spelling in
  let row (i : int) : string = brackets (List.init n (fun j -> entry entries.((i * n) + j))) in
  brackets (List.init n row)

let images (_ : int) (spelling : G.n list) : string = brackets (List.map Words.number spelling)

let tropical (infinity : string) (x : G.n) : string =
  match Words.number x with "18446744073709551615" -> infinity | finite -> finite

let print (kind : G.kind) (list : G.n list list) : unit =
  let field (name : string) (x : G.n) : string = sprintf {|"%s": %s, |} name (Words.number x) in
  let from_1 = {|"first_point": 1, |} in
  let name, n, more, element =
    match kind with
    | Transformations n -> ("transformation", n, from_1, images)
    | Permutations n -> ("permutation", n, from_1, images)
    | PartialPermutations n -> ("partial-permutation", n, from_1, images)
    | Bipartitions n -> ("bipartition", n, "", blocks)
    | BooleanMatrices n -> ("boolean", n, "", rows Words.number)
    | TropicalMatrices (Min, n, t) ->
        ("min-plus", n, field "threshold" t, rows (tropical {|"inf"|}))
    | TropicalMatrices (Max, n, t) ->
        ("max-plus", n, field "threshold" t, rows (tropical {|"-inf"|}))
    | ModularMatrices (n, m) -> ("zmod", n, field "modulus" m, rows Words.number)
  in
  let n = Words.int_of_nat n in
  printf {|{"kind": "%s", "degree": %d, %s"generators": [|} name n more;
  List.iteri (fun i a -> printf "%s\n%s" (if i = 0 then "" else ",") (element n a)) list;
  print_string "\n]}\n"
