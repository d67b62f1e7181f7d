# GAP's elements, as the plain lists that the program takes.

# The checker's limit on the number of points.
MATCERT.MaxDegree := 4096;

MATCERT.Rows := function(x, entry)
  local n;
  n := DimensionOfMatrixOverSemiring(x);
  return List([1 .. n], i -> List([1 .. n], j -> entry(x[i][j])));
end;

MATCERT.BooleanRows := x -> MATCERT.Rows(x, entry -> Position([false, true], entry) - 1);

MATCERT.IsResidue := x -> IsZmodnZObj(x) or (IsFFE(x) and DegreeFFE(x) = 1);

# The description of matrices over Z/mZ or a prime field, or fail for anything else.
MATCERT.DescribeResidues := function(elements)
  local rows, residue;
  if not ForAll(elements, x -> IsMatrix(x) or IsMatrixObj(x))
      or IsMatrixOverSemiring(elements[1]) then
    return fail;
  fi;
  rows := List(elements, x -> List([1 .. NrRows(x)], i -> List([1 .. NrCols(x)], j -> x[i, j])));
  if IsEmpty(rows[1]) or not ForAll(Flat(rows), MATCERT.IsResidue) then
    return fail;
  fi;
  residue := function(x)
    if IsFFE(x) then
      return IntFFE(x);
    fi;
    return Int(x);
  end;
  return rec(kind := "zmod", modulus := Characteristic(rows[1][1][1]),
             generators := List(rows, x -> List(x, row -> List(row, residue))));
end;

# The fields of the program's JSON for some elements, or fail if it does not take them as they are.
MATCERT.Describe := function(elements)
  local x, maps, matrices;
  x := elements[1];

  maps := function(kind, degree)
    degree := Maximum(1, Maximum(List(elements, degree)));
    if degree > MATCERT.MaxDegree then
      return fail;
    fi;
    return rec(kind := kind, degree := degree, first_point := 1,
               generators := List(elements, x -> List([1 .. degree], i -> i ^ x)));
  end;
  matrices := function(fields)
    fields.generators := List(elements, x -> MATCERT.Rows(x, IdFunc));
    return fields;
  end;

  if IsTransformation(x) then
    return maps("transformation", DegreeOfTransformation);
  elif IsPerm(x) then
    return maps("permutation", LargestMovedPoint);
  elif IsPartialPerm(x) then
    return maps("partial-permutation",
                x -> Maximum(DegreeOfPartialPerm(x), CodegreeOfPartialPerm(x)));
  elif IsBipartition(x) and DegreeOfBipartition(x) in [1 .. MATCERT.MaxDegree] then
    return rec(kind := "bipartition", generators := List(elements, ExtRepOfObj));
  elif IsBooleanMat(x) then
    return rec(kind := "boolean", generators := List(elements, MATCERT.BooleanRows));
  elif IsTropicalMaxPlusMatrix(x) then
    return matrices(rec(kind := "max-plus", threshold := ThresholdTropicalMatrix(x)));
  elif IsTropicalMinPlusMatrix(x) then
    return matrices(rec(kind := "min-plus", threshold := ThresholdTropicalMatrix(x)));
  elif IsNTPMatrix(x) and ThresholdNTPMatrix(x) = 0 then
    return matrices(rec(kind := "zmod", modulus := PeriodNTPMatrix(x)));
  fi;
  return MATCERT.DescribeResidues(elements);
end;
