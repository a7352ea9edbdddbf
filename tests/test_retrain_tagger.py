import math
from collections import Counter
from itertools import pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from serumpun.compilers.build import PairBuild
from serumpun.compilers.tagger import counts_paths, read_counts
from serumpun.errors import SerumpunError
from serumpun.tools.baum_welch import expected_counts
from serumpun.tools.retrain_tagger import retrain

STATES = "ABC"
weights = st.integers(1, 9).map(float)
rows = st.fixed_dictionaries(dict.fromkeys(STATES, weights))
words = st.dictionaries(st.sampled_from(STATES), weights, min_size=1)


@given(st.fixed_dictionaries(dict.fromkeys(STATES, rows)), st.lists(words, min_size=2, max_size=5))
def test_expected_counts_are_the_sum_over_all_paths(transitions, lattice):
    likelihoods = {
        path: math.prod(transitions[a][b] for a, b in pairwise(path))
        * math.prod(word[state] for word, state in zip(lattice, path, strict=True))
        for path in product(*lattice)
    }
    expected = Counter()
    for path, likelihood in likelihoods.items():
        for step in pairwise(path):
            expected[step] += likelihood / sum(likelihoods.values())
    counts = expected_counts(transitions, [lattice])
    found = {(a, b): count for a, row in counts.items() for b, count in row.items()}
    assert found == pytest.approx(dict(expected))


def test_the_tagger_takes_up_the_malay_counts(editable, tmp_path):
    build = PairBuild(editable.root, "zlm-ind")
    (tmp_path / "a.txt").write_text("kereta daripada pejabat.\n\n")
    (tmp_path / "b.tsv").write_text("dari\tubat.\n")
    paths = [str(tmp_path / "a.txt"), str(tmp_path / "b.tsv")]
    output = retrain(build, paths)
    assert output == counts_paths(build.root, "zlm")[0]
    counts = {"SENT": {"NOUN": 2}, "NOUN": {"ADP": 1, "SENT": 2}, "ADP": {"NOUN": 1}}
    assert read_counts(build.root, output) == counts
    output.write_text("damaged")
    assert read_counts(build.root, retrain(build, paths)) == counts


def test_the_treebank_counts_are_never_replaced(editable, tmp_path):
    (tmp_path / "a.txt").write_text("mobil\n")
    with pytest.raises(SerumpunError, match="use make train-tagger"):
        retrain(editable, [str(tmp_path / "a.txt")])
