import json

import pytest
from conftest import run

from serumpun.engine import Engine
from serumpun.tools.attestation import Attestation
from serumpun.tools.coverage import Coverage


@pytest.fixture
def coverage(sample):
    return Coverage(Engine(str(sample["ind-zlm"].output)))


def test_words_are_counted_inside_multiwords_and_signs_are_not(coverage):
    assert coverage.add("Mobil rumah sakit, 12 bisa zzz!") == "Kereta hospital, 12 boleh zzz!"
    coverage.add("Qqq zzz")
    report = coverage.report(None)
    assert report["words"] == {"known": 4, "total": 7, "share": 4 / 7}
    assert report["lower_case_words"] == {"known": 3, "total": 5, "share": 3 / 5}
    assert report["distinct_words"] == {"known": 4, "total": 6, "share": 4 / 6}
    # Of three units, only bisa has two analyses.
    assert report["mean_ambiguity"] == 4 / 3
    assert report["mean_generation"] == 1


def test_a_form_that_cannot_be_made_lowers_mean_generation(editable):
    rules = editable.root / "transfer" / "ind-zlm.t1x"
    rules.write_text(rules.read_text().replace('<lit-tag v="sg"/>', '<lit-tag v="sup"/>'))
    editable.transfer()
    coverage = Coverage(Engine(str(editable.output)))
    coverage.add("dua buku-buku")
    assert coverage.report(None)["mean_generation"] == 1 / 2


def test_unknown_words_are_ranked_with_examples(coverage):
    for line in ["Qqq aaa", "zzz/buku", "zzz/buku", f"{'buku ' * 9}[zzz]{' buku' * 9}"]:
        coverage.add(line)
    long_example = f"…{'buku ' * 5}[zzz]{' buku' * 5}…"
    assert coverage.report(2)["unknown"] == [
        {"word": "zzz", "count": 3, "examples": ["zzz/buku", long_example]},
        {"word": "Qqq", "count": 1, "examples": ["Qqq aaa"]},
    ]
    assert [row["word"] for row in coverage.report(None, True)["unknown"]] == ["zzz", "aaa"]


def test_odd_spacing_is_counted_and_translated_like_any_other(coverage):
    assert coverage.add("mobil  zzz\u00a0obat") == "kereta  zzz\u00a0ubat"
    (unknown,) = coverage.report(None)["unknown"]
    assert unknown["examples"][0].split() == ["mobil", "zzz", "obat"]


def test_only_words_that_the_source_lacks_need_attesting():
    attestation = Attestation({"kereta", "e-mel"})
    attestation.add("Zzz mobil-mobil email 1,5", "zzz Kereta-kereta e-mel pemfungsi 1.5")
    report = attestation.report(None)
    assert (report["brought_in"], report["unattested"]) == (3, 1)
    assert [row["word"] for row in report["words"]] == ["pemfungsi"]


@pytest.mark.parametrize(
    ("pair", "column", "new"), [("ind-zlm", 1, "percuma"), ("zlm-ind", 2, "gratis")]
)
def test_the_command_reads_a_column_in_either_direction(tmp_path, pair, column, new):
    (tmp_path / "list").write_text("mobil\nkereta\n")
    options = ["--pair", pair, "--column", str(column), "--word-list", str(tmp_path / "list")]
    corpus = b"gratis dan zzz\tpercuma dan zzz\n"
    report = json.loads(run("coverage", "--json", *options, stdin=corpus).stdout)
    assert report["attestation"]["words"][0]["word"] == new
    text = run("coverage", *options, stdin=corpus).stdout.decode()
    assert "Lower-case words known  66.67% (2 of 3)" in text
    assert "no list attests: 100.00% (1 of 1)" in text


@pytest.mark.parametrize(
    ("options", "corpus", "cause"),
    [
        ([], b"12 ...\n", "the corpus holds no words"),
        (["--column", "2"], b"# note\na\tb\nc\n", "standard input:3: there is no column 2"),
        (["--column", "1"], b"mobil;kereta\n", "standard input has no columns"),
        (["--top", "0"], b"a", "'0' is not a whole number above 0"),
    ],
)
def test_bad_input_is_refused_in_one_line(options, corpus, cause):
    result = run("coverage", *options, stdin=corpus)
    assert result.returncode and result.stderr.count(b"\n") == 1
    assert cause in result.stderr.decode()
