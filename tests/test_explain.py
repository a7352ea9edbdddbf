import json
import re

import pytest
from conftest import run
from hypothesis import example, given
from hypothesis import strategies as st
from lxml import html

import serumpun
from serumpun.engine import Engine, shared_engine
from serumpun.stages.generate import Marks
from serumpun.tools.explanations import as_tables
from serumpun.tools.trace import trace

WORDS = "bisa dari dia rumah sakit Mobil keretanya kuketik dua buku-bukunya the 1.250,5 a@b.id"
lines = st.lists(
    st.sampled_from([f"{word} " for word in WORDS.split()] + [*' \t.,-"\\^$/<>@[]{}*#+~'])
    | st.text(st.characters(codec="utf-8", exclude_characters="\0\n\r"), max_size=3),
    max_size=20,
).map("".join)


def evened(text):
    seen = "".join(filter(str.isprintable, " ".join(text.split())))
    return re.sub("[\u2010\u2011]", "-", " ".join(seen.split()))


def spans_with_words(build, line):
    return [span for span in trace(Engine(str(build.output)), line) if span.words]


def line_at(build, origin):
    name, number = origin.split(":")
    return (build.root / name).read_text(encoding="utf-8").split("\n")[int(number) - 1].strip()


@pytest.mark.parametrize("pair", ["ind-zlm", "zlm-ind"])
@given(line=lines)
@example(line="ke rumah\u00a0sakit  mo\u00adbil zzz https://example.org/mobil [<x>] percuma")
def test_spans_add_up_to_the_line_and_its_translation(pair, line):
    spans = trace(shared_engine(pair, Marks.NONE), line, pair)
    assert evened("".join(span.source for span in spans)) == evened(line)
    assert evened("".join(span.output for span in spans)) == evened(serumpun.translate(line, pair))


def test_each_output_has_its_file_and_line(sample):
    build = sample["ind-zlm"]
    can, origin, _, unknown, books = spans_with_words(build, "bisa dari aku zzz dua buku-bukunya")
    assert can.words[0].analyses == ["bisa<mod>", "bisa<n><bare><sg>"]
    (part,) = origin.words[0].parts
    assert [candidate.target for candidate in part.candidates] == ["dari<pr>", "daripada<pr>"]
    assert (origin.output, part.target) == ("daripada", "daripada<pr>")
    assert "<r>daripada" in line_at(build, part.entry)
    assert [rule.rule for rule in part.selection_rules] == ["transfer/ind-zlm.lrx:4"]
    assert unknown.words[0].unknown and not unknown.words[0].parts
    assert (books.source, books.output) == ("dua buku-bukunya", "dua bukunya")
    assert "dua bukunya" in line_at(build, *books.transfer_rules)
    assert line_at(build, books.words[1].parts[0].entry).startswith("buku\t")


def test_words_after_one_that_a_rule_deletes_keep_their_outputs(editable):
    (editable.root / "transfer" / "ind-zlm.t1x").write_text(
        '<transfer><section-def-cats><def-cat n="c"><cat-item lemma="itu" tags="*"/></def-cat>'
        '</section-def-cats><section-rules><rule><pattern><pattern-item n="c"/></pattern>'
        "<action/></rule></section-rules></transfer>"
    )
    editable.transfer()
    spans = trace(Engine(str(editable.output)), "mobil itu, obat")
    assert [span.output for span in spans] == ["kereta", " ", "", ",", " ", "ubat"]


def test_the_table_has_a_row_for_each_analysis_and_reason(sample):
    spans = trace(Engine(str(sample["ind-zlm"].output)), "dari aku zzz")
    rows = [re.split(r"\s\s+", row) for row in "".join(as_tables([(7, spans)], "")).splitlines()]
    assert rows[:2] == [["7: dari aku zzz"], ["", "daripada aku zzz"]]
    assert rows[4] == ["dari", "> dari<pr>", "daripada<pr>", "daripada", "bidix/words.dix:35"]
    assert rows[5] == ["", "transfer/ind-zlm.lrx:4 (select)"]
    assert rows[7] == ["zzz", "unknown", "zzz"]


def test_json_keeps_the_numbers_of_the_lines():
    result = run("explain", "--json", "--pair", "ms-id", stdin=b"percuma\n\nzzz\n")
    report = json.loads(result.stdout)
    assert report["pair"] == "zlm-ind"
    assert [(line["line"], line["output"]) for line in report["lines"]] == [
        (1, "gratis"),
        (3, "zzz"),
    ]
    assert json.loads(run("explain", "--json").stdout)["lines"] == []


def test_the_page_marks_changes_and_unknown_words_and_text_stays_text():
    tail = ' dan zzz <img src="x"> &amp;'
    page = html.fromstring(run("explain", "--html", stdin=f"mobil{tail}".encode()).stdout)
    left, right = page.xpath("//summary/span[@lang]")
    assert (left.text_content(), right.text_content()) == (f"mobil{tail}", f"kereta{tail}")
    assert right.xpath("mark[@class='changed']/text()") == ["kereta"]
    assert right.xpath("mark[@class='unknown']/text()")[0] == "zzz"
    assert "mobil<n>" in right[0].get("title")
    assert not page.xpath("//img | //n")


def test_a_malay_multiword_stays_whole_across_odd_spacing():
    text = "lapangan\u00a0terbang\n".encode()
    plain = run("explain", "--pair", "zlm-ind", stdin=b"lapangan terbang\n").stdout
    assert plain.startswith(b"1: lapangan terbang")
    assert run("explain", "--pair", "zlm-ind", stdin=text).stdout == plain


def test_bad_input_writes_no_half_document():
    result = run("explain", "--html", stdin=b"mobil\n\xff\n")
    assert (result.returncode, result.stdout) == (1, b"")
    assert b"standard input:2: not UTF-8" in result.stderr
