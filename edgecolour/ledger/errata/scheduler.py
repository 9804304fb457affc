"""Errata in §7: the final algorithm."""

from fractions import Fraction
from itertools import count, product

from edgecolour.ledger.errata.erratum import Effect, Erratum, Seen
from edgecolour.model import Settings
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.reference import build
from edgecolour.reference.recorder import Recorder

_SIZES = (4, 16, 64)


def _ceiling() -> Seen:
    triangle, eps = ((0, 1), (1, 2), (0, 2)), Fraction(1, 4)
    needed = next(
        k
        for k in count(1)
        for colours in product(range(1, k + 1), repeat=3)
        if ColouredGraph(dict(zip(triangle, colours, strict=True)), k).is_proper()
    )
    if needed <= (1 + eps) * 2:
        return []
    return [f"A triangle needs {needed} colours, and with ε = {eps}, (1+ε)Δ = {(1 + eps) * 2}."]


def _changes_per_update(edges: int) -> int:
    """Leave each edge with different colours in two copies, and then switch between them."""
    engine = build(Settings.of("full", "paper", n=3 * edges + 3))
    for a in range(0, 3 * edges, 3):
        engine.insert(a, a + 1)
        engine.insert(a, a + 2)
        engine.delete(a, a + 1)
    hub = 3 * edges
    engine.insert(hub, hub + 1)
    toggles = [update for _ in range(3) for update in (engine.insert, engine.delete)]
    return min(len(update(hub, hub + 2).changes) for update in toggles)


def _visible_recourse() -> Seen:
    changes = [_changes_per_update(edges) for edges in _SIZES]
    if any(changed < edges for changed, edges in zip(changes, _SIZES, strict=True)):
        return []
    return [
        f"Beside matchings of {list(_SIZES)} edges, one edge is inserted and deleted in turn, so "
        f"that Δ swings between 1 and 2. Every update changes at least {changes} visible colours."
    ]


def _scans_per_deletion(degree: int, admission: str) -> tuple[int, int]:
    """Swing vertex 0 across a threshold while its one waiting edge leads to a larger hub."""
    recorder = Recorder()
    given = {"n": 4 * degree, "mu": 1, "threshold": 2**31, "admission": admission}
    engine = build(Settings.of("full", "scaled", **given), (), recorder)
    for leaf in range(degree + 1, 3 * degree + 1):
        engine.insert(1, leaf)
    for leaf in range(1, degree + 1):
        engine.insert(0, leaf)
    # The first swing evicts the vertex from a lower copy, so the second is the one measured.
    for _ in range(2):
        before = recorder.work.copy()
        engine.insert(0, 3 * degree + 1)
        engine.delete(0, 3 * degree + 1)
    spent = recorder.work - before
    return spent["scheduler_scans"], spent["scheduler_moves"]


def _scan() -> Seen:
    scans, moves = zip(*(_scans_per_deletion(size, "edge") for size in _SIZES), strict=True)
    if any(moves) or any(scanned < d for scanned, d in zip(scans, _SIZES, strict=True)):
        return []
    repaired = [_scans_per_deletion(size, "vertex")[0] for size in _SIZES]
    return [
        f"With μ = 1, a vertex swings across the thresholds {list(_SIZES)} while one of its edges "
        f"waits on a larger neighbour. Each deletion scans {list(scans)} edges, and none moves.",
        f"Under admission vertex it scans {repaired}.",
    ]


ERRATA = (
    Erratum(
        "ceiling",
        "7.1",
        Effect.SLIP,
        "thm:FullColour promises (1+ε)Δ colours.",
        "Read ⌈(1+ε)Δ⌉, as its proof does.",
        _ceiling,
        concerns=("thm:FullColour",),
    ),
    Erratum(
        "visible-recourse",
        "7.2",
        Effect.REMARK,
        "The scheduler's recourse counts changes within the copies. When the index j moves, "
        "every colour that a user sees may change.",
        "The paper claims no bound on those changes: its colouring is read through j. The "
        "library reports them in full.",
        _visible_recourse,
        concerns=("thm:FullColour",),
    ),
    Erratum(
        "scheduler-scan",
        "7.2",
        Effect.GAP,
        "The sketch charges the edges that enter a copy, but not the search for them. A plain "
        "scan at each crossing of a threshold is not paid for. This concerns only the sketch: "
        "we have not checked the scheduler of Duan, He and Zhang, to which it refers.",
        "Apply the two thresholds to each vertex, and let a copy hold the edges between its "
        "admitted vertices. A scan then comes only with a change of status, which μ(1+μ)ⁱ updates "
        "pay for. This is the setting admission vertex, and the printed rule is admission edge.",
        _scan,
        concerns=("thm:FullColour",),
    ),
)
