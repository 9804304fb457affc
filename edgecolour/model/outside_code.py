"""The words and values in which a run of somebody else's code is passed on to reports."""

from collections import defaultdict
from collections.abc import Sequence

from edgecolour.model.case import Edge, edge

#: The name of the code under test, in blames and on pages.
SIDE = "your code"

#: The key of static code's input among the values of a failure.
GIVEN = f"{SIDE} was given"

#: The keys of its answer, and of a colouring that keeps its promise, in a violation's witness.
ANSWER, BETTER = "your colours", "colours within the promise"

MOST_EDGES_SHOWN = 200


class Colour(int):
    """A colour that is not a small whole number. It prints as the user's own value."""

    label: str

    def __repr__(self) -> str:
        return self.label


def colour_of(number: int, label: str | None) -> int:
    """Return the colour of a change."""
    if label is None:
        return number
    colour = Colour(number)
    colour.label = label
    return colour


def in_order(
    edges: Sequence[tuple[int, int]], answer: Sequence[tuple[Edge, int]]
) -> list[str | None]:
    """Return the colour of each edge as text. Parallel edges take theirs in turn."""
    colours: defaultdict[Edge, list[str | None]] = defaultdict(list)
    for pair, colour in reversed(answer):
        colours[edge(*pair)].append(repr(colour))
    return [(colours[edge(*pair)] or [None]).pop() for pair in edges]
