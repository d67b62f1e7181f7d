#!/usr/bin/env bash
# Mutation tests the committed trusted base against its own tests and the frozen vectors.
# Needs `cargo install cargo-mutants`. Results go to the folder named, and a second run with the
# same folder tries again only the mutants that were missed. Other arguments go to cargo-mutants.
set -euo pipefail
results=$(realpath "${1:?usage: tests/mutants.sh FOLDER [ARGUMENT...]}")
shift
mkdir -p "$results/source"
git -C "$(dirname "$0")/.." archive HEAD | tar -xmC "$results/source"
cd "$results/source"

# cargo-mutants does not look inside a macro's arguments. Written as a match, each check has its
# condition mutated, and is itself removed when the first arm is deleted. Lines keep their numbers.
# shellcheck disable=SC2016
find checker/src -name '*.rs' -print0 | xargs -0 perl -0pi -e '
  s/\b(require|limit)!\(((?:[^,()\[\]{}]++|([(\[{](?:[^()\[\]{}]++|(?3))*[)\]}]))+),(.*?)\);$/
    "match ($2) { false => $1!(false,$4), _ => {} };"/gsme'

export CARGO_PROFILE_DEV_OPT_LEVEL=0 RUST_BACKTRACE=0
mutate() {
  cargo mutants --in-place --iterate --output "$results" \
    --package matcert-check --package matcert-certificates --test-package matcert-check "$@"
}
# The vectors alone catch most mutants, and are quick but for the one that runs into a limit.
slow=tests/vectors/compare/endless-search
rm -rf "$results/slow" && mv $slow "$results/slow"
mutate --timeout 5 "$@" -- --test vectors || true
mv "$results/slow" $slow
mutate --timeout 30 "$@" -- --lib --test hardening || true
mutate --timeout 60 --file checker/src/comparison.rs -- --test vectors || true
echo "Missed by every test:"
grep -v comparison.rs "$results/mutants.out.old/missed.txt" | cat - "$results/mutants.out/missed.txt"
