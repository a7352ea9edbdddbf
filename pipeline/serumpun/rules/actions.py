"""Carries out the action of a .t1x rule, with the meaning that apertium-transfer gives it.

The build hands over each XML element as [name, attributes, children].
"""

import re
from collections.abc import Callable, Sequence
from typing import Any

from serumpun.case import case_of, copy_case
from serumpun.stream.units import alternatives

Node = Sequence[Any]
# An action's units, with None for each blank; and for each unit, the words whose lemmas it took.
Written = tuple[list[str | None], list[list[int]]]

BUILT_IN_PARTS = {
    "lem": r"^(?:[^\\<]|\\.)+",
    "lemh": r"^(?:[^\\<#]|\\.)+",
    "lemq": r"#[- _][^<]+",
    "tags": r"(?:<[^>]+>)+",
    "whole": r".+",
}
_PARTS_WITH_LEMMA = ("lem", "lemh", "whole")

_COMPARISONS: dict[str, Callable[[str, str], bool]] = {
    "equal": str.__eq__,
    "in": str.__eq__,
    "begins-with": str.startswith,
    "begins-with-list": str.startswith,
    "ends-with": str.endswith,
    "ends-with-list": str.endswith,
    "contains-substring": str.__contains__,
}


class Definitions:
    """The attributes, lists, macros and variables of a rule file."""

    def __init__(self, table: dict[str, Any]) -> None:
        parts = BUILT_IN_PARTS | table["attributes"]
        self.parts = {name: re.compile(pattern) for name, pattern in parts.items()}
        self.lists: dict[str, list[str]] = table["lists"]
        self.macros: dict[str, list[Node]] = table["macros"]
        self.variables: dict[str, str] = table["variables"]


class Application:
    """One rule, applied to the words that it matched."""

    def __init__(self, definitions: Definitions, variables: dict[str, str], units: list[str]):
        self._definitions = definitions
        self._variables = variables
        self._words = [_sides(unit) for unit in units]
        self._in_scope = list(range(len(units)))  # the words that pos="1", pos="2"... name
        self._output: list[str | None] = []
        self._sources: list[list[int]] = []
        self._sources_of_variables: dict[str, list[int]] = {}

    def run(self, action: list[Node]) -> Written:
        self._run(action)
        return self._output, self._sources

    def _run(self, statements: list[Node]) -> None:
        for name, attributes, children in statements:
            if name == "out":
                self._write(children)
            elif name == "choose":
                self._choose(children)
            elif name == "let":
                self._store(children[0], self._value(children[1]))
                if children[0][0] == "var":
                    self._sources_of_variables[children[0][1]["n"]] = self._taken(children[1:])
            elif name == "modify-case":
                model, text = self._value(children[1]), self._value(children[0])
                self._store(children[0], copy_case(model, text))
            elif name == "append":
                self._variables[attributes["n"]] += self._join(children)
                taken = self._taken([("var", attributes, []), *children])
                self._sources_of_variables[attributes["n"]] = taken
            else:
                self._call(attributes["n"], [int(child[1]["pos"]) for child in children])

    def _write(self, items: list[Node]) -> None:
        for name, _, children in items:
            if name == "b":
                self._output.append(None)
                continue
            words = (
                [self._join(lu[2]) for lu in children] if name == "mlu" else [self._join(children)]
            )
            if unit := "+".join(filter(None, words)):
                self._output.append(unit)
                self._sources.append([0] if len(self._words) == 1 else self._taken(children))

    def _taken(self, values: list[Node]) -> list[int]:
        """The words whose lemmas go into these values."""
        words = []
        for name, attributes, children in values:
            if name == "clip" and attributes["part"] in _PARTS_WITH_LEMMA:
                words.append(self._in_scope[int(attributes["pos"]) - 1])
            elif name == "var":
                words += self._sources_of_variables.get(attributes["n"], [])
            else:
                words += self._taken(children)
        return words

    def _choose(self, branches: list[Node]) -> None:
        for name, _, children in branches:
            if name == "otherwise":
                self._run(children)
            elif self._holds(children[0][2][0]):
                self._run(children[1:])
                return

    def _call(self, macro: str, parameters: list[int]) -> None:
        outer = self._in_scope
        self._in_scope = [outer[position - 1] for position in parameters]
        self._run(self._definitions.macros[macro])
        self._in_scope = outer

    def _holds(self, condition: Node) -> bool:
        name, attributes, children = condition
        if name == "and":
            return all(map(self._holds, children))
        if name == "or":
            return any(map(self._holds, children))
        if name == "not":
            return not self._holds(children[0])
        text, other = self._value(children[0]), children[1]
        options = (
            self._definitions.lists[other[1]["n"]] if other[0] == "list" else [self._value(other)]
        )
        if attributes.get("caseless") == "yes":
            text, options = text.lower(), [option.lower() for option in options]
        return any(_COMPARISONS[name](text, option) for option in options)

    def _join(self, values: list[Node]) -> str:
        return "".join([self._value(value) for value in values])

    def _value(self, node: Node) -> str:
        name, attributes, children = node
        if name == "clip":
            return self._clip(attributes["pos"], attributes["side"], attributes["part"])
        if name == "lit":
            return str(attributes["v"])
        if name == "lit-tag":
            return "".join([f"<{tag}>" for tag in attributes["v"].split(".") if tag])
        if name == "var":
            return self._variables[attributes["n"]]
        if name == "case-of":
            return case_of(self._clip(attributes["pos"], attributes["side"], attributes["part"]))
        if name == "get-case-from":
            return copy_case(self._clip(attributes["pos"], "sl", "lem"), self._value(children[0]))
        return self._join(children)

    def _word(self, position: str) -> dict[str, str]:
        return self._words[self._in_scope[int(position) - 1]]

    def _clip(self, position: str, side: str, part: str) -> str:
        text = self._word(position)[side]
        if part == "whole":
            return text
        found = self._definitions.parts[part].search(text)
        return found[0] if found else ""

    def _store(self, container: Node, value: str) -> None:
        name, attributes, _ = container
        if name == "var":
            self._variables[attributes["n"]] = value
        else:
            word, side = self._word(attributes["pos"]), attributes["side"]
            word[side] = self._definitions.parts[attributes["part"]].sub(
                lambda _: value, word[side], 1
            )


def _sides(unit: str) -> dict[str, str]:
    source, *targets = alternatives(unit)
    return {"sl": source, "tl": targets[0] if targets else ""}
