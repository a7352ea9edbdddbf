from itertools import product

import pytest
from conftest import translate_with, with_words

from serumpun.compilers.build import PairBuild
from serumpun.errors import SerumpunError
from serumpun.tools.learn_rules import learn_rules, learned_path

NOUNS = {"mobil": "kereta", "obat": "ubat", "film": "filem", "bandara": "lapangan terbang"}
NOUNS |= {"email": "e-mel", "universitas": "universiti"}
PADDING = " 1 2 3 4 5 6 7 8 9 10"


def rows(source, target, count=6, padding=PADDING):
    """Lines that differ before the phrase, since a repeated context counts once."""
    starts = list(product(NOUNS, repeat=2))[:count]
    return [
        f"{a} {b} {source}{padding}\t{NOUNS[a]} {NOUNS[b]} {target}{padding}" for a, b in starts
    ]


def corrected(count=3, **options):
    return rows("dari kantor", "daripada pejabat", count, **options)


USUAL = rows("dari obat", "dari ubat", 36)


def learn(build, *corpora):
    paths = [build.root / f"{number}.tsv" for number in range(len(corpora))]
    for path, lines in zip(paths, corpora, strict=True):
        path.write_text("\n".join(lines) + "\n")
    report = learn_rules(build, list(map(str, paths)))
    build.selection()
    return report


def test_a_correction_is_learned_for_its_context_only(editable):
    learned_path(editable).write_text('<lrx><rule><match lemma="gone">')
    report = learn(editable, corrected() + USUAL, corrected() + USUAL)
    assert report[-1] == "Wrote 1 rules to transfer/ind-zlm.learned.lrx."
    assert (
        translate_with(editable.output, "dari kantor, dari obat") == "daripada pejabat, dari ubat"
    )
    first = learned_path(editable).read_bytes()
    learn(editable, corrected() + USUAL, corrected() + USUAL)
    assert learned_path(editable).read_bytes() == first


@pytest.mark.parametrize(
    "corpora",
    [
        pytest.param([corrected(30) + USUAL, USUAL], id="one corpus alone"),
        pytest.param([corrected(1) * 50 + USUAL] * 2, id="one sentence repeated"),
        pytest.param(
            [corrected(30), corrected(30), rows("dari kantor", "dari pejabat", 1)], id="a veto"
        ),
        pytest.param([corrected(30, padding="")] * 2 + [USUAL], id="a habit of short strings"),
    ],
)
def test_weak_evidence_makes_no_rule(editable, corpora):
    learn(editable, *corpora)
    assert translate_with(editable.output, "dari kantor") == "dari pejabat"


@pytest.mark.parametrize(("count", "expected"), [(6, "daripada aku"), (30, "dari aku")])
def test_only_overwhelming_evidence_beats_a_written_rule(editable, count, expected):
    learn(editable, *[rows("dari aku", "dari aku", count)] * 3)
    assert translate_with(editable.output, "dari aku") == expected


@pytest.mark.parametrize("saved", ["dari\tdaripada\n", '\ufeff# why\r\n"Dari"\t"daripada"\t\r\n'])
def test_a_refused_change_is_not_learned(editable, saved):
    (editable.root / "transfer/ind-zlm.refused.tsv").write_text(saved)
    learn(editable, corrected() + USUAL, corrected() + USUAL)
    assert translate_with(editable.output, "dari kantor") == "dari pejabat"


def test_a_bad_refusal_is_reported_with_its_line(editable):
    (editable.root / "transfer/ind-zlm.refused.tsv").write_text("\ndari daripada\n")
    with pytest.raises(SerumpunError, match=r"refused.tsv:2: expected a source lemma"):
        learn(editable, corrected())


def test_a_target_that_would_repeat_its_neighbour_is_not_learned(editable):
    entry = '<e r="LR"><p><l>kantor<s n="n"/></l><r>di<b/>pejabat<s n="n"/></r></p></e>'
    build = with_words(editable, entry, zlm="di pejabat\tn\troot")
    learn(build, rows("di kantor", "di pejabat", 12) + rows("ke kantor", "ke di pejabat", 12))
    assert translate_with(build.output, "di kantor, ke kantor") == "di pejabat, ke di pejabat"


def test_held_out_lines_are_not_learned_from(editable):
    filler = [f"{number}\t{number}" for number in range(200)]
    report = learn(editable, filler + corrected(5))
    assert report[2].split() == ["5", "0", "0", "0", "0.tsv"]
    assert translate_with(editable.output, "dari kantor") == "daripada pejabat"


def test_malay_to_indonesian_reads_the_columns_backwards(editable):
    entry = '<e r="RL"><p><l>kantor<s n="n"/></l><r>kereta<s n="n"/></r></p></e>'
    build = with_words(PairBuild(editable.root, "zlm-ind"), entry)
    learn(build, rows("aku kantor", "aku kereta", 18)[7:12])
    assert translate_with(build.output, "aku kereta, kereta") == "aku kantor, mobil"


def test_a_corpus_without_choices_leaves_the_file_alone(editable):
    learned_path(editable).write_text("kept")
    with pytest.raises(SerumpunError, match="no choice"):
        learn(editable, ["mobil\tkereta"])
    assert learned_path(editable).read_text() == "kept"
