.PHONY: corpus-diff root-accuracy

quoted = '$(subst ','\'',$(1))'
# An option, if its variable is set.
option = $(if $(2),$(1)=$(call quoted,$(2)))

OWN_CORPUS = --column=2 corpora/regression/$(PAIR).tsv

corpus-diff: $(call tables,$(PAIR)) | $(VENV)/tools.installed ## Show what edits change (CORPUS=file COLUMN=n SINCE=commit TOP=n)
	@$(BIN)/python -m serumpun.tools.corpus_diff --pair=$(PAIR) \
		$(call option,--since,$(SINCE)) $(call option,--top,$(TOP)) \
		$(if $(CORPUS),$(call option,--column,$(COLUMN)) -- $(call quoted,$(CORPUS)),$(OWN_CORPUS))

root-accuracy: $(call tables,$(PAIR)) | $(VENV)/tools.installed ## Score the roots that tagging finds in TREEBANK=file.conllu
	$(if $(TREEBANK),,$(error name a CoNLL-U file: make root-accuracy TREEBANK=file.conllu))
	@$(BIN)/python -m serumpun.tools.root_accuracy --pair=$(PAIR) \
		$(call option,--errors,$(ERRORS)) -- $(call quoted,$(TREEBANK))
