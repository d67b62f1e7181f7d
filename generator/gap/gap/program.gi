# Running the program.

MATCERT.Program := function()
  local name, path;
  name := UserHomeExpand(UserPreference("matcert", "Program"));
  path := name;
  if not '/' in name then
    path := Filename(DirectoriesSystemPrograms(), name);
  fi;
  if path = fail or IsExecutableFile(path) <> true or IsDirectoryPath(path) then
    ErrorNoReturn("matcert: the program ", name, " is missing;\n",
                  "put it on the PATH, or SetUserPreference(\"matcert\", \"Program\", path)");
  fi;
  return path;
end;

# What the program complained of, without the notes that came before.
MATCERT.Complaint := function(log)
  local lines, first;
  lines := SplitString(log, "\n");
  first := PositionProperty(lines, line -> StartsWith(line, "matcert: "));
  if first <> fail then
    lines := lines{[first .. Length(lines)]};
  fi;
  return JoinStringsWithSeparator(lines, "\n");
end;

# The report of a command on some data, if the checker's verdict is verified or partial.
MATCERT.Report := function(command, options, data)
  local arguments, name, folder, input, log, text, output, status, complaint;
  arguments := Concatenation([MATCERT.Program()], command, ["-", "--json"]);
  for name in RecNames(options) do
    Add(arguments, Concatenation("--", name, "=", String(options.(name))));
  od;

  # GAP would complain, as it exits, of each DirectoryTemporary that is gone.
  folder := TmpDirectory();
  if folder = fail then
    ErrorNoReturn("matcert: cannot make a temporary folder");
  fi;
  folder := Directory(folder);
  input := Filename(folder, "input");
  log := Filename(folder, "log");
  text := MATCERT.ToJson(data);
  if FileString(input, text) <> Length(text) then
    ErrorNoReturn("matcert: cannot write ", input);
  fi;

  # Process cannot catch standard error, so a shell does.
  text := "";
  output := OutputTextString(text, false);
  status := Process(DirectoryCurrent(), Filename(DirectoriesSystemPrograms(), "sh"),
                    InputTextNone(), output,
                    Concatenation(["-c", "exec <\"$0\" 2>\"$1\"; shift; exec \"$@\"", input, log],
                                  arguments));
  CloseStream(output);
  complaint := StringFile(log);
  RemoveDirectoryRecursively(Filename(folder, ""));

  if status in [0, 3] and StartsWith(text, "{") and EndsWith(text, "}\n") then
    return MATCERT.FromJson(text);
  elif status in [1, 2] and IsString(complaint) and complaint <> "" then
    ErrorNoReturn(MATCERT.Complaint(complaint));
  elif status < 0 or status > 128 then
    ErrorNoReturn("matcert: interrupted, by Ctrl-C or another signal; nothing was decided");
  fi;
  ErrorNoReturn("matcert: the program ended with status ", status, " and no result");
end;
