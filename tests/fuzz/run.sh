#!/usr/bin/env bash
# Seeds and runs one fuzz target. Needs `cargo install cargo-fuzz` and a C++ compiler.
# The corpus grows in corpus/TARGET, and an input that fails is left in artifacts/TARGET.
set -euo pipefail

if [[ $# -ne 2 || ! $1 =~ ^(text|pickle|claims|bundle)$ || ! $2 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 text|pickle|claims|bundle SECONDS" >&2
    exit 2
fi
target=$1 seconds=$2
cd "$(dirname "$0")"
corpus=corpus/$target
mkdir -p "$corpus"

# A bundle as src/bin/bundle.rs takes it. A small file is one chunk: a length, records and a link.
parts() {
    [[ ! -f $1/manifest.json ]] || cat "$1/manifest.json"
    for file in "$1"/*.cert; do
        [[ -f $file ]] || continue
        printf '\n-PART-\n'
        tail -c +5 "$file" | head -c -32
    done
    if [[ -f $1/base/manifest.json ]]; then
        printf '\n-PART-\n'
        parts "$1/base"
    fi
}

options=(-max_total_time="$seconds" -max_len=16384 -timeout=60 -rss_limit_mb=2048)
if [[ $target == bundle ]]; then
    shopt -s globstar nullglob
    for manifest in ../vectors/**/manifest.json ../../certificates/bundles/*/manifest.json; do
        # This one is made to run into the limit on a search, which is slow under instrumentation.
        [[ $manifest != */endless-search/* ]] || continue
        name=${manifest##*../}
        parts "$(dirname "$manifest")" >"$corpus/${name//\//-}"
    done
else
    options+=(-dict="$PWD/words.dict")
    for seed in seeds/"$target"/*; do
        copy=$corpus/$(basename "$seed")
        cp "$seed" "$copy"
        [[ $target == claims ]] || gzip -nc "$seed" >"$copy.gz"
        [[ $target != text ]] || iconv -f UTF-8 -t UTF-16 "$seed" >"$copy.utf16"
    done
fi

# Starting from the workspace's lock file fuzzes the versions that are shipped.
[[ Cargo.lock -nt ../../Cargo.lock ]] || cp ../../Cargo.lock .
# The fuzzed code has no `unsafe`, so a sanitizer would only cost time.
cargo fuzz run --fuzz-dir . --sanitizer none --codegen-units 16 "$target" -- "${options[@]}"
