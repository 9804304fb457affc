"""A whole graph in the form that a static function takes. This runs in the child."""

import re
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

#: The forms, from the one that offers least. Code for one may happen to work on a later one.
KINDS = ("edges", "adjacency", "networkx", "rustworkx")
LIBRARIES = ("networkx", "rustworkx")

Pairs = Sequence[tuple[int, int]]

_LIST = re.compile(r"(\w+\.)*(list|(mutable)?sequence)\b", re.IGNORECASE)
_SETS = re.compile(r"\b(frozen|abstract|mutable)?set\b", re.IGNORECASE)


def is_list(annotation: str) -> bool:
    """Return whether an annotation asks for a list, whose vertices can only be 0 to n - 1."""
    return bool(_LIST.match(annotation))


class Question(NamedTuple):
    """One graph to colour.

    Attributes:
        vertices: In order. Each end of an edge is among them.
        named: Whether the code sees vertex 7 as ``"v7"``.
        told: The other arguments of the call.
        annotation: Of the parameter that takes the graph. It shapes an adjacency structure.
        tuples_are_colours: Whether the code is known to answer with one colour for each edge,
            so that colours which look like rows or classes are colours all the same.
    """

    vertices: Sequence[int]
    edges: Pairs
    takes: str
    told: dict[str, Any]
    multigraph: bool = False
    named: bool = False
    annotation: str = ""
    tuples_are_colours: bool = False

    def name(self, vertex: int) -> Hashable:
        """Return what the code calls a vertex."""
        return f"v{vertex}" if self.named else vertex

    def source(self) -> list[str]:
        """Return Python that builds what the code is given."""
        vertices, edges = _named(self)
        if self.takes == "networkx":
            return [
                f"graph = networkx.{'MultiGraph' if self.multigraph else 'Graph'}()",
                f"graph.add_nodes_from({vertices})",
                f"graph.add_edges_from({edges})",
            ]
        if self.takes == "rustworkx":
            payloads, gaps = _payloads(self)
            return [
                f"graph = rustworkx.PyGraph(multigraph={self.multigraph})",
                f"graph.add_nodes_from({payloads})",
                *([f"graph.remove_nodes_from({gaps})"] if gaps else []),
                f"graph.add_edges_from_no_data({[(u, v) for u, v in self.edges]})",
            ]
        return [f"{self.takes} = {present(self).graph}"]


class Given(NamedTuple):
    """What a function is given, and what it takes to read the answer.

    Attributes:
        edges: In the order that the graph itself lists them, which a list of colours follows.
        numbers: Each vertex, by the name under which an answer mentions it.
    """

    graph: Any
    edges: Pairs
    numbers: dict[Hashable, int]


def present(question: Question) -> Given:
    """Build the graph."""
    vertices, edges = _named(question)
    numbers = dict(zip(vertices, question.vertices, strict=True))
    graph: Any
    if question.takes == "rustworkx":
        import rustworkx

        payloads, gaps = _payloads(question)
        graph = rustworkx.PyGraph(multigraph=question.multigraph)
        graph.add_nodes_from(payloads)
        graph.remove_nodes_from(gaps)
        graph.add_edges_from_no_data(pairs := [(u, v) for u, v in question.edges])
        return Given(graph, pairs, numbers | {each: each for each in question.vertices})
    if question.takes == "networkx":
        import networkx

        graph = networkx.MultiGraph() if question.multigraph else networkx.Graph()
        graph.add_nodes_from(vertices)
        graph.add_edges_from(edges)
        edges = list(graph.edges())
    elif question.takes == "adjacency":
        listed = is_list(question.annotation) and not question.named
        if listed:
            vertices = list(range(max(question.vertices, default=-1) + 1))
        graph = {vertex: [] for vertex in vertices}
        for u, v in edges:
            graph[u].append(v)
            graph[v].append(u)
        if _SETS.search(question.annotation) and not question.multigraph:
            graph = {vertex: set(others) for vertex, others in graph.items()}
        edges = [(u, v) for u in graph for v in graph[u] if numbers[u] < numbers[v]]
        if listed:
            graph = list(graph.values())
    else:
        graph = list(edges)
    return Given(graph, [(numbers[u], numbers[v]) for u, v in edges], numbers)


def _named(question: Question) -> tuple[list[Hashable], list[tuple[Hashable, Hashable]]]:
    name = question.name
    return list(map(name, question.vertices)), [(name(u), name(v)) for u, v in question.edges]


def _payloads(question: Question) -> tuple[list[Hashable], list[int]]:
    """Return a payload for each index of a rustworkx graph, and the indices to remove again."""
    indices = range(max(question.vertices, default=-1) + 1)
    return list(map(question.name, indices)), sorted(set(indices).difference(question.vertices))
