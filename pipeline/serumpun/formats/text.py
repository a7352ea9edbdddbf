"""Plain text, to the stream and back."""

import re

from serumpun.stream.units import escape

# As in apertium-destxt, any spacing but a single space becomes a superblank.
_SPACING = re.compile(r"[ \t\r\n~](?:[ \t\r\n~]+|(?<! ))")
_MARKUP = re.compile(r"[\\\[\]](?:(?<=\\)(.)|(?<=\[)\[(?:[^\\\]]|\\.)*\]\])?", re.DOTALL)
# apertium-destxt adds this where a sentence may lack its full stop.
_ADDED_STOP = ".[]"


def deformat(text: str) -> str:
    return _SPACING.sub(_superblank, escape(text))


def reformat(stream: str) -> str:
    return "".join(filter(None, _MARKUP.split(stream.replace(_ADDED_STOP, ""))))


def _superblank(spacing: re.Match[str]) -> str:
    return f"[{spacing[0]}]"
