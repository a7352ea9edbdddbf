"""Files and folders on the command line, and input that must be refused."""

import os
import pty
import resource
import signal
import struct
import subprocess
import termios
import time

import pytest
from conftest import SERUMPUN, run
from documents import MAKERS, MIDDLE, contents, document, docx, translate, zipped

from serumpun import SerumpunError

PNG = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1\0\0\0\1\x08\x06"
DOCX = document("docx", "mobil")


def claiming_size(size):
    """A docx whose directory says that its last member unpacks to `size` bytes."""
    at = DOCX.rindex(b"PK\1\2") + 24
    return DOCX[:at] + struct.pack("<I", size) + DOCX[at + 4 :]


@pytest.mark.parametrize("format", MAKERS)
def test_the_extension_chooses_the_format(tmp_path, format):
    path = tmp_path / f"a.{format.upper()}"
    path.write_bytes(document(format, "uang"))
    assert run(str(path), str(path)).returncode == 0
    assert contents(path.read_bytes()) == contents(document(format, "wang"))


@pytest.mark.parametrize(
    ("format", "data"),
    [
        ("txt", "Mobil  di kafé\r\nrumah\u00a0sakit {uang}".encode("utf-16")),
        ("html", b"<a title=uang>rumah</a>\nsakit \xe9"),
        ("docx", DOCX),
    ],
    ids=["txt", "html", "docx"],
)
def test_nine_stages_give_the_bytes_of_one_process(format, data):
    commands = [f"deformat -f {format}", *MIDDLE, "reformat"]
    script = " | ".join(" ".join([*SERUMPUN, command]) for command in commands)
    result = subprocess.run(script, shell=True, input=data, capture_output=True).stdout
    assert result == run("-f", format, stdin=data).stdout == translate(data, format) != data


BAD = [
    ("a.txt", PNG, "a PNG image"),
    ("a.txt", bytes(range(256)), "binary data"),
    ("a.html", b"a\0\0b", "binary data"),
    ("a.pdf", b"%PDF-1.7\n", "a PDF file"),
    ("a.txt", "\ufeffuang".encode("utf-16-le")[:-1], "not UTF-16-LE at byte 9"),
    ("a.docx", DOCX[:-40], "cut off"),
    ("a.docx", DOCX[:70] + b"\xff" * 20 + DOCX[90:], "broken docx file"),
    ("a.docx", b"uang", "not a zip file"),
    ("a.docx", docx("<w:p>"), "word/document.xml: malformed XML at line 1"),
    ("a.docx", claiming_size(2_000_000_000), "unpacks to more than 1024 MB"),
    ("a.docx", claiming_size(300_000_000), "unpacks to more than 200 MB"),
    ("a.docx", claiming_size(10), "damaged"),
    ("a.odt", zipped({"a": "b"}), "holds no document"),
    ("a.xml", b"<a>\n<b></a>", "malformed XML at line 2, column 6: mismatched tag"),
    ("a.xml", b"", "no element found"),
    ("a.xml", b'<?xml version="1.0" encoding="x"?><a/>', "unknown encoding 'x'"),
    ("a.xml", b"<a>" * 100_000, "nested more than 500"),
    ("a.xlf", b"<a/>", "not <xliff>"),
    ("a.json", b'{\n"a": }', "malformed JSON at line 2"),
    ("a.json", b"[" * 100_000, "nested more than 500"),
    ("a.md", b"> " * 1000 + b"uang", "nested more than 100"),
    ("a.po", b'msgid "a"\nmsgstr "b\n', "malformed PO at line 2"),
    ("a.csv", b'a,b\nc,"d\n', "malformed CSV at line 2"),
    ("a.srt", b"uang", "no line has a timing"),
    ("a.vtt", b"uang", "does not start with WEBVTT"),
]


@pytest.mark.parametrize(("name", "data", "cause"), BAD, ids=[cause for _, _, cause in BAD])
def test_bad_input_gets_one_line_and_leaves_the_output_alone(tmp_path, name, data, cause):
    (tmp_path / name).write_bytes(data)
    (tmp_path / "out").write_bytes(b"old")
    done = run(str(tmp_path / name), str(tmp_path / "out"))
    assert done.returncode == 1
    [line] = done.stderr.decode().splitlines()
    assert name in line
    assert cause in line
    assert (tmp_path / "out").read_bytes() == b"old"
    assert len(os.listdir(tmp_path)) == 2


def test_nesting_up_to_the_limit():
    for format, opening, closing, inside in (
        ("xml", "<a>", "</a>", "{}"),
        ("json", "[", "]", '"{}"'),
    ):
        template = opening * 500 + inside + closing * 500
        assert translate(template.format("uang"), format) == template.format("wang")


def test_entities_are_neither_fetched_nor_expanded(tmp_path):
    (tmp_path / "other.txt").write_text("<unclosed")
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    outside = f'<!ENTITY x SYSTEM "{(tmp_path / "other.txt").as_uri()}">'
    head = f'<!DOCTYPE a [<!ENTITY e0 "uang">{levels}{outside}]>'
    assert translate(f"{head}<a>&e12; &x; uang</a>", "xml") == f"{head}<a>&e12; &x; wang</a>"
    with pytest.raises(SerumpunError, match="amplification"):
        translate(f'{head}<a b="&e12;"/>', "xml")


def test_a_stream_that_is_cut_short_writes_nothing():
    stream = run("deformat", "-f", "html", stdin=b"<p>uang</p><p>uang</p>").stdout
    done = run("reformat", stdin=stream[: stream.index(b"\n]") + 2])
    assert (done.returncode, done.stdout) == (1, b"")
    assert b"lost part" in done.stderr


def test_a_full_disk(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(b"uang\n" * 5000)
    done = subprocess.run(
        [*SERUMPUN, path, path],
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
    )
    assert (done.returncode, done.stderr) == (1, f"serumpun: {path}: File too large\n".encode())
    assert path.read_bytes() == b"uang\n" * 5000
    assert os.listdir(tmp_path) == ["a.txt"]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_the_old_file(tmp_path, number):
    (tmp_path / "out").write_bytes(b"old")
    with subprocess.Popen(
        [*SERUMPUN, "-", tmp_path / "out"],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdin.write(b"uang\n")
        process.stdin.flush()
        while process.poll() is None and not any(f.stat().st_size for f in tmp_path.glob(".*")):
            time.sleep(0.01)
        process.send_signal(number)
        assert process.wait() == 128 + number
        assert process.stderr.read() == b""
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_the_output_keeps_its_mode_and_its_link(tmp_path):
    (tmp_path / "real").touch(0o600)
    (tmp_path / "link").symlink_to("real")
    run("-", str(tmp_path / "link"), stdin=b"uang")
    assert (tmp_path / "real").read_bytes() == b"wang"
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o600


def test_the_output_may_be_a_pipe():
    assert run("-", "/dev/stdout", stdin=b"uang").stdout == b"wang"


def files_in(folder):
    paths = [path for path in folder.rglob("*") if path.is_file()]
    return {str(path.relative_to(folder)): path.read_bytes() for path in paths}


@pytest.fixture
def site(tmp_path):
    for name, data in {
        "a.txt": b"uang",
        "b/c.md": b"uang `uang`",
        "b/d.png": PNG,
        ".git/e.txt": b"",
    }.items():
        (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "in" / name).write_bytes(data)
    return tmp_path / "in"


def test_a_folder_even_into_a_folder_within_it(site):
    for _ in range(2):
        done = run(str(site), str(site / "ms"))
        assert (done.returncode, done.stderr) == (0, b"")
        assert files_in(site / "ms") == {"a.txt": b"wang", "b/c.md": b"wang `uang`", "b/d.png": PNG}


def test_one_bad_file_does_not_stop_a_folder(site, tmp_path):
    (site / "a.json").write_bytes(b"{")
    done = run(str(site), str(tmp_path / "out"))
    assert done.returncode == 1
    assert b"a.json: malformed JSON" in done.stderr
    assert b"1 of 4 files" in done.stderr
    assert sorted(files_in(tmp_path / "out")) == ["a.txt", "b/c.md", "b/d.png"]


def test_a_progress_bar_shows_on_a_terminal(site, tmp_path):
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    subprocess.run([*SERUMPUN, site, tmp_path / "out"], stderr=theirs, check=True)
    assert b"3/3" in os.read(ours, 10_000)
    os.close(ours)
    os.close(theirs)
