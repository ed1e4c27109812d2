# Needs Coq 8.16, and for the verifier the OCaml that comes with it.
#
#   make          the proofs and hered-verify-coq
#   make proofs   only the proofs, which is all that an exported theorem needs
#   make audit    compares the theorems and their axioms with audit/expected.txt

SOURCES := $(wildcard theories/*.v theories/*/*.v)
COQC := coqc -q -noglob -Q theories Hered $(COQFLAGS)
OCAMLOPT := ocamlopt -I build -inline 100

.PHONY: all proofs audit clean
.DELETE_ON_ERROR:

all: proofs hered-verify-coq

proofs: $(SOURCES:.v=.vo)

%.vo: %.v
	$(COQC) $<

build/extracted.ml: verifier/Extract.v theories/Printing/Report.vo
	$(COQC) -o build/Extract.vo $<

hered-verify-coq: build/extracted.ml verifier/main.ml
	$(OCAMLOPT) -w -a -c build/extracted.mli build/extracted.ml
	$(OCAMLOPT) -w +a-4-40-41-42-44-45-70 $(OCAMLFLAGS) -c verifier/main.ml -o build/main.cmx
	$(OCAMLOPT) build/extracted.cmx build/main.cmx -o $@

audit: proofs
	$(COQC) -o build/Audit.vo audit/Audit.v > build/audit.txt
	diff audit/expected.txt build/audit.txt
	! grep -rnwE 'Admitted|admit|Axioms?|Parameters?|Conjecture' --include='*.v' .

clean:
	rm -rf build hered-verify-coq $(foreach ending,.vo .vok .vos,$(SOURCES:.v=$(ending)))

build/dependencies: $(SOURCES)
	mkdir -p build
	coqdep -Q theories Hered $^ > $@

ifneq ($(MAKECMDGOALS),clean)
include build/dependencies
endif
