"""A Translator among threads and processes."""

import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import ROOT

from serumpun import Translator, memo
from serumpun.engine import shared_engine

TERMS = {"mobil": "motokar", "rumah sakit": "pusat rawatan"}
LINES = (ROOT / "tests/sample/text.ind.txt").read_text(encoding="utf-8").splitlines()
LINES += ["Mobilnya ada di rumah sakit karena mobil-mobil itu rusak."]


@pytest.fixture
def contention(monkeypatch):
    """Threads switch all the time, and the caches are emptied under them."""
    monkeypatch.setattr(memo, "MAX_ENTRIES", 50)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(interval)


@pytest.mark.parametrize("glossary", [None, TERMS], ids=["plain", "glossary"])
def test_threads_share_a_translator_from_its_first_use(glossary, contention):
    tasks = [(line, "txt") for line in LINES] + [(f"<b>{line}</b>", "html") for line in LINES]
    expected = [Translator(glossary=glossary).translate(*task) for task in tasks]
    shared_engine.cache_clear()
    shared = Translator(glossary=glossary)
    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(lambda task: shared.translate(*task), tasks * 5)) == expected * 5


@pytest.mark.parametrize("glossary", [None, TERMS], ids=["plain", "glossary"])
def test_a_pickle_is_small_and_does_not_grow_with_use(glossary):
    translator = Translator(glossary=glossary)
    size = len(pickle.dumps(translator))
    translator.translate("\n".join(LINES))
    translator.translate("<p>mobilnya</p>", "html")
    assert len(pickle.dumps(translator)) == size < 400


def test_a_pickle_works_in_another_process_without_its_glossary_file(tmp_path):
    terms = tmp_path / "terms.csv"
    terms.write_text("kereta,oto\n")
    data = pickle.dumps(Translator("zlm-ind", terms, marks=True))
    terms.unlink()
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer).translate(sys.argv[1]))"
    command = [sys.executable, "-c", program, "kerana keretanya glorbina"]
    assert subprocess.check_output(command, input=data) == b"karena otonya *glorbina\n"
