"""The ledger as JSON."""

from typing import Any

from edgecolour.ledger.errata.erratum import witnessed
from edgecolour.ledger.solver.query import Proof
from edgecolour.ledger.text import code_name, remark
from edgecolour.ledger.tightness import Tightness
from edgecolour.ledger.trials import Entry, Trial


def _trial_json(trial: Trial) -> dict[str, Any]:
    experiment = trial.experiment
    return {
        "title": experiment.title,
        "scaled": experiment.scaled,
        "promised": experiment.promised,
        "growth_only": experiment.counts_work,
        "held": trial.held,
        "failed": trial.failed,
        "vacuous": trial.vacuous,
        "outside_hypothesis": trial.outside,
        "examples": trial.examples,
        "failure": trial.failure,
    }


def _proof_json(proof: Proof) -> dict[str, Any]:
    return {
        "name": proof.query.name,
        "claim": proof.query.claim,
        "scope": proof.query.scope,
        "status": proof.status,
        "negation": proof.claim.status,
        "hypotheses": proof.hypotheses.status,
        "weakening": proof.query.weakening,
        "weakened": proof.weakened.status,
    }


def entry_json(entry: Entry) -> dict[str, Any]:
    """Return one statement. ``instances`` and ``held`` are those of its first experiment."""
    statement = entry.statement
    witness = [line for each in entry.refutations for line in witnessed(each)]
    return {
        "source": statement.source,
        "section": statement.section,
        "verdict": entry.verdict,
        "instances": entry.trials[0].instances,
        "held": entry.trials[0].held,
        "remark": remark(entry),
        "hypothesis": statement.given,
        "claim": statement.claim,
        "note": statement.note,
        "code": [code_name(function) for function in statement.code],
        "witness": [*witness, *entry.counterexamples],
        "experiments": [_trial_json(trial) for trial in entry.trials],
        "queries": [_proof_json(proof) for proof in entry.proofs],
        "errata": [each.name for each in entry.errata],
    }


def tightness_json(tightness: Tightness) -> dict[str, Any]:
    """Return how tight the paper is."""
    return {
        "smallest_eta": [
            {"name": each.name, "argument": each.argument, "eta": each.eta, "below": each.below}
            for each in tightness.etas
        ],
        "worst_degree": [
            {
                "n": worst.n,
                "max_degree": worst.max_degree,
                "t": worst.t,
                "eta": worst.eta,
                "degree": worst.degree,
                "settled": worst.settled,
                "oracle_bound": bound,
                "colouring": [[u, v, colour] for (u, v), colour in worst.colouring.items()],
            }
            for worst, bound in tightness.degrees
        ],
    }
