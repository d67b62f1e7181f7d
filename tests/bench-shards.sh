#!/usr/bin/env bash
# Times the generator and both checkers on random shards of a walk, in processor seconds, and holds
# the two checkers' counts to each other. matcert, matcert-check and matcert-verified must be on the PATH.
# Usage: tests/bench-shards.sh FAMILY N SHARDS SAMPLE [TARGET]
# TARGET is the most times that matcert-verified may take of matcert-check's time.
set -euo pipefail
family=$1 n=$2 shards=$3 sample=$4 target=${5:-}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Runs a command, which must exit with the given status, and adds its time to a file of that name.
timed() {
  local status=0
  /usr/bin/time --quiet --append --format '%U %S %M' --output "$1.times" "${@:3}" || status=$?
  ((status == $2)) || { echo "$3 exited with $status" >&2 && exit 1; }
}

count() { grep -o 'hold [0-9]* generators' "$1"; }

# The sample is that of a fixed seed.
drawn=$(awk -v k="$shards" -v m="$sample" \
  'BEGIN { for (x = 1; m-- > 0;) { x = (x * 48271) % 2147483647; print x % k } }')
for index in $drawn; do
  timed matcert 0 matcert certify "$family" "$n" --shard "$index/$shards" --threads 1 --out - >shard
  timed matcert-check 3 matcert-check - <shard >rust
  timed matcert-verified 3 matcert-verified - <shard >coq
  [[ $(count rust) == "$(count coq)" ]] || { echo "the checkers differ on shard $index" >&2 && exit 1; }
  echo "shard $index/$shards of $family $n: both checkers find that its $(wc -c <shard) bytes $(count coq)"
done

echo
echo "| program | seconds | MB | ratio to \`matcert-check\` | core-hours for all $shards | target |"
echo "| --- | ---: | ---: | ---: | ---: | --- |"
checking=$(awk '{ sum += $1 + $2 } END { print sum }' matcert-check.times)
for program in matcert matcert-check matcert-verified; do
  awk -v name="$program" -v base="$checking" -v k="$shards" -v target="$target" '
    { sum += $1 + $2; if ($3 > peak) peak = $3 }
    END {
      result = ""
      if (name == "matcert-verified" && target != "") result = target "×: " (sum <= target * base ? "met" : "MISSED")
      printf "| `%s` | %.1f | %.0f | %.1f | %.1f | %s |\n", name, sum, peak * 1024 / 1e6, sum / base, sum / NR * k / 3600, result
    }' "$program.times"
done
