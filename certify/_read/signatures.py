"""Telling a structured format from the first bytes of a file, without importing its reader."""

import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .document import Document

OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_HEAD = 2**16
_MAGIC = {b"PK\x03\x04": "xlsx", OLD_EXCEL: "xlsx"}

# Possessive repeats keep every pattern linear on any input.
_DOT_GAP = r"(?:\s++|(?://|#)[^\r\n]*+|/\*.*?\*/)*+"
_DOT_NAME = r'(?:"(?:[^"\\]|\\.)*+"|<[^{]*+|[-.\w\x80-\xff]++)?+'
_GML_GAP = r"(?:\s++|#[^\r\n]*+)*+"
_XML_PROLOG = r"(?:\s++|<\?.*?\?>|<!--.*?-->)*+"
_PATTERNS = (
    ("mtx", r"\s*+%%?MatrixMarket\s"),
    ("pajek", r"(?:\s++|[%#][^\r\n]*+)*+\*(?:vertices\s++\d|(?:network|partition|vector)\b(?=.*\*vertices))"),
    ("gexf", _XML_PROLOG + r"<(?:!DOCTYPE\s++)?(?:\w++:)?gexf\b"),
    # Any other XML goes the same way, to be refused as XML instead of read as a list of arcs.
    ("graphml", r"\s*+<(?:\?xml\s|!--|!DOCTYPE\s|(?:\w++:)?graphml[\s>/])"),
    ("json", r'\s*+(?:\{\s*+(?:"(?:[^"\\]|\\.)*+"\s*+:|\})|\[\s*+[\[\]{])'),
    ("dot", rf"{_DOT_GAP}(?:strict\b{_DOT_GAP})?(?:di)?graph\b{_DOT_GAP}{_DOT_NAME}{_DOT_GAP}\{{"),
    ("gml", rf'(?:{_GML_GAP}(?!graph\b)[a-z]\w*+\s++(?:"[^"]*+"|[-+.\w]++))*+{_GML_GAP}graph{_GML_GAP}\['),
)


def recognise(document: "Document") -> str | None:
    """The format that the content itself shows, if any."""
    data = document.data
    if data[:4] == b"PAR1" and (data[-4:] == b"PAR1" or b"\0" in data[:64]):
        return "parquet"
    if data[:4] in _MAGIC:
        return _MAGIC[data[:4]]
    # The marks sought are ASCII, which UTF-16 and UTF-32 only pad with zeros.
    head = data[:_HEAD].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff").decode("latin-1")
    flags = re.IGNORECASE | re.DOTALL | re.ASCII
    return next((name for name, pattern in _PATTERNS if re.match(pattern, head, flags)), None)
