"""GraphML and GEXF, streamed through expat. Both list nodes, and edges from a source to a target.

networkx's readers lose line numbers and the edges' order.
"""

import re
from xml.parsers import expat

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.networks.builders import GraphBuilder
from edgecolour.formats.networks.reading import Parsed, Request
from edgecolour.formats.text.decoding import check_decoded, is_decoded, raw_lines

_ROOTS = ("graphml", "gexf")
_STRUCTURE = (*_ROOTS, "graph", "nodes", "edges", "node", "edge")
_UNDEFINED_ENTITY = re.compile(
    r"""\s(?:id|source|target)\s*+=\s*+(?:"[^"<]*?|'[^'<]*?)(&(?!(?:amp|lt|gt|quot|apos);)[^#;<]++;)"""
)


class _Reader:
    def __init__(self) -> None:
        self.graphs: list[GraphBuilder] = []
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.EntityDeclHandler = self._refuse_entity
        self.root = ""
        self._depth = 0
        # Inside <data> and the like, other vocabularies have their own nodes and edges.
        self._foreign_depth = 0
        self._nodes: set[str] = set()
        # An edge may come before its nodes. These are the ends that still wait, with their lines.
        self._awaited: dict[str, int] = {}
        self._promised: dict[str, str] = {}
        self._start_line = 0
        self._nested = False

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag, line = name.rpartition(" ")[2], self.parser.CurrentLineNumber
        self._depth += 1
        self.root = self.root or tag
        if self._depth == 1 and tag not in _ROOTS:
            raise FormatError(f"this is XML, but {quote(tag)} is not GraphML or GEXF", line)
        if tag in ("hyperedge", "locator") and not self._foreign_depth:
            raise FormatError(f"a {tag} cannot be read as edges", line)
        if self._foreign_depth or tag not in _STRUCTURE:
            self._foreign_depth += 1
        elif tag == "graph" and self._depth == 2:
            self.graphs.append(GraphBuilder())
            self._nodes, self._awaited, self._nested = set(), {}, False
            self._promised, self._start_line = attributes, line
            limits.check_graphs(len(self.graphs), line)
        elif tag == "graph":
            self._nested = True
        elif tag in ("node", "edge") and self._depth == 2:
            raise FormatError(f"this {tag} is outside any graph", line)
        elif tag in ("node", "edge"):
            self._take(tag, attributes, line)
        elif tag in ("nodes", "edges") and self._depth == 2:
            raise FormatError(f"these {tag} are outside any graph", line)
        elif tag in _ROOTS and self._depth > 1:
            raise FormatError(f"a {tag} element is inside another", line)

    def _take(self, tag: str, attributes: dict[str, str], line: int) -> None:
        if tag == "edge":
            if not attributes.get("source") or not attributes.get("target"):
                raise FormatError("an edge needs a source and a target", line)
            self.graphs[-1].add(attributes["source"], attributes["target"], line)
            for end in (attributes["source"], attributes["target"]):
                if end not in self._nodes:
                    self._awaited.setdefault(end, line)
        elif not attributes.get("id") or attributes["id"] in self._nodes:
            raise FormatError("each node needs an id of its own", line)
        else:
            self._nodes.add(attributes["id"])
            self._awaited.pop(attributes["id"], None)
            self.graphs[-1].vertex(attributes["id"], line)

    def _end(self, name: str) -> None:
        if self._depth == 2 and not self._foreign_depth:
            self._check_graph()
        self._depth -= 1
        self._foreign_depth = max(0, self._foreign_depth - 1)

    def _check_graph(self) -> None:
        # A file that declares no node at all is an edge list in XML, and promises nothing.
        if self._nodes and self._awaited:
            name, line = next(iter(self._awaited.items()))
            raise FormatError(f"an edge ends at the undeclared node {quote(name)}", line)
        for kind, found in (("nodes", len(self._nodes)), ("edges", self.graphs[-1].listed)):
            promised = self._promised.get(f"parse.{kind}", str(found)).strip()
            if promised != str(found) and not self._nested:
                raise FormatError(
                    f"the graph promises {quote(promised)} {kind} and lists {found:,}",
                    self._start_line,
                )

    def _refuse_entity(self, *declaration: object) -> None:
        # Entities can expand without bound, or name other files.
        raise FormatError("XML entity declarations are not read", self.parser.CurrentLineNumber)


def read_graphml(text: str, request: Request) -> Parsed:
    """Read each top-level graph, with any graphs nested in it. Vertices are named by their ids."""
    if not is_decoded(text):
        for line, content in raw_lines(text):
            check_decoded(content.strip(), line)
    # Under a DTD that it has not read, expat drops such an entity from the name without a word.
    unread = "<!DOCTYPE" in text and "<!ENTITY" not in text
    if unread and (entity := _UNDEFINED_ENTITY.search(text)):
        raise FormatError(
            f"the entity {quote(entity[1])} is not defined; write the character itself",
            text.count("\n", 0, entity.end()) + 1,
        )
    reader = _Reader()
    try:
        reader.parser.Parse(text.lstrip() if text.lstrip().startswith("<?xml") else text, True)
    except expat.ExpatError as error:
        raise FormatError(f"broken XML: {expat.ErrorString(error.code)}", error.lineno) from None
    return Parsed(reader.graphs, dialect=reader.root)
