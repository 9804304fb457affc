"""Call a static function, and read its answer in whichever shape. This runs in the child."""

import reprlib
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from numbers import Integral
from typing import Any

from edgecolour.model.case import edge
from edgecolour.subjects.blackbox.host.answers import (
    Change,
    Malformed,
    Numbering,
    as_text,
    is_colour,
)
from edgecolour.subjects.blackbox.host.graph_inputs import Given, Question

#: An edge as the code named it, and its colour.
_Row = tuple[tuple[int, int], Any]


def read_answer(answer: Any, given: Given, question: Question) -> list[Change]:
    """Return each edge that an answer colours, with that colour. Raises ``Malformed``."""
    answer = _plain(answer)
    if isinstance(answer, Mapping) or hasattr(answer, "items"):
        rows = _of_mapping(dict(answer.items()), given, question)
    elif isinstance(answer, Iterable) and not isinstance(answer, str | set | frozenset):
        rows = _of_list(list(map(_plain, answer)), given, question.tuples_are_colours)
    else:
        found = "None" if answer is None else f"of type {type(answer).__name__}"
        raise Malformed(f"it is {found}, not a mapping or a list")
    numbering, changes = Numbering(), []
    for (u, v), colour in rows:
        # An array of floats holds whole numbers all the same.
        if isinstance(colour, float) and colour.is_integer():
            colour = int(colour)
        try:
            if is_colour(colour):
                changes.append((u, v, *numbering.of(colour)))
        except TypeError:
            raise Malformed(f"the colour {_shown(colour)} of <{u}>-<{v}> is not hashable") from None
    return changes


def _plain(value: Any) -> Any:
    """Return an array as a list."""
    return value.tolist() if hasattr(value, "tolist") and not hasattr(value, "items") else value


def _of_list(items: list[Any], given: Given, tuples_are_colours: bool) -> Iterable[_Row]:
    if tuples_are_colours and len(items) == len(given.edges) and _may_be_colours(items):
        return zip(given.edges, items, strict=True)
    nested = bool(items) and all(isinstance(item, tuple | list) for item in items)
    rows = [row for item in items if nested and (row := _row(item, given))]
    listed = Counter(edge(*pair) for pair, _ in rows)
    wanted = Counter(edge(*pair) for pair in given.edges) if nested else listed
    if nested and len(rows) == len(items) and listed == wanted:
        return rows
    n = max(given.numbers.values(), default=-1) + 1
    square = nested and all(len(each) == n for each in (items, *items))
    # Classes that filled a square would list more edges than there are.
    if square and n * n > len(given.edges):
        return [((u, v), items[min(u, v)][max(u, v)]) for u, v in given.edges]
    if items and all(_is_class(item, given) for item in items):
        return _of_classes(enumerate(items), given)
    if nested and len(rows) == len(items) and listed.keys() <= wanted.keys():
        return rows
    if len(items) != len(given.edges):
        raise Malformed(f"it lists {len(items)} colours for {len(given.edges)} edges")
    return zip(given.edges, items, strict=True)


def _may_be_colours(values: Iterable[Any]) -> bool:
    return all(isinstance(value, Hashable) for value in values)


def _of_mapping(answer: dict[Any, Any], given: Given, question: Question) -> Iterable[_Row]:
    values = answer.values()
    if all(isinstance(value, Mapping) for value in values):
        answer = {(u, v): colour for u, around in answer.items() for v, colour in around.items()}
    elif all(_is_class(value, given) for value in values) and not (
        (question.tuples_are_colours and _may_be_colours(values))
        or (question.multigraph and all(_pair(key, given) for key in answer))
    ):
        return _of_classes(answer.items(), given)
    if all(isinstance(key, Integral) for key in answer):
        return [(_edge(key, given), colour) for key, colour in answer.items()]
    if question.multigraph:
        return _of_parallel_edges(answer, given)
    return [(_edge(key, given), colour) for key, colour in answer.items()]


def _of_parallel_edges(answer: dict[Any, Any], given: Given) -> Iterator[_Row]:
    """Read keys ``(u, v, key)``, or a list of colours for each pair. Either may come both ways."""
    seen = set()
    for key, value in answer.items():
        pair = _edge(key, given)
        if len(key) == 2 and not isinstance(value, list):
            raise Malformed(
                "a pair of vertices cannot tell parallel edges apart: "
                "return the colours in the order of the edges"
            )
        for copy, colour in enumerate(value) if len(key) == 2 else [(key[2], value)]:
            if (entry := (edge(*pair), copy, repr(colour))) not in seen:
                seen.add(entry)
                yield pair, colour


def _of_classes(classes: Iterable[tuple[Any, Any]], given: Given) -> Iterable[_Row]:
    return [(_edge(member, given), colour) for colour, members in classes for member in members]


def _is_class(value: Any, given: Given) -> bool:
    """Return whether a value holds edges. Numbers in a tuple may be a colour, so they do not."""
    if isinstance(value, list | set) and all(isinstance(each, Integral) for each in value):
        return True
    return (
        isinstance(value, Collection)
        and not isinstance(value, str | bytes)
        and all(_pair(member, given) for member in value)
    )


def _row(item: Any, given: Given) -> _Row | None:
    """Read ``(u, v, colour)`` or ``((u, v), colour)``."""
    if len(item) not in (2, 3):
        return None
    pair = _pair(item[0] if len(item) == 2 else item[:2], given)
    return pair and (pair, item[-1])


def _pair(key: Any, given: Given) -> tuple[int, int] | None:
    """Return the ends of an edge. In a networkx multigraph, its key follows them."""
    with suppress(KeyError, TypeError):
        if isinstance(key, tuple | list) and len(key) in (2, 3):
            return given.numbers[key[0]], given.numbers[key[1]]
        if isinstance(key, set | frozenset) and len(key) == 2:
            return edge(*(given.numbers[end] for end in key))
    return None


def _edge(key: Any, given: Given) -> tuple[int, int]:
    if isinstance(key, Integral):
        if not 0 <= int(key) < len(given.edges):
            raise Malformed(f"{key} is not the index of an edge, as there are {len(given.edges)}")
        return given.edges[int(key)]
    if pair := _pair(key, given):
        return pair
    raise Malformed(f"the key {_shown(key)} is not a pair of the vertices given")


def _shown(value: object) -> str:
    return as_text(reprlib.repr(value))
