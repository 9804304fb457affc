"""Path-stepping processes, and the maps between them and Vizing chains (§3.3)."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from edgecolour.model.case import edge
from edgecolour.reference.chains import edges_of_step, shift_chain
from edgecolour.reference.colouring import Colouring, MaximalPath, Pair, PathName
from edgecolour.reference.vizing import (
    PathEnd,
    VizingChain,
    consistent_chain,
    consistent_extension,
    extension_fan,
    extension_path_colours,
)


class ProcessStep(NamedTuple):
    """One step w + y + P of a process, where y is ``path[0]``.

    Attributes:
        path: p₁ ... p_t. It starts at the maximal fan's last leaf, even if a chain
            would shift it in reverse.
        beyond: p_(t+1), or ``None`` if the path is not truncated.
        maximal: The maximal path that P lies on, or ``None`` if the fan alone augments.
    """

    centre: int
    path: tuple[int, ...]
    beyond: int | None = None
    maximal: PathName | None = None

    @property
    def span(self) -> tuple[int, ...]:
        """Return the vertices of the step's path chain, as ``def:cVc`` counts them.

        Departure: ``def:sc`` leaves out p_(t+1), and ``lma:processToChain`` then fails.
        """
        return (self.centre, *self.path) + (() if self.beyond is None else (self.beyond,))


Process = tuple[ProcessStep, ...]


def whole_step(centre: int, path: MaximalPath) -> ProcessStep:
    """Return the augmenting step w + y + Q."""
    return ProcessStep(centre, path.vertices, None, path.name)


def truncated_step(centre: int, path: MaximalPath, t: int) -> ProcessStep:
    """Return the step w + y + p₁ ... p_t."""
    return ProcessStep(centre, path.vertices[:t], path.vertices[t], path.name)


def is_augmenting(process: Process) -> bool:
    """Return whether the last step runs to the end of its maximal path."""
    return process[-1].beyond is None


def swapped_prefix(colouring: Colouring, path: MaximalPath, t: int) -> Colouring:
    """Return c′: p_t p_(t+1) is uncoloured, and the colours along p₁ ... p_t are swapped.

    Departure: the printed range stops one edge short of p_t, which leaves c′ improper.
    """
    swapped = colouring.draft()
    edges = list(pairwise(path.vertices[: t + 1]))
    old = [swapped.uncolour(u, v) for u, v in edges]
    for (u, v), colour in zip(edges[:-1], old[1:], strict=True):
        swapped.colour(u, v, colour)
    return swapped


def extension_at(colouring: Colouring, path: MaximalPath, t: int) -> tuple[int, Pair | None]:
    """Return y′ and the path colours of the extension at p_t, by ``lma:fan2`` under c′."""
    swapped = swapped_prefix(colouring, path, t)
    fan = extension_fan(swapped, path.vertices[t - 1], path.vertices[t], path.colours)
    return fan.leaves[-1], extension_path_colours(swapped, fan, path.colours)


def is_non_overlapping(colouring: Colouring, process: Process) -> bool:
    """Return whether a process is non-overlapping, with spans for its paths."""
    for (j, earlier), (k, later) in combinations(enumerate(process), 2):
        edges = [{edge(u, v) for u, v in pairwise(step.path)} for step in (earlier, later)]
        if (
            (k - j > 1 and not set(earlier.span).isdisjoint(later.span))
            or not edges[0].isdisjoint(edges[1])
            or not colouring.two_hops([earlier.centre]).isdisjoint(later.span)
            or earlier.maximal == later.maximal
        ):
            return False
    return True


def is_semi_consistent(colouring: Colouring, process: Process, wide: bool = False) -> bool:
    """``def:sc``. Read narrowly, its third item is already part of being non-overlapping."""
    return (
        is_non_overlapping(colouring, process)
        and all(_extends(colouring, last, step) for last, step in pairwise(process))
        and all(
            colouring.two_hops(earlier.span).isdisjoint(step.span if wide else [step.centre])
            for j, earlier in enumerate(process)
            for step in process[j + 2 :]
        )
    )


def _extends(colouring: Colouring, last: ProcessStep, step: ProcessStep) -> bool:
    if last.beyond is None or last.maximal is None:
        return False
    previous = colouring.maximal_path(last.path[0], last.maximal.colours)
    onward = extension_at(colouring, previous, len(last.path))
    return starts_with(colouring, step, last.path[-1], *onward)


def starts_with(
    colouring: Colouring, step: ProcessStep, centre: int, leaf: int, colours: Pair | None
) -> bool:
    """Return whether a step is w + y + P, for a start of the path from y in these colours."""
    if colours is None:
        return step == ProcessStep(centre, (leaf,))
    path = colouring.maximal_path(leaf, colours)
    if len(step.path) <= path.length:
        return step == truncated_step(centre, path, len(step.path))
    return step == whole_step(centre, path)


def gamma(colouring: Colouring, chains: Sequence[VizingChain]) -> Process:
    """``lma:mapping``: return the process of a consistent Vizing chain, under its pre-shift c."""
    process = []
    for chain in chains:
        centre, path = chain.step.centre, chain.step.path
        if chain.colours is None:
            process.append(ProcessStep(centre, path))
            continue
        maximal = colouring.maximal_path(chain.fan.leaves[-1], chain.colours).name
        if chain.truncated:
            process.append(ProcessStep(centre, path[:-1], path[-1], maximal))
            continue
        # Departure: a path that is shifted in reverse is recorded forwards and in full.
        # Without its last edge it would not be maximal, and have no node in the skeleton.
        if chain.path_end is PathEnd.ON_FAN:
            path = path[::-1]
        elif chain.path_end is PathEnd.AT_CENTRE:
            path = (*path[::-1], centre)
        process.append(ProcessStep(centre, path, None, maximal))
    return tuple(process)


def process_to_chain(colouring: Colouring, v: int, process: Process) -> list[VizingChain]:
    """``lma:processToChain``: return the chain on the uncoloured edge w₁v.

    The process gives only the lengths. Every fan and path is built afresh in the
    colouring that the earlier steps leave, so γ of the result is the process only if
    the lemma holds.
    """
    lengths = [None if step.beyond is None else len(step.path) for step in process]
    chains = [consistent_chain(colouring, process[0].centre, v, lengths[0])]
    shifted = colouring.draft()
    for t in lengths[1:]:
        shift_chain(shifted, edges_of_step(chains[-1].step))
        chains.append(consistent_extension(shifted, chains[-1], t))
    return chains
