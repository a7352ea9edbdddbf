"""The layout of every table: a versioned header with a checksum, then sections of bytes."""

import mmap
import os
import struct
import sys
from array import array
from collections.abc import Iterable, Sequence
from zlib import crc32

from serumpun.errors import SerumpunError

# Tables are rebuilt from source, so a new layout needs only a new number.
_MAGIC = b"serumpun table 4"
_COUNT = struct.Struct("<I")
_HEADER_SIZE = len(_MAGIC) + _COUNT.size


def write_sections(path: str, sections: Sequence[bytes]) -> None:
    """Replace the table at once, so that a running translator never sees half of it."""
    os.makedirs(os.path.dirname(path), exist_ok=True)
    draft = f"{path}.{os.getpid()}.part"
    padded = [
        _COUNT.pack(len(section)) + section + bytes(-len(section) % 4) for section in sections
    ]
    body = b"".join([_COUNT.pack(len(sections)), *padded])
    with open(draft, "wb") as file:
        file.write(_MAGIC + _COUNT.pack(crc32(body)) + body)
    os.replace(draft, path)


def fingerprint(path: str) -> str:
    """Tells one build of a table from another, without reading it."""
    with open(path, "rb", buffering=0) as file:
        return file.read(_HEADER_SIZE)[len(_MAGIC) :].hex()


def read_sections(path: str) -> list[memoryview]:
    damaged = SerumpunError(f"{path} is damaged or from another version: run make, or reinstall")
    try:
        with open(path, "rb") as file:
            data = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
        if data[: len(_MAGIC)] != _MAGIC:
            raise damaged
        sections = []
        offset = _HEADER_SIZE + 4
        for _ in range(_COUNT.unpack_from(data, _HEADER_SIZE)[0]):
            size = _COUNT.unpack_from(data, offset)[0]
            sections.append(data[offset + 4 : offset + 4 + size])
            offset += 4 + size + -size % 4
    except FileNotFoundError:
        raise SerumpunError(f"{path} is missing: run make, or reinstall") from None
    except (ValueError, struct.error):
        raise damaged from None
    if offset != len(data):
        raise damaged
    return sections


def pack_numbers(numbers: Iterable[int]) -> bytes:
    packed = array("I", numbers)
    if sys.byteorder == "big":
        packed.byteswap()
    return packed.tobytes()


def unpack_numbers(section: memoryview) -> Sequence[int]:
    if sys.byteorder == "little":
        return section.cast("I")
    numbers = array("I", bytes(section))
    numbers.byteswap()
    return numbers
