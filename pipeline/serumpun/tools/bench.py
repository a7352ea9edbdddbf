"""make bench: our speed and memory on a user's text, beside Apertium's and the floor's."""

import argparse
import filecmp
import random
import re
import shlex
import shutil
import string
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

from serumpun import __version__
from serumpun.cli.filters import read_chunks
from serumpun.errors import SerumpunError
from serumpun.formats.encodings import decode_lines
from serumpun.pairs import DEFAULT_PAIR, canonical_pair
from serumpun.tools.timing import Command, Cost, hardware, measure, medians

_STAGES = "deformat analyse tag pretransfer lookup select transfer generate reformat"
_FLOOR = r"""
import re, sys
split = re.compile(r"(\W+)").split
while lines := sys.stdin.buffer.readlines(1 << 16):
    sys.stdout.buffer.write("".join(split(b"".join(lines).decode())).encode())
"""
_TIMES = 10
_SHORT_WORD, _LONG_WORD = 8, 200
_WORDS_PER_LINE = 10
_MAX_SENTENCE_WORDS = 20
_FLAT = 1.25

ONE, PEER, FLOOR, PIPE = "serumpun", "apertium", "floor: read, tokenise, write", "nine stages"
TWO = "serumpun --jobs 2"
LARGE_ONE, LARGE_TWO = "serumpun, large file", "serumpun --jobs 2, large file"
START, PEER_START, FLOOR_START = (f"{name}, one sentence" for name in (ONE, PEER, "floor"))
TENFOLD = "serumpun, ten times the text"
DISTINCT, DISTINCT_TENFOLD = "every word different", "ten times as many different words"
DISTINCT_LONG = f"different words of {_LONG_WORD} letters"


def bench(text: Path, large: Path | None, pair: str, runs: int, folder: Path) -> None:
    once, tenfold, sentence = folder / "once", folder / "tenfold", folder / "sentence"
    words = _write_copies(text, once, 1)
    _write_copies(text, tenfold, _TIMES)
    sentence.write_text(_first_sentence(once), encoding="utf-8")
    large_words = _write_copies(large, folder / "large", 1) if large else words * _TIMES
    print(f"serumpun {__version__}, {pair}; runs of each command, for the medians: {runs}")
    print(f"Hardware: {hardware()}")
    print(f"Text: {text.name}, {words:,} words")
    print(f"Large file: {large.name if large else 'the text ten times'}, {large_words:,} words")

    ours = [sys.executable, "-m", "serumpun", "--pair", pair]
    pipe = " | ".join(shlex.join([*ours, stage]) for stage in _STAGES.split())
    floor = [sys.executable, "-c", _FLOOR]
    peer = _peer(pair, sentence)
    print(f"\n{'':<36}{'wall s':>9}{'CPU s':>9}{'peak MiB':>10}{'words/s':>12}", flush=True)
    costs: dict[str, Cost] = {}

    def section(commands: list[Command], runs: int, words: int) -> None:
        for name, cost in medians([command for command in commands if command.words], runs).items():
            costs[name] = cost
            speed = f"{words / cost.wall:12,.0f}" if words else ""
            print(
                f"{name:<36}{cost.wall:9.3f}{cost.cpu:9.3f}{cost.memory:10.0f}{speed}", flush=True
            )

    one = Command(ONE, ours, once, folder / "first")
    stages = Command(PIPE, ["bash", "-o", "pipefail", "-c", pipe], once, folder / "second")
    two = Command(TWO, [*ours, "--jobs", "2"], once, folder / "third")
    rival = Command(PEER, peer, once, folder / "peer")
    section([one, rival, two, stages, Command(FLOOR, floor, once)], runs, words)
    _require_same(one, two)
    _require_same(one, stages)
    if peer and _count_lines(rival.output) < _count_lines(once):
        raise SerumpunError("apertium did not translate every line, so its time means nothing")

    starts = {START: ours, PEER_START: peer, FLOOR_START: floor}
    section([Command(name, start, sentence) for name, start in starts.items()], runs * 5, 0)

    one = one._replace(name=LARGE_ONE, input=folder / "large" if large else tenfold)
    two = two._replace(name=LARGE_TWO, input=one.input)
    section([one, two], runs, large_words)
    _require_same(one, two)

    # Peak memory hardly varies, so one run is enough.
    if large:
        section([Command(TENFOLD, ours, tenfold)], 1, words * _TIMES)
    else:
        costs[TENFOLD] = costs[LARGE_ONE]
    for name, count, length in (
        (DISTINCT, words, _SHORT_WORD),
        (DISTINCT_TENFOLD, words * _TIMES, _SHORT_WORD),
        (DISTINCT_LONG, tenfold.stat().st_size // _LONG_WORD + 1, _LONG_WORD),
    ):
        with (folder / "distinct").open("w") as file:
            file.writelines(distinct_lines(count, length))
        section([Command(name, ours, folder / "distinct")], 1, count)
    print("", *comparisons(costs), sep="\n")


def comparisons(costs: dict[str, Cost]) -> Iterator[str]:
    """Each figure that matters, with its target if it has one."""

    def ratio(above: str, below: str, field: str = "wall") -> float | None:
        if above not in costs or below not in costs:
            return None
        return float(getattr(costs[above], field) / getattr(costs[below], field))

    singles = ONE, LARGE_ONE, TENFOLD, DISTINCT, DISTINCT_TENFOLD, DISTINCT_LONG
    for label, value, least, most in (
        ("One process: wall speed, times Apertium's", ratio(PEER, ONE), 5, None),
        ("One process: CPU speed, times Apertium's", ratio(PEER, ONE, "cpu"), None, None),
        ("Memory, times Apertium's largest process", ratio(ONE, PEER, "memory"), None, None),
        ("One process: wall time, times the floor's", ratio(ONE, FLOOR), None, None),
        ("--jobs 2: wall speed, times one process's", ratio(ONE, TWO), None, None),
        ("The same, on the large file", ratio(LARGE_ONE, LARGE_TWO), 1.7, None),
        ("One sentence: wall time, times Apertium's", ratio(START, PEER_START), None, 2),
        ("Nine stages: wall time, times Apertium's", ratio(PIPE, PEER), None, 1),
        ("Peak memory of one process, MiB", max(costs[name].memory for name in singles), None, 200),
        ("Memory growth at ten times the text", ratio(TENFOLD, ONE, "memory"), None, _FLAT),
        (
            "The same, every word different",
            ratio(DISTINCT_TENFOLD, DISTINCT, "memory"),
            None,
            _FLAT,
        ),
    ):
        if value is None:
            yield f"{label:<44}  not measured: no peer"
        elif least is not None:
            yield f"{label:<44}{value:8.2f}  at least {least}: {_verdict(value >= least)}"
        elif most is not None:
            yield f"{label:<44}{value:8.2f}  at most {most}: {_verdict(value <= most)}"
        else:
            yield f"{label:<44}{value:8.2f}"


def distinct_lines(count: int, length: int) -> Iterator[str]:
    """Lines of random words. Each starts with its own number in letters, so no two are alike."""
    letters = string.ascii_lowercase
    chance = random.Random(0)
    places = [len(letters) ** place for place in range(6)]
    words = (
        "".join([letters[number // place % len(letters)] for place in places])
        + "".join(chance.choices(letters, k=length - len(places)))
        for number in range(count)
    )
    while line := " ".join(islice(words, _WORDS_PER_LINE)):
        yield f"{line}.\n"


def _verdict(met: bool) -> str:
    return "met" if met else "MISSED"


def _peer(pair: str, sentence: Path) -> list[str]:
    """The peer's command, or none if it cannot be run."""
    command = ["apertium", "-u", pair]
    try:
        if not shutil.which(command[0]):
            raise SerumpunError("apertium is not installed")
        measure(Command(shlex.join(command), command, sentence))
    except SerumpunError as error:
        print(f"No peer: {error}. To compare, install apertium and apertium-ind-zlm.")
        return []
    print(f"Peer: {shlex.join(command)}")
    return command


def _write_copies(source: Path, target: Path, times: int) -> int:
    """Write the text in UTF-8, which is all that the peer reads. Return its number of words."""
    words = 0
    with target.open("wb") as file:
        for _ in range(times):
            for block, _ in decode_lines(read_chunks(str(source)), None, nul_is_text=False):
                words += len(block.split())
                file.write(block.encode())
            if block and not block.endswith("\n"):
                file.write(b"\n")
    if not words:
        raise SerumpunError(f"{source} has no words to translate")
    return words


def _first_sentence(text: Path) -> str:
    with text.open(encoding="utf-8") as lines:
        line = next(filter(None, map(str.strip, lines)))
    return " ".join(re.split(r"(?<=[.!?])\s", line)[0].split()[:_MAX_SENTENCE_WORDS]) + "\n"


def _count_lines(path: Path) -> int:
    """Those with any text."""
    with path.open("rb") as lines:
        return sum(1 for line in lines if line.strip())


def _require_same(first: Command, second: Command) -> None:
    filecmp.clear_cache()
    if not filecmp.cmp(first.output, second.output, shallow=False):
        raise SerumpunError(f"the output of '{second.name}' is not that of '{first.name}'")


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench")
    parser.add_argument("text", type=Path)
    parser.add_argument("--large", type=Path)
    parser.add_argument("--pair", default=DEFAULT_PAIR)
    parser.add_argument("--runs", default="3")
    arguments = parser.parse_args()
    try:
        if not arguments.runs.isdecimal() or not (runs := int(arguments.runs)):
            raise SerumpunError(f"RUNS must be a number from 1, not {arguments.runs!r}")
        pair = canonical_pair(arguments.pair)
        with TemporaryDirectory() as folder:
            bench(arguments.text, arguments.large, pair, runs, Path(folder))
    except KeyboardInterrupt:
        sys.exit(130)
    except (SerumpunError, OSError) as error:
        sys.exit(f"bench: {error}")


if __name__ == "__main__":
    main()
