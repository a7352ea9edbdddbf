"""Tools for dictionary work and evaluation. Translating imports none of them."""
