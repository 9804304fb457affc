"""Passes on the cases that must come before the failing one, when state leaks between them."""

from collections.abc import Iterator
from dataclasses import replace

from edgecolour.harness.shrink.editing import degrees_of, relabelled, vertices_of, with_settings
from edgecolour.harness.shrink.search import Search
from edgecolour.model import Case

#: A longer case is only cut in large pieces.
_MOST_PIECES = 64


def shrink_earlier_cases(search: Search) -> None:
    """Drop earlier cases, and then make those that are left smaller."""
    while search.case.earlier and any(map(search.attempt, _candidates(search))):
        pass


def _candidates(search: Search) -> Iterator[Case]:
    case, earlier = search.case, search.case.earlier
    for start, end in _pieces(len(earlier)):
        yield replace(case, earlier=earlier[:start] + earlier[end:])
    for place, before in enumerate(earlier):
        # A cache may need the two cases to stay alike, so they are also cut together.
        together = len(before.updates) == len(case.updates)
        pairs = ((_without(before, *piece), piece) for piece in _pieces(len(before.updates)))
        for smaller, piece in (*pairs, *((each, (0, 0)) for each in _tighter(before))):
            if fair := search.subject.fitted(smaller):
                candidate = replace(case, earlier=(*earlier[:place], fair, *earlier[place + 1 :]))
                if together:
                    yield _without(candidate, *piece)
                yield candidate


def _pieces(length: int) -> Iterator[tuple[int, int]]:
    """Yield the whole range, then its halves, its quarters and so on, from the end."""
    width = length
    while width and length <= width * _MOST_PIECES:
        yield from ((max(0, end - width), end) for end in range(length, 0, -width))
        width //= 2


def _without(case: Case, start: int, end: int) -> Case:
    return replace(case, updates=case.updates[:start] + case.updates[end:])


def _tighter(case: Case) -> Iterator[Case]:
    """Yield the case with no more vertices, and with no higher a bound, than it uses."""
    used = vertices_of(case)
    packed = relabelled(case, {vertex: place for place, vertex in enumerate(used)})
    yield with_settings(packed, n=max(2, len(used)))
    if case.settings.max_degree:
        yield with_settings(case, max_degree=max([1, *degrees_of(case).values()]))
