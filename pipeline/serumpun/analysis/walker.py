"""Asks the analysing network about one spelling."""

from serumpun.tables.network import END, START, Network

HEAD_LENGTH = 3
JOINERS = "-."
_NUMBER_HEAD = "|0|"

# A spelling's readings, joined by "/"; and the heads of the tokens that could extend it.
Facts = tuple[str, str]


def head_of(token: str) -> str:
    """The start of a token, fenced so that a plain search finds it among other heads."""
    return _NUMBER_HEAD if token[:1].isdigit() else f"|{token[:HEAD_LENGTH].lower()}|"


class Walker:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._followers_of_state: dict[int, str] = {}

    def facts(self, form: str) -> Facts:
        paths = self._network.walk(START, form)
        if not paths:
            return "", ""
        if len(paths) == 1 and form[-1] not in JOINERS:
            return "/".join(sorted(set(self._network.outputs(paths)))), self._followers(paths[0][0])
        states = sorted({state for state, _ in paths})
        followers = list(map(self._followers, states))
        if form[-1] in JOINERS:
            followers += ["".join(dict.fromkeys(self._heads(state, ""))) for state in states]
        readings = sorted(set(self._network.outputs(paths)))
        return "/".join(readings), "".join(dict.fromkeys(followers))

    def _followers(self, state: int) -> str:
        followers = self._followers_of_state.get(state)
        if followers is None:
            heads: set[str] = set()
            for reads, _, target in self._network.arcs(state):
                if reads == " ":
                    heads.update(self._heads(target, ""))
                elif reads in JOINERS and not self._inside_number(reads, target):
                    heads.add(head_of(reads))
            followers = self._followers_of_state[state] = "".join(sorted(heads))
        return followers

    def _inside_number(self, joiner: str, state: int) -> bool:
        """A dot that only digits can follow is part of a token, not a token."""
        return joiner == "." and all(reads.isdigit() for reads, _, _ in self._network.arcs(state))

    def _heads(self, state: int, start: str) -> list[str]:
        if len(start) == HEAD_LENGTH or start.isdigit():
            return [head_of(start)]
        heads = []
        for reads, _, target in self._network.arcs(state):
            if reads == END or not (reads.isalnum() or reads == "'"):
                heads.append(head_of(start))
            else:
                heads += self._heads(target, start + reads)
        return heads
