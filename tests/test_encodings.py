import pytest
from conftest import run
from documents import MAKERS, TEXT_FORMATS, translate

import serumpun
from serumpun.formats.encodings import decode_lines

SOURCE, RESULT = "Mobil di kafé “itu” dekat kantor.", "Kereta di kafé “itu” dekat pejabat."
SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: f"\ufeff{text}".encode("utf-16-le"),
    "UTF-16, big end first": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip("\n").encode(),
}


@pytest.mark.parametrize("format", TEXT_FORMATS)
@pytest.mark.parametrize("way", SAVED)
def test_a_file_is_written_as_it_was_saved(format, way):
    source, expected = (SAVED[way](MAKERS[format](text)) for text in (SOURCE, RESULT))
    assert translate(source, format) == expected


@pytest.mark.parametrize("way", [way for way in SAVED if "no mark" not in way])
def test_plain_text_may_arrive_a_byte_at_a_time(way):
    data = SAVED[way](f"{SOURCE}\n{SOURCE}\n")
    blocks = decode_lines([bytes([byte]) for byte in data], None, nul_is_text=False)
    result = b"".join(map(serumpun.Translator().translate_block, blocks))
    assert result == SAVED[way](f"{RESULT}\n{RESULT}\n")


@pytest.mark.parametrize(
    ("format", "template"),
    [
        ("xml", '<?xml version="1.0" encoding="Shift_JIS"?><a>{}</a>'),
        ("html", "<meta charset=shift_jis><p>{}"),
        (
            "po",
            'msgid ""\nmsgstr ""\n"Content-Type: a; charset=Shift_JIS\\n"\nmsgid "a"\nmsgstr "{}"',
        ),
    ],
)
def test_a_declared_encoding(format, template):
    # The second byte of 表 is a backslash.
    source, expected = (template.format(f"{word} 表").encode("sjis") for word in ("uang", "wang"))
    assert translate(source, format) == expected


def test_lines_in_different_encodings_lose_nothing():
    line = b"%s kaf\xc3\xa9\n%s\xa0\x81\n"
    assert translate(line % (b"uang", b"uang")) == line % (b"wang", b"wang")


@pytest.mark.parametrize("format", ["txt", "html", "csv"])
def test_a_stray_byte_in_utf8_stays(format):
    source, expected = b"\xc3\xa9\xff rumah\xc2\xa0sakit", b"\xc3\xa9\xff hospital"
    assert translate(source, format) == expected
    stream = run("deformat", "-f", format, stdin=source).stdout
    assert run("reformat", stdin=stream).stdout == source


def test_the_option_overrides_the_guess(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    # The byte is a no-break space in code page 850, and a letter in Windows-1252.
    assert run("--encoding", "cp850", stdin=b"rumah\xffsakit").stdout == b"hospital"
    assert run(stdin=b"rumah\xffsakit").stdout == b"rumah\xffsakit"


def test_null_flush_is_never_taken_for_utf16():
    assert run("-z", stdin=b"a\0b\0c\0d\0e\0uang\0").stdout == b"a\0b\0c\0d\0e\0wang\0"


def test_a_character_that_the_encoding_lacks():
    translator = serumpun.Translator(glossary={"mobil": "→"})
    assert translator.translate(b"<p>\xe9 mobil", "html") == b"<p>\xe9 &#8594;"
    with pytest.raises(serumpun.SerumpunError, match="save the input as UTF-8"):
        translator.translate(b"\xe9 mobil")
