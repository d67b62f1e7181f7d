SetPackageInfo(rec(
  PackageName := "matcert",
  Subtitle := "Certified ranks and least generating sets of finite semigroups",
  Version := "0.1.0",
  Date := "20/12/2026",
  License := "MIT",
  Persons := [],
  Status := "dev",
  AbstractHTML := "Has the program matcert prove the rank of a finite semigroup.",
  # GAP demands these addresses. The package has none, so they are in a domain that cannot exist.
  PackageWWWHome := "https://matcert.invalid/",
  README_URL := "https://matcert.invalid/README.md",
  PackageInfoURL := "https://matcert.invalid/PackageInfo.g",
  ArchiveURL := "https://matcert.invalid/matcert",
  ArchiveFormats := ".tar.gz",
  # The files named here must exist, so the manual is listed only once makedoc.g has built it.
  PackageDoc := Filtered([rec(
    BookName := "matcert",
    ArchiveURLSubset := ["doc"],
    HTMLStart := "doc/chap0.html",
    # GAP demands this field too. The manual has no PDF, so that building it needs no LaTeX.
    PDFFile := "doc/chap0.html",
    SixFile := "doc/manual.six",
    LongTitle := "Certified ranks and least generating sets of finite semigroups")],
    book -> IsReadableFile(ReplacedString(INPUT_FILENAME(), "PackageInfo.g", book.SixFile))),
  Dependencies := rec(
    GAP := ">= 4.12",
    NeededOtherPackages := [["Semigroups", ">= 5.0"]],
    SuggestedOtherPackages := [],
    ExternalConditions := ["the program matcert"]),
  # The package loads without the program, so that a call can say what is missing.
  AvailabilityTest := ReturnTrue,
  TestFile := "tst/testall.g",
  Keywords := ["semigroup", "rank", "generating set", "certificate"]));
