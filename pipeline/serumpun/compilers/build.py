"""The steps of a build. The Makefile and the wheel's build hook both call these."""

from collections import defaultdict
from functools import cached_property
from pathlib import Path

from serumpun.analysis.form_table import write_forms
from serumpun.compilers.att import walkable_states
from serumpun.compilers.bilingual import Bilingual, resolve
from serumpun.compilers.dix import read_entries
from serumpun.compilers.foma import compile_att
from serumpun.compilers.foma_script import needed_for, read_definitions
from serumpun.compilers.forms import likely_forms
from serumpun.compilers.grammar import Grammar
from serumpun.compilers.indexes import analyser_index, analyser_outline, generator_index
from serumpun.compilers.lexc import write_lexc
from serumpun.compilers.lexicon import Form, read_forms
from serumpun.compilers.lrx import compile_selection
from serumpun.compilers.stamp import Stamp
from serumpun.compilers.t1x import compile_transfer
from serumpun.compilers.tagger import compile_tagger
from serumpun.tables import names
from serumpun.tables.mapping import MappedTable, write_mapping
from serumpun.tables.network import Network, write_network
from serumpun.tables.records import read_records, write_indexed_records, write_records

STEPS = ("dictionary", "analyser", "generator", "tagger", "selection", "transfer", "forms")


class PairBuild:
    """Compiles one direction from the sources under `root`. Each step is a method."""

    def __init__(self, root: Path, pair: str, output: Path | None = None) -> None:
        self.root = root
        self.pair = pair
        self.source_language, self.target_language = pair.split("-")
        self.output = output or root / "pipeline" / "serumpun" / "data" / pair

    @cached_property
    def grammar(self) -> Grammar:
        return Grammar(self.root)

    @cached_property
    def source_forms(self) -> list[Form]:
        return read_forms(self.root, self.grammar, self.source_language)

    @cached_property
    def target_forms(self) -> list[Form]:
        return read_forms(self.root, self.grammar, self.target_language)

    @cached_property
    def bilingual(self) -> Bilingual:
        entries = list(read_entries(self.root))
        return resolve(
            self.grammar, entries, self.source_language, self.source_forms, self.target_forms
        )

    @property
    def selection_files(self) -> list[Path]:
        return sorted((self.root / "transfer").glob(f"{self.pair}*.lrx"))

    def everything(self) -> None:
        for step in STEPS:
            getattr(self, step)()

    def dictionary(self) -> None:
        rows = {}
        for source, targets in self.bilingual.translations.items():
            analyses, origins = zip(*targets, strict=True)
            rows[source] = "\t".join(["/".join(analyses), *origins])
        open_entries = defaultdict(list)
        for entry in self.bilingual.open_entries:
            source_side, target_side = entry.sides(self.source_language)
            open_entries[source_side.tags].append([entry.pattern, target_side.tags, entry.origin])
        write_records(self._table(names.OPEN_ENTRIES), open_entries)
        write_mapping(self._table(names.DICTIONARY), rows)

    def analyser_lexc(self) -> str:
        """The analyser is trimmed to what can be translated; the rest passes as unknown."""
        translations = self.bilingual.translations
        forms = [form for form in self.source_forms if form.analysis in translations]
        return write_lexc(self.grammar, forms, generating=False)

    def analyser(self) -> None:
        lexc, language = self.analyser_lexc(), self.source_language
        stamp = self._stamp(names.ANALYSER, lexc, language)
        if stamp.is_current():
            return
        guesser = self._network(names.GUESSER, "", language, "Guesser", backwards=True)
        analyser = self._network(names.ANALYSER, lexc, language, "Analyser", backwards=False)
        write_mapping(self._table(names.ANALYSER_INDEX), analyser_index(analyser))
        outline = analyser_outline(self.grammar, analyser, guesser)
        write_records(self._table(names.ANALYSER_OUTLINE), outline)
        stamp.record()

    def generator(self) -> None:
        lexc = write_lexc(self.grammar, self.target_forms, generating=True)
        stamp = self._stamp(names.GENERATOR, lexc, self.target_language)
        if stamp.is_current():
            return
        language = self.target_language
        generator = self._network(names.GENERATOR, lexc, language, "Generator", backwards=True)
        analyses = {form.analysis for form in self.target_forms if form.generated}
        write_mapping(self._table(names.GENERATOR_INDEX), generator_index(generator, analyses))
        stamp.record()

    def tagger(self) -> None:
        records, emissions = compile_tagger(self.root, self.source_language)
        write_mapping(self._table(names.EMISSIONS), emissions)
        write_records(self._table(names.TAGGER), records)

    def selection(self) -> None:
        rows = MappedTable(self._table(names.DICTIONARY)).items()
        targets = {source: row.partition("\t")[0].split("/") for source, row in rows}
        for tags, entries in read_records(self._table(names.OPEN_ENTRIES)).items():
            targets[tags] = [target_tags for _, target_tags, _ in entries]
        choices = {source: options for source, options in targets.items() if len(options) > 1}
        records = compile_selection(self.root, self.selection_files, self.grammar.symbols, choices)
        write_indexed_records(self._table(names.SELECTION), records)

    def transfer(self) -> None:
        rules = self.root / "transfer" / f"{self.pair}.t1x"
        records = compile_transfer(self.root, rules, self.grammar.symbols)
        write_indexed_records(self._table(names.TRANSFER), records)

    def forms(self) -> None:
        """Comes last. Without it the output is the same, and only slower."""
        Path(self._table(names.FORMS)).unlink(missing_ok=True)
        write_forms(str(self.output), likely_forms(str(self.output)))

    def _table(self, name: str) -> str:
        return str(self.output / name)

    def _stamp(self, table: str, lexc: str, language: str) -> Stamp:
        definitions = [definition[:2] for definition in read_definitions(self.root, language)]
        return Stamp(self.output / table, repr([lexc, definitions]))

    def _network(self, table: str, lexc: str, language: str, name: str, backwards: bool) -> Network:
        definitions = needed_for(name, read_definitions(self.root, language))
        att = compile_att(lexc, definitions, f"{name}.r" if backwards else name)
        write_network(self._table(table), walkable_states(att, name == "Generator", backwards))
        return Network(self._table(table))
