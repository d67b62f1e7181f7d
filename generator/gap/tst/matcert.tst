#@local least, rows, x, word, folder, kept, S, program, level
gap> START_TEST("matcert.tst");

# The size of the certified set, if GAP finds that it lies in S and generates it.
gap> least := function(S)
>   local gens;
>   gens := CertifiedMinimalGeneratingSet(S);
>   if ForAll(gens, x -> x in S) and Size(SemigroupByGenerators(gens)) = Size(S)
>       and CertifiedRank(S) = Length(gens) then
>     return Length(gens);
>   fi;
>   return fail;
> end;;

# Maps and bipartitions
gap> least(SingularTransformationSemigroup(5));
10
gap> least(FullTransformationMonoid(4));
3
gap> least(Monoid(Transformation([1, 1])));
2
gap> least(Semigroup(IdentityTransformation));
1
gap> least(Group((1, 2), (2, 3), (3, 4)));
2
gap> least(Group(()));
1
gap> least(SymmetricInverseMonoid(4));
3
gap> least(InverseSemigroup(PartialPerm([1], [3])));
2
gap> least(Semigroup(EmptyPartialPerm()));
1
gap> least(PartitionMonoid(3));
4
gap> least(JonesMonoid(5));
5

# Matrices
gap> least(FullBooleanMatMonoid(3));
5
gap> least(FullTropicalMaxPlusMonoid(2, 2));
9
gap> least(FullTropicalMinPlusMonoid(2, 3));
7
gap> least(GeneralLinearMonoid(2, 3));
3
gap> least(SL(2, 5));
2
gap> rows := [[[1, 1], [0, 1]], [[1, 2], [0, 1]], [[0, 0], [0, 0]]];;
gap> least(SemigroupByGenerators(rows * One(Integers mod 6)));
2
gap> least(Semigroup(List(rows, x -> Matrix(IsNTPMatrix, x, 0, 6))));
2

# Factorizations
gap> ForAll(Tuples(Tuples([0, 1], 2), 2), function(rows)
>   x := Matrix(IsBooleanMat, rows);
>   return Product(CertifiedFactorization(x)) = x;
> end);
true
gap> x := Matrix(IsBooleanMat, [[1, 1, 1], [0, 1, 1], [0, 0, 1]]);;
gap> word := CertifiedFactorization(x, rec(monoid := "reflexive"));;
gap> Product(word) = x and ForAll(word, y -> y <> x and IsReflexiveBooleanMat(y));
true
gap> CertifiedFactorization(Matrix(IsBooleanMat, [[1, 1], [0, 0]]), rec(monoid := "hall"));
Error, matcert: the matrix is outside the monoid: row 2 is zero

# Kept bundles
gap> folder := DirectoryTemporary();;
gap> kept := name -> rec(bundle := Filename(folder, name));;
gap> CertifiedRank(JonesMonoid(3), kept("a \"b\" $c"));
3
gap> CertifiedMinimalGeneratingSet(JonesMonoid(3), kept("set"));;
gap> CertifiedFactorization(x, kept("word"));;
gap> List(["a \"b\" $c", "set", "word"],
>         name -> IsExistingFile(Filename(folder, Concatenation(name, "/manifest.json"))));
[ true, true, true ]

# Options after a colon
gap> CertifiedRank(JonesMonoid(3) : bundle := Filename(folder, "colon"));
3
gap> IsExistingFile(Filename(folder, "colon/manifest.json"));
true
gap> ForAll(CertifiedFactorization(x : monoid := "reflexive"), IsReflexiveBooleanMat);
true
gap> level := InfoLevel(InfoWarning);; SetInfoLevel(InfoWarning, 1);
gap> CertifiedRank(JonesMonoid(3) : out := "folder");
#I  matcert: the options are bundle, effort and method; out is ignored
3
gap> SetInfoLevel(InfoWarning, level);

# GAP is left no temporary folder to miss when it exits.
gap> ForAll(GAPInfo.DirectoriesTemporary, IsDirectoryPath);
true

# By orbits, and by idempotents
gap> CertifiedRank(FullTransformationMonoid(12));
3
gap> S := SymmetricInverseMonoid(4);;
gap> Semigroup(CertifiedMinimalGeneratingSet(S : method := "orbits")) = S;
true
gap> CertifiedIdempotentRank(OrderEndomorphisms(4));
7
gap> CertifiedIdempotentRank(FullTransformationMonoid(3));
fail

# Bounds that do not meet
gap> S := Group((1, 2), (2, 3), (3, 4));;
gap> CertifiedRank(S, rec(effort := 0));
Error, matcert: the bounds do not meet: the rank is between 1 and 3;
a greater effort may close them
gap> CertifiedMinimalGeneratingSet(S, rec(effort := 0));
Error, matcert: the bounds do not meet: the rank is between 1 and 3;
a greater effort may close them

# What is not taken
gap> CertifiedRank(S, rec(effort := -1));
Error, matcert: the option effort must be a small integer, 0 or more
gap> CertifiedRank([(1, 2)]);
Error, matcert: the first argument must be a semigroup
gap> CertifiedRank(S, "folder");
Error, matcert: the second and last argument must be a record
gap> CertifiedRank(S, rec(out := "folder"));
Error, matcert: the options are bundle, effort and method, not out
gap> CertifiedFactorization([[1]]);
Error, matcert: the first argument must be a boolean matrix
gap> CertifiedFactorization(Matrix(IsBooleanMat, IdentityMat(11)));
Error, matcert: the dimension 11 passes the limit of 10 for explaining full

# A program that is missing, or gives no result
gap> program := UserPreference("matcert", "Program");;
gap> SetUserPreference("matcert", "Program", "no-matcert");
gap> CertifiedRank(S);
Error, matcert: the program no-matcert is missing;
put it on the PATH, or SetUserPreference("matcert", "Program", path)
gap> SetUserPreference("matcert", "Program", "true");
gap> CertifiedRank(S);
Error, matcert: the program ended with status 0 and no result
gap> FileString(Filename(folder, "stopped"), "#!/bin/sh\nkill -TERM $$\n");;
gap> Exec("chmod +x", Filename(folder, "stopped"));
gap> SetUserPreference("matcert", "Program", Filename(folder, "stopped"));
gap> CertifiedRank(S);
Error, matcert: interrupted, by Ctrl-C or another signal; nothing was decided
gap> SetUserPreference("matcert", "Program", program);

#
gap> STOP_TEST("matcert.tst");
