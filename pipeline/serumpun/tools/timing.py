"""Measures whole commands, from a cold start to their exit."""

import os
import platform
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

from serumpun.errors import SerumpunError

_MAXRSS_PER_MIB = 1 << (20 if sys.platform == "darwin" else 10)
# A child's peak memory is never reported below its parent's, so the parent is a bare Python.
_LAUNCHER = """
import os, sys, time
output, *words = sys.argv[1:]
redirect = os.POSIX_SPAWN_DUP2, os.open(output, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o666), 1
start = time.perf_counter()
child = os.posix_spawnp(words[0], words, os.environ, file_actions=[redirect])
_, status, usage = os.wait4(child, 0)
wall = time.perf_counter() - start
print(os.waitstatus_to_exitcode(status), wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""


class Command(NamedTuple):
    name: str
    words: Sequence[str]
    input: Path
    output: Path = Path(os.devnull)


class Cost(NamedTuple):
    wall: float  # seconds
    cpu: float  # seconds, of all its processes
    memory: float  # MiB at the peak of its largest process


def measure(command: Command) -> Cost:
    launcher = [sys.executable, "-I", "-S", "-c", _LAUNCHER, str(command.output), *command.words]
    with command.input.open("rb") as source:
        done = subprocess.run(launcher, stdin=source, capture_output=True)
    status, *cost = done.stdout.split() or [b"1"]
    if int(status):
        lines = done.stderr.decode(errors="replace").strip().splitlines()
        cause = lines[-1] if lines else f"status {int(status)}"
        raise SerumpunError(f"{command.name} failed: {cause}")
    wall, cpu, memory = map(float, cost)
    return Cost(wall, cpu, memory / _MAXRSS_PER_MIB)


def medians(commands: Sequence[Command], runs: int) -> dict[str, Cost]:
    """The commands take turns, so that a busy spell on the machine slows them all alike."""
    rounds = [[measure(command) for command in commands] for _ in range(runs)]
    return {
        command.name: Cost(*map(median, zip(*costs, strict=True)))
        for command, costs in zip(commands, zip(*rounds, strict=True), strict=True)
    }


def hardware() -> str:
    processor = platform.machine()
    with suppress(OSError), open("/proc/cpuinfo") as lines:
        names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
        processor = next(names, processor)
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / (1 << 30)
    return (
        f"{processor}, {cores} cores, {memory:.0f} GiB, {platform.system()}, "
        f"Python {platform.python_version()}, load {os.getloadavg()[0]:.1f} at the start"
    )
