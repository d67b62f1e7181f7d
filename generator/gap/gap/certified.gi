# The options of a call, from its last argument or after a colon, under the program's names.
MATCERT.Options := function(optional, allowed)
  local options, known, name;
  if optional = [] then
    options := rec();
  elif Length(optional) = 1 and IsRecord(optional[1]) then
    options := ShallowCopy(optional[1]);
  else
    ErrorNoReturn("matcert: the second and last argument must be a record");
  fi;
  known := Concatenation("matcert: the options are ",
                         JoinStringsWithSeparator(allowed{[1 .. Length(allowed) - 1]}, ", "),
                         " and ", Last(allowed));
  for name in Difference(RecNames(options), allowed) do
    ErrorNoReturn(known, ", not ", name);
  od;
  if not IsEmpty(OptionsStack) then
    for name in RecNames(Last(OptionsStack)) do
      if not name in allowed then
        # This is no error, since the option may be that of a function which called this one.
        Info(InfoWarning, 1, known, "; ", name, " is ignored");
      elif not IsBound(options.(name)) then
        options.(name) := ValueOption(name);
      fi;
    od;
  fi;
  if IsBound(options.bundle) then
    if not IsString(options.bundle) or IsEmpty(options.bundle) then
      ErrorNoReturn("matcert: the option bundle must be the name of a folder");
    fi;
    options.out := UserHomeExpand(options.bundle);
    Unbind(options.bundle);
  fi;
  if IsBound(options.effort) and not Int(String(options.effort)) in [0 .. 2 ^ 28 - 1] then
    ErrorNoReturn("matcert: the option effort must be a small integer, 0 or more");
  fi;
  return options;
end;

# The report on a semigroup whose rank is verified, with the generators that it was given by.
MATCERT.Rank := function(S, optional, flags)
  local options, given, described, converted, report;
  if not IsMagma(S) or not IsAssociative(S) then
    ErrorNoReturn("matcert: the first argument must be a semigroup");
  fi;
  options := MATCERT.Options(optional, ["bundle", "effort", "method"]);
  given := MATCERT.Generators(S);
  described := MATCERT.Describe(given);
  converted := described = fail;
  if converted then
    described := MATCERT.Describe(MATCERT.Converted(S, given));
  fi;
  report := MATCERT.Report(Concatenation(["rank"], flags), options, described);
  if converted then
    if report.size <> fail and report.size <> Size(S) then
      ErrorNoReturn("matcert: GAP's conversion is not faithful: it has ", report.size,
                    " elements, and the semigroup has ", Size(S));
    fi;
    Info(InfoMatcert, 1, "matcert: the proof is about a copy in ", described.kind, "s;");
    Info(InfoMatcert, 1, "the conversion is GAP's, and is not certified");
  fi;
  if report.verdict <> "verified" then
    ErrorNoReturn("matcert: the bounds do not meet: the rank is between ", report.lower, " and ",
                  report.upper, ";\na greater effort may close them");
  fi;
  report.given := given;
  return report;
end;

InstallGlobalFunction(CertifiedRank, {S, optional...} -> MATCERT.Rank(S, optional, []).rank);

InstallGlobalFunction(CertifiedIdempotentRank,
  {S, optional...} -> MATCERT.Rank(S, optional, ["--idempotent"]).idempotent_rank);

InstallGlobalFunction(CertifiedMinimalGeneratingSet, function(S, optional...)
  local report;
  report := MATCERT.Rank(S, optional, []);
  return List(report.words, word -> Product(report.given{word + 1}));
end);

InstallGlobalFunction(CertifiedFactorization, function(x, optional...)
  local options, monoid, report, found;
  if not IsBooleanMat(x) then
    ErrorNoReturn("matcert: the first argument must be a boolean matrix");
  fi;
  options := MATCERT.Options(optional, ["bundle", "monoid"]);
  monoid := "full";
  if IsBound(options.monoid) then
    monoid := options.monoid;
    Unbind(options.monoid);
  fi;
  if not monoid in ["full", "total", "hall", "reflexive", "upper", "lower"] then
    ErrorNoReturn("matcert: the monoid must be full, total, hall, reflexive, upper or lower");
  fi;
  report := MATCERT.Report(["explain", monoid], options, MATCERT.BooleanRows(x));
  found := report.explanations[1];
  if report.verdict <> "verified" then
    ErrorNoReturn("matcert: not verified: ", report.statement);
  elif found.kind = "outside" then
    ErrorNoReturn("matcert: the matrix is outside the monoid: ", found.reason);
  fi;
  return Concatenation(List(found.word, power -> ListWithIdenticalEntries(
    power.exponent, Matrix(IsBooleanMat, found.letters.(power.letter)))));
end);
