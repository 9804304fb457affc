"""Edits of a case that several passes make."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from edgecolour.model import Case, Edge, InputError, Planted, Update, edge


def edges_of(case: Case) -> list[Edge]:
    """Return every edge that the case mentions, by first mention."""
    planted = [edge(u, v) for u, v, _ in case.planted]
    return list(dict.fromkeys(planted + [edge(u, v) for _, u, v in case.updates]))


def vertices_of(case: Case) -> list[int]:
    """Return every vertex that the case mentions, in order."""
    return sorted({vertex for pair in edges_of(case) for vertex in pair})


def degrees_of(case: Case) -> Counter[int]:
    """Return how many of the edges that the case mentions each vertex has."""
    return Counter(end for pair in edges_of(case) for end in pair)


def keeping(case: Case, keep: Callable[[int, int], bool]) -> Case:
    """Return the case with only the edges that ``keep`` accepts."""
    return replace(
        case,
        planted=tuple(each for each in case.planted if keep(each.u, each.v)),
        updates=tuple(each for each in case.updates if keep(each.u, each.v)),
    )


def relabelled(case: Case, label: Mapping[int, int]) -> Case:
    """Return the case with some vertices replaced. Names stay where they are."""
    return replace(
        case,
        planted=tuple(Planted(label.get(u, u), label.get(v, v), c) for u, v, c in case.planted),
        updates=tuple(Update(add, label.get(u, u), label.get(v, v)) for add, u, v in case.updates),
    )


def with_settings(case: Case, **values: Any) -> Case:
    """Return the case with other settings, or as it is if they are out of range."""
    # The other profiles are held to the theorems, which correct code breaks with small constants.
    if values.keys() - {"n", "max_degree", "marking", "spacing", "admission"}:
        values["profile"] = "scaled"
    try:
        return replace(case, settings=replace(case.settings, **values))
    except InputError:
        return case
