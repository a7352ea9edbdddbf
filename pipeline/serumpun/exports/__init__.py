"""Compiles the sources for other programs: lttoolbox, Apertium, foma and HFST. Build time only."""
