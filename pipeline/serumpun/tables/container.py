"""The layout of every table: a versioned header, then sections of bytes."""

import mmap
import os
import struct
import sys
from array import array
from collections.abc import Iterable, Sequence

from serumpun.errors import SerumpunError

# Tables are rebuilt from source, so a new layout needs only a new number.
_MAGIC = b"serumpun table 1"
_COUNT = struct.Struct("<I")


def write_sections(path: str, sections: Sequence[bytes]) -> None:
    """Replace the table at once, so that a running translator never sees half of it."""
    os.makedirs(os.path.dirname(path), exist_ok=True)
    draft = f"{path}.{os.getpid()}.part"
    with open(draft, "wb") as file:
        file.write(_MAGIC + _COUNT.pack(len(sections)))
        for section in sections:
            file.write(_COUNT.pack(len(section)) + section + bytes(-len(section) % 4))
    os.replace(draft, path)


def read_sections(path: str) -> list[memoryview]:
    damaged = SerumpunError(f"{path} is damaged or from another version: run make, or reinstall")
    try:
        with open(path, "rb") as file:
            data = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
        if data[: len(_MAGIC)] != _MAGIC:
            raise damaged
        sections = []
        offset = len(_MAGIC) + 4
        for _ in range(_COUNT.unpack_from(data, len(_MAGIC))[0]):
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
