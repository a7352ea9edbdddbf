"""Each language's whole morphology, for use without the translator."""

import tempfile
from pathlib import Path

from serumpun.compilers.build import PairBuild
from serumpun.exports.networks import SPACE, analyser_att, generator_att
from serumpun.exports.programs import LT_COMP_GENERATOR, compile_with


def export_analyser(build: PairBuild, folder: Path) -> None:
    att = analyser_att(build, trimmed=False)
    _export(att, folder, f"{build.source_language}.automorf", reads_analyses=False)


def export_generator(build: PairBuild, folder: Path) -> None:
    _export(generator_att(build), folder, f"{build.target_language}.autogen", reads_analyses=True)


def _export(att: str, folder: Path, name: str, reads_analyses: bool) -> None:
    """Write NAME.att, .foma, .bin and .hfstol, or none of them."""
    with tempfile.TemporaryDirectory(dir=folder) as scratch_name:
        scratch = Path(scratch_name)
        (scratch / "att").write_text(att, encoding="utf-8")
        (scratch / "spaced").write_text(att.replace(SPACE, " "), encoding="utf-8")
        # By foma's custom, analyses are on the upper side whichever way the network is used.
        script = ["read att spaced", *([] if reads_analyses else ["invert net"]), "save stack foma"]
        options = [word for command in script for word in ("-e", command)]
        compile_with("foma", "-q", *options, "-s", output=scratch / "foma")
        lt_comp = LT_COMP_GENERATOR if reads_analyses else ["lt-comp", "lr"]
        compile_with(*lt_comp, "att", "bin", output=scratch / "bin")
        compile_with("hfst-txt2fst", "-i", "att", "-o", "hfst", output=scratch / "hfst")
        compile_with("hfst-fst2fst", "-O", "-i", "hfst", "-o", "hfstol", output=scratch / "hfstol")
        for extension in ("att", "foma", "bin", "hfstol"):
            (scratch / extension).replace(folder / f"{name}.{extension}")
