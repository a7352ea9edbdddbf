"""Asks the analysing network about one spelling."""

from collections.abc import Iterable
from functools import cache

from serumpun.memo import Memo
from serumpun.tables.network import END, START, Network

HEAD_LENGTH = 5
JOINERS = "-."
_NUMBER_HEAD = "0"
_HEAD_END = "|"
# Many forms share their first letters, which is also where the paths are most.
_SHARED_LENGTH = 2

# A spelling's readings, joined by "/"; and the heads of the tokens that could extend it.
Facts = tuple[str, str]


def head_of(token: str) -> str:
    """The start of a token, which is enough to rule out most multiwords."""
    return _NUMBER_HEAD if token[:1].isdigit() else token[:HEAD_LENGTH].lower()


@cache
def heads_in(followers: str) -> frozenset[str]:
    """The lexicon bounds this cache, and many forms share each set."""
    return frozenset(followers.split(_HEAD_END)[:-1])


def as_followers(heads: Iterable[str]) -> str:
    return "".join([head + _HEAD_END for head in sorted(set(heads))])


class Walker:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._starts = Memo(lambda start: network.walk(START, start))
        self._followers_of_state: dict[int, str] = {}

    def facts(self, form: str) -> Facts:
        paths = self._network.walk(self._starts[form[:_SHARED_LENGTH]], form[_SHARED_LENGTH:])
        if not paths:
            return "", ""
        if len(paths) == 1 and form[-1] not in JOINERS:
            return "/".join(sorted(set(self._network.outputs(paths)))), self._followers(paths[0][0])
        states = sorted({state for state, _ in paths})
        followers = list(map(self._followers, states))
        if form[-1] in JOINERS:
            followers += [as_followers(self._heads(state, "")) for state in states]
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
            followers = self._followers_of_state[state] = as_followers(heads)
        return followers

    def _inside_number(self, joiner: str, state: int) -> bool:
        """A dot that only digits can follow is part of a token, not a token."""
        return joiner == "." and all(reads.isdigit() for reads, _, _ in self._network.arcs(state))

    def _heads(self, state: int, start: str) -> list[str]:
        if len(start) == HEAD_LENGTH or start.isdigit():
            return [head_of(start)]
        heads = []
        for reads, _, target in self._network.arcs(state):
            if not reads.isalnum():
                heads.append(head_of(start))
            # Some signs, such as an apostrophe, may be inside a token.
            if reads not in (END, " ", "-"):
                heads += self._heads(target, start + reads)
        return heads
