"""The public library as a subject."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from types import MappingProxyType, ModuleType

from edgecolour.harness.subject import Session, Subject
from edgecolour.model import Edge, Planted, Settings
from edgecolour.subjects.library.alone import LibraryAlone
from edgecolour.subjects.library.answers import Step, step
from edgecolour.subjects.library.checks import CHECKS, Scope
from edgecolour.subjects.mutants.loader import load_library


@dataclass(frozen=True)
class Library(Subject):
    """The library. It runs alone under the oracle, and lockstep runs it beside the reference.

    Attributes:
        mutant: The name of a mistake to make in it, or in the fast beneath it.
        uncompiled: Whether to run fast from its source even if it is compiled.
        patience: The work budget of an update on a small graph, in processor seconds.
        first: Whether a case also runs the checks that do not depend on it. That holds for a case
            that is run alone, so a finding of theirs replays from any case file.
    """

    mutant: str | None = None
    uncompiled: bool = False
    patience: float = 2.0
    first: bool = True

    layers = ("colourer", "full")
    planting = False
    probes = MappingProxyType[str, str]({})

    def package(self, uncompiled: bool = False) -> ModuleType:
        """Return the code under test."""
        return load_library(self.mutant, self.uncompiled or uncompiled)

    def start(self, settings: Settings, planted: Sequence[Planted]) -> Session:
        """Begin a run without the reference."""
        return LibraryAlone(settings, planted, self.package(), self.patience, self.last_checks)

    def last_checks(self, edges: list[Edge], *scopes: Scope) -> list[Step]:
        """Return the checks of these scopes on a case's last graph, and those that run once."""
        steps = []
        for check in CHECKS.values():
            if check.scope in scopes:
                steps.append(step(check.habit, check.run, self.package(check.uncompiled), edges))
            elif check.scope is Scope.ONCE and self.first:
                steps.append(step(check.habit, check.run, self.package(check.uncompiled)))
        return steps

    def for_case(self, number: int) -> "Library":
        """Leave the checks that run once to a campaign's first case."""
        return replace(self, first=number == 0)
