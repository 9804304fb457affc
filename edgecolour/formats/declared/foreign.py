"""Formats that we can recognise and do not read, so that each is refused by its name."""

import re

from edgecolour.formats.declared import graph6
from edgecolour.formats.errors import FormatError

_AS_EDGES = "save the graph as an edge list"
_UNPACK = "unpack it first"
_BINARY = (
    (rb"\xd0\xcf\x11\xe0", "an Excel workbook", "save the sheet as CSV"),
    (rb"\x28\xb5\x2f\xfd", "Zstandard data", _UNPACK),
    (rb"7z\xbc\xaf|Rar!\x1a", "a 7z or RAR archive", _UNPACK),
    (rb"(?s).{257}ustar[\x00 ]", "a tar archive", _UNPACK),
    (rb">>planar_code", "plantri's planar code", "ask plantri for graph6, with -g"),
    (rb">>(?:multi|edge)_code", "multi code or edge code", "convert it to graph6"),
    (rb"\d+\n(?:c[^\n]*\n)*+p [^\n]*\n[\x00\x80]", "binary DIMACS", "convert it with bin2asc"),
    (rb"\x93NUMPY", "a numpy .npy file", "save it with numpy.savetxt"),
    (rb"\x80[\x02-\x05]", "a Python pickle", _AS_EDGES),
    (rb"PAR1\x15|ARROW1\x00", "a Parquet or Arrow file", "save the table as CSV"),
    (rb"MATLAB \d\.\d MAT-file", "a MATLAB .mat file", "save it with scipy.io.mmwrite"),
    (rb"\x89HDF", "an HDF5 file", _AS_EDGES),
    (rb"SQLite format 3\x00", "an SQLite database", "save the table as CSV"),
    (rb"%PDF-\d|\x89PNG|\xff\xd8\xff|GIF8[79]a", "a PDF or a picture", _AS_EDGES),
)
#: Patterns for the first lines that are not comments.
_TEXT = (
    (r"(?:graph|flowchart) (?:T[DB]|BT|LR|RL);?\n[^\n]*--", "a Mermaid diagram"),
    (r"(?i)<(?:!doctype html|html)", "a web page"),
    (r"version https://git-lfs", "a Git LFS pointer"),
    (r">>digraph6<<|&[?-~]+(?:\n|$)", "digraph6"),
    (r"(?i)dl(?:[ ,\n]+n[rcm]? ?=|[ ,\n]+format\b|\nn \d+\n)", "UCINET DL"),
    (r"(?i)nodedef> ?name", "GUESS's GDF"),
    (r"(?i)\*(?:node|tie) (?:data|properties)", "Netdraw's VNA"),
    (r"\(tlp\b", "Tulip's TLP"),
    (r"LEDA\.GRAPH", "a LEDA graph"),
    (r"(?i)33D32945 STP|section (?:graph|comment)\n", "SteinLib's STP"),
    (r"(?ms)NAME ?:.*^DIMENSION ?:", "TSPLIB"),
    (r"[^\n]*\n\d[\d ]+\n(?i:[rcpi][suhrz][ae])(?: +\d+){3,4}\n\(", "Harwell-Boeing"),
    (r"ply\nformat |OFF\n\d+ \d+ \d+\n", "a mesh in PLY or OFF"),
    (r"[╙╟]── ", "networkx's drawing of a graph in text"),
    (
        r"<[\w ]+ sparse (?:array|matrix)|(?:\(\d+, \d+\)\t[-\d.e+]+(?:\n|$))++$",
        "a sparse matrix as scipy prints it",
    ),
    (r"t [^\n]*\nv \d+ |(?:v \d+ [^\n]*\n){2,}+e \d+ \d", "a labelled graph as gSpan has it"),
    (r"@nodes\n", "LEMON's graph format"),
    (r"@prefix |<[a-z]+:[^\s>]+> +<[a-z]+:[^\s>]+> +[^\n]+\.(?:\n|$)", "RDF"),
    (r"\\(?:documentclass|begin\{)", "LaTeX"),
    (r"!!python/|---\n\S+:|(?:nodes|edges|graph):\n", "YAML"),
    (r"Graph \d+, order \d+\.", "the output of nauty's showg"),
    (r"(?i)[a-z]\w*\(\w+, ?\w+\)\.(?:\s|$)", "a list of Prolog or ASP facts"),
)
_PLANTRI = re.compile(r"(\d{1,3}) ([a-z]+(?:,[a-z]+)+)")
_SAMPLE = 20_000


def refuse_binary(data: bytes) -> None:
    """Refuse bytes that start as a known binary format does."""
    for signature, kind, advice in _BINARY:
        if re.match(signature, data[:_SAMPLE]):
            raise FormatError(f"this is {kind}, which is not read; {advice}")


def refuse_text(text: str, lines: list[str], extension: str) -> None:
    """Refuse a text in a known format. ``lines`` are its first that are not comments."""
    start = "\n".join(line[:1000] for line in lines)[:_SAMPLE]
    for pattern, kind in _TEXT:
        if re.match(pattern, start):
            raise FormatError(f"this is {kind}, which is not read; {_AS_EDGES}")
    if not lines:
        return
    words = [line[:_SAMPLE].split() for line in lines]
    if all((m := _PLANTRI.fullmatch(line)) and int(m[1]) == m[2].count(",") + 1 for line in lines):
        kind, advice = "plantri's ASCII adjacency lists", "ask plantri for graph6, with -g"
    elif _is_annotated_graph6(words):
        kind, advice = "graph6 with more on each line", "keep only the first word of each"
    elif _is_alist(words):
        kind, advice = "a parity-check matrix in alist format", "save it as Matrix Market"
    elif extension == ".tgf" or _is_trivial_graph_format(text):
        kind, advice = "Trivial Graph Format", "keep only the lines after the #"
    elif extension == ".hgr":
        kind, advice = "an hMETIS hypergraph", "an edge has two ends"
    else:
        return
    raise FormatError(f"this is {kind}, which is not read; {advice}")


def _is_annotated_graph6(rows: list[list[str]]) -> bool:
    codes = [row[0] for row in rows]
    # "Dee" is a name, and also graph6. Few names have these signs, and few tables so many codes.
    telling = len(set(codes)) >= 8 or any(re.search(r"^:|[?@\[-^`{-~]", code) for code in codes)
    return telling and max(map(len, rows)) > 1 and all(map(graph6.is_code, codes))


def _is_alist(rows: list[list[str]]) -> bool:
    """Two sizes, the largest weights, and then each column's weight and each row's."""
    if len(rows) < 5 or not all(word.isdecimal() for row in rows[:4] for word in row):
        return False
    heaviest = [max(row, key=lambda word: (len(word), word)) for row in rows[2:4]]
    widths = [str(len(row)) for row in rows[2:4]]
    return rows[0] == widths != ["2", "2"] and rows[1] == heaviest


def _is_trivial_graph_format(text: str) -> bool:
    """Each vertex on a line with its label, a line with # alone, and then the edges."""
    parts = re.split(r"(?<=[\r\n])#[ \t]*(?=[\r\n])", text[: 2**20], maxsplit=1)
    if len(parts) < 2:
        return False
    nodes, edges = ([line.split() for line in part.splitlines() if line.strip()] for part in parts)
    ids = {row[0] for row in nodes}
    labels = {row[1] for row in nodes if len(row) > 1}
    return (
        len(ids) == len(nodes) > 1
        and not ids & (labels | {"#"})
        and bool(edges)
        and all(len(row) > 1 and set(row[:2]) <= ids for row in edges[:100])
    )
