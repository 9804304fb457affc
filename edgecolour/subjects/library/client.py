"""One program that uses the public library, and what each of its calls must answer."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

from edgecolour.model import Edge, Outcome, Update, edge
from edgecolour.subjects.library.answers import WrongAnswer, expect

#: A vertex of no case. Its brief edges show the library other vertices in the order of number.
_USHER = "usher"


class Naming(Protocol):
    """Gives the value that stands for a vertex, as the first or second end of an edge."""

    def __call__(self, vertex: int, front: bool = True) -> Hashable: ...


@dataclass
class Expected:
    """What the library must show, worked out from the reference's outcomes alone.

    The library breaks ties by order of arrival, and the reference by number. So vertices that
    would arrive out of turn are introduced first, each by an edge that is deleted at once.

    Attributes:
        met: The vertices below this number have arrived.
        introduced: Those that must arrive before the latest update.
        changed: The edges that the latest update recoloured, without the new one.
    """

    colours: dict[Edge, int] = field(default_factory=dict)
    neighbours: defaultdict[int, set[int]] = field(default_factory=lambda: defaultdict(set))
    recourse: int = 0
    fallbacks: int = 0
    met: int = 0
    introduced: range = range(0)
    changed: list[Edge] = field(default_factory=list)

    def follow(self, update: Update, outcome: Outcome) -> None:
        """Take one update."""
        insert, u, v = update
        new = [end for end in (u, v) if end >= self.met]
        arrivals = range(self.met, max(u + 1, v + 1, self.met))
        self.introduced = range(0) if new == list(arrivals[:3]) else arrivals
        self.met = arrivals.stop
        self.neighbours[u] ^= {v}
        self.neighbours[v] ^= {u}
        self.colours.pop(edge(u, v), None)
        self.colours.update(outcome.changes)
        self.changed = sorted(outcome.changes.keys() - {edge(u, v)})
        self.recourse += len(self.changed)
        self.fallbacks += insert and any(
            each.chain and each.chain.fallback and each.address[0] == outcome.copy
            for each in outcome.operations
        )


class Client:
    """Makes each update by one call, and keeps one object throughout."""

    #: Completes the sentence "The library was called by a program that ...".
    habit = "makes each update by one call"

    def __init__(self, graph: Any, name: Naming, expected: Expected) -> None:
        self.graph, self.name, self.expected = graph, name, expected

    def update(self, update: Update) -> None:
        """Make an update that ``expected`` has followed, and check what it touched."""
        for vertex in self.expected.introduced:
            self.graph.insert(_USHER, self.name(vertex))
            self.graph.delete(self.name(vertex), _USHER)
        insert, u, v = update
        method = "insert" if insert else "delete"
        call = f"{method}(<{u}>, <{v}>)"
        returned = getattr(self.graph, method)(*self.named((u, v)))
        new = [self.named(edge(u, v))] if insert else []
        expect("changes", f"the type of {call}", type(returned), list)
        expect("changes", f"the first edge from {call}", returned[: len(new)], new)
        self.expect_edges(
            "changes",
            f"the recoloured edges from {call}",
            returned[len(new) :],
            self.expected.changed,
        )
        self.check_near(update)

    def check_near(self, update: Update) -> None:
        """Check the counters, and the answers about an update's edge and those it recoloured."""
        graph, expected = self.graph, self.expected
        insert, u, v = update
        for pair in (*expected.changed, *([(u, v), (v, u)] if insert else [])):
            wanted = expected.colours[edge(*pair)]
            expect(
                "colours",
                "colour(<{}>, <{}>)".format(*pair),
                graph.colour(*self.named(pair)),
                wanted,
            )
        for shape in (tuple, list):
            expect("queries", f"(<{u}>, <{v}>) in it", shape(self.named((u, v))) in graph, insert)
        for end in (u, v):
            degree = graph.degree(self.name(end))
            expect("queries", f"degree(<{end}>)", degree, len(expected.neighbours[end]))
        self.check_counters()

    def check_counters(self) -> None:
        """Check the three numbers that the library keeps."""
        expect("counters", "len()", len(self.graph), len(self.expected.colours))
        expect("counters", "recourse", self.graph.recourse, self.expected.recourse)
        expect("counters", "fallbacks", self.graph.fallbacks, self.expected.fallbacks)

    def audit(self) -> None:
        """Check every view of the whole colouring."""
        colours = self.expected.colours
        shown = self.graph.colouring()
        self.expect_edges("colours", "the edges of colouring()", shown, colours)
        for pair, colour in colours.items():
            if (got := shown[self.named(pair)]) != colour or shown[self.named(pair[::-1])] != got:
                raise WrongAnswer("colours", "colouring()[<{}>, <{}>]".format(*pair), got, colour)
        expect("queries", "iterating over it", list(self.graph), list(shown))
        matchings = {colour: set(pairs) for colour, pairs in self.graph.matchings().items()}
        expect("queries", "matchings()", list(matchings.items()), _classes(shown))
        self.check_counters()

    def named(self, pair: Edge) -> tuple[Hashable, Hashable]:
        """Return an edge as this program names it."""
        return self.name(pair[0]), self.name(pair[1], False)

    def expect_edges(
        self, rule: str, call: str, got: Iterable[Any], wanted: Iterable[Edge]
    ) -> None:
        """Require the same edges, once each and the right way round, in any order."""
        listed, named = list(got), {self.named(pair) for pair in wanted}
        if len(listed) != len(named) or set(listed) != named:
            raise WrongAnswer(rule, call, listed, sorted(named, key=repr))


def _classes(colours: Mapping[Any, int]) -> list[tuple[int, set[Any]]]:
    classes = defaultdict(set)
    for pair, colour in colours.items():
        classes[colour].add(pair)
    return sorted(classes.items())
