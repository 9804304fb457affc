"""Heavy vertices, the two hereditary lemmas and the suppressing set (§6.1)."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from edgecolour.reference.colouring import Colouring, Pair
from edgecolour.reference.processes import ProcessStep, extension_at, truncated_step, whole_step
from edgecolour.reference.proofs.strings import Graded, Limits, substrings, union, with_prefix
from edgecolour.reference.sets import Processes


class Start(NamedTuple):
    """w, y and the colours of the maximal path P from y, or ``None`` if a fan alone augments."""

    centre: int
    end: int
    colours: Pair | None


def last_step(colouring: Colouring, start: Start) -> ProcessStep:
    """Return the augmenting step w + y + P."""
    if start.colours is None:
        return ProcessStep(start.centre, (start.end,))
    return whole_step(start.centre, colouring.maximal_path(start.end, start.colours))


def truncations(colouring: Colouring, start: Start, step_length: int) -> list[ProcessStep]:
    """Return the steps that stop at each of the first ℓ points of P."""
    if start.colours is None:
        return []
    path = colouring.maximal_path(start.end, start.colours)
    return [
        truncated_step(start.centre, path, t) for t in range(1, min(step_length, path.length) + 1)
    ]


def next_start(colouring: Colouring, step: ProcessStep) -> Start:
    """Return the one extension of a truncated step that is consistent with ``lma:fan2``."""
    assert step.maximal is not None, "a fan alone is never truncated"
    path = colouring.maximal_path(step.path[0], step.maximal.colours)
    return Start(step.path[-1], *extension_at(colouring, path, len(step.path)))


def heavy_set(colouring: Colouring, start: Start, limits: Limits) -> Processes:
    """``def:heavy``: return a set that certifies that w is heavy, or nothing if it is not."""
    last = last_step(colouring, start)
    if limits.allow(last):
        return ((last,),)
    points = heavy_points(colouring, start, limits)
    return reverse_hereditary(points) if len(points) >= limits.breadth else ()


def heavy_points(
    colouring: Colouring, start: Start, limits: Limits
) -> dict[ProcessStep, Processes]:
    """Return a certificate for each heavy extension point, by the step that leads to it."""
    return {
        first: certificate
        for first, onward, below in _extensions(colouring, start, limits)
        if (certificate := heavy_set(colouring, onward, below))
    }


def hereditary(strings: Processes, steps: int) -> dict[ProcessStep, Processes]:
    """``lma:hereditary``: turn a certificate for w into one for each of its extension points."""
    return {
        prefix[0]: substrings(with_prefix(strings, prefix), 2, steps)
        for prefix in substrings(strings, 1, 1)
    }


def reverse_hereditary(points: Mapping[ProcessStep, Processes]) -> Processes:
    """``lma:reversheriditary``: join the extension points' certificates into one for w."""
    return tuple((first, *string) for first, strings in points.items() for string in strings)


def suppressing_set(colouring: Colouring, start: Start, limits: Limits) -> Graded:
    """``lma:suppression``: return the graded set D for a vertex that is not heavy."""
    suppressing: Graded = ()
    for _, onward, below in _extensions(colouring, start, limits):
        # D₁ is the heavy extension points. Each of the others adds its own D, a grade up.
        if heavy_set(colouring, onward, below):
            added: Graded = (frozenset([onward.centre]),)
        else:
            added = suppressing_set(colouring, onward, below)
        suppressing = union(suppressing, (frozenset(), *added))
    return suppressing


def _extensions(
    colouring: Colouring, start: Start, limits: Limits
) -> Iterator[tuple[ProcessStep, Start, Limits]]:
    if limits.steps > 1:
        for first in filter(limits.allow, truncations(colouring, start, limits.step_length)):
            yield first, next_start(colouring, first), limits.after(colouring, first)
