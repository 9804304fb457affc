"""The ledger as JSON. A statement has these fields:

- ``source``, ``section``, ``hypothesis``, ``claim``, ``note``, ``code``: what the statement is.
- ``verdict``, ``remark``: the verdict of its weakest claim, and any caveat.
- ``instances``, ``held``: how many instances of its first experiment could have failed, and how
  many of those passed.
- ``witness``: the counterexample, if it is ``refuted``.
- ``experiments``: each one's counts, the mistake that it ``catches``, and the ``nearest`` instance
  to each bound.
- ``queries``: z3's three answers to each query, and whether the query is ``bounded``.
- ``errata``: the names of the errata that concern it.
- ``claims``: for each claim, its ``name``, its ``proof`` in words, and its own ``claim``, ``note``,
  ``verdict``, ``remark``, ``instances``, ``held``, ``witness``, ``experiments`` and ``queries``.
"""

from math import isfinite
from typing import Any

from edgecolour.ledger.bound import Bound
from edgecolour.ledger.constants import spell
from edgecolour.ledger.errata.erratum import witnessed
from edgecolour.ledger.solver.query import Proof
from edgecolour.ledger.text import code_name, remark
from edgecolour.ledger.tightness import Tightness
from edgecolour.ledger.trials import Entry, Tested, Trial


def _bound_json(bound: Bound, instance: object) -> dict[str, Any]:
    return {
        "bound": bound.what,
        "origin": bound.origin,
        "value": spell(bound.value),
        "limit": spell(bound.limit),
        "nearness": bound.nearness if isfinite(bound.nearness) else None,
        "instance": str(instance),
    }


def _trial_json(trial: Trial, asymptotic: bool) -> dict[str, Any]:
    experiment = trial.experiment
    return {
        "title": experiment.title,
        "catches": experiment.catches,
        "scaled": experiment.scaled,
        "promised": experiment.promised,
        "growth_only": asymptotic,
        "held": trial.results["held"],
        "failed": trial.results["failed"],
        "vacuous": trial.results["vacuous"],
        "outside_hypothesis": trial.results["outside"],
        "by_spacing": trial.by_spacing,
        "nearest": [_bound_json(*each) for each in trial.nearest.values()],
        "examples": [trial.example] if trial.example else [],
        "failure": trial.failure,
    }


def _proof_json(proof: Proof) -> dict[str, Any]:
    return {
        "name": proof.query.name,
        "claim": proof.query.claim,
        "scope": proof.query.scope,
        "bounded": proof.query.bounded,
        "status": proof.status,
        "negation": proof.claim.status,
        "hypotheses": proof.hypotheses.status,
        "weakening": proof.query.weakening,
        "weakened": proof.weakened.status,
    }


def _claim_json(tested: Tested) -> dict[str, Any]:
    claim, first = tested.claim, tested.trials[:1]
    witness = [line for each in tested.refutations for line in witnessed(each)]
    return {
        "name": claim.name,
        "claim": claim.text,
        "verdict": tested.verdict,
        "instances": sum(trial.instances for trial in first),
        "held": sum(trial.results["held"] for trial in first),
        "remark": remark(tested),
        "proof": claim.how,
        "note": claim.note,
        "witness": [*witness, *tested.counterexamples],
        "experiments": [_trial_json(trial, claim.asymptotic) for trial in tested.trials],
        "queries": [_proof_json(proof) for proof in tested.proofs],
    }


def entry_json(entry: Entry) -> dict[str, Any]:
    """Return one statement. ``instances`` and ``held`` are those of its first experiment."""
    statement, claims = entry.statement, [_claim_json(each) for each in entry.claims]
    verdicts = [f"{each['name']} {each['verdict']}" for each in claims if len(claims) > 1]
    return {
        "source": statement.source,
        "section": statement.section,
        "verdict": entry.verdict,
        "instances": claims[0]["instances"],
        "held": claims[0]["held"],
        "remark": "; ".join(filter(None, [", ".join(verdicts), *(c["remark"] for c in claims)])),
        "hypothesis": statement.given,
        "claim": statement.claim,
        "note": " ".join(each["note"] for each in claims if each["note"]),
        "code": [code_name(function) for function in statement.code],
        "witness": [line for each in claims for line in each["witness"]],
        "experiments": [trial for each in claims for trial in each["experiments"]],
        "queries": [_proof_json(proof) for proof in entry.proofs],
        "errata": [each.name for each in entry.errata],
        "claims": claims,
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
