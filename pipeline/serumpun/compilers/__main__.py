"""python -m serumpun.compilers PAIR STEP, from the top of the source tree."""

import argparse
import sys
from pathlib import Path

from serumpun.compilers.build import STEPS, PairBuild
from serumpun.errors import SerumpunError
from serumpun.pairs import PAIRS

parser = argparse.ArgumentParser(description="Compile one of a pair's tables.")
parser.add_argument("pair", choices=PAIRS)
parser.add_argument("steps", nargs="+", choices=STEPS)
arguments = parser.parse_args()
build = PairBuild(Path.cwd(), arguments.pair)
try:
    for step in arguments.steps:
        getattr(build, step)()
except (SerumpunError, OSError) as error:
    sys.exit(str(error))
