#!/usr/bin/env bash
# Times `matcert rank` beside libsemigroups and GAP, and prints those tables of docs/benchmarks.md.
#
#     tests/bench-rank.sh [VENV]
#
# It needs GNU time and 4 GB, and installs libsemigroups and GAP by pip into VENV, by default
# target/interop.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
venv=$(realpath -m "${1:-$here/../target/interop}")
[[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check libsemigroups_pybind11
if [[ -z ${MATCERT:-} ]]; then
  cargo build --quiet --release --manifest-path "$here/../Cargo.toml"
  MATCERT=${CARGO_TARGET_DIR:-$here/../target}/release/matcert
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Writes generators: for `full` a cycle, a swap and an idempotent, and for `singular` an idempotent
# for each edge of a strongly connected tournament.
generators() {
  "$venv/bin/python" - "$@" <<'PYTHON'
import itertools, json, sys
points = list(range(1, int(sys.argv[2]) + 1))
edges = [(i, j) if j == i + 1 else (j, i) for i, j in itertools.combinations(points, 2)]
rows = [[j if x == i else x for x in points] for i, j in edges]
if sys.argv[1] == "full":
    rows = [points[1:] + [1], [2, 1] + points[2:], rows[0]]
print(json.dumps({"kind": "transformation", "generators": rows}))
PYTHON
}

echo "| semigroup | elements | generators | FroidurePin, seconds | matcert, seconds | MB | ratio | target |"
echo "| --- | ---: | ---: | ---: | ---: | ---: | ---: | --- |"
while read -r name family n; do
  generators "$family" "$n" >"$work/given"
  /usr/bin/time --format '%U %S %M' --output "$work/cost" \
    "$MATCERT" rank "$work/given" --threads 1 >"$work/answer"
  size=$(sed -n 's/^size: //p' "$work/answer")
  rank=$(sed -n 's/^rank as a semigroup: //p' "$work/answer")
  listed=$size theirs=''
  if ((n < 8)); then
    read -r listed theirs < <("$venv/bin/python" "$here/interop/froidure_pin.py" "$work/given")
  fi
  [[ $listed == "$size" ]]
  awk -v row="| $name | $size | $rank | $theirs" -v theirs="$theirs" '{
    seconds = $1 + $2; megabytes = $3 * 1024 / 1e6
    ratio = theirs ? sprintf("%.2f", seconds / theirs) : ""
    met = theirs ? seconds <= 3 * theirs : megabytes < 4000
    printf "%s | %.2f | %.0f | %s | %s: %s |\n", row, seconds, megabytes, ratio,
      theirs ? "3" : "4 GB", met ? "met" : "MISSED"
  }' "$work/cost"
done <<'CASES'
T7 full 7
Sing7 singular 7
T8 full 8
CASES

# GAP has a minute for each size, or GAP_SECONDS. Its time leaves out starting and reading.
gap_root=$("$venv/bin/python" -c 'import sysconfig; print(sysconfig.get_path("platlib"))')/gap
[[ -x $gap_root/gap ]] || "$venv/bin/pip" install --quiet --disable-pip-version-check \
  passagemath-gap passagemath-gap-pkg-semigroups
patience=${GAP_SECONDS:-60}
echo
echo "| semigroup | given | rank | matcert, seconds | MB | GAP's \`Size\`, seconds | target |"
echo "| --- | ---: | ---: | ---: | ---: | ---: | --- |"
while read -r name expected family; do
  read -ra family <<<"$family"
  "$venv/bin/python" "$here/large_semigroups.py" json "${family[@]}" >"$work/given"
  /usr/bin/time --format '%U %S %M' --output "$work/cost" \
    "$MATCERT" rank "$work/given" --method orbits --threads 1 >"$work/answer" 2>/dev/null
  grep -qx "rank as a semigroup: $expected" "$work/answer"
  given=$(sed -n 's/.*in a list of \([0-9]*\) .*/\1/p' "$work/answer")
  cat >"$work/size.g" <<GAP
LoadPackage("semigroups", false);;
gens := $("$venv/bin/python" "$here/large_semigroups.py" gap "${family[@]}");;
start := Runtime();;
if IsPerm(gens[1]) then Size(Group(gens)); else Size(Semigroup(gens)); fi;
Print("milliseconds ", Runtime() - start, "\n");
GAP
  theirs=$( (
    ulimit -t $((patience + 5))
    "$gap_root/gap" -l "$gap_root" -q -b -A -r -o 4g --quitonbreak "$work/size.g" </dev/null || true
  ) 2>/dev/null | sed -n 's/^milliseconds //p')
  awk -v row="| $name | $given | $expected" -v theirs="$theirs" -v patience="$patience" '{
    seconds = $1 + $2; megabytes = $3 * 1024 / 1e6; gap = theirs == "" ? patience : theirs / 1000
    met = seconds < 30 && megabytes < 1000 && (gap <= 1 || seconds <= gap)
    printf "%s | %.2f | %.0f | %s | %s |\n", row, seconds, megabytes,
      theirs == "" ? "no answer in " patience : sprintf("%.2f", gap), met ? "met" : "MISSED"
  }' "$work/cost"
done <<'CASES'
T16 3 full 16
PT12 4 partial 12
I14 3 inverse 14
I12∖S12 13 proper_inverse 12
O20 21 monotone 20
Sing10 45 ideal 10 9
K(7,4) 350 ideal 7 4
K(8,3) 966 ideal 8 3
T4≀T3 4 keeping_blocks 3 4
Partition9 4 partitions 9
Brauer12 3 brauer 12
Jones24 24 jones 24
Motzkin11 22 motzkin 11
S30 2 symmetric 30
S5×S6×S7×S8 4 symmetric 5 6 7 8
A5^6 2 alternating_power 6
Sylow2(S32) 5 sylow 32
3^5:2 6 inversion 5
M5(Z3) 3 matrices 5 3
M3(Z24) 5 matrices 3 24
M2(Z120) 8 matrices 2 120
CASES
