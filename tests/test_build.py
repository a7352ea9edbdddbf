import codecs
import re

import pytest
from conftest import ROOT, copy_sample, translate_with

from serumpun.compilers import foma
from serumpun.compilers.build import PairBuild
from serumpun.compilers.tagger import compile_tagger
from serumpun.errors import SerumpunError, SourceError
from serumpun.stages.generate import Generator
from serumpun.tables.mapping import MappedTable, write_mapping
from serumpun.tools import testvoc
from serumpun.tools.trimmed import trimmed_rows

IND = "lexicons/ind/words.tsv"
DIX = "bidix/words.dix"
LRX = "transfer/ind-zlm.lrx"
T1X = "transfer/ind-zlm.t1x"


def edit(build, name, old, new):
    """Replace the first `old` in a source file, and give the origin of its line."""
    path = build.root / name
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace(old, new, 1), encoding="utf-8")
    line = text.count("\n", 0, text.index(old)) + 1
    return f"{name}:{line}: "


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        (IND, "mobil\tn\troot", "mobil n root", "between tabs"),
        (IND, "mobil\tn", "mobil\tnoun", "unknown part of speech"),
        (IND, "mobil\tn", "mobil\tn.dual", "unknown tag"),
        (IND, "mobil\tn\troot", "mobil\tn\troot meM-", "unknown licence"),
        (IND, "mobil\tn\troot", "mobil\tn\troot ke-", "does not apply"),
        (IND, "mobil\tn\troot", "mobil\tn\troot di-+keep", "no exception"),
        (IND, "mobil\tn\troot", "buku\tn\troot", "already"),
        (IND, "mobil\tn\troot", "mo/bil\tn\troot", "not words"),
        (IND, "(meN-i+keep)", "meN-i+keep", "another form"),
        (DIX, "<l>mobil", "<l>mobl", "gives mobl<n>"),
        (DIX, "<r>kereta", "<r>kreta", "gives kreta<n>"),
        (DIX, 'mobil<s n="n"/>', 'mobil<s n="nn"/>', "sdefs"),
        (DIX, 'mobil<s n="n"/>', "mobil", "and then tags"),
        (DIX, "mobil", "mobil</r>", "mismatch"),
        (DIX, "<e><p><l>mobil", '<e><par n="x"/><p><l>mobil', "<par> is not supported"),
        (DIX, 'r="LR"', 'r="left"', "neither LR nor RL"),
        (DIX, "<r>daripada", "<r>dari", "repeats"),
        (DIX, '<s n="pasv"/><s n="imp"/>', "", "no form in common"),
        (LRX, "<rule>", '<rule weight="much">', "not a number"),
        (LRX, "<rule>", '<rule><match lemma="buku"><select lemma="x"/></match>', "no choice"),
        (LRX, '<match tags="prn.*"/>', "<begin/>", "<begin> is not supported"),
        (LRX, 'tags="prn.*"', 'surface="x"', "not supported"),
        (LRX, 'tags="prn.*"', 'tags="pronoun"', "unknown tag"),
        (LRX, '<match tags="prn.*"/>', '<seq n="people"/>', "def-seq"),
        (T1X, "<b/>", '<chunk name="x"/>', "<chunk> is not supported"),
        (T1X, '<pattern-item n="word"/>', '<pattern-item n="wrd"/>', "undefined"),
        (T1X, 'pos="1" side="tl" part="whole"', 'pos="9" side="tl" part="whole"', "pos must be"),
        (T1X, 'part="attached"', 'part="attaché"', "undefined"),
        (T1X, '<lit v=""/>', "", "needs 2"),
        ("lexicons/lists/titles.ind.txt", "universitas", "universitas, kantor", "not a word"),
        ("morph/verbs.lexc", "<actv>", "<active>", "not declared"),
        ("morph/verbs.lexc", "Enclitics ;", "Enclitic ;", "no LEXICON"),
        ("morph/sounds.foma", '[r|"{short}"]', '[r|"{short}"', "rejects SilentR"),
        ("morph/sounds.foma", "_ Vowel ;", "_ Vowl ;", "Vowl is not defined"),
    ],
)
def test_mistake_names_its_file_and_line(editable, name, old, new, cause):
    origin = edit(editable, name, old, new)
    with pytest.raises(SourceError) as caught:
        editable.everything()
    assert str(caught.value).startswith(origin)
    assert cause in str(caught.value)
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize(
    "save",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "\t \n\n").rstrip().encode(),
        lambda text: f'"# Roots, sorted"\t\t\n{text}""\t""\t""\n'.encode(),
        lambda text: re.sub(r"[^\t\n]+", r'"\g<0>"', text).encode(),
    ],
)
def test_lexicon_as_people_save_it(editable, save):
    path = editable.root / IND
    path.write_bytes(save(path.read_text(encoding="utf-8")))
    editable.everything()
    assert translate_with(editable.output, "bandara universitas") == "lapangan terbang universiti"


def add_name(build, indonesian, malay, spelling=None):
    edit(build, IND, "mobil\t", f"{indonesian}\tnp\troot\nmobil\t")
    edit(build, "lexicons/zlm/words.tsv", "kereta\t", f"{malay}\tnp\troot\nkereta\t")
    pair = f'<l>{spelling or indonesian}<s n="np"/></l><r>{malay}<s n="np"/></r>'
    edit(build, DIX, "</section>", f"<e><p>{pair}</p></e></section>")


def test_a_listed_apostrophe_is_also_read_curled(editable):
    add_name(editable, "Jum'at", "Jumaat")
    editable.everything()
    assert translate_with(editable.output, "Jum'at ‘Jum’at’") == "Jumaat ‘Jumaat’"


@pytest.mark.parametrize("name", ["Al-Qur'an", "Pulau O'ahu", "Pulau Ob", "Pulau Obi Besar"])
def test_a_multiword_is_found_however_its_later_words_start(editable, name):
    add_name(editable, name, "Jumaat")
    editable.everything()
    for typed in (name, name.replace("'", "’")):
        assert translate_with(editable.output, f"dari {typed}.") == "dari Jumaat."


def test_decomposed_accents_in_xml_match_the_lexicon(editable):
    add_name(editable, "Bogotá", "Bogota", spelling="Bogota\u0301")
    edit(editable, LRX, 'tags="prn.*"', 'lemma="Bogota\u0301"')
    editable.everything()
    assert translate_with(editable.output, "dari Bogotá") == "daripada Bogota"


@pytest.mark.parametrize("listed", ["don't", "don’t"])
def test_a_word_list_takes_either_apostrophe(editable, listed):
    edit(editable, "lexicons/lists/english-markers.txt", "don't", listed)
    markers = compile_tagger(editable.root, "ind")[0]["english_markers"]
    assert {"don't", "don’t"} <= set(markers)


def test_entry_overrides_a_shared_word(editable):
    entry = '<e r="LR"><p><l>buku<s n="n"/></l><r>bulu<s n="n"/></r></p></e>'
    edit(editable, DIX, "</section>", f"{entry}</section>")
    editable.everything()
    assert translate_with(editable.output, "buku-bukunya") == "bulu-bulunya"


def test_restricted_entry_holds_one_way(sample):
    assert translate_with(sample["ind-zlm"].output, "sudah bisa") == "sudah boleh"
    assert translate_with(sample["zlm-ind"].output, "sudah boleh") == "sudah boleh"


def test_unlicensed_derivation_is_trimmed_and_listed(sample):
    build = sample["ind-zlm"]
    assert translate_with(build.output, "terkirim pengiriman") == "terkirim penghantaran"
    rows = trimmed_rows(build, Generator(str(sample["zlm-ind"].output)))
    assert [row[1] for row in rows] == ["terkirim"]


def test_build_is_reproducible(sample, tmp_path):
    again = PairBuild(copy_sample(tmp_path / "root"), "ind-zlm")
    again.everything()
    first, second = (
        {path.name: path.read_bytes() for path in build.output.glob("*.table")}
        for build in (sample["ind-zlm"], again)
    )
    assert len(first) >= 9
    assert first == second


def test_without_a_compiler_the_build_says_how_to_get_one(monkeypatch):
    monkeypatch.setattr(foma.shutil, "which", lambda _: None)
    monkeypatch.setattr(foma.importlib.util, "find_spec", lambda _: None)
    with pytest.raises(SerumpunError, match="apt install foma"):
        foma.available_compiler()


def test_damaged_table_is_refused(editable):
    path = editable.output / "dictionary.table"
    path.write_bytes(path.read_bytes()[:-40])
    with pytest.raises(SerumpunError, match="damaged"):
        MappedTable(str(path))


def test_testvoc_passes_a_sound_pair_and_catches_a_broken_rule(editable):
    folder = str(editable.output)
    readings = [*testvoc.analyses(folder), *testvoc.open_ended_samples(folder)]
    assert list(testvoc.failures(folder, readings)) == []
    edit(editable, T1X, '<lit-tag v="bare"/>', '<lit-tag v="sup"/>')
    editable.transfer()
    assert any("#taip" in failure for failure in testvoc.failures(folder, readings))


def test_testvoc_tries_a_translation_that_is_not_the_default(editable):
    path = str(editable.output / "dictionary.table")
    rows = dict(MappedTable(path).items())
    rows["dari<pr>"] = rows["dari<pr>"].replace("\t", "/zorp<pr>\t", 1)
    write_mapping(path, rows)
    readings = ["buku<n><bare><sg>+dia<prn><p3><sg><enc>", "dari<pr>", "mobil<n><bare><sg>"]
    assert list(testvoc.failures(str(editable.output), readings)) == ["dari<pr>\t#zorp\\<pr\\>"]


@pytest.mark.parametrize("path", sorted(ROOT.glob("lexicons/*/*.tsv")), ids=str)
def test_lexicon_is_sorted(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    roots = [line.split("\t")[0].lower() for line in lines if not line.startswith("#")]
    assert roots == sorted(roots)
