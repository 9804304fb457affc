"""§2.2 and §4: both splitters."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product

import pytest

from edgecolour.model import Case, OutsideHypothesis, Settings, edge
from edgecolour.reference import build
from edgecolour.reference.recorder import Recorder
from tests.reference.planting import churn, planted_colouring
from tests.reference.replaying import WITNESSES, apply


def witnesses(layer):
    return [
        pytest.param(case, id=name)
        for name, case in sorted(WITNESSES.items())
        if case.settings.layer == layer and name != "outside.budget"
    ]


def lopsided(n, max_degree, **settings):
    """Return churn on a split that is far from rest, so that long cascades follow."""
    planted = [(u, v, 1 + (u % 5 == 0)) for u, v, _ in planted_colouring(n, n, max_degree)]
    case = Case(
        Settings.of("splitter", "scaled", n=n, max_degree=max_degree, **settings),
        tuple(planted),
        tuple(churn(n, n, max_degree, 100, planted)),
    )
    return pytest.param(case, id=" ".join(map(str, ["lopsided", n, *settings.values()])))


TWO_SPLITTER_CHURN = Case(
    Settings.of("two-splitter", "scaled", n=12, max_degree=5, eta=1),
    updates=tuple(churn(12, 12, 5, 500)),
)


def surpluses(colours, max_degree, t):
    """Return t times each surplus, from the colours alone."""
    degrees = Counter((end, colour) for both, colour in colours.items() for end in both)
    return Counter({key: max(0, t * degree - max_degree) for key, degree in degrees.items()})


@pytest.mark.parametrize(
    "case", [*witnesses("two-splitter"), pytest.param(TWO_SPLITTER_CHURN, id="churn")]
)
def test_the_two_splitter_restores_the_max_form_along_an_alternating_path(case):
    recorder = Recorder()
    engine = build(case.settings, case.planted, recorder)
    # Only the last updates of a long ladder can break the invariant.
    for update in case.updates[:-500]:
        apply(engine, update)
    surplus = surpluses(engine.part.colours(), case.settings.max_degree, 2)

    def larger(u, v, colour):
        return max(surplus[u, colour], surplus[v, colour])

    for update in case.updates[-500:]:
        flips = apply(engine, update).operations[0].writes
        if update.insert:
            (new, colour), *flips = flips
            assert colour == (1 if larger(*new, 1) <= larger(*new, 2) else 2)
        colours = engine.part.colours()
        surplus = surpluses(colours, case.settings.max_degree, 2)
        for (u, v), colour in colours.items():
            assert larger(u, v, colour) <= 2 * engine.part.eta + larger(u, v, 3 - colour)
        if case.planted:
            assert set(flips[0][0]) & {update.u, update.v}
            for (first, one), (second, other) in pairwise(flips):
                assert set(first) & set(second)
                assert one != other
    assert recorder.work["flips"] > 0


@pytest.mark.parametrize("hub_first", [True, False])
def test_the_two_splitter_repairs_either_end_by_its_smallest_violating_edge(hub_first):
    settings = Settings.of("two-splitter", "scaled", n=6, max_degree=3, eta=1)
    ends = (0, 1) if hub_first else (1, 0)
    # Vertex 0 has a surplus of 1/2 in colour 1, and vertex 1 as much in colour 2.
    engine = build(settings, [(0, 3, 1), (0, 2, 1), (1, 4, 2), (1, 5, 2)])
    assert engine.insert(*ends).operations[0].writes == (((0, 1), 1), ((0, 2), 2))


def test_the_two_splitter_repairs_an_end_that_alone_needs_it():
    settings = Settings.of("two-splitter", "scaled", n=8, max_degree=3, eta=1)
    # The hub 0 is at rest only while each of 1, 2 and 3 has a surplus in colour 2.
    planted = [(0, x, 1) for x in (1, 2, 3)] + [(1, 2, 2), (2, 3, 2), (3, 4, 2), (1, 5, 2)]
    for ends in ((1, 5), (5, 1)):
        assert build(settings, planted).part.delete(*ends).writes == (((0, 1), 2),)


class PrintedSplitter:
    """The six procedures of §4.2 with nothing saved: full tables, stored MSD and counters ι."""

    def __init__(self, constants, planted):
        self.max_degree, self.t, self.eta, self.width, _ = constants
        self.palette = range(1, self.t + 1)
        self.colour, self.table, self.msd, self.lists, self.iota = {}, {}, {}, {}, Counter()
        for u, v, colour in planted:
            self.link(u, v, colour)
        for u, v, _ in planted:
            self.update_ds(edge(u, v))

    def link(self, u, v, colour):
        self.colour[edge(u, v)] = colour
        for key in ((u, colour), (v, colour)):
            self.lists.setdefault(key, []).insert(self.iota[key], edge(u, v))
            self.iota[key] = (self.iota[key] + 1) % len(self.lists[key])

    def unlink(self, u, v):
        colour = self.colour.pop(edge(u, v))
        for key in ((u, colour), (v, colour)):
            self.iota[key] -= self.lists[key].index(edge(u, v)) < self.iota[key]
            self.lists[key].remove(edge(u, v))
            self.iota[key] %= len(self.lists[key]) or 1

    def initialize_ds(self, both):
        share = self.max_degree / self.t  # Exact, as the tests take t from the powers of two.
        self.table[both] = {
            colour: sum(max(0, len(self.lists.get((end, colour), ())) - share) for end in both)
            for colour in self.palette
        }

    def update_ds(self, both):
        self.initialize_ds(both)
        table = self.table[both]
        for colour, w in product(self.palette, both):
            entries = self.msd.setdefault((w, colour), {})
            entries[sum(both) - w] = table[self.colour[both]] - table[colour]

    def round_robin_and_push(self, u, v, queue):
        for colour, w in product(self.palette, (u, v)):
            if ring := self.lists.get((w, colour)):
                for j in range(min(self.width, len(ring))):
                    self.update_ds(ring[(self.iota[w, colour] + j) % len(ring)])
                self.iota[w, colour] = (self.iota[w, colour] + self.width) % len(ring)
        pairs = [(w, colour) for colour, w in product(self.palette, (u, v))]
        queue += [pair for pair in pairs if self.violates(pair)]

    def violates(self, pair):
        return max(self.msd.get(pair, {}).values(), default=0) > self.eta / 2

    def recolour(self, u, v, queue):
        colour = min(self.palette, key=self.table[edge(u, v)].get)
        if edge(u, v) in self.colour:
            self.unlink(u, v)
        self.link(u, v, colour)
        self.update_ds(edge(u, v))
        self.round_robin_and_push(u, v, queue)
        return edge(u, v), colour

    def structures(self):
        def positive(entries):
            return {key: self.t * value for key, value in entries if value > 0}

        share, trees = self.max_degree / self.t, self.msd.items()
        tops = {pair: max(sorted(tree), key=tree.get) for pair, tree in trees if tree}
        return (
            positive((key, len(ring) - share) for key, ring in self.lists.items()),
            {
                key: tuple(sum(both) - key[0] for both in ring[at:] + ring[:at])
                for key, ring in self.lists.items()
                for at in [self.iota[key]] * bool(ring)
            },
            positive(((e, k), self.table[e][k]) for e, k in product(self.colour, self.palette)),
            positive(((*pair, x), gain) for pair, tree in trees for x, gain in tree.items()),
            {both: min(self.palette, key=self.table[both].get) for both in self.colour},
            {
                pair: (tops[pair], gain)
                for pair, gain in positive((p, self.msd[p][x]) for p, x in tops.items()).items()
            },
        )

    def update(self, insert, u, v):
        queue, writes = [], []
        if insert:
            self.initialize_ds(edge(u, v))
            writes.append(self.recolour(u, v, queue))
        else:
            self.unlink(u, v)
            for colour in self.palette:
                del self.msd[u, colour][v], self.msd[v, colour][u]
            self.round_robin_and_push(u, v, queue)
        while queue:
            if self.violates(pair := queue.pop(0)):
                x = max(sorted(self.msd[pair]), key=self.msd[pair].get)
                writes.append(self.recolour(pair[0], x, queue))
        return tuple(writes)


@pytest.mark.parametrize(
    "case",
    [
        *[case for case in witnesses("splitter") if case.values[0].settings.t == 2],
        lopsided(20, 13, t=2, eta=4, round_robin=1),
        lopsided(24, 14, t=4, eta=5, round_robin=2),
        lopsided(40, 30, t=4, eta=16, round_robin=3),
        lopsided(16, 11, t=8, eta=4, round_robin="paper"),
    ],
)
def test_the_splitter_does_what_the_pseudo_code_does(case):
    recorder = Recorder()
    part = build(case.settings, case.planted, recorder).part
    printed = PrintedSplitter(part.constants, case.planted)
    for update in case.updates:
        assert apply(part, update).writes == printed.update(*update)
    assert part.structures() == printed.structures()
    for both, colour in product(part.colours(), printed.palette):
        assert part.estimate(*both, colour) == printed.table[both][colour]
    assert recorder.probes["splitter.recolour"] or recorder.probes["splitter.stale_estimate"]


class Potentials(Recorder):
    """Checks lma:goodflip, and the fall in Φ that lma:tsplitterRecourse draws from it."""

    def before_recolour(self, splitter, edge, old, new):
        self.gain = sum(splitter.surplus(end, old) - splitter.surplus(end, new) for end in edge)
        self.before = splitter.potential()
        assert self.gain >= Fraction(splitter.constants.eta, 4)

    def after_recolour(self, splitter, edge):
        assert self.before - splitter.potential() >= self.gain - 2 > 0


NEVER_STALE = [case for case in witnesses("splitter") if "stale" not in case.id]


@pytest.mark.parametrize("case", [*NEVER_STALE, lopsided(20, 13, t=3, round_robin="paper")])
def test_each_recolouring_lowers_the_potential(case):
    recorder = Potentials()
    part = build(case.settings, case.planted, recorder).part
    for update in case.updates:
        apply(part, update)
    assert recorder.probes["splitter.recolour"] > 0


@pytest.mark.parametrize("case", NEVER_STALE)
def test_invariant_one_holds_with_half_the_slack_if_no_estimate_is_stale(case):
    recorder, t = Recorder(), case.settings.t
    part = build(case.settings, case.planted, recorder).part
    for update in case.updates:
        apply(part, update)
        surplus = surpluses(part.colours(), case.settings.max_degree, t)
        for (u, v), own in part.colours().items():
            least = min(surplus[u, colour] + surplus[v, colour] for colour in range(1, t + 1))
            assert surplus[u, own] + surplus[v, own] <= t * part.constants.eta // 2 + least
    assert recorder.probes["splitter.stale_estimate"] == 0


def test_the_potential_of_a_star():
    settings = Settings.of("splitter", n=6, max_degree=5, t=2)
    part = build(settings, [(0, leaf, 1) for leaf in range(1, 6)]).part
    assert (part.surplus(0, 1), part.surplus(0, 2)) == (Fraction(5, 2), 0)
    assert part.potential() == Fraction(5 + 3 + 1, 2)


def test_the_budget_allows_exactly_that_many_recolourings():
    case = WITNESSES["splitter.cascade.after_insert"]

    def recolourings(budget):
        engine = build(replace(case.settings, budget=budget), case.planted)
        return len(apply(engine, case.updates[0]).operations[0].writes) - 1

    needed = recolourings(None)
    assert recolourings(needed) == needed > 1
    with pytest.raises(OutsideHypothesis, match="budget"):
        recolourings(needed - 1)
