"""A statement of the paper, and the experiments that test it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Any, Generic, NamedTuple, TypeVar

from edgecolour.ledger.constants import spell
from edgecolour.ledger.solver.query import Query

Instance = TypeVar("Instance")


class Effort(NamedTuple):
    """How hard to try. The same effort always gives the same instances."""

    deep: bool = False
    seed: int = 0

    def times(self, quick: int) -> range:
        """Return the repetitions of something that the quick ledger does so many times."""
        return range(quick * (8 if self.deep else 1))

    def random(self, purpose: str) -> Random:
        """Return a generator that no other purpose shares."""
        return Random(f"{purpose} {self.seed}")


def always(_: object) -> bool:
    """Hold for every instance."""
    return True


@dataclass(frozen=True)
class Experiment(Generic[Instance]):
    """One source of instances, with the predicates that judge them.

    Attributes:
        could_fail: Whether the conclusion says anything about this instance. Only
            such instances are counted.
        scaled: The instances have small constants in place of the printed ones.
        promised: The paper's argument covers these instances, so a failure is a finding.
            Otherwise the ledger only says how often the conclusion held.
    """

    title: str
    instances: Callable[[Effort], Iterable[Instance]]
    hypothesis: Callable[[Instance], bool]
    conclusion: Callable[[Instance], bool]
    could_fail: Callable[[Instance], bool] = always
    scaled: bool = False
    promised: bool = True

    @property
    def counts_work(self) -> bool:
        """Return whether the instances are operation counts."""
        conclusion: object = self.conclusion
        return conclusion is within_bound


@dataclass(frozen=True)
class Cost:
    """An operation count beside the expression that a proof gives for it.

    Attributes:
        ceiling: What the count would be if all there is were visited, where that is limited.
    """

    inputs: str
    what: str
    counted: int
    bound: int | Fraction
    ceiling: int | None = None

    def could_exceed(self) -> bool:
        """Return whether any work was done, and the bound is below the ceiling."""
        return self.counted > 0 and (self.ceiling is None or self.ceiling > self.bound)

    def __str__(self) -> str:
        return f"{self.inputs}: {self.counted:,} {self.what}, against {spell(self.bound)}"


def within_bound(cost: Cost) -> bool:
    """The count is at most the proof's expression, with 1 for any hidden constant."""
    return cost.counted <= cost.bound


def growth(
    title: str, instances: Callable[[Effort], Iterable[Cost]], scaled: bool = True
) -> Experiment[Cost]:
    """Return an experiment on operation counters. It is evidence of growth only."""
    return Experiment(title, instances, always, within_bound, Cost.could_exceed, scaled)


@dataclass(frozen=True)
class Statement:
    """One row of the ledger.

    Attributes:
        source: The paper's label.
        given: The hypotheses, in words.
        claim: The conclusion, in words.
        code: What builds or maintains the object that the statement is about.
        experiments: The first decides between ``held`` and ``beyond``.
        queries: What z3 is asked. ``deep_queries`` are added on request.
        proof: If the queries add up to the statement itself, how they do.
    """

    source: str
    section: str
    given: str
    claim: str
    code: tuple[Callable[..., object], ...]
    experiments: tuple[Experiment[Any], ...]
    queries: tuple[Query, ...] = ()
    deep_queries: tuple[Query, ...] = ()
    proof: str = ""
    note: str = ""
