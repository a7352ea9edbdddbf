"""Capitalisation. It travels on the lemma, as Apertium's tools expect."""

import re
from collections.abc import Callable

Recase = Callable[[str], str]

_WORD_START = re.compile(r"(?:^|(?<=[ -]))\w")


def as_listed(text: str) -> str:
    return text


def first_upper(text: str) -> str:
    return text[:1].upper() + text[1:]


def each_upper(text: str) -> str:
    return _WORD_START.sub(lambda start: start[0].upper(), text)


def is_compound(text: str) -> bool:
    return " " in text or "-" in text


def spellings(text: str) -> list[tuple[str, Recase]]:
    """How a dictionary may list `text`, likeliest first, each with the way back to its case."""
    lower = text.lower()
    if lower == text:
        return [(text, as_listed)]
    if len(text) > 1 and text.isupper():
        return [(text, as_listed), (lower, str.upper), (each_upper(lower), str.upper)]
    found: list[tuple[str, Recase]] = [(text, as_listed)]
    if text[0].isupper():
        found.append((text[0].lower() + text[1:], first_upper))
        if is_compound(text) and each_upper(lower) == text:
            found.append((lower, each_upper))
    return found


def spellings_or_name(text: str) -> list[tuple[str, Recase]]:
    """The same, and as a last resort a name typed without its capitals (senin, jepang)."""
    if text.islower():
        name = each_upper(text) if is_compound(text) else text.capitalize()
        return [(text, as_listed), (name, str.lower)]
    return spellings(text)


def case_of(text: str) -> str:
    """The case as Apertium's rules name it: aa, Aa or AA."""
    if not text[:1].isupper():
        return "aa"
    return "AA" if len(text) > 1 and text[-1].isupper() else "Aa"


def copy_case(model: str, text: str) -> str:
    """`text` in the case of `model`, as apertium-transfer does it."""
    case = case_of(model)
    if case == "AA":
        return text.upper()
    return first_upper(text.lower()) if case == "Aa" else text.lower()
