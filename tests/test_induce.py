import json
import random
import sys
from importlib.util import find_spec

import pytest
from conftest import run, translate_with
from stock import IN_CI

from serumpun.compilers.build import PairBuild
from serumpun.compilers.foma_script import read_definitions
from serumpun.errors import SerumpunError
from serumpun.tools.affixes import Cut, Cutter, clitic_endings, uses_by_shape
from serumpun.tools.alignment import align
from serumpun.tools.pivot import Pivot, read_pivot, read_synsets
from serumpun.tools.roots import vote

KNOWN = [("mobil", "kereta"), ("kantor", "pejabat"), ("obat", "ubat"), ("film", "filem")]
NEW = [("mengirim", "memposkan"), ("naskah", "manuskrip"), ("naskahnya", "manuskripnya")]
NEW += [("menyetir", "memandu"), ("disetir", "dipandu"), ("tomato", "tomato")]


@pytest.fixture(scope="module")
def guessing(sample):
    build = sample["zlm-ind"]
    uses = uses_by_shape(build.grammar, build.source_forms)
    cutter = Cutter(uses, clitic_endings(build.grammar), read_definitions(build.root, "zlm"))
    return cutter, uses, {form.root for form in build.source_forms}


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    choose = random.Random(1).sample
    rows = [zip(*choose(KNOWN + NEW, 3), strict=True) for _ in range(300)]
    path = tmp_path_factory.mktemp("induce") / "corpus.tsv"
    lines = ["\t".join(map(" ".join, row)) for row in rows]
    path.write_text("\n".join([*lines, "yodium\tmobil", "kereta\tiodin"]) + "\n")
    return path


def induce(sample, *arguments):
    if not (IN_CI or find_spec("eflomal")):
        pytest.skip("needs eflomal: run make .venv/induce.installed")
    done = run("induce", "--sources", sample["ind-zlm"].root, "--json", *arguments)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_cuts_undo_the_sound_rules(guessing):
    cuts = guessing[0].cuts
    assert {cut.root for cut in cuts("menyorok") if cut.shape == "me{N}ROOT"} == {"sorok", "nyorok"}
    assert Cut("sorok", "me{N}ROOT-{echo}ROOT", True) in cuts("menyorok-nyoroknya")
    assert cuts("sorok-sarak") == []


@pytest.mark.parametrize(("relative", "root"), [("dikarang", "karang"), ("diarang", "arang")])
def test_related_forms_decide_the_root(guessing, relative, root):
    cutter, uses, listed = guessing
    words = ["mengarang", relative, f"{root}kan"]
    assert vote({word: cutter.cuts(word) for word in words}, uses, listed)["mengarang"].root == root


@pytest.mark.parametrize("pair", ["ind-zlm", "zlm-ind"])
def test_pasted_lines_build_and_translate(sample, corpus, editable, pair):
    before = {path: path.read_bytes() for path in sample[pair].root.glob("[bl]*/**/*.*")}
    candidates = induce(sample, corpus, "--pair", pair, "--min-score", "0.4")
    assert before == {path: path.read_bytes() for path in before}
    assert not [one for one in candidates if one["source"].startswith(("mobil", "kereta"))]
    lines = [item for one in candidates for item in one["lines"].items()]
    for folder, line in dict.fromkeys(lines):
        if folder != "bidix":
            with (editable.root / folder / "induced.tsv").open("a") as file:
                print(line, file=file)
    tags = "".join(f'<sdef n="{tag[1:-1]}"/>' for tag in editable.grammar.symbols if "<" in tag)
    entries = "".join(line for folder, line in lines if folder == "bidix")
    (editable.root / "bidix" / "induced.dix").write_text(
        f"<dictionary><sdefs>{tags}</sdefs>"
        f'<section type="standard">{entries}</section></dictionary>'
    )
    build = PairBuild(editable.root, pair)
    build.everything()
    source, target = (
        zip(*NEW, strict=True) if pair == "ind-zlm" else [*zip(*NEW, strict=True)][::-1]
    )
    assert translate_with(build.output, " ".join(source)) == " ".join(target)
    assert ("lexicons/shared", "tomato\tn\troot") in lines


def test_the_pivot_proposes_what_alignment_cannot(sample, corpus, tmp_path):
    (tmp_path / "ind").write_text("1-n\tyodium\n")
    (tmp_path / "zlm").write_text("1-n\tiodin\n1-n\tunattested\n")
    found = induce(sample, corpus, "--pivot", tmp_path / "ind", tmp_path / "zlm")
    [candidate] = [one for one in found if one["source"].startswith("yodium")]
    assert candidate["forms"] == [["yodium", "iodin", 0]]
    assert (candidate["score"], candidate["synsets"]) == (0.25, ["1-n"])


def test_synset_files(tmp_path):
    path = tmp_path / "wn.tab"
    path.write_text("# Wordnet\n1-n\tind:lemma\tToko\n1-n\tind:def\t0\ttempat\n2-n\ttoko\n")
    assert Pivot(read_synsets(str(path)), {"kedai": {"1-n"}}).overlap("toko", "kedai") == 2 / 3
    (tmp_path / "swapped").write_text("kedai\t1-n\n")
    with pytest.raises(SerumpunError, match="share no synset"):
        read_pivot(str(path), str(tmp_path / "swapped"))
    path.write_text("1-n,toko\n")
    with pytest.raises(SerumpunError, match=r"wn\.tab:1: expected a synset"):
        read_synsets(str(path))


@pytest.mark.parametrize(("text", "cause"), [("", b"no pair"), ("satu\n", b":1: expected two")])
def test_a_bad_corpus_is_one_line(sample, tmp_path, text, cause):
    (tmp_path / "a.tsv").write_text(text)
    done = run("induce", "--sources", sample["ind-zlm"].root, tmp_path / "a.tsv")
    assert (done.returncode, done.stderr.count(b"\n")) == (1, 1)
    assert cause in done.stderr


def test_a_missing_aligner_names_its_own_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "eflomal", None)
    with pytest.raises(SerumpunError, match=r"needs eflomal: run pip install '\.\[induce\]'"):
        align([["mobil"]], [["kereta"]])
