#!/usr/bin/env bash
# Installs files of a release as users do, outside the checkout, and tests each. It runs on Linux.
#
#     tests/release.sh FILE...
#
# A source distribution needs cargo, and takes minutes. The GAP package needs `matcert` on the PATH,
# and GAP_ROOT, the folder of a GAP that has Semigroups. PYTHON names another Python than python3.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
(($# > 0)) || { echo "usage: tests/release.sh FILE..." >&2 && exit 2; }
mapfile -t files < <(realpath -- "$@")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PIP_DISABLE_PIP_VERSION_CHECK=1
cd "$work"

pip_install() { venv/bin/python -m pip -q install --no-compile "$@"; }

# The package's own tests, with no cargo and no other matcert on the PATH.
python_package() {
  if [[ ! -d venv ]]; then
    "${PYTHON:-python3}" -m venv venv
    pip_install pytest mypy numpy pandas sympy libsemigroups_pybind11
    ln -s "$(command -v pgrep)" venv/bin/
    cp -R "$here/../generator/python/tests" .
  fi
  pip_install --force-reinstall --no-cache-dir "$1"
  env -i PATH="$work/venv/bin" pytest -q tests
}

installed_in_a_folder() {
  rm -rf folder
  pip_install --target folder "$1"
  env -i PYTHONPATH=folder venv/bin/python -S -c \
    'import matcert; assert matcert.certify("full", 6).rank == 68'
}

# maturin audits only the program that it compiles, and auditwheel all three.
keeps_its_tag() {
  pip_install auditwheel
  venv/bin/auditwheel show "$1" | tr '\n' ' ' | grep -o 'following platform tag: *"manylinux_2_17_[^"]*"'
}

programs() {
  rm -rf programs && mkdir programs
  tar -xzf "$1" -C programs --strip-components 1
  (
    cd programs
    printf 'monoid,n,threshold,modulus,rank,evidence,bundle\nfull,6,,,68,regenerated,\n' >claims.csv
    PATH=$PWD
    matcert certify full 6
    matcert-check full-6.bundle --expect full-6=68
    matcert-gate --refresh claims.csv
  )
}

for file in "${files[@]}"; do
  echo "== ${file##*/}"
  case ${file##*/} in
    *.whl)
      python_package "$file"
      installed_in_a_folder "$file"
      if [[ ${file##*/} == *manylinux* ]]; then keeps_its_tag "$file"; fi
      ;;
    *-gap.tar.gz) "$here/interop/package.sh" "${GAP_ROOT:?}" "$(command -v matcert)" "$file" ;;
    *linux*.tar.gz) programs "$file" ;;
    matcert-[0-9]*.tar.gz) python_package "$file" ;;
    *) echo "this is no file of a release for Linux" >&2 && exit 2 ;;
  esac
done
echo "== all ${#files[@]} work"
