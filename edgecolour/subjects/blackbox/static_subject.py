"""Somebody else's static code as a subject."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from edgecolour.harness.families import belongs
from edgecolour.harness.graph import final_graph, legalised
from edgecolour.harness.shrink.editing import relabelled, vertices_of, with_settings
from edgecolour.harness.subject import Failure, Graphs
from edgecolour.harness.worker import Worker
from edgecolour.model import Case, InputError, Planted, Settings
from edgecolour.subjects.blackbox.host.graph_inputs import is_list
from edgecolour.subjects.blackbox.runs.graph_failures import LATER_CALL
from edgecolour.subjects.blackbox.runs.graph_run import GraphRun
from edgecolour.subjects.blackbox.subject import BlackBox

#: A campaign checks determinism on one graph in so many, from this one on.
_CASES_PER_RERUN, _FIRST_RERUN = 32, 7


@dataclass(frozen=True)
class StaticColourer(BlackBox):
    """A function, or a program that is started anew, which colours one whole graph.

    Attributes:
        packs: Whether a case must leave no number unused, although it has no corners.
    """

    packs: bool = True

    whole_graphs = True
    # Only the whole graph must be of its family.
    family = "any"

    @property
    def graphs(self) -> Graphs:
        """The graphs that it promises to handle. Code that is told n may count on 0 to n - 1."""
        interface, terms = self.interface, self.terms
        indexed = interface.takes == "adjacency" and is_list(interface.annotation)
        numbered = self.location.program or "n" in interface.parameters or indexed
        names = terms.corners and not numbered
        class_one = terms.promise.colours(8, terms.eps or Fraction(1)) <= 8
        return Graphs(terms.graphs, terms.multigraph, terms.corners, names, class_one)

    def start(self, settings: Settings, planted: Sequence[Planted]) -> GraphRun:
        """Begin a run."""
        if planted:
            raise InputError("the code under test cannot be given planted edges")
        return GraphRun(self, settings)

    def suited(self, settings: Settings) -> Settings:
        """Return drawn settings without the constants that the code is never told."""
        kept = super().suited(settings)
        return replace(kept, multigraph=settings.multigraph, vertices=settings.vertices)

    def for_case(self, number: int) -> "StaticColourer":
        """Rerun only a sample."""
        reruns = self.reruns and number % _CASES_PER_RERUN == _FIRST_RERUN
        return replace(super().for_case(number), reruns=reruns)

    def for_shrinking(self, case: Case, failure: Failure) -> BlackBox:
        """Return the subject on which to shrink. Gaps that the user's own graph has may stay."""
        used = vertices_of(final_graph(case))
        kept = replace(self, packs=used == list(range(len(used))))
        subject = BlackBox.for_shrinking(kept, case, failure)
        later = failure.blames[0].violation.rule == LATER_CALL
        return replace(subject, reruns=True) if later else subject

    def fitted(self, case: Case) -> Case | None:
        """Return the graph that a case ends with, if it is of the family."""
        case = final_graph(legalised(case))
        if case.settings.layer == "colourer":
            case = replace(case, settings=self.suited(case.settings))
        used, settings = vertices_of(case), case.settings
        gaps = settings.vertices == "used" or not self.packs
        spare = self.terms.corners and self.terms.graphs in ("any", "bipartite")
        if used and not gaps and not spare and len(used) < settings.n:
            case = relabelled(case, {vertex: place for place, vertex in enumerate(used)})
            names = tuple(map(case.name, used)) if case.names else ()
            case = with_settings(replace(case, names=names), n=len(used))
        order = len(used) if gaps else case.settings.n
        edges = [(u, v) for _, u, v in case.updates]
        return (
            case
            if (used or self.terms.corners) and belongs(self.terms.graphs, order, edges)
            else None
        )

    def simpler_cases(self, case: Case, worker: Worker) -> list[Case]:
        """Return the graph without what is unusual about it."""
        plain = replace(case.settings, vertices="all"), replace(case.settings, multigraph=False)
        return [replace(case, settings=each) for each in plain]
