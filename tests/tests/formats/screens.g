# Has GAP show random elements in each of its ways, for screens.rs.

LoadPackage("semigroups");

Sparse := function(n, rank)
  local points;
  points := {} -> Shuffle([1 .. n]){[1 .. rank]};
  return PartialPerm(Set(points()), points());
end;

Entries := x -> List(AsList(x), row -> List(row, function(entry)
  if IsBool(entry) then
    return Position([false, true], entry) - 1;
  elif IsInt(entry) then
    return entry;
  fi;
  return String(entry);
end));

Over := function(ring, n)
  local elements;
  elements := AsList(ring);
  return List([1 .. n], i -> List([1 .. n], j -> Random(elements)));
end;

# For each kind: its options, the least and greatest degree, a random element, and its plain list.
Kinds := [
  ["permutation", 4, 60, n -> Random(SymmetricGroup(n)), {x, n} -> ListPerm(x, n)],
  ["permutation", 20, 130, n -> Product([1 .. n / 2 - n mod 2 / 2], i -> (2 * i - 1, 2 * i))
     ^ Random(SymmetricGroup(n)), {x, n} -> ListPerm(x, n)],
  ["transformation", 2, 40, RandomTransformation, ImageListOfTransformation],
  ["partial-permutation", 3, 60, n -> Sparse(n, Random(0, n)), {x, n} -> List([1 .. n], i -> i ^ x)],
  ["bipartition", 1, 14, RandomBipartition, {x, n} -> ExtRepOfObj(x)],
  ["boolean", 1, 9, n -> RandomMatrix(IsBooleanMat, n), {x, n} -> Entries(x)],
  ["max-plus --threshold 12", 1, 7, n -> RandomMatrix(IsTropicalMaxPlusMatrix, n, 12),
     {x, n} -> Entries(x)],
  ["min-plus --threshold 3", 1, 7, n -> RandomMatrix(IsTropicalMinPlusMatrix, n, 3),
     {x, n} -> Entries(x)],
  ["zmod --modulus 7", 1, 6, n -> Over(GF(7), n), {x, n} -> List(x, row -> List(row, IntFFE))],
  ["zmod --modulus 12", 1, 4, n -> Over(Integers mod 12, n), {x, n} -> List(x, row -> List(row, Int))]];

Unwrapped := function(text)
  SetPrintFormattingStatus("*stdout*", false);
  Print(text);
  SetPrintFormattingStatus("*stdout*", true);
end;

gens := [];
Form := function(name, show)
  Unwrapped(Concatenation("@form ", name, "\n"));
  show();
  Print("\n@end\n");
end;

Case := function(k, width)
  local kind, n, plain;
  kind := Kinds[k];
  n := Random(kind[2], kind[3]);
  gens := List([1 .. Random(1, 3)], i -> kind[4](n));
  plain := ReplacedString(String(List(gens, x -> kind[5](x, n))), " ", "");
  Unwrapped(Concatenation("\n@case --kind ", kind[1], " --degree ", String(n), "\n", plain, "\n"));
  SizeScreen([width, 24]);
  Form("Print", function() Print(gens); end);
  Form("String", function() Print(String(gens)); end);
  Form("View", function() View(gens); end);
  Form("statements", function() Perform(gens, function(x) Print("x = ", x, ";\n"); end); end);
  Form("lines", function() Perform(gens, function(x) Print(x, "\n"); end); end);
  Form("View lines", function() Perform(gens, function(x) View(x); Print("\n"); end); end);
end;

ShowLog := function()
  Form("LogTo", function() Unwrapped(StringFile("log")); end);
  RemoveFile("log");
end;
