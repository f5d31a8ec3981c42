# Builds the proof and checks what it assumes. See docs/mechanisation.md.

SOURCES := $(wildcard *.v */*.v)
FLAGS := -Q . Grcert
FORBIDDEN := Admitted|Admit|admit|Abort|Axioms?|Parameters?|Conjectures?|bypass_check|Checking

# On files this short, Coq's default heap costs more to set up than it saves.
export OCAMLRUNPARAM ?= s=2M,o=200

.PHONY: check clean
.DELETE_ON_ERROR:

# In Coq's report, each line that is not indented names one thing assumed.
check: $(SOURCES:.v=.vo)
	@if grep -nwE '$(FORBIDDEN)' $(SOURCES); then echo 'The lines above stand in for proofs.'; exit 1; fi
	@grep -q '^Axioms:' assumptions.out
	@if grep -oE '^[^ ]+' assumptions.out | grep -vxF -e Axioms: -f allowed-axioms.txt; then \
		echo 'The names above are assumed, and are not in allowed-axioms.txt.'; exit 1; fi
	@echo 'The proof is complete, and assumes only what allowed-axioms.txt lists.'

%.vo: %.v
	coqc -q -noglob $(FLAGS) $<

.depend: $(SOURCES)
	coqdep $(FLAGS) $(SOURCES) > $@

clean:
	rm -f .depend .*.cache assumptions.out *.vo* */*.vo* .*.aux */.*.aux

ifneq ($(MAKECMDGOALS),clean)
include .depend
endif
