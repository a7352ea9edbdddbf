"""Aligns the words of parallel sentences with eflomal."""

import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from serumpun.errors import SerumpunError
from serumpun.tools.extras import require

Sentences = Sequence[Sequence[str]]


def align(sources: Sentences, targets: Sentences) -> list[list[tuple[int, int]]]:
    """For each pair of sentences, the links on which both directions agree.

    eflomal samples and takes no seed, so the links differ a little from run to run.
    """
    aligner = require("eflomal", "induce").Aligner(n_samplers=1)
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, name) for name in ("forward", "reverse")]
        try:
            aligner.align(_numbered(sources), _numbered(targets), *map(str, paths))
        except subprocess.CalledProcessError as error:
            raise SerumpunError(f"eflomal failed with exit status {error.returncode}") from None
        forward, reverse = (path.read_text().splitlines() for path in paths)
    return [
        sorted(_links(one) & _links(other)) for one, other in zip(forward, reverse, strict=True)
    ]


def _numbered(sentences: Sentences) -> list[str]:
    """eflomal cuts at spaces, which a multiword has."""
    numbers: dict[str, str] = {}
    return [
        " ".join([numbers.setdefault(word, str(len(numbers))) for word in sentence])
        for sentence in sentences
    ]


def _links(line: str) -> set[tuple[int, int]]:
    return {(int(left), int(right)) for left, right in (link.split("-") for link in line.split())}
