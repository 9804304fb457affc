"""The ledger as text for a terminal."""

import inspect
import textwrap
from collections import Counter
from collections.abc import Callable, Sequence

from tabulate import tabulate

from edgecolour.ledger.errata.documents import erratum_text
from edgecolour.ledger.solver.query import Proof
from edgecolour.ledger.statement import always
from edgecolour.ledger.tightness import Tightness
from edgecolour.ledger.trials import VERDICTS, Entry, Trial
from edgecolour.ledger.wrapping import wrap

GROWTH_NOTE = "Operation counts are evidence of growth only. They prove no time or recourse bound."
_MOST_VALUES = 8


def remark(entry: Entry) -> str:
    """Return what qualifies a verdict, in a few words."""
    trial, parts = entry.trials[0], []
    if entry.counterexamples:
        parts.append("FAILS on an instance")
    if entry.refutations:
        parts.append("erratum " + ", ".join(each.name for each in entry.refutations))
    if entry.verdict == "proved":
        parts.append(entry.proofs[-1].query.scope.replace("Δmax =", "Δmax ≤"))
    elif trial.experiment.scaled:
        parts.append(f"held on {trial.held:,} of {trial.instances:,}")
    if trial.experiment.counts_work:
        parts.append("growth only")
    return "; ".join(parts)


def ledger_text(entries: Sequence[Entry], tightness: Tightness) -> str:
    """Return the table of verdicts, and how tight the paper is."""
    rows = [
        (
            entry.statement.source,
            entry.statement.section,
            entry.verdict,
            f"{entry.trials[0].instances:,}",
            sum(proof.status == "proved" for proof in entry.proofs) or "",
            remark(entry),
        )
        for entry in entries
    ]
    headers = ("statement", "§", "verdict", "instances", "z3", "")
    align = ("left", "left", "left", "right", "right", "left")
    counts = Counter(entry.verdict for entry in entries)
    legend = [f"{counts[name]:>3} {name:<8} {meaning}" for name, meaning in VERDICTS.items()]
    notes = [
        "Instances are those that could have failed. z3 is the number of queries proved.",
        "Each statement is read with the repairs of the errata that concern it.",
        GROWTH_NOTE,
        "`edgecolour lemmas NAME` shows one statement. `edgecolour lemmas --errata` shows errata.",
    ]
    table = tabulate(rows, headers, colalign=align, disable_numparse=True)
    return "\n\n".join([table, _tightness_text(tightness), "\n".join(legend), "\n".join(notes)])


def _tightness_text(tightness: Tightness) -> str:
    etas = [(each.argument, each.eta or "unknown") for each in tightness.etas]
    degrees = [
        (w.n, w.max_degree, w.t, w.eta, w.degree if w.settled else f"≥ {w.degree}", bound)
        for w, bound in tightness.degrees
    ]
    columns = ("n", "Δmax", "t", "η", "worst degree under Invariant 1", "the oracle's bound")
    return "\n\n".join([tabulate(etas, ("argument", "smallest η")), tabulate(degrees, columns)])


def code_name(function: Callable[..., object]) -> str:
    """Return the name by which a function is imported."""
    return f"{function.__module__}.{function.__qualname__}"


def _source(function: Callable[..., object]) -> str:
    try:
        return textwrap.indent(textwrap.dedent(inspect.getsource(function)).rstrip(), "    ")
    except OSError:
        return f"    {code_name(function)}"


def _trial_text(trial: Trial) -> str:
    experiment = trial.experiment
    kind = " (scaled constants)" if experiment.scaled else ""
    counts = (
        f"{trial.held:,} held and {trial.failed:,} failed. {trial.vacuous:,} more could not have "
        f"failed, and {trial.outside:,} missed the hypothesis."
    )
    if not experiment.promised:
        counts += " The paper promises nothing for these constants."
    lines = [wrap(f"{experiment.title}{kind}", "Experiment: "), wrap(counts, "  ")]
    if experiment.counts_work:
        lines += [f"  {GROWTH_NOTE}", *(f"    {example}" for example in trial.examples)]
    else:
        lines += [wrap(f"{example}.", "  Worked instance: ") for example in trial.examples]
    if trial.failure:
        lines.append(wrap(f"{trial.failure}.", "  First failure: "))
    if experiment.hypothesis is not always:
        lines += ["  Hypothesis:", _source(experiment.hypothesis)]
    return "\n".join([*lines, "  Conclusion:", _source(experiment.conclusion)])


def _proof_text(proof: Proof) -> str:
    query, values = proof.query, proof.weakened.values
    shown = ", ".join(f"{name} = {value}" for name, value in values.items())
    lines = [
        f"z3 {query.name}: {proof.status} ({query.scope})",
        wrap(f"{query.claim}.", "  "),
    ]
    if proof.status == "proved":
        example = f": {shown}" if len(values) <= _MOST_VALUES else ""
        lines.append(
            wrap(f"Its hypotheses can be met. It fails if {query.weakening}{example}.", "  ")
        )
    return "\n".join(lines)


def entry_text(entry: Entry) -> str:
    """Return everything about one statement."""
    statement, qualifier = entry.statement, remark(entry)
    head = [
        f"{statement.source} (§{statement.section}): {entry.verdict}"
        + (f" ({qualifier})" if qualifier else ""),
        wrap(statement.given, "  Given: "),
        wrap(statement.claim, "  Claim: "),
        wrap(", ".join(map(code_name, statement.code)), "  Code:  "),
    ]
    if entry.verdict == "proved":
        head.append(wrap(f"By z3, {statement.proof}.", "  Proof: "))
    if statement.note:
        head.append(wrap(statement.note, "  Note:  "))
    blocks = [
        "\n".join(head),
        *map(_trial_text, entry.trials),
        *map(_proof_text, entry.proofs),
        *map(erratum_text, entry.errata),
    ]
    return "\n\n".join(blocks)
