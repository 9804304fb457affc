"""Graphs whose vertices have an identifier and perhaps a label, as in GML and Pajek."""

from collections.abc import Iterable, Mapping

from edgecolour.formats.networks.builders import GraphBuilder


def labelled_graph(
    labels: Mapping[str, tuple[str, int]], edges: Iterable[tuple[str, str, int]], notes: list[str]
) -> GraphBuilder:
    """Return a graph named by its labels if they tell all its vertices apart, else by identifiers.

    Args:
        labels: The label, possibly empty, and the line of every identifier in use.
        edges: Two identifiers and a line.
    """
    distinct = {label for label, _ in labels.values() if label}
    usable = len(distinct) == len(labels)
    if distinct:
        notes.append(
            "vertices are named by their labels"
            if usable
            else "labels are missing or repeated, so vertices are named by their numbers"
        )
    names = {key: label if usable else key for key, (label, _) in labels.items()}
    graph = GraphBuilder()
    for key, name in names.items():
        graph.vertex(name, labels[key][1])
    for u, v, line in edges:
        graph.add(names[u], names[v], line)
    return graph
