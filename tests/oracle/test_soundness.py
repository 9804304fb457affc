"""The oracle raises no false alarm: on the reference's runs, and on extreme and random splits."""

import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, product
from math import comb

import pytest

from edgecolour.model import OutsideHypothesis, edge
from edgecolour.oracle import check_split, degree_bound
from tests.oracle.support import Run, minus, plus


def churn(run, chance, n, max_degree, length):
    """Yield updates that keep the graph full, and delete high colours to pile up low ones."""
    colours = run.oracle.colours
    for _ in range(length):
        u, v = chance.sample(range(n), 2)
        if edge(u, v) in colours:
            yield minus(u, v)
            continue
        for end in (u, v):
            around = [pair for pair in colours if end in pair]
            if len(around) == max_degree:
                yield minus(*max(chance.sample(around, 2), key=colours.get))
        yield plus(u, v)


def saturated(chance, n, max_degree):
    colours = {}
    missing = [chance.randint(1, max_degree + 1) for _ in range(n)]
    for colour in range(1, max_degree + 2):
        ends = [vertex for vertex in range(n) if missing[vertex] != colour]
        chance.shuffle(ends)
        colours |= dict.fromkeys(map(edge, ends[::2], ends[1::2]), colour)
    return colours


def test_chains_on_saturated_colourings():
    kinds = Counter()
    for seed in range(6):
        chance = random.Random(seed)
        colours = saturated(chance, 200, 4)
        run = Run("colourer", n=200, colours=colours, max_degree=4, ell=4, steps=1 + seed % 3)
        for update in churn(run, chance, 200, 4, 120):
            outcome = run.answer(update)
            assert run.oracle.observe(update, outcome) == []
            if chain := outcome.operations[0].chain:
                kinds[len(chain.steps), chain.fallback] += 1
        assert run.audit() == []
    assert kinds[2, False] > 0
    assert kinds[1, True] > 0


@pytest.mark.parametrize("layer", ["two-splitter", "splitter", "hierarchy", "full"])
def test_splitters_with_any_round_robin(layer):
    checked = 0
    for seed, (eta, width) in enumerate(product((2, 4), (1, 4, 12))):
        bound = None if layer == "full" else 12
        settings = {"eta": eta, "round_robin": width, "threshold": 8, "budget": 50}
        run = Run(layer, n=16, max_degree=bound, **settings)
        for update in churn(run, random.Random(seed), 16, 12, 200):
            try:
                assert run.step(update) == []
            except OutsideHypothesis as stop:
                assert run.oracle.judge_stop(update, stop) == []  # noqa: PT017
                break
        else:
            assert run.audit() == []
        checked += run.oracle.tally["invariant"].checked
    assert checked > 100


@pytest.mark.parametrize("form", ["sum", "max"])
@pytest.mark.parametrize("degree", [4, 6, 8, 10])
def test_half_a_hypercube_keeps_the_invariant_with_one_colour_at_its_corner(degree, form):
    vertices = [vertex for vertex in range(2**degree) if vertex.bit_count() <= degree // 2]
    colours = {
        (vertex ^ (1 << bit), vertex): 1 + vertex.bit_count() % 2
        for vertex, bit in product(vertices, range(degree))
        if vertex >> bit & 1
    }
    given = {"t": 2, "max_degree": degree, "eta": 1}
    assert check_split(colours, colours, n=len(vertices), form=form, **given) == []
    # The argument finds the last two layers that have a surplus, exactly.
    needed = comb(degree + 1, degree // 2 - 1)
    assert degree_bound(needed, **given) == degree > degree_bound(needed - 1, **given)


def test_check_split_agrees_with_the_definition():
    chance = random.Random(0)
    verdicts = Counter()
    for _ in range(300):
        t, eta = chance.randint(2, 4), chance.randint(0, 4)
        pairs = chance.sample(list(combinations(range(8), 2)), 20)
        colours = {pair: chance.randint(1, t) for pair in pairs}
        degrees = Counter((end, colour) for pair, colour in colours.items() for end in pair)
        loads = {
            (pair, each): sum(max(0, degrees[end, each] - Fraction(7, t)) for end in pair)
            for pair, each in product(pairs, range(1, t + 1))
        }
        holds = all(loads[pair, colours[pair]] <= eta + loads[pair, each] for pair, each in loads)
        assert holds == (not check_split(pairs, colours, n=8, t=t, max_degree=7, eta=eta))
        verdicts[holds] += 1
    assert min(verdicts[True], verdicts[False]) > 50
