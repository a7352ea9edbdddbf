import pytest
from documents import MAKERS, contents, document, translate

PROTECTED = r"""
https://contoh.example/mobil/kantor?uang=1
HTTP://a.example/mobil#uang,kantor
www.mobil.example/uang
mobil.co.id/kantor
toko.com
mailto:mobil?subject=uang
kantor@mobil.example
mobil.uang+toko@kantor.example
@kantor
@toko.mobil
#mobil
#2uang
/srv/mobil/kantor
/mobil
~/mobil
../mobil/uang
docs/kantor
data/mobil/kantor.txt
mobil-kantor.PDF
C:\Data Kantor\mobil\uang
\\kantor\mobil
`mobil --gratis`
--gratis
mobil.uang()
mobil_kantor
jenis=mobil
%d
%1$s
%1.250f
%(uang)s
%<uang>s
%uang%
:kantor
$uang
${uang}
#{uang}
%{uang}
{kantor}
{0}
{uang:>1.250f}
{{toko}}
{{ toko mobil }}
{% if mobil %}
{uang, number, currency}
<kantor>
""".strip().splitlines()


@pytest.mark.parametrize("kept", PROTECTED)
def test_stays_as_typed(kept):
    assert translate(f"uang {kept} karena ({kept}), uang") == f"wang {kept} kerana ({kept}), wang"


@pytest.mark.parametrize("format", MAKERS)
def test_stays_as_typed_in_every_format(format):
    source, expected = (document(format, word.join(PROTECTED)) for word in (" uang ", " wang "))
    assert contents(translate(source, format)) == contents(expected)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "Ada %d mobil di {kantor} milik %(uang)s dan {{toko}}.",
            "Ada %d kereta di {kantor} milik %(uang)s dan {{toko}}.",
        ),
        ("Ikuti @kantor dan #mobil untuk tiket gratis.", "@kantor dan #mobil untuk tiket percuma."),
        (
            "Buka https://contoh.example/mobil/kantor?uang=1 atau tulis ke kantor@mobil.example.",
            "https://contoh.example/mobil/kantor?uang=1 atau tulis ke kantor@mobil.example.",
        ),
        (
            r"Harga $5 dan/atau [gratis] a^b c\d *uang* 2*3",
            r"$5 dan/atau [percuma] a^b c\d *wang* 2*3",
        ),
        (
            "{uang, plural, =0 {gratis} one {# mobil} other {{toko} uang}} uang",
            "{uang, plural, =0 {percuma} one {# kereta} other {{toko} wang}} wang",
        ),
        (
            "{a, select, mobil {uang} kantor {{n, plural, other {uang}}} toko {uang}}",
            "{a, select, mobil {wang} kantor {{n, plural, other {wang}}} toko {wang}}",
        ),
        ("\x1b[1;31mmobil\x1b[0m", "\x1b[1;31mkereta\x1b[0m"),
        (r"mobil!\nuang", r"kereta!\nwang"),
    ],
)
def test_the_words_around_are_translated(source, expected):
    assert translate(source).endswith(expected)


@pytest.mark.parametrize(
    "text",
    [
        "uang/uang",
        "uang/uang/uang",
        "uang / uang /jam",
        "km/jam uang",
        "50% uang, 50%uang",
        "uang.uang",
        "uang:uang",
        "uang--uang",
        "uang -- uang",
        "{uang itu} uang {a}",
        "{a} uang {b}",
        "1 < uang > 2",
        "a <uang dan uang> b",
        "uang = uang",
        "$5 uang US$ 5",
        "# uang #1 uang @ uang",
        "_uang_ __uang__",
        "uang` uang",
        "uang&uang",
    ],
)
def test_ordinary_signs_protect_nothing(text):
    assert translate(text) == text.replace("uang", "wang")


@pytest.mark.parametrize("end", ["\n", "\0"])
def test_nothing_is_protected_across_lines(end):
    text = f"`uang{end}uang` {{{{uang{end}uang}}}}"
    assert translate(text) == text.replace("uang", "wang")
