"""Turns a network in AT&T text into the arcs of a walkable table."""

from collections import defaultdict

from serumpun.tables.network import END, Arc

_SPELLINGS = {"@0@": "", "@_EPSILON_SYMBOL_@": "", "@_SPACE_@": " "}
_STOP = -1


def walkable_states(att: str, reading_upper: bool, backwards: bool) -> list[list[Arc]]:
    """Fold arcs that read nothing into the next that does, and number the states canonically.

    A reversed network writes its tags backwards too, so that its whole output can be turned round.
    """
    reading: dict[int, list[Arc]] = defaultdict(list)
    silent: dict[int, list[tuple[str, int]]] = defaultdict(list)
    for line in att.split("\n"):
        fields = line.split("\t")
        if len(fields) >= 4:
            upper, lower = (
                _SPELLINGS.get(fields[2], fields[2]),
                _SPELLINGS.get(fields[3], fields[3]),
            )
            reads, writes = (upper, lower) if reading_upper else (lower, upper)
            if backwards:
                writes = writes[::-1]
            if reads:
                reading[int(fields[0])].append((reads, writes, int(fields[1])))
            else:
                silent[int(fields[0])].append((writes, int(fields[1])))
        elif line:
            reading[int(fields[0])].append((END, "", _STOP))

    numbers = {0: 0}
    order = [0]
    states = []
    for state in order:
        arcs = []
        pending = [("", state)]
        while pending:
            written, at = pending.pop()
            arcs += [(reads, written + writes, to) for reads, writes, to in reading.get(at, ())]
            pending += [(written + writes, to) for writes, to in sorted(silent.get(at, ()))]
        # A stable sort keeps ties in the order of the search, which the network alone decides.
        arcs.sort(key=lambda arc: arc[:2])
        for _, _, to in arcs:
            if to not in numbers:
                numbers[to] = len(order)
                order.append(to)
        states.append([(reads, writes, numbers[to]) for reads, writes, to in arcs])
    return states
