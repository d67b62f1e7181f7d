#!/usr/bin/env bash
# Has coqchk check compiled files, and every library that they load. Fails if any of them has an
# axiom or an admitted goal, or was compiled with one of the kernel's checks switched off.
# Usage: no-assumptions.sh -R FOLDER NAME FILE.vo...
set -euo pipefail

expected='CONTEXT SUMMARY
===============
* Theory: Set is predicative
* Axioms: <none>
* Constants/Inductives relying on type-in-type: <none>
* Constants/Inductives relying on unsafe (co)fixpoints: <none>
* Inductives whose positivity is assumed: <none>'

# Later versions add two headings, which describe the usual logic and no assumption. One says that
# there are no rewrite rules. The other lists inductive types, such as equality, each on a line.
without_usual_logic() {
  awk '/^\*/ { listing = /^\* Inductives relying on indices not mattering:/ }
       !listing && $0 != "* Theory: Rewrite rules are not allowed"'
}

summary=$(coqchk -silent -o "$@" 2>&1) || { echo "$summary" >&2 && exit 1; }
summary=$(grep '[^ ]' <<<"$summary")
echo "$summary"
[[ $(without_usual_logic <<<"$summary") == "$expected" ]] ||
  { echo 'error: the proofs rest on an assumption' >&2 && exit 1; }
