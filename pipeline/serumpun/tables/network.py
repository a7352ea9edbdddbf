"""A finite-state transducer, laid out to be walked from Python.

Every arc reads one character and writes a string, so a walk never searches through empty arcs.
A tag is read as one private-use character, and a final state has an arc that reads END.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate

from serumpun.tables.container import pack_numbers, read_sections, unpack_numbers, write_sections

END = "\0"
_FIRST_TAG_CODE = 0xE000
_SYMBOL = re.compile(r"<[^<>]*>|.", re.DOTALL)

Arc = tuple[str, str, int]  # reads, writes, next state
Paths = Sequence[tuple[int, str]]  # the states reached, each with what was written on the way

START: Paths = ((0, ""),)


def write_network(path: str, states: Sequence[Sequence[Arc]]) -> None:
    """State 0 is the start, and each state's arcs are sorted."""
    arcs = [arc for state in states for arc in state]
    tags = sorted({reads for reads, _, _ in arcs if len(reads) > 1})
    codes = _tag_codes(tags)
    strings = sorted({writes for _, writes, _ in arcs})
    string_numbers = {string: number for number, string in enumerate(strings)}
    sections = [
        pack_numbers(accumulate(map(len, states), initial=0)),
        "".join(codes.get(reads, reads) for reads, _, _ in arcs).encode(),
        pack_numbers(string_numbers[writes] for _, writes, _ in arcs),
        pack_numbers(target for _, _, target in arcs),
        "\n".join(strings).encode(),
        "\n".join(tags).encode(),
    ]
    write_sections(path, sections)


def _tag_codes(tags: Sequence[str]) -> dict[str, str]:
    return {tag: chr(_FIRST_TAG_CODE + number) for number, tag in enumerate(tags)}


class Network:
    def __init__(self, path: str) -> None:
        first_arc, reads, writes, targets, strings, tags = read_sections(path)
        self._first_arc = unpack_numbers(first_arc)
        self._reads = str(reads, "utf-8")
        self._writes = unpack_numbers(writes)
        self._targets = unpack_numbers(targets)
        self._strings = str(strings, "utf-8").split("\n")
        self._tag_codes = _tag_codes(str(tags, "utf-8").split())

    def symbols(self, text: str) -> str:
        """`text` with each tag as the one character that arcs read for it."""
        return "".join([self._tag_codes.get(symbol, symbol) for symbol in _SYMBOL.findall(text)])

    def walk(self, paths: Paths, symbols: str) -> Paths:
        """Where `paths` lead by reading `symbols`."""
        reads, first_arc = self._reads, self._first_arc
        targets, writes, strings = self._targets, self._writes, self._strings
        for symbol in symbols:
            reached = []
            for state, written in paths:
                end = first_arc[state + 1]
                arc = reads.find(symbol, first_arc[state], end)
                # Arcs that read the same lie together.
                while 0 <= arc < end and reads[arc] == symbol:
                    reached.append((targets[arc], written + strings[writes[arc]]))
                    arc += 1
            if not reached:
                return reached
            paths = reached
        return paths

    def outputs(self, paths: Paths, symbols: str = "") -> list[str]:
        """What is written by those of `paths` that can read `symbols` and stop."""
        return [written for _, written in self.walk(paths, symbols + END)]

    def arcs(self, state: int) -> Iterator[Arc]:
        for arc in range(self._first_arc[state], self._first_arc[state + 1]):
            yield self._reads[arc], self._strings[self._writes[arc]], self._targets[arc]
