#!/usr/bin/env bash
# Installs the GAP package in a folder of its own, builds its manual, and runs its tests and the
# manual's examples. run.sh calls it.
#
#     tests/interop/package.sh GAP_ROOT MATCERT [ARCHIVE]
#
# With a release's ARCHIVE it tests that, whose manual is built already.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(realpath "$1")
PATH=$(dirname "$(realpath "$2")"):$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/pkg"
if (($# > 2)); then
    tar -xzf "$3" -C "$work/pkg"
else
    cp -RL "$here/../../generator/gap" "$work/pkg/matcert"
fi
cd "$work"/pkg/matcert*

# GAP exits 0 after a syntax error, so only what it prints counts.
gap() {
    "$root/gap" -l "$root;$work" -q -b -A -r --quitonbreak "$1" </dev/null 2>&1
}
if (($# == 2)); then
    echo 'if not ValidatePackageInfo("PackageInfo.g") then QuitGap(1); fi; Read("makedoc.g");' >"$work/build.g"
    gap "$work/build.g" >"$work/log" || { cat "$work/log" >&2 && exit 1; }
fi
gap "$here/package.g" | grep -v '^#[0-9]' >"$work/log" || true
if [[ $(tail -n 1 "$work/log") != passed ]] || grep -q '^#E\|^Syntax' "$work/log"; then
    cat "$work/log" >&2
    exit 1
fi
echo passed
