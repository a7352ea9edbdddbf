"""One process calls the stages only where context matters, and must give their bytes."""

import re
import shutil

import pytest
from conftest import translate_with
from hypothesis import given
from hypothesis import strategies as st

from serumpun.analysis import form as forms
from serumpun.analysis.form_table import FormTable
from serumpun.compilers.build import PairBuild
from serumpun.engine import Engine
from serumpun.formats.notes import plain_text
from serumpun.formats.spans import write_stream
from serumpun.rules.tags import TagPattern
from serumpun.stages.generate import Marks

# Rules of the kinds that the real files lack, which take words that set off nothing themselves.
SELECTION = """<lrx glob="star"><rules>
  <rule><match lemma="mobil"/><match/><match lemma="dari"><select lemma="daripada"/></match></rule>
  <rule><match lemma="dari"><select lemma="daripada"/></match><match case="Aa"/></rule>
  <rule weight="2"><match lemma="dari"><remove lemma="daripada"/></match><match tags=""/></rule>
</rules></lrx>"""
TRANSFER = """<transfer>
  <section-def-cats>
    <def-cat n="noun"><cat-item tags="n.*"/></def-cat>
    <def-cat n="det"><cat-item tags="det"/></def-cat>
    <def-cat n="pr"><cat-item tags="pr"/></def-cat>
    <def-cat n="mod"><cat-item tags="mod"/></def-cat>
  </section-def-cats>
  <section-def-vars><def-var n="seen"/></section-def-vars>
  <section-rules>
    <rule>
      <pattern><pattern-item n="pr"/><pattern-item n="det"/><pattern-item n="noun"/></pattern>
      <action><out>
        <lu><clip pos="3" side="tl" part="whole"/></lu><b/>
        <lu><clip pos="1" side="tl" part="whole"/></lu>
      </out></action>
    </rule>
    <rule>
      <pattern><pattern-item n="mod"/></pattern>
      <action><append n="seen"><lit v="x"/></append><out><lu><var n="seen"/></lu></out></action>
    </rule>
  </section-rules>
</transfer>"""
WORDS = "dari mobil Mobil MOBIL mobilnya kuketik bisa rumah sakit dua buku-buku glorb Glorb 2,5 ."
PIECES = [*WORDS.split(), "dari itu", "the film is", "2019", "[\n]", "[[b]]", "[[i]]", "[x]"]
streams = st.lists(st.sampled_from(PIECES), max_size=14).map(
    lambda pieces: " ".join(pieces).replace("]] ", "]]")
)


def in_turn(engine, stream):
    passage = engine.pretransfer(engine.tag(engine.analyse(stream)))
    return engine.generate(engine.transfer(engine.select(engine.lookup(passage))))


@pytest.fixture(scope="module")
def engines(sample, tmp_path_factory):
    root = shutil.copytree(sample["ind-zlm"].root, tmp_path_factory.mktemp("odd") / "root")
    (root / "transfer/ind-zlm.lrx").write_text(SELECTION)
    (root / "transfer/ind-zlm.t1x").write_text(TRANSFER)
    odd = PairBuild(root, "ind-zlm")
    odd.everything()
    return [Engine(str(build.output), m) for build in (sample["ind-zlm"], odd) for m in Marks]


@given(streams)
def test_the_engine_gives_what_the_stages_give_in_turn(engines, stream):
    for engine in engines:
        assert engine(stream) == in_turn(engine, stream)


def test_a_rule_may_take_words_that_set_off_none(engines):
    assert engines[-1]("mobil glorb dari itu kantor bisa") == "kereta *glorb pejabat daripada #x"


def test_the_build_settles_a_form_only_where_context_cannot_change_it(sample):
    read = FormTable(str(sample["ind-zlm"].output)).reader(otherwise=str)
    words = ("mobil", "2019", "dari", "Mobil", "Mobil<np><guess>", "mobilnya")
    assert [(form.translation, form.sets_off) for form in map(read, words)] == [
        ("kereta", 0),
        ("2019", 0),
        ("dari", forms.SELECTION),
        ("", 0),
        ("Mobil", 0),
        ("", 0),
    ]
    assert read("glorb") == "glorb"


def test_built_forms_give_way_to_a_newer_table(editable):
    (editable.root / "transfer/ind-zlm.t1x").write_text(TRANSFER)
    assert translate_with(editable.output, "bisa") == "boleh"
    editable.transfer()
    assert translate_with(editable.output, "bisa") == "x"


tags = st.lists(st.sampled_from(["<n>", "<pl>", "<np>"]), max_size=4).map("".join)


@given(st.lists(st.sampled_from(["<n>", "<pl>", "*", "+"]), max_size=4).map("".join), tags)
def test_a_pattern_of_tags_means_what_its_expression_does(pattern, tags):
    expression = re.sub("[*+]", r"(<\\w+>)\g<0>", pattern)
    assert TagPattern(pattern).fits(tags) == bool(re.fullmatch(expression, tags))


@given(st.text(" \n\ra"))
def test_any_spacing_but_one_space_is_one_superblank(text):
    expected = re.sub(r"\s{2,}|[\r\n]", r"[\g<0>]", text)
    assert write_stream(text, []) == expected


@given(st.text("a\\[]\n").filter(lambda stream: "[[" not in stream))
def test_a_wordbound_blank_changes_nothing_else_in_plain_text(stream):
    assert plain_text("[[b]]" + stream) == plain_text(stream)
