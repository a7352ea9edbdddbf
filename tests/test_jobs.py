"""--jobs, as a user runs it."""

import os
import random
import select
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
from conftest import ROOT, SERUMPUN, run
from documents import contents, docx, xml_text

PIPE = subprocess.PIPE
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")


def numbered_lines(count):
    """No two are alike, so a line that is lost or out of place shows."""
    lines = (ROOT / "tests/sample/text.ind.txt").read_text(encoding="utf-8").splitlines()
    chance = random.Random(0)
    return [f"{number} café karena {chance.choice(lines)}" for number in range(count)]


LINES = numbered_lines(4000)
TEXT = "\n".join(LINES)
MARKED_UP = [xml_text(line) for line in LINES[:2000]]
FILES = {
    "no final newline.txt": TEXT.encode(),
    "crlf.txt": TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16.txt": TEXT.encode("utf-16"),
    "mixed.txt": TEXT.encode() + b"\nkarena caf\xe9\n" + TEXT.encode(),
    "page.html": "".join(
        f'<p><a title="karena {number}">{line}</a> <img alt="mobil {number}"></p>\n'
        for number, line in enumerate(MARKED_UP)
    ).encode(),
    "table.tsv": "".join(f"karena\t{line}\n" for line in LINES).encode(),
    "report.docx": docx("".join(f"<w:p><w:r><w:t>{line}</w:t></w:r></w:p>" for line in MARKED_UP)),
}


def succeed(*arguments, stdin=b""):
    done = run(*map(str, arguments), stdin=stdin)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout


@contextmanager
def started(*arguments):
    """The command in a process group of its own, as a shell runs it."""
    command = [*SERUMPUN, "--jobs", "2", *map(str, arguments)]
    with subprocess.Popen(
        command, stdin=PIPE, stdout=PIPE, stderr=PIPE, bufsize=0, start_new_session=True
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def ask(process, line):
    process.stdin.write(line)
    assert select.select([process.stdout], [], [], 60)[0]
    return process.stdout.read(100)


def eventually(condition):
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    return value


def parent_if_alive(stat):
    with suppress(OSError):
        state, parent = stat.read_text().rpartition(")")[2].split()[:2]
        return None if state == "Z" else int(parent)


def workers_of(process):
    def both():
        stats = Path("/proc").glob("[0-9]*/stat")
        found = [int(stat.parent.name) for stat in stats if parent_if_alive(stat) == process.pid]
        return found if len(found) == 2 else None

    return eventually(both)


def have_ended(workers):
    return all(parent_if_alive(Path(f"/proc/{worker}/stat")) is None for worker in workers)


@pytest.mark.parametrize("name", FILES)
def test_the_bytes_of_one_process(tmp_path, name):
    path = tmp_path / name
    path.write_bytes(FILES[name])
    expected = succeed(path)
    assert contents(expected) != contents(FILES[name])
    # Workers always start for standard input, but not for a small file.
    assert succeed("--jobs", 2, "-f", path.suffix[1:], stdin=FILES[name]) == expected
    succeed("-j", 3, path, path)
    assert path.read_bytes() == expected


def test_workers_follow_the_options(tmp_path):
    (tmp_path / "terms.csv").write_text("kereta,oto\n")
    options = "--pair", "zlm-ind", "--marks", "--glossary", tmp_path / "terms.csv", "--jobs", 2
    assert succeed(*options, stdin=b"kerana kereta glorbina") == b"karena oto *glorbina"
    table = "-f", "csv", "--columns", 2
    assert succeed(*options, *table, stdin=b"kereta,kereta\n") == b"kereta,oto\n"


@pytest.mark.parametrize("format", ["txt", "html"])
def test_empty_input(format):
    assert succeed("--jobs", 2, "-f", format) == b""


def files_in(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_a_folder_with_small_large_copied_and_bad_files(tmp_path):
    site = tmp_path / "site"
    (site / "deep").mkdir(parents=True)
    files = {f"deep/{number}.md": line.encode() for number, line in enumerate(LINES[:30])}
    files |= {"a.json": b"{", "b.png": b"\x89PNG karena", "page.html": FILES["page.html"]}
    long = "\n".join(numbered_lines(20_000)).encode()
    assert len(long) > 1 << 20
    files |= {"c.txt": long + b"\n\xff\x01\n" + long, "d.txt": long, "e.txt": b"karena"}
    for name, data in files.items():
        (site / name).write_bytes(data)
    one, two = (run("-j", jobs, str(site), str(tmp_path / jobs)) for jobs in "12")
    assert (two.returncode, two.stderr) == (1, one.stderr)
    assert b"2 of 36 files were not written" in two.stderr
    assert len(files_in(tmp_path / "2")) == 34
    assert files_in(tmp_path / "2") == files_in(tmp_path / "1")


def test_bad_input_ends_where_it_does_in_one_process(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(TEXT.encode() + b"\n\xff\n" + TEXT.encode())
    one, two = (run("-j", jobs, "--encoding", "utf-8", str(path)) for jobs in "12")
    assert b"not UTF-8" in two.stderr
    assert two.stdout
    assert (two.returncode, two.stdout, two.stderr) == (1, one.stdout, one.stderr)


def test_a_workers_error_gets_one_line(tmp_path):
    (tmp_path / "terms.csv").write_text("mobil,車\n", encoding="utf-8")
    done = run("-j2", "--glossary", str(tmp_path / "terms.csv"), stdin=b"mobil caf\xe9\n")
    assert done.returncode == 1
    assert done.stderr == b"serumpun: cp1252 has no '\\u8eca': save the input as UTF-8\n"


@pytest.mark.parametrize("count", ["0", "-1", "two", "1.5", "257", ""])
def test_a_bad_count(count):
    done = run(f"--jobs={count}")
    assert done.returncode == 2
    assert b"expected a number from 1 to 256" in done.stderr
    assert done.stderr.count(b"\n") == 1


def test_each_line_is_answered_before_the_next_is_sent():
    with started() as process:
        for _ in range(10):
            assert ask(process, b"karena\n") == b"kerana\n"
            assert ask(process, b"bahwa\0") == b"bahawa\0"
        assert process.communicate(b"karena", timeout=60) == (b"kerana", b"")
        assert process.returncode == 0


@on_linux
def test_quiet_on_a_closed_pipe_while_the_input_is_still_open():
    with started() as process:
        workers = workers_of(process)
        process.stdout.close()
        process.stdin.write(b"karena\n")
        assert process.wait(60) == 141
        assert process.stderr.read() == b""
        assert have_ended(workers)


@on_linux
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_the_old_file_and_no_worker(tmp_path, number):
    output = tmp_path / "out.txt"
    output.write_bytes(b"old")
    with started("-", output) as process:
        workers = workers_of(process)
        process.stdin.write(TEXT.encode())
        os.killpg(process.pid, number)
        assert process.wait(60) == 128 + number
        assert process.stderr.read() == b""
        assert have_ended(workers)
    assert files_in(tmp_path) == {Path("out.txt"): b"old"}


@on_linux
def test_workers_end_with_a_parent_that_is_killed():
    with started() as process:
        workers = workers_of(process)
        process.kill()
        eventually(lambda: have_ended(workers))
        assert process.stderr.read() == b""


@on_linux
def test_a_dead_worker_gets_one_line_and_leaves_the_old_file(tmp_path):
    output = tmp_path / "out.txt"
    output.write_bytes(b"old")
    with started("-", output) as process:
        workers = workers_of(process)
        os.kill(workers[0], signal.SIGKILL)
        _, errors = process.communicate(TEXT.encode() * 3, timeout=60)
        assert process.returncode == 1
        assert errors == b"serumpun: a worker process died: it was killed, or ran out of memory\n"
        assert have_ended(workers)
    assert files_in(tmp_path) == {Path("out.txt"): b"old"}


@on_linux
def test_a_dead_worker_stops_a_folder_and_leaves_no_part_of_a_file(tmp_path):
    source, target = tmp_path / "in", tmp_path / "out"
    source.mkdir()
    target.mkdir()
    for number in range(20):
        (source / f"{number:02}.txt").write_text(TEXT, encoding="utf-8")
    # Writing to this waits for a reader, so the run cannot end before the worker does.
    os.mkfifo(target / "00.txt")
    with started(source, target) as process:
        for worker in workers_of(process):
            os.kill(worker, signal.SIGKILL)
        with subprocess.Popen(["cat", target / "00.txt"], stdout=subprocess.DEVNULL) as reader:
            try:
                _, errors = process.communicate(timeout=60)
            finally:
                reader.kill()
        assert process.returncode == 1
        assert errors == b"serumpun: a worker process died: it was killed, or ran out of memory\n"
    assert set(files_in(target).values()) <= {succeed(source / "00.txt")}
