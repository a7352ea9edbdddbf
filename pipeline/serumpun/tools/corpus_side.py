"""One language's side of a parallel corpus, with a root for every word that can be given one."""

from collections import Counter, defaultdict
from typing import NamedTuple

from serumpun.compilers.build import PairBuild
from serumpun.compilers.foma_script import read_definitions
from serumpun.formats.text import deformat
from serumpun.stages.analyse import Analyser
from serumpun.stages.pretransfer import Pretransfer
from serumpun.stages.tag import Tagger
from serumpun.stream.passage import Passage
from serumpun.stream.units import alternatives, lemma_and_tags
from serumpun.tools.affixes import Cutter, Use, clitic_endings, use_of, uses_by_shape
from serumpun.tools.corpus import progress
from serumpun.tools.roots import vote


class Analysis(NamedTuple):
    root: str
    use: Use

    def __str__(self) -> str:
        return self.root + self.use.tags


class Token(NamedTuple):
    surface: str  # in lower case
    known: Analysis | None


class CorpusSide:
    def __init__(self, build: PairBuild, lines: list[str]) -> None:
        """`build` is the pair that translates from this side's language."""
        self.language = build.source_language
        self.lines = lines
        self._listed = {f.analysis: Analysis(f.root, use_of(f)) for f in build.source_forms}
        self._classes: dict[str, set[str]] = defaultdict(set)
        for root, use in self._listed.values():
            self._classes[root].add(use.class_tags)
        self._uses = uses_by_shape(build.grammar, build.source_forms)
        self._lower_case: Counter[str] = Counter()
        self.sentences = self._read(str(build.output))
        self.counts = Counter(token for sentence in self.sentences for token in sentence)

        rules = read_definitions(build.root, self.language)
        cutter = Cutter(self._uses, clitic_endings(build.grammar), rules)
        # A word that mostly has a capital is taken for a name.
        unknown = [
            token.surface
            for token, count in self.counts.items()
            if not token.known and 2 * self._lower_case[token.surface] >= count
        ]
        words = progress(sorted(unknown), "roots", "words")
        roots = {root for root in self._classes if root.isalpha() and root.islower()}
        self._cuts = vote({word: cutter.cuts(word) for word in words}, self._uses, roots)
        self.voters: dict[str, list[str]] = defaultdict(list)
        for word, cut in self._cuts.items():
            self.voters[cut.root].append(word)

    def root(self, token: Token) -> str | None:
        found = token.known or self._cuts.get(token.surface)
        return found.root if found else None

    def analysis(self, token: Token, partner: Token | None = None) -> Analysis | None:
        """A guessed root has its listed class, or its partner's, or the one its forms suggest."""
        if token.known or not (cut := self._cuts.get(token.surface)):
            return token.known
        uses = self._uses[cut.shape]
        partner_class = partner.known.use.class_tags if partner and partner.known else None

        def fitness(use: Use) -> tuple[bool, bool, bool, float, float]:
            return (
                use.class_tags in self._classes.get(cut.root, ()),
                uses[use] >= 1,
                use.class_tags == partner_class,
                self._class_votes(cut.root, use.class_tags),
                uses[use],
            )

        return Analysis(cut.root, max(uses, key=fitness))

    def is_listed(self, analysis: Analysis) -> bool:
        return str(analysis) in self._listed

    def _class_votes(self, root: str, class_tags: str) -> float:
        rows = [self._uses[self._cuts[word].shape] for word in self.voters[root]]
        return sum(
            sum(count for use, count in row.items() if use.class_tags == class_tags)
            / sum(row.values())
            for row in rows
        )

    def _read(self, folder: str) -> list[list[Token]]:
        analyse, tag, split = Analyser(folder), Tagger(folder), Pretransfer()
        tokens: dict[tuple[str, str], Token] = {}
        sentences = []
        for line in progress(self.lines, f"analysing {self.language}"):
            analysed = analyse(deformat(line))
            keys = list(zip(analysed.units, tag(analysed).units, strict=True))
            for unit, reading in keys:
                if (unit, reading) not in tokens:
                    words = split(Passage([reading], ["", ""])).units
                    tokens[unit, reading] = self._token(alternatives(unit)[0], words)
            surfaces = [unit.partition("/")[0] for unit in analysed.units]
            self._lower_case.update(filter(str.islower, surfaces))
            sentences.append([tokens[key] for key in keys])
        return sentences

    def _token(self, surface: str, words: list[str]) -> Token:
        """Of a host and its clitics, only the host is in the lexicons."""
        for lemma, tags in map(lemma_and_tags, reversed(words)):
            for spelling in (lemma, lemma.lower(), lemma.title(), lemma.upper()):
                if known := self._listed.get(spelling + tags):
                    return Token(surface.lower(), known)
        return Token(surface.lower(), None)
