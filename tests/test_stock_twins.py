"""Each stage against its stock twin, on the same streams and the same data."""

import random
import re
from functools import cache

import pytest
from conftest import ROOT, SERUMPUN, translate_with
from stock import IN_CI, attempt, output, require

import serumpun
from serumpun.cli.stages import stream_stage
from serumpun.compilers.indexes import finite_paths
from serumpun.exports import native
from serumpun.pairs import PAIRS
from serumpun.stages.generate import Marks
from serumpun.stream.passage import read_passage
from serumpun.stream.units import alternatives
from serumpun.tables import names
from serumpun.tables.network import Network

STAGES = ["analyse", "tag", "pretransfer", "lookup", "select", "transfer", "generate"]
OTHER_WORDS = (
    "glorb Glorb 12 1.250,5 1,250.5 ke-6 viskositas viskositi café 5,5km² ½ , . ( dua dua dari"
)
BLANKS = [" "] * 6 + [r" \^\$ ", r" \[\\\/\] ", r" \<\@\{ ", r" % [<b x=\]\^a\$>] ", " *% "]


def regression_text(pair):
    return (ROOT / "tests" / "sample" / f"text.{pair[:3]}.txt").read_text(encoding="utf-8")


@pytest.fixture(scope="module", params=PAIRS)
def twins(request, sample, tmp_path_factory):
    require("lt-comp", "lrx-comp", "apertium-preprocess-transfer")
    return Twins(sample[request.param], tmp_path_factory.mktemp("native"))


class Twins:
    def __init__(self, build, folder):
        self.build, self.folder = build, folder
        for export in native.STEPS.values():
            export(build, folder)
        network = Network(str(build.output / names.ANALYSER))
        forms = {form for form, _ in finite_paths(network, with_clitics=True)}
        # lt-proc reads any capital as a small letter too, and so Jepang-Ku as Jepang-ku.
        self.forms = sorted(form for form in forms if not re.search("-[A-Z]", form))

    def stock(self, stage, stream, flag="-g"):
        data = f"{self.folder}/{self.build.pair}"
        program, *arguments = {
            "analyse": ["lt-proc", f"{data}.automorf.bin"],
            "pretransfer": ["apertium-pretransfer"],
            "lookup": ["lt-proc", "-b", f"{data}.autobil.bin"],
            "select": ["lrx-proc", f"{data}.autolex.bin"],
            "transfer": ["apertium-transfer", "-b", f"{data}.t1x", f"{data}.t1x.bin"],
            "generate": ["lt-proc", flag, "-N1", f"{data}.autogen.bin"],
        }[stage]
        # The stock programs add a NUL at the end.
        return output(program, "-z", *arguments, stdin=stream).rstrip("\0")

    def ours(self, stage, stream, flag="-g"):
        run = stream_stage(stage, str(self.build.output), Marks(flag))
        return "\0".join(map(run, stream.split("\0"))).rstrip("\0")

    def input_of(self, stage, stream):
        for earlier in STAGES[: STAGES.index(stage)]:
            stream = self.ours(earlier, stream)
            if earlier == "analyse":
                stream = output("apertium-wblank-attach", stdin=stream).rstrip("\0")
        return stream + "\0"

    def random_text(self):
        chance = random.Random(4)
        plain = [form for form in self.forms if not re.search("(ku|mu|nya|lah|kah|pun)$", form)]
        segments = []
        for _ in range(300):
            segment = ""
            for number in range(chance.randrange(9)):
                word = chance.choice(chance.choice([plain, self.forms, OTHER_WORDS.split()]))
                if chance.random() < 0.2 and word.islower() and word != "ke-6":
                    word = word.capitalize()
                if chance.random() < 0.2:
                    word = f"[[t:b:{number}]]{word}[[/]]"
                segment += word + chance.choice(BLANKS)
            segments.append(segment + ".[][\n]")
        return "\0".join(segments)


def comparable(stage, stream):
    """Without the differences that docs/apertium.md lists as having no effect."""
    if stage == "analyse":
        return [
            ([set(alternatives(unit)) for unit in passage.units], passage.blanks)
            for passage in map(read_passage, stream.split("\0"))
        ]
    return re.sub(r"\[\[([^];]+)(?:; \1)+\]\]", r"[[\1]]", stream).split("\0")


@pytest.mark.parametrize("stage", [stage for stage in STAGES if stage != "tag"])
@pytest.mark.parametrize("text", ["regression", "random"])
def test_a_stage_matches_its_twin(twins, stage, text):
    if text == "random":
        source = twins.random_text()
    else:
        lines = regression_text(twins.build.pair).splitlines()
        source = "\0".join(output("apertium-destxt", stdin=line) for line in lines)
    if stage == "select":
        # lrx-proc takes even an escaped caret for the start of a unit.
        source = source.replace(r"\^", "")
    stream = twins.input_of(stage, source)
    ours = twins.ours(stage, stream)
    assert comparable(stage, ours) == comparable(stage, twins.stock(stage, stream))


def test_every_form_is_analysed_looked_up_and_generated_alike(twins):
    stream = "\0".join(f"{form} " for form in twins.forms)
    for stage in STAGES:
        ours = twins.ours(stage, stream)
        if stage != "tag":
            assert comparable(stage, ours) == comparable(stage, twins.stock(stage, stream + "\0"))
        stream = ours


@pytest.mark.parametrize("flag", ["-g", "-n", "-d"])
def test_marks_match(twins, flag):
    stream = r"^*a\/b$ ^@glorb<n>$ ^glorb<n><sg>$ ^buku<n><bare><pl>$" + "\0"
    assert twins.ours("generate", stream, flag) == twins.stock("generate", stream, flag)


def test_the_native_mode_translates_as_we_do(twins, tmp_path):
    output(*SERUMPUN, "modes", tmp_path, "--native", twins.folder)
    pair = twins.build.pair
    phrases = {
        "ind-zlm": "Ibu Kota Negara, BANDARA, Mengundurkan Diri, Mengundurkan diri",
        "zlm-ind": "Lapangan Terbang, HOSPITAL, Meletakkan Jawatan, Meletakkan jawatan",
    }
    text = f"{regression_text(pair)}{phrases[pair]}.\n"
    translation = output("apertium", "-u", "-d", tmp_path, f"{pair}-native", stdin=text)
    assert translation == translate_with(twins.build.output, text)


def test_a_long_word_in_capitals_has_one_translation(twins):
    word = "A" * 40 + "<barb>"
    assert twins.stock("lookup", f"^{word}$\0") == f"^{word}/{word}$"


def test_the_generated_files_are_valid(twins):
    data = twins.folder / twins.build.pair
    assert output("apertium-validate-dictionary", f"{data}.autobil.dix") == ""
    assert output("apertium-validate-lrx", f"{data}.autolex.lrx") == ""


@pytest.mark.parametrize(
    ("kind", "path"),
    [
        (kind, path.relative_to(ROOT).as_posix())
        for kind, pattern in [
            ("dictionary", "bidix/*.dix"),
            ("lrx", "transfer/*.lrx"),
            ("transfer", "transfer/*.t1x"),
            ("modes", "modes.xml"),
        ]
        for path in sorted(ROOT.glob(pattern))
    ],
)
def test_the_sources_are_valid(kind, path):
    assert output(f"apertium-validate-{kind}", ROOT / path) == ""


@cache
def native_modes_are_built():
    files = [f"build/apertium-serumpun/{p}.{step}.bin" for p in PAIRS for step in native.STEPS]
    return attempt("make", "-q", *files, cwd=ROOT).returncode == 0


@pytest.mark.parametrize("pair", PAIRS)
def test_the_real_native_mode_agrees(pair):
    require("apertium")
    if not native_modes_are_built():
        (pytest.fail if IN_CI else pytest.skip)("needs make modes")
    text = regression_text(pair)
    theirs = output("apertium", "-u", "-d", ROOT, f"{pair}-native", stdin=text).splitlines()
    lines = list(zip(theirs, serumpun.translate(text, pair).splitlines(), strict=True))
    differing = [(native, ours) for native, ours in lines if native != ours]
    assert len(differing) <= 0.05 * len(lines), differing


WORDS = ["*x", "*Xx", "x<n>", "X<n><sg>", "Xx<n><bare><sg>", "XX<sg>", "x y<det>", "1<num>"]
TESTS = [
    *["", 'tags=""', 'tags="*"', 'tags="n.*"', 'tags="*.sg"', 'tags="n.*.sg"', 'suffix="x"'],
    *['lemma="x"', 'lemma="X"', 'lemma="xx" tags=""', 'lemma="x y"', 'lemma="*"'],
    *['case="aa"', 'case="Aa"', 'case="AA"'],
]
OPERATIONS = ['lemma="dari"', 'lemma="daripada"', 'lemma="dari" tags="pr"', 'tags="pr"']


def random_rules(chance):
    def match():
        return f"<match {chance.choice(TESTS)}/>"

    def context():
        repeat = f'<repeat from="1" upto="2">{match()}</repeat>'
        return chance.choice(["", match(), f"<or>{match()}{match()}</or>", repeat, '<seq n="s"/>'])

    rules = "".join(
        f'<rule weight="{chance.choice([0.5, 1, 2])}">{context()}<match lemma="dari">'
        f"<{chance.choice(['select', 'select', 'remove'])} {chance.choice(OPERATIONS)}/>"
        f"</match>{context()}</rule>"
        for _ in range(3)
    )
    return (
        f'<lrx glob="{chance.choice(["star", "plus"])}">'
        f'<def-seqs><def-seq n="s">{match()}</def-seq></def-seqs><rules>{rules}</rules></lrx>'
    )


@pytest.mark.parametrize("seed", range(12))
def test_random_selection_rules_in_two_files_mean_what_lrx_proc_means(editable, tmp_path, seed):
    require("lrx-comp")
    chance = random.Random(seed)
    for name in ("ind-zlm.lrx", "ind-zlm.more.lrx"):
        (editable.root / "transfer" / name).write_text(random_rules(chance))
    editable.selection()
    native.export_selection(editable, tmp_path)

    def words():
        return "".join(f"^{word}/{word}$ " for word in chance.choices(WORDS, k=chance.randrange(3)))

    lines = [f"{words()}^dari<pr>/daripada<pr>/dari<pr>$ {words()}" for _ in range(60)]
    stock = output(
        "lrx-proc", "-z", tmp_path / "ind-zlm.autolex.bin", stdin="\0".join([*lines, ""])
    )
    ours = list(map(stream_stage("select", str(editable.output)), lines))
    assert ours == stock.rstrip("\0").split("\0")
