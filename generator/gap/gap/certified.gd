# The functions that doc/matcert.xml describes.

DeclareGlobalFunction("CertifiedRank");
DeclareGlobalFunction("CertifiedMinimalGeneratingSet");
DeclareGlobalFunction("CertifiedIdempotentRank");
DeclareGlobalFunction("CertifiedFactorization");

DeclareInfoClass("InfoMatcert");
SetInfoLevel(InfoMatcert, 1);

DeclareUserPreference(rec(
  package := "matcert",
  name := "Program",
  description := ["The path of the program matcert, or a name to look for on the PATH."],
  default := "matcert",
  check := IsString));

# The package's private functions.
BindGlobal("MATCERT", rec());
