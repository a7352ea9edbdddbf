"""The data of the native modes, under the names that modes.xml gives them."""

import shutil
from pathlib import Path

from serumpun.compilers.build import PairBuild
from serumpun.exports.dictionary import resolved_dix
from serumpun.exports.networks import analyser_att, generator_att
from serumpun.exports.programs import LT_COMP_GENERATOR, compile_with
from serumpun.exports.selection import merged_lrx


def export_analyser(build: PairBuild, folder: Path) -> None:
    att = analyser_att(build, trimmed=True, titled=True)
    _compile(["lt-comp", "lr"], att, folder / f"{build.pair}.automorf.att")


def export_dictionary(build: PairBuild, folder: Path) -> None:
    _compile(["lt-comp", "lr"], resolved_dix(build), folder / f"{build.pair}.autobil.dix")


def export_selection(build: PairBuild, folder: Path) -> None:
    _compile(["lrx-comp"], merged_lrx(build), folder / f"{build.pair}.autolex.lrx")


def export_transfer(build: PairBuild, folder: Path) -> None:
    rules = f"{build.pair}.t1x"
    shutil.copyfile(build.root / "transfer" / rules, folder / rules)
    output = folder / f"{rules}.bin"
    compile_with("apertium-preprocess-transfer", rules, output.name, output=output)


def export_generator(build: PairBuild, folder: Path) -> None:
    att = generator_att(build, titled=True)
    _compile(LT_COMP_GENERATOR, att, folder / f"{build.pair}.autogen.att")


STEPS = {
    "automorf": export_analyser,
    "autobil": export_dictionary,
    "autolex": export_selection,
    "t1x": export_transfer,
    "autogen": export_generator,
}


def _compile(command: list[str], text: str, source: Path) -> None:
    output = source.with_suffix(".bin")
    # lt-comp is slow, and most edits to the sources leave most networks as they were.
    if output.exists() and source.exists() and source.read_text(encoding="utf-8") == text:
        output.touch()
        return
    output.unlink(missing_ok=True)
    source.write_text(text, encoding="utf-8")
    compile_with(*command, source.name, output.name, output=output)
