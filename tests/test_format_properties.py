import contextlib

import pytest
from documents import MAKERS, contents, document, through_stream, translate
from hypothesis import given, settings
from hypothesis import strategies as st

from serumpun import SerumpunError, Translator
from serumpun.formats.text import deformat, reformat

FILE_FORMATS = [format for format in MAKERS if format != "txt"]
WORDS = ["rumah", "sakit", "Mobil", "nya", "uang", "dua", "buku-buku", "1.250,5", "kuketik"]
SIGNS = [*"     \u00a0\u00ad\u200b\t.,-'\\^$/<>@[]{}*_`#%&|~\ufffc", "  ", ".[]", "[<|>]"]
MARKUP = [
    *["<b>", "</b>", "<a title='uang'>", "</a>", "<p>", "<code>", "</code>", "<!--", "-->", "\n"],
    *[
        "&amp;",
        "&nbsp;",
        "&fjlig;",
        "&#0;",
        "&#10;",
        "**",
        "](a)",
        "\n\n",
        "\n> ",
        "\r\n",
        "\n- ",
        '"',
    ],
]
PRINTABLE = st.characters(exclude_categories=["Cc", "Cs", "Cn"])
quick = settings(max_examples=40)


def mixtures(*lists, others=PRINTABLE):
    pieces = st.sampled_from([piece for pieces in lists for piece in pieces])
    return st.lists(st.one_of(pieces, pieces, pieces, others), max_size=25).map("".join)


@pytest.mark.parametrize("format", FILE_FORMATS)
@quick
@given(text=mixtures(WORDS, SIGNS))
def test_reformat_undoes_deformat_and_the_stages_agree_with_one_process(format, text):
    data = document(format, text)
    assert through_stream(data, format, stages=[]) == data
    assert through_stream(data, format) == translate(data, format)


@pytest.mark.parametrize("format", ["html", "md", "srt", "tsv"])
@given(text=mixtures(WORDS, SIGNS, MARKUP))
def test_the_same_of_any_tangle_of_markup(format, text):
    data = (MAKERS["srt"](text) if format == "srt" else text).encode()
    assert through_stream(data, format, stages=[]) == data
    assert through_stream(data, format) == translate(data, format)


@given(mixtures(WORDS, SIGNS, MARKUP, others=st.characters()))
def test_reformat_undoes_deformat_of_plain_text(text):
    assert reformat(deformat(text)) == text


@given(
    st.lists(st.tuples(st.sampled_from([*WORDS, " ", " ", " ", ", "]), st.booleans()), max_size=12)
)
def test_inline_markup_changes_no_word(pieces):
    plain = "".join(piece for piece, _ in pieces)
    page = "".join(f"<b>{piece}</b>" if bold else piece for piece, bold in pieces)
    result = translate(page, "html")
    assert result.count("<b>") == result.count("</b>") == page.count("<b>")
    assert result.replace("<b>", "").replace("</b>", "").split() == translate(plain).split()


@pytest.mark.parametrize("format", ["txt", "html", "md", "tsv"])
@given(text=mixtures(WORDS, SIGNS, MARKUP, ["\0", "\ud800"], others=st.characters()))
def test_any_text_translates(format, text):
    translator = Translator(glossary={"rumah": "a b", "dua buku": "c"})
    assert translator.translate(f"karena\n\n{text}", format).startswith("kerana\n\n")


@pytest.mark.parametrize("format", MAKERS)
@quick
@given(
    text=mixtures(SIGNS, ["xqzv", "Ωμέγα", "文"], others=st.characters(categories=["S", "P", "Lo"]))
)
def test_text_with_no_indonesian_comes_back_unchanged(format, text):
    data = document(format, text)
    assert contents(translate(data, format)) == contents(data)


@pytest.mark.parametrize("format", MAKERS)
@quick
@given(at=st.floats(0, 1), damage=st.binary(max_size=4), lost=st.integers(0, 4))
def test_a_damaged_file_is_translated_or_refused(format, at, damage, lost):
    data = document(format, "mobil itu")
    cut = int(at * len(data))
    with contextlib.suppress(SerumpunError):
        assert translate(data[:cut] + damage + data[cut + lost :], format)
