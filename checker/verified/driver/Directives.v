(** Has extraction put machine integers, from machine.ml, in the place of rows and bitsets. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From Matcert Require Digits Rows Bitsets Owner.

(** No value of these types can be taken apart or made in any other way than by the functions below:
    OCaml knows nothing called [sealed], so such code would not compile. *)
Extract Inductive Matcert.program.Digits.digit => "int"
  [ "0" "1" "2" "3" "4" "5" "6" "7" "8" "9" "10" "11" "12" "13" "14" "15"
    "16" "17" "18" "19" "20" "21" "22" "23" "24" "25" "26" "27" "28" "29" "30" "31" ] "sealed".
Extract Inductive Matcert.program.Rows.row => "Machine.row" [ "Machine.row" ] "sealed".
Extract Inductive Matcert.program.Bitsets.bitset => "Machine.bitset" [ "sealed" ] "sealed".
Extract Inductive Matcert.program.Bitsets.bitsets => "Machine.bitsets" [ "sealed" ] "sealed".

Extract Inlined Constant Matcert.program.Rows.union => "Machine.union".
Extract Inlined Constant Matcert.program.Rows.meet => "Machine.meet".
Extract Inlined Constant Matcert.program.Rows.without => "Machine.without".
Extract Inlined Constant Matcert.program.Rows.inside => "Machine.inside".
Extract Inlined Constant Matcert.program.Rows.contains => "Machine.contains".
Extract Inlined Constant Matcert.program.Rows.meets => "Machine.meets".
Extract Inlined Constant Matcert.program.Rows.same => "Machine.same".
Extract Inlined Constant Matcert.program.Rows.only_if => "Machine.only_if".
Extract Inlined Constant Matcert.program.Rows.is_zero => "Machine.is_zero".
Extract Inlined Constant Matcert.program.Rows.lowest => "Machine.lowest".
Extract Inlined Constant Matcert.program.Rows.heavy => "Machine.heavy".
Extract Inlined Constant Matcert.program.Rows.lighter => "Machine.lighter".
Extract Inlined Constant Matcert.program.Rows.at_most => "Machine.at_most".

Extract Inlined Constant Matcert.program.Bitsets.no_places => "Machine.no_places".
Extract Inlined Constant Matcert.program.Bitsets.in_either => "Machine.in_either".
Extract Inlined Constant Matcert.program.Bitsets.in_both => "Machine.in_both".
Extract Inlined Constant Matcert.program.Bitsets.but_not => "Machine.but_not".
Extract Inlined Constant Matcert.program.Bitsets.is_empty => "Machine.is_empty".
Extract Inlined Constant Matcert.program.Bitsets.push => "Machine.push".
Extract Inlined Constant Matcert.program.Bitsets.only_least => "Machine.only_least".
Extract Inlined Constant Matcert.program.Bitsets.avoiding => "Machine.avoiding".
Extract Inlined Constant Matcert.program.Bitsets.indexed => "Machine.indexed".
Extract Inlined Constant Matcert.program.Bitsets.at_least_place => "Machine.at_least_place".

(** The shards are counted in Coq's binary numerals, which only extracted code can name. *)
Extract Constant Matcert.format.Owner.owner_among => "fun shards rows ->
  let rec value = function XH -> 1 | XO high -> 2 * value high | XI high -> 2 * value high + 1 in
  let rec binary k =
    if k = 1 then XH else if k mod 2 = 0 then XO (binary (k / 2)) else XI (binary (k / 2)) in
  let owner = Machine.owner_among (match shards with N0 -> 1 | Npos k -> value k) rows in
  fun last -> match owner last with 0 -> N0 | k -> Npos (binary k)".
