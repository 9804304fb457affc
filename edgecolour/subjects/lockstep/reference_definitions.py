"""Run the procedures of the reference that no update calls, on what a case has really built."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from importlib import import_module
from itertools import chain, pairwise
from math import ceil
from types import ModuleType
from typing import Any

from edgecolour.model import Edge, Operation, Settings, Violation, edge
from edgecolour.oracle import check_colouring
from edgecolour.oracle.constants import make_plan
from edgecolour.paper.definitions.splits import potential_of
from edgecolour.paper.monitor import Monitor
from edgecolour.reference.colourer import Colourer
from edgecolour.reference.splitter import Splitter
from edgecolour.reference.two_splitter import TwoSplitter
from edgecolour.reference.vizing import VizingChain

#: A case pays for this many chains and splits that recolour, and the warm-up up to this size.
_MOST_CHAINS, _MOST_SPLITS = 6, 1
_MOST_EDGES = 80

#: What a procedure is asked, its answer, and the right one.
_Claim = tuple[str, object, object]


class DefinitionMonitor(Monitor):
    """A monitor that also holds the reference's predicates and maps to its own first chains."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._package = ""
        self._process: Any = ()
        self._chains_left, self._splits_left = _MOST_CHAINS, _MOST_SPLITS

    def after_splitter_update(self, splitter: Splitter, operation: Operation) -> None:
        """Also check the surpluses and the potential."""
        super().after_splitter_update(splitter, operation)
        self._check_split(splitter, operation)

    def after_two_splitter_update(self, splitter: TwoSplitter, operation: Operation) -> None:
        """Check the surpluses and the potential."""
        self._check_split(splitter, operation)

    def before_shift(self, colourer: Colourer, edge: Edge, chains: list[VizingChain]) -> None:
        """Also check what the reference says of this chain, and of its process."""
        self._process = self.chosen_process
        super().before_shift(colourer, edge, chains)
        if self._chains_left and len(chains[0].step.fan) > 1:
            self._chains_left -= 1
            # A mutant is a private copy of the package.
            self._package = type(colourer).__module__.rpartition(".")[0]
            self._hold(self._of_chain(colourer.colouring, chains))
            self._hold(self._of_process(colourer.colouring, chains))

    def check_last_graph(self, reference: ModuleType, edges: Sequence[Edge]) -> None:
        """On a small graph, check the static algorithm of §2.1 and the paper's ℓ."""
        if 0 < len(edges) <= _MOST_EDGES:
            self._package = reference.__name__
            self._hold(self._of_warm_up(edges))
            self._hold(self._of_ell(2 ** (len(edges) % 20), 1 + len(edges) % 7))

    def _check_split(self, splitter: Splitter | TwoSplitter, operation: Operation) -> None:
        if self._splits_left and operation.writes[1:]:
            self._splits_left -= 1
            self._hold(_of_split(splitter))

    def _module(self, name: str) -> ModuleType:
        return import_module(f"{self._package}.{name}")

    def _hold(self, claims: Iterator[_Claim]) -> None:
        for question, answer, right in claims:
            if answer != right:
                message = f"The reference is wrong about {question}."
                argument = (f"For {question}, the answer is {right}.", f"But it gives {answer}.")
                self.violations.append(
                    Violation("statement", "definitions", message, argument=argument)
                )

    def _of_chain(self, colouring: Any, built: Sequence[Any]) -> Iterator[_Claim]:
        chains, steps = self._module("chains"), [each.step for each in built]
        edges = chains.edges_of_steps(steps)
        centre, leaf = steps[0].centre, steps[0].fan[0]
        shiftable = {"its chain": (edges, True), "its chain's tail": (edges[1:], False)}
        for other, colour in colouring.neighbours(centre).items():
            free = other != leaf and colour not in colouring.neighbours(leaf).values()
            shiftable[f"a shift from <{centre}>-<{other}>"] = [edges[0], edge(centre, other)], free
        for apart in [each for each in edges if set(each).isdisjoint(edges[0])][:1]:
            shiftable["a leap to an edge apart"] = [edges[0], apart], False
        for what, (given, right) in shiftable.items():
            answer = chains.is_shiftable(colouring, given)
            yield f"whether {what} is shiftable", answer, right
        if built[0].colours:
            fan, colours = built[0].fan, built[0].colours
            length = colouring.maximal_path(fan.leaves[-1], colours).length
            for t in {1, length - 2, length - 1} & {*range(1, _MOST_EDGES)}:
                cut = self._module("vizing").attach_path(colouring, fan, colours, t).step
                answer = chains.is_shiftable(colouring, chains.edges_of_steps([cut]))
                yield f"whether its first step, cut at {t}, is shiftable", answer, True
        for given, right in ((edges, True), (edges[:1], False)):
            answer = chains.is_augmenting(colouring, given)
            yield f"whether {len(given)} edges of its chain augment", answer, right
        for given, right in ((steps, True), (steps * 2, False)):
            answer = chains.is_non_overlapping(given)
            yield f"whether {len(given)} steps keep apart", answer, right

    def _of_process(self, colouring: Any, built: Sequence[Any]) -> Iterator[_Claim]:
        processes, process = self._module("processes"), self._process
        mapped = processes.gamma(colouring, built)
        for step, made in zip(mapped, built, strict=True):
            if made.colours and not made.truncated:
                whole = colouring.maximal_path(made.fan.leaves[-1], made.colours).vertices
                yield "the path of a whole step under γ", step.path, whole
        if not process:
            return
        yield "γ of its chain", mapped, process
        wide = self.settings.spacing == "wide"
        wrong = [process[:place] + process[place + 1 :] for place in range(1, len(process) - 1)]
        wrong += [(*process, process[-1]), *((b, a) for a, b in pairwise(process))]
        for given in (process, *wrong):
            answer = processes.is_semi_consistent(colouring, given, wide)
            yield "whether a process is semi-consistent", answer, given is process
        for end in range(1, len(process) + 1):
            answer = processes.is_augmenting(process[:end])
            yield f"whether {end} steps augment", answer, end == len(process)

    def _of_ell(self, n: int, degree: int) -> Iterator[_Claim]:
        # Fast caps ℓ, and no path reaches it, so lockstep cannot see its value.
        rules = make_plan(Settings.of("colourer", "paper", n=n, max_degree=degree), degree).leaf
        answer = self._module("constants").paper_ell(n, degree)
        yield f"ℓ at n = {n} and Δmax = {degree}", answer, rules and rules.ell

    def _of_warm_up(self, edges: Sequence[Edge]) -> Iterator[_Claim]:
        warm_up, degrees = self._module("warm_up"), Counter(chain.from_iterable(edges))
        halves = warm_up.degree_split(edges)
        yield "the edges of a degree split", sorted(chain(*halves)), sorted(edges)
        for half in halves:
            counts = Counter(chain.from_iterable(half))
            heavy = [vertex for vertex, count in counts.items() if 2 * count > degrees[vertex] + 3]
            yield "the vertices that a degree split leaves too heavy", heavy, []
        degree = max(degrees.values())
        for n, bound in ((len(degrees), degree), (2 ** len(degrees), 4 * len(edges))):
            parts = 2 ** warm_up.split_depth(n, bound, Fraction(1, 2))
            most = Fraction(bound, 2 * max(4, (n - 1).bit_length()))
            fits = (parts == 1 or parts <= most) and most < 2 * parts
            yield f"whether {parts} parts suit n = {n}, Δ = {bound} and ε = 1/2", fits, True
        for eps in (Fraction(1), Fraction(1, 2)):
            colours = warm_up.static_colouring(len(degrees), edges, eps)
            faults = check_colouring(edges, colours)
            yield "the faults of the static colouring", [each.message for each in faults], []
            outside = set(colours.values()) - set(range(1, ceil((1 + eps) * degree) + 1))
            yield "the static colours outside the palette", sorted(outside), []


def _of_split(splitter: Any) -> Iterator[_Claim]:
    counts = Counter((end, colour) for pair, colour in splitter.colours().items() for end in pair)
    share = Fraction(splitter.max_degree, splitter.t)
    surpluses = {slot: max(Fraction(0), count - share) for slot, count in counts.items()}
    wrong = [slot for slot, surplus in surpluses.items() if splitter.surplus(*slot) != surplus]
    yield "the vertices and colours with a wrong surplus", wrong, []
    yield "the potential Φ", splitter.potential(), potential_of(surpluses.values())
