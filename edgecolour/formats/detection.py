"""Which format a text is in: by a signature, else by the file's name, else by its shape."""

import os
import re
from itertools import islice

from edgecolour.formats.declared import graph6
from edgecolour.formats.declared.foreign import refuse_text
from edgecolour.formats.declared.json_graphs import is_json_graph
from edgecolour.formats.declared.numbered import read_metis
from edgecolour.formats.errors import FormatError
from edgecolour.formats.networks.reading import Request
from edgecolour.formats.tables import literals
from edgecolour.formats.tables.edge_lists import KONECT_HEADER
from edgecolour.formats.text.decoding import content_lines

#: Patterns for the first line that is not a comment.
_FIRST_LINES = (
    (r"edgecolou?r\s+case\b", "case"),
    (r"<(?:\?xml|!--|!DOCTYPE graphml|(?:\w+:)?(?:graphml|gexf))", "graphml"),
    (r"(?i)\*(?:vertices|network|partition|vector|permutation|cluster|hierarchy)\b", "pajek"),
    (r">>(?:graph6|sparse6)<<", "graph6"),
    (r"[+-]\s", "stream"),
)
_EXTENSIONS = {
    **{".case": "case", ".seq": "seq", ".col": "dimacs", ".clq": "dimacs", ".dimacs": "dimacs"},
    **{".g6": "graph6", ".s6": "graph6", ".mtx": "mtx", ".graph": "metis", ".metis": "metis"},
    **{".gml": "gml", ".graphml": "graphml", ".csv": "edges", ".tsv": "edges", ".sif": "sif"},
    **{".adjlist": "adjlist", ".gexf": "gexf"},
}
_GML_START = re.compile(
    r'(?:\s*+(?:#[^\r\n]*+|(?!graph\b)\w++\s++(?:"[^"]*+"|[\d.]++)))*+\s*+graph\s*+\['
)
_DOT_START = re.compile(
    r"(?is)(?:\s++|(?://|#)[^\r\n]*+|/\*.*?\*/)*+"
    r'(?:strict\s++)?(?:di)?graph(?:\s*+(?:"[^"]*+"|[\w.]++))?\s*+\{'
)
#: Without its word, the problem line could be a weighted edge, so the next line must fit too.
_DIMACS_START = re.compile(r"p\s+(?:[A-Za-z][\w-]*[ \t]+\d+[ \t]+\d+\b|\d+\s+\d+\n[ean]\s+\d)")
_SEQ = re.compile(r"\s*+#[ \t]*\d+[ \t]+\d+\s++(?:[01][ \t]+\d++[ \t]+\d++\s*+)++")
_SAMPLE = 100


def detect(text: str, source: str) -> str:
    """Return the name of a text's format. The last resort is ``edges``, for any table."""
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
    if _DOT_START.match(text):
        return "dot"
    if _DIMACS_START.match("\n".join(line for _, line in islice(content_lines(text, "c#%"), 2))):
        return "dimacs"
    if is_json_graph(text):
        return "json"
    extension = os.path.splitext(source.lower())[1]
    codes = [line.removeprefix(";") if first[:1] == ":" else line for line in lines]
    if extension not in (".csv", ".tsv") and lines and all(map(graph6.LINE.fullmatch, codes)):
        return "graph6"
    refuse_text(text, lines, extension)
    if is_python(text):
        return "python"
    if extension in _EXTENSIONS:
        return _EXTENSIONS[extension]
    if _SEQ.fullmatch(text):
        return "seq"
    return "metis" if _is_metis(text) else "edges"


def is_python(text: str) -> bool:
    """Return whether a text starts as a tuple, a list or a dictionary does, and not as a table."""
    first = next(content_lines(text), (0, ""))[1][:1000]
    return bool(literals.START.match(first)) and not re.search(r"[)\]}] *[\t;|] *\S", first)


def _is_metis(text: str) -> bool:
    """An edge list is unlikely to get both sizes right and list every edge from each end."""
    try:
        graph = read_metis(text, Request()).graphs[0]
    except FormatError:
        return False
    return graph.edges > 0 and not graph.loops
