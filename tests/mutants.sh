#!/usr/bin/env bash
# Mutation tests the trusted base against the checker's own tests and the frozen bundles.
# Results go to the folder named, and a run that is stopped goes on from there when it is started
# again. `tests/mutants.sh FOLDER --help` lists the options. Needs Python 3.11.
set -euo pipefail
folder=${1:?usage: tests/mutants.sh FOLDER [OPTION...]}
if [[ ! -e $folder/venv/ready ]]; then
  python3 -m venv "$folder/venv"
  "$folder/venv/bin/pip" install --quiet 'tree-sitter==0.25.*' 'tree-sitter-rust==0.24.*'
  touch "$folder/venv/ready"
fi
exec nice "$folder/venv/bin/python" -B -u "$(dirname "$0")/mutants/run.py" "$@"
