"""Passes for a failure that depends on large vertex numbers, which packing them would lose."""

from dataclasses import replace

from edgecolour.harness.finding import size
from edgecolour.harness.shrink.editing import relabelled, vertices_of, with_settings
from edgecolour.harness.shrink.search import Search
from edgecolour.model import Case

_EDGES_OF_CONTROL = 12

#: Each gap takes a binary search, so they are narrowed only once there are this few vertices.
_MOST_VERTICES = 24


def allow_gaps(search: Search, above: int) -> None:
    """Let a graph of more than so many edges lose vertices without renumbering the others.

    Some static code is only ever given 0 to n - 1. A graph with gaps is a fair witness against
    it only if gaps do no harm in themselves, so it must first pass one with small numbers.
    """
    case, packing = search.case, search.subject
    if not packing.whole_graphs or size(case) <= above:
        return
    control = replace(case, updates=case.updates[:_EDGES_OF_CONTROL], names=())
    used = vertices_of(control)
    control = relabelled(control, {vertex: 2 * place + 1 for place, vertex in enumerate(used)})
    control = with_settings(control, n=2 * len(used))
    search.shrink_like(control)
    if not (result := search.run(control)) or result.failure:
        search.subject = packing


def narrow_the_gaps(search: Search) -> None:
    """Lower each vertex as far as it goes, together with all those above it."""
    count = len(vertices_of(search.case))
    for place in range(count if count <= _MOST_VERTICES and not search.case.names else 0):
        case, used = search.case, vertices_of(search.case)
        if len(used) != count:
            return
        low, high = used[place - 1] + 1 if place else 0, used[place]
        # Two numbers may clash in their low bits or digits, and then none between will do.
        powers = [base**k for base in (2, 10) for k in range(high.bit_length())]
        alike = sorted({low, *(each + high % each for each in powers)})
        for number in (each for each in alike if low <= each < high):
            if search.attempt(_lowered(case, used[place], number)):
                high = number
                break
        while low < high:
            middle = (low + high) // 2
            if search.attempt(_lowered(case, used[place], middle)):
                high = middle
            else:
                low = middle + 1


def _lowered(case: Case, vertex: int, number: int) -> Case:
    label = {each: each - vertex + number for each in vertices_of(case) if each >= vertex}
    return with_settings(relabelled(case, label), n=max(label.values()) + 1)
