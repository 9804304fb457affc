"""What a campaign has done so far."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from edgecolour.harness.campaign.one_case import CaseRun
from edgecolour.harness.campaign.planner import Memory
from edgecolour.harness.totals import Totals

#: While a finding's shrinking is unfinished, its entry has this key for the case as it failed.
UNSHRUNK = "unshrunk"

_MOST_EARLIER = 20


@dataclass
class Yield:
    """What one source of cases produced.

    Attributes:
        new: Cases that reached something that no earlier case had.
    """

    cases: int = 0
    updates: int = 0
    deletions: int = 0
    most_vertices: int = 0
    most_edges: int = 0
    most_degree: int = 0
    new: int = 0

    def add(self, ran: CaseRun, new: bool) -> None:
        """Count one case."""
        self.cases += 1
        self.updates += len(ran.case.updates)
        self.deletions += sum(not update.insert for update in ran.case.updates)
        self.most_vertices = max(self.most_vertices, ran.case.settings.n)
        self.most_edges = max(self.most_edges, ran.reached.get("edges", 0))
        self.most_degree = max(self.most_degree, ran.reached.get("degree", 0))
        self.new += new


class Milestone(NamedTuple):
    """The campaign just after a case that reached something new."""

    cases: int
    updates: int
    seconds: float
    probes: int
    features: int


@dataclass
class Record:
    """Everything that a restart needs, and that the summary shows.

    Attributes:
        findings: As in the JSON summary, with paths from the campaign's folder.
        known: For each signature of a failure seen, the place of its finding in ``findings``.
        lost: The cases on which a worker was lost.
        allowance: The ``--time`` of an unfinished run, and the ``seconds`` at which it ends.
        code: The stamps of the code that the counts are of. An earlier release kept none.
        fixed: Findings in earlier versions of the code, which this one passes.
        earlier: The totals of the last few earlier versions. They are not evidence.
    """

    totals: Totals = field(default_factory=Totals)
    memory: Memory = field(default_factory=Memory)
    sources: dict[str, Yield] = field(default_factory=dict)
    history: list[Milestone] = field(default_factory=list)
    findings: list[dict[str, Any]] = field(default_factory=list)
    known: dict[str, int] = field(default_factory=dict)
    lost: list[dict[str, str]] = field(default_factory=list)
    seconds: float = 0.0
    allowance: tuple[float, float] | None = None
    code: dict[str, str] | None = None
    fixed: list[dict[str, Any]] = field(default_factory=list)
    earlier: list[dict[str, Any]] = field(default_factory=list)

    def successor(self, code: dict[str, str]) -> "Record":
        """Return an empty record for another version of the code."""
        totals = self.totals.to_json() | {"seconds": round(self.seconds, 2)}
        earlier = [*self.earlier, totals][-_MOST_EARLIER:]
        return Record(code=code, fixed=list(self.fixed), earlier=earlier)
