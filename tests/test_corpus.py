import io
import sys

import pytest

from serumpun.errors import SerumpunError
from serumpun.tools import corpus
from serumpun.tools.corpus import progress, read_lines, read_parallel
from serumpun.tools.extras import require


def saved(folder, data):
    (folder / "corpus").write_bytes(data)
    return str(folder / "corpus")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_lines_are_the_same_however_the_file_was_saved(tmp_path, encoding, end):
    lines = ["kafé", "", "satu\u2028baris\x0csaja"]
    assert list(read_lines(saved(tmp_path, end.join(lines).encode(encoding)))) == lines


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("satu\nkafé\n".encode("cp1252"), "corpus:2: not UTF-8"),
        ("satu".encode("utf-16-le"), "corpus:1: not UTF-8"),
        ("satu".encode("utf-16")[:-1], "corpus: not valid utf-16"),
    ],
)
def test_other_bytes_are_refused(tmp_path, data, message):
    with pytest.raises(SerumpunError, match=message):
        list(read_lines(saved(tmp_path, data)))


def test_parallel_text_is_read_in_the_direction_of_the_pair(tmp_path):
    path = saved(tmp_path, b"mobil\tkereta\n\nuang\twang\t\n")
    assert list(read_parallel(path)) == [("mobil", "kereta"), ("uang", "wang")]
    assert list(read_parallel(path, "ms-id")) == [("kereta", "mobil"), ("wang", "uang")]


@pytest.mark.parametrize(
    "data",
    [
        b"id\tms\nmobil\tkereta\nid\tms\n",
        b'\n"Bahasa Melayu"\t"Indonesian"\nkereta\tmobil\nms\tid\n',
    ],
)
def test_a_header_is_no_sentence_and_gives_the_order(tmp_path, data):
    path = saved(tmp_path, data)
    assert list(read_parallel(path)) == [("mobil", "kereta"), ("id", "ms")]
    assert list(read_parallel(path, "ms-id")) == [("kereta", "mobil"), ("ms", "id")]


@pytest.mark.parametrize(("line", "count"), [(b"uang", 1), (b"uang\twang\tduit", 3)])
def test_parallel_text_has_two_columns(tmp_path, line, count):
    with pytest.raises(SerumpunError, match=f"corpus:2: expected two columns.*found {count}"):
        list(read_parallel(saved(tmp_path, b"mobil\tkereta\n" + line)))


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_only_on_a_terminal(monkeypatch, terminal):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(corpus, "_QUIET_SECONDS", 0)
    assert list(progress([1, 2], "scoring")) == [1, 2]
    assert ("scoring" in screen.getvalue()) == terminal


def test_a_missing_library_is_one_line_on_how_to_install_it(monkeypatch):
    assert require("io") is io
    monkeypatch.setitem(sys.modules, "conllu", None)
    with pytest.raises(SerumpunError, match=r"^this tool needs conllu: run pip install '\.\[tools"):
        require("conllu")
