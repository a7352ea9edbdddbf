import shutil

import pytest
from conftest import ROOT, table_rows

from serumpun.compilers.att import walkable_states
from serumpun.compilers.foma import compile_att
from serumpun.compilers.foma_script import needed_for, read_definitions
from serumpun.compilers.lexc import write_lexc
from serumpun.stages.analyse import Analyser
from serumpun.stages.generate import Generator
from serumpun.tools import testvoc

FORMS = table_rows(ROOT / "tests" / "forms.tsv")


@pytest.fixture(scope="module")
def analyser(sample):
    return Analyser(str(sample["ind-zlm"].output))


@pytest.fixture(scope="module")
def generator(sample):
    return Generator(str(sample["zlm-ind"].output))


@pytest.mark.parametrize("row", FORMS, ids=[row[0] for row in FORMS])
def test_form_and_analyses_match_exactly(analyser, generator, row):
    form, *analyses = row
    assert analyser(form).units == ["/".join([form, *sorted(analyses)])]
    for analysis in analyses:
        assert generator.forms(analysis) == [form]


@pytest.mark.parametrize(
    "form",
    [
        *["buku-bulu", "mempotong", "mensapu", "kekiriman", "pemberkiriman", "menulis-tulis"],
        *["membom", "memunyai", "berkerja", "berajar", "berrenang", "menterjemahkan"],
        *["kupu-kupu-kupu-kupu", "bukulahnya", "kubuku", "dibuku", "pertanggung jawaban", "mObil"],
    ],
)
def test_rejected(analyser, form):
    assert analyser.readings(form) == []


@pytest.mark.parametrize(
    ("variant", "standard"),
    [
        ("buku2", "buku-buku"),
        ("mempengaruhi", "memengaruhi"),
        ("rumah sakit-rumah sakit", "rumah-rumah sakit"),
    ],
)
def test_variant_is_analysed_but_not_generated(analyser, generator, variant, standard):
    [analysis] = analyser.readings(variant)
    assert generator.forms(analysis) == [standard]


@pytest.mark.parametrize(
    ("form", "analysis"),
    [
        ("menterjemahkan", "terjemah<vblex><caus><actv><imp><sg>"),
        ("mempengaruhi", "pengaruh<n><appl><actv><imp><sg>"),
        ("dimuat turun", "muat turun<vblex><pasv><imp><sg>"),
        ("1,250.5", "1,250.5<num><amount>"),
        ("viskositi", "viskositas<n><guess>"),
    ],
)
def test_malay_differs(sample, form, analysis):
    assert Analyser(str(sample["zlm-ind"].output)).readings(form) == [analysis]
    assert Generator(str(sample["ind-zlm"].output)).forms(analysis) == [form]


def test_every_analysis_generates_one_form(sample, generator):
    analyses = set(testvoc.analyses(str(sample["ind-zlm"].output)))
    # A preposition typed onto its noun is two words, which transfer keeps apart.
    words = [analysis for analysis in analyses if "<pr>+kantor" not in analysis]
    assert len(words) > 1000
    assert [word for word in words if len(generator.forms(word)) != 1] == []


@pytest.mark.parametrize("name", ["Analyser", "Generator"])
def test_foma_and_hfst_give_the_same_network(sample, name):
    pytest.importorskip("hfst")
    if not shutil.which("foma"):
        pytest.skip("needs the foma program")
    build, generating = sample["ind-zlm"], name == "Generator"
    lexc = write_lexc(build.grammar, build.source_forms, generating)
    definitions = needed_for(name, read_definitions(build.root, "ind"))
    by_foma, by_hfst = (
        walkable_states(compile_att(lexc, definitions, name, compiler), generating, False)
        for compiler in ("foma", "hfst")
    )
    assert len(by_foma) > 100
    assert by_foma == by_hfst
