#!/usr/bin/env bash
# Builds and checks the proofs on Debian 13, and proves two ranks in its Coq's kernel. Run it whenever
# the proofs have changed. It needs root, debootstrap and rsync.
# Usage: tests/debian-13.sh FOLDER [MIRROR]
# The system is installed in FOLDER, and kept there with what has been built, for the next run.
set -euo pipefail
(($# >= 1)) || { echo "usage: $0 FOLDER [MIRROR]" >&2 && exit 2; }
system=$(realpath -m "$1")
cd "$(dirname "$0")/.."

# The mount is gone when the command ends.
inside() {
  # shellcheck disable=SC2016
  unshare --mount sh -c 'mount --bind /proc "$0/proc" && exec chroot "$0" "$@"' "$system" \
    env -i HOME=/root PATH=/usr/sbin:/usr/bin LC_ALL=C.UTF-8 DEBIAN_FRONTEND=noninteractive "$@"
}

if [[ ! -x $system/usr/bin/apt-get ]]; then
  debootstrap --variant=minbase trixie "$system" "${@:2}"
  cp /etc/hosts /etc/resolv.conf "$system/etc/"
fi
if [[ ! -x $system/usr/bin/coqc ]]; then
  inside apt-get update -qq
  inside apt-get install -y -qq --no-install-recommends make coq libcoq-mathcomp-fingroup libcoq-mathcomp-zify
fi

mkdir -p "$system/matcert"
git ls-files checker/verified certificates/bundles | rsync --checksum --files-from=- . "$system/matcert"
verified=(inside make -s -C /matcert/checker/verified -j "$(nproc)")
inside coqc --version
"${verified[@]}" all agree
"${verified[@]}" coqchk
for bundle in full-5 max-plus-2-t3; do
  inside /matcert/checker/verified/matcert-verified "/matcert/certificates/bundles/$bundle"
  "${verified[@]}" theorem BUNDLE="/matcert/certificates/bundles/$bundle"
done
echo 'passed on Debian 13'
