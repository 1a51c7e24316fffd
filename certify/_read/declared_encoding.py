"""Files that name their own encoding."""

import re

from .decoding import as_text, require_encoding, to_utf8
from .document import Document
from .model import ReadOptions


def declared_text(document: Document, options: ReadOptions, declaration: re.Pattern[bytes]) -> str:
    """The text in the encoding that `declaration` finds. Valid UTF-8 outranks it: editors leave it stale."""
    found = None if options.encoding or document.data.isascii() else declaration.search(document.data)
    if not found:
        return document.text
    name = found[1].decode().lower().replace("big-5", "big5")
    require_encoding(name)
    utf8, encoding = to_utf8(document.data, name)
    if encoding:
        document.reading["encoding"] = f"{encoding}, as the file declares"
    return as_text(utf8)
