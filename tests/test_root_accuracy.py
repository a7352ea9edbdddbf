import subprocess
import sys

import pytest

from serumpun.engine import Engine
from serumpun.tools.root_accuracy import outcomes
from serumpun.tools.train_tagger import TaggedWord

SENTENCE = """
Kiriman kirim NOUN; [ [ PUNCT; buku-bukunya buku NOUN; kuketik ketik VERB; dikantor kantor NOUN;
mobil mobil NOUN; mengundurkan undur VERB; diri diri PRON; menzzz zzz VERB; zzz-zzz zzz NOUN;
kedua dua NUM; 70-an 70 NOUN; menulis _ VERB; pengirim pengirim NOUN; tercantik cantik ADJ
"""


def score(tmp_path, text):
    (tmp_path / "bank").write_text(text)
    command = [sys.executable, "-m", "serumpun.tools.root_accuracy", "--errors=5", "bank"]
    return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)


def test_derived_nouns_verbs_and_adjectives_get_the_root_of_their_host(sample):
    sentence = [TaggedWord(*word.split()) for word in SENTENCE.split(";")]
    found = outcomes(Engine(str(sample["ind-zlm"].output)), sentence)
    assert [(word.form, word.root) for word in found] == [
        ("kiriman", "kirim"),
        ("buku-bukunya", "buku"),
        ("kuketik", "ketik"),
        ("dikantor", "kantor"),
        ("mengundurkan", "undur"),
        ("menzzz", None),
        ("zzz-zzz", None),
        ("tercantik", "cantik"),
    ]


def test_the_report_counts_right_wrong_and_unknown(tmp_path):
    words = ["mobilnya\tmobil", "uangnya\tuang", "tokonya\tzzz", "menzzz\tzzz"]
    rows = [f"{at}\t{word}\tNOUN\t_\t_\t0\troot\t_\t_\n" for at, word in enumerate(words, 1)]
    lines = [" ".join(line.split()) for line in score(tmp_path, "".join(rows)).stdout.splitlines()]
    assert lines[:3] == [
        "Right root 50.00% (2 of 4)",
        "Another root 25.00% (1 of 4)",
        "Unknown 25.00% (1 of 4)",
    ]
    assert lines[5:] == ["1 tokonya zzz toko", "1 menzzz zzz (unknown)"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("plain text\n", "is not CoNLL-U"),
        ("1\tmobil\n", "is not CoNLL-U"),
        ("", "holds no affixed"),
    ],
)
def test_a_bad_treebank_is_refused_in_one_line(tmp_path, text, cause):
    result = score(tmp_path, text)
    assert (result.returncode, result.stderr.count("\n")) == (1, 1)
    assert cause in result.stderr
