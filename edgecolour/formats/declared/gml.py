"""GML. networkx's reader refuses repeated edges and accents, and loses the order of the edges."""

import html
import re
from collections.abc import Iterator

from edgecolour.formats import limits
from edgecolour.formats.declared.labelled import labelled_graph
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.networks.builders import GraphBuilder
from edgecolour.formats.networks.reading import Parsed, Request
from edgecolour.formats.text.decoding import is_decoded

_TOKEN = re.compile(r'(\r\n|\r|\n)|#[^\r\n]*+|("[^"]*+"|[\[\]"]|[^\s\[\]"]++)')
_KEY = re.compile(r"[^\W\d][\w.-]*+")
# html.unescape alone would also rewrite "R&copy", which has no semicolon.
_ENTITY = re.compile(r"&#?\w{1,10};")
_UNDECODED = re.compile("[\udc80-\udcff]")
_MOST_DEPTH = 100
_FIELDS = {"node": ("id", "label"), "edge": ("source", "target")}


def read_gml(text: str, request: Request) -> Parsed:
    """Read each ``graph [ node [ id ... ] edge [ source ... target ... ] ]``."""
    graphs: list[GraphBuilder] = []
    notes: list[str] = []
    if not is_decoded(text):
        # A stray byte in a comment must not change names that are good UTF-8.
        text = _UNDECODED.sub(lambda byte: chr(ord(byte[0]) - 0xDC00), text)
        notes.append("bytes that are not UTF-8 are read as ISO 8859-1, which is GML's own encoding")
    labels: dict[str, tuple[str, int]] = {}
    edges: list[tuple[str, str, int]] = []
    fields: dict[str, str] = {}
    for path, value, line in _walk(text):
        match path, value:
            case ["graph", "node" | "edge" as kind, key], str(value) if key in _FIELDS[kind]:
                if key in fields:
                    raise FormatError(f"this {kind} has two values for {key}", line)
                fields[key] = value
            case ["graph", "node"], None:
                if "id" not in fields or fields["id"] in labels:
                    raise FormatError("each node needs an id of its own", line)
                labels[fields["id"]] = (fields.get("label", ""), line)
                fields = {}
            case ["graph", "edge"], None:
                if len(fields) < 2:
                    raise FormatError("an edge needs a source and a target", line)
                edges.append((fields["source"], fields["target"], line))
                fields = {}
            case ["graph"], None:
                for *ends, place in edges:
                    for end in ends:
                        if end not in labels:
                            raise FormatError(f"no node has the id {quote(end)}", place)
                graphs.append(labelled_graph(labels, edges, notes))
                limits.check_graphs(len(graphs), line)
                labels, edges = {}, []
    return Parsed(graphs, notes=list(dict.fromkeys(notes)))


def _walk(text: str) -> Iterator[tuple[list[str], str | None, int]]:
    """Yield the keys that lead to each value, and to each list as it closes, with ``None``."""
    path: list[str] = []
    line, wants_value = 1, False
    for match in _TOKEN.finditer(text):
        line += bool(match[1])
        if not (token := match[2]):
            continue
        if token == '"':
            raise FormatError("a quote opens here and never closes", line)
        if wants_value and token == "[":
            wants_value = False
            if len(path) > _MOST_DEPTH:
                raise FormatError(f"lists are nested past the limit of {_MOST_DEPTH}", line)
        elif wants_value and token != "]":
            yield path, _ENTITY.sub(lambda entity: html.unescape(entity[0]), token.strip('"')), line
            line += token.count("\n")
            wants_value = False
            path.pop()
        elif not wants_value and token == "]" and path:
            yield path, None, line
            path.pop()
        elif not wants_value and _KEY.fullmatch(token):
            path.append(token.lower())
            wants_value = True
        else:
            wanted = "a value" if wants_value else "a key"
            raise FormatError(f"GML needs {wanted} here, not {quote(token)}", line)
    if path:
        raise FormatError(f"the file ends inside {quote(path[-1])}; is it cut short?", line)
