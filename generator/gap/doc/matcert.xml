<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Book SYSTEM "gapdoc.dtd">
<Book Name="matcert">
<TitlePage>
  <Title>matcert</Title>
  <Subtitle>Certified ranks and least generating sets of finite semigroups</Subtitle>
  <Author>The matcert project</Author>
</TitlePage>
<TableOfContents/>
<Body>
<Chapter><Heading>Certified results</Heading>

Each function runs the program <F>matcert</F>, which writes a proof, called a bundle, and has its
checker verify it. Anything short of a verified result is an error.<P/>

The program is looked for on the <C>PATH</C>, unless
<C>SetUserPreference("matcert", "Program", path)</C> names it.<P/>

The bundle is thrown away unless the record <A>options</A> has a component <C>bundle</C>, the name of
a new or empty folder. The program <F>matcert-check</F> verifies that folder without &GAP;.
An option may also follow a colon, as in <C>CertifiedRank(S : bundle := "s.bundle")</C>.

<Section><Heading>Ranks</Heading>

<ManSection>
<Func Name="CertifiedRank" Arg="S[, options]"/>
<Returns>A positive integer.</Returns>
<Description>
The least number of elements that generate <A>S</A> as a semigroup. So the identity of a monoid counts,
unless it is a product of other generators.<P/>

<A>S</A> is a finite semigroup, monoid, group or ideal. The program takes its elements as they are if they
are transformations, permutations, partial permutations, bipartitions, boolean matrices, tropical max-plus or min-plus matrices, or matrices over the integers
modulo <M>m</M> or a prime field. An NTP matrix with threshold 0 is one over the integers modulo its
period. The proof is about the semigroup that <C>GeneratorsOfSemigroup(<A>S</A>)</C> generates. For
any other elements see Section <Ref Sect="conversion"/>. The program lists its elements if it can, and otherwise
goes by orbits and stabiliser chains. The option <C>method</C>, <C>"list"</C> or <C>"orbits"</C>, makes that choice.<P/>

If the proved bounds do not meet, the error gives them, and a bundle that is kept proves them. The
option <C>effort</C>, by default 1, makes the search that many times as long.
<Example><![CDATA[
gap> CertifiedRank(FullTransformationMonoid(4));
3
gap> CertifiedRank(PartitionMonoid(3));
4
]]></Example>
<Log><![CDATA[
gap> CertifiedRank(PartitionMonoid(3), rec(bundle := "p3.bundle"));
4
]]></Log>
</Description>
</ManSection>

<ManSection>
<Func Name="CertifiedMinimalGeneratingSet" Arg="S[, options]"/>
<Returns>A list of elements of <A>S</A>.</Returns>
<Description>
A shortest list that generates <A>S</A> as a semigroup. The arguments and errors are those of
<Ref Func="CertifiedRank"/>.
<Example><![CDATA[
gap> S := SingularTransformationSemigroup(5);;
gap> gens := CertifiedMinimalGeneratingSet(S);;
gap> Length(gens);
10
gap> Semigroup(gens) = S;
true
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="CertifiedIdempotentRank" Arg="S[, options]"/>
<Returns>A positive integer, or <K>fail</K>.</Returns>
<Description>
The least number of idempotents that generate <A>S</A> as a semigroup, or <K>fail</K> if it is proved that its
idempotents do not generate it. The arguments and errors are those of <Ref Func="CertifiedRank"/>, but the
semigroup must be small enough to list.
<Example><![CDATA[
gap> CertifiedIdempotentRank(SingularTransformationSemigroup(4));
6
]]></Example>
</Description>
</ManSection>

</Section>
<Section Label="conversion"><Heading>Semigroups that GAP converts</Heading>

Any other group goes through <C>IsomorphismPermGroup</C>, and any other semigroup through
<C>IsomorphismTransformationSemigroup</C>. That serves Rees matrix semigroups, presentations, pc groups,
quotients, their ideals, PBRs and matrices over other rings. The proof is then about the copy, which must have
the size of <A>S</A>. Nothing else of the conversion is checked. The generators come back as elements of
<A>S</A>.<P/>

The copy may have at most 4096 points. Past that, smaller actions are tried: for a group by
<C>SmallerDegreePermutationRepresentation</C>, and for a semigroup on its smallest right ideals. It is an
error if none is faithful. For an infinite presentation, &GAP; may never answer.

<ManSection>
<InfoClass Name="InfoMatcert"/>
<Description>
At level 1, the default, each result that rests on a conversion says so.
<Example><![CDATA[
gap> CertifiedRank(DihedralGroup(16));
#I  matcert: the proof is about a copy in permutations;
#I  the conversion is GAP's, and is not certified
2
]]></Example>
</Description>
</ManSection>

</Section>
<Section><Heading>Factorizations</Heading>

<ManSection>
<Func Name="CertifiedFactorization" Arg="x[, options]"/>
<Returns>A list of boolean matrices.</Returns>
<Description>
A list whose product is the boolean matrix <A>x</A>, and whose members are in a least generating set of
the monoid of all boolean matrices of that dimension, which is at most 10. The list need not be the
shortest.<P/>

The option <C>monoid</C> chooses another monoid: <C>"total"</C>, <C>"hall"</C> or <C>"reflexive"</C>, or
<C>"upper"</C> or <C>"lower"</C>, which go to dimension 64. It is an error if <A>x</A> lies outside it.
<Example><![CDATA[
gap> x := Matrix(IsBooleanMat, [[1, 1, 0], [0, 1, 1], [1, 0, 1]]);;
gap> Product(CertifiedFactorization(x)) = x;
true
]]></Example>
</Description>
</ManSection>

</Section>
</Chapter>
</Body>
<TheIndex/>
</Book>
