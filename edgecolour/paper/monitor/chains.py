"""``lma:fuse`` and ``lma:processToChain``, on each set that an insertion looks up."""

from __future__ import annotations

from collections import defaultdict
from functools import partial
from typing import TYPE_CHECKING

from edgecolour.model import Edge, Settings, Step
from edgecolour.oracle.constants import ChainRules, chain_rules
from edgecolour.paper.definitions.graph import GraphView, path_colours, rule_fan, two_hops
from edgecolour.paper.definitions.processes import keeps_apart
from edgecolour.paper.monitor.log import Log
from edgecolour.paper.monitor.search import SearchCount
from edgecolour.reference.proofs.heavy import Start

if TYPE_CHECKING:
    from edgecolour.reference.colourer import Colourer
    from edgecolour.reference.processes import Process, ProcessStep
    from edgecolour.reference.sets import LookUp, Processes
    from edgecolour.reference.vizing import VizingChain


def _follows(step: Step, planned: ProcessStep) -> bool:
    if step.centre != planned.centre:
        return False
    if planned.beyond is not None:
        return step.path == (*planned.path, planned.beyond)
    # A whole path that ends on the fan or at the centre is shifted in reverse.
    return planned.path in (step.path, step.path[::-1], (*step.path[::-1], step.centre))


def _spell(centre: int, path: tuple[int, ...]) -> str:
    return f"<{centre}> and then " + "–".join(f"<{vertex}>" for vertex in path)


class ChainChecks(Log):
    """Follows every colourer of one engine."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._wide = settings.spacing == "wide"
        self.chosen_process: Process = ()
        self._searched = False
        self._known_rules: dict[int, ChainRules] = {}

    def after_look_up(
        self, colourer: Colourer, edge: Edge, processes: Processes, look_up: LookUp
    ) -> None:
        """``lma:fuse``: the set is spread, or else too few of its extension points are left."""
        self.chosen_process = processes[0] if processes else ()
        self._searched = True
        if processes:
            self._check_spread(colourer, edge, processes)
        else:
            self._check_empty(colourer, edge, look_up)

    def _rules(self, colourer: Colourer) -> ChainRules:
        """Return the constants as the oracle derives them, since the colourer's may be wrong."""
        degree = colourer.constants.max_degree
        if degree not in self._known_rules:
            self._known_rules[degree] = chain_rules(self.settings, degree)
        return self._known_rules[degree]

    def _check_empty(self, colourer: Colourer, edge: Edge, look_up: LookUp) -> None:
        rules = self._rules(colourer)
        graph = GraphView(colourer.colouring.neighbours, rules.max_degree + 1)
        fan = rule_fan(graph, *edge)
        start = Start(edge[0], fan.leaves[-1], path_colours(fan, graph.free(edge[0]), None))
        if objection := SearchCount(graph, rules, look_up).objection(rules.steps, start):
            self._missed(colourer, edge, objection)
        else:
            # The first two points are always too near the centre.
            self.passed("lma:fuse", could_fail=rules.steps > 1 and 2 * (rules.ell - 2) >= rules.a)

    def _missed(self, colourer: Colourer, edge: Edge, objection: list[str]) -> None:
        argument = [f"The insertion of <{edge[0]}>–<{edge[1]}> falls back.", *objection]
        message = "The search for a chain fails where it must succeed."
        self.failed("lma:fuse", message, argument, [edge], colourer.address)

    def _check_spread(self, colourer: Colourer, edge: Edge, processes: Processes) -> None:
        """The set is (a/2, 1)-good and (a/4, 2)-good, and keeps its spacing."""
        a = self._rules(colourer).a
        onward: dict[int, set[int]] = defaultdict(set)
        for process in processes:
            onward[process[0].path[-1]].update(step.centre for step in process[2:3])
        thin = [point for point, centres in onward.items() if 0 < 4 * len(centres) < a]
        if 2 * len(onward) < a:
            fault = f"It needs a/2 extension points, and has {len(onward)}."
        elif thin:
            fault = f"It needs a/4 ways on from <{thin[0]}>, and has {len(onward[thin[0]])}."
        elif crowded := self._crowded(colourer, processes):
            step = crowded[-1]
            fault = (
                f"Under the {'wide' if self._wide else 'narrow'} spacing, step {len(crowded)} of "
                f"one is too near an earlier step: it is {_spell(step.centre, step.span[1:])}."
            )
        else:
            self.passed("lma:fuse")
            return
        argument = [
            f"The set for edge <{edge[0]}>–<{edge[1]}> holds {len(processes)} processes, "
            f"and a = {a}.",
            fault,
        ]
        self.failed("lma:fuse", "A set is not spread.", argument, [edge], colourer.address)

    def _crowded(self, colourer: Colourer, processes: Processes) -> Process:
        """Return the first prefix whose last step breaks the distances of ``def:sc``, if any."""
        near = partial(two_hops, colourer.neighbours)
        prefixes = (each[:end] for each in processes for end in range(2, len(each) + 1))
        return next((p for p in prefixes if not keeps_apart(near, p, wide=self._wide)), ())

    def before_shift(self, colourer: Colourer, edge: Edge, chains: list[VizingChain]) -> None:
        """The chain that is built afresh, step by step, is the process that was looked up."""
        searched, self._searched = self._searched, False
        length = len(chains[0].step.path) - 1
        if length and not searched and length > self._rules(colourer).ell:
            self._missed(colourer, edge, ["Its first path is long, but no set was looked up."])
        if not self.chosen_process:
            return
        process, self.chosen_process = self.chosen_process, ()
        faults = [
            f"Step {number} of the process is {_spell(planned.centre, planned.span[1:])}, "
            f"but that of the chain is {_spell(chain.step.centre, chain.step.path)}."
            for number, (chain, planned) in enumerate(zip(chains, process, strict=False), start=1)
            if not _follows(chain.step, planned)
        ]
        if len(chains) != len(process):
            faults.append(f"The process has {len(process)} steps, but the chain has {len(chains)}.")
        if not faults:
            self.passed("lma:processToChain")
            return
        argument = [f"The chain on edge <{edge[0]}>–<{edge[1]}> should follow its process."]
        message = "A chain leaves the process that it was built from."
        self.failed("lma:processToChain", message, [*argument, faults[0]], [edge], colourer.address)
