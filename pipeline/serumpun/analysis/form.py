"""What holds for a word form whatever its context, so that it is worked out only once."""

# Kinds of rule, as bits.
SELECTION = 1
TRANSFER = 2


class Form:
    """A plain class, which is quicker to make and to read than a named tuple."""

    __slots__ = ("followers", "head", "reading", "sets_off", "translation", "unit")

    def __init__(
        self,
        unit: str,
        head: str,
        followers: frozenset[str],
        reading: str = "",
        translation: str = "",
        sets_off: int = 0,
    ) -> None:
        self.unit = unit  # surface/reading/reading
        self.head = head
        self.followers = followers  # the heads of the tokens that could extend it to a longer unit
        # The engine notes what the later stages make of it.
        self.reading = reading  # empty if the tagger needs context
        self.translation = translation  # unless a rule says otherwise; empty if it is to be split
        self.sets_off = sets_off  # the kinds of rule that may apply at it
