"""A hash table of text, which is searched where it lies on disk."""

from collections.abc import Iterator, Mapping
from itertools import accumulate
from zlib import crc32

from serumpun.tables.container import pack_numbers, read_sections, unpack_numbers, write_sections


def write_mapping(path: str, entries: Mapping[str, str]) -> None:
    """Neither keys nor values may hold a line break, nor keys a tab."""
    buckets = [b""] * (2 * len(entries) + 1)
    for key in sorted(entries):
        buckets[crc32(key.encode()) % len(buckets)] += f"\n{key}\t{entries[key]}".encode()
    starts = accumulate(map(len, buckets), initial=0)
    write_sections(path, [pack_numbers(starts), b"".join(buckets)])


class MappedTable:
    def __init__(self, path: str) -> None:
        starts, self._rows = read_sections(path)
        self._starts = unpack_numbers(starts)
        self._bucket_count = len(self._starts) - 1

    def get(self, key: str) -> str | None:
        try:
            bucket = crc32(key.encode()) % self._bucket_count
        except UnicodeEncodeError:
            return None
        start, end = self._starts[bucket], self._starts[bucket + 1]
        if start == end:
            return None
        _, found, rest = self._rows[start:end].tobytes().decode().partition(f"\n{key}\t")
        return rest.partition("\n")[0] if found else None

    def items(self) -> Iterator[tuple[str, str]]:
        for row in str(self._rows, "utf-8").split("\n")[1:]:
            key, _, value = row.partition("\t")
            yield key, value
