"""Chains and shifts (§3.1). A chain is a sequence of edges whose first is uncoloured."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Protocol

from edgecolour.model.case import Edge, edge
from edgecolour.model.events import Step
from edgecolour.reference.colouring import BLANK, Colouring


class Recolourable(Protocol):
    """A colouring, or a structure that has to follow each change to one."""

    def colour(self, u: int, v: int, colour: int) -> None:
        """Give an uncoloured edge a colour."""

    def uncolour(self, u: int, v: int) -> int:
        """Take an edge's colour away, and return it."""


def shift(colouring: Recolourable, first: Edge, second: Edge) -> None:
    """Shift(c, e₁, e₂), in place. Uncolouring comes first, so c is always proper."""
    colouring.colour(*first, colouring.uncolour(*second))


def shift_chain(colouring: Recolourable, chain: Sequence[Edge]) -> None:
    """Shift(c, C), in place. It leaves the chain's last edge uncoloured."""
    for first, second in pairwise(chain):
        shift(colouring, first, second)


def is_shiftable(colouring: Colouring, chain: Sequence[Edge]) -> bool:
    """Return whether a sequence of edges is a c-shiftable chain."""
    if colouring.colour_of(*chain[0]) != BLANK:
        return False
    shifted = colouring.draft()
    for first, second in pairwise(chain):
        colour = shifted.colour_of(*second)
        if colour == BLANK or len({*first, *second}) != 3:
            return False
        (far_end,) = set(first) - set(second)
        if not shifted.is_available(far_end, colour):
            return False
        shift(shifted, first, second)
    return True


def is_augmenting(colouring: Colouring, chain: Sequence[Edge]) -> bool:
    """Return whether shifting a shiftable chain leaves a colour available at its last edge."""
    shifted = colouring.draft()
    shift_chain(shifted, chain)
    return shifted.smallest_common(*chain[-1]) is not None


def edges_of_step(step: Step) -> list[Edge]:
    """Return the chain F + P, in which the fan's last edge is the path chain's first."""
    fan = [edge(step.centre, leaf) for leaf in step.fan]
    return fan + [edge(u, v) for u, v in pairwise(step.path)]


def edges_of_steps(steps: Sequence[Step]) -> list[Edge]:
    """Return F₁ + P₁ + ... + Fᵢ + Pᵢ. Each step begins on the edge where the last one ends."""
    chain = edges_of_step(steps[0])
    for step in steps[1:]:
        chain += edges_of_step(step)[1:]
    return chain


def is_non_overlapping(steps: Sequence[Step]) -> bool:
    """``def:nonO``: no edge comes twice, but for the one that joins a step to the next."""
    chain = edges_of_steps(steps)
    return len(set(chain)) == len(chain)
