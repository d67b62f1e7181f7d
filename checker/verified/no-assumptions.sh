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

# MathComp 2 loads the two library files that declare the kernel's own integers and strings, and
# coqchk lists each of their operations as an axiom. They state no law. Any other axiom is kept.
without_primitives() {
  awk '/^ +(Coq|Corelib)\.(Numbers\.Cyclic\.Int63\.PrimInt63|Strings\.PrimString)\.[a-z0-9_]+$/ { next }
       { print }' | sed -z 's/\* Axioms:\n\*/* Axioms: <none>\n*/'
}

summary=$(coqchk -silent -o "$@" 2>&1) || { echo "$summary" >&2 && exit 1; }
summary=$(grep '[^ ]' <<<"$summary")
echo "$summary"
[[ $(without_usual_logic <<<"$summary" | without_primitives) == "$expected" ]] ||
  { echo 'error: the proofs rest on an assumption' >&2 && exit 1; }
