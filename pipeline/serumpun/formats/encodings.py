"""Finds how a file is encoded. A translation is written as its source was, with the same mark."""

import codecs
import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, groupby
from operator import itemgetter

from serumpun.errors import SerumpunError

UTF8 = "utf-8"
WINDOWS = "cp1252"
# UTF-8 with a few bytes that are not. Each is read as a private character, and written back.
STRAY_UTF8 = "utf-8 with stray bytes"
STRAY_BYTE = "[\U0010ff80-\U0010ffff]"
BYTE_ORDER_MARK = "\ufeff"

# The UTF-32 mark starts with the UTF-16 one, so it is tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: UTF8,
}
_BINARY_STARTS = {
    b"%PDF-": "a PDF file",
    b"PK\3\4": "a zip archive (for docx or odt, give -f)",
    b"\x89PNG": "a PNG image",
    b"\xff\xd8\xff": "a JPEG image",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file",
}
_BINARY_SIGN = rb"[\x01-\x06\x0e-\x19\x1c-\x1f]|\0\0"
_DECLARATIONS = {
    "xml": rb"""\A\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""",
    "html": rb"""(?i)<(?:meta\s[^<>]*?charset|\?xml[^<>]*?encoding)\s*=\s*["']?([\w.:-]+)""",
    "po": rb'(?mi)^"Content-Type:[^\n]*?charset=([\w.:-]+)',
}
_DECLARATIONS["xliff"] = _DECLARATIONS["xml"]
_HEAD_SIZE = 1 << 13
_STRAY_SHIFT = 0x10FF80 - 0xDC80


def canonical_encoding(name: str) -> str:
    try:
        codec = codecs.lookup(name).name
        if "a\\.".encode(codec).decode(codec) == "a\\." and not re.search(
            "escape|idna|puny", codec
        ):
            return UTF8 if codec == "utf-8-sig" else codec
    except (LookupError, ValueError):
        pass
    raise SerumpunError(f"unknown encoding {name!r}")


def decode_file(data: bytes, format: str = "", encoding: str | None = None) -> tuple[str, str]:
    """A whole file's text, with its byte-order mark if it has one, and its encoding."""
    if encoding := _evident(data[:_HEAD_SIZE], encoding, nul_is_text=False):
        return _decode(data, encoding), encoding
    for candidate in filter(None, [_declared(data, format), UTF8]):
        try:
            return _decode(data, candidate), candidate
        except SerumpunError:
            continue
    _refuse_binary(data)
    return _decode_legacy(data)


def decode_lines(
    chunks: Iterable[bytes], encoding: str | None, nul_is_text: bool
) -> Iterator[tuple[str, str]]:
    """Blocks of whole lines, each with its encoding, as soon as they arrive."""
    chunks = iter(chunks)
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= 8 or (head[:1] not in b"\xff\xfe" and re.search(b"\n|[^\0]\0", head)):
            break
    chunks = chain([head], chunks)
    if encoding := _evident(head[:_HEAD_SIZE], encoding, nul_is_text):
        texts = decode_chunks(chunks, encoding)
        yield from ((block, encoding) for block in whole_lines(texts))
        return
    # What comes later cannot be waited for, so each line is UTF-8 if it can be.
    encoding = UTF8
    for block in whole_lines(chunk.decode("latin-1") for chunk in chunks):
        data = block.encode("latin-1")
        if _is_utf8(data):
            encoding = encoding if data.isascii() else UTF8
            yield data.decode(), encoding
            continue
        _refuse_binary(data)
        lines = re.split(b"(?<=[\n\0])", data)
        for found, run in groupby(map(_decode_legacy, lines), itemgetter(1)):
            encoding = UTF8 if found == STRAY_UTF8 else found
            yield "".join([line for line, _ in run]), found


def decode_chunks(chunks: Iterable[bytes], encoding: str) -> Iterator[str]:
    if encoding == WINDOWS:
        yield from (_decode(chunk, WINDOWS) for chunk in chunks)
        return
    decoder = codecs.getincrementaldecoder(encoding)()
    offset = 0
    for chunk in chain(filter(None, chunks), [b""]):
        held = len(decoder.getstate()[0])
        try:
            yield decoder.decode(chunk, final=not chunk)
        except UnicodeDecodeError as error:
            raise _undecodable(encoding, offset - held + error.start) from None
        offset += len(chunk)


def whole_lines(pieces: Iterable[str]) -> Iterator[str]:
    """The same text, cut after the last line break or NUL of each piece."""
    pending: list[str] = []
    for piece in pieces:
        if cut := max(piece.rfind("\n"), piece.rfind("\0")) + 1:
            yield "".join([*pending, piece[:cut]])
            pending = []
        pending.append(piece[cut:])
    yield "".join(pending)


def encode(text: str, encoding: str, format: str = "") -> bytes:
    """A glossary may bring a character that the encoding lacks. Some formats can escape it."""
    errors = "xmlcharrefreplace" if format in ("html", "md", "xml", "xliff") else "strict"
    try:
        if encoding == STRAY_UTF8:
            stray = re.sub(STRAY_BYTE, lambda sign: chr(ord(sign[0]) - _STRAY_SHIFT), text)
            return stray.encode(UTF8, "surrogateescape")
        if encoding == WINDOWS:
            return codecs.charmap_encode(text, errors, codecs.charmap_build(_windows_table()))[0]
        return text.encode(encoding, errors)
    except UnicodeEncodeError as error:
        sign = text[error.start]
        raise SerumpunError(f"{encoding} has no {sign!a}: save the input as UTF-8") from None


def _evident(head: bytes, given: str | None, nul_is_text: bool) -> str | None:
    """The encoding that the user gave, or that the first bytes put beyond doubt."""
    marked = next((name for mark, name in _MARKS.items() if head.startswith(mark)), None)
    if given:
        given = canonical_encoding(given)
        if given not in ("utf-16", "utf-32"):
            return given
        if marked and marked.startswith(given):
            return marked
        return given + ("-be" if head[:1] == b"\0" else "-le")
    for start, kind in _BINARY_STARTS.items():
        if head.startswith(start):
            raise SerumpunError(f"the input is not text: it is {kind}")
    if not marked and not nul_is_text and len(head) >= 8:
        for name, high, low in (
            ("utf-16-le", head[1::2], head[::2]),
            ("utf-16-be", head[::2], head[1::2]),
        ):
            if high.count(0) > 0.8 * len(high) and low.count(0) < 0.05 * len(low):
                return name
    return marked


def _declared(data: bytes, format: str) -> str | None:
    found = format in _DECLARATIONS and re.search(_DECLARATIONS[format], data[:_HEAD_SIZE])
    # CHARSET is what a gettext template has.
    if not found or found[1] == b"CHARSET":
        return None
    name = canonical_encoding(found[1].decode())
    # The declaration was read as ASCII, so this one is left over from before a conversion.
    if name.startswith(("utf-16", "utf-32")):
        return None
    # As in browsers: files that claim these are nearly always from Windows.
    return WINDOWS if name == "iso8859-1" and format == "html" else name


def _decode(data: bytes, encoding: str) -> str:
    if encoding == WINDOWS:
        return data.decode("latin-1").translate(_windows_table())
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise _undecodable(encoding, error.start) from None


def _decode_legacy(data: bytes) -> tuple[str, str]:
    """Windows-1252, unless most of what is not ASCII is sound UTF-8."""
    text = data.decode(UTF8, "surrogateescape")
    moved, strays = re.subn("[\udc80-\udcff]", lambda sign: chr(ord(sign[0]) + _STRAY_SHIFT), text)
    sound = len(text) - len(text.encode("ascii", "ignore")) - strays
    if sound and sound >= strays and not re.search(STRAY_BYTE, text):
        return moved, STRAY_UTF8 if strays else UTF8
    return _decode(data, WINDOWS), WINDOWS


@cache
def _windows_table() -> str:
    """Windows reads the five bytes that its code page leaves out as control characters."""
    return "".join(bytes([byte]).decode(WINDOWS, "ignore") or chr(byte) for byte in range(256))


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _refuse_binary(data: bytes) -> None:
    if re.search(_BINARY_SIGN, data):
        raise SerumpunError("the input is not text: it holds binary data")


def _undecodable(encoding: str, offset: int) -> SerumpunError:
    return SerumpunError(f"the input is not {encoding.upper()} at byte {offset + 1}")
