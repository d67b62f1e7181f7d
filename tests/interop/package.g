# Run in the package's folder, after its manual is built.
LoadPackage("matcert", false);
examples := Concatenation(ExtractExamples("doc", "matcert.xml", [], "Single"));
options := rec(showProgress := false, compareFunction := "uptowhitespace");
if Test("tst/matcert.tst", options)
    and Test("tst/conversion.tst", options)
    and ValidatePackageInfo("PackageInfo.g")
    and Length(examples) = 4
    and ForAll(examples, example -> Test(InputTextString(example[1])))
    and Length(Concatenation(HELP_GET_MATCHES("matcert", "certifiedrank", true))) = 1 then
  Print("passed\n");
fi;
QuitGap();
