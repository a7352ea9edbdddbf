"""Writes the lexicon and .dix lines that would make the dictionary give a pair of words."""

from collections.abc import Collection
from xml.sax.saxutils import escape

from serumpun.compilers.build import PairBuild
from serumpun.compilers.dix import LANGUAGES, Side, read_entries
from serumpun.compilers.lexicon import SHARED
from serumpun.tools.corpus_side import Analysis, CorpusSide

Pairing = tuple[Analysis, Analysis]


def tag_names(tags: str) -> list[str]:
    return tags[1:-1].split("><") if tags else []


def derivation(analysis: Analysis) -> str:
    return analysis.use.tags.removeprefix(analysis.use.class_tags)


def covered_by_one_entry(pairings: list[Pairing]) -> list[Pairing]:
    """Of pairings that share their roots, those that an entry for the first would give."""
    parallel = [pair for pair in pairings if derivation(pair[0]) == derivation(pair[1])]
    return parallel if pairings[0] in parallel and _is_on_roots(parallel) else pairings[:1]


def _is_on_roots(pairings: list[Pairing]) -> bool:
    """One derived form says little of its root: pengguna does not make guna mean the same."""
    source, target = pairings[0]
    licences = {pair[0].use.licence for pair in pairings}
    return derivation(source) == derivation(target) and (
        source == target or len(licences) > 1 or licences == {"root"}
    )


class Proposer:
    def __init__(self, build: PairBuild, source: CorpusSide, target: CorpusSide) -> None:
        self._source, self._target = source, target
        self._entries = {
            entry.sides(source.language)
            for entry in read_entries(build.root)
            if entry.holds_from(source.language)
        }

    def lines(self, covered: list[Pairing]) -> dict[str, str]:
        """Each line by the folder that it belongs in. `covered` is from covered_by_one_entry."""
        first = covered[0]
        sources = {source for source, _ in covered if not self._source.is_listed(source)}
        targets = {target for _, target in covered if not self._target.is_listed(target)}
        if sources == targets == {analysis for pair in covered for analysis in pair}:
            return {f"lexicons/{SHARED}": _lexicon_line(sources)}
        lines = {
            f"lexicons/{side.language}": _lexicon_line(missing)
            for side, missing in ((self._source, sources), (self._target, targets))
            if missing
        }
        on_roots = _on_root(first[0]), _on_root(first[1])
        sides = on_roots if _is_on_roots(covered) else _on_derivation(*first)
        if sides not in self._entries:
            lines["bidix"] = self._entry(*sides)
        return lines

    def _entry(self, source: Side, target: Side) -> str:
        """The entry holds only in the direction for which it was scored."""
        forward = self._source.language == LANGUAGES[0]
        left, right = (source, target) if forward else (target, source)
        restriction = "LR" if forward else "RL"
        return f'<e r="{restriction}"><p><l>{_xml(left)}</l><r>{_xml(right)}</r></p></e>'


def _on_root(analysis: Analysis) -> Side:
    return Side(analysis.root, analysis.use.class_tags)


def _on_derivation(source: Analysis, target: Analysis) -> tuple[Side, Side]:
    """A last tag that both have is left off, so that the entry serves the plural too."""
    both = [tag_names(derivation(analysis)) for analysis in (source, target)]
    last = f"<{both[0][-1]}>" if min(map(len, both)) > 1 and both[0][-1] == both[1][-1] else ""
    return (
        Side(source.root, source.use.tags.removesuffix(last)),
        Side(target.root, target.use.tags.removesuffix(last)),
    )


def _lexicon_line(analyses: Collection[Analysis]) -> str:
    root, use = min(analyses)
    # A licence may be seen with an exception and without, but a root can have only one of them.
    licences = {one.use.licence.partition("+")[0]: one.use.licence for one in sorted(analyses)}
    return "\t".join([root, ".".join(tag_names(use.class_tags)), " ".join(licences.values())])


def _xml(side: Side) -> str:
    head, mark, tail = escape(side.lemma).replace(" ", "<b/>").partition("#")
    lemma = f"{head}<g>{tail}</g>" if mark else head
    return lemma + "".join(f'<s n="{name}"/>' for name in tag_names(side.tags))
