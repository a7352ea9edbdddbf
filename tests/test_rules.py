"""The meaning of .lrx and .t1x rules."""

import pytest

from serumpun.cli.stages import stream_stage

DARI = "^dari<pr>/dari<pr>/daripada<pr>$"
BUKU = "^buku<n><bare><sg>/kitab<n><bare><sg>$"
ITU = "^itu<det>/itu<det>$"


def choose(lemma, operation="select"):
    return f'<match lemma="dari"><{operation} lemma="{lemma}"/></match>'


@pytest.mark.parametrize(
    ("rules", "stream", "kept"),
    [
        (f'<rule>{choose("dari")}<match lemma="buku"/></rule>', f"{DARI} {ITU}", "dari daripada"),
        (f"<rule>{choose('dari', 'remove')}</rule>", DARI, "daripada"),
        (f'<rule><match tags="n.*"/>{choose("dari")}</rule>', f"{BUKU} {DARI}", "dari"),
        (f'<rule><match tags="det.*"/>{choose("dari")}</rule>', f"{ITU} {DARI}", "dari daripada"),
        (f'<rule><match tags=""/>{choose("dari")}</rule>', f"^*x/*x$ {DARI}", "dari"),
        (
            f'<rule>{choose("dari")}</rule><rule weight="0.6">{choose("daripada")}</rule>'
            f'<rule weight="0.6">{choose("daripada")}<match lemma="itu"/></rule>',
            f"{DARI} {ITU}",
            "daripada",
        ),
        (
            f'<rule>{choose("daripada")}<repeat from="0" upto="2"><match lemma="buku"/></repeat>'
            '<or><match lemma="ini"/><match lemma="itu"/></or></rule>',
            f"{DARI} {BUKU} {BUKU} {ITU}",
            "daripada",
        ),
    ],
)
def test_selection(editable, rules, stream, kept):
    (editable.root / "transfer/ind-zlm.lrx").write_text(f"<lrx><rules>{rules}</rules></lrx>")
    editable.selection()
    chosen = "^dari<pr>/" + "/".join(f"{lemma}<pr>" for lemma in kept.split()) + "$"
    assert stream_stage("select", str(editable.output))(stream) == stream.replace(DARI, chosen)


def rule(categories, action):
    items = "".join(f'<pattern-item n="{name}"/>' for name in categories.split())
    return f"<rule><pattern>{items}</pattern><action>{action}</action></rule>"


def word(position):
    return f'<lu><clip pos="{position}" side="tl" part="whole"/></lu>'


def say(value):
    return f"<out><lu>{value}</lu></out>"


LEMMA = '<clip pos="1" side="sl" part="lem"/>'


@pytest.mark.parametrize(
    ("rules", "stream", "result"),
    [
        (
            rule("noun det", f"<out>{word(2)}<b/>{word(1)}</out>"),
            f"{BUKU}[<i>]{ITU} {ITU}",
            "^itu<det>$[<i>]^kitab<n><bare><sg>$ ^itu<det>$",
        ),
        (
            rule("noun det", f"<out>{word(2)}<b/>{word(1)}</out>"),
            f"[[a]]{BUKU} [[b]]{ITU} [[c]]{ITU}",
            "[[b]]^itu<det>$ [[a]]^kitab<n><bare><sg>$ [[c]]^itu<det>$",
        ),
        (
            rule("noun det", f'<let><var n="seen"/>{LEMMA}</let>' + say('<var n="seen"/>')),
            f"[[a]]{BUKU} [[b]]{ITU}",
            "[[a]]^buku$",
        ),
        (
            rule("noun", say('<lit v="short"/>'))
            + rule("noun det", say('<lit v="long"/>'))
            + rule("noun det", say('<lit v="later"/>'))
            + rule("det noun", say('<lit v="overlap"/>')),
            f"{BUKU} {ITU} {BUKU}",
            "^long$ ^short$",
        ),
        (rule("noun det", f"<out>{word(1)}</out>"), f"{BUKU}[x]{ITU}", "^kitab<n><bare><sg>$[x]"),
        (
            rule("noun", say('<get-case-from pos="1"><lit v="ada"/></get-case-from>')),
            "^Buku<n><sg>/Kitab<n><sg>$ ^BUKU<n><sg>/KITAB<n><sg>$",
            "^Ada$ ^ADA$",
        ),
        (
            rule("det", '<append n="seen"><lit v="x"/></append>' + say('<var n="seen"/>')),
            f"{ITU} {ITU}[\n]{ITU}",
            "^x$ ^xx$[\n]^x$",
        ),
        (
            rule(
                "det",
                f'<choose><when><test><ends-with caseless="yes">{LEMMA}<lit v="TU"/></ends-with>'
                f"</test>{say(LEMMA)}</when><otherwise><out>{word(1)}</out></otherwise></choose>",
            ),
            f"{ITU} ^ini<det>/ini<det>$",
            "^itu$ ^ini<det>$",
        ),
    ],
)
def test_transfer(editable, rules, stream, result):
    (editable.root / "transfer/ind-zlm.t1x").write_text(
        '<transfer><section-def-cats><def-cat n="noun"><cat-item tags="n.*"/></def-cat>'
        '<def-cat n="det"><cat-item tags="det"/></def-cat></section-def-cats>'
        '<section-def-vars><def-var n="seen"/></section-def-vars>'
        f"<section-rules>{rules}</section-rules></transfer>"
    )
    editable.transfer()
    assert stream_stage("transfer", str(editable.output))(stream) == result
