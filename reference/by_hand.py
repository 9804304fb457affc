"""Chains, sets, the splitter and the hierarchy, for a reader who calls one at a time.

The procedures behind these trust their caller, which is the rest of the reference. These take
plain numbers, and refuse a broken precondition before they change anything.
"""

from collections.abc import Sequence
from fractions import Fraction

from edgecolour.model.case import Edge
from edgecolour.model.errors import PreconditionError
from edgecolour.model.events import ROOT, Operation
from edgecolour.model.settings import Settings
from edgecolour.reference import chains, hierarchy, splitter
from edgecolour.reference.colouring import Colouring, require_new_edge
from edgecolour.reference.constants import chain_constants, split_constants
from edgecolour.reference.fans import first_fan
from edgecolour.reference.processes import (
    Process,
    ProcessStep,
    is_semi_consistent,
    process_to_chain,
    starts_with,
)
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.sets import DefinedSets, Processes
from edgecolour.reference.vizing import consistent_chain, first_path_colours


def vizing_chain(colouring: Colouring, u: int, v: int, t: int | None = None) -> list[Edge]:
    """Return the edges of the consistent Vizing chain on the uncoloured edge uv (§3.2).

    Its fan is centred on u. With ``t``, its path is cut after t coloured edges.

    >>> path = Colouring(3, {(0, 1): 0, (0, 2): 1, (1, 3): 2})
    >>> vizing_chain(path, 0, 1)
    [(0, 1)]
    """
    if t is not None and t < 0:
        raise PreconditionError(f"a path cannot be cut after {t} edges")
    return chains.edges_of_step(consistent_chain(colouring, u, v, t).step)


def shift_chain(colouring: Colouring, chain: Sequence[Edge]) -> None:
    """Shift(c, C), in place (§3.1). Each edge takes the next one's colour, and the last has none.

    >>> path = Colouring(3, {(0, 1): 0, (1, 2): 1, (2, 3): 2})
    >>> shift_chain(path, [(0, 1), (1, 2), (2, 3)])
    >>> path.colours()
    {(0, 1): 1, (1, 2): 2, (2, 3): 0}
    """
    if not chain or not chains.is_shiftable(colouring, chain):
        raise PreconditionError(
            "the chain is not shiftable: only its first edge may be uncoloured, each edge must "
            "meet the next, and each shift must leave the colouring proper"
        )
    chains.shift_chain(colouring, chain)


def augmenting_processes(
    colouring: Colouring, u: int, v: int, *, ell: int, a: int, steps: int, spacing: str = "wide"
) -> Processes:
    """Return the set Sⁱ that the insertion of the uncoloured edge uv reads, for i = ``steps``.

    ``lma:fuse`` builds it, with the constants ℓ and a. It may be empty if they are small. A
    process is a tuple of steps, and a step has a ``centre``, a ``path``, and the vertex
    ``beyond`` the place where that path is cut. Here the first fan leads to the path from 5.

    >>> edges = {(0, 1): 0, (1, 2): 1, (1, 3): 4, (0, 4): 2, (0, 5): 3, (5, 6): 4, (4, 7): 1}
    >>> edges |= {(4, 8): 4, (5, 9): 1, (9, 10): 2, (10, 11): 1, (11, 12): 2, (12, 13): 1}
    >>> colouring = Colouring(4, edges)
    >>> (process,) = augmenting_processes(colouring, 0, 1, ell=3, a=2, steps=2)
    >>> [(step.centre, step.path, step.beyond) for step in process]
    [(0, (5, 9, 10), 11), (10, (11,), None)]
    >>> chain_of_process(colouring, 1, process)
    [(0, 1), (0, 4), (0, 5), (5, 9), (9, 10), (10, 11)]
    """
    max_degree = colouring.palette - 1
    # The settings check each constant's range.
    Settings.of("colourer", n=2, max_degree=max_degree, ell=ell, a=a, steps=steps, spacing=spacing)
    fan = first_fan(colouring, u, v)
    if (colours := first_path_colours(colouring, fan)) is None:
        return ((ProcessStep(u, fan.leaves[-1:]),),)
    sets = DefinedSets(
        colouring, chain_constants(2, max_degree, ell, a, steps, spacing), Recorder()
    )
    return sets.look_up(steps, u, fan.leaves[-1], colours)


def chain_of_process(colouring: Colouring, v: int, process: Process) -> list[Edge]:
    """``lma:processToChain``: return the edges of the multi-step chain that a process stands for.

    The chain starts on the uncoloured edge from the process's first centre to v.

    >>> colouring = Colouring(3, {(0, 1): 0, (0, 2): 1})
    >>> (process,) = augmenting_processes(colouring, 0, 1, ell=3, a=2, steps=2)
    >>> chain_of_process(colouring, 1, process)
    [(0, 1)]
    """
    if process:
        fan = first_fan(colouring, process[0].centre, v)
        start = (fan.leaves[-1], first_path_colours(colouring, fan))
        if starts_with(colouring, process[0], fan.centre, *start) and is_semi_consistent(
            colouring, process
        ):
            built = process_to_chain(colouring, v, process)
            return chains.edges_of_steps([each.step for each in built])
    raise PreconditionError(
        "lma:processToChain needs a semi-consistent process that starts where the edge's fan ends"
    )


class Splitter(splitter.Splitter):
    """The dynamic t-splitter of ``thm:tsplit`` (§4.2), on a graph that starts empty.

    ``round_robin`` is the number of edges that are refreshed in each list, by default as printed.
    An update that needs more than ``budget`` recolourings raises ``OutsideHypothesis``, which
    ends the run: with an η below 16, it might go on for ever.

    >>> split = Splitter(max_degree=4, t=2, eta=16)
    >>> [split.insert(0, leaf).writes for leaf in (1, 2, 3, 4)]
    [(((0, 1), 1),), (((0, 2), 1),), (((0, 3), 1),), (((0, 4), 2),)]
    >>> split.colour_of(0, 4), split.surplus(0, 1), split.estimate(0, 4, 1)
    (2, Fraction(1, 1), Fraction(1, 1))
    """

    def __init__(
        self,
        max_degree: int,
        t: int,
        eta: int = 16,
        round_robin: int | None = None,
        budget: int | None = 10_000,
    ) -> None:
        given = {"t": t, "eta": eta, "round_robin": round_robin, "budget": budget}
        eps = Settings.of("splitter", "scaled", n=2, max_degree=max_degree, **given).eps
        constants = split_constants(2, max_degree, t, eps, eta, round_robin, budget)
        super().__init__(ROOT, constants, Recorder())

    def insert(self, u: int, v: int) -> Operation:
        """Insert(uv). The result's ``writes`` are each edge that was given a colour, with it."""
        _require_room(self, u, v, self.max_degree)
        return super().insert(u, v)

    def delete(self, u: int, v: int) -> Operation:
        """Delete(uv). The result's ``writes`` are each edge that was given a colour, with it."""
        _require_edge(self, u, v)
        return super().delete(u, v)

    def colour_of(self, u: int, v: int) -> int:
        """Return an edge's colour, from 1 to t."""
        _require_edge(self, u, v)
        return super().colour_of(u, v)


class Hierarchy(hierarchy.Hierarchy):
    """The hierarchy of ``thm:splitHier`` (§5), with a colourer in each leaf (§7.1).

    ``constants`` replace those of the profile, by the names in ``docs/tie-breaks.md``. With small
    ones, a split can pass the bound of the level below. That raises ``OutsideHypothesis``, which
    ends the run.

    >>> levels = Hierarchy(n=20, max_degree=12, t2=2, threshold=10)
    >>> operations = [levels.insert(0, leaf) for leaf in range(1, 10)]
    >>> levels.bounds, levels.profile(0, 9), levels.colour_of(0, 9)
    ((12, 9), (2,), 12)
    """

    def __init__(
        self, n: int, max_degree: int, profile: str = "scaled", **constants: int | Fraction | str
    ) -> None:
        settings = Settings.of("hierarchy", profile, n=n, max_degree=max_degree, **constants)
        super().__init__(0, max_degree, settings.eps, settings, Recorder())

    def insert(self, u: int, v: int) -> list[Operation]:
        """Insert an edge, and return each insertion and deletion that this makes in any part."""
        _require_room(self, u, v, self.bounds[0])
        return super().insert(u, v)

    def delete(self, u: int, v: int) -> list[Operation]:
        """Delete an edge, and return each insertion and deletion that this makes in any part."""
        _require_edge(self, u, v)
        return super().delete(u, v)

    def profile(self, u: int, v: int) -> tuple[int, ...]:
        """Return χ(uv), the edge's colour in the splitter of each level."""
        _require_edge(self, u, v)
        return super().profile(u, v)


def _require_edge(graph: Splitter | Hierarchy, u: int, v: int) -> None:
    if v not in graph.neighbours(u):
        raise PreconditionError(f"edge {u}-{v} is not in the graph")


def _require_room(graph: Splitter | Hierarchy, u: int, v: int, max_degree: int) -> None:
    require_new_edge(u, v, graph.neighbours(u))
    for end in (u, v):
        if len(graph.neighbours(end)) >= max_degree:
            raise PreconditionError(
                f"edge {u}-{v} would take vertex {end} past max_degree, which is {max_degree}"
            )
