"""A statement of the paper, its claims, and the experiments that test them."""

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass
from random import Random
from typing import Any, Generic, NamedTuple, TypeVar

from edgecolour.ledger.bound import Bound
from edgecolour.ledger.solver.query import Query
from edgecolour.paper.statements import STATEMENTS

Instance = TypeVar("Instance")


class Effort(NamedTuple):
    """How hard to try, and under which spacing. The same effort gives the same instances."""

    deep: bool = False
    seed: int = 0
    spacing: str = "wide"
    #: Run thm:tsplit inside its hypothesis, which takes 50 million edges.
    full_size: bool = False

    @property
    def wide(self) -> bool:
        """Return whether ``def:sc`` is read as the proofs read it."""
        return self.spacing == "wide"

    def times(self, quick: int) -> range:
        """Return the repetitions of something that the quick ledger does so many times."""
        return range(quick * (8 if self.deep else 1))

    def random(self, purpose: str) -> Random:
        """Return a generator that no other purpose shares."""
        return Random(f"{purpose} {self.seed} {self.spacing}")


def always(_: object) -> bool:
    """Hold for every instance."""
    return True


@dataclass(frozen=True, eq=False)
class Experiment(Generic[Instance]):
    """One source of instances, with the predicate and the bounds that judge them.

    An instance counts only if something wrong would have failed on it: if ``could_fail`` says
    so of the conclusion, or ``Bound.could_fail`` of one of its bounds.

    Attributes:
        catches: The wrong implementation or false claim that the counted instances would expose.
        scaled: The instances have small constants in place of the printed ones.
        promised: The paper's argument covers these instances, so a failure is a finding.
            Otherwise the ledger only says how often the conclusion held.
        spaced: It depends on the spacing, and runs under each.
    """

    title: str
    instances: Callable[[Effort], Iterable[Instance]]
    hypothesis: Callable[[Instance], bool] = always
    conclusion: Callable[[Instance], bool] | None = None
    could_fail: Callable[[Instance], bool] = always
    _: KW_ONLY
    catches: str
    bounds: Callable[[Instance], Iterable[Bound]] | None = None
    scaled: bool = False
    promised: bool = True
    spaced: bool = False


@dataclass(frozen=True)
class Count:
    """An instance that is only some counts, each beside its bound."""

    inputs: str
    bounds: tuple[Bound, ...]

    def __str__(self) -> str:
        return self.inputs


def work_was_counted(count: Count) -> bool:
    """No counter stood at zero."""
    return all(bound.value > 0 for bound in count.bounds)


def _own_bounds(count: Count) -> tuple[Bound, ...]:
    return count.bounds


def counts(
    title: str, instances: Callable[[Effort], Iterable[Count]], catches: str
) -> Experiment[Count]:
    """Return an experiment on the work counters, with scaled constants."""
    return Experiment(
        title, instances, work_was_counted, catches=catches, bounds=_own_bounds, scaled=True
    )


@dataclass(frozen=True)
class Claim:
    """One thing that a statement says. It has a verdict of its own.

    Attributes:
        name: One word, unique within the statement.
        experiments: The first decides between ``held`` and ``beyond``.
        steps: Queries that check steps of the paper's proof. ``--deep`` adds ``deep_steps``.
        proof: Queries that add up to the claim itself, in the way that ``how`` says.
        asymptotic: It bounds time or recourse up to a constant, which no count can settle.
        caveat: What a reader must know wherever the verdict is shown, in a few words.
    """

    name: str
    text: str
    experiments: tuple[Experiment[Any], ...] = ()
    steps: tuple[Query, ...] = ()
    _: KW_ONLY
    deep_steps: tuple[Query, ...] = ()
    proof: tuple[Query, ...] = ()
    how: str = ""
    asymptotic: bool = False
    note: str = ""
    caveat: str = ""


@dataclass(frozen=True)
class Statement:
    """How the ledger tests a theorem, lemma, claim or invariant of the paper.

    Attributes:
        source: Its label, as in ``paper/statements.py``.
        given: The hypotheses, in words.
        code: What builds or maintains the object that the statement is about.
        claims: An erratum that refutes the statement refutes the first.
    """

    source: str
    given: str
    code: tuple[Callable[..., object], ...]
    claims: tuple[Claim, ...]

    @property
    def section(self) -> str:
        """Return where the paper states it."""
        return STATEMENTS[self.source].section

    @property
    def claim(self) -> str:
        """Return all that it says."""
        return " ".join(each.text for each in self.claims)
