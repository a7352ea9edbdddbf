"""What holds for a word form whatever its context, so that it is worked out only once."""


class Form:
    """A plain class, which is quicker to make and to read than a named tuple."""

    __slots__ = ("followers", "head", "reading", "translation", "unit")

    def __init__(
        self,
        unit: str,
        head: str,
        followers: frozenset[str],
        reading: str = "",
        translation: str = "",
    ) -> None:
        self.unit = unit  # surface/reading/reading
        self.head = head
        self.followers = followers  # the heads of the tokens that could extend it to a longer unit
        # The engine notes what the later stages make of it. Each is empty if it takes context.
        self.reading = reading
        self.translation = translation
