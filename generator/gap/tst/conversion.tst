#@local least, F, M, T, S, level
gap> START_TEST("conversion.tst");
gap> level := InfoLevel(InfoMatcert);; SetInfoLevel(InfoMatcert, 1);

# The result says whose the conversion is.
gap> CertifiedRank(FreeBand(2));
#I  matcert: the proof is about a copy in transformations;
#I  the conversion is GAP's, and is not certified
2
gap> SetInfoLevel(InfoMatcert, 0);

# The size of the certified set, if its elements are in S and their products are all of it.
gap> least := function(S)
>   local gens, found, x, y;
>   gens := CertifiedMinimalGeneratingSet(S);
>   found := ShallowCopy(gens);
>   for x in found do
>     for y in gens do
>       if not x * y in found then
>         Add(found, x * y);
>       fi;
>     od;
>   od;
>   if ForAll(gens, x -> x in S) and Length(found) = Size(S) then
>     return Length(gens);
>   fi;
>   return fail;
> end;;

# Rees matrix semigroups
gap> least(RectangularBand(IsReesMatrixSemigroup, 3, 4));
4
gap> least(BrandtSemigroup(IsReesZeroMatrixSemigroup, Group((1, 2)), 2));
2
gap> T := FullTransformationMonoid(3);;
gap> least(PrincipalFactor(DClass(T, Transformation([1, 1, 2]))));
3

# Presentations, quotients and ideals
gap> F := FreeSemigroup(2);;
gap> S := F / [[F.1 ^ 3, F.1], [F.2 ^ 2, F.2], [F.1 * F.2, F.2 * F.1]];;
gap> least(S);
2
gap> least(SemigroupIdeal(S, S.2));
2
gap> M := FreeMonoid(2);;
gap> least(M / [[M.1 ^ 2, M.1], [M.2 ^ 2, M.2], [M.1 * M.2, M.2 * M.1]]);
3
gap> least(T / MinimalIdeal(T));
3
gap> least(MinimalIdeal(FreeBand(2)));
2

# Groups
gap> F := FreeGroup(2);;
gap> least(F / [F.1 ^ 2, F.2 ^ 3, (F.1 * F.2) ^ 3]);
2
gap> least(ElementaryAbelianGroup(27));
3
gap> least(TrivialGroup());
1
gap> least(AutomorphismGroup(DihedralGroup(8)));
2
gap> least(GL(2, 4));
2
gap> least(Group([[0, 1], [-1, 0]]));
1

# Other elements
gap> least(FullPBRMonoid(1));
5
gap> least(GeneralLinearMonoid(2, 4));
3
gap> least(Semigroup(Matrix(IsNTPMatrix, [[2]], 1, 6)));
1
gap> least(PartitionMonoid(0));
1
gap> least(MagmaByMultiplicationTable([[1, 1], [2, 2]]));
2
gap> least(Integers mod 12);
4

# Past the limit on the degree
gap> least(Group((1, 5000), (2, 3)));
2
gap> least(Semigroup(PartialPerm([5000], [1])));
1
gap> CertifiedRank(BrandtSemigroup(IsReesZeroMatrixSemigroup, SymmetricGroup(5), 6));
7
gap> CertifiedRank(CyclicGroup(IsPermGroup, 4099));
Error, matcert: no faithful action on at most 4096 points was found;
give an isomorphic semigroup of a smaller degree

# What is no finite semigroup
gap> CertifiedRank(FreeSemigroup(2));
Error, matcert: the semigroup is infinite
gap> CertifiedRank(Group([[1, 1], [0, 1]]));
Error, matcert: the semigroup is infinite
gap> CertifiedRank(Integers);
Error, matcert: the semigroup is infinite
gap> CertifiedRank(MagmaByMultiplicationTable([[2, 1], [1, 1]]));
Error, matcert: the first argument must be a semigroup

#
gap> SetInfoLevel(InfoMatcert, level);
gap> STOP_TEST("conversion.tst");
