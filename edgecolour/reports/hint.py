"""What a correct insertion would do, from the user's own colouring just before the failure.

Each method takes the smallest colour where it has a choice. Colours keep the user's values; if
those are not whole numbers, unused ones are called ``new1``, ``new2`` and so on. There is no
hint for a deletion, a splitter, ``--lockstep`` or a difference between reruns.
"""

from collections.abc import Iterable
from itertools import count, islice

from edgecolour.harness.finding import Finding
from edgecolour.model import largest_degree
from edgecolour.model.outside_code import Colour, colour_of
from edgecolour.model.wording import describe_edge
from edgecolour.reference.colouring import Colouring
from edgecolour.reports.insertions import (
    Insertion,
    by_misra_gries,
    by_one_swap,
    by_vizing_chain,
    listed,
)

TITLE = "What a correct insertion would do"
PREFACE = (
    "This starts from your code's own colouring just before the update, which passed every check. "
    "Other choices may be right too. If your code's own tables disagree with that colouring, "
    "the fault is in an earlier update."
)


def correct_insertions(finding: Finding) -> list[Insertion]:
    """Return the usual ways to make the failing insertion, in the user's own colours."""
    failure, before = finding.failure, finding.failure.before
    terms = finding.subject.describe(finding.case.settings)
    if before is None or terms.palette is None:
        return []
    insert, u, v = finding.case.updates[failure.position - 1]
    if not insert:
        return []
    degree = largest_degree([(u, v), *before])
    allowed = terms.palette(degree)
    # Beyond 2Δ colours, the rest would never be chosen.
    palette = _palette(before.values(), allowed, 2 * degree, terms.first_colour)
    numbers = {colour: number for number, colour in enumerate(palette, 1)}
    colouring = Colouring(len(palette))
    for ends, colour in before.items():
        colouring.add(*ends)
        colouring.colour(*ends, numbers[colour])
    colouring.add(u, v)

    def name(number: int) -> str:
        return f"colour {palette[number - 1]!r}"

    def in_own_colours(way: Insertion) -> Insertion:
        changes = (f"{describe_edge(ends)} takes {name(new)}" for ends, new in way.writes.items())
        return way._replace(
            steps=(*way.steps, f"In all: {listed(changes)}."),
            writes={ends: palette[new - 1] for ends, new in way.writes.items()},
        )

    if allowed <= degree:
        return list(map(in_own_colours, filter(None, [by_one_swap(colouring, u, v, name)])))
    ways = [method(colouring, u, v, name) for method in (by_vizing_chain, by_misra_gries)]
    # Code that never stops a fan early fails in steps that the paper's chain does not take.
    alike = (ways[0].fan, ways[0].writes) == (ways[1].fan, ways[1].writes)
    return list(map(in_own_colours, ways[:1] if alike else ways))


def _palette(colours: Iterable[int], allowed: int, most_new: int, first: int | None) -> list[int]:
    """Return the colours in use, and as many others of their kind as the promise allows."""
    # A colour that is not a small whole number is a ``Colour``, whose number means nothing.
    used = list(dict.fromkeys(colours))
    texts, spare = set(map(repr, used)), min(allowed - len(used), most_new)
    if not all(text.removeprefix("-").isdecimal() for text in texts):
        start = max(used) + 1
        return sorted(used) + [colour_of(start + k, f"new{k + 1}") for k in range(spare)]
    if first is None:
        first = min([1, *(colour for colour in used if not isinstance(colour, Colour))])
    values = islice((value for value in count(first) if str(value) not in texts), spare)
    new = [colour_of(-place, str(value)) for place, value in enumerate(values, 1)]
    return sorted(used + new, key=lambda colour: int(repr(colour)))
