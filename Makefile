PYTHON ?= python3
PAIR ?= ind-zlm
PAIRS := ind-zlm zlm-ind

VENV := .venv
BIN := $(VENV)/bin
PACKAGE := pipeline/serumpun
DATA := $(PACKAGE)/data

# A folder is a prerequisite too, so that removing a file from it counts as a change.
sources = $(1) $(wildcard $(addsuffix /$(2),$(1)))
COMPILERS := $(wildcard $(addprefix $(PACKAGE)/,analysis/*.py compilers/*.py rules/*.py tables/*.py)) | $(VENV)/build.installed
STAGES := $(wildcard $(addprefix $(PACKAGE)/,case.py engine.py stages/*.py stream/*.py tagging/*.py))
GRAMMAR := $(call sources,morph,*.lexc) $(wildcard morph/*.foma)
LEXICONS := $(call sources,lexicons/shared lexicons/ind lexicons/zlm,*.tsv)
BIDIX := $(call sources,bidix,*.dix)
COUNTS := $(call sources,corpora/counts,*.tsv) $(wildcard lexicons/lists/*.txt) morph/categories.txt

STEPS := dictionary analyser generator tagger selection transfer forms
tables = $(STEPS:%=$(DATA)/$(1)/%.table)
TABLES := $(foreach pair,$(PAIRS),$(call tables,$(pair)))

# Standard input and output belong to `make -s translate`, so setting up uses neither.
QUIET := </dev/null >&2
COMPILE = $(BIN)/python -m serumpun.compilers $* $(basename $(@F)) $(QUIET)

.DELETE_ON_ERROR:
.PRECIOUS: $(VENV)/%.installed
.PHONY: all help translate test lint testvoc train-tagger wheel clean

all: $(TABLES) $(PAIRS:%=build/%.trimmed.tsv) build/bytecode ## Compile what has changed, in both directions

help: ## List these targets
	@grep -hE '^[a-z-]+:.*## ' $(MAKEFILE_LIST) | sed -E 's/:.*## /\t/' | expand -t 16

translate: $(call tables,$(PAIR)) ## Translate standard input (PAIR=zlm-ind for the other way)
	@$(BIN)/serumpun --pair $(PAIR)

test: $(TABLES) lint ## Run the linters and the tests
	$(BIN)/pytest -q

lint: $(VENV)/dev.installed ## Run ruff and mypy
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

testvoc: $(PAIRS:%=testvoc-%) ## Show that every form the analyser accepts has no @ or #

testvoc-%: $(TABLES)
	$(BIN)/python -m serumpun.tools.testvoc $*

train-tagger: $(VENV)/tools.installed ## Count the tagger's statistics in TREEBANKS='a.conllu ...'
	$(BIN)/python -m serumpun.tools.train_tagger corpora/counts/ind $(TREEBANKS)

wheel: $(VENV)/build.installed ## Build a wheel, with its tables, in dist/
	$(BIN)/pip wheel --no-deps --wheel-dir dist .

clean: ## Remove all that make has made, but the virtual environment
	rm -rf $(DATA) build dist

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV) $(QUIET)

$(VENV)/%.installed: pyproject.toml | $(BIN)/pip
	SERUMPUN_TABLES_BY_MAKE=1 $(BIN)/pip install -q --disable-pip-version-check -e '.[$*]' $(QUIET)
	touch $@

# Two pips must not run at once in one environment.
$(VENV)/tools.installed: | $(VENV)/build.installed
$(VENV)/dev.installed: | $(VENV)/tools.installed

$(DATA)/%/dictionary.table: $(GRAMMAR) $(LEXICONS) $(BIDIX) $(COMPILERS)
	$(COMPILE)

$(DATA)/%/analyser.table: $(GRAMMAR) $(LEXICONS) $(BIDIX) $(COMPILERS)
	$(COMPILE)

$(DATA)/%/generator.table: $(GRAMMAR) $(LEXICONS) $(COMPILERS)
	$(COMPILE)

$(DATA)/%/tagger.table: $(COUNTS) $(COMPILERS)
	$(COMPILE)

$(DATA)/%/transfer.table: transfer/%.t1x morph/symbols.lexc $(COMPILERS)
	$(COMPILE)

# It is made by running the stages, so it follows their code as well as their tables.
$(DATA)/%/forms.table: $(addprefix $(DATA)/%/,$(addsuffix .table,$(filter-out forms,$(STEPS)))) $(STAGES)
	$(COMPILE)

.SECONDEXPANSION:
$(DATA)/%/selection.table: transfer $$(wildcard transfer/$$**.lrx) $(DATA)/%/dictionary.table $(COMPILERS)
	$(COMPILE)

# As pip does on installing. Where Python may not write bytecode, every start would compile it.
build/bytecode: $(wildcard $(PACKAGE)/*.py $(PACKAGE)/*/*.py) | $(VENV)/build.installed
	$(BIN)/python -m compileall -q $(PACKAGE) $(QUIET)
	@mkdir -p build && touch $@

build/%.trimmed.tsv: $(DATA)/%/dictionary.table $(PAIRS:%=$(DATA)/%/generator.table)
	@mkdir -p build
	$(BIN)/python -m serumpun.tools.trimmed $* > $@

include $(wildcard make/*.mk)
