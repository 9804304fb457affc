"""Graphs in JSON: nodes and links, records of edges, or a list of pairs among other data.

A bare list of pairs and a dictionary of neighbours are also Python, and are read as that.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.networks.builders import GraphBuilder
from edgecolour.formats.networks.reading import Parsed, Request
from edgecolour.formats.tables.headers import named_ends, word
from edgecolour.formats.tables.rows import Row

_START = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"')
_EDGE_KEYS = ("edges", "links", "couplingmap", "edgelist", "arcs")
#: Cytoscape, the JSON Graph Format and others put the graph under one of these.
_WRAPPERS = ("elements", "graph", "graphs", "data")


def is_json_graph(text: str) -> bool:
    """Return whether a text is JSON that says where its edges are."""
    try:
        return bool(_START.match(text)) and any(True for _ in _graphs(_parse(text)))
    except FormatError:
        return bool(re.search(r'"(?:nodes|links|edges)"\s*+:\s*+\[\s*+\{', text))


def read_json(text: str, request: Request) -> Parsed:
    """Read each graph that a JSON text holds. Vertices are named by their ids."""
    graphs = [_build(nodes, edges, request) for nodes, edges in _graphs(_parse(text))]
    limits.check_graphs(len(graphs), None)
    if not graphs:
        raise FormatError('this JSON has no list of edges; put one under the key "edges"')
    return Parsed(graphs)


def _parse(text: str) -> Any:
    try:
        # Numbers stay as they were spelled, since they are names.
        return json.loads(text, parse_int=str, parse_float=str)
    except json.JSONDecodeError as error:
        raise FormatError(f"broken JSON: {error.msg}", error.lineno) from None
    except RecursionError:
        raise FormatError("the JSON is nested too deeply") from None


def _graphs(value: Any, depth: int = 0) -> Iterator[tuple[Any, list[Any]]]:
    """Yield the nodes and the edges of each graph."""
    if depth > len(_WRAPPERS):
        return
    if isinstance(value, list) and value and _ends(value[0]):
        yield [], value
    elif isinstance(value, list):
        for each in value:
            yield from _graphs(each, depth + 1) if isinstance(each, dict) else ()
    elif isinstance(value, dict):
        nodes = value.get("nodes", value.get("vertices", []))
        if (edges := _edges_in(value)) is not None:
            yield nodes, edges
        elif isinstance(nodes, list) and isinstance(value.get("adjacency"), list) and nodes:
            yield nodes, _adjacent(nodes, value["adjacency"])
        else:
            for key in _WRAPPERS:
                yield from _graphs(value.get(key), depth + 1)


def _edges_in(value: dict[str, Any]) -> list[Any] | None:
    lists = {key: each for key, each in value.items() if isinstance(each, list)}
    paired = [key for key, each in lists.items() if each and _ends(each[0]) and key != "adjacency"]
    # In a dictionary of neighbours, "links" may be a vertex.
    named = [
        key
        for key, each in lists.items()
        if word(key) in _EDGE_KEYS and not (each and isinstance(each[0], str))
    ]
    keys = named or (paired if len(paired) == 1 and len(lists) < max(2, len(value)) else [])
    if len(keys := [key for key in keys if lists[key]] or keys[:1]) > 1:
        raise FormatError(f"both {quote(keys[0])} and {quote(keys[1])} list edges; keep one")
    return lists[keys[0]] if keys else None


def _adjacent(nodes: list[Any], lists: list[Any]) -> list[Any]:
    """Return the edges of networkx's adjacency data, each once."""
    if len(nodes) != len(lists) or not all(isinstance(each, list) for each in lists):
        raise FormatError('"adjacency" needs one list for each node')
    edges: dict[tuple[frozenset[str], str], list[str]] = {}
    for node, neighbours in zip(nodes, lists, strict=True):
        for other in neighbours:
            ends = [_name(node), _name(other)]
            key = str(other.get("key")) if isinstance(other, dict) else ""
            edges.setdefault((frozenset(ends), key), ends)
    return list(edges.values())


def _ends(item: Any) -> tuple[Any, Any] | None:
    """Return the ends of a pair, a triple with a weight, or a record that names them."""
    if isinstance(item, list):
        return (item[0], item[1]) if len(item) in (2, 3) else None
    if not isinstance(item, dict):
        return None
    for record in (item, item.get("data")):
        if isinstance(record, dict) and (found := named_ends(Row(0, keys := list(record)))):
            return record[keys[found[0]]], record[keys[found[1]]]
    return None


def _name(item: Any) -> str:
    if isinstance(item, dict):
        record = item if "id" in item or not isinstance(item.get("data"), dict) else item["data"]
        item = next((record[key] for key in ("id", "key", "name", "label") if key in record), None)
    if isinstance(item, list) and item and all(isinstance(each, str) for each in item):
        return f"({', '.join(item)})"
    if not isinstance(item, str) or not item:
        raise FormatError(f"a vertex needs a name or a number, not {quote(json.dumps(item))}")
    return item


def _build(nodes: Any, edges: list[Any], request: Request) -> GraphBuilder:
    pairs = []
    for item in edges:
        if not (ends := _ends(item)):
            raise FormatError(f"an edge needs two ends, and this is {quote(json.dumps(item))}")
        pairs.append((_name(ends[0]), _name(ends[1])))
    used = {name for pair in pairs for name in pair}
    listed = list(nodes) if isinstance(nodes, list | dict) and not request.two_sides else []
    names = _node_names(listed, used)
    if listed and (strangers := used - names.keys()):
        raise FormatError(f"an edge ends at the undeclared node {quote(min(strangers))}")
    graph = request.graph()
    for name in names.values():
        graph.vertex(name, None)
    for u, v in pairs:
        graph.add(names.get(u, u), names.get(v, v), None)
    return graph


def _node_names(nodes: list[Any], used: set[str]) -> dict[str, str]:
    """Return each node's name, by what edges call it. In D3's files that is its place."""
    places = list(map(str, range(len(nodes))))
    try:
        names = list(map(_name, nodes))
    except FormatError:
        names = places
    if used <= set(names) or not used <= set(places):
        return dict(zip(names, names, strict=True))
    return dict(zip(places, names if len(set(names)) == len(names) else places, strict=True))
