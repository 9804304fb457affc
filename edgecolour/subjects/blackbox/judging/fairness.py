"""Whether correct code could keep a promise on a graph. Below Vizing's bound, it may not."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from edgecolour.harness.families import belongs
from edgecolour.model import Violation
from edgecolour.model.outside_code import BETTER
from edgecolour.model.wording import counted, describe_colours

if TYPE_CHECKING:
    from edgecolour.oracle.colourability import Answer

IMPOSSIBLE, UNDECIDED = "impossible promise", "undecided promise"

_Pairs = Sequence[tuple[int, int]]


class Unfair(NamedTuple):
    """Why a graph is no test of the code: in two words, and as a sentence."""

    reason: str
    sentence: str


def measure(edges: _Pairs) -> tuple[int, int]:
    """Return the maximum degree, and the most edges that join two vertices."""
    degrees = Counter(chain.from_iterable(edges))
    copies = Counter(map(frozenset, edges))
    return max(degrees.values(), default=0), max(copies.values(), default=1)


def unfairness(
    edges: _Pairs, palette: int, measured: tuple[int, int] | None = None
) -> Unfair | None:
    """Return ``None`` if the graph is known to have a colouring with so many colours."""
    degree, multiplicity = measured or measure(edges)
    if _always_enough(palette, degree, multiplicity) or (
        palette >= degree and belongs("bipartite", 0, edges)
    ):
        return None
    answer = _colourable(tuple(edges), palette)
    if answer.possible:
        return None
    colours = counted(palette, "colour")
    if answer.possible is None:
        return Unfair(
            UNDECIDED,
            f"The code failed, but that is no finding unless the graph has a colouring with "
            f"{colours}, and we could not tell: {answer.reason}.",
        )
    return Unfair(
        IMPOSSIBLE,
        f"The promise is impossible on this graph: no code can colour it with {colours} "
        f"({answer.reason}).",
    )


def with_better_colouring(
    violation: Violation, edges: _Pairs, palette: int, first: int | None
) -> Violation:
    """Add a colouring within the promise to a palette violation, if no theorem vouches for one."""
    degree, multiplicity = measure(edges)
    if violation.check != "palette" or palette >= degree + multiplicity:
        return violation
    found = _colourable(tuple(edges), palette).colouring
    if found is None:
        return violation
    colours = [colour - 1 + (1 if first is None else first) for colour in found]
    proof = f"The promise can be kept: {describe_colours(zip(edges, colours, strict=True))}."
    *premises, contradiction = violation.argument
    return replace(
        violation,
        argument=(*premises, proof, contradiction),
        witness={**violation.witness, BETTER: colours},
    )


def _always_enough(palette: int, degree: int, multiplicity: int) -> bool:
    """The theorems of Vizing (1964) and Shannon (1949)."""
    return palette >= min(degree + multiplicity, 3 * degree // 2)


@lru_cache(maxsize=2)
def _colourable(edges: tuple[tuple[int, int], ...], palette: int) -> "Answer":
    # It loads networkx, which most runs can do without.
    from edgecolour.oracle.colourability import colourable

    return colourable(edges, palette)
