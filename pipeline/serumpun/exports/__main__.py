"""python -m serumpun.exports FILE, from the top of the source tree.

The file's name says what to make. ind-zlm.automorf.bin is for a native mode,
and ind.automorf.bin is a morphology, which comes with its other formats.
"""

import argparse
import sys
from functools import partial
from pathlib import Path

from serumpun.compilers.build import PairBuild
from serumpun.errors import SerumpunError
from serumpun.exports import morphologies, native
from serumpun.pairs import PAIRS

recipes = {}
for pair in PAIRS:
    build = PairBuild(Path.cwd(), pair)
    for step, export in native.STEPS.items():
        recipes[f"{pair}.{step}.bin"] = partial(export, build)
    recipes[f"{build.source_language}.automorf.bin"] = partial(morphologies.export_analyser, build)
    recipes[f"{build.target_language}.autogen.bin"] = partial(morphologies.export_generator, build)

parser = argparse.ArgumentParser(description="Compile one file for another program.")
parser.add_argument("file", type=Path, help=f"a path that ends in one of {', '.join(recipes)}")
file = parser.parse_args().file
if file.name not in recipes:
    parser.error(f"there is no recipe for {file.name}")
try:
    file.parent.mkdir(parents=True, exist_ok=True)
    recipes[file.name](file.parent)
except (SerumpunError, OSError) as error:
    sys.exit(str(error))
