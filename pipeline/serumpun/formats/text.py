"""Plain text, to the stream and back."""

import re

from serumpun.stream.units import escape

# As in apertium-destxt, any spacing but a single space becomes a superblank.
_SPACING = re.compile(r"[\t\r\n~][ \t\r\n~]*| [ \t\r\n~]+")
# apertium-destxt adds ".[]" where a sentence may lack its full stop.
_MARKUP = re.compile(r"\\(.)|\[\[(?:[^\\\]]|\\.)*\]\]|\.\[\]|[\[\]]", re.DOTALL)


def deformat(text: str) -> str:
    return _SPACING.sub(r"[\g<0>]", escape(text))


def reformat(stream: str) -> str:
    return _MARKUP.sub(r"\1", stream)
