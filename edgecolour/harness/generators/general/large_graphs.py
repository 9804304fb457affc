"""The large tier: graphs of 10^5 to 10^6 edges, for the library without the reference."""

from edgecolour.harness.generators.case_builder import UNLIMITED, CaseBuilder, Stream
from edgecolour.harness.generators.general.churn import pair_up

#: How many recently freed ends an insertion chooses from.
_REACH = 6


def large(builder: CaseBuilder) -> None:
    """Fill a random graph until nearly every degree is at the bound, and churn it there."""
    rng = builder.rng
    degree = builder.allowed(rng.choice((3, 4, 8, 16, 31, 64, 130, 300, 600)))
    edges = round(10 ** rng.uniform(5, 6))
    eps = rng.choice(("1/2", "1/2", "1", "1/10"))
    builder.chosen = {"profile": "practical", "eps": eps, **builder.chosen, "reference": False}
    builder.effort = UNLIMITED
    stream = builder.open(max(2 * edges // degree, 3 * degree // 2), degree)
    stubs = [vertex for vertex in range(stream.n) for _ in range(min(degree, stream.n - 1))]
    rng.shuffle(stubs)
    open_ends = pair_up(stream, stubs, _REACH)
    for _ in range(len(stream.graph.edges) // 50):
        for _ in range(rng.randint(1, 8)):
            u, v = stream.graph.random_edge(rng)
            stream.delete(u, v)
            open_ends.insert(rng.randint(max(0, len(open_ends) - 16), len(open_ends)), u)
            open_ends.append(v)
        open_ends[-40:] = pair_up(stream, open_ends[-40:], _REACH)
    if builder.layer == "full":
        _lower_every_degree(stream, degree * 2 // 3)


def _lower_every_degree(stream: Stream, degree: int) -> None:
    """Make Δ fall, so that the scheduler shows copies that it has kept out of sight."""
    for vertex in range(stream.n):
        for other in list(stream.graph.neighbours[vertex])[degree:]:
            stream.delete(vertex, other)
