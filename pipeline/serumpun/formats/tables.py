"""CSV and TSV: the cells of the chosen columns."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from serumpun.errors import SerumpunError
from serumpun.formats.document import Builder, Document, Options, is_figure, line_at

_DELIMITERS = ",;\t|"
# Excel's way to name the delimiter.
_SEPARATOR_LINE = re.compile(rf'"?sep=([{_DELIMITERS}])"?[{_DELIMITERS}]*\r?\n')
_SAMPLE_ROWS = 50


class Cell(NamedTuple):
    """The csv module keeps no positions, and they are needed to leave the quoting as it is."""

    start: int
    source: str  # between the quotes, if it has them
    quoted: bool

    @property
    def value(self) -> str:
        return (self.source.replace('""', '"') if self.quoted else self.source).strip()


def parse_csv(source: str, options: Options) -> Document:
    return _parse(source, find_delimiter(source), options.columns)


def parse_tsv(source: str, options: Options) -> Document:
    return _parse(source, "\t", options.columns)


def find_delimiter(source: str) -> str:
    """The one that gives the most of the first rows the same number of cells, and several."""
    if named := _SEPARATOR_LINE.match(source):
        return named[1]

    def evidence(delimiter: str) -> tuple[int, int, bool]:
        try:
            rows = list(islice(read_rows(source, delimiter), _SAMPLE_ROWS))
        except SerumpunError:
            return 0, 0, False
        widths = Counter(len(row) for row in rows if len(row) > 1)
        cells = [cell for row in rows for cell in row]
        # A comma in prose has a space after it, and a delimiter seldom has.
        spaced = sum(cell.source[:1] == " " for cell in cells)
        quoted = sum(cell.quoted for cell in cells)
        return max(widths.values(), default=0), quoted - spaced, bool(widths) and delimiter != ","

    return max(_DELIMITERS, key=evidence)


def read_rows(source: str, delimiter: str) -> Iterator[list[Cell]]:
    # Most TSV is not quoted at all, so there a quote never hides a tab.
    inside = '[^"\t]' if delimiter == "\t" else '[^"]'
    sign = re.escape(delimiter)
    pattern = re.compile(
        rf'(?: *+"((?:{inside}++|"")*+)" *+|([^{sign}\r\n]*+))(?:({sign})|\r\n?|\n|\Z)'
    )
    named = _SEPARATOR_LINE.match(source)
    row = []
    for cell in pattern.finditer(source, named.end() if named else 0):
        group = 2 if cell[1] is None else 1
        if group == 2 and delimiter != "\t" and cell[2][:1] == '"' and cell[2].count('"') == 1:
            line = line_at(source, cell.start())
            raise SerumpunError(f"malformed CSV at line {line}: a quoted cell is not closed")
        row.append(Cell(cell.start(group), cell[group], quoted=group == 1))
        if not cell[3]:
            yield row
            row = []


def _parse(source: str, delimiter: str, columns: tuple[str, ...]) -> Document:
    rows = list(read_rows(source, delimiter))
    chosen, first = _chosen(rows, columns) if source else (set(), 0)
    out = Builder("text")
    done = 0
    for row in rows[first:]:
        for index, cell in enumerate(row):
            if (index in chosen or not columns) and not is_figure(cell.source):
                syntax = "quoted cell" if cell.quoted else f"cell {delimiter}"
                out.boundary(source[done : cell.start], syntax)
                for at, run in enumerate(cell.source.split('""') if cell.quoted else [cell.source]):
                    if at:
                        out.escaped('""', '"')
                    out.text(run)
                done = cell.start + len(cell.source)
    out.boundary(source[done:])
    return out.finish()


def _chosen(rows: list[list[Cell]], columns: tuple[str, ...]) -> tuple[set[int], int]:
    """The chosen columns, and the first row below the header that names any of them."""
    numbers = {int(column) - 1 for column in columns if re.fullmatch("[0-9]{1,9}", column)}
    names = {column.casefold() for column in columns if not re.fullmatch("[0-9]{1,9}", column)}
    width = max(map(len, rows))
    for number in numbers:
        if not 0 <= number < width:
            raise SerumpunError(f"there is no column {number + 1}: the columns are 1 to {width}")
    if not names:
        return numbers, 0
    for at, row in enumerate(rows[:_SAMPLE_ROWS]):
        header = [cell.value.casefold() for cell in row]
        if names <= set(header):
            return numbers | {index for index, name in enumerate(header) if name in names}, at + 1
    raise SerumpunError(f"no header row names the columns {', '.join(map(repr, sorted(names)))}")
