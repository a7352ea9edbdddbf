import re

from conftest import ROOT

from serumpun.compilers.grammar import Grammar


def test_the_page_has_every_licence_and_tag():
    grammar = Grammar(ROOT)
    page = (ROOT / "docs" / "morphology.md").read_text(encoding="utf-8")
    shown = {word for code in re.findall(r"`([^`\n]+)`", page) for word in code.split()}
    tags = {symbol[1:-1] for symbol in grammar.symbols if symbol.startswith("<")}
    assert (tags | set(grammar.templates)) - shown == set()
