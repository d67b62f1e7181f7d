#!/usr/bin/env bash
# Times matcert-verified beside matcert-check on two semigroups, and prints that table of
# docs/verified.md. The three programs must be on the PATH, and so must GNU time.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Runs a checker on the bundle so many times, and prints its mean processor seconds and its peak MB.
cost() {
  # shellcheck disable=SC2016
  /usr/bin/time --format '%U %S %M' --output "$work/cost" \
    bash -ec 'for _ in $(seq "$1"); do "$2" --threads 1 "$3"; done' - "$2" "$1" "$work/bundle" >/dev/null
  awk -v runs="$2" '{ print ($1 + $2) / runs, $3 * 1024 / 1e6 }' "$work/cost"
}

row() {
  rm -rf "$work/bundle"
  matcert rank "$2" --out "$work/bundle" >"$work/answer" 2>/dev/null
  local size theirs ours
  size=$(sed -n 's/^size: //p' "$work/answer")
  theirs=$(cost matcert-check 50)
  ours=$(cost matcert-verified 3)
  echo "$theirs $ours" | awk -v row="| $1 | $size" '{
    printf "%s | %.3f | %.2f | %.0f | %.0f | 40: %s |\n", row, $1, $3, $4, $3 / $1,
      $3 <= 40 * $1 ? "met" : "MISSED"
  }'
}

echo '{"kind": "transformation", "generators": [[2,3,4,5,6,1], [2,1,3,4,5,6], [2,2,3,4,5,6]]}' \
  >"$work/t6.json"
echo "| semigroup | elements | matcert-check, seconds | matcert-verified, seconds | MB | ratio | target |"
echo "| --- | ---: | ---: | ---: | ---: | ---: | --- |"
row T6 "$work/t6.json"
row "M_2(Z_12)" "$here/../certificates/generators/m2-z12.json"
