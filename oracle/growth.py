"""The ``cost`` check across sizes: the same update may cost only logarithmically more."""

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import pairwise
from math import log2
from typing import NamedTuple

from edgecolour.model import Outcome, Update, Violation, edge
from edgecolour.oracle.findings import name

#: Each size is this many times the last. Linear work then gains 4 times as much at each step
#: as at the one before, and logarithmic work gains the same.
_FACTOR = 4

#: The last size over the first.
LARGEST_FACTOR = _FACTOR**3

#: A count is suspect if it first gains this much, and stays so while each gain is this many
#: times the last. The gains of a square root are twice the last.
_LEAST_GAIN, _LEAST_SPEED_UP = 24, 1.75

#: What any count may gain when the size doubles.
_GAIN_PER_DOUBLING = 16


class Measurement(NamedTuple):
    """What one update did at one size, and its counts by unit."""

    outcome: Outcome
    counts: Mapping[str, int]


class Enlargement(NamedTuple):
    """A way to run the same updates at any size.

    Attributes:
        words: Says what is added, with ``{}`` for the size.
        measure: Given a size and a number of updates, measures the first that many. An
            update that is exempt or was not reached is missing.
        logarithmic: The units that are in proportion to log(size) even in correct code.
    """

    rule: str
    words: str
    first_size: int
    measure: Callable[[int, int], Mapping[int, Measurement]]
    logarithmic: Collection[str] = ()


def check_growth(
    enlargement: Enlargement, updates: Sequence[Update]
) -> tuple[int, Violation | None]:
    """Return how many updates were compared, and the first whose cost grows too fast.

    Only a count whose gains keep rising is followed to the next size.
    So correct code seldom runs at more than two, and an array that doubles once is no finding.
    """
    sizes = [enlargement.first_size]
    first = enlargement.measure(sizes[0], len(updates))
    suspects = {
        (index, unit): [count] for index in first for unit, count in first[index].counts.items()
    }
    compared, last = 0, sizes[0] * LARGEST_FACTOR
    while suspects and sizes[-1] < last:
        sizes.append(sizes[-1] * _FACTOR)
        measured = enlargement.measure(sizes[-1], max(suspects)[0] + 1)
        alike = {index for index in measured if index in first}
        alike = {index for index in alike if measured[index].outcome == first[index].outcome}
        compared = compared or len(alike)
        suspects = {
            (index, unit): [*counts, measured[index].counts[unit]]
            for (index, unit), counts in suspects.items()
            if index in alike and _speeding_up([*counts, measured[index].counts[unit]])
        }
        for (index, unit), counts in list(suspects.items()):
            logarithmic = unit in enlargement.logarithmic
            most = _limit(counts[0], sizes[0], sizes[-1], logarithmic)
            if (
                len(sizes) > 2
                and counts[-1] > most
                and _recurs(enlargement, sizes, index, unit, most)
            ):
                return compared, _violation(enlargement, updates, index, unit, sizes, counts, most)
            # Even at this slope, it would be within the limit at the last size.
            slope = (counts[-1] - counts[-2]) / (sizes[-1] - sizes[-2])
            if counts[-1] + slope * (last - sizes[-1]) <= _limit(
                counts[0], sizes[0], last, logarithmic
            ):
                del suspects[index, unit]
    return compared, None


def _speeding_up(counts: Sequence[int]) -> bool:
    *earlier, gain = (after - before for before, after in pairwise(counts))
    return gain >= (_LEAST_SPEED_UP * earlier[-1] if earlier else _LEAST_GAIN)


def _recurs(enlargement: Enlargement, sizes: list[int], index: int, unit: str, most: int) -> bool:
    """Return whether a count is as high at a size nearby, where a doubling would fall elsewhere."""
    again = enlargement.measure(sizes[-1] + sizes[0], index + 1)
    return index in again and again[index].counts[unit] > most


def _limit(first: int, first_size: int, size: int, logarithmic: bool) -> int:
    # The depth of a balanced tree and the probes of a hash table vary by a constant factor.
    scale = 2 * log2(size) / log2(first_size) if logarithmic else 1.5
    return int(first * scale + _GAIN_PER_DOUBLING * log2(size))


def _violation(
    enlargement: Enlargement,
    updates: Sequence[Update],
    index: int,
    unit: str,
    sizes: list[int],
    counts: list[int],
    most: int,
) -> Violation:
    insert, u, v = updates[index]
    action = f"{'inserting' if insert else 'deleting'} {name((u, v))}"
    words = unit.replace("_", " ")
    return Violation(
        "cost",
        enlargement.rule,
        f"The {words} spent on {action} grow faster than the logarithm of the graph's size.",
        "thm:colAlg",
        (
            f"The case was run again {enlargement.words.format(_listed(sizes))}.",
            f"Each time update {index + 1}, {action}, had the same outcome.",
            f"It spent {_listed(counts)} {words}.",
            f"Logarithmic growth allows {most:,} at the last size, but {counts[-1]:,} is more.",
        ),
        (edge(u, v),),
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
