"""Small graphs under large degree bounds, where words fill up and constants round."""

from fractions import Fraction

from edgecolour.harness.generators.case_builder import CaseBuilder


def hubs(builder: CaseBuilder) -> None:
    """A few hubs on shared leaves, with about as many colours as fit in a machine word or two."""
    rng = builder.rng
    degree = rng.choice((30, 31, 31, 32, 33, 40, 61, 62, 63, 64, 65))
    stream = builder.open(degree + rng.randint(2, 8), degree)
    centres = [stream.vertex() for _ in range(rng.randint(1, 3))]
    for _ in range(3):
        for centre in centres:
            for leaf in rng.sample(range(stream.n), min(stream.n, 200)):
                stream.insert(*rng.sample((centre, leaf), 2))
            for _ in range(rng.randint(1, 6)):
                stream.delete_at(centre)
                stream.insert(stream.vertex(), stream.vertex())


def level_boundaries(builder: CaseBuilder) -> None:
    """A degree bound at which one more would give the hierarchy one more level, or nearly."""
    rng = builder.rng
    t, threshold = rng.randint(2, 5), rng.randint(2, 2 ** rng.randint(2, 20))
    slack = rng.choice((None, None, Fraction(0), Fraction(1, 8), Fraction(1, 3)))
    growth = t / (1 + (slack or Fraction(0)))
    degree = max(1, int(threshold * growth ** rng.randint(0, 3)) + rng.choice((-1, -1, 0, 1)))
    constants = {"t": rng.choice((t, t, t + 1)), "t2": t, "threshold": threshold, "slack": slack}
    stream = builder.open(rng.randint(2, 9), degree, **constants)
    for _ in range(12):
        u, v = stream.vertex(), stream.vertex()
        if not stream.delete(u, v):
            stream.insert(u, v)
