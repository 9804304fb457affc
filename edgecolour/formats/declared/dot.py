"""Graphviz DOT, parsed by pydot."""

from collections.abc import Mapping
from itertools import chain, product
from operator import itemgetter
from typing import Any

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError
from edgecolour.formats.networks.builders import GraphBuilder
from edgecolour.formats.networks.reading import Parsed, Request

#: pydot lists the statements that set default attributes among the nodes.
_KEYWORDS = ("node", "edge", "graph")


def read_dot(text: str, request: Request) -> Parsed:
    """Read each graph with its subgraphs. Vertices are named by their ids, without ports."""
    try:
        from pydot.dot_parser import graphparser
        from pyparsing import ParseBaseException
    except ImportError:
        raise FormatError(
            "this is Graphviz DOT, and reading it needs pydot; run pip install pydot"
        ) from None
    try:
        parsed = graphparser.parse_string(text, parse_all=True)
    except ParseBaseException as error:
        raise FormatError(f"broken DOT, near {error.line[:60]!r}", error.lineno) from None
    except RecursionError:
        raise FormatError("the DOT is nested too deeply") from None
    limits.check_graphs(len(parsed), None)
    graphs = [GraphBuilder() for _ in parsed]
    for graph, each in zip(graphs, parsed, strict=True):
        _add(graph, each.obj_dict, set())
    return Parsed(graphs)


def _add(graph: GraphBuilder, body: Mapping[str, Any], done: set[int]) -> list[str]:
    """Add the statements of a graph or subgraph in their order, and return the vertices in it."""
    kinds = (body[kind].values() for kind in ("nodes", "edges", "subgraphs"))
    names: list[str] = []
    for statement in sorted(chain(*chain(*kinds)), key=itemgetter("sequence")):
        if "points" in statement:
            firsts, seconds = (_ends(graph, point, done) for point in statement["points"])
            names += firsts + seconds
            # In "a -- {b -- c} -- d" the subgraph ends two edges, and its own edge comes once.
            if id(statement) not in done:
                done.add(id(statement))
                for u, v in product(firsts, seconds):
                    graph.add(u, v, None)
        elif "nodes" in statement:
            names += _add(graph, statement, done)
        elif statement["name"].lower() not in _KEYWORDS:
            names += _ends(graph, statement["name"], done)
    return list(dict.fromkeys(names))


def _ends(graph: GraphBuilder, point: str | Mapping[str, Any], done: set[int]) -> list[str]:
    if not isinstance(point, str):
        return _add(graph, point, done)
    if point.startswith('"'):
        name = point.replace('\\"', "\0")[1:].partition('"')[0].replace("\0", '"')
    else:
        name = point if point.startswith("<") else point.partition(":")[0]
    if not name:
        raise FormatError("a node needs a name")
    graph.vertex(name, None)
    return [name]
