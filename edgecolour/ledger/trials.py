"""Run a statement's experiments, queries and errata, and give each of its claims a verdict."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal, NamedTuple

from edgecolour.ledger.bound import Bound, Origin
from edgecolour.ledger.errata import ERRATA
from edgecolour.ledger.errata.erratum import Erratum, witnessed
from edgecolour.ledger.solver.query import Proof, prove
from edgecolour.ledger.statement import Claim, Effort, Experiment, Statement
from edgecolour.model.profiles import SPACINGS

#: The strongest first.
VERDICTS = {
    "proved": "by z3, for all values",
    "bounded": "by z3, but only up to a stated size",
    "held": "on every instance that meets the hypothesis; evidence, not proof",
    "beyond": "the printed constants leave nothing to test, so it ran on scaled ones",
    "counted": "a bound on time or recourse: work counts kept to it; evidence of growth only",
    "untested": "nothing here could show it false",
    "refuted": "false as printed, with a witness; the instances are of the repaired claim",
}


class Judged(NamedTuple):
    """One instance, and what came of it."""

    instance: object
    spacing: str
    result: Literal["outside", "vacuous", "held", "failed"]
    bounds: Sequence[Bound] = ()


def judge(experiment: Experiment[Any], effort: Effort) -> Iterator[Judged]:
    """Judge an experiment's instances one at a time."""
    conclusion = experiment.conclusion
    for spacing in SPACINGS if experiment.spaced else (effort.spacing,):
        for instance in experiment.instances(effort._replace(spacing=spacing)):
            if not experiment.hypothesis(instance):
                yield Judged(instance, spacing, "outside")
                continue
            bounds = list(experiment.bounds(instance)) if experiment.bounds else []
            if not all(each.holds for each in bounds) or (conclusion and not conclusion(instance)):
                yield Judged(instance, spacing, "failed", bounds)
            elif any(each.could_fail for each in bounds) or (
                conclusion and experiment.could_fail(instance)
            ):
                yield Judged(instance, spacing, "held", bounds)
            else:
                yield Judged(instance, spacing, "vacuous", bounds)


@dataclass
class Trial:
    """What one experiment found.

    Attributes:
        results: How many instances had each result of ``Judged``.
        by_spacing: The instances that count, if the experiment ran under each spacing.
        nearest: Each bound at its worst, with that instance.
        example: One instance that held.
        failure: The first instance that failed.
    """

    experiment: Experiment[Any]
    results: Counter[str] = field(default_factory=Counter)
    by_spacing: dict[str, int] = field(default_factory=dict)
    nearest: dict[str, tuple[Bound, object]] = field(default_factory=dict)
    example: str | None = None
    failure: str | None = None

    @property
    def instances(self) -> int:
        """Return how many instances could have failed."""
        return self.results["held"] + self.results["failed"]


@cache
def run_trial(experiment: Experiment[Any], effort: Effort) -> Trial:
    """Judge every instance of an experiment. Several claims may share one."""
    trial = Trial(experiment, by_spacing=dict.fromkeys(SPACINGS if experiment.spaced else (), 0))
    for instance, spacing, result, bounds in judge(experiment, effort):
        trial.results[result] += 1
        if experiment.spaced and result in ("held", "failed"):
            trial.by_spacing[spacing] += 1
        if result == "held" and trial.example is None:
            trial.example = str(instance)
        if result == "failed" and trial.failure is None:
            broken = [str(bound) for bound in bounds if not bound.holds]
            trial.failure = "; ".join([str(instance), *broken[:1]])
        for bound in bounds:
            worst = trial.nearest.get(bound.what)
            if worst is None or bound.nearness > worst[0].nearness:
                trial.nearest[bound.what] = (bound, instance)
    return trial


@dataclass(frozen=True)
class Tested:
    """One claim, with its evidence. ``refutations`` have just shown it false as printed."""

    claim: Claim
    trials: Sequence[Trial]
    proofs: Sequence[Proof]
    refutations: Sequence[Erratum]

    @property
    def counterexamples(self) -> list[str]:
        """Return the instances that break the claim even as it is read here."""
        failures = [each.failure for each in self.trials if each.experiment.promised]
        return [failure for failure in failures if failure is not None]

    @property
    def verdict(self) -> str:
        """Return one of ``VERDICTS``."""
        if self.refutations or self.counterexamples:
            return "refuted"
        proved = {proof.query for proof in self.proofs if proof.status == "proved"}
        if self.claim.proof and proved.issuperset(self.claim.proof):
            return "bounded" if any(query.bounded for query in self.claim.proof) else "proved"
        if not self.trials or not self.trials[0].instances:
            return "untested"
        if self.claim.asymptotic:
            return "counted"
        return "beyond" if self.trials[0].experiment.scaled else "held"

    def nearness(self, origin: Origin) -> float | None:
        """Return how near an instance came, in the first trial that has bounds of one origin."""
        for trial in self.trials:
            if found := [b.nearness for b, _ in trial.nearest.values() if b.origin == origin]:
                return max(found)
        return None


@dataclass(frozen=True)
class Entry:
    """One statement with everything that was found out about it."""

    statement: Statement
    claims: Sequence[Tested]
    errata: Sequence[Erratum]

    @property
    def verdict(self) -> str:
        """Return the verdict of its weakest claim."""
        return max((each.verdict for each in self.claims), key=list(VERDICTS).index)

    @property
    def trials(self) -> list[Trial]:
        """Return the trials of all its claims, each once."""
        return list({id(trial): trial for each in self.claims for trial in each.trials}.values())

    @property
    def proofs(self) -> list[Proof]:
        """Return z3's answers for all its claims, each once."""
        return list({proof.query: proof for each in self.claims for proof in each.proofs}.values())

    @property
    def findings(self) -> list[str]:
        """Return whatever contradicts the ledger or its errata."""
        return [
            *(
                f"the conclusion fails on an instance: {failure}"
                for each in self.claims
                for failure in each.counterexamples
            ),
            *(
                f"z3's query {proof.query.name} came out false"
                for proof in self.proofs
                if proof.status == "false"
            ),
            *(
                f"the witness of the erratum {each.name} does not reproduce"
                for each in self.errata
                if not witnessed(each)
            ),
        ]

    @property
    def doubts(self) -> list[str]:
        """Return each test that settled nothing."""
        return [
            *(
                f"no instance could have failed in: {trial.experiment.title}"
                for trial in self.trials
                if 0 in (trial.instances, *trial.by_spacing.values())
            ),
            *(
                f"z3's query {proof.query.name} came out {proof.status}"
                for proof in self.proofs
                if proof.status not in ("proved", "false")
            ),
        ]


def _test(claim: Claim, effort: Effort, refutations: Sequence[Erratum]) -> Tested:
    queries = claim.proof + claim.steps + (claim.deep_steps if effort.deep else ())
    trials = [run_trial(experiment, effort) for experiment in claim.experiments]
    return Tested(claim, trials, [prove(query) for query in queries], refutations)


def run_statement(statement: Statement, effort: Effort) -> Entry:
    """Test one statement."""
    errata = [each for each in ERRATA.values() if statement.source in each.concerns]
    refutations = [each for each in errata if statement.source in each.refutes and witnessed(each)]
    first, *rest = statement.claims
    claims = [_test(first, effort, refutations), *(_test(claim, effort, ()) for claim in rest)]
    return Entry(statement, claims, errata)
