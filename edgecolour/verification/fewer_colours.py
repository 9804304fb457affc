"""Whether fewer colours would do than a proper colouring uses, and the best colouring we find."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from itertools import chain
from typing import NamedTuple

from edgecolour.formats.colourings.files import NO_COLOUR, Colouring
from edgecolour.formats.networks.network import pairs
from edgecolour.model import Edge, edge
from edgecolour.model.wording import counted
from edgecolour.oracle.black_box import check_rows


class Optimality(NamedTuple):
    """What is known of one colouring.

    Attributes:
        optimal: ``None`` if we could not tell.
        reason: How we know, or why we do not.
        better: A colouring with fewer colours, in the order of the edges, if one was found.
    """

    optimal: bool | None
    reason: str
    better: Sequence[int] | None = None


#: Is told the number of colours before each search.
Announce = Callable[[int], None]


def optimality(edges: list[Edge], degree: int, used: int, announce: Announce) -> Optimality:
    """Decide whether any colouring has fewer than ``used`` colours."""
    if used == degree:
        reason = f"a vertex has {counted(degree, 'edge')}" if edges else "there are no edges"
        return Optimality(True, reason)
    if used > (vizing := degree + _multiplicity(edges)):
        return Optimality(False, f"{vizing:,} colours are enough, by Vizing's theorem")
    return _search(edges, used - 1, announce)


def best_colouring(
    edges: list[Edge], degree: int, better: Sequence[int] | None, announce: Announce
) -> tuple[Sequence[int], bool] | None:
    """Return the best colouring that we find, and whether it is known to be optimal.

    It starts from ``better``, or else from Vizing's bound, which a search may miss in a multigraph.
    """
    if better is None and (multiplicity := _multiplicity(edges)) > 1:
        better = _search(edges, degree + multiplicity, announce).better
    elif better is None:
        # Imported only here, because no verdict may depend on the code of fast.
        from edgecolour.library.static import colour_numbered

        better = colour_numbered(array("i", chain.from_iterable(edges)))
    if better is None:
        return None
    while (known := optimality(edges, degree, len(set(better)), announce)).better:
        better = known.better
    if faults := check_rows(edges, list(zip(edges, better, strict=True)), len(set(better))):
        raise AssertionError(f"our own colouring is wrong: {faults[0].message}")
    return better, known.optimal is True


def own_colours(edges: list[Edge], colouring: Colouring) -> list[int]:
    """Return a proper colouring that was read from a file, in the order of the edges."""
    given: defaultdict[Edge, list[int]] = defaultdict(list)
    for pair, colour in zip(pairs(colouring.ends), colouring.colours, strict=True):
        if colour != NO_COLOUR:
            given[edge(*pair)].append(colour)
    return [given[edge(*pair)].pop() for pair in edges]


def numbered_from(first: int, colours: Sequence[int]) -> list[int]:
    """Return the same colour classes under consecutive numbers."""
    numbers = {colour: number for number, colour in enumerate(sorted(set(colours)), first)}
    return [numbers[colour] for colour in colours]


def _multiplicity(edges: list[Edge]) -> int:
    return max(Counter(edge(u, v) for u, v in edges).values())


def _search(edges: list[Edge], colours: int, announce: Announce) -> Optimality:
    # It loads networkx, which most runs can do without.
    from edgecolour.oracle.colourability import colourable

    announce(colours)
    answer = colourable(edges, colours)
    if (found := answer.colouring) is not None:
        reason = f"a colouring with {counted(len(set(found)), 'colour')} was found"
        return Optimality(False, reason, found)
    if answer.possible is None:
        return Optimality(None, answer.reason)
    return Optimality(True, f"{colours:,} colours are too few: {answer.reason}")
