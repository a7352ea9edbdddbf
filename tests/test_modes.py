"""The mode files, under the real apertium command and the real APy."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

import pytest
from conftest import ROOT, SERUMPUN, run
from stock import attempt, output, require

import serumpun
from serumpun.modes.pipelines import pipelines
from serumpun.pairs import PAIRS

INSTALL = [sys.executable, "-m", "serumpun.modes.install"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pair")
    output(*SERUMPUN, "modes", folder)
    return folder


def apertium(folder, *arguments, stdin):
    return output("apertium", "-d", folder, *arguments, stdin=stdin)


@pytest.mark.parametrize("pair", PAIRS)
@pytest.mark.parametrize("flags", [[], ["-u"], ["-a"]], ids=str)
def test_a_mode_gives_what_serumpun_gives(folder, pair, flags):
    text = (ROOT / "tests" / "sample" / f"text.{pair[:3]}.txt").read_text(encoding="utf-8")
    # A heading gets a full stop from Apertium, which must not make prose of it.
    text += "glorbina\n\nHarga Mobil Dan Kereta Di Toko\n\ndll"
    expected = serumpun.Translator(pair, marks="-u" not in flags).translate(text)
    assert apertium(folder, *flags, pair, stdin=text) == expected


@pytest.mark.parametrize("transfuse", ["yes", "no"])
def test_html(folder, transfuse, monkeypatch):
    require("tf-extract")
    monkeypatch.setenv("APERTIUM_TRANSFUSE", transfuse)
    page = '<p>karena <b>mobilnya</b> di <a href="mobil">rumah sakit</a></p>'
    translated = '<p>kerana <b>keretanya</b> di <a href="mobil">hospital</a></p>'
    assert translated in apertium(folder, "-u", "-f", "html", "ind-zlm", stdin=page)


def test_no_context_crosses_a_nul(folder):
    translated = apertium(folder, "-z", "-f", "none", "ind-zlm", stdin="dua \0mobil-mobil\0[x]\0")
    assert translated.rstrip("\0") == "dua \0kereta-kereta\0[x]"


def test_a_malformed_stream_fails_the_whole_mode(folder):
    done = attempt("apertium", "-d", folder, "-f", "none", "ind-zlm", stdin="mobil\na [b")
    assert done.returncode != 0
    assert done.stdout == b"kereta\n"
    assert done.stderr == b"serumpun: malformed stream at character 9: '[' is never closed\n"


@pytest.mark.parametrize(
    ("mode", "start"),
    [
        ("morph", "^uang/uang<n><bare><sg>"),
        ("tagger", "^uang<n><bare><sg>$"),
        ("biltrans", "^uang<n><bare><sg>/wang<n><bare><sg>"),
        ("lex", "^uang<n><bare><sg>/wang<n><bare><sg>"),
        ("chunker", "^wang<n><bare><sg>$"),
        ("dgen", "wang"),
    ],
)
def test_debug_modes(folder, mode, start):
    assert apertium(folder, "-f", "none", f"ind-zlm-{mode}", stdin="uang").startswith(start)


def test_the_modes_are_those_of_apertium_gen_modes(tmp_path):
    shutil.copy(ROOT / "modes.xml", tmp_path)
    output("apertium-gen-modes", "modes.xml", cwd=tmp_path)
    for name, pipeline in pipelines("serumpun", f"{tmp_path}/build/apertium-serumpun").items():
        theirs = (tmp_path / "modes" / f"{name}.mode").read_text()
        # Its debug modes also trace, on standard error.
        assert re.sub(r"'| -t\b", "", theirs).split() == pipeline.split()


def test_a_program_in_a_folder_with_an_odd_name(tmp_path):
    program = tmp_path / "my | o'dd $1" / "serumpun"
    program.parent.mkdir()
    program.symlink_to(Path(sys.executable).with_name("serumpun"))
    assert b"APy cannot" in attempt(program, "modes", tmp_path).stderr
    assert apertium(tmp_path, "-z", "ind-zlm", stdin="uang") == "wang"


def test_another_package_keeps_its_mode(tmp_path):
    theirs = tmp_path / "modes" / "zlm-ind.mode"
    theirs.parent.mkdir()
    theirs.write_bytes(b"lt-proc \xff.bin\n")
    refused = run("modes", str(tmp_path))
    assert refused.returncode == 1
    assert b"zlm-ind.mode belongs to another package" in refused.stderr
    assert list(theirs.parent.iterdir()) == [theirs]
    assert run("modes", "--force", str(tmp_path)).returncode == 0
    assert run("modes", str(tmp_path)).returncode == 0


def test_install_through_a_staging_folder(tmp_path):
    prefix, stage, data = tmp_path / "usr", tmp_path / "stage", tmp_path / "data"
    data.mkdir()
    (data / "ind-zlm.automorf.bin").write_text("data")
    output(*INSTALL, "install", "--prefix", prefix, "--destdir", stage, "--native", data)
    assert not prefix.exists()
    Path(f"{stage}{prefix}").rename(prefix)
    share = prefix / "share" / "apertium"
    assert apertium(share, "ind-zlm", stdin="uang") == "wang"
    assert apertium(share, "zlm-ind", stdin="ubat") == "obat"
    assert Path((share / "modes/ind-zlm-native-morph.mode").read_text().split()[1]).exists()
    output(*INSTALL, "uninstall", "--prefix", prefix)
    assert [path for path in prefix.rglob("*") if not path.is_dir()] == []


def test_install_and_uninstall_leave_another_package_alone(tmp_path):
    theirs = tmp_path / "share/apertium/modes/ind-zlm.mode"
    theirs.parent.mkdir(parents=True)
    theirs.write_text("lt-proc theirs.bin\n")
    refused = attempt(*INSTALL, "install", "--prefix", tmp_path)
    assert refused.returncode == 1
    assert b"FORCE=1" in refused.stderr
    output(*INSTALL, "uninstall", "--prefix", tmp_path)
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [theirs]
    assert theirs.read_text() == "lt-proc theirs.bin\n"


# APy has no option for its address. This gives it a free port on the loopback, and prints the port.
APY_ON_LOOPBACK = """
import tornado.httpserver, tornado.netutil
from apertium_apy import apy

def bind(server, port):
    sockets = tornado.netutil.bind_sockets(0, "127.0.0.1")
    server.add_sockets(sockets)
    print(sockets[0].getsockname()[1], flush=True)

tornado.httpserver.HTTPServer.bind = bind
apy.main()
"""


@pytest.fixture
def ask_apy(folder):
    require("apertium-apy", "apertium")
    python = Path(shutil.which("apertium-apy")).read_text().splitlines()[0][2:].split()
    with subprocess.Popen(
        [*python, "-c", APY_ON_LOOPBACK, "--timeout", "60", folder / "modes"],
        stdout=subprocess.PIPE,
        cwd=folder,
        env=os.environ | {"LC_ALL": "C.UTF-8"},
        start_new_session=True,
    ) as server:
        try:
            address = f"http://127.0.0.1:{int(server.stdout.readline())}"

            def ask(route, **query):
                direct = build_opener(ProxyHandler({}))
                with direct.open(f"{address}/{route}?{urlencode(query)}", timeout=90) as reply:
                    return json.load(reply)

            yield ask
        finally:
            os.killpg(server.pid, signal.SIGKILL)


def test_apy(ask_apy):
    pairs = ask_apy("listPairs")["responseData"]
    assert sorted(f"{p['sourceLanguage']}-{p['targetLanguage']}" for p in pairs) == list(PAIRS)
    for pair, text, translation in [
        ("ind|zlm", "karena uang", "kerana wang"),
        ("ind|zlm", "<b>mobil</b> glorbina", "<b>kereta</b> *glorbina"),
        ("zlm|ind", "ubat", "obat"),
        ("ind|zlm", "rumah sakit [$1]", "hospital [$1]"),
    ]:
        reply = ask_apy("translate", langpair=pair, q=text)
        assert reply["responseData"]["translatedText"] == translation
    [[unit, surface]] = ask_apy("analyse", lang="ind", q="uang")
    assert (surface, "uang<n><bare><sg>" in unit.split("/")) == ("uang", True)
    [[form, _]] = ask_apy("generate", lang="zlm", q="^kereta<n><bare><pl>$")
    assert form == "kereta-kereta"
