"""Check a saved colouring before the compiled core reads it, and open the first format."""

from array import array
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from edgecolour.fast.graph import Graph
from edgecolour.fast.machine import LARGEST
from edgecolour.model import InputError, Settings, UpdateError
from edgecolour.model.settings import MAX_VERTICES

VERSION = 2

#: What a save means if it was written before these options existed.
_UNSAID_IN_FORMAT: dict[int, dict[str, Any]] = {
    1: {"n": 0, "forget_isolated": False, "ranks": [], "spare": [], "changes": True},
    2: {"changes": True},
}


def _is_count(value: object, most: int = 2**62) -> bool:
    return type(value) is int and 0 <= value <= most


def _is_dict_of_names(value: object) -> bool:
    return isinstance(value, dict) and all(isinstance(name, str) for name in value)


def _is_list_of_numbers(value: object) -> bool:
    return isinstance(value, list) and all(_is_count(each, LARGEST) for each in value)


def _is_list_of_arrays(value: object) -> bool:
    return isinstance(value, list) and all(
        isinstance(each, array) and each.typecode == "i" for each in value
    )


#: What each part of a save must be, taken alone.
_SHAPES: dict[str, Callable[[Any], bool]] = {
    "settings": _is_dict_of_names,
    "max_degree": lambda value: value is None or _is_count(value),
    "n": lambda value: _is_count(value, MAX_VERTICES),
    "forget_isolated": lambda value: isinstance(value, bool),
    "changes": lambda value: isinstance(value, bool),
    "vertices": lambda value: isinstance(value, list),
    "ranks": _is_list_of_numbers,
    "spare": _is_list_of_numbers,
    "colourings": _is_list_of_arrays,
    "recourse": _is_count,
    "fallbacks": _is_count,
    "attributes": _is_dict_of_names,
}


def checked(state: Any) -> tuple[dict[str, Any], Settings]:
    """Return a save with every option spelled out, and its settings.

    Raises:
        InputError: Unless each part has the right shape, and the options agree with each other.
            ``Graph.restore`` then checks the vertices and the edges against them.
    """
    if not isinstance(state, dict) or not _is_count(state.get("version")) or not state["version"]:
        raise _damaged("it names no format")
    if state["version"] > VERSION:
        raise InputError(
            f"this colouring was saved in format {state['version']}: upgrade edgecolour"
        )
    whole = _UNSAID_IN_FORMAT[state["version"]] | state
    for name, fits in _SHAPES.items():
        if name not in whole or not fits(whole[name]):
            raise _damaged(f"its {name!r} is missing or not valid")
    bound = whole["max_degree"]
    if whole["n"] and bound is None:
        raise _damaged("it has n, which needs max_degree")
    _check_lengths(whole)
    return whole, _checked_settings(whole["settings"], bound)


def _check_lengths(state: dict[str, Any]) -> None:
    lengths = [len(cells) for cells in state["colourings"]]
    if state["max_degree"] is not None:
        fits = len(lengths) == 1 and lengths[0] % 3 == 0
    elif state["version"] == 1:
        fits = len(lengths) >= 2 and not any(length % 3 for length in lengths)
    else:
        fits = len(lengths) == 2 and 2 * lengths[0] == 3 * lengths[1] and lengths[0] % 3 == 0
    if not fits:
        raise _damaged("its arrays of edges have the wrong lengths")


def _checked_settings(spelled: dict[str, Any], bound: int | None) -> Settings:
    """Return settings that the library could have saved. Any constants give sound chains."""
    try:
        saved = Settings.from_spelled(spelled)
        if bound is None:
            own = Settings.of("full", n=MAX_VERTICES, eps=saved.eps)
        else:
            own = Settings.of("colourer", n=MAX_VERTICES, max_degree=max(1, bound))
    except (InputError, TypeError) as error:
        raise _damaged(str(error)) from None
    if saved != replace(own, ell=saved.ell, a=saved.a, steps=saved.steps):
        mode = "its eps" if bound is None else f"max_degree={bound}"
        raise _damaged(f"its settings are not the library's for {mode}")
    return saved


def _damaged(cause: str) -> InputError:
    return InputError(f"the saved colouring is damaged: {cause}")


def restore_first_format(graph: Graph, vertices: list[Any], colourings: list[Any]) -> None:
    """Load what format 1 saved under ``eps``: first fit, and either a log or the lowest copies."""
    whole, log, *lowest = colourings
    if not log:
        graph.restore(vertices, _spans([*lowest, whole]))
        return
    graph.restore(vertices, _spans([]))
    try:
        graph.apply((insert, vertices[u - 1], vertices[v - 1]) for u, v, insert in _triples(log))
    except (IndexError, UpdateError) as error:
        raise InputError(f"the saved history is damaged: {error}") from None


def _triples(cells: "array[int]") -> Iterator[tuple[int, int, int]]:
    return zip(cells[::3], cells[1::3], cells[2::3], strict=False)


def _spans(copies: list[Any]) -> list[Any]:
    """Return each stretch of copies that gives an edge one colour. The last copy has no end."""
    spans = []
    starts: dict[tuple[int, int, int], int] = {}
    for position, cells in enumerate([*copies, array("i")]):
        later = {triple: starts.pop(triple, position) for triple in _triples(cells)}
        end = position if position < len(copies) else LARGEST
        spans += [(triple, (first, end)) for triple, first in starts.items()]
        starts = later
    triples, limits = array("i"), array("i")
    for triple, ends in sorted(spans, key=lambda span: (span[0][:2], span[1])):
        triples.extend(triple)
        limits.extend(ends)
    return [triples, limits]
