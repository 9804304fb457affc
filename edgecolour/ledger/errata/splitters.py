"""Errata in §2.2 and §4: the splitters."""

from fractions import Fraction
from math import floor

from edgecolour.ledger.constants import largest_eta, least_share, spell
from edgecolour.ledger.errata.erratum import Effect, Erratum, Seen
from edgecolour.model import Case, edge
from edgecolour.paper.definitions.splits import Split, potential_of, surplus_of
from edgecolour.reference import build


def _deletions(case: Case) -> Seen:
    ((_, u, v),), settings = case.updates, case.settings
    before = {edge(x, y): colour for x, y, colour in case.planted}
    after = {key: colour for key, colour in before.items() if key != edge(u, v)}
    engine = build(settings, case.planted)
    engine.delete(u, v)
    eta = settings.eta or 0
    start, left, repaired = (
        Split(colours, settings.max_degree or 0, 2, eta).max_form_gap()
        for colours in (before, after, engine.snapshot().colours)
    )
    if not max(start, repaired) <= eta < left:
        return []
    return [
        f"With η = {eta}, the worst edge has a difference of {start}. Deleting edge {u}–{v} "
        f"raises it to {left}.",
        f"Repairing from both ends brings it to {repaired}.",
    ]


def _fractional_surplus() -> Seen:
    surplus = surplus_of(2, max_degree=3, t=2)
    if surplus.denominator == 1:
        return []
    return [f"With Δmax = 3 and t = 2, two edges of one colour make a surplus of {surplus}."]


def _eta_floor() -> Seen:
    log, eps = 26, Fraction(1, 2)
    share = least_share(log, eps)
    printed, whole = floor(eps**2 / (128 * log)) * share, floor(largest_eta(log, eps, share))
    if printed >= 16:
        return []
    return [
        f"For n = 2^{log}, ε = {eps} and Δmax/t = {spell(share)}, the printed η is {printed}. "
        f"The floor of the whole product is {whole:,}."
    ]


def _potential_fall() -> Seen:
    # Δmax = 6 and t = 2. One end has five edges of the old colour, and the other is a leaf.
    before, after = ([surplus_of(d, 6, 2) for d in ds] for ds in ((5, 1, 0, 0), (4, 0, 1, 1)))
    gain, fall = sum(before[:2]) - sum(before[2:]), potential_of(before) - potential_of(after)
    if fall == gain - 2:
        return []
    return [
        f"With Δmax = 6 and t = 2, recolouring one edge of a one-coloured star of five has "
        f"δ = {gain} and lowers Φ by {fall}, not by {gain - 2}.",
        f"Deleting that edge instead lowers Φ by {potential_of(before) - potential_of(after[:2])}.",
    ]


def _recourse_constant() -> Seen:
    log = 26

    def excess(eps: Fraction, surplus_share: Fraction) -> Fraction:
        """Return 16(d̃+1)/η over the stated bound, where d̃ is a share of Δmax/t."""
        share = least_share(log, eps)
        eta = floor(largest_eta(log, eps, share))
        return 16 * (surplus_share * share + 1) / eta / (2**10 * log / eps**2)

    half, below = Fraction(1, 2), Fraction(49, 100)
    printed, at_half, under = excess(half, 1 + half), excess(half, half), excess(below, below)
    if not under <= 1 < at_half < printed:
        return []
    return [
        f"For n = 2^{log}, the least Δmax/t and ε = {half}, d̃ = (1+ε)Δmax/t gives "
        f"{float(printed):.4f} times the stated bound.",
        f"d̃ = εΔmax/t gives {float(at_half):.4f} times, and {float(under):.4f} times at "
        f"ε = {float(below)}.",
    ]


def _large_eps() -> Seen:
    log, eps = 23, Fraction(1)
    share = least_share(log, eps)
    printed, covered = (floor(largest_eta(log, each, share)) for each in (eps, eps / 2))
    if printed <= covered:
        return []
    return [
        f"For n = 2^{log}, ε = {eps} and the least Δmax/t, the splitter has η = {printed:,}. "
        f"thm:invGaran covers no η above {covered}."
    ]


ERRATA = (
    Erratum(
        "two-splitter-deletions",
        "2.2",
        Effect.REMARK,
        "The overview sketches the repair for t = 2 after an insertion. A deletion can break the "
        "invariant too.",
        "The sketch does not claim to be complete, and no theorem uses it. Here the same repair "
        "runs from both ends of a deleted edge.",
        _deletions,
        saved=True,
        concerns=("inv:maxForm",),
    ),
    Erratum(
        "fractional-surplus",
        "4",
        Effect.SLIP,
        "L is said to be whole, and Φ sums from 1 up to each surplus. Neither fits when t does "
        "not divide Δmax.",
        "Surpluses are exact fractions, and Φ sums s + (s−1) + ... over the positive terms.",
        _fractional_surplus,
        concerns=("lma:tsplitterRecourse",),
    ),
    Erratum(
        "large-eps",
        "4.1",
        Effect.GAP,
        "thm:tsplit allows any ε > 0. Its degree bound comes from thm:invGaran, which needs "
        "ε ≤ 1/2.",
        "Assume ε ≤ 1/2. The hierarchy uses only values below 1/128. We have no witness that the "
        "theorem is false for a larger ε.",
        _large_eps,
        concerns=("thm:tsplit",),
    ),
    Erratum(
        "eta-floor",
        "4.2",
        Effect.SLIP,
        "η = ⌊ε²/(128·log n)⌋ · Δmax/t.",
        "The floor covers the whole product.",
        _eta_floor,
        concerns=("lma:tsplitterRecourse",),
    ),
    Erratum(
        "potential-fall",
        "4.3",
        Effect.SLIP,
        "A recolouring is said to lower Φ by exactly δ − 2, and deletions not to lower Φ.",
        "It lowers Φ by at least δ − 2, and deletions do not raise Φ.",
        _potential_fall,
        concerns=("lma:tsplitterRecourse",),
    ),
    Erratum(
        "recourse-constant",
        "4.3",
        Effect.GAP,
        "lma:tsplitterRecourse claims 16d̃/η ≤ 2¹⁰·log n/ε² for ε < 1. Its proof cites "
        "d̃ ≤ (1+ε)Δmax/t, which bounds a degree, where d̃ is a surplus. It also writes 16d̃ for "
        "16(d̃+1).",
        "Use d̃ ≤ εΔmax/t, and let x be η before rounding. The bound then follows if "
        "2εx + 1/64 ≤ ⌊x⌋. The lemma's hypothesis gives x ≥ 78, so this holds for ε ≤ 0.49. A "
        "hierarchy's splitters need not meet that hypothesis (see last-split), but x ≥ 16 is "
        "enough for them, since their ε is below 1/128. At ε = 1/2 the rounding defeats this "
        "argument, and above 1/2 thm:invGaran does not apply. We have no proof of the constant "
        "there, and no witness that it is false.",
        _recourse_constant,
        concerns=("lma:tsplitterRecourse",),
    ),
)
