"""GraphML, streamed through expat. networkx's reader loses line numbers and the edges' order."""

from xml.parsers import expat

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.graph import Graph
from edgecolour.formats.reading import Parsed, Request
from edgecolour.formats.text import check_decoded, is_decoded, raw_lines

_STRUCTURE = ("graphml", "graph", "node", "edge")


class _Reader:
    def __init__(self) -> None:
        self.graphs: list[Graph] = []
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.EntityDeclHandler = self._refuse_entity
        self._depth = 0
        # Inside <data> and the like, other vocabularies have their own nodes and edges.
        self._foreign_depth = 0
        self._nodes: set[str] = set()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag, line = name.rpartition(" ")[2], self.parser.CurrentLineNumber
        self._depth += 1
        if self._depth == 1 and tag != "graphml":
            raise FormatError(f"this is XML, but {quote(tag)} is not GraphML", line)
        if tag in ("hyperedge", "locator") and not self._foreign_depth:
            raise FormatError(f"a {tag} cannot be read as edges", line)
        if self._foreign_depth or tag not in _STRUCTURE:
            self._foreign_depth += 1
        elif tag == "graph" and self._depth == 2:
            self.graphs.append(Graph())
            self._nodes = set()
            limits.check_graphs(len(self.graphs), line)
        elif tag in ("node", "edge") and self._depth == 2:
            raise FormatError(f"this {tag} is outside any graph", line)
        elif tag in ("node", "edge"):
            self._take(tag, attributes, line)
        elif tag == "graphml" and self._depth > 1:
            raise FormatError("one graphml element is inside another", line)

    def _take(self, tag: str, attributes: dict[str, str], line: int) -> None:
        if tag == "edge":
            if not attributes.get("source") or not attributes.get("target"):
                raise FormatError("an edge needs a source and a target", line)
            self.graphs[-1].add(attributes["source"], attributes["target"], line)
        elif not attributes.get("id") or attributes["id"] in self._nodes:
            raise FormatError("each node needs an id of its own", line)
        else:
            self._nodes.add(attributes["id"])
            self.graphs[-1].vertex(attributes["id"], line)

    def _end(self, name: str) -> None:
        self._depth -= 1
        self._foreign_depth = max(0, self._foreign_depth - 1)

    def _refuse_entity(self, *declaration: object) -> None:
        # Entities can expand without bound, or name other files.
        raise FormatError("XML entity declarations are not read", self.parser.CurrentLineNumber)


def read_graphml(text: str, request: Request) -> Parsed:
    """Read each top-level graph, with any graphs nested in it. Vertices are named by their ids."""
    if not is_decoded(text):
        for line, content in raw_lines(text):
            check_decoded(content.strip(), line)
    reader = _Reader()
    try:
        reader.parser.Parse(text.lstrip() if text.lstrip().startswith("<?xml") else text, True)
    except expat.ExpatError as error:
        raise FormatError(f"broken XML: {expat.ErrorString(error.code)}", error.lineno) from None
    return Parsed(reader.graphs)
