import json
import subprocess
import sys

import pytest
import sacrebleu
from conftest import ROOT, run
from nltk.translate.nist_score import corpus_nist

from serumpun.tools.evaluation import compare
from serumpun.tools.metrics import all_metrics

OUTPUTS = ["saya mahu beli kereta baru di kedai itu", "dia ada di pejabat itu hari ini", ""]
FIRST = ["saya hendak beli kereta baru di kedai itu", "dia ada di pejabat itu pada hari ini", "ya"]
SECOND = ["saya mahu membeli kereta baru", "dia di pejabat itu hari ini", "baik lah"]
PARALLEL = "mobil gratis\tkereta percuma\nuang, karena mobil\twang, kerana kereta\n"


def scores(outputs, *references):
    metrics = all_metrics(list(zip(*references, strict=True)))
    return compare({"system": outputs}, metrics).scores["system"]


def evaluate(folder, *arguments, **files):
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return run("evaluate", *[str(folder / word) if word in files else word for word in arguments])


@pytest.mark.parametrize("references", [[FIRST], [FIRST, SECOND]])
def test_bleu_and_chrf_are_sacrebleus(references):
    found = scores(OUTPUTS, *references)
    assert found["BLEU"] == pytest.approx(sacrebleu.corpus_bleu(OUTPUTS, references).score)
    assert found["chrF"] == pytest.approx(sacrebleu.corpus_chrf(OUTPUTS, references).score)


def test_nist_is_nltks_on_one_reference():
    expected = corpus_nist([[line.split()] for line in FIRST], [line.split() for line in OUTPUTS])
    assert scores(OUTPUTS, FIRST)["NIST"] == pytest.approx(expected)


def test_nist_takes_each_word_from_any_reference():
    # Each word is one of four, so worth two bits. No pair of words matches.
    assert scores(["a d"], ["a b"], ["c d"])["NIST"] == pytest.approx(2)


def test_wer_is_over_lower_cased_tokens_and_the_closest_reference():
    assert scores(["Saya datang."], ["saya tidak datang ."])["WER"] == 25
    assert scores(["a b c d"], ["w x"], ["a b c d e"])["WER"] == 20


def test_the_interval_is_paired():
    # Sentences differ widely, but on each the first system makes one error fewer.
    def with_errors(count):
        return " ".join(["x"] * count + ["a"] * (10 - count))

    systems = {
        "first": [with_errors(count) for count in range(9)],
        "worse": [with_errors(count + 1) for count in range(9)],
        "mixed": [with_errors(8 - count) for count in range(9)],
    }
    differences = compare(systems, all_metrics([[with_errors(0)]] * 9)[:1]).differences
    assert differences["worse"]["WER"] == pytest.approx((-10, -10, -10))
    difference, low, high = differences["mixed"]["WER"]
    # The standard error of the mean of 80, 60 ... -80 is 17.2.
    assert (difference, low, high) == pytest.approx((0, -34, 34), abs=4)


@pytest.mark.parametrize("pair", ["ind-zlm", "zlm-ind"])
def test_a_tsv_is_scored_beside_the_copy_baseline(tmp_path, pair):
    result = evaluate(
        tmp_path, "--pair", pair, "--json", "set", set="gratis, gratis\tpercuma, percuma\n"
    )
    report = json.loads(result.stdout)
    assert report["scores"]["serumpun"]["WER"] == 0
    assert report["scores"]["copy the source"]["WER"] == pytest.approx(200 / 3)
    assert report["differences"]["copy the source"]["WER"]["high"] == pytest.approx(-200 / 3)


def test_files_another_system_and_word_lists(tmp_path):
    files = {
        "source": "mobil\n\nuang\nkarena\n\n",
        "first": "kereta\n\nduit\nkerana\n",
        "second": "motokar\n\nwang\n\n",
        "rival": "kereta\n\nuang\nkeranaan\n",
        "list": "kereta 7\nWang\nkerana\n",
    }
    options = ["--system", "rival", "--word-list", "list"]
    text = evaluate(tmp_path, "source", "first", "second", *options, **files).stdout.decode()
    rows = [line.split() for line in text.splitlines()]
    assert "sentences: 3; references: 2" in text
    assert ["serumpun", "0.00"] in [row[:2] for row in rows]
    assert [str(tmp_path / "rival"), "66.67"] in [row[:2] for row in rows]
    assert "nrefs:var" in text
    assert "serumpun brings in and no list attests: 0.00% (0 of 3)" in text
    assert "rival brings in and no list attests: 50.00% (1 of 2)\n1  keranaan" in text


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"source": "a\nb\n", "reference": "a\n"}, "the line counts differ: 1 in"),
        ({"source": "a\n", "reference": "a\nb\n"}, "the line counts differ: 2 in"),
        ({"source": "a\tb\nc\t\n"}, "sentence 2 of"),
        ({"source": "a\n\n", "reference": "a\nb\n"}, "has no source"),
        ({"source": "a\n"}, "source:1: expected two columns"),
        ({"source": "\n"}, "holds no sentences"),
    ],
)
def test_a_bad_test_set_is_refused_in_one_line(tmp_path, files, cause):
    result = evaluate(tmp_path, *files, **files)
    assert (result.returncode, result.stdout, result.stderr.count(b"\n")) == (1, b"", 1)
    assert cause in result.stderr.decode()


@pytest.mark.parametrize(("command", "status"), [("evaluate", 1), ("coverage", 0), ("explain", 0)])
def test_only_evaluate_needs_the_extra(command, status):
    # Without site-packages, Python finds only the standard library.
    program = [sys.executable, "-S", "-m", "serumpun", command, "-"]
    result = subprocess.run(
        program, input=PARALLEL, text=True, capture_output=True, cwd=ROOT / "pipeline"
    )
    advice = "serumpun: this tool needs sacrebleu: run pip install '.[tools]' in serumpun's"
    assert result.returncode == status
    assert result.stderr == (f"{advice} source folder\n" if status else "")
