"""The zip archive of a docx or odt file."""

import io
import re
import shutil
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import copy

from serumpun.errors import SerumpunError
from serumpun.formats.limits import MAX_MEMBERS, MAX_TEXT_PARTS_MB, MAX_UNPACKED_MB

_MAIN_PART = {"docx": r"word/document\d*\.xml", "odt": r"content\.xml"}
_OTHER_PARTS = {
    "docx": r"word/(?:header|footer|footnotes|endnotes|comments|diagrams/(?:data|drawing))\d*\.xml",
    "odt": r"styles\.xml",
}
_OLE_START = b"\xd0\xcf\x11\xe0"
_MB = 1 << 20
# What zipfile raises on the several kinds of damage.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OverflowError, RuntimeError)


def read_text_parts(data: bytes, format: str) -> dict[str, bytes]:
    """The members that hold text, by name."""
    with _opened(data, format) as archive:
        members = archive.infolist()
        if not any(re.fullmatch(_MAIN_PART[format], member.filename) for member in members):
            raise SerumpunError(f"broken {format} file: the archive holds no document")
        wanted = re.compile(f"{_MAIN_PART[format]}|{_OTHER_PARTS[format]}")
        parts = [member for member in members if wanted.fullmatch(member.filename)]
        _check_size(parts, MAX_TEXT_PARTS_MB, f"the text of the {format} file")
        if damaged := archive.testzip():
            raise SerumpunError(f"broken {format} file: {damaged!r} is damaged")
        if format == "odt" and "META-INF/manifest.xml" in archive.namelist():
            with archive.open("META-INF/manifest.xml") as manifest:
                if b"encryption-data" in manifest.read(_MB):
                    raise SerumpunError("the odt file is password-protected")
        texts = {}
        for part in parts:
            # With a size, zipfile unpacks no more than that, whatever the archive holds.
            with archive.open(part) as file:
                texts[part.filename] = file.read(part.file_size)
        return texts


def replace_parts(data: bytes, format: str, parts: Mapping[str, bytes]) -> bytes:
    """The archive with new content for some members, and all in their order."""
    result = io.BytesIO()
    with _opened(data, format) as archive:
        if all(_holds(archive, name, content) for name, content in parts.items()):
            return data
        with zipfile.ZipFile(result, "w") as output:
            output.comment = archive.comment
            for member in archive.infolist():
                if member.filename in parts:
                    output.writestr(copy(member), parts[member.filename])
                    continue
                with archive.open(member) as old, output.open(copy(member), "w") as new:
                    shutil.copyfileobj(old, new)
    return result.getvalue()


def _holds(archive: zipfile.ZipFile, name: str, content: bytes) -> bool:
    with archive.open(name) as file:
        return file.read(len(content) + 1) == content


@contextmanager
def _opened(data: bytes, format: str) -> Iterator[zipfile.ZipFile]:
    if data.startswith(_OLE_START):
        raise SerumpunError(f"not a {format} file: it is password-protected, or an old .doc")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
            if len(members) > MAX_MEMBERS:
                raise SerumpunError(f"the {format} file has more than {MAX_MEMBERS} members")
            _check_size(members, MAX_UNPACKED_MB, f"the {format} file")
            if len(set(archive.namelist())) < len(members):
                raise SerumpunError(f"broken {format} file: two members have the same name")
            if {m.compress_type for m in members} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
                raise SerumpunError(f"broken {format} file: a member is not stored or deflated")
            yield archive
    except _DAMAGE as error:
        cut_off = data.startswith(b"PK") and "not a zip" in str(error)
        cause = "the zip archive is cut off" if cut_off else str(error) or "it ends too soon"
        raise SerumpunError(f"broken {format} file: {cause}") from None


def _check_size(members: list[zipfile.ZipInfo], limit_mb: int, what: str) -> None:
    if sum(member.file_size for member in members) > limit_mb * _MB:
        raise SerumpunError(f"{what} unpacks to more than {limit_mb} MB")
