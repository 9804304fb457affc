"""Counts over many runs."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from edgecolour.harness.reach import CONSTANTS, DIMENSIONS
from edgecolour.harness.recourse import Recourse
from edgecolour.harness.subject import Result
from edgecolour.model import CHECKS, Case, Tally
from edgecolour.model.measure import Measure

#: Code that does nothing at all passes these.
_PASSED_BY_IDLING = ("crash", "budget", "determinism")

_MOST_VALUES_KEPT = 32


@dataclass
class Totals:
    """What the summary of ``fuzz`` and ``check`` shows."""

    cases: int = 0
    updates: int = 0
    checks: dict[str, Tally] = field(default_factory=lambda: {name: Tally() for name in CHECKS})
    statements: dict[str, Tally] = field(default_factory=dict)
    probes: Counter[str] = field(default_factory=Counter)
    outside: Counter[str] = field(default_factory=Counter)
    unconfirmed: int = 0
    values_seen: dict[str, list[str]] = field(default_factory=dict)
    reached: dict[str, int] = field(default_factory=dict)
    branches: set[str] = field(default_factory=set)
    recourse: Recourse = field(default_factory=Recourse)
    timings: list[dict[str, Any]] = field(default_factory=list)
    measures: dict[str, Measure] = field(default_factory=dict)

    @property
    def evidence(self) -> int:
        """How many evaluations could have shown a wrong answer to an update, and did not."""
        tallies = (tally for name, tally in self.checks.items() if name not in _PASSED_BY_IDLING)
        return sum(tally.checked for tally in tallies) if self.updates else 0

    def add(
        self, result: Result, reached: Mapping[str, int] | None = None, case: Case | None = None
    ) -> None:
        """Count one run of a case, and its size in each dimension."""
        for dimension, size in (reached or {}).items():
            if size > self.reached.get(dimension, 0):
                self.reached[dimension] = size
        self.cases += 1
        self.unconfirmed += result.unconfirmed
        self.updates += result.updates
        for ours, theirs in ((self.checks, result.checks), (self.statements, result.statements)):
            for name, tally in theirs.items():
                ours.setdefault(name, Tally()).add(tally)
        for name, measure in result.measures.items():
            self.measures.setdefault(name, Measure()).add(measure)
        self.probes.update(result.probes)
        self.branches |= result.branches
        if result.recourse and case:
            self.recourse.add(result.recourse, case)
        if result.timing:
            self.timings.append(result.timing)
        if result.outside:
            self.outside[result.outside] += 1
        for key, values in result.values_seen.items():
            self.values_seen[key] = sorted(values.union(self.values_seen.get(key, ())))[
                :_MOST_VALUES_KEPT
            ]

    def to_json(self, declared: Iterable[str] = ()) -> dict[str, Any]:
        """Return the counts as plain data. A declared probe that never fired is listed with 0."""
        counts = {
            "cases": self.cases,
            "updates": self.updates,
            "checks": {name: asdict(tally) for name, tally in self.checks.items()},
            "statements": {name: asdict(tally) for name, tally in sorted(self.statements.items())},
            "probes": dict.fromkeys(declared, 0) | dict(sorted(self.probes.items())),
            "outside_hypothesis": dict(sorted(self.outside.items())),
            "unconfirmed": self.unconfirmed,
            "reached": {name: self.reached.get(name, 0) for name in DIMENSIONS}
            | {name: self.reached[name] for name in CONSTANTS if name in self.reached},
        }
        if self.values_seen:
            # Stored campaigns and --json have this key.
            counts["sightings"] = dict(sorted(self.values_seen.items()))
        if self.branches:
            counts["branches"] = sorted(self.branches)
        if self.recourse.updates:
            counts["recourse"] = asdict(self.recourse)
        if self.timings:
            counts["timings"] = self.timings
        if self.measures:
            counts["measures"] = {name: asdict(each) for name, each in self.measures.items()}
        return counts

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Totals":
        """Invert :meth:`to_json`."""
        return cls(
            data["cases"],
            data["updates"],
            {name: Tally(**counts) for name, counts in data["checks"].items()},
            {name: Tally(**counts) for name, counts in data["statements"].items()},
            +Counter(data["probes"]),
            Counter(data["outside_hypothesis"]),
            unconfirmed=data.get("unconfirmed", 0),
            values_seen=dict(data.get("sightings", {})),
            recourse=Recourse(**data.get("recourse", {})),
            timings=list(data.get("timings", ())),
            measures={name: Measure(**each) for name, each in data.get("measures", {}).items()},
            branches=set(data.get("branches", ())),
            reached={name: int(size) for name, size in data.get("reached", {}).items() if size},
        )
