"""Which format a text is in: by a signature, else by the file's name, else by its shape."""

import os
import re
from itertools import islice

from edgecolour.formats import graph6
from edgecolour.formats.edge_lists import KONECT_HEADER
from edgecolour.formats.errors import FormatError
from edgecolour.formats.numbered import read_metis
from edgecolour.formats.reading import Request
from edgecolour.formats.text import content_lines

#: Patterns for the first line that is not a comment.
_FIRST_LINES = (
    (r"edgecolou?r\s+case\b", "case"),
    (r"<(?:\?xml|!--|!DOCTYPE graphml|(?:\w+:)?graphml)", "graphml"),
    (r"(?i)\*(?:vertices|network)\b", "pajek"),
    (r">>(?:graph6|sparse6)<<", "graph6"),
    (r"[+-]\s", "stream"),
)
_NOT_READ = (
    (r"(?:strict\s+)?(?:di)?graph\b[^\[]*\{", "Graphviz DOT"),
    (r"(?i)<(?:!doctype html|html)", "a web page"),
    (r"""\{\s*(?:"|$)|\[\s*(?:[\[{]|$)""", "JSON"),
    (r"version https://git-lfs", "a Git LFS pointer"),
    (r">>digraph6<<|&[?-~]+$", "digraph6"),
)
_EXTENSIONS = {
    **{".case": "case", ".seq": "seq", ".col": "dimacs", ".clq": "dimacs", ".dimacs": "dimacs"},
    **{".g6": "graph6", ".s6": "graph6", ".mtx": "mtx", ".graph": "metis", ".metis": "metis"},
    **{".gml": "gml", ".graphml": "graphml", ".csv": "edges", ".tsv": "edges"},
}
_GML_START = re.compile(
    r'(?:\s*+(?:#[^\r\n]*+|(?!graph\b)\w++\s++(?:"[^"]*+"|[\d.]++)))*+\s*+graph\s*+\['
)
_SEQ = re.compile(r"\s*+#[ \t]*\d+[ \t]+\d+\s++(?:[01][ \t]+\d++[ \t]+\d++\s*+)++")
_SAMPLE = 100


def detect(text: str, source: str) -> str:
    """Return the name of a text's format. An edge list is the last resort."""
    if not text or text.isspace():
        raise FormatError("the file is empty")
    if re.match(r"(?i)\s*+%%?MatrixMarket", text):
        return "mtx"
    if KONECT_HEADER.match(text):
        return "konect"
    lines = [line for _, line in islice(content_lines(text), _SAMPLE)]
    first = lines[0][:1000] if lines else ""
    for pattern, format in _FIRST_LINES:
        if re.match(pattern, first):
            return format
    if _GML_START.match(text):
        return "gml"
    if re.match(r"p\s+[a-z]+\s+\d+\s+\d+$", next(content_lines(text, "c#%"), (0, ""))[1]):
        return "dimacs"
    extension = os.path.splitext(source.lower().removesuffix(".gz"))[1]
    if extension not in (".csv", ".tsv") and lines and all(map(graph6.LINE.fullmatch, lines)):
        return "graph6"
    for pattern, kind in _NOT_READ:
        if re.match(pattern, first):
            raise FormatError(f"this is {kind}, which is not read; save it as an edge list")
    if extension in _EXTENSIONS:
        return _EXTENSIONS[extension]
    if _SEQ.fullmatch(text):
        return "seq"
    return "metis" if _is_metis(text) else "edges"


def _is_metis(text: str) -> bool:
    """An edge list is unlikely to get both sizes right and list every edge from each end."""
    try:
        graph = read_metis(text, Request()).graphs[0]
    except FormatError:
        return False
    return graph.edges > 0 and not graph.loops
