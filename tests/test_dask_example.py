"""examples/translate_shards.py, on a real cluster of two worker processes on loopback."""

import json
import os
import subprocess
import sys

import pytest
from conftest import ROOT

import serumpun

EXAMPLE = [sys.executable, str(ROOT / "examples/translate_shards.py")]
# Each process of the cluster runs this first. It notes who reads a shard, and keeps to loopback.
WITNESS = """
import os, sys

def note(name, text):
    with open(os.path.join(os.path.dirname(__file__), name), "a") as log:
        print(text, file=log)

def witness(event, arguments):
    if event == "open" and "/shards/" in str(arguments[0]):
        note("readers", os.getpid())
    elif event in ("socket.bind", "socket.connect") and isinstance(arguments[1], tuple):
        note("hosts", arguments[1][0])
        if arguments[1][0] != "127.0.0.1":
            raise PermissionError("not loopback")

sys.addaudithook(witness)
"""


@pytest.fixture
def example(tmp_path):
    (tmp_path / "shards/deep").mkdir(parents=True)
    (tmp_path / "witness").mkdir()
    (tmp_path / "witness/sitecustomize.py").write_text(WITNESS)

    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "witness")}
        command = [*EXAMPLE, "--workers", "2", *arguments]
        return subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=300
        )

    return run


def test_shards_are_translated_once_and_bad_ones_tried_again(example, tmp_path):
    shards, output = tmp_path / "shards", tmp_path / "out"
    (tmp_path / "terms.csv").write_text("mobil,motokar\n")
    texts = {f"{n}.txt": f"{n} mobil karena\r\nbahwa\n" * 4000 + "karena" for n in range(6)}
    for name, text in texts.items():
        (shards / name).write_bytes(text.encode())
    records = [{"id": "karena", "text": "karena é\nbahwa\u2028"}, {"text": "mobil \ud83d", "n": 1}]
    (shards / "deep/a.jsonl").write_text("\n\n".join(map(json.dumps, records)), "utf-8-sig")
    (shards / "bad.jsonl").write_text('{"text": "karena"}\n{"text": 1}\n')
    (shards / "latin.txt").write_bytes(b"caf\xe9\n")
    (shards / "README.md").write_text("karena")

    done = example("shards", "out", "--glossary", "terms.csv")
    assert (done.returncode, done.stdout) == (1, "7 translated, 0 already done, 2 failed\n")
    assert "bad.jsonl: line 2 is not a JSON object with a string 'text'\n" in done.stderr
    assert "latin.txt: it is not UTF-8 text\n" in done.stderr
    assert sorted(os.listdir(output)) == [*texts, "deep"]
    for name, text in texts.items():
        expected = serumpun.Translator(glossary={"mobil": "motokar"}).translate(text)
        assert (output / name).read_bytes() == expected.encode() != text.encode()
    assert (output / "deep/a.jsonl").read_text(encoding="utf-8") == (
        '{"id": "karena", "text": "kerana é\\nbahawa\u2028"}\n\n'
        '{"text": "motokar \\ud83d", "n": 1}\n'
    )
    assert len(set((tmp_path / "witness/readers").read_text().split())) == 2
    assert set((tmp_path / "witness/hosts").read_text().split()) == {"127.0.0.1"}

    (output / "0.txt").write_text("finished")
    (shards / "bad.jsonl").write_text('{"isi": "karena"}\n')
    (shards / "latin.txt").write_text("karena")
    done = example("shards", "out", "--field", "isi")
    assert (done.returncode, done.stdout) == (0, "2 translated, 7 already done, 0 failed\n")
    assert (output / "0.txt").read_text() == "finished"
    assert (output / "bad.jsonl").read_text() == '{"isi": "kerana"}\n'

    assert example("shards", "out").stdout == "0 translated, 9 already done, 0 failed\n"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["nowhere", "out"], "found no .txt or .jsonl shards in nowhere"),
        (["shards", "shards/out"], "must be outside the input folder"),
        (["shards", "out", "--pair", "en-fr"], "unknown pair"),
    ],
)
def test_bad_arguments_get_one_line(example, arguments, cause):
    done = example(*arguments)
    assert done.returncode == 1
    assert cause in done.stderr
    assert done.stderr.count("\n") == 1


def test_the_package_does_not_need_dask():
    program = "import serumpun.cli.translate, serumpun.workers, sys; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert not {"dask", "distributed"} & set(modules)
