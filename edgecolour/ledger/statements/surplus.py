"""What Invariant 1 implies (§4.1)."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from edgecolour.ledger.bound import Bound
from edgecolour.ledger.instances.splits import steep_states
from edgecolour.ledger.solver import splitters, surplus
from edgecolour.ledger.statement import Claim, Effort, Experiment, Statement
from edgecolour.model import Edge
from edgecolour.oracle.bounds import degree_bound
from edgecolour.paper.definitions.splits import Split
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


def satisfies_invariant(split: Split) -> bool:
    """Degrees are at most Δmax, and ``inv:local`` holds."""
    return split.within_degree_bound() and split.sum_form_gap() <= split.eta


def invariant_holds(found: BigColour | Families) -> bool:
    """Degrees are at most Δmax, and ``inv:local`` holds."""
    return satisfies_invariant(found.split)


def degrees_are_split(split: Split) -> Iterator[Bound]:
    """Hold the largest surplus to εΔmax/t, for ε = 1/2. The rival uses one colour."""
    surplus, rival = split.largest_degree - split.share, split.degree - split.share
    yield Bound("largest surplus ≤ εΔmax/t", surplus, _EPS * split.share, rival, origin="printed")


def _within_the_argument(split: Split) -> Iterator[Bound]:
    most = degree_bound(len(split.degrees), split.t, split.max_degree, split.eta)
    what = "largest surplus ≤ what the proof's expansion allows for this n and η"
    yield Bound(what, split.largest_degree - split.share, most - split.share)


def _large_surplus(found: BigColour) -> Iterator[Bound]:
    surplus, least = found.split.surplus(found.ends[0], found.colour), found.load - found.split.eta
    yield Bound("s_κ(u) ≥ L(uv) − η", surplus, least, origin="printed", at_least=True)


def first_set_has_a_vertex(found: Families) -> bool:
    """X₁ is not empty."""
    return bool(found.sets.x_sets[0])


def _leads(found: Families) -> Iterator[Bound]:
    split, (x, y, x_sets, y_sets) = found.split, found.sets
    for i, (xs, ys) in enumerate(zip(x_sets, y_sets, strict=True), start=1):
        for what, side, own, other, loss in (
            ("lead in Xᵢ ≥ L̃ − (2i−1)η", xs, x, y, 2 * i - 1),
            ("lead in Yᵢ ≥ L̃ − 2iη", ys, y, x, 2 * i),
        ):
            if side:
                lead = min(split.surplus(u, own) - split.surplus(u, other) for u in side)
                least = split.largest_load - loss * split.eta
                yield Bound(what, lead, least, origin="printed", at_least=True)


def lead_remains(layer: Layer) -> bool:
    """``inv:local`` holds, and the near side's lead L̃ − jη is still above η/2."""
    split = layer.split
    lead = split.largest_load - layer.number * split.eta
    return satisfies_invariant(split) and 2 * lead > split.eta


def every_edge_crosses(layer: Layer) -> bool:
    """The sides are disjoint, and every edge of the colour at the near side is in the graph."""
    colour, near, far, edges = layer.graph
    return near.isdisjoint(far) and len(edges) == sum(layer.split.degrees[u][colour] for u in near)


def _growth(layer: Layer) -> Iterator[Bound]:
    split, (_, near, far, _) = layer.split, layer.graph
    sent = split.share + split.largest_load - layer.number * split.eta
    received = split.share + (layer.number + 1) * split.eta
    what = "far side ≥ near side × the least degree sent ÷ the most received"
    yield Bound(what, len(far), len(near) * sent / received, at_least=True)


_LADDERS = "Ladders, in which Invariant 1 is tight, and splitters' states"

STATEMENTS = (
    Statement(
        "thm:invGaran",
        "A t-colouring satisfies Invariant 1 with 1 ≤ η ≤ ε²Δmax/(128·t·log n), and ε ≤ 1/2.",
        (bipartite_graphs,),
        (
            Claim(
                "degree",
                "No vertex has more than (1+ε)Δmax/t edges of one colour.",
                (
                    Experiment(
                        f"{_LADDERS}, held to the proof's argument for their own η",
                        steep_states,
                        satisfies_invariant,
                        bounds=_within_the_argument,
                        catches="The claim that Invariant 1 allows only half that surplus",
                        scaled=True,
                    ),
                    Experiment(
                        "The proof's bipartite graphs",
                        _layers,
                        lead_remains,
                        every_edge_crosses,
                        bounds=_growth,
                        catches="A graph that loses an edge, or takes the wrong colour",
                    ),
                    Experiment(
                        f"{_LADDERS}, held to ε = 1/2 although η is far above its limit",
                        steep_states,
                        satisfies_invariant,
                        bounds=degrees_are_split,
                        catches="The theorem without its limit on η",
                        scaled=True,
                        promised=False,
                    ),
                ),
                (splitters.loss_of_lead, splitters.growth_step),
                note="Under the hypothesis, a failure needs a surplus above 3,500. We know no "
                "graph that fits in memory, satisfies Invariant 1 and comes near that.",
            ),
        ),
    ),
    Statement(
        "lma:bigN",
        "Invariant 1 holds, and an edge uv has load D.",
        (big_colour,),
        (
            Claim(
                "surplus",
                "In some colour, u has a surplus of at least D − η.",
                (
                    Experiment(
                        "The heaviest edges of ladders and of splitters' states",
                        _big_colours,
                        invariant_holds,
                        bounds=_large_surplus,
                        catches="The claim of twice that surplus",
                    ),
                ),
                proof=(*surplus.PIGEONHOLE, surplus.big_colour),
                how="for every t and all degrees: induction on the colours gives v a colour with "
                "no surplus, and Invariant 1 in that colour gives the claim",
            ),
        ),
    ),
    Statement(
        "lma:largeSurplus",
        "Invariant 1 holds, and the largest load is L̃.",
        (surplus_sets,),
        (
            Claim(
                "leads",
                "Let X₁ hold one end of an edge of load L̃, and let the sets Yᵢ and Xᵢ₊₁ be the "
                "neighbours of the last set in two colours by turns. For some two colours, one's "
                "surplus leads the other's by L̃ − (2i−1)η in Xᵢ, and trails by L̃ − 2iη in Yᵢ.",
                (
                    Experiment(
                        _LADDERS,
                        _families,
                        invariant_holds,
                        first_set_has_a_vertex,
                        bounds=_leads,
                        catches="Sets that are empty, or built along the wrong colour",
                    ),
                ),
                proof=(
                    *surplus.PIGEONHOLE,
                    surplus.surplus_base,
                    surplus.surplus_step,
                    surplus.surplus_step_back,
                ),
                how="for every t and all degrees: induction on the colours gives each end of the "
                "heaviest edge a colour with no surplus, and induction on i gives the leads",
                note="The lemma asks only that such sets exist, which empty ones do. The "
                "claim here is about the sets that its proof builds.",
                caveat="for the sets of its proof",
            ),
        ),
    ),
)
