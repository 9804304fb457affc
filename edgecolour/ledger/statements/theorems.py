"""The four main theorems (§1.3), on whole runs."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil

from edgecolour.ledger.bound import Bound
from edgecolour.ledger.instances import runs
from edgecolour.ledger.instances.hierarchies import State
from edgecolour.ledger.instances.joined_stars import EPS, JoinedStars, joined_stars
from edgecolour.ledger.instances.runs import Coloured, Copy
from edgecolour.ledger.solver import hierarchy as z3
from edgecolour.ledger.statement import Claim, Experiment, Statement
from edgecolour.ledger.statements import hierarchy, splitter, surplus
from edgecolour.ledger.statements.growth import (
    against_adversaries,
    among_other_edges,
    on_longer_paths,
)
from edgecolour.model import largest_degree
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.reference.colourer import Colourer
from edgecolour.reference.hierarchy import Hierarchy
from edgecolour.reference.scheduler import Scheduler
from edgecolour.reference.splitter import Splitter


def eps_is_in_range(state: Coloured) -> bool:
    """0 < ε < 1."""
    return 0 < state.settings.eps < 1


def degree_is_bounded(state: Coloured) -> bool:
    """Δ ≤ Δmax."""
    return state.degree <= (state.settings.max_degree or 0)


def took_several_steps(state: Coloured) -> bool:
    """Δ ≤ Δmax, and the chain came from a stored process. A fallback is not the paper's."""
    return degree_is_bounded(state) and state.steps > 1


def did_not_fall_back(state: Coloured) -> bool:
    """Δ ≤ Δmax, and the chain is not a fallback, which is no part of the paper's algorithm."""
    return degree_is_bounded(state) and state.steps > 0


def was_split(state: Coloured) -> bool:
    """0 < ε < 1, and the visible copy has a splitter."""
    return eps_is_in_range(state) and state.levels > 0


def is_proper(state: Coloured) -> bool:
    """Every edge has a colour from 1 up, and edges that meet differ."""
    complete = state.colours.keys() == state.edges and min(state.colours.values(), default=1) > 0
    return complete and ColouredGraph(state.colours, state.largest_colour).is_proper()


def _recoloured(state: Coloured) -> bool:
    return state.written > 1


def _current_palette(state: Coloured) -> Iterator[Bound]:
    most = ceil((1 + state.settings.eps) * state.degree)
    yield Bound("largest colour ≤ ⌈(1+ε)Δ⌉", state.largest_colour, most, origin="printed")


def _fixed_palette(state: Coloured) -> Iterator[Bound]:
    most = (state.settings.max_degree or 0) + 1
    yield Bound("largest colour ≤ Δmax+1", state.largest_colour, most, origin="printed")


def _chain_length(state: Coloured) -> Iterator[Bound]:
    ell, max_degree = state.settings.ell or 0, state.settings.max_degree or 0
    most = state.steps * (ell + max_degree)
    yield Bound("edges of a chain ≤ ℓ + Δmax for each step", state.written, most, state.first_path)


def _moves(copy: Copy) -> Iterator[Bound]:
    # A vertex is evicted with up to (1+μ)ⁱ⁺¹ edges only after μ(1+μ)ⁱ insertions at it, and an
    # edge comes back once for each eviction.
    most = copy.insertions * 2 * (1 + 1 / copy.mu) * 2
    what = "evictions and readmissions in a copy ≤ 4(1 + 1/μ) for each insertion"
    yield Bound(what, copy.moves, most, copy.without_slack)


def only_two_colours(stars: JoinedStars) -> bool:
    """Every edge has the colour 1 or 2."""
    return {stars.joint}.union(*stars.leaves) <= {1, 2}


def _balanced_stars(stars: JoinedStars) -> Iterator[Bound]:
    surplus = max(stars.surplus(centre, colour) for centre in (0, 1) for colour in (1, 2))
    yield Bound("largest surplus ≤ εΔmax/t", surplus, EPS * stars.share, origin="printed")
    gap, most = stars.largest_gap(), Fraction(stars.eta, 2)
    yield Bound("load, less that in any colour, ≤ η", gap, stars.eta, origin="printed")
    yield Bound("the same ≤ η/2, at which the splitter acts", gap, most, stars.eta // 2 + 1)


def root_keeps_its_bound(state: State) -> bool:
    """Δ ≤ Δmax."""
    return largest_degree(state.edges) <= state.levels.bounds[0]


_TIDES = "cliques that fill and empty"
_CLASH = "A clash, or the claim of half as many colours"

STATEMENTS = (
    Statement(
        "thm:FullColour",
        "A dynamic graph, and 0 < ε < 1.",
        (Scheduler.insert, Scheduler.delete),
        (
            Claim(
                "palette",
                "A proper colouring with ⌈(1+ε)Δ⌉ colours is kept.",
                (
                    Experiment(
                        f"Scheduler, splitter and colourers together, with ε = 9/10, on {_TIDES}",
                        runs.split_tides,
                        was_split,
                        is_proper,
                        bounds=_current_palette,
                        catches=_CLASH,
                        scaled=True,
                    ),
                    Experiment(
                        f"The printed constants, on {_TIDES}",
                        runs.printed_tides,
                        eps_is_in_range,
                        is_proper,
                        _recoloured,
                        bounds=_current_palette,
                        catches=_CLASH,
                    ),
                ),
                (z3.scheduler_product, z3.palette_sum, z3.ceiling_suffices),
                note="The printed constants split no feasible graph, and give chains one step.",
            ),
            Claim(
                "time",
                "An update takes amortised time 2^Õ(√log n).",
                (
                    Experiment(
                        "A star whose degree swings across the bounds of one copy",
                        runs.swinging_stars,
                        bounds=_moves,
                        catches="A scheduler that evicts and readmits at the same degree",
                        scaled=True,
                    ),
                    among_other_edges("full", "recolourings", "refreshes", "writes", "offers"),
                    against_adversaries("full"),
                ),
                asymptotic=True,
                note="The adversaries meet the whole system, with n and the constants fixed, "
                "admission by vertex, and no list of changes. That says nothing of the exponent.",
            ),
        ),
    ),
    Statement(
        "thm:tsplit",
        "Δmax/t ≥ 10⁴·log²n/ε², and ε ≤ 1/2 as the erratum large-eps adds.",
        (Splitter.insert, Splitter.delete),
        (
            Claim(
                "degree",
                "A t-colouring with at most (1+ε)Δmax/t edges of a colour at a vertex is kept.",
                (
                    Experiment(
                        "States under an adversary, with ε = 1/2, η ≥ 16 and Δmax from 25 to 4,200",
                        splitter.states_at_rest,
                        splitter.degrees_are_bounded,
                        bounds=surplus.degrees_are_split,
                        catches="A splitter that gives every edge the first colour",
                        scaled=True,
                        promised=False,
                    ),
                    Experiment(
                        "Two stars whose centres are joined, on fast, with the printed constants",
                        joined_stars,
                        conclusion=only_two_colours,
                        bounds=_balanced_stars,
                        catches="A splitter that does not recolour, or waits too long",
                    ),
                ),
                note="The stars meet the hypothesis only with --full-size. They test the "
                "splitter's threshold, and come nowhere near the degree bound.",
            ),
            splitter.RECOURSE,
            splitter.TIME,
        ),
    ),
    Statement(
        "thm:splitHier",
        "0 < ε < 1 and Δmax ≥ 10⁷·log⁵n/ε³, and Δmax ≤ n as the erratum large-bound adds.",
        (Hierarchy.insert, Hierarchy.delete),
        (
            Claim(
                "parts",
                "The edges are kept partitioned among t₁ⁱt₂ʲ graphs of degree at most "
                "(1+ε/16)Δmax/(t₁ⁱt₂ʲ).",
                (
                    Experiment(
                        "States of scaled hierarchies, held to their own degree bounds",
                        hierarchy.states,
                        root_keeps_its_bound,
                        hierarchy.is_valid_hierarchy,
                        bounds=hierarchy.part_sizes,
                        catches="An edge in the wrong graph, or a split that passes its bound",
                        scaled=True,
                        promised=False,
                    ),
                    hierarchy.ROOM,
                ),
                (z3.power_bound, z3.last_split_has_room),
            ),
            hierarchy.DEPTH,
            *hierarchy.COSTS,
        ),
    ),
    Statement(
        "thm:colAlg",
        "A dynamic graph with Δ ≤ Δmax throughout.",
        (Colourer.insert, Colourer.delete),
        (
            Claim(
                "palette",
                "A proper colouring with Δmax+1 colours is kept.",
                (
                    Experiment(
                        "Insertions that take chains of two to four steps, with a small ℓ",
                        runs.long_insertions,
                        took_several_steps,
                        is_proper,
                        bounds=_fixed_palette,
                        catches="A later step that is shifted wrongly",
                        scaled=True,
                        spaced=True,
                    ),
                    Experiment(
                        "The printed constants, under which it is Vizing's own algorithm",
                        runs.crowded_updates,
                        degree_is_bounded,
                        is_proper,
                        _recoloured,
                        bounds=_fixed_palette,
                        catches=_CLASH,
                    ),
                ),
            ),
            Claim(
                "time",
                "An update takes worst-case time (Δmax+1)^Õ(√log n).",
                (
                    on_longer_paths("reads", "writes", "tree_nodes", "marks", "sets"),
                    Experiment(
                        "Insertions whose first path is longer than a small ℓ",
                        runs.long_insertions,
                        did_not_fall_back,
                        bounds=_chain_length,
                        catches="One-step Vizing, which shifts the whole first path",
                        scaled=True,
                    ),
                ),
                asymptotic=True,
                note="With ℓ and the steps fixed, the work does not grow with the path. That says "
                "nothing of the exponent.",
            ),
        ),
    ),
)
