"""The codes and names by which translation files name the two languages."""

import re

_CODES = dict.fromkeys(("id", "in", "ind"), "ind")
_CODES |= dict.fromkeys(("ms", "may", "msa", "zlm", "zsm"), "zlm")

# What people put at the top of a language's column.
LANGUAGE_HEADINGS = {
    "ind": r"(?:bahasa )?indonesia|indonesian|(?:id|ind)(?:[-_]id)?",
    "zlm": r"(?:bahasa )?(?:melayu|malaysia)|malay|malaysian|(?:ms|msa|zlm|zsm)(?:[-_]my)?",
}


def language_of(code: str) -> str:
    """ind or zlm for a code such as id-ID or ms_MY, and any other language's own code."""
    primary = re.split("[-_]", code.strip().lower())[0]
    return _CODES.get(primary, primary)
