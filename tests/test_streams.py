"""Wordbound blanks, ambiguity and malformed input, in the stage commands."""

from itertools import cycle

import pytest
from conftest import run
from hypothesis import given
from hypothesis import strategies as st

from serumpun.cli.stages import stream_stage
from serumpun.errors import StreamError
from serumpun.stream.reader import whole_stretches

STAGES = ["analyse", "tag", "pretransfer", "lookup", "select", "transfer", "generate"]


def through(build, stages, stream):
    for stage in stages:
        stream = stream_stage(stage, str(build.output))(stream)
    return stream


@pytest.mark.parametrize(
    ("stream", "result"),
    [
        ("[[b]]^a<n>+b<prn>$", "[[b]]^a<n>$ [[b]]^b<prn>$"),
        ("[[b]]^a<n>+b<prn>$[[/]]", "[[b]]^a<n>$ ^b<prn>$[[/]]"),
        (r"[[i]]^c$[x\[[\]]^a<n>+b<prn>$", r"[[i]]^c$[x\[[\]]^a<n>$ ^b<prn>$"),
    ],
)
def test_pretransfer_repeats_only_an_attached_blank(sample, stream, result):
    assert through(sample["ind-zlm"], ["pretransfer"], stream) == result


def test_spans_come_through_whole(sample):
    text = "[[a]]kuketik [[b]]mobilnya[[/]] 5%[[/]] [[c]]©[[/]] dua [[d]]buku-buku[[/]]"
    result = "[[a]]aku taip [[b]]keretanya[[/]] 5%[[/]] [[c]]©[[/]] dua [[d]]buku[[/]]"
    assert through(sample["ind-zlm"], STAGES, text) == result


def test_a_host_and_its_clitic_get_their_blank_once(sample):
    result = through(
        sample["ind-zlm"], STAGES[2:], "[[b]]^mobil<n><bare><sg>+dia<prn><p3><sg><enc>$"
    )
    assert result == "[[b]]keretanya"


def test_keeping_ambiguity():
    stream = b"^x/b<ij>+c<prn><enc>/a<ij>$ ^y/*y$"
    ambiguous = run("tag", "-m", stdin=stream).stdout
    assert ambiguous == b"^a<ij>/b<ij>+c<prn><enc>$ ^*y$"
    assert run("pretransfer", stdin=ambiguous).stdout == b"^a<ij>$ ^*y$"


@pytest.mark.parametrize(
    ("stage", "fault"),
    list(zip(cycle(STAGES), ["^a$", "^a<n$", "^a>$", "^a<n>", "^a\0$", "$", "[a", "[[a]", "\\"])),
)
def test_a_fault_has_its_position(stage, fault):
    done = run(stage, stdin=f"éééé\n{fault}".encode())
    assert done.returncode == 1
    assert done.stderr.startswith(b"serumpun: malformed stream at character 6: ")
    assert done.stderr.count(b"\n") == 1


PIECES = [*"^^$$/<>[]\\+#*@ a\n\0", "<n>", "<prn><enc>", "[[b]]", "[[/]]", "^$", "^/$", "^dari<pr>"]


@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_stream_is_refused_or_keeps_its_nuls(sample, stream):
    for name in STAGES:
        stage = stream_stage(name, str(sample["ind-zlm"].output))
        try:
            result = "".join(map(stage, whole_stretches([stream], name != "analyse")))
        except StreamError as error:
            assert "at character" in str(error)
        else:
            assert result.count("\0") == stream.count("\0")
