"""Peak memory is bounded, also on text that defeats the caches."""

from conftest import SERUMPUN

from serumpun.tools.bench import distinct_lines
from serumpun.tools.timing import Command, measure

MAX_MIB = 200


def peak(folder, count, length):
    with (folder / "words").open("w") as file:
        file.writelines(distinct_lines(count, length))
    return measure(Command("serumpun", SERUMPUN, folder / "words")).memory


def test_more_different_words_take_no_more_memory(tmp_path):
    assert peak(tmp_path, 800_000, 8) < min(1.25 * peak(tmp_path, 200_000, 8), MAX_MIB)


def test_long_different_words(tmp_path):
    assert peak(tmp_path, 100_000, 200) < MAX_MIB
