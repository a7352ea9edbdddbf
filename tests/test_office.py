import io
import os
import shutil
import subprocess

import docx as python_docx
import pytest
from documents import WORD, contents, docx, member, odt, through_stream, translate


def runs_after(*runs):
    """Each run's text once translated by way of python-docx. A * marks a run in bold."""
    document = python_docx.Document()
    paragraph = document.add_paragraph()
    for run in runs:
        paragraph.add_run(run.lstrip("*")).bold = run.startswith("*") or None
    file = io.BytesIO()
    document.save(file)
    result = python_docx.Document(io.BytesIO(translate(file.getvalue(), "docx")))
    return ["*" * bool(run.bold) + run.text for run in result.paragraphs[0].runs]


@pytest.mark.parametrize(
    ("runs", "expected"),
    [
        (["Mo", "bil di kan", "tor"], ["Ke", "reta di pej", "abat"]),
        (["*rumah sakit", " gratis"], ["*hospital", " percuma"]),
        (["uang ", "*mobil", "nya"], ["wang ", "*kereta", "nya"]),
        (["di rumah ", "*sakit", " itu"], ["di ", "*hospital", " itu"]),
        (["rumah\tsakit\nuang"], ["rumah\tsakit\nwang"]),
    ],
)
def test_formatting_stays_on_its_words(runs, expected):
    assert runs_after(*runs) == expected


def paragraph(*runs):
    return "<w:p>" + "".join(f"<w:r>{run}</w:r>" for run in runs) + "</w:p>"


def test_a_space_that_comes_to_the_edge_of_a_run_is_kept():
    source = docx(paragraph('<w:t xml:space="preserve">rumah </w:t>', "<w:t>sakit itu</w:t>"))
    assert '<w:t xml:space="preserve"> itu<' in member(
        translate(source, "docx"), "word/document.xml"
    )


def test_docx_headers_are_translated_but_not_fields_deletions_code_or_pictures():
    def made(word):
        body = paragraph(
            "<w:instrText>REF uang</w:instrText>",
            "<w:delText>uang</w:delText>",
            '<w:rPr><w:rStyle w:val="VerbatimChar"/></w:rPr><w:t>uang</w:t>',
            f"<w:t>{word}</w:t>",
        )
        header = f'<w:hdr xmlns:w="{WORD}">{body}</w:hdr>'
        table = f"<w:tbl><w:tr><w:tc>{body}</w:tc></w:tr></w:tbl>"
        return docx(table, **{"word/header1.xml": header, "word/media/a.png": b"uang"})

    assert contents(translate(made("uang"), "docx")) == contents(made("wang"))
    assert through_stream(made("uang"), "docx") == translate(made("uang"), "docx")


def test_odt():
    def made(first, second, third):
        return odt(
            f"<text:h>{first}</text:h><text:p>di {second}<text:note><text:note-body><text:p>{third}"
            "</text:p></text:note-body></text:note> <text:title>uang</text:title> rumah<text:tab/>"
            'sakit <text:span text:style-name="Source_20_Text">uang</text:span></text:p>'
        )

    source = made("<text:span>M</text:span>obil", "rumah <text:s/>sakit", "uang<text:s/>uang")
    expected = made("<text:span>K</text:span>ereta", "hospital", "wang<text:s/>wang")
    assert contents(translate(source, "odt")) == contents(expected)


def test_libreoffice_opens_what_it_wrote_once_translated(tmp_path):
    if not shutil.which("soffice") and os.environ.get("CI") != "true":
        pytest.skip("LibreOffice is not installed")

    def convert(to, folder, *paths):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", to, "--outdir", folder, *paths]
        subprocess.run(command, check=True, capture_output=True, timeout=300, cwd=tmp_path)

    runs = ["<w:rPr><w:b/></w:rPr><w:t>Mo</w:t>", '<w:t xml:space="preserve">bil di rumah </w:t>']
    (tmp_path / "a.docx").write_bytes(docx(paragraph(*runs, "<w:t>sakit &amp; kantor.</w:t>")))
    convert("odt", ".", "a.docx")
    for format in "docx", "odt":
        result = translate((tmp_path / f"a.{format}").read_bytes(), format)
        (tmp_path / f"{format}.{format}").write_bytes(result)
    convert("txt:Text", ".", "docx.docx", "odt.odt")
    for format in "docx", "odt":
        text = (tmp_path / f"{format}.txt").read_text("utf-8-sig")
        assert text.strip() == "Kereta di hospital & pejabat."
