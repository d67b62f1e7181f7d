# make                       the proofs, and the program matcert-verified
# make coqchk                has coqchk check the proofs again, and fails on any assumption
# make agree                 holds driver/machine.ml to the definitions that it stands for
# make theorem BUNDLE=DIR    proves a bundle's rank inside Coq's kernel
# Each takes -j.  See docs/verified.md.

COQ_PATH := -R . Matcert
COQC := coqc -q -w -notation-overridden,-ambiguous-paths,-abstract-large-number,-deprecated \
  $(COQ_PATH)
# Every warning is an error, but for four that forbid a style: a catch-all case (4), a constructor
# or field that is known by its type (40, 42), and a module with no interface file (70).
OCAMLOPT := ocamlfind ocamlopt -package unix -I build -inline 200 -w +a-4-40-42-70 -warn-error +a

SOURCES := $(filter-out kernel/Show.v kernel/ShowClaim.v,$(wildcard *.v */*.v))
# Machine integers count as assumptions.  Only kernel/Literals.v has any, and no theorem uses it.
CHECKED := $(filter-out kernel/Literals.v,$(SOURCES))
LOADABLE = $(patsubst ./%,%,$(shell find -L . -path ./build -prune -o -name '*.v' -print))
STEERING := driver/Extract.v driver/Directives.v agreement/Twice.v
LIBRARY := $(addprefix build/,machine.cmx gallina.cmx words.cmx elements.cmx verdict.cmx \
  system.cmx blake3.cmx files.cmx generator.cmx progress.cmx)

.PHONY: all coqchk agree theorem theorem-of-work clean
.DELETE_ON_ERROR:
MAKEFLAGS += --no-builtin-rules --no-print-directory

all: $(SOURCES:.v=.vo) matcert-verified

coqchk: $(CHECKED:.v=.vo)
	./no-assumptions.sh $(COQ_PATH) $^

clean:
	rm -rf build matcert-verified
	rm -f $(foreach made,*.vo *.vo[ks] *.glob .*.aux .*.cache,$(made) */$(made))

build/depends.mk: $(SOURCES) Makefile
	@mkdir -p build
	@coqdep $(COQ_PATH) $(SOURCES) >$@
ifneq ($(MAKECMDGOALS),clean)
include build/depends.mk
endif

%.vo: %.v
	$(COQC) $<

# Compiling Extract.v writes gallina.ml, so it is done again if the folder was removed.
driver/Extract.vo agreement/Twice.vo: build/folder-made
build/folder-made:
	mkdir -p build && touch $@

# The program is built only if its theorems assume nothing, no other file can steer extraction, and
# nothing has taken the name of a proved function, or a name that Directives.v relies on.
build/gallina.cmx: driver/Extract.vo build/machine.cmx
	@grep -qx 'Closed under the global context' build/assumptions.out || \
	  { cat build/assumptions.out >&2; false; }
	@! grep -nE 'Extr(act|Ocaml)|\<(ML|Load)\>' $(filter-out $(STEERING),$(LOADABLE)) || \
	  { echo 'error: only $(STEERING) may steer extraction' >&2; false; }
	@! grep -nE '\<module +Machine\>|\<sealed\>' build/gallina.ml || \
	  { echo 'error: extracted code uses a name that Directives.v reserves' >&2; false; }
	test "$$(grep -c '^val check_with' build/gallina.mli)" = 1
	test "$$(grep -c '^val check_claim' build/gallina.mli)" = 1
	$(OCAMLOPT) -w -a -c build/gallina.mli build/gallina.ml

vpath %.ml driver kernel
build/%.cmx: %.ml build/gallina.cmx
	$(OCAMLOPT) -c $< -o $@
build/machine.cmx: machine.ml build/folder-made
	$(OCAMLOPT) -c $< -o $@
build/system.cmx build/elements.cmx: build/words.cmx
build/verdict.cmx: build/elements.cmx
build/files.cmx: build/system.cmx build/blake3.cmx
build/generator.cmx: build/files.cmx
build/main.cmx build/export.cmx: $(LIBRARY)

matcert-verified: $(LIBRARY) build/main.cmx
	$(OCAMLOPT) -linkpkg $^ -o $@
build/export: $(LIBRARY) build/export.cmx
	$(OCAMLOPT) -linkpkg $^ -o $@

agree: build/agree
	build/agree
build/agree: agreement/agree.ml agreement/Twice.vo build/machine.cmx
	$(OCAMLOPT) -w -a -c $(foreach name,defined directed,build/$(name).mli build/$(name).ml)
	$(OCAMLOPT) -c $< -o build/agree.cmx
	$(OCAMLOPT) $(addprefix build/,machine.cmx defined.cmx directed.cmx agree.cmx) -o $@

# A relative BUNDLE starts from the folder in which make was called.
THEOREMS := build
export BUNDLE
export CALLER := $(or $(CALLER),$(PWD),$(CURDIR))
EXPORT := cd "$$CALLER" && "$(CURDIR)/build/export" "$$BUNDLE"

# The work is kept under the bundle's hash, once every file has been held to it, so none goes stale.
# Other goals go first, so that two makes never build one file.
theorem: build/export | $(filter-out theorem,$(MAKECMDGOALS))
	@test -n "$$BUNDLE" || { echo 'usage: make theorem BUNDLE=DIR' >&2; exit 2; }
	@found=$$($(EXPORT)) && set -- $$found && $(MAKE) theorem-of-work NAME=$$1 LAST_SHARD=$$2

ifdef LAST_SHARD
WORK := $(THEOREMS)/theorem-$(NAME)
COQC_WORK := $(COQC) -noglob -Q $(WORK) Bundle
# Compiles an untrusted file.  What it prints goes to a log, which is quoted only if it fails.
quietly = $(COQC_WORK) $1 >$1.log 2>&1 || { sed 's/^/log: /' $1.log >&2; false; }

.PRECIOUS: $(WORK)/Shard%.v
$(WORK)/Shard%.v: build/export
	@mkdir -p $(WORK) && ($(EXPORT) $(NAME) $*) >$@.part && mv $@.part $@

# A file that is cut short by a kill has no mark, and is made again.
$(WORK)/Shard%.done: $(WORK)/Shard%.v kernel/Literals.vo kernel/Counts.vo format/Heading.vo
	@$(call quietly,$<)
	@touch $@ && echo "shard $* is proved"

# A bundle that is no walk has no shards, and its witness goes into the file of its theorem.
ifeq ($(LAST_SHARD),none)
NEEDED := ClaimSoundness.vo kernel/Literals.vo
SHOW := kernel/ShowClaim.v
STATEMENT := holds( .*)?
else
NEEDED := Soundness.vo $(patsubst %,$(WORK)/Shard%.done,$(shell seq 0 $(LAST_SHARD)))
SHOW := kernel/Show.v
STATEMENT := has_rank \(monoid (Full|Total|Hall|Reflexive) [0-9]+\) [0-9]+
endif

theorem-of-work: $(NEEDED)
	@mkdir -p $(WORK) && ($(EXPORT) $(NAME) rank) >$(WORK)/Rank.v
	@$(call quietly,$(WORK)/Rank.v)
	@$(COQC_WORK) $(SHOW) -o $(WORK)/$(notdir $(SHOW))o >$(WORK)/Rank.txt
	@cat $(WORK)/Rank.txt && grep -qx 'Closed under the global context' $(WORK)/Rank.txt
	@grep -qxE ' *: $(STATEMENT)' $(WORK)/Rank.txt
endif
