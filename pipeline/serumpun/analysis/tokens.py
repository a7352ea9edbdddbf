"""Cuts deformatted text into tokens. A hyphen is a token, so buku-buku is three."""

import re

from serumpun.stream.passage import SUPERBLANK

# Python counts superscripts and fractions as parts of words, but 2,5km² holds an amount.
_NUMBER_SIGNS = "²³¹¼-¾\\u2070-\\u2079\\u2080-\\u2089\\u2150-\\u215f"
_RUN = rf"[^\W_{_NUMBER_SIGNS}]+"
# Accents, apostrophes, underscores and the marks inside a number do not end a word.
_WORD = rf"{_RUN}(?:[\u0300-\u036f]+(?:{_RUN})?|(?:['’]|_+|(?<=\d)[.,:](?=\d)){_RUN})*"
# Most words and blanks are this simple, and trying these first halves the time.
_PLAIN_BLANK = r" ||\[\n\]"
_PLAIN_WORD = r"[A-Za-z0-9]++(?=[ )-]|[,.]\D)"


def token_pattern(punctuation: str) -> re.Pattern[str]:
    """A blank, then a word, a punctuation sign or the end."""
    signs = re.escape(punctuation)
    blank = rf"(?:[^\w\\\[{signs}]|[_{_NUMBER_SIGNS}]|{SUPERBLANK}|\\.)*"
    token = rf"[{signs}]|{_PLAIN_WORD}|{_WORD}"
    return re.compile(rf"({_PLAIN_BLANK}|{blank})(?:({token})|\Z)", re.DOTALL)
