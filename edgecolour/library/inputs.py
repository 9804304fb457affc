"""Tell a whole graph from a list of its edges. Iterating over a graph gives its vertices."""

from collections.abc import Mapping, Set
from typing import Any

from edgecolour.model import InputError


def is_networkx(graph: object) -> bool:
    """Say whether this is a networkx graph, without importing networkx."""
    return all(hasattr(graph, name) for name in ("is_directed", "edges", "degree"))


def is_rustworkx(graph: object) -> bool:
    """Say whether this is a rustworkx graph, without importing rustworkx."""
    return hasattr(graph, "edge_indices") and hasattr(graph, "edge_list")


def refuse_whole_graph(caller: str, given: Any) -> None:
    """Raise ``InputError`` if a function that takes edges was given a graph."""
    if isinstance(given, list | tuple):
        return
    if hasattr(given, "is_directed") or is_rustworkx(given):
        kind, edges = ("rustworkx", "edge_list") if is_rustworkx(given) else ("networkx", "edges")
        raise InputError(
            f"{caller} needs pairs; for a {kind} graph, use edge_colouring or pass graph.{edges}()"
        )
    # A networkx view of edges is both a mapping and a set.
    mapping = hasattr(given, "values") and isinstance(given, Mapping)
    if mapping and not isinstance(given, Set) and _lists_neighbours(given):
        raise InputError(f"{caller} needs pairs, not a dict from each vertex to its neighbours")


def _lists_neighbours(mapping: Mapping[Any, Any]) -> bool:
    """Say whether the first value that is not empty holds another key. The keys may be edges."""
    for value in mapping.values():
        if not isinstance(value, list | tuple | Set | Mapping):
            return False
        for first in value:
            try:
                return first in mapping
            except TypeError:
                return False
    return False
