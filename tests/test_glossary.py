import json
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import run
from documents import MAKERS, contents, document

from serumpun import SerumpunError, Translator

TERMS = {
    "mobil": "kenderaan",
    "glorb": "blarg",
    "glorb zib": "alat kira",
    "rumah sakit": "pusat rawatan",
    "kantor": "kantor",
    "Gratis": "Gratis",
    "Zorp": "Zarp",
    "ZAP": "Zon Am",
    "zing": "iZing",
    "C++": "Si Tambah",
    "masa": "zaman",
    "kafé": "kedai kopi",
    "meja": "bangku",
    "ketik": "tekan",
}


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("mobil Mobil MOBIL uang", "kenderaan Kenderaan KENDERAAN wang"),
        (
            "mobilnya mobilmulah MOBILKU mobil-nya",
            "kenderaannya kenderaanmulah KENDERAANKU kenderaan-nya",
        ),
        ("Mobil-Mobil MOBIL-MOBILNYA", "Kenderaan-Kenderaan KENDERAAN-KENDERAANNYA"),
        ("Glorb-glorbnya, kuglorb", "Blarg-blargnya, kublarg"),
        ("Glorb Zib, glorb-glorb zibnya, glorb zab", "Alat Kira, alat-alat kiranya, blarg zab"),
        ("Rumah  sakitnya, rumah sakit-rumah sakit", "Pusat  rawatannya, pusat-pusat rawatan"),
        ("Kantor kantor-kantornya KANTOR", "Kantor kantor-kantornya KANTOR"),
        ("Gratis, gratis", "Gratis, percuma"),
        ("zorp Zorp zap ZAP zing", "zarp Zarp zap Zon Am iZing"),
        ("(C++) anti-glorb", "(Si Tambah) anti-blarg"),
        ("Kuketik", "Kutekan"),
        ("kafé kafe\u0301", "kedai kopi kedai kopi"),
        ("mobil2nya ZAP2", "kenderaan-kenderaannya ZAP2"),
        ("masalah kemeja glorbina aglorb", "masalah kemeja glorbina aglorb"),
        ("{mobil} a.com/mobil #mobil", "{mobil} a.com/mobil #mobil"),
        ("glorb\nzib", "blarg\nzib"),
    ],
)
def test_terms(source, expected):
    assert Translator(glossary=TERMS).translate(source) == expected


@pytest.mark.parametrize("format", MAKERS)
def test_in_every_format_a_translation_stays_text(format):
    odd = 'R&D <b> "a" *b* \\'
    translator = Translator(glossary={"mobil": "kenderaan", "glorb": odd})
    result = translator.translate(document(format, "Mobil-mobilnya 1 < 2 glorb"), format)
    assert contents(result) == contents(document(format, f"Kenderaan-kenderaannya 1 < 2 {odd}"))


@pytest.mark.parametrize(
    ("format", "source", "expected"),
    [
        ("html", "<a title='glorb'>", "<a title='a&#39;s, &quot;b&quot; ]]&gt;'>"),
        ("html", "<b>gl</b>orb", '<b>a\'</b>s, "b" ]]&gt;'),
        ("csv", "1,glorb", '1,"a\'s, ""b"" ]]>"'),
        ("xml", "<a><![CDATA[glorb]]></a>", '<a><![CDATA[a\'s, "b" ]]]]>&gt;<![CDATA[]]></a>'),
        (
            "xml",
            '<resources><string name="a">glorb</string></resources>',
            '<resources><string name="a">a\\\'s, \\"b\\" ]]&gt;</string></resources>',
        ),
    ],
)
def test_each_place_has_its_escapes(format, source, expected):
    assert Translator(glossary={"glorb": 'a\'s, "b" ]]>'}).translate(source, format) == expected


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", b"mobil,kenderaan\xc3\xa9"),
        ("a.csv", b'\xef\xbb\xbf"mobil","kenderaan\xc3\xa9",catatan\r\n,,\r\n'),
        ("a.csv", b"Istilah kami;\r\n\r\nIndonesia;Melayu\r\n mobil ; kenderaan\xe9\r\n"),
        ("a.csv", "sep=;\nms;en;id\nkenderaané;car;mobil\n".encode()),
        ("a.csv", "# Istilah\nsource,target\nmobil,kenderaané\nmobil,kenderaané\n".encode()),
        ("a.tsv", "mobil\tkenderaané\r\n".encode("utf-16")),
        ("a.txt", "\tmobil\tkenderaané\n".encode()),
    ],
)
def test_as_a_spreadsheet_saves_it(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    assert Translator(glossary=tmp_path / name).glossary.terms == {"mobil": "kenderaané"}


def test_a_header_lets_one_file_serve_both_ways(tmp_path):
    (tmp_path / "a.csv").write_text("id,ms\nglorb,blarg\n")
    assert (
        Translator("zlm-ind", tmp_path / "a.csv").translate("Blargnya pejabat") == "Glorbnya kantor"
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("a,b\n\nmobil\n", "a.csv:3: expected a term and its translation"),
        ('a,"b\nc"\n,d\n', "a.csv:3: expected a term"),
        ("a,b\r\na,c\r\n", "a.csv:2: 'a' is already translated as 'b'"),
        ('a,b\nc,"d\n', "line 2: a quoted cell is not closed"),
        ("a,b\x01\n", "a.csv:1: the row holds a control character"),
        ("<tmx>\n<tu></tmx>", "a.csv: malformed XML at line 2"),
        ("<tmx>\n<tu><tuv/></tu></tmx>", "line 2: the <tuv> has no xml:lang"),
        ("<tmx/>", "no <tu> has both"),
    ],
)
def test_a_bad_row_is_reported_with_its_line(tmp_path, content, cause):
    (tmp_path / "a.csv").write_bytes(content.encode())
    with pytest.raises(SerumpunError, match=cause):
        Translator(glossary=tmp_path / "a.csv")


def test_tmx_gives_whole_segments(tmp_path):
    (tmp_path / "a.tmx").write_text(
        '<?xml version="1.0"?><!DOCTYPE tmx SYSTEM "tmx14.dtd"><tmx><body><tu>'
        '<tuv xml:lang="ms-MY"><seg>Ada %d &lt;buah&gt;.</seg></tuv>'
        '<tuv xml:lang="id-ID"><seg><bpt>&lt;b></bpt>Mobil %d\n itu.</seg></tuv></tu></body></tmx>'
    )
    translator = Translator(glossary=tmp_path / "a.tmx")
    source = " Mobil %d itu.\nUang! Mobil %d itu. Mobil %d itu gratis."
    expected = " Ada %d <buah>.\nWang! Ada %d <buah>. Kereta %d itu percuma."
    assert translator.translate(source) == expected
    assert translator.translate("<b>Mobil</b> %d itu.", "html") == "<b>Ada</b> %d &lt;buah&gt;."
    assert Translator("zlm-ind", tmp_path / "a.tmx").translate("Ada %d <buah>.") == "Mobil %d itu."


@pytest.mark.parametrize("listed", ["'", "’"])
@pytest.mark.parametrize("typed", ["'", "’"])
def test_an_apostrophe_matches_straight_or_curly(listed, typed):
    translator = Translator(glossary={f"zor{listed}ap": "zarp"})
    assert translator.translate(f"Zor{typed}apnya") == "Zarpnya"


@pytest.mark.parametrize("typed", ['Kafé "Zorp".', "Kafé “Zorp”.", 'Kafe\u0301 "Zorp".'])
def test_a_segment_matches_as_a_word_processor_types_it(tmp_path, typed):
    (tmp_path / "a.tmx").write_bytes(
        '<tmx><tu><tuv xml:lang="id"><seg>Kafé "Zorp".</seg></tuv>'
        '<tuv xml:lang="ms"><seg>Kedai Zarp.</seg></tuv></tu></tmx>'.encode()
    )
    assert Translator(glossary=tmp_path / "a.tmx").translate(typed) == "Kedai Zarp."


def test_the_command_and_the_deformatter_take_a_glossary(tmp_path):
    (tmp_path / "a.csv").write_text('mobil,"a ""b"""\n')
    options = ["--glossary", str(tmp_path / "a.csv"), "-f", "json"]
    assert json.loads(run(*options, stdin=b'["mobil uang"]').stdout) == ['a "b" wang']
    stream = run("deformat", *options, stdin=b'["mobil"]').stdout
    assert json.loads(run("reformat", stdin=stream).stdout) == ['a "b"']


def test_a_translator_can_be_pickled_and_shared_by_threads():
    translator = Translator(glossary=TERMS)
    fresh = pickle.dumps(translator)
    pages = [f"<b>Mobil</b>nya {number} uang" for number in range(200)]
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda page: translator.translate(page, "html"), pages))
    assert results == [f"<b>Kenderaan</b>nya {number} wang" for number in range(200)]
    assert pickle.dumps(translator) == fresh
    assert pickle.loads(fresh).translate("mobil") == "kenderaan"
