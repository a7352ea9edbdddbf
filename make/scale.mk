.PHONY: bench

bench: $(call tables,$(PAIR)) ## Time us and Apertium on TEXT=file (LARGE=file RUNS=n)
	$(if $(TEXT),,$(error name a plain text file: make bench TEXT=file))
	@$(BIN)/python -m serumpun.tools.bench --pair=$(PAIR) \
		$(call option,--large,$(LARGE)) $(call option,--runs,$(RUNS)) -- $(call quoted,$(TEXT))
