"""Random cases that reach the rare branches, and lockstep between two engines."""

import random
from fractions import Fraction

from edgecolour import fast, reference
from edgecolour.model import OutsideHypothesis, Planted, Settings, edge


def saturated(rng, n, max_degree):
    """A proper colouring in which nearly every vertex misses exactly one colour."""
    missing = [rng.randint(1, max_degree + 1) for _ in range(n)]
    colours = {}
    for colour in range(1, max_degree + 2):
        vertices = [v for v in range(n) if missing[v] != colour]
        rng.shuffle(vertices)
        for u, v in zip(vertices[::2], vertices[1::2], strict=False):
            colours.setdefault(edge(u, v), colour)
    return [Planted(u, v, colour) for (u, v), colour in colours.items()]


def draw(layer, seed):
    """Return the settings and start state of one case."""
    rng = random.Random(seed)
    pick = rng.choice
    chains = {
        "ell": pick([1, 3, 4, 6, 8, 12]),
        "a": pick([1, 2, 2, 3, 4, 9]),
        "steps": pick([1, 3, 4, 5]),
    }
    # Marking is slow, so it gets the smallest graphs.
    marking = chains["marking"] = seed % 4 == 3
    chains["spacing"] = "wide" if seed % 3 else "narrow"
    if marking:
        chains |= {"ell": min(4, chains["ell"]), "steps": min(3, chains["steps"])}
    if layer == "colourer":
        n, bound = pick([(12, 4), (60, 3), (300, 3), (400, 4), (900, 5), (1200, 7), (44, 33)])
        if marking:
            n, bound = min(n, 24), 3
        return Settings.of(layer, "scaled", n=n, max_degree=bound, **chains), saturated(
            rng, n, bound
        )
    n = min(pick([8, 16, 30]), 8 if marking and layer in ("hierarchy", "full") else 30)
    given = {
        "t": pick([2, 3, 5]),
        "t2": pick([2, 3]),
        "eta": pick([1, 1, 2] if layer == "two-splitter" else [2, 3, 4, 4]),
        "round_robin": pick([1, 2, 3, 8, "paper"]),
        "budget": pick([2, 200, 200]),
        "threshold": pick([4, 6, 9, 12, 100]),
        "slack": pick([Fraction(1, 4), Fraction(3, 4), Fraction(3, 4)]),
        "mu": pick([Fraction(1, 5), Fraction(1, 2), 1]),
        "admission": "vertex" if seed % 2 else "edge",
    }
    if layer != "full":
        given["max_degree"] = pick([n // 2, n - 1])
    return Settings.of(layer, "scaled", n=n, **given, **chains), []


def updates(settings, planted, seed, count, colours):
    """Yield legal (insert, u, v). Deletions favour one colour of ``colours``, which is live."""
    rng = random.Random(seed)
    around = [set() for _ in range(settings.n)]
    for u, v, _ in planted:
        around[u].add(v)
        around[v].add(u)
    bound = settings.max_degree or settings.n

    def change(insert, u, v):
        around[u] ^= {v}
        around[v] ^= {u}
        return insert, u, v

    for step in range(count):
        u, v = rng.sample(range(settings.n), 2)
        if not planted and v > 2 and step % 2:
            u %= 3
        if not planted and step // 20 % 3 == 2 and around[u]:
            yield change(False, u, min(around[u], key=lambda x: (colours[edge(u, x)], x)))
        elif v not in around[u]:
            for w in (u, v):
                if len(around[w]) == bound:
                    yield change(False, w, rng.choice(sorted(around[w])))
            yield change(True, u, v)
        # Refill the holes, so that a planted colouring stays saturated.
        if planted:
            spare = [w for w in range(settings.n) if len(around[w]) < bound]
            if len(spare) > 2:
                u, v = rng.sample(spare, 2)
                if v not in around[u]:
                    yield change(True, u, v)


def attempt(engine, insert, u, v):
    try:
        return engine.insert(u, v) if insert else engine.delete(u, v)
    except OutsideHypothesis as outside:
        return outside.reason


def agree(ours, theirs, update):
    """Assert that two engines answer an update alike, and return the answer."""
    outcome = attempt(ours, *update)
    assert outcome == attempt(theirs, *update), update
    if not isinstance(outcome, str):
        assert ours.markings() == theirs.markings(), update
    return outcome


def same_state(ours, theirs):
    assert ours.snapshot() == theirs.snapshot()
    assert ours.structures() == theirs.structures()
    assert ours.splitter_structures() == theirs.splitter_structures()


def lockstep(settings, planted, seed, count):
    """Assert that fast and the reference agree on one case, and return the outcomes."""
    ours, theirs = fast.build(settings, planted), reference.build(settings, planted)
    colours = dict(theirs.snapshot().colours)
    outcomes = []
    for update in updates(settings, planted, seed, 5 if settings.marking else count, colours):
        outcomes.append(agree(ours, theirs, update))
        if isinstance(outcomes[-1], str):
            return outcomes
        colours.update(outcomes[-1].changes)
    same_state(ours, theirs)
    return outcomes


def replay(case):
    """Assert that fast and the reference agree on a saved case, and return fast's engine."""
    ours, theirs = (side.build(case.settings, case.planted) for side in (fast, reference))
    for update in case.updates:
        if isinstance(agree(ours, theirs, update), str):
            return ours
    same_state(ours, theirs)
    return ours
