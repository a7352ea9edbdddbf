import multiprocessing
import os
import time
from itertools import count, islice

import pytest

from serumpun import SerumpunError, Translator, workers
from serumpun.workers import Workers

pytestmark = pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork:DeprecationWarning")


def meet(translator, folder):
    """Returns only once another process is here too."""
    (folder / str(os.getpid())).touch()
    deadline = time.monotonic() + 60
    while len(os.listdir(folder)) < 2 and time.monotonic() < deadline:
        time.sleep(0.005)
    return os.getpid()


def slow_if_even(translator, number):
    time.sleep(0 if number % 2 else 0.02)
    return number


def fail_at_three(translator, number):
    if number == 3:
        raise SerumpunError("three")
    return number


def die(translator, _):
    os._exit(1)


@pytest.fixture
def pool():
    with Workers(Translator(), 2) as started:
        yield started
    assert multiprocessing.active_children() == []


def test_two_processes_work_at_once(pool, tmp_path):
    assert len(set(pool.map(meet, [tmp_path, tmp_path])) - {os.getpid()}) == 2


def test_results_keep_their_order(pool):
    assert list(pool.map(slow_if_even, range(20))) == list(range(20))


def test_input_is_read_only_a_little_ahead(pool):
    endless = count()
    results = pool.map(slow_if_even, endless)
    assert list(islice(results, 3)) == [0, 1, 2]
    time.sleep(0.2)
    assert next(endless) < 20


def test_an_error_comes_in_its_turn_and_the_workers_go_on(pool):
    results = pool.map(fail_at_three, range(50))
    assert list(islice(results, 3)) == [0, 1, 2]
    with pytest.raises(SerumpunError, match="three"):
        next(results)
    assert list(pool.map(fail_at_three, [7, 8])) == [7, 8]


def test_a_worker_that_dies_at_work(pool):
    with pytest.raises(ChildProcessError, match="died"):
        list(pool.map(die, [1]))


def test_where_processes_cannot_fork(monkeypatch):
    monkeypatch.setattr(workers, "_FORKS", False)
    with Workers(Translator(glossary={"mobil": "motokar"}), 2) as pool:
        assert list(pool.map(Translator.translate, ["karena", "mobil"])) == ["kerana", "motokar"]
