"""What the tagger knows of an analysed unit before it looks at the context."""

from typing import NamedTuple


class Choice(NamedTuple):
    category: str
    reading: str
    emission: float  # log P(word | category), up to a constant for the word


class Word(NamedTuple):
    surface: str
    choices: tuple[Choice, ...]  # one for each category that it can have
    known: bool
    may_be_name: bool  # a capitalised word that people and firms might also be called
