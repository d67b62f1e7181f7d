# As much of JSON as the program needs. The json package would need compiling.

# Records, lists, integers, infinities, and strings that need no escape.
MATCERT.ToJson := function(x)
  local joined;
  joined := {opening, parts, closing} ->
    Concatenation(opening, JoinStringsWithSeparator(parts, ","), closing);
  if IsInt(x) then
    return String(x);
  elif IsRecord(x) then
    return joined("{", List(RecNames(x), name ->
      Concatenation("\"", name, "\":", MATCERT.ToJson(x.(name)))), "}");
  elif IsInfinity(x) then
    return "\"inf\"";
  elif IsNegInfinity(x) then
    return "\"-inf\"";
  elif IsString(x) and not IsEmpty(x) then
    return Concatenation("\"", x, "\"");
  fi;
  return joined("[", List(x, MATCERT.ToJson), "]");
end;

# The program's JSON has no spaces and only whole numbers. null is fail, and an escape in a string
# stands for the character after it.
MATCERT.FromJson := function(text)
  local at, string, sequence, value;
  at := 1;

  string := function()
    local found;
    found := "";
    at := at + 1;
    while text[at] <> '"' do
      if text[at] = '\\' then
        at := at + 1;
      fi;
      Add(found, text[at]);
      at := at + 1;
    od;
    at := at + 1;
    return found;
  end;

  sequence := function(closing, member)
    at := at + 1;
    while text[at] <> closing do
      member();
      if text[at] = ',' then
        at := at + 1;
      fi;
    od;
    at := at + 1;
  end;

  value := function()
    local found, first;
    if text[at] = '"' then
      return string();
    elif text[at] = '[' then
      found := [];
      sequence(']', function() Add(found, value()); end);
      return found;
    elif text[at] = '{' then
      found := rec();
      sequence('}', function()
        local name;
        name := string();
        at := at + 1;
        found.(name) := value();
      end);
      return found;
    fi;
    first := at;
    repeat
      at := at + 1;
    until text[at] in ",]}";
    found := text{[first .. at - 1]};
    if found in ["true", "false"] then
      return found = "true";
    fi;
    return Int(found);
  end;

  return value();
end;
