"""Finds the known words that must stay as typed: parts of names, and English."""

from collections.abc import Collection, Mapping

from serumpun.stream.passage import AFTER_ADDED_STOP, Passage
from serumpun.tagging.categories import BOUNDARY, OPEN_CLASSES, PUNCTUATION
from serumpun.tagging.word import Word

_HEADING_REACH = range(8)
_LONGEST_INITIALS = 3
_LONGEST_ACRONYM = 4


class Context:
    """The words of a passage. No question looks past the end of a line."""

    def __init__(self, passage: Passage, words: Mapping[str, Word]) -> None:
        self._units, self._blanks = passage
        self._words = words

    def word(self, position: int) -> Word:
        return self._words[self._units[position]]

    def before(self, position: int) -> Word | None:
        if position == 0 or "\n" in self._blanks[position]:
            return None
        return self._words[self._units[position - 1]]

    def after(self, position: int) -> Word | None:
        if position + 1 == len(self._units) or "\n" in self._blanks[position + 1]:
            return None
        return self._words[self._units[position + 1]]

    def capital_marks_name(self, position: int, surface: str) -> bool:
        """Whether a word's capitals are its own, and not those of a sentence or a heading."""
        if len(surface) > 1 and surface.isupper():
            neighbours = (self.before(position), self.after(position))
            shouted = any(word and word.surface.isupper() for word in neighbours)
            return len(surface) <= _LONGEST_ACRONYM and not shouted and self._in_prose(position)
        return not self._starts_sentence(position) and self._in_prose(position)

    def next_is_capitalised(self, position: int) -> bool:
        word = self.after(position)
        return word is not None and word.surface[:1].isupper()

    def english_run(self, marker: int, english: Collection[str]) -> tuple[range, int]:
        """The words around an English function word that have English on both sides.

        Also gives the position at which the run of possible English ends.
        """

        def may_be_english(word: Word | None) -> bool:
            return word is not None and (not word.known or word.surface.lower() in english)

        first = last = marker
        while may_be_english(self.before(first)):
            first -= 1
        while may_be_english(self.after(last)):
            last += 1
        inside = range(first + _is_word(self.before(first)), last + 1 - _is_word(self.after(last)))
        return inside, last

    def _starts_sentence(self, position: int) -> bool:
        previous = self.before(position)
        if previous is None:
            return True
        category = previous.choices[0].category
        if category == BOUNDARY:
            # Dr. Bagus and M. Kabar go on after their dots.
            short = self.before(position - 1)
            return not (
                previous.surface == "."
                and short is not None
                and len(short.surface) <= _LONGEST_INITIALS
                and short.surface.istitle()
            )
        if category == PUNCTUATION and previous.surface != ",":
            # A quotation, a bracket or a dash opens a sentence as often as a title.
            if self.before(position - 1) is None:
                return True
            if previous.surface == "-" and not self._blanks[position]:
                return not self.word(position - 2).surface[:1].isupper() or (
                    self._starts_sentence_at_word(position - 2)
                )
            return not self.next_is_capitalised(position)
        return False

    def _starts_sentence_at_word(self, position: int) -> bool:
        previous = self.before(position)
        return previous is None or previous.choices[0].category == BOUNDARY

    def _in_prose(self, position: int) -> bool:
        """A heading capitalises all but its function words, and has no full stop."""
        units, blanks = self._units, self._blanks
        for step, gap in ((-1, 1), (1, 0)):
            at = position
            for _ in _HEADING_REACH:
                at += step
                if not 0 <= at < len(units) or "\n" in blanks[at + gap]:
                    break
                first = units[at][:1]
                if first == ".":
                    if blanks[at + 1].startswith(AFTER_ADDED_STOP):
                        break
                    return True
                if first.islower() and self._words[units[at]].choices[0].category in OPEN_CLASSES:
                    return True
        return False


def _is_word(word: Word | None) -> bool:
    return word is not None and word.surface[:1].isalpha()
