"""One assertion for a colouring."""

from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import Any

from edgecolour.model import Edge, InputError, LoopError, edge, largest_degree
from edgecolour.model.wording import with_names
from edgecolour.oracle import check_colouring
from edgecolour.subjects.blackbox.host.answers import as_text, is_colour
from edgecolour.subjects.blackbox.judging.promise import Promise


def assert_edge_colouring(
    edges: Iterable[tuple[Hashable, Hashable]],
    colouring: Mapping[Any, Any],
    palette: int | str | None = "D+1",
) -> None:
    """Assert that exactly these edges are coloured, properly, and within a palette.

    Args:
        edges: Pairs of any hashable vertices, such as ``G.edges`` in networkx.
        colouring: From edges, in either orientation or as frozensets, to hashable colours.
        palette: The most distinct colours allowed: a number, a formula in the maximum
            degree of ``edges`` such as ``"2D-1"`` or ``"1.5D"``, or ``None`` for no limit.

    Raises:
        AssertionError: With an argument that can be checked by hand.
        InputError: If an edge is a loop, or the formula cannot be read.

    >>> assert_edge_colouring([("a", "b"), ("b", "c")], {("a", "b"): 0, ("c", "b"): 1})
    """
    __tracebackhide__ = True
    numbers: dict[Hashable, int] = {}

    def numbered(pair: Iterable[Hashable]) -> tuple[int, int]:
        u, v = (numbers.setdefault(vertex, len(numbers)) for vertex in pair)
        return u, v

    pairs: dict[Edge, None] = {}
    for u, v in edges:
        if u == v:
            raise LoopError(f"the edge {u!r}-{v!r} is a loop, which no colour can fit")
        pairs[edge(*numbered((u, v)))] = None
    if isinstance(palette, str):
        degree = largest_degree(pairs)
        palette = numeric_promise(palette).colours(degree, Fraction(0))
    if isinstance(colouring, Mapping):
        colouring = {
            numbered(key) if _is_pair(key) else as_text(str(key)): colour
            for key, colour in colouring.items()
            if is_colour(colour)
        }
    if violations := check_colouring(pairs, colouring, palette):
        names = list(numbers)
        text = "\n".join((violations[0].message, *violations[0].argument))
        raise AssertionError(
            with_names(text, lambda k: repr(names[k]) if k < len(names) else f"<{k}>")
        )


def numeric_promise(text: str) -> Promise:
    """Read a promise where no ε is given."""
    promise = Promise.parse(text)
    if promise.factor is None:
        raise InputError(f"write the number in place of eps, as in 1.5D, not {text!r}")
    return promise


def _is_pair(key: object) -> bool:
    return isinstance(key, tuple | frozenset) and len(key) == 2
