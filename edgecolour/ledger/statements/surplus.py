"""What Invariant 1 implies (§4.1)."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from edgecolour.checks.definitions.splits import Split
from edgecolour.ledger.constants import largest_eta, whole_log
from edgecolour.ledger.instances.splits import steep_states
from edgecolour.ledger.solver import splitters as z3
from edgecolour.ledger.statement import Effort, Experiment, Statement
from edgecolour.model import Edge
from edgecolour.reference.proofs.surplus import (
    Bipartite,
    SurplusSets,
    big_colour,
    bipartite_graphs,
    split_of,
    surplus_sets,
)

_EPS = Fraction(1, 2)
_SETS = 3


@dataclass(frozen=True)
class BigColour:
    """An edge uv and the colour that the proof finds for u."""

    split: Split
    ends: Edge
    load: Fraction
    colour: int

    def __str__(self) -> str:
        u, v = self.ends
        return (
            f"{self.split}. Edge {u}–{v} has load {self.load}, and vertex {u} has surplus "
            f"{self.split.surplus(u, self.colour)} in colour {self.colour}"
        )


@dataclass(frozen=True)
class Families:
    """The sets Xᵢ and Yᵢ of one colouring."""

    split: Split
    sets: SurplusSets

    def __str__(self) -> str:
        sizes = [[len(each) for each in family] for family in self.sets[2:]]
        return f"{self.split}. The Xᵢ have sizes {sizes[0]}, and the Yᵢ {sizes[1]}"


@dataclass(frozen=True)
class Layer:
    """The bipartite graph B_j of one colouring."""

    split: Split
    number: int
    graph: Bipartite

    def __str__(self) -> str:
        colour, near, far, edges = self.graph
        return (
            f"{self.split}. B_{self.number} has {len(edges)} edges of colour {colour}, "
            f"from {len(near)} vertices to {len(far)}"
        )


def _big_colours(effort: Effort) -> Iterator[BigColour]:
    for state in steep_states(effort):
        built = split_of(state.colours, state.max_degree, state.t)
        loads = [(load, ends) for ends in state.colours if (load := state.load(*ends))]
        for load, (u, v) in sorted(loads, reverse=True)[:5]:
            yield BigColour(state, (u, v), load, big_colour(built, v))
            yield BigColour(state, (v, u), load, big_colour(built, u))


def _families(effort: Effort) -> Iterator[Families]:
    for state in steep_states(effort):
        if state.largest_load > state.eta:
            built = split_of(state.colours, state.max_degree, state.t)
            yield Families(state, surplus_sets(built, _SETS))


def _layers(effort: Effort) -> Iterator[Layer]:
    for families in _families(effort):
        state = families.split
        built = split_of(state.colours, state.max_degree, state.t)
        for number, graph in enumerate(bipartite_graphs(built, families.sets), start=1):
            yield Layer(state, number, graph)


def _great_stars(_: Effort) -> Iterator[Split]:
    """Yield the smallest graphs that meet the printed hypothesis with η = 1."""
    for t, share in ((2, 7168), (3, 7680)):
        for surplus in (1, 0, 2):
            degrees = [share + surplus, share - surplus, *[share] * (t - 2)]
            colours = [i for i, degree in enumerate(degrees, start=1) for _ in range(degree)]
            yield Split({(0, leaf): i for leaf, i in enumerate(colours, start=1)}, t * share, t, 1)


def satisfies_invariant(split: Split) -> bool:
    """Degrees are at most Δmax, and ``inv:local`` holds."""
    return split.within_degree_bound() and split.sum_form_gap() <= split.eta


def invariant_holds(found: BigColour | Families) -> bool:
    """Degrees are at most Δmax, and ``inv:local`` holds."""
    return satisfies_invariant(found.split)


def eta_is_small(split: Split) -> bool:
    """``inv:local`` holds with 1 ≤ η ≤ ε²Δmax/(128·t·log n), for ε = 1/2."""
    most = largest_eta(whole_log(len(split.degrees)), _EPS, split.share)
    return satisfies_invariant(split) and 1 <= split.eta <= most


def degrees_are_split(split: Split) -> bool:
    """d̃ ≤ (1+ε)Δmax/t, for ε = 1/2."""
    return split.largest_degree <= (1 + _EPS) * split.share


def degree_could_pass(split: Split) -> bool:
    """Some vertex has enough edges to break the bound."""
    return split.degree > (1 + _EPS) * split.share


def surplus_is_large(found: BigColour) -> bool:
    """s_κ(u) ≥ L(uv) − η."""
    return found.split.surplus(found.ends[0], found.colour) >= found.load - found.split.eta


def leads_are_large(found: Families) -> bool:
    """X₁ is not empty, and each vertex of Xᵢ or Yᵢ has the stated lead in its colour."""
    split, (x, y, x_sets, y_sets) = found.split, found.sets
    top, eta = split.largest_load, split.eta
    return bool(x_sets[0]) and all(
        all(split.surplus(u, x) - split.surplus(u, y) >= top - (2 * i - 1) * eta for u in xs)
        and all(split.surplus(v, y) - split.surplus(v, x) >= top - 2 * i * eta for v in ys)
        for i, (xs, ys) in enumerate(zip(x_sets, y_sets, strict=True), start=1)
    )


def lead_remains(layer: Layer) -> bool:
    """``inv:local`` holds, and the near side's lead L̃ − jη is still above η/2."""
    split = layer.split
    lead = split.largest_load - layer.number * split.eta
    return satisfies_invariant(split) and 2 * lead > split.eta


def far_side_grows(layer: Layer) -> bool:
    """Every edge of the colour leaves the near side, and the count of edges forces growth."""
    split, (colour, near, far, edges) = layer.split, layer.graph
    sent = split.share + split.largest_load - layer.number * split.eta
    received = split.share + (layer.number + 1) * split.eta
    return (
        near.isdisjoint(far)
        and len(edges) == sum(split.degrees[u][colour] for u in near)
        and received * len(far) >= sent * len(near) > 0
    )


STATEMENTS = (
    Statement(
        "thm:invGaran",
        "4.1",
        "A t-colouring satisfies Invariant 1 with 1 ≤ η ≤ ε²Δmax/(128·t·log n), and ε ≤ 1/2.",
        "No vertex has more than (1+ε)Δmax/t edges of one colour.",
        (bipartite_graphs,),
        (
            Experiment(
                "Stars of 14,336 and 23,040 edges",
                _great_stars,
                eta_is_small,
                degrees_are_split,
                degree_could_pass,
            ),
            Experiment("The proof's bipartite graphs", _layers, lead_remains, far_side_grows),
            Experiment(
                "Small colourings, where η is far above its limit",
                steep_states,
                satisfies_invariant,
                degrees_are_split,
                degree_could_pass,
                scaled=True,
                promised=False,
            ),
        ),
        (z3.loss_of_lead, z3.growth_step),
        note="The hypothesis needs a degree above 14,000, so only stars meet it here.",
    ),
    Statement(
        "lma:bigN",
        "4.1",
        "Invariant 1 holds, and an edge uv has load D.",
        "In some colour, u has a surplus of at least D − η.",
        (big_colour,),
        (
            Experiment(
                "The heaviest edges of ladders and of splitters' states",
                _big_colours,
                invariant_holds,
                surplus_is_large,
                lambda found: found.load > found.split.eta,
            ),
        ),
        (z3.big_colour,),
        proof=f"for all degrees and t ≤ {z3.MOST_COLOURS}",
    ),
    Statement(
        "lma:largeSurplus",
        "4.1",
        "Invariant 1 holds, and the largest load is L̃.",
        "There are two colours and sets Xᵢ and Yᵢ in which one colour's surplus leads the "
        "other's by L̃ − (2i−1)η, and the other way round by L̃ − 2iη.",
        (surplus_sets,),
        (Experiment("Ladders and splitters' states", _families, invariant_holds, leads_are_large),),
        (z3.surplus_step, z3.big_colour),
        proof=f"by induction: the step for all values, and the base for t ≤ {z3.MOST_COLOURS}",
        note="Empty sets would satisfy the wording, so the sets of the proof are the ones tested.",
    ),
)
