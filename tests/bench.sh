#!/usr/bin/env bash
# Measures each speed and memory target in one run, and prints the tables of docs/benchmarks.md.
# It needs Debian's nauty and time, Coq, pip, and an otherwise idle machine with two cores or more.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo build --release --quiet
benchmarks=$PWD/tests
make -s -C checker/verified matcert-verified
PATH=$PWD/target/release:$PWD/checker/verified:$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Runs a command, and sets $seconds (elapsed) and $megabytes (peak resident memory).
measure() {
  local start=$EPOCHREALTIME
  /usr/bin/time --format %M --output memory "$@" >output 2>&1 || { cat output >&2 && exit 1; }
  seconds=$(calculate 3 "$EPOCHREALTIME - $start")
  megabytes=$(calculate 0 "$(<memory) * 1024 / 1e6")
}

calculate() { awk "BEGIN { printf \"%.$1f\", $2 }"; }

# Prints the last measurement: its name, its ratio in words, the target, and the test of that.
row() {
  local result=''
  [[ -z $3 ]] || result=$(awk "BEGIN { print ($4) ? \"$3: met\" : \"$3: MISSED\" }")
  echo "| $1 | $seconds | $megabytes | $2 | $result |"
}

# Prints the last measurement beside nauty's, of which it may take one part in $2.
beside_nauty() {
  row "$1" "1/$(calculate 1 "$nauty / $seconds") of nauty" "${2:+1/$2, 256 MB}" \
    "$seconds * ${2:-0} <= $nauty && $megabytes < 256"
}

# Prints the last measurement beside that of one thread, which took $2.
beside_one_thread() {
  row "$1" "$(calculate 2 "$2 / $seconds")× one thread" "1.7×, 256 MB" \
    "$2 >= 1.7 * $seconds && $megabytes < 256"
}

echo "| job | seconds | MB | ratio | target |"
echo "| --- | ---: | ---: | --- | --- |"
measure nauty-genbg -A -u 8 8
nauty=$seconds
row "\`nauty-genbg -A -u 8 8\`" '' ''

measure matcert certify full 8 --no-check --threads 1 --out one
beside_nauty "generate full 8" 15
generating=$seconds memory=$megabytes
measure matcert-check one --threads 1
beside_nauty "check full 8" 12
checking=$seconds
seconds=$(calculate 3 "$generating + $checking")
megabytes=$((megabytes > memory ? megabytes : memory))
beside_nauty "generate and check full 8" 14
measure matcert-verified one --threads 1
row "check full 8 by \`matcert-verified\`" "$(calculate 1 "$seconds / $checking")× \`matcert-check\`" "40×, 1 GB" \
  "$seconds <= 40 * $checking && $megabytes < 1000"
measure matcert certify full 8 --no-check --threads 2 --out two
beside_one_thread "generate full 8, two threads" "$generating"
measure matcert-check two --threads 2
beside_one_thread "check full 8, two threads" "$checking"
for kernel in avx2 portable; do
  MATCERT_KERNEL=$kernel measure matcert certify full 8 --no-check --threads 1 --out $kernel
  beside_nauty "generate full 8, $kernel kernel" ''
done
for other in two avx2 portable; do cmp one/manifest.json $other/manifest.json; done

measure matcert certify reflexive 7 --no-check --threads 1 --out reflexive
beside_nauty "generate reflexive 7" 25
measure matcert-check reflexive --threads 1
beside_nauty "check reflexive 7" 25
for family in min-plus max-plus; do
  measure matcert certify $family 2 --threshold 20 --threads 1
  row "certify $family 2, threshold 20" '' "10 s" "$seconds < 10"
done

awk 'BEGIN { srand(1); for (i = 1; i <= 64000; i++) printf "%d%s", rand() < 0.5, i % 64 ? (i % 8 ? "" : "\n") : "\n\n" }' >random.txt
measure matcert explain full 8 random.txt --threads 1
row "explain 1,000 random 8×8 matrices" '' ''
matcert generators one --format pickle --out set.pickle.gz 2>/dev/null
# compare reads the whole file before it finds that there is more than one matrix.
measure sh -c 'matcert compare set.pickle.gz set.pickle.gz 2>&1 | grep "holds [0-9]* matrices"'
row "read the gzipped pickle of the generators of full 8" '' "3 s" "$seconds < 3"
measure matcert audit generators full 8 set.pickle.gz --base one --threads 1
row "audit the pickled set of full 8, given its rank's bundle" '' ''

size=$(calculate 1 "$(cat one/* | wc -c) / 1e6")
echo
echo "The bundle of full 8 is $size MB (target: 80), and the same for each thread count and kernel."

echo
echo "| monoid | method | seconds | MB | ratio to the walk |"
echo "| --- | --- | ---: | ---: | ---: |"
while read -r family n method; do
  rm -rf method
  read -ra options <<<"$method"
  measure matcert certify "$family" "$n" --method "${options[@]}" --threads 1 --out method </dev/null
  [[ $method != walk ]] || walk=$seconds
  echo "| $family $n | \`$method\` | $seconds | $megabytes | $(calculate 1 "$seconds / $walk") |"
done <<'METHODS'
full 7 walk
full 7 row-spaces
full 7 row-spaces --prefilter
full 7 embeddings
full 7 embeddings --prefilter
reflexive 6 walk
reflexive 6 intersections
METHODS

echo
"$benchmarks/bench-shards.sh" full 9 4096 8 8
echo
"$benchmarks/bench-verified.sh"
echo
"$benchmarks/bench-rank.sh" "$@"
