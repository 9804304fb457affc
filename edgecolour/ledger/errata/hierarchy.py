"""Errata in §5: the hierarchy."""

from collections.abc import Callable
from fractions import Fraction
from itertools import count
from math import floor, isqrt

from edgecolour.ledger import constants
from edgecolour.ledger.constants import spell
from edgecolour.ledger.errata.erratum import Effect, Erratum, Seen
from edgecolour.model import Case, Operation, OutsideHypothesis, edge
from edgecolour.reference.hierarchy import Hierarchy
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.splitter import Splitter

_HALF = Fraction(1, 2)


def _mu_floor() -> Seen:
    log = 56
    limit = constants.slack(log, _HALF)
    printed, prose = floor(limit), _HALF**2 / log
    if printed > 0 or prose <= limit:
        return []
    return [
        f"For n = 2^{log} and ε = {_HALF}, the pseudo-code gives μ = {printed}, but thm:tsplit "
        "needs μ > 0.",
        f"If ε′ is read as ε, the prose gives {prose}, but lma:est needs μ ≤ {limit}.",
    ]


def _palette_ratio(levels: list[constants.Level], max_degree: int) -> Fraction:
    bound = constants.leaf_bound(levels, max_degree)
    return constants.leaf_count(levels) * (bound + 1) / max_degree


def _printed_tests(log: int, degree: int) -> dict[str, Callable[[int], bool]]:
    """Return each printed test of whether level i splits by t₁."""
    first = constants.first_split(log)
    return {
        "§5.1": lambda i: degree >= constants.power_of_root(10 * i, log) if i else True,
        "def:hierarchy": lambda i: constants.printed_split(log, degree, _HALF, i) == first,
        "lma:guaranteesHierarchy": lambda i: degree >= first ** (i + 1),
    }


def _levels_by(test: Callable[[int], bool], log: int, degree: int) -> list[constants.Level]:
    first, second = constants.first_split(log), constants.second_split(log, _HALF)
    return constants.levels_by(log, degree, _HALF, lambda _, i: first if test(i) else second)


def _first_split() -> Seen:
    log = 121
    degree = constants.first_split(log)
    tests = _printed_tests(log, degree)
    bounds = {floor(_levels_by(test, log, degree)[-1].below) for test in tests.values()}
    # A complete graph of odd order has no proper colouring with Δ colours.
    if bounds != {1} or degree % 2:
        return []
    printed = constants.printed_levels(log, degree, _HALF)
    repaired = constants.levels(log, degree, _HALF)

    def least_failing(name: str) -> int:
        # Below 2^56 the degree is under the threshold, and nothing is split.
        return next(
            each
            for each in count(56)
            for top in [2**each - 1]
            for test in [_printed_tests(each, top)[name]]
            if _palette_ratio(_levels_by(test, each, top), top) > 1 + _HALF
        )

    return [
        f"Take n = 2^{log}, ε = {_HALF} and Δmax = t₁ = {spell(degree)}. All three tests split by "
        "t₁, which leaves Δ̂ = 1. That split is a proper colouring with Δmax colours, and the "
        "complete graph on Δmax+1 vertices has none.",
        f"The leaves' palettes add up to {float(_palette_ratio(printed, degree)):.3f}·Δmax. "
        f"With the repair they add up to {float(_palette_ratio(repaired, degree)):.3f}·Δmax.",
        "With Δmax = n − 1, the least power of two at which they pass (1+ε)Δmax is "
        + ", ".join(f"n = 2^{least_failing(name)} by {name}" for name in tests)
        + ".",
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
        f"With every Δ̂ equal to 1, they go on past depth {depth - 1}."
    ]


def _large_bound() -> Seen:
    log, bits = constants.whole_log(100), 1000
    depth = len(constants.levels(log, 2**bits, _HALF))
    if depth**2 <= 16 * log:
        return []
    return [
        f"For n = 100, ε = {_HALF} and Δmax = 2^{bits}, the hierarchy has depth {depth}, and "
        f"4√log n is below {isqrt(16 * log) + 1}."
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
        "Initialize-Parameters sets μ = ⌊ε/(128·log n)⌋. The prose of §5.1 has ε′²/log n, and "
        "does not say what ε′ is.",
        "μ = ε/(128·log n), as in def:hierarchy.",
        _mu_floor,
        concerns=_CORRECT,
    ),
    Erratum(
        "first-split",
        "5.2",
        Effect.RESULT,
        "Three tests say when level i splits by t₁. §5.1 has Δmax ≥ 2^(10i√log n). def:hierarchy "
        "and Initialize-Parameters have Δmax ≥ t₁·⌊2^√log n⌋^(i−1). lma:guaranteesHierarchy has "
        "Δmax/t₁ⁱ ≥ t₁. Each can split a degree bound to far below what thm:tsplit needs, and "
        "the palette sum of §7.1 then fails too.",
        "Let T = 10⁷·log⁵n/ε³. Split by t₁ only if Δ̂/t₁ ≥ T, and by t₂ otherwise. In "
        "lma:guaranteesHierarchy, let i and j be the numbers of splits of each kind.",
        _first_split,
        concerns=(*_CORRECT, "lma:guaranteesHierarchy", "thm:splitHier", "thm:FullColour"),
        refutes=_CORRECT,
        uses=(
            "Every split now leaves Δ̂/t ≥ T/t₂, which gives η ≥ 16. That is all that §4 takes "
            "from the hypothesis of thm:tsplit (see last-split).",
            "lma:hbound holds for this hierarchy. It assumes Δmax ≤ n, as thm:splitHier must too "
            "(see large-bound). A split then needs n ≥ T, so log n > 50 and "
            "t₂ ≥ 50. There are at most √log n / 9 splits by t₁. They leave Δ̂ < t₁T, and at most "
            "2√log n + 1 splits by t₂ take that below T.",
            "lma:guaranteesHierarchy follows from that depth by lma:est, as printed.",
            "§7.1 needs Δmax to be at least 2/ε times the number of leaves. A leaf's bound is at "
            "least T/t₂, so that ratio is at least T/(2t₂), which is far above 2/ε.",
        ),
    ),
    Erratum(
        "last-split",
        "5.2",
        Effect.GAP,
        "Every splitter is said to meet the hypothesis of thm:tsplit, with μ for its ε. The last "
        "split by t₂ can miss it by a factor of about 16.",
        "None is needed beyond that of first-split. §4 uses the hypothesis to get η ≥ 16, and z3 "
        "proves that the repaired hierarchy has η ≥ 16 for every n ≥ 16.",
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
        Effect.REMARK,
        "For n ≤ 3, t₂ = ⌊log n/ε⌋ can be 1, and a hierarchy could then have any depth.",
        "The paper builds hierarchies only for Δmax ≥ 10⁷·log⁵n/ε³, which rules this out, so it "
        "does not refute lma:hbound. Scaled runs split small graphs, and take t₂ to be at least 2.",
        _depth,
        concerns=("lma:hbound",),
    ),
    Erratum(
        "large-bound",
        "5.3",
        Effect.GAP,
        "thm:splitHier promises a depth of at most 4√log n for any large enough Δmax. It takes "
        "that from lma:hbound, which assumes Δmax ≤ n.",
        "Assume Δmax ≤ n in the theorem. No degree reaches n, so a larger bound can be lowered.",
        _large_bound,
        concerns=("thm:splitHier",),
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
