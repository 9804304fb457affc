"""Passes that make a case simpler to read, and often let more be removed."""

from collections import Counter
from dataclasses import replace
from itertools import combinations

from edgecolour.harness.shrink.editing import relabelled, vertices_of, with_settings
from edgecolour.harness.shrink.search import EFFORT_OF_LUCK, LOWERED, Search
from edgecolour.model import Case, Planted

#: Merging tries every pair of vertices, so it waits until there are this few.
_MOST_MERGED = 24


def renumber_vertices(search: Search) -> None:
    """Number the vertices from 0 in the same order, and lower n as far as it goes."""
    case = search.case
    used = vertices_of(case)
    packed = relabelled(case, {vertex: place for place, vertex in enumerate(used)})
    for n in _upwards(max(1, len(used)), case.settings.n):
        if case.names:
            spare = (f"unused {number}" for number in range(len(used), n))
            packed = replace(packed, names=(*map(case.name, used), *spare))
        if search.attempt(with_settings(packed, n=n)):
            return


def lower_parameters(search: Search) -> None:
    """Lower each constant as far as it goes."""
    search.attempt(with_settings(search.case, marking=False))
    while any(search.attempt(each) for each in _without_one_colour(search.case)):
        pass
    for name in LOWERED:
        for value in _upwards(1, getattr(search.case.settings, name) or 0):
            if search.attempt(with_settings(search.case, **{name: value})):
                break
    # A finer ladder has thresholds that a shorter stream crosses.
    mu = search.case.settings.mu
    if mu and (found := search.failing(with_settings(search.case, mu=mu * 2 / 3))):
        search.attempt(found[0])


def scale_the_split_down(search: Search) -> None:
    """Lower η or Δmax together with the planted surpluses, which are at rest only for them."""
    while search.case.planted and search.case.settings.layer.endswith("splitter"):
        case, settings = search.case, search.case.settings
        t, degree, eta = settings.t or 2, settings.max_degree or 1, settings.eta or 16
        # An edge of the t-splitter is recoloured above η/2.
        step = 1 if settings.layer == "two-splitter" else 2
        degrees = Counter(end for u, v, _ in case.planted for end in (u, v))
        counts = Counter((end, colour) for u, v, colour in case.planted for end in (u, v))
        over = {slot for slot, count in counts.items() if t * count > degree}
        kept = list(case.planted)
        for each in sorted(case.planted, key=lambda each: min(degrees[each.u], degrees[each.v])):
            if slots := over & {(each.u, each.colour), (each.v, each.colour)}:
                over -= slots
                kept.remove(each)
        thinner = replace(case, planted=tuple(kept))
        choices: list[dict[str, int]] = [{"eta": eta - step}, {"max_degree": degree - t}]
        if not any(search.attempt(with_settings(thinner, **values)) for values in choices):
            return


def merge_vertices(search: Search) -> None:
    """Make two vertices one."""
    vertices = vertices_of(search.case)
    if len(vertices) > _MOST_MERGED or vertices != list(range(len(vertices))):
        return
    case, end = search.case, search.spent + EFFORT_OF_LUCK
    for kept, gone in combinations(vertices, 2):
        if search.spent >= end:
            return
        label = {vertex: vertex - 1 for vertex in vertices if vertex > gone} | {gone: kept}
        merged = replace(relabelled(case, label), names=case.names[:gone] + case.names[gone + 1 :])
        if search.attempt(with_settings(merged, n=case.settings.n - 1)):
            merge_vertices(search)
            return


def _upwards(low: int, high: int) -> list[int]:
    """Return a few values from ``low`` up to, but without, ``high``."""
    steps = [1 << power for power in range(max(0, high - low).bit_length())]
    values = {low, low + 3, *(low + step for step in steps), *(high - step for step in steps)}
    return sorted(value for value in values if low <= value < high)


def _without_one_colour(case: Case) -> list[Case]:
    """Return the case with one colour taken out of its palette, for each colour."""
    name = {"colourer": "max_degree", "splitter": "t"}.get(case.settings.layer)
    if name is None or not case.planted:
        return []
    value = getattr(case.settings, name)
    used = {colour for _, _, colour in case.planted}
    unused = [colour for colour in range(1, max(used)) if colour not in used]
    cases = []
    for gone in unused[:2] + sorted(used)[:8]:
        planted = tuple(Planted(u, v, c - (c > gone)) for u, v, c in case.planted if c != gone)
        cases.append(with_settings(replace(case, planted=planted), **{name: value - 1}))
    if unused:
        order = {colour: place for place, colour in enumerate(sorted(used), 1)}
        packed = replace(case, planted=tuple(Planted(u, v, order[c]) for u, v, c in case.planted))
        cases[:0] = [with_settings(packed, **{name: len(used) + extra}) for extra in (-1, 0, 1)]
    return cases
