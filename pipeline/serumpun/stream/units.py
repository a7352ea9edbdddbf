"""Lexical units. A unit is the text between ^ and $, with its escapes."""

import re

_RESERVED = "\\^$/<>@[]{}"
_ESCAPED = re.compile(r"\\(.)", re.DOTALL)
_ALTERNATIVE = re.compile(r"((?:[^\\/]|\\.)*)/", re.DOTALL)
_LEMMA = re.compile(r"(?:[^\\<]|\\.)*", re.DOTALL)
# A + before a word's first tag is part of its lemma: C++<np>.
_JOINED_WORD = re.compile(r"((?:[^\\<]|\\.)*(?:<[^>]*>|[^\\+]|\\.)*)\+?", re.DOTALL)

UNKNOWN = "*"
UNTRANSLATED = "@"
UNGENERATED = "#"


def escape(text: str) -> str:
    for sign in _RESERVED:
        if sign in text:
            text = text.replace(sign, "\\" + sign)
    return text


def unescape(text: str) -> str:
    return _ESCAPED.sub(r"\1", text) if "\\" in text else text


def alternatives(unit: str) -> list[str]:
    """The parts between slashes: a surface and its readings, or a source and its targets."""
    if "\\" in unit:
        return _ALTERNATIVE.findall(unit + "/")
    return unit.split("/")


def lemma_and_tags(reading: str) -> tuple[str, str]:
    """A reading, cut before its first tag."""
    if "\\" in reading:
        lemma = _LEMMA.match(reading)
        cut = lemma.end() if lemma else 0
    else:
        cut = reading.find("<")
        if cut < 0:
            return reading, ""
    return reading[:cut], reading[cut:]


def joined_words(reading: str) -> list[str]:
    """The words that + joins in one reading, such as a host and its clitics."""
    if "+" not in reading:
        return [reading]
    return [word for word in _JOINED_WORD.findall(reading) if word]
