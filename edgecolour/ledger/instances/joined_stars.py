"""The smallest graphs that we know on which a splitter recolours with its printed constants.

Two stars share their leaves. Each has a colour of its own, and a surplus just short of a
recolouring. An edge between their centres then tips one of them over.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import count
from math import ceil, floor

from edgecolour.fast.engine import start
from edgecolour.ledger.constants import LEAST_ETA, largest_eta, least_share, whole_log
from edgecolour.ledger.statement import Effort
from edgecolour.model import Settings, Update

EPS = Fraction(1, 2)


@dataclass(frozen=True)
class JoinedStars:
    """The colours that fast shows once the centres 0 and 1 are joined, with t = 2.

    Attributes:
        share: Δmax/t.
        leaves: How many leaves have each pair of colours on their edges to 0 and to 1.
        joint: The colour of the edge between the centres.
    """

    n: int
    share: int
    eta: int
    leaves: Counter[tuple[int, int]]
    joint: int

    def __str__(self) -> str:
        meets = self.share >= least_share(whole_log(self.n), EPS)
        moved = sum(many * ((a != 1) + (b != 2)) for (a, b), many in self.leaves.items())
        return (
            f"n = {self.n:,}, Δmax = {2 * self.share:,} and η = {self.eta:,}, which "
            f"{'meets' if meets else 'is below'} the hypothesis of thm:tsplit. "
            f"{moved} of {2 * self.leaves.total():,} edges changed colour"
        )

    def surplus(self, centre: int, colour: int) -> int:
        """Return a centre's surplus. A leaf has two edges, and so has none."""
        degree = sum(many for pair, many in self.leaves.items() if pair[centre] == colour)
        return max(0, degree + (self.joint == colour) - self.share)

    def largest_gap(self) -> int:
        """Return the most by which an edge's load exceeds what it would be in another colour."""
        edges = {((centre,), pair[centre]) for pair in self.leaves for centre in (0, 1)}
        return max(
            sum(self.surplus(centre, own) - self.surplus(centre, other) for centre in centres)
            for centres, own in [*edges, ((0, 1), self.joint)]
            for other in (1, 2)
        )


@cache
def _joined(n: int, share: int) -> JoinedStars:
    eta = floor(largest_eta(whole_log(n), EPS, Fraction(share)))
    leaves = range(2, 2 + share + eta // 2)
    graph = start(Settings.of("splitter", "paper", n=n, max_degree=2 * share, t=2, eps=EPS), ())
    graph.plant((centre, leaf, centre + 1) for leaf in leaves for centre in (0, 1))
    graph.apply([Update(True, 0, 1)])
    colours = Counter((graph.colour(0, leaf), graph.colour(1, leaf)) for leaf in leaves)
    return JoinedStars(n, share, eta, colours, graph.colour(0, 1))


def joined_stars(effort: Effort) -> Iterator[JoinedStars]:
    """Yield the least with η ≥ 16 and Δmax < n. At full size, yield the least within thm:tsplit."""
    for log in count(1):
        if effort.full_size:
            # Here Δmax is above n, as the theorem allows. A case has at most 50 million vertices.
            share = ceil(least_share(log, EPS))
            n = 2 + share + floor(largest_eta(log, EPS, Fraction(share))) // 2
        else:
            share = ceil(LEAST_ETA / largest_eta(log, EPS, Fraction(1)))
            n = 2 * share + 1
        if whole_log(n) == log:
            yield _joined(n, share)
            return
