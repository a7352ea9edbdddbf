"""Shares out one document's segments among workers. Reading and writing it stay in one process."""

from collections.abc import Iterator

from serumpun.formats.document import Document
from serumpun.translator import Translator
from serumpun.workers import Workers

_PIECES_PER_SHARE = 500


def translate_in_shares(workers: Workers, format: str, document: Document) -> str:
    return "".join(workers.map(_translate_share, ((format, share) for share in _shares(document))))


def _shares(document: Document) -> Iterator[Document]:
    """A held segment stays with the later one that it belongs in."""
    start = pieces = 0
    for end, item in enumerate(document, 1):
        if not isinstance(item, str):
            pieces += len(item.pieces)
            if pieces >= _PIECES_PER_SHARE and not item.held:
                yield document[start:end]
                start, pieces = end, 0
    yield document[start:]


def _translate_share(translator: Translator, share: tuple[str, Document]) -> str:
    format, document = share
    return translator.file_format(format).translate_document(document, translator.engine)
