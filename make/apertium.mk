PREFIX ?= /usr/local

NATIVE := build/apertium-serumpun
MORPHOLOGIES := build/morphologies
EXPORTERS := $(wildcard $(PACKAGE)/exports/*.py) $(COMPILERS)
EXPORT = $(BIN)/python -m serumpun.exports $@ $(QUIET)
INSTALLER = $(BIN)/python -m serumpun.modes.install $@ --prefix="$(PREFIX)" --destdir="$(DESTDIR)"

# Without Apertium's compilers there are no native modes, but the others still work.
NATIVE_COMPILERS := lt-comp lrx-comp apertium-preprocess-transfer
MISSING_COMPILERS := $(strip $(foreach name,$(NATIVE_COMPILERS),$(if $(shell command -v $(name)),,$(name))))
ifeq ($(MISSING_COMPILERS),)
NATIVE_DATA := $(foreach step,autogen automorf autobil autolex t1x,$(PAIRS:%=$(NATIVE)/%.$(step).bin))
NATIVE_OPTION := --native $(NATIVE)
else
NATIVE_NOTICE := @echo "The native modes are left out: they need $(MISSING_COMPILERS)." >&2
endif

.PHONY: modes morphologies install uninstall

modes: $(TABLES) $(NATIVE_DATA) ## Write modes/, for `apertium -d . ind-zlm` and APy
	$(NATIVE_NOTICE)
	$(BIN)/serumpun modes --force $(NATIVE_OPTION)

morphologies: $(foreach language,ind zlm,$(MORPHOLOGIES)/$(language).automorf.bin $(MORPHOLOGIES)/$(language).autogen.bin) ## Export them for foma, lttoolbox and HFST

install: $(TABLES) $(NATIVE_DATA) ## Install the pair in PREFIX/share/apertium (also DESTDIR, FORCE=1)
	$(NATIVE_NOTICE)
	$(INSTALLER) $(NATIVE_OPTION) $(if $(filter 1,$(FORCE)),--force)

uninstall: | $(VENV)/build.installed ## Remove what install put in PREFIX
	$(INSTALLER)

$(NATIVE)/%.automorf.bin: $(GRAMMAR) $(LEXICONS) $(BIDIX) $(EXPORTERS)
	$(EXPORT)

$(NATIVE)/%.autobil.bin: $(GRAMMAR) $(LEXICONS) $(BIDIX) $(EXPORTERS)
	$(EXPORT)

$(NATIVE)/%.autogen.bin: $(GRAMMAR) $(LEXICONS) $(EXPORTERS)
	$(EXPORT)

# The tables come first, because their compilers give the file and line of a mistake.
$(NATIVE)/%.autolex.bin: $(DATA)/%/selection.table $(EXPORTERS)
	$(EXPORT)

$(NATIVE)/%.t1x.bin: $(DATA)/%/transfer.table $(EXPORTERS)
	$(EXPORT)

$(MORPHOLOGIES)/%.bin: $(GRAMMAR) $(LEXICONS) $(EXPORTERS)
	$(EXPORT)
