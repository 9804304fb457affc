"""§5 and §7: the hierarchy, its leaves' palettes and the degree scheduler."""

from fractions import Fraction
from math import ceil, floor

import pytest

from edgecolour.model import Case, OutsideHypothesis, Settings, Update, edge
from edgecolour.reference import build
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.splitter import Splitter
from tests.reference.planting import churn, degrees_of, is_proper
from tests.reference.replaying import WITNESSES, apply

DEEP = Case(
    Settings.of(
        "hierarchy", "scaled", n=20, max_degree=16, t=3, eta=3, threshold=5, slack="3/4", ell=3
    ),
    updates=tuple(churn(1, 20, 12, 300, deleting=0.2)),
)
CASES = {"churn": DEEP} | {
    name: case for name, case in sorted(WITNESSES.items()) if name.startswith("hierarchy.")
}


@pytest.mark.parametrize("name", CASES)
def test_the_hierarchy_is_valid_after_each_update(name):
    """def:hierarchy, and a palette of its own for each leaf."""
    engine = build(CASES[name].settings)
    splits, bounds = engine.hierarchy.parameters.splits, engine.hierarchy.bounds
    present, before = set(), {}
    for update in CASES[name].updates:
        changes = apply(engine, update).changes
        present ^= {edge(update.u, update.v)}
        colours, parts, profiles, _ = engine.snapshot()
        assert set(colours) == set(profiles) == present
        for (_, index), own in parts.items():
            level = len(index)
            assert set(own) == {key for key in present if profiles[key][:level] == index}
            assert max(degrees_of(own).values()) <= bounds[level]
            if level < len(splits):
                assert all(profiles[key][level] == own[key] <= splits[level] for key in own)
        assert is_proper(colours)
        palettes = {(profiles[key], (colours[key] - 1) // (bounds[-1] + 1)) for key in present}
        assert sorted(palettes) == sorted(palettes, key=lambda both: both[1])
        assert len(palettes) == len(dict(palettes)) == len(set(dict(palettes).values()))
        assert changes == dict(colours.items() - before.items())
        before = colours


def last_operations(name):
    engine = build(WITNESSES[name].settings)
    return [apply(engine, update) for update in WITNESSES[name].updates][-1].operations


@pytest.mark.parametrize("name", [name for name in CASES if "cascade" in name])
def test_a_splitter_passes_down_all_its_deletions_before_any_insertion(name):
    root, *below = last_operations(name)
    children = [operation for operation in below if len(operation.address[1]) == 1]
    kinds = [operation.insert for operation in children]
    assert kinds == sorted(kinds)
    assert children[-1 if root.insert else 0][1:4] == root[1:4]
    assert kinds.count(root.insert) == kinds.count(not root.insert) + 1


def test_moved_edges_go_down_in_the_order_of_their_first_recolouring():
    settings = Settings.of(
        "hierarchy", "scaled", n=12, max_degree=12, t=2, slack="3/4", round_robin="paper"
    )
    hierarchy = build(settings).hierarchy
    # Insertions alone leave each splitter at rest, so this one is given a lopsided start.
    star = [(0, leaf, 1) for leaf in range(1, 11)]
    hierarchy.splitters[()] = Splitter((0, ()), hierarchy.split_constants[0], Recorder(), star)
    for u, v, colour in star:
        hierarchy.insert_hierarchy(u, v, (colour,), [])
    root, *below = hierarchy.insert(0, 11)
    assert [moved for moved, _ in root.writes] == [(0, 11), (0, 1), (0, 2)]
    assert [operation[:4] for operation in below] == [
        *[((0, (1,)), False, 0, leaf) for leaf in (1, 2)],
        *[((0, (2,)), True, 0, leaf) for leaf in (1, 2, 11)],
    ]


def test_a_split_past_the_bound_below_ends_the_case():
    with pytest.raises(OutsideHypothesis, match="degree"):
        last_operations("outside.degree")


def swings(n):
    """Return a stream whose degrees rise to n − 1 and fall back, twice."""
    rising = churn(n, n, n - 1, 3 * n * n, deleting=0.05)
    falling = [update._replace(insert=not update.insert) for update in reversed(rising)]
    return (rising + falling) * 2


@pytest.mark.parametrize(
    ("profile", "n", "given"),
    [("paper", 6, {"eps": 1}), ("practical", 9, {}), ("scaled", 8, {"mu": 1})],
)
@pytest.mark.parametrize("admission", ["edge", "vertex"])
def test_the_scheduler_keeps_its_guarantees(profile, n, given, admission):
    settings, recorder = Settings.of("full", profile, n=n, admission=admission, **given), Recorder()
    engine = build(settings, recorder=recorder)
    growth = 1 + (settings.mu or settings.eps / 7)
    copies = range(1, len(engine.scheduler.copies) + 1)
    assert growth ** (copies[-1] - 1) < n <= growth ** copies[-1]
    limits = {i: floor(growth**i) for i in range(1, copies[-1] + 2)}
    present, members, before = set(), {i: set() for i in copies}, {}
    admitted = {i: set(range(n)) for i in copies}
    for update in swings(n):
        outcome = apply(engine, update)
        present ^= {edge(update.u, update.v)}
        degrees = degrees_of(present)
        delta = {(u, v): max(degrees[u], degrees[v]) for u, v in present}
        colours, parts, _, visible = engine.snapshot()
        for i in copies:
            # An edge or a vertex enters at one threshold, and stays until it passes the next.
            admitted[i] = {w for w in range(n) if degrees[w] <= limits[i + (w in admitted[i])]}
            members[i] = {key for key in present if delta[key] <= limits[i + (key in members[i])]}
            if admission == "vertex":
                members[i] = {key for key in present if admitted[i].issuperset(key)}
            assert set(parts.get((i, ()), ())) == members[i]
        largest = max(delta.values(), default=0)
        assert visible == outcome.copy == min(i for i in copies if largest <= limits[i])
        assert set(colours) == present
        assert is_proper(colours)
        assert outcome.changes == dict(colours.items() - before.items())
        if profile != "scaled":
            assert max(colours.values(), default=0) <= ceil((1 + Fraction(settings.eps)) * largest)
        before = colours
    assert recorder.probes["scheduler.evict"] > 0
    assert recorder.probes["scheduler.readmit"] > 0


@pytest.mark.parametrize(
    ("admission", "expected"),
    [
        ("edge", [[], [], [(False, 0, 2), (False, 0, 4)]]),
        ("vertex", [[(True, 1, 0)], [(True, 3, 0)], [(False, 0, x) for x in (1, 2, 3, 4)]]),
    ],
)
def test_a_copy_evicts_and_readmits_by_rising_neighbour(admission, expected):
    # The first copy admits at degree 2, and evicts above 4.
    engine = build(Settings.of("full", "scaled", n=6, mu=1, admission=admission))
    updates = [Update(True, leaf, 0) for leaf in (4, 2, 1, 3, 5)]
    updates += [Update(False, leaf, 0) for leaf in (1, 2, 4)]
    in_first_copy = [
        [operation[1:4] for operation in outcome.operations if operation.address[0] == 1]
        for outcome in [apply(engine, update) for update in updates]
    ]
    assert in_first_copy == [
        *[[(True, 4, 0)], [(True, 2, 0)], *expected],
        *[[], [], [(True, 0, 3), (True, 0, 5)]],
    ]


def test_each_copy_is_a_hierarchy_of_its_own_depth():
    engine = build(Settings.of("full", "scaled", n=8, mu=1, threshold=8, slack="3/4", t=2))
    for update in swings(8)[:60]:
        apply(engine, update)
    depths = [copy.depth for copy in engine.scheduler.copies]
    assert depths[0] == 0 < depths[1] < depths[2]
    assert {len(profile) for profile in engine.snapshot().profiles.values()} == {depths[2]}
