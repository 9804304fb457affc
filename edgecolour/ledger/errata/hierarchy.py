"""Errata in §5: the hierarchy."""

from fractions import Fraction
from math import floor

from edgecolour.ledger import constants
from edgecolour.ledger.constants import spell
from edgecolour.ledger.errata.erratum import Effect, Erratum, Seen
from edgecolour.ledger.instances.hierarchies import LARGEST_LOG
from edgecolour.model import Case, Operation, OutsideHypothesis, Recorder, edge
from edgecolour.reference.hierarchy import Hierarchy
from edgecolour.reference.splitter import Splitter

_HALF = Fraction(1, 2)


def _mu_floor() -> Seen:
    log = 56
    printed, prose, limit = (
        floor(constants.slack(log, _HALF)),
        _HALF**2 / log,
        constants.slack(log, _HALF),
    )
    if printed > 0 or prose <= limit:
        return []
    return [
        f"For n = 2^{log} and ε = {_HALF}, the pseudo-code gives μ = {printed}, but thm:tsplit "
        f"needs μ > 0. The prose gives {prose}, but lma:est needs μ ≤ {limit}."
    ]


def _palette_ratio(levels: list[constants.Level], max_degree: int) -> Fraction:
    bound = constants.leaf_bound(levels, max_degree)
    return constants.leaf_count(levels) * (bound + 1) / max_degree


def _first_split() -> Seen:
    def breaks(log: int) -> bool:
        degree = 2**log - 1
        return constants.leaf_bound(constants.printed_levels(log, degree, _HALF), degree) < 1

    least = next((log for log in range(56, 200) if breaks(log)), None)
    if least is None:
        return []
    degree = 2**least - 1
    printed, repaired = (
        f(least, degree, _HALF) for f in (constants.printed_levels, constants.levels)
    )
    swept = range(100, LARGEST_LOG + 1, 100)
    return [
        f"With ε = {_HALF} and Δmax = n − 1, the least power of two that fails is n = 2^{least}. "
        f"The test picks t₁ {spell(printed[-1].t)}, which leaves Δ̂ {spell(printed[-1].below)}. "
        "No graph with an edge has such a hierarchy.",
        f"The leaves' palettes add up to {float(_palette_ratio(printed, degree)):.0f}·Δmax. "
        f"With the repair they add up to {float(_palette_ratio(repaired, degree)):.3f}·Δmax.",
        f"Δ̂ falls below 1 for {sum(map(breaks, swept))} of the {len(swept)} sizes "
        f"n = 2^100, 2^200, ..., 2^{LARGEST_LOG}.",
    ]


def _last_split() -> Seen:
    log = 56
    degree, mu = constants.threshold(log, _HALF), constants.slack(log, _HALF)
    (level,) = constants.levels(log, degree, _HALF)
    share, needed = level.bound / level.t, constants.least_share(log, mu)
    if share >= needed:
        return []
    return [
        f"For n = 2^{log}, ε = {_HALF} and Δmax at the threshold, Δ̂/t₂ {spell(share)}. "
        f"thm:tsplit asks for {float(needed / share):.1f} times as much.",
        f"η is {floor(constants.largest_eta(log, mu, share))} all the same.",
    ]


def _recursion() -> Seen:
    splits, profile = (2,), (1,)

    def insert(index: tuple[int, ...]) -> None:
        insert((*index, splits[len(index)]))

    def delete_calls(index: tuple[int, ...]) -> list[tuple[int, ...]]:
        deeper = [profile[: len(index) + 1]] if len(profile) >= len(index) + 1 else []
        return [*deeper, profile[: len(index)]]

    try:
        insert(())
    except IndexError:
        if () in delete_calls(()):
            return [
                "At depth h = 1, Insert-Hierarchy goes on to level 1 and asks for t(1), which "
                "is not defined.",
                f"For an edge with profile {list(profile)}, Delete-Hierarchy at j = [] calls "
                f"itself at j = {' and j = '.join(str(list(j)) for j in delete_calls(()))}.",
            ]
    return []


class _Alternating(Hierarchy):
    """Moves recoloured edges one at a time, as the pseudo-code does."""

    def _move_recoloured(
        self, part: Splitter, operation: Operation, log: list[Operation], moving: bool
    ) -> None:
        index = part.address[1]
        for (x, y), old in part.former.items():
            if (x, y) != edge(operation.u, operation.v):
                self.delete_hierarchy(x, y, (*index, old), log)
                self.insert_hierarchy(x, y, (*index, part.colour_of(x, y)), log)


def _stop(kind: type[Hierarchy], case: Case) -> str | None:
    settings = case.settings
    hierarchy = kind(0, settings.max_degree or 0, settings.eps, settings, Recorder())
    for number, (insert, u, v) in enumerate(case.updates, start=1):
        try:
            (hierarchy.insert if insert else hierarchy.delete)(u, v)
        except OutsideHypothesis as error:
            return f"update {number} stops: {error.detail}"
    return None


def _move_order(case: Case) -> Seen:
    stop = _stop(_Alternating, case)
    if stop is None or _stop(Hierarchy, case) is not None:
        return []
    return [
        f"In a scaled hierarchy with the printed order, {stop}.",
        f"With all deletions first, every bound holds through all {len(case.updates)} updates.",
    ]


def _depth() -> Seen:
    log, eps, depth = 1, Fraction(3, 4), 5
    splits = [constants.printed_split(log, 1, eps, level) for level in range(depth)]
    if splits != [1] * depth or depth**2 <= 16 * log:
        return []
    return [
        f"For one edge, n = 2, Δmax = 1 and ε = {eps}, def:hierarchy gives the splits {splits}. "
        f"With every Δ̂ equal to 1, this hierarchy is valid and has depth {depth} > 4."
    ]


def _recourse_slack() -> Seen:
    log = 56
    used, given = (2**10 * log / each**2 for each in (_HALF, constants.slack(log, _HALF)))
    if given <= used:
        return []
    return [
        f"For n = 2^{log} and ε = {_HALF}, the proof allows {spell(used)} recolourings per "
        f"operation. For a splitter that runs with μ, lma:tsplitterRecourse gives {spell(given)}."
    ]


_CORRECT = ("lma:correctnessHierarchy",)

ERRATA = (
    Erratum(
        "mu-floor",
        "5.2",
        Effect.SLIP,
        "Initialize-Parameters sets μ = ⌊ε/(128·log n)⌋, and the prose of §5.1 has ε′²/log n.",
        "μ = ε/(128·log n), as in def:hierarchy.",
        _mu_floor,
        concerns=_CORRECT,
    ),
    Erratum(
        "first-split",
        "5.2",
        Effect.RESULT,
        "def:hierarchy and Initialize-Parameters split level i by t₁ if "
        "Δmax ≥ t₁·⌊2^√log n⌋^(i−1). That can choose a t₁ above the bound that it splits, so "
        "the palette sum of §7.1 fails too.",
        "Split by t₁ only if Δ̂/t₁ still reaches the threshold 10⁷·log⁵n/ε³, and by t₂ otherwise. "
        "The depth bound and the palette sum then hold throughout the ledger's sweep.",
        _first_split,
        concerns=(*_CORRECT, "lma:guaranteesHierarchy", "thm:splitHier", "thm:FullColour"),
        refutes=_CORRECT,
    ),
    Erratum(
        "last-split",
        "5.2",
        Effect.GAP,
        "Every splitter is said to meet the hypothesis of thm:tsplit, with μ for its ε.",
        "None is needed. §4 uses that hypothesis to get η ≥ 16, and z3 proves that η ≥ 16 here "
        "for every n ≥ 16.",
        _last_split,
        concerns=_CORRECT,
    ),
    Erratum(
        "recursion",
        "5.2",
        Effect.SLIP,
        "Insert-Hierarchy has no base case, and Delete-Hierarchy calls itself with its own "
        "arguments. Both delete a recoloured edge at level |j|, where it still belongs.",
        "Stop at level h, drop the repeated call, and delete at level |j|+1, as the prose says.",
        _recursion,
        concerns=_CORRECT,
    ),
    Erratum(
        "move-order",
        "5.2",
        Effect.SLIP,
        "The pseudo-code deletes and inserts each recoloured edge in turn.",
        "All deletions come before the insertions, as the prose says.",
        _move_order,
        saved=True,
        concerns=_CORRECT,
    ),
    Erratum(
        "depth",
        "5.3",
        Effect.RESULT,
        "lma:hbound covers every graph with an edge. For n ≤ 3, t₂ = ⌊log n/ε⌋ can be 1.",
        "t₂ is at least 2. thm:splitHier is unaffected, since it splits only vast graphs.",
        _depth,
        concerns=("lma:hbound",),
        refutes=("lma:hbound",),
    ),
    Erratum(
        "recourse-slack",
        "5.4",
        Effect.GAP,
        "lma:hierarchyRecourse applies lma:tsplitterRecourse with ε, but the splitters run with μ.",
        "Read μ for ε in the lemma. The factor for each level is still a polynomial in log n "
        "and 1/ε, so thm:splitHier is unaffected.",
        _recourse_slack,
        concerns=("lma:hierarchyRecourse",),
    ),
)
