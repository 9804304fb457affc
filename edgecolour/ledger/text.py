"""The ledger as text for a terminal."""

import inspect
import textwrap
from collections import Counter
from collections.abc import Callable, Sequence

from tabulate import tabulate

from edgecolour.ledger.bound import percentage
from edgecolour.ledger.errata.documents import erratum_text
from edgecolour.ledger.solver.query import Proof
from edgecolour.ledger.statement import always
from edgecolour.ledger.tightness import Tightness
from edgecolour.ledger.trials import VERDICTS, Entry, Tested, Trial
from edgecolour.ledger.wrapping import wrap

GROWTH_NOTE = "Work counts are evidence of growth only. They prove no time or recourse bound."
_MOST_VALUES = 8
_NOTES = """\
Instances are those of a claim's first experiment on which something wrong would have failed.
Printed and proof: how near the worst instance came to the claim's bound, and to the tightest count
in its proof. Past 100%, it failed on scaled constants, where the paper promises nothing.
z3 is the number of queries proved. Each claim is read with the repairs of its errata.
`edgecolour lemmas NAME` shows one statement, with every bound. `--errata` shows the errata."""


def remark(tested: Tested) -> str:
    """Return what qualifies a verdict, in a few words."""
    parts = ["FAILS on an instance"] if tested.counterexamples else []
    parts += filter(None, [tested.claim.caveat])
    if tested.refutations:
        parts.append("erratum " + ", ".join(each.name for each in tested.refutations))
    if tested.verdict == "bounded":
        parts += [query.scope for query in tested.claim.proof if query.bounded][-1:]
    parts += [
        f"scaled: failed on {trial.results['failed']:,} of {trial.instances:,}"
        for trial in tested.trials
        if trial.failure and not trial.experiment.promised
    ]
    if bounded := sum(proof.query.bounded for proof in tested.proofs):
        parts.append(f"{bounded} of the queries bounded")
    return "; ".join(parts)


def _row(tested: Tested) -> tuple[str, ...]:
    nearness = [tested.nearness("printed"), tested.nearness("proof")]
    return (
        tested.claim.name,
        tested.verdict,
        f"{tested.trials[0].instances:,}" if tested.trials else "",
        *("" if each is None else percentage(each) for each in nearness),
        str(sum(proof.status == "proved" for proof in tested.proofs) or ""),
        remark(tested),
    )


def ledger_text(entries: Sequence[Entry], tightness: Tightness) -> str:
    """Return the table of verdicts, and how tight the paper is."""
    rows = [
        (*(("", "") if number else (entry.statement.source, entry.statement.section)), *_row(each))
        for entry in entries
        for number, each in enumerate(entry.claims)
    ]
    headers = ("statement", "§", "claim", "verdict", "instances", "printed", "proof", "z3", "")
    align = (*["left"] * 4, *["right"] * 4, "left")
    table = tabulate(rows, headers, colalign=align, disable_numparse=True)
    counts = Counter(each.verdict for entry in entries for each in entry.claims)
    legend = [
        f"{len(entries)} statements make {counts.total()} claims:",
        *(f"{counts[name]:>3} {name:<8} {meaning}" for name, meaning in VERDICTS.items()),
    ]
    return "\n\n".join([table, _tightness_text(tightness), "\n".join(legend), _NOTES])


def _tightness_text(tightness: Tightness) -> str:
    etas = [(each.argument, each.eta or "unknown") for each in tightness.etas]
    degrees = [
        (w.n, w.max_degree, w.t, w.eta, w.degree if w.settled else f"≥ {w.degree}", bound)
        for w, bound in tightness.degrees
    ]
    worst = "worst degree under Invariant 1, for this n only"
    columns = ("n", "Δmax", "t", "η", worst, "the oracle's bound")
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
    experiment, results = trial.experiment, trial.results
    kind = " (scaled constants)" if experiment.scaled else ""
    counts = (
        f"{results['held']:,} held and {results['failed']:,} failed. {results['vacuous']:,} more "
        f"could not have failed, and {results['outside']:,} missed the hypothesis."
    )
    if trial.by_spacing:
        counts += " By spacing: {wide:,} wide and {narrow:,} narrow.".format(**trial.by_spacing)
    if not experiment.promised:
        counts += " The paper promises nothing for these constants."
    lines = [
        wrap(f"{experiment.title}{kind}", "Experiment: "),
        wrap(counts, "  "),
        wrap(f"{experiment.catches}.", "  Would expose: "),
    ]
    if trial.example:
        lines.append(wrap(f"{trial.example}.", "  Worked instance: "))
    if trial.failure:
        lines.append(wrap(f"{trial.failure}.", "  First failure: "))
    if trial.nearest:
        lines.append("  Nearest to each bound:")
    for bound, _ in trial.nearest.values():
        lines.append(wrap(str(bound), f"  {percentage(bound.nearness):>7} {bound.origin:<8}"))
    if experiment.hypothesis is not always:
        lines += ["  Hypothesis:", _source(experiment.hypothesis)]
    if experiment.conclusion:
        lines += ["  Conclusion:", _source(experiment.conclusion)]
    return "\n".join(lines)


def _proof_text(proof: Proof) -> str:
    query, values = proof.query, proof.weakened.values
    shown = ", ".join(f"{name} = {value}" for name, value in values.items())
    lines = [
        f"z3 {query.name}: {proof.status} ({'bounded: ' * query.bounded}{query.scope})",
        wrap(f"{query.claim}.", "  "),
    ]
    if proof.status == "proved":
        example = f": {shown}" if len(values) <= _MOST_VALUES else ""
        lines.append(
            wrap(f"Its hypotheses can be met. It fails if {query.weakening}{example}.", "  ")
        )
    return "\n".join(lines)


def _claim_text(tested: Tested) -> str:
    claim, qualifier = tested.claim, remark(tested)
    head = [
        f"Claim `{claim.name}`: {tested.verdict}" + (f" ({qualifier})" if qualifier else ""),
        wrap(claim.text, "  "),
    ]
    if tested.verdict in ("proved", "bounded"):
        head.append(wrap(f"By z3, {claim.how}.", "  Proof: "))
    notes = [claim.note, GROWTH_NOTE * (tested.verdict == "counted")]
    head += [wrap(note, "  Note:  ") for note in notes if note]
    return "\n\n".join(
        ["\n".join(head), *map(_trial_text, tested.trials), *map(_proof_text, tested.proofs)]
    )


def entry_text(entry: Entry) -> str:
    """Return everything about one statement."""
    statement = entry.statement
    verdicts = ", ".join(f"{each.claim.name} {each.verdict}" for each in entry.claims)
    head = [
        f"{statement.source} (§{statement.section}): "
        + (verdicts if len(entry.claims) > 1 else entry.verdict),
        wrap(statement.given, "  Given: "),
        wrap(statement.claim, "  Claim: "),
        wrap(", ".join(map(code_name, statement.code)), "  Code:  "),
    ]
    return "\n\n".join(
        ["\n".join(head), *map(_claim_text, entry.claims), *map(erratum_text, entry.errata)]
    )
