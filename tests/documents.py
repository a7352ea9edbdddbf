"""Small documents in every format, made around any text."""

import html
import io
import json
import re
import zipfile
from functools import cache

import serumpun
from serumpun.cli.stages import stream_stage
from serumpun.formats.reformatter import reformat_stream
from serumpun.pairs import tables_folder
from serumpun.stream.reader import whole_stretches

MIDDLE = ["analyse", "tag", "pretransfer", "lookup", "select", "transfer", "generate"]
WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
OPEN_DOCUMENT = "urn:oasis:names:tc:opendocument:xmlns"
PACKAGE = "http://schemas.openxmlformats.org/package/2006"


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in members.items():
            method = zipfile.ZIP_STORED if name == "mimetype" else zipfile.ZIP_DEFLATED
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return data.getvalue()


def member(data, name):
    return zipfile.ZipFile(io.BytesIO(data)).read(name).decode()


def docx(body, **others):
    return zipped(
        {
            "[Content_Types].xml": f'<Types xmlns="{PACKAGE}/content-types">'
            '<Default Extension="rels" '
            'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            '<Override PartName="/word/document.xml" ContentType="application/vnd.openxmlformats-'
            'officedocument.wordprocessingml.document.main+xml"/></Types>',
            "_rels/.rels": f'<Relationships xmlns="{PACKAGE}/relationships"><Relationship Id="r1" '
            'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/'
            'officeDocument" Target="word/document.xml"/></Relationships>',
            "word/document.xml": f'<w:document xmlns:w="{WORD}"><w:body>{body}</w:body>'
            "</w:document>",
            **others,
        }
    )


def odt(body):
    kind = "application/vnd.oasis.opendocument.text"
    spaces = " ".join(f'xmlns:{name}="{OPEN_DOCUMENT}:{name}:1.0"' for name in ("office", "text"))
    return zipped(
        {
            "mimetype": kind,
            "content.xml": f'<office:document-content {spaces} office:version="1.2"><office:body>'
            f"<office:text>{body}</office:text></office:body></office:document-content>",
            "META-INF/manifest.xml": f'<manifest:manifest xmlns:manifest="{OPEN_DOCUMENT}:manifest'
            f':1.0" manifest:version="1.2"><manifest:file-entry manifest:full-path="/" '
            f'manifest:media-type="{kind}"/><manifest:file-entry manifest:full-path="content.xml" '
            'manifest:media-type="text/xml"/></manifest:manifest>',
        }
    )


def xml_text(text):
    return html.escape(text, quote=False)


def markdown_text(text):
    return re.sub(r"[\\`*_\[\]|~#]", r"\\\g<0>", xml_text(text))


def string(text):
    return json.dumps(text, ensure_ascii=False)


MAKERS = {
    "txt": lambda text: f"{text}\n",
    "html": lambda text: f"<!doctype html><p class=mobil>{xml_text(text)}</p>\n",
    "md": lambda text: f"> {markdown_text(text)}\n",
    "srt": lambda text: f"1\n00:00:01,000 --> 00:00:02,500\n{text}\n",
    "vtt": lambda text: f"WEBVTT\n\nmobil\n00:01.000 --> 00:02.500\n{xml_text(text)}\n",
    "po": lambda text: f'# mobil\nmsgid "mobil"\nmsgstr {string(text)}\n',
    "json": lambda text: f'{{"mobil": [{string(text)}, 1.250]}}\n',
    "xml": lambda text: f"<mobil a='mobil'>{xml_text(text)}</mobil>\n",
    "xliff": lambda text: (
        "<xliff><file source-language='en'><trans-unit><source>mobil</source>"
        f"<target>{xml_text(text)}</target></trans-unit></file></xliff>\n"
    ),
    "csv": lambda text: '1,"{}"\n'.format(text.replace('"', '""')),
    "tsv": lambda text: f"1\t{text}\n",
    "docx": lambda text: docx(f"<w:p><w:r><w:t>{xml_text(text)}</w:t></w:r></w:p>"),
    "odt": lambda text: odt(f"<text:p>{xml_text(text)}</text:p>"),
}
TEXT_FORMATS = [format for format in MAKERS if format not in ("docx", "odt")]


def document(format, text):
    made = MAKERS[format](text)
    return made.encode() if isinstance(made, str) else made


def contents(data):
    """What to compare of a file: archives differ in how they were compressed."""
    if not data.startswith(b"PK\3\4"):
        return data
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return [(one.filename, one.compress_type, archive.read(one)) for one in archive.infolist()]


def translate(content, format="txt", **options):
    return serumpun.Translator().translate(content, format, **options)


@cache
def stage(command):
    return stream_stage(command, tables_folder("ind-zlm"))


def through_stream(data, format, stages=MIDDLE, size=97):
    """What the stage commands make of a file, when their input arrives in small pieces."""

    def arriving(stream, with_units):
        pieces = (stream[at : at + size] for at in range(0, len(stream), size))
        return whole_stretches(pieces, with_units)

    stream = "".join(serumpun.Translator().file_format(format).deformat(data, None))
    for command in stages:
        stream = "".join(map(stage(command), arriving(stream, command != "analyse")))
    return b"".join(reformat_stream(arriving(stream, False)))
