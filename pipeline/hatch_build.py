"""Compiles the tables into the wheel, with the same code that make uses."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileTables(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # The Makefile installs the package first, and then builds only the tables it needs.
        if version == "editable" and os.environ.get("SERUMPUN_TABLES_BY_MAKE"):
            return
        if version != "editable":
            build_data["force_include"][str(Path(self.root, "modes.xml"))] = "serumpun/modes.xml"
        sys.path.insert(0, str(Path(self.root, "pipeline")))
        from serumpun.compilers.build import PairBuild
        from serumpun.errors import SerumpunError
        from serumpun.pairs import PAIRS

        try:
            with ThreadPoolExecutor() as pool:
                list(pool.map(lambda pair: PairBuild(Path(self.root), pair).everything(), PAIRS))
        except SerumpunError as error:
            sys.exit(str(error))
