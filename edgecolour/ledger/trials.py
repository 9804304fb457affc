"""Run a statement's experiments, queries and errata, and give it a verdict."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from edgecolour.ledger.errata import ERRATA
from edgecolour.ledger.errata.erratum import Erratum, witnessed
from edgecolour.ledger.solver.query import Proof, Query, prove
from edgecolour.ledger.statement import Cost, Effort, Experiment, Statement

VERDICTS = {
    "proved": "by z3, for all values or up to a stated bound",
    "held": "on every instance that meets the hypothesis",
    "beyond": "no feasible instance meets the printed constants, so it ran on scaled ones",
    "refuted": "false as printed, with a witness; the instances are of the repaired statement",
}


@dataclass
class Trial:
    """What one experiment found. Each instance counts in exactly one of the numbers.

    Attributes:
        outside: It did not meet the hypothesis.
        vacuous: The conclusion could not have failed.
        examples: One instance that held, or for costs the closest to the bound at each size.
        failure: The first instance on which the conclusion failed.
    """

    experiment: Experiment[Any]
    held: int = 0
    failed: int = 0
    vacuous: int = 0
    outside: int = 0
    examples: list[str] = field(default_factory=list)
    failure: str | None = None

    @property
    def instances(self) -> int:
        """Return how many instances could have failed."""
        return self.held + self.failed


def run_trial(experiment: Experiment[Any], effort: Effort) -> Trial:
    """Judge every instance of an experiment."""
    trial = Trial(experiment)
    closest: dict[tuple[str, str], Cost] = {}
    for instance in experiment.instances(effort):
        if not experiment.hypothesis(instance):
            trial.outside += 1
        elif not experiment.conclusion(instance):
            trial.failed += 1
            trial.failure = trial.failure or str(instance)
        elif not experiment.could_fail(instance):
            trial.vacuous += 1
        else:
            trial.held += 1
            if isinstance(instance, Cost):
                rival = closest.setdefault((instance.inputs, instance.what), instance)
                if instance.counted * rival.bound > rival.counted * instance.bound:
                    closest[instance.inputs, instance.what] = instance
            elif not trial.examples:
                trial.examples.append(str(instance))
    trial.examples += map(str, closest.values())
    return trial


@dataclass(frozen=True)
class Entry:
    """One statement with everything that was found out about it."""

    statement: Statement
    trials: Sequence[Trial]
    proofs: Sequence[Proof]
    errata: Sequence[Erratum]

    @property
    def refutations(self) -> list[Erratum]:
        """Return the errata whose witness has just shown the printed statement to be false."""
        source = self.statement.source
        return [each for each in self.errata if source in each.refutes and witnessed(each)]

    @property
    def counterexamples(self) -> list[str]:
        """Return the instances that break the statement even as it is read here."""
        failures = [each.failure for each in self.trials if each.experiment.promised]
        return [failure for failure in failures if failure is not None]

    @property
    def verdict(self) -> str:
        """Return one of ``VERDICTS``."""
        if self.refutations or self.counterexamples:
            return "refuted"
        if self.statement.proof and {proof.status for proof in self.proofs} == {"proved"}:
            return "proved"
        return "beyond" if self.trials[0].experiment.scaled else "held"

    @property
    def findings(self) -> list[str]:
        """Return whatever differs from what the ledger and its errata record."""
        return [
            *(f"the conclusion fails on an instance: {each}" for each in self.counterexamples),
            *(
                f"no instance could have failed in: {trial.experiment.title}"
                for trial in self.trials
                if not trial.instances
            ),
            *(
                f"z3's query {proof.query.name} came out {proof.status}"
                for proof in self.proofs
                if proof.status != "proved"
            ),
            *(
                f"the witness of the erratum {each.name} does not reproduce"
                for each in self.errata
                if not witnessed(each)
            ),
        ]


def queries_of(statement: Statement, effort: Effort) -> tuple[Query, ...]:
    """Return what z3 is asked about a statement."""
    return statement.queries + (statement.deep_queries if effort.deep else ())


def run_statement(statement: Statement, effort: Effort) -> Entry:
    """Test one statement."""
    return Entry(
        statement,
        [run_trial(experiment, effort) for experiment in statement.experiments],
        [prove(query) for query in queries_of(statement, effort)],
        [each for each in ERRATA.values() if statement.source in each.concerns],
    )
