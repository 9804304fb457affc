"""Hold one update to a promise of recourse."""

from collections.abc import Mapping

from edgecolour.model import Edge, Violation
from edgecolour.model.wording import counted, describe_edge, first_few

_MOST_LISTED = 12


def too_much(
    was: Mapping[Edge, int], now: Mapping[Edge, int], limit: int, promise: str
) -> Violation:
    """Return the violation of an update that took the colours ``was`` from too many edges."""
    edges = sorted(was)
    changes = [f"{describe_edge(e)} from {was[e]!r} to {now[e]!r}" for e in edges]
    others = counted(len(edges), "other edge")
    allowed = promise if promise == str(limit) else f"{promise}, which is {limit:,} here"
    return Violation(
        "recourse",
        "limit",
        f"One update recoloured {others}, and the promise is at most {limit:,}.",
        argument=(
            f"The most other edges that an update may recolour is {allowed}.",
            f"The last one recoloured {others}: {first_few(changes, _MOST_LISTED)}.",
        ),
        edges=tuple(edges),
        witness={"recourse": len(edges), "limit": limit},
    )
