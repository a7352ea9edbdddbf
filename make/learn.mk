# Not ?=, because gettext puts a LANGUAGE of its own in the environment.
LANGUAGE = zlm

.PHONY: learn-rules retrain-tagger diagrams

need_corpus = $(if $(CORPUS),,$(error name the text to learn from: CORPUS='a.tsv b.tsv'))

# The selection table is left out: the learned file that is to be replaced may no longer build.
learn-rules: $(filter-out %/selection.table %/forms.table,$(call tables,$(PAIR))) $(VENV)/tools.installed ## Learn word choice for PAIR from CORPUS='a.tsv ...'
	$(need_corpus)$(BIN)/python -m serumpun.tools.learn_rules $(PAIR) $(CORPUS)

retrain-tagger: $(filter $(DATA)/$(LANGUAGE)-%/analyser.table,$(TABLES)) $(VENV)/tools.installed ## Re-estimate the Malay tagger on CORPUS='a.txt ...'
	$(need_corpus)$(BIN)/python -m serumpun.tools.retrain_tagger $(LANGUAGE) $(CORPUS)

diagrams: $(VENV)/docs.installed ## Draw docs/diagrams from the grammar (needs Graphviz)
	$(BIN)/python -m serumpun.tools.diagrams

$(VENV)/induce.installed: | $(VENV)/tools.installed
$(VENV)/docs.installed: | $(VENV)/build.installed
