"""The codes by which translation files name the two languages."""

import re

_CODES = dict.fromkeys(("id", "in", "ind"), "ind")
_CODES |= dict.fromkeys(("ms", "may", "msa", "zlm", "zsm"), "zlm")


def language_of(code: str) -> str:
    """ind or zlm for a code such as id-ID or ms_MY, and any other language's own code."""
    primary = re.split("[-_]", code.strip().lower())[0]
    return _CODES.get(primary, primary)
