"""Start states, illegal updates, malformed events, audits and tallies."""

import copy

import pytest

from edgecolour.model import (
    ROOT,
    DegreeBoundError,
    DuplicateEdgeError,
    InputError,
    LoopError,
    MissingEdgeError,
    Outcome,
    Planted,
    Settings,
    UpdateError,
)
from edgecolour.oracle import Oracle
from tests.oracle.support import (
    Run,
    counts,
    hierarchy,
    lone,
    minus,
    plus,
    showing,
    spokes,
    star,
    start,
)


@pytest.mark.parametrize(
    ("layer", "colours", "cause"),
    [
        ("colourer", star(0, 1, 2, 2), "Two edges at 0 have colour 2."),
        ("colourer", {(0, 1): 8}, "The edge 0-1 has colour 8, outside 1 to 7."),
        ("splitter", {(0, 1): 3}, "The edge 0-1 has colour 3, outside 1 to 2."),
        ("splitter", {(0, 1): 0}, "The edge 0-1 has colour 0, outside 1 to 2."),
        ("colourer", star(0, 1, *range(1, 8)), "edge 0 7 takes a vertex past max_degree 6"),
        ("colourer", {(0, 1): 1, (1, 0): 2}, "edge 1 0 is already present"),
        (
            "splitter",
            star(0, 1, *[1] * 5),
            "On 0-1, the surplus of its colour 1 exceeds that of colour 2 by 2, "
            "and the limit is 1.",
        ),
        (
            "two-splitter",
            star(0, 1, *[1] * 6),
            "On 0-1, the surplus of its colour 1 exceeds that of colour 2 by 3, "
            "and the limit is 2.",
        ),
    ],
)
def test_an_illegal_start_state_is_refused(layer, colours, cause):
    with pytest.raises(InputError) as refusal:
        start(layer, colours, max_degree=6, t=2, eta=2, round_robin=1)
    assert str(refusal.value) == f"illegal start state: {cause}"


@pytest.mark.parametrize(
    ("layer", "colours"),
    [
        ("colourer", star(0, 1, *range(2, 8))),
        ("splitter", star(0, 1, *[1] * 4)),
        ("two-splitter", star(0, 1, *[2] * 5)),
    ],
)
def test_a_start_state_on_the_boundary_is_taken(layer, colours):
    run = Run(layer, colours=colours, max_degree=6, t=2, eta=2)
    assert (run.oracle.colours, run.oracle.parts) == (colours, {ROOT: colours})
    assert (run.oracle.size, counts(run.oracle)) == (len(colours), {})
    assert run.audit() == []


def test_a_hierarchy_cannot_be_planted():
    with pytest.raises(InputError, match=r"^the hierarchy layer takes no planted edges$"):
        Oracle(Settings.of("hierarchy", n=5, max_degree=2), [Planted(0, 1, 1)])


@pytest.mark.parametrize(
    ("update", "error", "message"),
    [
        (plus(0, 5), UpdateError, "edge 0 5 has an end outside 0 to 4"),
        (plus(5, 0), UpdateError, "edge 5 0 has an end outside 0 to 4"),
        (plus(-1, 2), UpdateError, "edge -1 2 has an end outside 0 to 4"),
        (plus(2, -1), UpdateError, "edge 2 -1 has an end outside 0 to 4"),
        (plus(2, 2), LoopError, "edge 2 2 is a loop"),
        (plus(1, 0), DuplicateEdgeError, "edge 1 0 is already present"),
        (minus(1, 2), MissingEdgeError, "edge 1 2 is not present"),
        (plus(2, 0), DegreeBoundError, "edge 2 0 takes a vertex past max_degree 1"),
    ],
)
def test_an_illegal_update_raises_and_changes_nothing(update, error, message):
    run = Run("colourer", spokes(1), n=5, max_degree=1)
    with pytest.raises(error) as refusal:
        run.oracle.observe(update, lone(update))
    assert str(refusal.value) == message
    assert run.step(plus(4, 2)) == run.audit() == []


def test_a_copy_goes_its_own_way():
    run = hierarchy(5)
    twin = copy.deepcopy(run.oracle)
    outcome = run.answer(plus(0, 6))
    assert twin.observe(plus(0, 6), outcome) == []
    assert (len(twin.colours), len(twin.parts), twin.size) == (6, 3, 12)
    assert (len(run.oracle.colours), len(run.oracle.parts), run.oracle.size) == (5, 2, 10)
    assert run.oracle.observe(plus(0, 6), outcome) == []


def test_each_call_counts_once_in_each_check_of_its_layer():
    run = Run("colourer", [*spokes(2), minus(0, 1)], max_degree=3)
    assert run.audit() == []
    assert run.step(plus(0, 3), showing({(0, 3): 2})) != []
    assert set(run.oracle.tally) == {
        "properness",
        "palette",
        "invariant",
        "splitter_degree",
        "chain",
    }
    assert counts(run.oracle) == {
        "properness.checked": 1,
        "properness.vacuous": 3,
        "properness.violated": 1,
        "palette.checked": 4,
        "palette.vacuous": 1,
        "chain.checked": 2,
        "chain.vacuous": 1,
        "chain.violated": 1,
    }
    assert run.audit() != []
    assert run.oracle.tally["properness"].violated == 2


def test_visible_changes(broken):
    def judge(update, changes):
        return Run("colourer", spokes(1), max_degree=2).step(update, showing(changes))

    broken(judge(plus(0, 2), {(0, 2): 1}), "properness/clash", "chain/shown_colour")
    broken(judge(plus(0, 2), {}), "properness/uncoloured")
    broken(judge(plus(0, 2), {(0, 2): 2, (2, 0): 2}), "properness/stray")
    broken(judge(minus(0, 1), {(0, 1): 1}), "properness/stray")
    broken(judge(plus(0, 2), {(0, 2): 2, (0, 1): 1}), "properness/unchanged")
    broken(judge(plus(0, 2), {(0, 2): 2, (0, 1): 3}), "chain/shown_colour")
    broken(judge(plus(0, 2), {(0, 2): 2.0}), "palette/range")


def test_unreadable_answers(broken):
    broken(start("colourer", max_degree=2).observe(plus(0, 1), None), "properness/malformed")
    broken(start("colourer", max_degree=2).audit(None), "properness/malformed")


def test_fields_that_nothing_else_reads(broken):
    for change in {"chain": ()}, {"insert": "yes"}:
        outcome = lone(plus(0, 1), ((0, 1), 1))
        outcome = outcome._replace(operations=(outcome.operations[0]._replace(**change),))
        broken(start("splitter", max_degree=2).observe(plus(0, 1), outcome), "properness/malformed")


def damaged(value):
    """Yield copies of a nested value with one piece replaced or removed."""
    yield from (None, -1, "x", (), [[]], 2**70)
    if isinstance(value, dict):
        for key in value:
            rest = {other: value[other] for other in value if other != key}
            yield from (rest | {key: each} for each in damaged(value[key]))
            yield from (rest | {each: value[key]} for each in (None, "x", (), (0, 0), (0, "x")))
    elif isinstance(value, tuple):
        make = getattr(value, "_make", tuple)
        for index, item in enumerate(value):
            yield from (make((*value[:index], each, *value[index + 1 :])) for each in damaged(item))


def test_no_damage_to_an_answer_raises_or_passes():
    run = hierarchy(1)
    outcome = run.answer(plus(0, 2))
    passed = [
        each
        for each in damaged(outcome)
        if each != outcome and not copy.deepcopy(run.oracle).observe(plus(0, 2), each)
    ]
    assert passed == []
    assert run.oracle.observe(plus(0, 2), outcome) == []
    snapshot = run.engine.snapshot()
    assert [each for each in damaged(snapshot) if not run.oracle.audit(each)] == []


def test_an_audit_starts_from_scratch(broken):
    def audit(address, pair, colour):
        def corrupt(snapshot):
            colours = (
                snapshot.colours if address is None else snapshot.parts.setdefault(address, {})
            )
            colours[pair] = colour
            if colour is None:
                del colours[pair]

        return hierarchy(2).audit(corrupt)

    first, second = (0, (1,)), (0, (2,))
    broken(audit(None, (0, 2), 1), "properness/clash", "chain/shown_colour")
    broken(audit(None, (0, 2), None), "properness/uncoloured")
    broken(audit(None, (1, 2), 3), "properness/stray")
    broken(audit(first, (0, 2), 1), "properness/clash", "chain/shown_colour")
    broken(audit(first, (0, 2), 7), "palette/range", "chain/shown_colour")
    broken(audit(first, (1, 2), 3), "properness/stray")
    broken(audit(first, (0, 2), None), "splitter_degree/partition", "splitter_degree/profile")
    broken(audit(second, (0, 2), 1), "splitter_degree/partition")
    broken(
        audit(ROOT, (0, 2), 3),
        "palette/range",
        "splitter_degree/partition",
        "splitter_degree/profile",
    )
    broken(audit(ROOT, (1, 2), 1), "properness/stray", "splitter_degree/kept_in")


def test_profiles(broken):
    def wrong(snapshot):
        snapshot.profiles[0, 1] = (2,)

    broken(hierarchy(1).audit(wrong), "splitter_degree/profile")
    broken(Run("colourer", spokes(1), max_degree=2).audit(wrong), "splitter_degree/profile")


def test_a_sound_state_must_still_be_the_reported_one(broken):
    def recolour(snapshot):
        snapshot.colours[0, 1] = snapshot.parts[ROOT][0, 1] = 2

    def hidden(snapshot):
        snapshot.parts[2, ()][0, 1] = 2

    def evicted(snapshot):
        del snapshot.parts[1, ()]

    broken(Run("colourer", spokes(1), max_degree=2).audit(recolour), "properness/unreported")
    broken(Run("full", spokes(1), n=4, mu=1).audit(hidden), "properness/unreported")
    broken(
        Run("full", spokes(3), n=4, mu=1, admission="edge").audit(evicted), "properness/unreported"
    )


def test_nothing_is_allocated_by_n():
    oracle = Oracle(Settings.of("full", n=50_000_000))
    assert oracle.observe(plus(0, 49_999_999), Outcome({}, (), 1))[0].rule == "uncoloured"
