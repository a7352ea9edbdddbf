"""Draws small parts of the real grammar with pyfoma, for docs/morphology.md.

Usage: python -m serumpun.tools.diagrams, from the top of the source tree.
"""

import sys
from collections import Counter, defaultdict
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from serumpun.compilers.build import PairBuild
from serumpun.compilers.foma import compile_att
from serumpun.compilers.foma_script import Definition, needed_for, read_definitions
from serumpun.compilers.lexc import write_lexc
from serumpun.compilers.sources import content_lines
from serumpun.errors import SerumpunError, SourceError
from serumpun.pairs import DEFAULT_PAIR

_EMPTY = ("@0@", "@_EPSILON_SYMBOL_@")


class _Arc(NamedTuple):
    upper: str
    lower: str
    to: int


def draw(build: PairBuild, folder: Path) -> None:
    """One SVG file for each line of diagrams.tsv: a name, a root, and a foma expression."""
    rules = read_definitions(build.root, build.source_language)
    for origin, text in content_lines(build.root, folder / "diagrams.tsv"):
        if len(fields := text.split("\t")) != 3:
            raise SourceError(origin, "expected a name, a root and an expression, between tabs")
        name, root, expression = fields
        forms = [form for form in build.source_forms if form.root == root]
        lexc = write_lexc(build.grammar, forms, generating=False) if forms else ""
        definitions = needed_for("Diagram", [*rules, Definition("Diagram", expression, origin)])
        graph = network(compile_att(lexc, definitions, "Diagram")).view(show_alphabet=False)
        graph.attr(size="", nodesep="0.2", ranksep="0.25")
        graph.node_attr.update(fontname="Helvetica", fontsize="10", width="0.3", margin="0")
        graph.edge_attr.update(fontname="Helvetica", fontsize="12", arrowsize="0.7")
        (folder / f"{name}.svg").write_bytes(graph.pipe(format="svg"))


def network(att: str) -> Any:
    """A pyfoma network in which each run of arcs with no branch is one arc."""
    pyfoma = import_module("pyfoma")
    arcs: dict[int, list[_Arc]] = defaultdict(list)
    finals = set()
    for fields in (line.split("\t") for line in att.splitlines()):
        if len(fields) < 4:
            finals.add(int(fields[0]))
        else:
            upper, lower = ("" if symbol in _EMPTY else symbol for symbol in fields[2:4])
            arcs[int(fields[0])].append(_Arc(upper, lower, int(fields[1])))
    entering = Counter(arc.to for row in arcs.values() for arc in row)
    states = {0: pyfoma.State(name="0")}
    order = [0]
    for number in order:
        for upper, lower, to in sorted(arcs[number]):
            while to and to not in finals and entering[to] == len(arcs[to]) == 1:
                step = arcs[to][0]
                upper, lower, to = upper + step.upper, lower + step.lower, step.to
            if to not in states:
                states[to] = pyfoma.State(name=str(len(states)))
                order.append(to)
            label = (upper,) if upper == lower else (upper, lower)
            states[number].add_transition(states[to], label, 0.0)
    fst = pyfoma.FST()
    # Ordered where pyfoma has sets, so that the drawing is the same every time.
    fst.initialstate, fst.states = states[0], dict.fromkeys(states.values()).keys()
    fst.finalstates = [states[number] for number in order if number in finals]
    for state in fst.finalstates:
        state.finalweight = 0.0
    return fst


if __name__ == "__main__":
    try:
        draw(PairBuild(Path.cwd(), DEFAULT_PAIR), Path.cwd() / "docs" / "diagrams")
    except (SerumpunError, OSError) as error:
        sys.exit(str(error))
