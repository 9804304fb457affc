"""The two fan lemmas (§3.2)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import combinations, count, product

from edgecolour.ledger.bound import Bound
from edgecolour.ledger.instances.graphs import colouring_of, metered
from edgecolour.ledger.solver.fan_induction import fan_induction
from edgecolour.ledger.solver.fans import fan_queries
from edgecolour.ledger.statement import Claim, Count, Effort, Experiment, Statement, counts
from edgecolour.model import Edge
from edgecolour.paper.definitions.graph import ColouredGraph, representative
from edgecolour.reference.fans import first_fan, second_fan


@dataclass(frozen=True)
class BuiltFan:
    """A fan on the uncoloured edge 0-1. ``avoided`` is κ₁ and κ₂, for a second fan."""

    graph: ColouredGraph
    leaves: tuple[int, ...]
    representatives: tuple[int, ...]
    avoided: tuple[int, ...] = ()

    def __str__(self) -> str:
        leaves = "; ".join(
            f"leaf {leaf} has {self.graph.free(leaf)} free and takes {colour}"
            for leaf, colour in zip(self.leaves, self.representatives, strict=True)
        )
        avoided = f", and (κ₁, κ₂) = {self.avoided}" if self.avoided else ""
        return f"The centre has {self.graph.free(0)} free{avoided}; {leaves}"


def _star(palette: int, at_centre: tuple[int, ...], free: list[tuple[int, ...]]) -> ColouredGraph:
    """Return a star whose leaves, the uncoloured one first, have just these colours free."""
    colours: dict[Edge, int] = {}
    fresh = count(len(free) + 1)
    for leaf, (own, missing) in enumerate(zip((0, *at_centre), free, strict=True), start=1):
        colours[0, leaf] = own
        for colour in range(1, palette + 1):
            if colour != own and colour not in missing:
                colours[leaf, next(fresh)] = colour
    return ColouredGraph(colours, palette)


@cache
def stars(effort: Effort) -> list[ColouredGraph]:
    """Return crowded stars up to Δmax = 8, and then every star with Δmax = 3."""
    random, stars = effort.random("stars"), []
    for _ in effort.times(600):
        palette = random.randint(5, 9)
        used = tuple(random.sample(range(1, palette + 1), palette - 2))
        free = [tuple(random.sample(used, 2))]
        for own in used:
            choices = used if random.random() < 0.9 else range(1, palette + 1)
            others = [colour for colour in choices if colour != own]
            free.append(tuple(random.sample(others, random.choice((1, 1, 1, 2)))))
        stars.append(_star(palette, used, free))
    subsets = [each for size in range(1, 5) for each in combinations(range(1, 5), size)]
    for used in (each for size in range(3) for each in combinations(range(1, 5), size)):
        options = [[each for each in subsets if own not in each] for own in used]
        for chosen in product([each for each in subsets if len(each) > 1], *options):
            stars.append(_star(4, used, list(chosen)))
    return stars


def _first_fans(effort: Effort) -> Iterator[BuiltFan]:
    for graph in stars(effort):
        fan = first_fan(colouring_of(graph), 0, 1)
        yield BuiltFan(graph, fan.leaves, fan.representatives)


def _second_fans(effort: Effort) -> Iterator[BuiltFan]:
    for graph in stars(effort):
        colouring = colouring_of(graph)
        for reserved in sorted(graph.free(1)):
            fan = second_fan(colouring, 0, 1, reserved)
            yield BuiltFan(graph, fan.leaves, fan.representatives, (min(graph.free(0)), reserved))


def _longest_fans(lemma: int, _: Effort) -> Iterator[Count]:
    """Build fans that take every edge of the centre, the largest colour first."""
    for max_degree in (4, 8, 16, 32, 64):
        k, used = max_degree + 1, tuple(range(max_degree - 1, 0, -1))
        # The first leaf has two colours free. Each other leaf has only the next.
        free: list[tuple[int, ...]] = [used[:2], *((each,) for each in used[1:]), used[1:2]]
        colouring = metered(star := _star(k, used, free))
        fan = first_fan(colouring, 0, 1) if lemma == 1 else second_fan(colouring, 0, 1, used[0])
        reads, leaves = colouring.reads, len(fan.leaves)
        bounds = (
            Bound("look-ups ≤ (Δmax+1)³", reads, k**3, origin="printed"),
            Bound("leaves ≤ Δmax", leaves, max_degree),
            Bound(
                "look-ups ≤ 4(Δmax+1) for each leaf",
                reads,
                4 * k * leaves,
                leaves * len(star.colours),
            ),
        )
        yield Count(f"A fan of {leaves} leaves, with Δmax = {max_degree}", bounds)


def edge_is_open(fan: BuiltFan) -> bool:
    """The colouring is legal, the edge is uncoloured, and κ₁ and κ₂ are free at its ends."""
    graph = fan.graph
    return (
        graph.is_legal()
        and graph.around[0][1] == 0
        and all(colour in graph.free(end) for end, colour in enumerate(fan.avoided))
    )


def _is_consistent_fan(fan: BuiltFan) -> bool:
    graph, chosen = fan.graph, fan.representatives
    reserved = fan.avoided[1] if fan.avoided else None
    return (
        fan.leaves == (1, *(graph.behind(0, colour) for colour in chosen[:-1]))
        and len({*fan.leaves}) == len(fan.leaves)
        and all(
            chosen[at] == representative(graph.free(leaf), graph.free(0), chosen[:at], reserved)
            for at, leaf in enumerate(fan.leaves)
        )
    )


def is_consistent_and_maximal(fan: BuiltFan) -> bool:
    """Each representative is the one demanded, and the last is free at u or repeats."""
    *earlier, last = fan.representatives
    return _is_consistent_fan(fan) and (last in fan.graph.free(0) or last in earlier)


def ends_in_a_case(fan: BuiltFan) -> bool:
    """Each representative is the one demanded, and the fan ends in one of the three cases."""
    *earlier, last = fan.representatives
    at_centre, second = fan.graph.free(0), fan.avoided[1]
    return _is_consistent_fan(fan) and (
        last in at_centre
        or (second not in at_centre and last in earlier and not {*fan.avoided} & {*earlier})
        or (len(earlier) > 0 and last == second and second not in earlier)
    )


def _claims(
    lemma: int,
    text: str,
    fans: Callable[[Effort], Iterator[BuiltFan]],
    conclusion: Callable[[BuiltFan], bool],
) -> tuple[Claim, Claim]:
    title = "The reference's fans on every star with Δmax = 3, and on crowded ones up to 8"
    wrong = "Any other choice of a representative, or of where to stop"
    longest = counts(
        "Fans through nearly every edge of the centre, with Δmax from 4 to 64",
        partial(_longest_fans, lemma),
        "A search of all edges for the free colours at each leaf",
    )
    return (
        Claim(
            "fan",
            text,
            (Experiment(title, fans, edge_is_open, conclusion, catches=wrong),),
            fan_queries(lemma, 1, 4),
            deep_steps=fan_queries(lemma, 5, 6),
            proof=fan_induction(lemma),
            how="for every Δmax, by induction on the leaves. It takes as known that a finite set "
            "that is not empty has a least element, and that the centre's edges run out",
            note="The bounded queries check whole fans, in a second encoding.",
            caveat="the proof models one leaf's choice",
        ),
        Claim("time", "It is built in time Õ(Δmax³).", (longest,), asymptotic=True),
    )


STATEMENTS = (
    Statement(
        "lma:fan1",
        "A proper partial (Δmax+1)-colouring, and an uncoloured edge uv.",
        (first_fan,),
        _claims(
            1,
            "Exactly one consistent maximal fan is centred on u.",
            _first_fans,
            is_consistent_and_maximal,
        ),
    ),
    Statement(
        "lma:fan2",
        "As for lma:fan1, with a colour κ₁ free at u and a colour κ₂ free at v.",
        (second_fan,),
        _claims(
            2,
            "Exactly one fan follows the rules. It ends on a colour free at u, on a repeated "
            "colour without using κ₁ or κ₂, or on κ₂ at a later leaf.",
            _second_fans,
            ends_in_a_case,
        ),
    ),
)
