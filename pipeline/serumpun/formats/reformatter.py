"""Turns a translated stream into the bytes of its file, by the notes that it carries."""

from base64 import b64decode
from collections.abc import Iterable, Iterator

from serumpun.formats.encodings import STRAY_UTF8, UTF8, canonical_encoding, encode
from serumpun.formats.names import ARCHIVES
from serumpun.formats.notes import damaged, read_notes
from serumpun.formats.segments import SegmentReader


def reformat_stream(stretches: Iterable[str]) -> Iterator[bytes]:
    """Plain text comes out as it arrives. Any other file comes out once it is whole."""
    segments = SegmentReader()
    encoding = UTF8
    format = ""
    archive: list[str] = []
    members: dict[str, list[bytes]] = {}
    ready: list[bytes] = []
    output = ready
    for stretch in stretches:
        for stream, name, value in read_notes(stretch):
            output.append(encode(segments.read(stream, name, value), encoding, format))
            if name == "encoding":
                encoding = STRAY_UTF8 if value == STRAY_UTF8 else canonical_encoding(str(value))
            elif name == "file":
                if format:
                    raise damaged()
                format = str(value)
            elif name == "archive":
                archive.append(str(value))
            elif name == "member":
                output = members[str(value)] = []
            elif name == "done":
                ready.append(_file(format, archive, members))
                encoding, format, archive, members, output = UTF8, "", [], {}, ready
        yield b"".join(ready)
        ready.clear()
    segments.close()
    if format:
        raise damaged()


def _file(format: str, archive: list[str], members: dict[str, list[bytes]]) -> bytes:
    contents = {name: b"".join(pieces) for name, pieces in members.items()}
    if format not in ARCHIVES:
        return b"".join(contents.values())
    from serumpun.formats.archive import replace_parts

    try:
        return replace_parts(b"".join(map(b64decode, archive)), format, contents)
    except (ValueError, KeyError):
        raise damaged() from None
