"""The dynamic splitters (§2.2, §4.3)."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from edgecolour.ledger.bound import Bound
from edgecolour.ledger.constants import LEAST_ETA, ROUND_ROBIN_FACTOR, whole_log
from edgecolour.ledger.instances.splits import (
    Estimate,
    Flip,
    Run,
    drained_stars,
    narrowly_drained_stars,
    runs,
    small_eta_states,
    sum_error,
)
from edgecolour.ledger.solver import splitters as z3
from edgecolour.ledger.statement import Claim, Count, Effort, Experiment, Statement, counts
from edgecolour.ledger.statements.growth import (
    NEEDLESS,
    PRIMITIVES,
    against_adversaries,
    among_other_edges,
)
from edgecolour.model import Planted, Settings
from edgecolour.paper.definitions.splits import Split, potential_of
from edgecolour.reference import build
from edgecolour.reference.splitter import Splitter
from edgecolour.reference.two_splitter import TwoSplitter

#: The ε against which a scaled splitter is measured.
EPS = Fraction(1, 2)


def _estimates(effort: Effort) -> Iterator[Estimate]:
    for family in (drained_stars, runs):
        for run in family(effort):
            yield from reversed(run.estimates)


def _narrow_estimates(effort: Effort) -> Iterator[Estimate]:
    return (each for run in narrowly_drained_stars(effort) for each in reversed(run.estimates))


def _flips(effort: Effort) -> Iterator[Flip]:
    return (flip for run in runs(effort) for flip in run.flips)


def states_at_rest(effort: Effort) -> Iterator[Split]:
    """Yield the snapshots of the runs with η ≥ 16."""
    return (state for run in runs(effort) for state in run.states)


def _stars(_: Effort) -> Iterator[Count]:
    """Give one more edge to ever larger stars. A fixed ε means a fixed width."""
    for t, width in ((2, 3), (3, 8), (5, 4)):
        fewest = None
        for degree in (t * width * 2**power for power in (1, 3, 5, 7)):
            planted = [Planted(0, leaf, leaf % t + 1) for leaf in range(1, degree)]
            given = {"n": degree + 1, "max_degree": degree, "t": t, "round_robin": width}
            engine = build(Settings.of("splitter", "scaled", **given), planted)
            engine.insert(0, degree)
            calls = engine.work().refreshes
            bounds = [Bound("calls of Update-DS ≤ 2t·width + 1", calls, 2 * t * width + 1, degree)]
            if fewest:
                bounds.append(
                    Bound(
                        "no more calls than on the smallest star", calls, fewest, degree, "growth"
                    )
                )
            fewest = fewest or calls
            yield Count(f"A star of {degree:,} edges, with t = {t} and width {width}", (*bounds,))


def degrees_are_bounded(split: Split) -> bool:
    """Δ ≤ Δmax."""
    return split.within_degree_bound()


def _one_coloured(split: Split) -> Split:
    """Return the worst colouring of the same graph."""
    return replace(split, colours=dict.fromkeys(split.colours, 1))


def _max_form(split: Split) -> Iterator[Bound]:
    rival = _one_coloured(split).max_form_gap()
    what = "larger surplus in an edge's colour, less that in the other, ≤ η"
    yield Bound(what, split.max_form_gap(), split.eta, rival, origin="printed")


def _sum_form(split: Split) -> Iterator[Bound]:
    gap, rival = split.sum_form_gap(), _one_coloured(split).sum_form_gap()
    yield Bound("load, less that in any colour, ≤ η", gap, split.eta, rival, origin="printed")
    yield Bound("the same ≤ η/2 + η/8", gap, Fraction(5 * split.eta, 8), rival)


def constants_are_printed(found: Estimate | Flip | Run) -> bool:
    """η ≥ 16, and Round-Robin refreshes ⌈500Δmax/η⌉ edges of each list."""
    max_degree, _, eta, width, _ = found.constants
    return eta >= LEAST_ETA and width == -(-ROUND_ROBIN_FACTOR * max_degree // eta)


def _errors(found: Estimate) -> Iterator[Bound]:
    errors = [stored - true for stored, true in zip(found.stored, found.true, strict=True)]
    own, (max_degree, _, eta, width, _) = errors[found.colour - 1], found.constants
    error, apart = sum_error(found), max(abs(own - each) for each in errors)
    yield Bound(
        "error of a sum ≤ η/16", error, Fraction(eta, 16), found.unrefreshed, origin="printed"
    )
    yield Bound("error of a difference ≤ η/8", apart, Fraction(eta, 8), origin="printed")
    yield Bound("error of a sum ≤ 2Δmax/width", error, Fraction(2 * max_degree, width))


def _drift(found: Estimate) -> Iterator[Bound]:
    most = Fraction(found.constants.max_degree, found.constants.round_robin)
    yield Bound(
        "drift of one end's surplus ≤ Δmax/width", sum_error(found), most, found.unrefreshed
    )


def _gain(flip: Flip) -> Fraction:
    return sum((end[flip.old - 1] - end[flip.new - 1] for end in flip.before), Fraction(0))


def _gains(flip: Flip) -> Iterator[Bound]:
    eta = flip.constants.eta
    yield Bound("δ ≥ η/4", _gain(flip), Fraction(eta, 4), origin="printed", at_least=True)
    yield Bound("δ ≥ η/2 − 2η/16", _gain(flip), Fraction(3 * eta, 8), at_least=True)


def _fall(flip: Flip) -> Fraction:
    before, after = (potential_of(s for end in at for s in end) for at in (flip.before, flip.after))
    return before - after


def fall_is_at_the_ends(flip: Flip) -> bool:
    """The reference's own Φ falls by as much as the terms at the edge's two ends do."""
    return flip.fall == _fall(flip)


def _falls(flip: Flip) -> Iterator[Bound]:
    yield Bound("fall in Φ ≥ δ − 2", _fall(flip), _gain(flip) - 2, at_least=True)
    yield Bound("fall in Φ ≥ η/8", _fall(flip), Fraction(flip.constants.eta, 8), at_least=True)


def _paid_for(run: Run) -> Fraction:
    return 8 * run.account.supply / run.constants.eta


def _recourse(run: Run) -> Iterator[Bound]:
    account, start = run.account, run.start
    made, wrong = account.recolourings, account.recolourings + account.needless
    per_insertion = 2**10 * whole_log(len(start.degrees)) / EPS**2
    most = 8 * account.start / start.eta + account.insertions * per_insertion
    yield Bound(
        "recolourings ≤ 8Φ₀/η + 2¹⁰·log n/ε² per insertion", made, most, wrong, origin="printed"
    )
    yield Bound("recolourings ≤ 8/η of what Φ was supplied", made, _paid_for(run), wrong)


def _time(run: Run) -> Iterator[Bound]:
    max_degree, t, _, width, _ = run.constants
    account, each = run.account, 2 * min(t * width, max_degree) + 1
    calls, refreshes = account.operations + _paid_for(run), run.work["update_ds_calls"]
    # A needless call costs what an average one does.
    wrong = refreshes + account.needless * refreshes // account.calls
    what = "for each update and each recolouring that Φ can pay for"
    yield Bound(f"calls of Update-DS ≤ one Round-Robin {what}", refreshes, calls * each, wrong)
    yield Bound(f"pairs taken from Q ≤ 2t {what}", run.work["queue_pops"], calls * 2 * t)


_ONE_COLOUR = "A splitter that gives every edge the first colour and never repairs"
_SMALL_SHARE = "Δmax/t is far below 10⁴·log²n/ε²"

MAX_FORM = Statement(
    "inv:maxForm",
    "The splitter for t = 2 has finished an update.",
    (TwoSplitter.insert, TwoSplitter.delete),
    (
        Claim(
            "kept",
            "On each edge, the larger surplus in its own colour exceeds the larger surplus in the "
            "other colour by at most η.",
            (
                Experiment(
                    "States under an adversary, with η from 1 to 3",
                    lambda effort: small_eta_states(effort, "two-splitter"),
                    degrees_are_bounded,
                    bounds=_max_form,
                    catches=_ONE_COLOUR,
                ),
            ),
        ),
    ),
)

SUM_FORM = Statement(
    "inv:local",
    "The t-splitter has finished an update.",
    (Splitter.insert, Splitter.delete),
    (
        Claim(
            "kept",
            "On each edge, the ends' surpluses in its own colour exceed those in any colour by at "
            "most η.",
            (
                Experiment(
                    "States under an adversary, with η from 4 to 1,320",
                    lambda effort: [*small_eta_states(effort, "splitter"), *states_at_rest(effort)],
                    degrees_are_bounded,
                    bounds=_sum_form,
                    catches=_ONE_COLOUR,
                ),
            ),
        ),
    ),
)

RECOURSE = Claim(
    "recourse",
    "The amortised recourse is at most 2¹⁰·log n/ε², so every update terminates.",
    (
        Experiment(
            f"Whole runs with η ≥ 16, where {_SMALL_SHARE}",
            runs,
            constants_are_printed,
            bounds=_recourse,
            catches=NEEDLESS,
            scaled=True,
        ),
        Experiment(
            "The fall in Φ",
            _flips,
            constants_are_printed,
            fall_is_at_the_ends,
            bounds=_falls,
            catches="A recolouring that lowers Φ by less than δ − 2",
        ),
        among_other_edges("splitter", "recolourings"),
    ),
    (z3.good_flip, z3.fall_in_potential, z3.fall_with_fractions, z3.recourse_constant),
    note="The runs start from planted stars, whose potential Φ₀ is allowed for. ε is 1/2.",
)

TIME = Claim(
    "time",
    "An update takes amortised time O(t³·log³m/ε⁴).",
    (
        Experiment(
            f"Whole runs, where {_SMALL_SHARE}",
            runs,
            constants_are_printed,
            bounds=_time,
            catches=NEEDLESS,
            scaled=True,
        ),
        among_other_edges("splitter", "refreshes"),
        against_adversaries("splitter"),
    ),
    asymptotic=True,
    note="The first two experiments count the reference's calls, and the third all of fast's work.",
)

STATEMENTS = (
    Statement(
        "lma:rrbounds",
        "Round-Robin has just ended, with η ≥ 16 and the printed width.",
        (Splitter.round_robin,),
        (
            Claim(
                "errors",
                "Each stored sum of surpluses is within η/16 of the truth, and each difference "
                "within η/8.",
                (
                    Experiment(
                        "The stalest edge after each call, also while a surplus falls by over η/8",
                        _estimates,
                        constants_are_printed,
                        bounds=_errors,
                        catches="A Round-Robin that refreshes nothing, or never moves on",
                    ),
                    Experiment(
                        "A star whose surplus falls to zero, with widths from 2 to 16",
                        _narrow_estimates,
                        bounds=_drift,
                        catches="A Round-Robin whose cursor moves by one edge",
                        scaled=True,
                    ),
                ),
                (z3.missed_calls, z3.estimate_error),
                note="The printed width keeps errors below η/250, so none can come near η/16.",
            ),
        ),
    ),
    Statement(
        "lma:invHolds",
        "Δmax/t ≥ 10⁴·log²n/ε², and every update terminates.",
        (Splitter.insert, Splitter.delete),
        (
            Claim(
                "kept",
                "Invariant 1 holds after every update.",
                (
                    Experiment(
                        f"States with η ≥ 16 and the printed width, where {_SMALL_SHARE}",
                        states_at_rest,
                        degrees_are_bounded,
                        bounds=_sum_form,
                        catches=_ONE_COLOUR,
                        scaled=True,
                    ),
                ),
                (z3.estimate_error, z3.rest_gives_invariant),
            ),
        ),
    ),
    Statement(
        "lma:goodflip",
        "The splitter recolours an edge, with η ≥ 16 and the printed width.",
        (Splitter.recolour,),
        (
            Claim(
                "gain",
                "The true surpluses in the old colour exceed those in the new by η/4 or more.",
                (
                    Experiment(
                        "Every recolouring",
                        _flips,
                        constants_are_printed,
                        bounds=_gains,
                        catches="The claim δ ≥ 3η/4",
                    ),
                ),
                (z3.missed_calls, z3.estimate_error, z3.good_flip),
            ),
        ),
    ),
    Statement(
        "lma:tsplitterRecourse",
        "η ≥ 16 takes its printed value, and Δmax/t ≥ 10⁴·log²n/ε².",
        (Splitter.recolour, Splitter.potential),
        (RECOURSE,),
    ),
    Statement(
        "lma:primitiveUpdateTimes",
        "The splitter's structures, with the printed width.",
        (Splitter.update_ds, Splitter.round_robin, Splitter.recolour),
        (
            Claim(
                "round-robin",
                "Round-Robin and ReColour make O(t²·log n/ε²) calls of Update-DS, whatever the "
                "degree.",
                (
                    counts(
                        "One ReColour on a star, as it grows 64 times",
                        _stars,
                        "A Round-Robin that refreshes every edge",
                    ),
                ),
                (z3.printed_width,),
                asymptotic=True,
            ),
            Claim(
                "trees",
                "Initialize-DS and Update-DS take time O(t·log m), and each extraction O(log m).",
                (PRIMITIVES,),
                asymptotic=True,
                note="Fast keeps MSD in binary heaps. It rewrites a table Tˢ whole, in O(t), and "
                "keeps its least colour beside it.",
            ),
        ),
    ),
    Statement(
        "lma:insdel",
        "As for lma:tsplitterRecourse.",
        (Splitter.insert, Splitter.delete),
        (TIME,),
    ),
)
