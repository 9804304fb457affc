"""The ``cost`` check across sizes: the same update may cost only logarithmically more."""

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import pairwise
from math import log2
from typing import NamedTuple

from edgecolour.model import Update, Violation, edge
from edgecolour.oracle.findings import name

#: Each size is this many times the last. Linear work then gains 4 times as much at each step
#: as at the one before, and logarithmic work gains the same.
_FACTOR = 4

#: The last size over the first.
LARGEST_FACTOR = _FACTOR**3

#: Stands in for the index of an update: the mean of all those that it took to reach a size.
WHOLE_RUN = -1

#: A count is suspect if it first gains this much, and stays so while each gain is this many
#: times the last. The gains of a square root are twice the last.
_LEAST_GAIN, _LEAST_SPEED_UP = 24, 1.75

#: What any count may gain when the size doubles.
_GAIN_PER_DOUBLING = 16


class Measurement(NamedTuple):
    """What one update did at one size.

    Attributes:
        result: Two measurements are compared only if this is the same.
        counts: Its work, by unit.
        limits: What the settings allow of each unit that has a limit, where the update may
            rightly do other work at another size. Those units may then grow up to their
            limits, and the rest in proportion to them.
    """

    result: object
    counts: Mapping[str, int]
    limits: Mapping[str, int] = {}

    @property
    def limited_work(self) -> int:
        """One more than the sum of the counts that have limits."""
        return 1 + sum(self.counts[unit] for unit in self.limits)


class Enlargement(NamedTuple):
    """A way to run the same updates at any size.

    Attributes:
        what: Names the size, as in "the degree".
        words: Says what is added, with ``{}`` for the size.
        measure: Given a size and a number of updates, measures the first that many, and
            perhaps the ``WHOLE_RUN``. An update that was not reached is missing.
        logarithmic: The units that are in proportion to log(size) even in correct code.
    """

    rule: str
    what: str
    words: str
    first_size: int
    measure: Callable[[int, int], Mapping[int, Measurement]]
    logarithmic: Collection[str] = ()


class Growth(NamedTuple):
    """A count of one update that grew too fast, and the most allowed at the last size."""

    update: int
    unit: str
    sizes: list[int]
    counts: list[int]
    most: int


def find_growth(enlargement: Enlargement, updates: int) -> tuple[int, Growth | None]:
    """Return how many updates were compared, and the first whose cost grows too fast.

    Each update is compared with itself, wherever its result is the same at every size. So is the
    mean of the ``WHOLE_RUN``, which includes the doubling of arrays that single updates leave
    out. A count grows too fast if it does all of these:

    1. It gains at least 24 from the first size to the second, and at each later size 1.75 times
       its last gain. Only such counts are followed, so correct code seldom runs at a third size.
    2. At the third or fourth size k, it exceeds 1.5 times its first value plus 16·log₂ k. For a
       ``logarithmic`` unit, the factor is instead twice the ratio of the sizes' logarithms. Where
       a measurement has ``limits``, those apply as :class:`Measurement` says.
    3. It does so again at a size nearby, so an array that doubles once is no finding.
    """
    sizes = [enlargement.first_size]
    first = enlargement.measure(sizes[0], updates)
    suspects = {
        (index, unit): [count] for index in first for unit, count in first[index].counts.items()
    }
    compared, last = 0, sizes[0] * LARGEST_FACTOR

    def allowed(index: int, unit: str, size: int, now: Measurement) -> int:
        if unit in now.limits:
            return now.limits[unit]
        # The depth of a balanced tree and the probes of a hash table vary by a constant factor.
        scale = 2 * log2(size) / log2(sizes[0]) if unit in enlargement.logarithmic else 1.5
        scale *= max(1, now.limited_work / first[index].limited_work)
        return int(first[index].counts[unit] * scale + _GAIN_PER_DOUBLING * log2(size))

    def recurs(index: int, unit: str) -> bool:
        # At a size nearby, an array would double on another update.
        again = enlargement.measure(sizes[-1] + sizes[0], index + 1).get(index)
        return again is not None and again.counts[unit] > allowed(index, unit, sizes[-1], again)

    while suspects and sizes[-1] < last:
        sizes.append(sizes[-1] * _FACTOR)
        measured = enlargement.measure(sizes[-1], max(suspects)[0] + 1)
        alike = {index for index in measured if index in first}
        alike = {index for index in alike if measured[index].result == first[index].result}
        compared = compared or len(alike)
        followed = {
            (index, unit): [*counts, measured[index].counts[unit]]
            for (index, unit), counts in suspects.items()
            if index in alike
        }
        suspects = {key: counts for key, counts in followed.items() if _speeding_up(counts)}
        for (index, unit), counts in list(suspects.items()):
            most = allowed(index, unit, sizes[-1], measured[index])
            if len(sizes) > 2 and counts[-1] > most and recurs(index, unit):
                return compared, Growth(index, unit, sizes, counts, most)
            # Even at this slope, it would be within the limit at the last size.
            slope = (counts[-1] - counts[-2]) / (sizes[-1] - sizes[-2])
            at_last = allowed(index, unit, last, measured[index])
            if counts[-1] + slope * (last - sizes[-1]) <= at_last:
                del suspects[index, unit]
    return compared, None


def _speeding_up(counts: Sequence[int]) -> bool:
    *earlier, gain = (after - before for before, after in pairwise(counts))
    return gain >= (_LEAST_SPEED_UP * earlier[-1] if earlier else _LEAST_GAIN)


def check_growth(
    enlargement: Enlargement, updates: Sequence[Update], statement: str
) -> tuple[int, Violation | None]:
    """Return how many updates were compared, and the violation of a theorem's bound, if any."""
    compared, growth = find_growth(enlargement, len(updates))
    if growth is None:
        return compared, None
    index, unit, sizes, counts, most = growth
    words = unit.replace("_", " ")
    if index == WHOLE_RUN:
        action, edges = "the average update", []
        spent = f"The updates that it took to get there spent {_listed(counts)} {words} each."
    else:
        insert, u, v = updates[index]
        action, edges = f"{'inserting' if insert else 'deleting'} {name((u, v))}", [edge(u, v)]
        spent = f"Update {index + 1}, {action}, spent {_listed(counts)} {words}."
    return compared, Violation(
        "cost",
        enlargement.rule,
        f"The {words} spent on {action} grow faster than the logarithm of {enlargement.what}.",
        statement,
        (
            f"The case was run again {enlargement.words.format(_listed(sizes))}.",
            spent,
            f"Logarithmic growth allows {most:,} at the last size, but {counts[-1]:,} is more.",
        ),
        tuple(edges),
        witness={
            "enlarged": True,
            "update": index + 1,
            "unit": unit,
            "sizes": sizes,
            "counts": counts,
        },
    )


def _listed(numbers: Sequence[int]) -> str:
    return ", then ".join(f"{number:,}" for number in numbers)
