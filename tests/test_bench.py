"""What the benchmark reports. How fast anything is, is not tested."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import ROOT

from serumpun import SerumpunError
from serumpun.tools import bench, timing
from serumpun.tools.timing import Command, Cost, measure, medians

NOTHING = Path(os.devnull)


def python(program, **files):
    return Command("it", [sys.executable, "-c", program], **{"input": NOTHING} | files)


def run_bench(folder, *arguments, peer=None):
    """With only bash on the PATH, and a script that stands in for the peer if one is given."""
    (folder / "bin").mkdir()
    (folder / "bin/bash").symlink_to(shutil.which("bash"))
    if peer:
        (folder / "bin/apertium").write_text(f"#!/bin/sh\n{peer}\n")
        (folder / "bin/apertium").chmod(0o755)
    shutil.copy(ROOT / "tests/sample/text.ind.txt", folder / "a.txt")
    (folder / "empty.txt").write_text(" \n")
    return subprocess.run(
        [sys.executable, "-m", "serumpun.tools.bench", "--runs=1", *arguments],
        cwd=folder,
        env=os.environ | {"PATH": str(folder / "bin")},
        capture_output=True,
        text=True,
        timeout=300,
    )


def test_a_command_is_given_its_input_and_output(tmp_path):
    (tmp_path / "in").write_text("a\n")
    (tmp_path / "out").write_text("something longer")
    measure(python("print(input() * 2)", input=tmp_path / "in", output=tmp_path / "out"))
    assert (tmp_path / "out").read_text() == "aa\n"


def test_cost_counts_a_commands_children_and_not_its_parent():
    ballast = b"a" * (150 << 20)
    child = "import time\ndata = b'a' * (60 << 20)\nwhile time.process_time() < 0.2: pass"
    cost = measure(python(f"import subprocess as s, sys; s.run([sys.executable, '-c', {child!r}])"))
    assert 60 < cost.memory < 100 < len(ballast) >> 20
    assert min(cost.wall, cost.cpu) >= 0.2


def test_a_command_that_fails_has_no_time():
    with pytest.raises(SerumpunError, match="it failed: no tables"):
        measure(python("raise SystemExit('no tables')"))


def test_commands_take_turns_and_get_their_medians(monkeypatch):
    order, values = [], iter([1, 10, 9, 30, 2, 20])

    def fake(command):
        order.append(command.name)
        return Cost(*[next(values)] * 3)

    monkeypatch.setattr(timing, "measure", fake)
    found = medians([Command(name, [], NOTHING) for name in "ab"], 3)
    assert found == {"a": Cost(2, 2, 2), "b": Cost(20, 20, 20)}
    assert order == list("ababab")


def test_ratios_and_verdicts():
    costs = {
        bench.ONE: Cost(2, 2, 80),
        bench.PEER: Cost(12, 20, 40),
        bench.TWO: Cost(1.6, 3, 80),
        bench.PIPE: Cost(15, 9, 40),
        bench.FLOOR: Cost(0.1, 0.1, 10),
        bench.START: Cost(0.09, 0.09, 20),
        bench.PEER_START: Cost(0.06, 0.06, 20),
        bench.LARGE_ONE: Cost(16, 16, 80),
        bench.LARGE_TWO: Cost(10, 18, 80),
        bench.TENFOLD: Cost(16, 16, 88),
        bench.DISTINCT: Cost(1, 1, 100),
        bench.DISTINCT_TENFOLD: Cost(1, 1, 150),
        bench.DISTINCT_LONG: Cost(1, 1, 210),
    }
    assert [line[44:].strip() for line in bench.comparisons(costs)] == [
        "6.00  at least 5: met",
        "10.00",
        "2.00",
        "20.00",
        "1.25",
        "1.60  at least 1.7: MISSED",
        "1.50  at most 2: met",
        "1.25  at most 1: MISSED",
        "210.00  at most 200: MISSED",
        "1.10  at most 1.25: met",
        "1.50  at most 1.25: MISSED",
    ]


def test_distinct_words_are_distinct():
    words = re.findall("[a-z]+", "".join(bench.distinct_lines(20_001, 8)))
    assert len(set(words)) == len(words) == 20_001


def test_with_a_peer(tmp_path):
    done = run_bench(tmp_path, "a.txt", "--large=a.txt", peer=f"exec {shutil.which('cat')}")
    assert (done.returncode, done.stderr) == (0, "")
    assert re.search(r"^apertium +[\d.]+ +[\d.]+ +\d+ +[\d,]+$", done.stdout, re.MULTILINE)
    assert "not measured" not in done.stdout


@pytest.mark.parametrize("peer", [None, "echo no such mode >&2; exit 1"])
def test_without_a_peer(tmp_path, peer):
    done = run_bench(tmp_path, "a.txt", peer=peer)
    assert (done.returncode, done.stderr) == (0, "")
    assert ("no such mode" if peer else "apertium is not installed") in done.stdout
    assert done.stdout.count("not measured: no peer") == 5
    assert re.search(r"Peak memory of one process, MiB +[\d.]+  at most 200: met", done.stdout)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["nowhere.txt"], "nowhere.txt"),
        (["empty.txt"], "has no words"),
        (["a.txt", "--runs=0"], "RUNS must be a number"),
        (["a.txt"], "apertium did not translate every line"),
    ],
)
def test_what_cannot_be_measured_gets_one_line(tmp_path, arguments, cause):
    done = run_bench(tmp_path, *arguments, peer="echo one line")
    assert done.returncode == 1
    assert cause in done.stderr
    assert done.stderr.count("\n") == 1
