# Any finite semigroup, as permutations or transformations. This work is GAP's, and no proof
# covers it.

# Elements that generate S as a semigroup.
MATCERT.Generators := function(S)
  local is_presented_ideal, given;
  if HasIsFinite(S) then
    MATCERT.RequireFinite(S);
  fi;
  # The Semigroups package fails to find generators for an ideal of a presented semigroup.
  is_presented_ideal := IsSemigroupIdeal(S) and not HasGeneratorsOfSemigroup(S)
    and (IsElementOfFpSemigroupCollection(S) or IsElementOfFpMonoidCollection(S));
  if ApplicableMethod(GeneratorsOfSemigroup, [S]) <> fail and not is_presented_ideal then
    given := GeneratorsOfSemigroup(S);
  else
    MATCERT.RequireFinite(S);
    given := AsList(S);
  fi;
  if not IsEmpty(given) then
    return given;
  elif IsMonoid(S) then
    return [One(S)];
  fi;
  ErrorNoReturn("matcert: the semigroup has no generators");
end;

MATCERT.RequireFinite := function(S)
  if not IsFinite(S) then
    ErrorNoReturn("matcert: the semigroup is infinite");
  fi;
end;

# The images of some generators of S in a faithful action on few enough points.
MATCERT.Converted := function(S, given)
  local images;
  MATCERT.RequireFinite(S);
  if Size(S) = 1 then
    return List(given, x -> IdentityTransformation);
  elif IsGroup(S) then
    images := MATCERT.AsPermutations(S, given);
  else
    images := MATCERT.AsTransformations(S, given);
  fi;
  if images = fail then
    ErrorNoReturn("matcert: no faithful action on at most ", MATCERT.MaxDegree, " points was found",
                  ";\ngive an isomorphic semigroup of a smaller degree");
  fi;
  return images;
end;

MATCERT.AsPermutations := function(G, given)
  local map, images, moved;
  map := IsomorphismPermGroup(G);
  images := List(given, x -> ImageElm(map, x));
  if NrMovedPoints(images) > MATCERT.MaxDegree then
    map := SmallerDegreePermutationRepresentation(Group(images));
    images := List(images, x -> ImageElm(map, x));
  fi;
  moved := MovedPoints(images);
  if Length(moved) > MATCERT.MaxDegree then
    return fail;
  fi;
  return List(images, x -> Permutation(x, moved));
end;

MATCERT.AsTransformations := function(S, given)
  local map, images;
  map := IsomorphismTransformationSemigroup(S);
  images := List(given, x -> ImageElm(map, x));
  if DegreeOfTransformationCollection(images) <= MATCERT.MaxDegree then
    return images;
  elif CanUseFroidurePin(S) and HasGeneratorsOfSemigroup(S)
      and given = GeneratorsOfSemigroup(S) then
    return MATCERT.OnRightIdeals(S);
  fi;
  return fail;
end;

# GAP mostly has S act on all of itself. Its smallest right ideals are often enough, and one for
# each D-class will do. The action is faithful if what it generates is as large as S.
MATCERT.OnRightIdeals := function(S)
  local positions, graph, starts, ideals, bound, points, ideal, images;
  positions := elements -> List(elements, x -> PositionCanonical(S, x));
  # The last vertex is an adjoined identity, whose right ideal is everything.
  graph := Concatenation(OutNeighbours(RightCayleyDigraph(S)),
                         [positions(GeneratorsOfSemigroup(S))]);
  starts := Concatenation(positions(DClassReps(S)), [Length(graph)]);
  ideals := Filtered(List(starts, start -> MATCERT.Reached(graph, start)), ideal -> ideal <> fail);
  SortBy(ideals, Length);
  points := [];
  for bound in [1 / 64, 1 / 16, 1 / 4, 1] * MATCERT.MaxDegree do
    for ideal in ideals do
      if Length(Union(points, ideal)) <= bound then
        UniteSet(points, ideal);
      fi;
    od;
    images := List([1 .. Length(graph[1])],
                   i -> Transformation(List(points, p -> PositionSorted(points, graph[p][i]))));
    if Size(Semigroup(images)) = Size(S) then
      return images;
    fi;
  od;
  return fail;
end;

# The set of vertices that are reached from one, or fail if they are too many to act on.
MATCERT.Reached := function(graph, first)
  local reached, new;
  reached := [];
  new := [first];
  while not IsEmpty(new) do
    UniteSet(reached, new);
    if Length(reached) > MATCERT.MaxDegree then
      return fail;
    fi;
    new := Difference(Concatenation(graph{new}), reached);
  od;
  return reached;
end;
