"""What the tagger knows of an analysed unit before it looks at the context.

These are plain classes, which are quicker to make and to read than named tuples.
"""


class Choice:
    __slots__ = ("category", "emission", "reading")

    def __init__(self, category: str, reading: str, emission: float = 0.0) -> None:
        self.category = category
        self.reading = reading
        self.emission = emission  # log P(word | category), up to a constant for the word


class Word:
    __slots__ = ("choices", "known", "may_be_name", "surface")

    def __init__(
        self, surface: str, choices: tuple[Choice, ...], known: bool, may_be_name: bool
    ) -> None:
        self.surface = surface
        self.choices = choices  # one for each category that it can have
        self.known = known
        self.may_be_name = may_be_name  # capitalised, and a word that people and firms are called
