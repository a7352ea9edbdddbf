import os
import select
import subprocess
import sys
from functools import cache

import pytest
from conftest import SERUMPUN, run
from hypothesis import given
from hypothesis import strategies as st

import serumpun
from serumpun.cli.stages import stream_stage
from serumpun.formats.text import deformat, reformat
from serumpun.pairs import tables_folder
from serumpun.stream.reader import whole_stretches

MIDDLE = ["analyse", "tag", "pretransfer", "lookup", "select", "transfer", "generate"]
STAGES = ["deformat", *MIDDLE, "reformat"]

WORDS = "bisa dari rumah sakit Mobil mobilnya kuketik dua buku-buku adalah the film 1.250,5 ke-6"
SIGNS = [" ", " ", " ", "\n", "\r\n", "\t", "\0", *'.,-"\\^$/<>@[]{}*#+~']
texts = st.lists(
    st.sampled_from([f"{word} " for word in WORDS.split()] + WORDS.split() + SIGNS)
    | st.text(max_size=3),
    max_size=30,
).map("".join)


@cache
def stage(command):
    return stream_stage(command, tables_folder("ind-zlm"))


@given(texts, st.integers(1, 40))
def test_stages_give_the_bytes_of_one_process_however_the_input_arrives(text, size):
    def arriving(stream, with_units):
        pieces = (stream[at : at + size] for at in range(0, len(stream), size))
        return whole_stretches(pieces, with_units)

    stream = deformat(text)
    for command in MIDDLE:
        stream = "".join(map(stage(command), arriving(stream, command != "analyse")))
    assert "".join(map(reformat, arriving(stream, False))) == serumpun.translate(text)


@given(st.text())
def test_reformat_undoes_deformat(text):
    assert reformat(deformat(text)) == text


@given(st.lists(texts.filter(lambda text: "\n" not in text), max_size=4))
def test_each_line_is_translated_alone(lines):
    assert serumpun.translate("\n".join(lines)) == "\n".join(map(serumpun.translate, lines))


def start(commands):
    script = " | ".join(" ".join([*SERUMPUN, command]) for command in commands)
    pipe = subprocess.PIPE
    return subprocess.Popen(script, shell=True, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0)


@pytest.mark.parametrize("commands", [[""], STAGES], ids=["one process", "nine stages"])
def test_each_line_is_answered_before_the_next_is_sent(commands):
    with start(commands) as process:
        for line, answer in [(b"karena\n", b"kerana\n"), (b"bahwa\0", b"bahawa\0")]:
            process.stdin.write(line)
            received = b""
            while len(received) < len(answer) and select.select([process.stdout], [], [], 60)[0]:
                received += os.read(process.stdout.fileno(), 100) or pytest.fail("it stopped")
            assert received == answer
        assert process.communicate(b"Email [itu]") == (b"E-mel [itu]", b"")


@pytest.mark.parametrize("command", ["", *STAGES])
def test_quiet_on_a_closed_pipe(command):
    with start([command]) as process:
        process.stdout.close()
        process.stdin.write(b"karena\n")
        process.stdin.close()
        assert process.stderr.read() == b""
        assert process.wait() == 141


def test_marks():
    assert run("--marks", stdin=b"karena glorbina").stdout == b"kerana *glorbina"
    stream = b"^*a$ ^@b<n>$ ^c<sup>$"
    assert run("generate", stdin=stream).stdout == b"a b c"
    assert run("-z", "generate", "-g", stdin=stream).stdout == b"*a \\@b #c"
    assert run("generate", "-d", stdin=stream).stdout == b"*a \\@b\\<n\\> #c\\<sup\\>"
    assert run("lookup", stdin=b"^glorb<n>$").stdout == b"^glorb<n>/@glorb<n>$"


def test_pretransfer():
    stream = b"^ambil<vblex>+nya<prn># alih$ ^C++<np>$"
    result = b"^ambil# alih<vblex>$ ^nya<prn>$ ^C++<np>$"
    assert run("pretransfer", stdin=stream).stdout == result


def test_file_onto_itself(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(b"karena\r\n")
    assert run("translate", "--pair", "id-ms", str(path), str(path)).returncode == 0
    assert path.read_bytes() == b"kerana\r\n"


@pytest.mark.parametrize(
    ("arguments", "stdin", "cause"),
    [
        (["--pair", "en-fr"], b"", b"unknown pair"),
        (["--colour"], b"", b"--colour"),
        (["no-such-file"], b"", b"no-such-file: No such file"),
        (["-f", "pdf"], b"", b"unknown format 'pdf'"),
        (["--encoding", "base64"], b"", b"unknown encoding"),
        (["--encoding", "utf-8"], b"ab\xff", b"not UTF-8 at byte 3"),
        (["--glossary", "no-such-file"], b"", b"no-such-file: No such file"),
        (["--columns", "1"], b"a", b"only csv and tsv"),
        (["-f", "csv", "--columns", "3"], b"a,b", b"no column 3"),
        (["-f", "csv", "--columns", "c"], b"a,b", b"no header row"),
        (["."], b"", b"OUT must name a folder"),
        (["-", "no-such-folder/a"], b"", b"no-such-folder/a: No such file"),
        (["reformat"], b"a [b", b"'[' is never closed"),
        (["reformat"], b"[<serumpun:segment 1>]a[<serumpun:end null>]", b"malformed stream"),
        (["tag"], b"ab\xff", b"not UTF-8 at byte 3"),
        (["analyse"], b"a [b", b"character 3"),
        (["analyse"], b"a/b\n", b"character 2"),
        (["tag"], b"^a/a<n>$ ^b", b"character 10"),
    ],
)
def test_bad_input_gets_one_line(arguments, stdin, cause):
    done = run(*arguments, stdin=stdin)
    assert done.returncode != 0
    assert cause in done.stderr
    assert done.stderr.count(b"\n") == 1


def test_translating_imports_no_compiler_and_no_tool():
    program = "import serumpun, sys; serumpun.translate('a'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "serumpun.engine" in modules
    assert [m for m in modules if m.startswith(("serumpun.compilers", "serumpun.tools"))] == []
