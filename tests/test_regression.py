"""The full dictionaries, on the sentences of corpora/regression."""

import pytest
from conftest import ROOT, table_rows

from serumpun import translate
from serumpun.pairs import PAIRS

CASES = [
    pytest.param(pair, source, right, id=f"{pair}-{phenomenon}")
    for pair in PAIRS
    for phenomenon, source, *right in table_rows(ROOT / "corpora" / "regression" / f"{pair}.tsv")
]


@pytest.mark.parametrize(("pair", "source", "right"), CASES)
def test_sentence(pair, source, right):
    """`right` is the accepted translation, and then the ideal one if we do not reach it yet."""
    assert translate(source, pair) in right
