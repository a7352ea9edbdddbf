"""The morphologies on their own, each read by its own lookup program."""

import re

import pytest
from conftest import ROOT, table_rows
from stock import output, require

from serumpun.compilers.build import PairBuild
from serumpun.errors import SerumpunError
from serumpun.exports import morphologies, native

FORMS = {form: set(analyses) for form, *analyses in table_rows(ROOT / "tests" / "forms.tsv")}
# The networks spell words as the lexicons do. Other capitals are the lookup program's business.
FORMS = {form: FORMS[form] for form in FORMS if form.islower()}
FORMS["Jepang"] = {"Jepang<np>"}


@pytest.fixture(scope="module")
def folder(sample, tmp_path_factory):
    require("foma", "lt-comp", "hfst-txt2fst")
    folder = tmp_path_factory.mktemp("morphologies")
    for build in sample.values():
        morphologies.export_analyser(build, folder)
        morphologies.export_generator(build, folder)
    return folder


def look_up(path, words):
    """Each word's set of results."""
    generating, lines = "autogen" in path.name, "\n".join(words) + "\n"
    if path.suffix == ".bin" and generating:
        text = output("lt-proc", "-g", path, stdin="".join(f"^{word}$\n" for word in words))
        return [set(line.split("/")) for line in text.splitlines()]
    if path.suffix == ".bin":
        text = output("lt-proc", "-z", "-w", path, stdin=" \0".join([*words, ""]))
        units = text.rstrip("\0").split("\0")
        return [set() if re.search(r"\*|\$.*\^", u) else set(u[1:-2].split("/")[1:]) for u in units]
    if path.suffix == ".att":
        output("hfst-txt2fst", "-i", path, "-o", f"{path}.hfst")
        text = output("hfst-lookup", "-q", f"{path}.hfst", stdin=lines)
    elif path.suffix == ".foma":
        text = output("flookup", *(["-i"] if generating else []), path, stdin=lines)
    else:
        text = output("hfst-optimized-lookup", "-q", path, stdin=lines)
    return [
        {row.split("\t")[1] for row in block.splitlines() if "+?" not in row}
        for block in re.split("\n\n+", text.strip())
    ]


FORMATS = pytest.mark.parametrize("extension", ["att", "foma", "bin", "hfstol"])


@FORMATS
def test_analyses(folder, extension):
    found = look_up(folder / f"ind.automorf.{extension}", list(FORMS))
    assert dict(zip(FORMS, found, strict=True)) == FORMS


@FORMATS
def test_forms(folder, extension):
    expected = {analysis: {form} for form, analyses in FORMS.items() for analysis in analyses}
    found = look_up(folder / f"ind.autogen.{extension}", list(expected))
    assert dict(zip(expected, found, strict=True)) == expected


@FORMATS
def test_malay(folder, extension):
    words = {
        "lapangan terbang": "lapangan terbang<n><bare><sg>",
        "viskositi": "viskositas<n><guess>",
    }
    analyses = look_up(folder / f"zlm.automorf.{extension}", list(words))
    assert analyses == [{analysis} for analysis in words.values()]
    forms = look_up(folder / f"zlm.autogen.{extension}", list(words.values()))
    assert forms == [{word} for word in words]


def test_only_the_native_analyser_is_trimmed(editable, tmp_path):
    require("foma", "lt-comp", "hfst-txt2fst")
    (editable.root / "lexicons/ind/more.tsv").write_text("glorb\tn\troot\n")
    build = PairBuild(editable.root, "ind-zlm")
    morphologies.export_analyser(build, tmp_path)
    native.export_analyser(build, tmp_path)
    assert look_up(tmp_path / "ind.automorf.bin", ["glorb"]) == [{"glorb<n><bare><sg>"}]
    assert look_up(tmp_path / "ind-zlm.automorf.bin", ["glorb"]) == [set()]


def test_a_missing_compiler_is_named(sample, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(SerumpunError, match="apt install apertium-lex-tools-dev"):
        native.export_selection(sample["ind-zlm"], tmp_path)
