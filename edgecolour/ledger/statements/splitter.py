"""The dynamic splitters (§2.2, §4.3)."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from edgecolour.checks.definitions.splits import Split, potential_of
from edgecolour.ledger.constants import LEAST_ETA, ROUND_ROBIN_FACTOR
from edgecolour.ledger.instances.splits import (
    Estimate,
    Flip,
    Run,
    runs,
    small_eta_states,
    spell_constants,
    sum_error,
)
from edgecolour.ledger.solver import splitters as z3
from edgecolour.ledger.statement import Cost, Effort, Experiment, Statement, growth
from edgecolour.reference.splitter import Splitter
from edgecolour.reference.two_splitter import TwoSplitter


def _estimates(effort: Effort) -> list[Estimate]:
    found = [estimate for run in runs(effort) for estimate in run.estimates]
    return sorted(found, key=sum_error, reverse=True)


def _flips(effort: Effort) -> list[Flip]:
    return [flip for run in runs(effort) for flip in run.flips]


def states_at_rest(effort: Effort) -> list[Split]:
    """Return the snapshots of the runs with η ≥ 16."""
    return [state for run in runs(effort) for state in run.states]


def _calls_per_recolour(run: Run) -> int:
    return 2 * run.constants.t * run.constants.round_robin + 1


def _primitive_costs(effort: Effort) -> Iterator[Cost]:
    for run in runs(effort):
        inputs, what = spell_constants(run.constants), "calls to Update-DS in one ReColour"
        every_edge = 2 * run.constants.max_degree + 1
        yield Cost(inputs, what, run.dearest_call, _calls_per_recolour(run), every_edge)


def _total_costs(effort: Effort) -> Iterator[Cost]:
    for run in runs(effort):
        inputs, calls = spell_constants(run.constants), run.updates + run.work["recolourings"]
        most = calls * _calls_per_recolour(run)
        yield Cost(inputs, "calls to Update-DS", run.work["update_ds_calls"], most)
        yield Cost(inputs, "pairs taken from Q", run.work["queue_pops"], 2 * run.start.t * calls)


def degrees_are_bounded(split: Split) -> bool:
    """Δ ≤ Δmax."""
    return split.within_degree_bound()


def _one_coloured(split: Split) -> Split:
    """Return the worst colouring of the same graph."""
    return replace(split, colours=dict.fromkeys(split.colours, 1))


def _could_break_sum_form(split: Split) -> bool:
    return not sum_form_holds(_one_coloured(split))


def max_form_holds(split: Split) -> bool:
    """On each edge, the larger surplus in its colour is within η of that in the other."""
    return split.max_form_gap() <= split.eta


def sum_form_holds(split: Split) -> bool:
    """On each edge, the load is within η of what it would be in any colour."""
    return split.sum_form_gap() <= split.eta


def constants_are_printed(found: Estimate | Flip | Run) -> bool:
    """η ≥ 16, and Round-Robin refreshes ⌈500Δmax/η⌉ edges of each list."""
    max_degree, _, eta, width, _ = found.constants
    return eta >= LEAST_ETA and width == -(-ROUND_ROBIN_FACTOR * max_degree // eta)


def estimates_are_close(found: Estimate) -> bool:
    """Each sum is within η/16, and each difference from the edge's own colour within η/8."""
    errors = [stored - true for stored, true in zip(found.stored, found.true, strict=True)]
    own, eta = errors[found.colour - 1], found.constants.eta
    return all(16 * abs(error) <= eta and 8 * abs(own - error) <= eta for error in errors)


def _gain(flip: Flip) -> Fraction:
    return sum((end[flip.old - 1] - end[flip.new - 1] for end in flip.before), Fraction(0))


def gain_is_large(flip: Flip) -> bool:
    """δ ≥ η/4."""
    return 4 * _gain(flip) >= flip.constants.eta


def potential_falls(flip: Flip) -> bool:
    """Φ falls by as much as its terms at the two ends do, which is at least δ − 2 and η/8."""
    before, after = (potential_of(s for end in at for s in end) for at in (flip.before, flip.after))
    return flip.fall == before - after >= max(_gain(flip) - 2, Fraction(flip.constants.eta, 8))


def recourse_is_paid_for(run: Run) -> bool:
    """Recolourings number at most (Φ₀ + 2(d̃+1) for each insertion) / (η/8)."""
    start = run.start
    first = potential_of(start.surplus(v, i) for v, own in start.degrees.items() for i in own)
    supply = first + 2 * (run.largest_surplus + 1) * run.insertions
    return run.work["recolourings"] * start.eta <= 8 * supply


MAX_FORM = Statement(
    "inv:maxForm",
    "2.2",
    "The splitter for t = 2 has finished an update.",
    "On each edge, the larger surplus in its own colour exceeds the larger surplus in the "
    "other colour by at most η.",
    (TwoSplitter.insert, TwoSplitter.delete),
    (
        Experiment(
            "States under an adversary, with η from 1 to 3",
            lambda effort: small_eta_states(effort, "two-splitter"),
            degrees_are_bounded,
            max_form_holds,
            lambda split: not max_form_holds(_one_coloured(split)),
        ),
    ),
)

SUM_FORM = Statement(
    "inv:local",
    "4",
    "The t-splitter has finished an update.",
    "On each edge, the ends' surpluses in its own colour exceed those in any colour by at most η.",
    (Splitter.insert, Splitter.delete),
    (
        Experiment(
            "States under an adversary, with η from 4 to 1,320",
            lambda effort: [*small_eta_states(effort, "splitter"), *states_at_rest(effort)],
            degrees_are_bounded,
            sum_form_holds,
            _could_break_sum_form,
        ),
    ),
)

_SMALL_SHARE = "Δmax/t is far below 10⁴·log²n/ε²"

STATEMENTS = (
    Statement(
        "lma:rrbounds",
        "4.3",
        "Round-Robin has just ended, with η ≥ 16 and the printed width.",
        "Each stored sum of surpluses is within η/16 of the truth, and each difference within η/8.",
        (Splitter.round_robin,),
        (
            Experiment(
                "The stalest edge after each call; η above 1,000 leaves some edges unrefreshed",
                _estimates,
                constants_are_printed,
                estimates_are_close,
                lambda found: 16 * max(*found.true, *found.stored) > found.constants.eta,
            ),
        ),
        (z3.missed_calls, z3.estimate_error),
    ),
    Statement(
        "lma:invHolds",
        "4.3",
        "Δmax/t ≥ 10⁴·log²n/ε², and every update terminates.",
        "Invariant 1 holds after every update.",
        (Splitter.insert, Splitter.delete),
        (
            Experiment(
                f"States with η ≥ 16 and the printed width, where {_SMALL_SHARE}",
                states_at_rest,
                degrees_are_bounded,
                sum_form_holds,
                _could_break_sum_form,
                scaled=True,
            ),
        ),
        (z3.estimate_error, z3.rest_gives_invariant),
    ),
    Statement(
        "lma:goodflip",
        "4.3",
        "The splitter recolours an edge, with η ≥ 16 and the printed width.",
        "The ends' true surpluses in the old colour exceed those in the new by at least η/4.",
        (Splitter.recolour,),
        (Experiment("Every recolouring", _flips, constants_are_printed, gain_is_large),),
        (z3.missed_calls, z3.estimate_error, z3.good_flip),
    ),
    Statement(
        "lma:tsplitterRecourse",
        "4.3",
        "η ≥ 16 takes its printed value, and Δmax/t ≥ 10⁴·log²n/ε².",
        "The splitter terminates, with about 16d̃/η recolourings for each insertion.",
        (Splitter.recolour, Splitter.potential),
        (
            Experiment(
                f"Whole runs with η ≥ 16, where {_SMALL_SHARE}",
                runs,
                constants_are_printed,
                recourse_is_paid_for,
                lambda run: run.work["recolourings"] > 0,
                scaled=True,
            ),
            Experiment("The fall in Φ", _flips, constants_are_printed, potential_falls),
        ),
        (z3.good_flip, z3.fall_in_potential, z3.fall_with_fractions, z3.recourse_constant),
    ),
    Statement(
        "lma:primitiveUpdateTimes",
        "4.3",
        "The splitter's structures, with the printed width.",
        "Update-DS costs O(t·log m), and Round-Robin and ReColour make about 2t⌈500Δmax/η⌉ "
        "calls to it.",
        (Splitter.update_ds, Splitter.round_robin, Splitter.recolour),
        (growth("The dearest call of each run", _primitive_costs, scaled=False),),
        note="The reference keeps no search trees, so their factor log m is not measured.",
    ),
    Statement(
        "lma:insdel",
        "4.3",
        "As for lma:tsplitterRecourse.",
        "An update takes amortised time O(t³·log³m/ε⁴): one Round-Robin and 2t pairs of the "
        "queue, for itself and for each recolouring.",
        (Splitter.insert, Splitter.delete),
        (growth(f"Whole runs, where {_SMALL_SHARE}", _total_costs),),
    ),
)
