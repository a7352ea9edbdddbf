"""Maps an analysis to a state of the HMM, by the table in morph/categories.txt."""

from serumpun.memo import Memo
from serumpun.rules.tags import tag_pattern
from serumpun.stream.units import joined_words

# The states that the tagger itself refers to. All but BOUNDARY are Universal Dependencies tags.
BOUNDARY = "SENT"
PUNCTUATION = "PUNCT"
NAME = "PROPN"
NOUN = "NOUN"
OTHER = "X"
UNSEEN = ""  # in a word's emissions: any category that training never saw it in
OPEN_CLASSES = frozenset({"NOUN", "VERB", "ADJ", "ADV"})


class Categories:
    def __init__(self, by_tags: list[tuple[str, str]], by_analysis: dict[str, str]) -> None:
        self._rows = [(tag_pattern(pattern), category) for pattern, category in by_tags]
        self._by_analysis = by_analysis
        self._by_tags = Memo(self._match)

    def of(self, reading: str) -> str:
        """The category of a reading; where words are joined, that of the host."""
        if "+" in reading:
            words = joined_words(reading)
            reading = [word for word in words if "<enc>" not in word or word is words[0]][-1]
        return self._by_analysis.get(reading.lower()) or self._by_tags[reading[reading.find("<") :]]

    def _match(self, tags: str) -> str:
        return next((category for row, category in self._rows if row.fits(tags)), OTHER)
