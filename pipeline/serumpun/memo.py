"""The bounded cache that lets each stage do the work of a word form once."""

from collections.abc import Callable
from typing import TypeVar

Value = TypeVar("Value")

MAX_ENTRIES = 65_536
MAX_KEY_LENGTH = 256
# Values grow with their keys, so this bounds the memory that long words can take.
MAX_KEY_BYTES = 6 << 20


class Memo(dict[str, Value]):
    """A dict that computes what it lacks.

    A hit runs no Python code, so `map(memo.__getitem__, units)` goes at the speed of C.
    Threads may share one: at worst they compute a value twice.
    """

    __slots__ = ("_compute", "_key_bytes")

    def __init__(self, compute: Callable[[str], Value]) -> None:
        self._compute = compute
        self._key_bytes = 0

    def __missing__(self, key: str) -> Value:
        value = self._compute(key)
        if len(key) <= MAX_KEY_LENGTH:
            if len(self) >= MAX_ENTRIES or self._key_bytes >= MAX_KEY_BYTES:
                self.clear()
                self._key_bytes = 0
            self._key_bytes += key.__sizeof__()
            self[key] = value
        return value


class OnDemand(dict[int, Value]):
    """The same for numbers of which there can be only so many, such as the masks of some rules."""

    __slots__ = ("_compute",)

    def __init__(self, compute: Callable[[int], Value]) -> None:
        self._compute = compute

    def __missing__(self, key: int) -> Value:
        self[key] = value = self._compute(key)
        return value
