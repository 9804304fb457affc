"""What the times on inputs of doubling sizes say about a promise of growth.

Processor time varies by tens of percent on a busy machine, and caches make large inputs slower
for each edge. So a pass and a finding both need a margin, and between them there is no verdict.

- A pass needs time that grew at most 1.25 times as much as promised over the last fourfold and
  eightfold rise in size.
- A finding needs each of the last three doublings to be steeper than promised. The time must also
  grow twice as much as promised over a fourfold or eightfold rise, or three times as much over a
  32-fold one.

``runs.timing`` chooses the sizes, and confirms a finding in two new processes.
"""

import math
from collections.abc import Mapping
from itertools import pairwise

from edgecolour.model import Violation

#: The seconds taken at each size. Each size is about twice the one before.
Times = Mapping[int, float]

#: A verdict needs times over at least this many doublings.
LEAST_DOUBLINGS = 3

#: For so many doublings, how many times the promised growth makes a finding.
_MARGINS = {3: 2.0, 5: 3.0, 2: 2.0}

#: How many times the promised growth still passes.
_TOLERANCE = 1.25


def excess(times: Times, small: int, large: int, power: float) -> float:
    """Return how many times more than promised the time grew between two sizes."""
    promised: float = (large / small) ** power
    return times[large] / times[small] / promised


def measured_power(times: Times, small: int, large: int) -> float:
    """Return the power of the size that fits the times at two sizes."""
    return math.log(times[large] / times[small]) / math.log(large / small)


def is_kept(times: Times, power: float) -> bool:
    """Return whether the time grew no faster than promised over the last two and three steps."""
    sizes = sorted(times)
    return len(sizes) > LEAST_DOUBLINGS and all(
        excess(times, small, sizes[-1], power) <= _TOLERANCE for small in sizes[-4:-2]
    )


def is_broken_since(times: Times, power: float) -> tuple[int, float] | None:
    """Return a size since which the time has clearly grown too fast, and the margin for that.

    Each of the last three steps must be too steep, since a single jump may be a change of method.
    """
    sizes = sorted(times)
    steps = pairwise(sizes[-LEAST_DOUBLINGS - 1 :])
    if len(sizes) > LEAST_DOUBLINGS and all(excess(times, *step, power) > 1 for step in steps):
        for doublings, margin in _MARGINS.items():
            if doublings < len(sizes):
                small = sizes[-doublings - 1]
                if excess(times, small, sizes[-1], power) > margin:
                    return small, margin
    return None


def violation(times: Times, small: int, large: int, power: float, unit: str) -> Violation:
    """Return the violation for times that new processes have confirmed."""
    measured, factor = measured_power(times, small, large), large / small
    table = ", ".join(f"{times[size]:.3g} s for {size:,}" for size in times if size >= small)
    return Violation(
        "growth",
        "power",
        f"The time grew as the number of {unit} to the power {measured:.1f}, "
        f"and the promise is {power:g}.",
        argument=(
            f"With {factor:.3g} times the {unit}, it may take {factor**power:.3g} times as long.",
            f"The processor time for the first so many {unit} was {table}.",
            f"That is {times[large] / times[small]:.3g} times as long, "
            "and two new processes confirmed it.",
        ),
        witness={"sizes": list(times), "seconds": [round(each, 4) for each in times.values()]},
    )
