"""Compiles structural transfer rules (.t1x)."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

from serumpun.compilers.patterns import Item, PatternTable, Place, tags_pattern
from serumpun.compilers.xml_source import Element, Shape, XmlSource
from serumpun.rules.actions import BUILT_IN_PARTS, Node
from serumpun.rules.tags import as_expression

_LIST_TESTS = ("in", "begins-with-list", "ends-with-list")
_TEXT_TESTS = ("equal", "begins-with", "ends-with", "contains-substring")
_CONDITIONS = " ".join(("and", "or", "not", *_LIST_TESTS, *_TEXT_TESTS))
_STATEMENTS = "let out choose modify-case call-macro append"
_VALUES = "clip lit lit-tag var get-case-from case-of concat"

_SHAPES = {
    "transfer": Shape(
        "section-def-cats section-def-attrs section-def-vars section-def-lists "
        "section-def-macros section-rules",
        optional="default",
    ),
    "section-def-cats": Shape("def-cat"),
    "def-cat": Shape("cat-item", required="n"),
    "cat-item": Shape(required="tags", optional="lemma"),
    "section-def-attrs": Shape("def-attr"),
    "def-attr": Shape("attr-item", required="n"),
    "attr-item": Shape(required="tags"),
    "section-def-vars": Shape("def-var"),
    "def-var": Shape(required="n", optional="v"),
    "section-def-lists": Shape("def-list"),
    "def-list": Shape("list-item", required="n"),
    "list-item": Shape(required="v"),
    "section-def-macros": Shape("def-macro"),
    "def-macro": Shape(_STATEMENTS, required="n npar"),
    "section-rules": Shape("rule"),
    "rule": Shape("pattern action"),
    "pattern": Shape("pattern-item"),
    "pattern-item": Shape(required="n"),
    "action": Shape(_STATEMENTS),
    "choose": Shape("when otherwise"),
    "when": Shape(f"test {_STATEMENTS}"),
    "otherwise": Shape(_STATEMENTS),
    **dict.fromkeys(("test", "and", "or", "not"), Shape(_CONDITIONS)),
    **dict.fromkeys(_TEXT_TESTS, Shape(_VALUES, optional="caseless")),
    **dict.fromkeys(_LIST_TESTS, Shape(f"list {_VALUES}", optional="caseless")),
    **dict.fromkeys(("let", "modify-case", "concat", "lu"), Shape(_VALUES)),
    "append": Shape(_VALUES, required="n"),
    "out": Shape("lu mlu b"),
    "mlu": Shape("lu"),
    "b": Shape(optional="pos"),
    "call-macro": Shape("with-param", required="n"),
    "with-param": Shape(required="pos"),
    **dict.fromkeys(("clip", "case-of"), Shape(required="pos side part")),
    **dict.fromkeys(("lit", "lit-tag"), Shape(required="v")),
    **dict.fromkeys(("var", "list"), Shape(required="n")),
    "get-case-from": Shape("clip lit var", required="pos"),
}
_CHILD_COUNTS = {
    **dict.fromkeys(("test", "not", "get-case-from"), 1),
    **dict.fromkeys(("let", "modify-case", *_TEXT_TESTS, *_LIST_TESTS), 2),
}


def compile_transfer(root: Path, path: Path, tags: Collection[str]) -> dict[str, Any]:
    return _RuleFile(XmlSource(root, path, "transfer", _SHAPES), tags).records()


class _RuleFile:
    def __init__(self, source: XmlSource, tags: Collection[str]) -> None:
        self._source = source
        self._tags = tags
        if source.top.get("default", "lu") != "lu":
            raise source.error(source.top, 'only default="lu" is supported: no stage reads chunks')
        self._categories = {name: self._category(cat) for name, cat in source.named("def-cat")}
        self._attributes = {
            name: self._attribute(items) for name, items in source.named("def-attr")
        }
        self._variables = {name: var.get("v", "") for name, var in source.named("def-var")}
        self._lists = {
            name: [item.get("v") for item in items] for name, items in source.named("def-list")
        }
        # A macro may call only those above it, which rules out endless recursion.
        self._macro_sizes: dict[str, int] = {}
        self._macros = {}
        for name, macro in source.named("def-macro"):
            size = source.whole_number(macro, "npar")
            self._macros[name] = [self._node(child, size) for child in macro]
            self._macro_sizes[name] = size

    def records(self) -> dict[str, Any]:
        table = PatternTable()
        rules: list[Node] = []
        # The first pattern that matches wins: the longest rule, and of those the first.
        parsed = [(self._pattern(rule), rule) for rule in self._source.top.iter("rule")]
        for pattern, rule in sorted(parsed, key=lambda entry: -len(entry[0])):
            action = [self._node(child, len(pattern)) for child in rule[1]]
            table.add(pattern, 0, len(rules))
            rules.append([len(pattern), action, self._source.origin(rule)])
        program = {
            "rules": rules,
            "sole_places": table.mask(pattern[0] for pattern, _ in parsed if len(pattern) == 1),
            "second_places": table.mask(pattern[1] for pattern, _ in parsed if len(pattern) > 1),
            "attributes": self._attributes,
            "variables": self._variables,
            "lists": self._lists,
            "macros": self._macros,
        }
        return {"program": program, **table.records()}

    def _attribute(self, items: Element) -> str:
        expressions = [as_expression(self._tags_of(item)) for item in items]
        return "|".join(sorted(expressions, key=len, reverse=True))

    def _category(self, category: Element) -> Place:
        return tuple(Item(item.get("lemma", ""), self._tags_of(item)) for item in category)

    def _tags_of(self, element: Element, attribute: str = "tags") -> str:
        tags = element.get(attribute, "")
        for tag in tags.split("."):
            if tag not in ("", "*") and f"<{tag}>" not in self._tags:
                raise self._source.error(element, f"unknown tag {tag!r}")
        return tags_pattern(tags, "+")

    def _pattern(self, rule: Element) -> list[Place]:
        if [child.tag for child in rule] != ["pattern", "action"] or not len(rule[0]):
            raise self._source.error(rule, "a rule needs a <pattern> of items and then an <action>")
        return [self._categories[self._reference(item, "n", self._categories)] for item in rule[0]]

    def _reference(self, element: Element, attribute: str, defined: Collection[str]) -> str:
        if (name := element.get(attribute, "")) not in defined:
            raise self._source.error(
                element, f"<{element.tag}> has an undefined {attribute}={name!r}"
            )
        return name

    def _node(self, element: Element, word_count: int) -> Node:
        self._check_children(element)
        names_word = element.get("pos") is not None and element.tag != "b"
        if names_word and not 1 <= self._source.whole_number(element, "pos") <= word_count:
            raise self._source.error(element, f"pos must be from 1 to {word_count}")
        if element.tag in ("clip", "case-of"):
            self._reference(element, "side", ("sl", "tl"))
            self._reference(element, "part", BUILT_IN_PARTS | self._attributes)
        elif element.tag in ("var", "append"):
            self._reference(element, "n", self._variables)
        elif element.tag == "list":
            self._reference(element, "n", self._lists)
        elif element.tag == "lit-tag":
            self._tags_of(element, "v")
        elif element.tag == "call-macro":
            size = self._macro_sizes[self._reference(element, "n", self._macro_sizes)]
            if len(element) != size:
                raise self._source.error(element, f"this macro takes {size} parameters")
        return [
            element.tag,
            dict(element.items()),
            [self._node(child, word_count) for child in element],
        ]

    def _check_children(self, element: Element) -> None:
        name, children = str(element.tag), [child.tag for child in element]
        if name in _CHILD_COUNTS and len(children) != _CHILD_COUNTS[name]:
            cause = f"needs {_CHILD_COUNTS[name]} child elements"
        elif name in ("let", "modify-case") and children[0] not in ("clip", "var"):
            cause = "must start with a <clip> or a <var>"
        elif name in _LIST_TESTS and (children[0] == "list" or children[1] != "list"):
            cause = "needs a value and then a <list>"
        elif name == "when" and (children[:1] != ["test"] or "test" in children[1:]):
            cause = "must start with its one <test>"
        elif name == "choose" and "otherwise" in children[:-1]:
            cause = "must have <otherwise> last"
        else:
            return
        raise self._source.error(element, f"<{name}> {cause}")
