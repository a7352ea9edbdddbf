"""Each case is a source in which «a|b» marks the only changes: a becomes b."""

# ruff: noqa: E501

import gettext
import io
import re

import polib
import pytest
from documents import MAKERS, contents, document, through_stream, translate

import serumpun

CUE = "7\r\n00:00:01,000 --> 00:00:02,000\r\n"
XLIFF = '<xliff version="1.2"><file source-language="{}" target-language="{}">{}</file></xliff>'

CASES = {
    "txt": [
        "Dia di rumah\nsakit hari ini.\n",
        "«mobil|kereta»\r\n\r\n\t«kantor|pejabat»  itu",
        "di «rumah\u00a0sakit|hospital». di «rumah  sakit|hospital». di «rumah \u2009sakit|hospital».",
        "rumah\tsakit",
        "«kan\u00adtor|pejabat», «kan\u200btor|pejabat», «\u2060mo\u200dbil|\u2060kereta»\u200b",
        "ma\u00adkan\u00a0di\u00a0«kantor|pejabat»  «gratis|percuma»\u00a0 itu",
        "«mobil\u2011mobil|kereta-kereta» buku\u2011buku",
        "$5 dan/atau [«gratis|percuma»] a^b c\\d",
        "*«uang|wang»* 2*3 #mobil @kantor",
        "«mobil|kereta»\0«kantor|pejabat»  itu\0",
        "[<serumpun:end null>] [<|>] .[] «mobil|kereta»  itu",
    ],
    "html": [
        '<p>di <a href="/x">«rumah</a> sakit|hospital</a>»</p>',
        '<p>di «rumah <a href="/x">sakit|<a href="/x">hospital»</a></p>',
        "<p><b>«M</b>obil|K</b>ereta» itu</p>",
        "<b>«mobil|kereta»</b>nya",
        "<b>«rumah sakit|hospital»</b> <i>«gratis|percuma»</i>",
        "<b>«mobil|kereta»</b> <i>«rumah sakit|hospital»</i>",
        '<img src=mobil.png alt="«mobil|kereta»"><br/>&eacute;<embed src="b">',
        '<span translate="no">Mobil</span> <code>mobil</code> <span class="notranslate">kantor</span>',
        "<div translate=no><div>mobil</div><img alt=mobil><p translate=yes>«uang|wang»</div>«uang|wang»",
        "<ul><li class='a notranslate'>mobil<li>«mobil|kereta»</ul><p translate=no>uang<p>«uang|wang»",
        "<script>if (a<b) mobil('<p>uang')</script><style>.mobil{}</style><!-- mobil --><pre>uang</pre>",
        "<TITLE>«Mobil|Kereta»</TITLE><meta name=description content='«uang|wang»'><meta content=uang>",
        "<input type=submit value=«gratis|percuma»><input value=gratis placeholder='«uang|wang»'>",
        '<a title="«uang|wang»" href=uang>«rumah</a> sakit|hospital</a>»',
        "<td>rumah</td><td>sakit</td>rumah<br>sakit",
        "«rumah&nbsp;sakit|hospital» «kan&shy;tor|pejabat» «m&#111;bil|kereta»&hellip; A&B > &x; &#99999999999;",
        "<p>di «rumah\n  sakit itu|hospital\n  itu»</p>",
        "«uang|wang» <![x]> <?php mobil ?> 1 < 2 </> «uang|wang» <a href='mobil",
        "«uang|wang»<sup>2</sup> &amp",
    ],
    "md": [
        "Lihat [«kantor|pejabat»](docs/kantor.md) dan `mobil --gratis`.",
        "---\ntitle: mobil\n---\n# «Mobil|Kereta» #\n\n«Uang|Wang»\n====\n",
        "```mobil\nmobil\n```\n\n    uang\n\n- «uang|wang»\n\n  ~~~\n  uang\n  ~~~\n",
        "[«mobil|kereta»][kantor] [kantor] [kantor][] [«uang|wang»]\n\n[kantor]: mobil 'mobil'\n",
        '![«mobil|kereta»](mobil_(uang) "uang") <mobil:uang> ``a ` mobil`` ` «uang|wang»',
        "**«mobil|kereta»** _«uang|wang»_ ~~«gratis|percuma»~~ \\*«uang|wang» mobil_uang 2 * 3",
        "di «rumah **sakit|**hospital» itu**",
        "**di «rumah** sakit|hospital**» itu",
        "**rumah** *sakit*",
        "di «rumah\nsakit|hospital» - itu",
        "---\n# a\ntags: [mobil]\n---\n«uang|wang»",
        "---\n«uang|wang»\n\n---\n",
        "> di «rumah\r\n> sakit itu|hospital\r\n> itu»\r\n",
        "rumah  \nsakit\n\n- rumah\n- sakit\n1. [x] «uang|wang»",
        "| «mobil|kereta» | rumah |\n|:--|--|\n| sakit `uang` | «uang|wang» \\| a |\n",
        '<div title="«uang|wang»">\n«mobil|kereta»\n</div>\n\n<kbd>uang</kbd> <b>«uang|wang»</b>',
        "«uang|wang»[^mobil]\n\n[^mobil]: «uang|wang» itu\n",
        "https://a.example/_mobil_/uang dan **https://a.example/uang** «uang|wang»",
    ],
    "srt": [
        CUE + "<i>Dia di «rumah\r\nsakit|hospital».</i>\r\n",
        CUE + "Dia di «rumah\r\nsakit hari|hospital\r\nhari» ini.\r\n\r\n" + CUE + "«uang|wang»",
        CUE + "{\\an8}«mobil|kereta» \r\n<font color=mobil>«gratis|percuma»</font> & <",
        CUE + "- Di rumah\r\n- sakit\r\n" + CUE + "rumah\r\n\r\n" + CUE + "sakit",
    ],
    "vtt": [
        "WEBVTT mobil\n\nNOTE mobil\nuang\n\nSTYLE\n::cue(.mobil) {}\n\nmobil\n"
        "00:01.000 --> 00:02.000 region:mobil\n<v mobil>«uang|wang» &amp; <00:01.500>«uang|wang»\n"
        "\nNOTE uang\n"
    ],
    "po": [
        'msgid ""\nmsgstr ""\n"Project-Id-Version: mobil\\n"\n\n#. mobil\nmsgctxt "mobil"\n'
        'msgid "mobil"\nmsgid_plural "mobil"\nmsgstr[0] "%d «mobil|kereta»"\nmsgstr[1] "«uang|wang»"\n'
        '\n#~ msgid "a"\n#~ msgstr "mobil"\n\nmsgid "uang"\nmsgstr ""\n',
        'msgid ""\n"a"\nmsgstr ""\n"di «rumah "\n"sakit|hospital"\n"»\\n«uang|wang» \\"«kan"\n"tor|pej"\n"abat»\\""',
        'msgctxt "a"\nmsgid ""\nmsgstr "«uang|wang»\\t«uang|wang» rumah\\nsakit"',
    ],
    "json": [
        '{ "mobil" :\t"«mobil|kereta»", "mobil": ["«uang|wang»", 1.250, 1E+2, null, "1.250"]}',
        '"«m\\u006fbil|kereta»\\n«uang|wang» \\u00e9\\/ \\ud83d\\ude00 \\ud83d \\u0000 \\"«uang|wang»\\""',
        '["<a href=\\"uang\\" class=\'a mobil\'>«uang|wang»</a>", "C:\\\\mobil\\\\uang"]',
        '["{n, plural,\\n one {# «mobil|kereta»}\\n mobil {«uang|wang»}}"]',
    ],
    "xml": [
        "<?xml version='1.0'?>\r\n<!-- mobil --><mobil  a = 'mobil'>«uang|wang»\r\n&#233;&gt;><b/></mobil >",
        "<r><a>rumah</a> <b>sakit</b><a>«mobil|kereta»</a><b>«uang|wang»</b><n>1.250</n></r>",
        "<p>di <b>«rumah</b> sakit|hospital</b>» <code>uang</code></p>",
        '<r><a translate="no">uang<b>uang</b></a><![CDATA[<p class="a uang">«uang|wang»</p>]]></r>',
        '<!DOCTYPE r [<!ENTITY mobil "uang">]><r>&mobil; «uang|wang»</r>',
        '<resources xmlns:xliff="x"><string name="mobil">«Mobil|Kereta» %1$s\\n«uang|wang» \\\'a\\\' '
        '<xliff:g id="a">uang</xliff:g></string><string name="a" translatable="false">uang</string>'
        '<string name="b">@string/mobil</string><string name="f">rumah\\nsakit</string><item name="c" type="id">uang</item>'
        '<plurals name="d"><item quantity="other">%d <b>«mobil|kereta»</b></item></plurals>'
        '<string-array name="e"><item>«uang|wang»</item><item>?attr/uang</item></string-array>'
        "</resources>",
    ],
    "xliff": [
        XLIFF.format(
            "en",
            "id",
            '<trans-unit id="mobil"><source>mobil</source><target state="new"><g id="1">«mobil|kereta»'
            '</g> <ph>uang</ph><x/><mrk mtype="protected">uang</mrk></target><note>uang</note>'
            "<alt-trans><target>uang</target></alt-trans></trans-unit>"
            "<trans-unit><source>uang</source></trans-unit>"
            '<group translate="no"><trans-unit><source/><target>uang</target></trans-unit></group>',
        ),
        XLIFF.format(
            "id-ID",
            "ms",
            "<trans-unit>\n <source>uang</source>«|\n <target>wang</target>»\n</trans-unit>"
            "<trans-unit><source>uang</source><target«/>|>wang</target>»</trans-unit>"
            "<trans-unit><source>uang</source><target>«uang|wang»</target></trans-unit>"
            "<trans-unit><source>a</source><target>mobil</target></trans-unit>",
        ),
        '<xliff version="2.0" srcLang="en" trgLang="id"><file><unit><segment><source>uang</source>'
        '<target><pc id="1">«uang|wang»</pc></target></segment></unit></file></xliff>',
    ],
    "csv": [
        '«mobil|kereta»,"«uang|wang», ""«uang|wang»""\r\n«uang|wang»",,1.250\r\nrumah,sakit',
        "a;«mobil|kereta», «uang|wang»\n«uang|wang»;1,5\n",
        "sep=;\nrumah;sakit,«uang|wang»\n",
        'a,«1.250 mobil|"1,250 kereta"»\n',
    ],
    "tsv": [
        '"«mobil|kereta»\t«uang|wang»"\nrumah\tsakit\n"«uang|wang»" itu\t«1.250 mobil|1,250 kereta»'
    ],
}


def sides(case):
    return [re.sub("«([^|]*)\\|([^»]*)»", side, case) for side in (r"\1", r"\2")]


@pytest.mark.parametrize(
    ("format", "case"), [(format, case) for format, cases in CASES.items() for case in cases]
)
def test_only_the_words_change(format, case):
    source, expected = sides(case)
    assert translate(source, format) == expected
    if format != "txt":
        assert through_stream(source.encode(), format) == expected.encode()


@pytest.mark.parametrize("format", MAKERS)
def test_both_ways_in_every_format(format):
    indonesian = document(format, "Dia di rumah sakit karena uang & 1 < 2.")
    malay = document(format, "Dia di hospital kerana wang & 1 < 2.")
    assert contents(translate(indonesian, format)) == contents(malay)
    back = serumpun.Translator("zlm-ind").translate(document(format, "pejabat"), format)
    assert contents(back) == contents(document(format, "kantor"))


@pytest.mark.parametrize("format", MAKERS)
def test_odd_spaces_and_invisible_characters_in_every_format(format):
    source = document(format, "di rumah\u00a0sakit, rumah  sakit, kan\u00adtor, ma\u00adkan\u00a0a")
    expected = document(format, "di hospital, hospital, pejabat, ma\u00adkan\u00a0a")
    assert contents(translate(source, format)) == contents(expected)


@pytest.mark.parametrize("format", MAKERS)
def test_long_input_all_comes_back(format):
    source = document(format, "Mobil di kantor. " * 3000 + "a" * 5000)
    expected = document(format, "Kereta di pejabat. " * 3000 + "a" * 5000)
    assert contents(translate(source, format)) == contents(expected)


def test_a_bare_attribute_is_quoted_once_it_has_a_space():
    translator = serumpun.Translator(glossary={"mobil": "kereta sorong"})
    assert translator.translate("<img alt=mobil>", "html") == '<img alt="kereta sorong">'


def test_gettext_reads_the_translated_catalogue():
    catalogue = polib.POFile(wrapwidth=20)
    catalogue.metadata = {"Content-Type": "text/plain; charset=UTF-8"}
    catalogue.append(polib.POEntry(msgid="a", msgstr='Dia di rumah sakit karena "uang" itu.\n' * 3))
    compiled = polib.pofile(translate(str(catalogue), "po")).to_binary()
    found = gettext.GNUTranslations(io.BytesIO(compiled)).gettext("a")
    assert found == 'Dia di hospital kerana "wang" itu.\n' * 3


@pytest.mark.parametrize(
    ("columns", "case"),
    [
        ([2], "mobil,«Mobil|Kereta»\nuang,«uang|wang»\nuang\n"),
        (["Mobil"], "uang\nen,mobil\nuang,«uang|wang»\n"),
        (["mobil", 1], "en;mobil;c\n«uang|wang»;«uang|wang»;uang\n"),
    ],
)
def test_chosen_columns(columns, case):
    source, expected = sides(case)
    assert translate(source, "csv", columns=columns) == expected


def test_marks_are_text_too():
    translator = serumpun.Translator(marks=True)
    assert translator.translate("**uang** glorbina", "md") == "**wang** \\*glorbina"
