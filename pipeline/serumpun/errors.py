"""The errors that a user can cause. Each message is one line and names the cause."""


class SerumpunError(Exception):
    """Bad input, a bad argument, or missing data."""


class StreamError(SerumpunError):
    """A stage's input is not in Apertium's stream format."""


class SourceError(SerumpunError):
    """A mistake in a grammar, lexicon, dictionary or rule file."""

    def __init__(self, origin: str, cause: str) -> None:
        super().__init__(origin, cause)

    def __str__(self) -> str:
        return ": ".join(self.args)
