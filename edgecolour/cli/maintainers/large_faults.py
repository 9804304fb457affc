"""``edgecolour mutants --large``: the campaign beside a plain tester, on faults that need size."""

import argparse
import io
import json
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from tabulate import tabulate

from edgecolour.cli import fuzz
from edgecolour.cli.output import conclude, require_folder
from edgecolour.cli.progress import Progress
from edgecolour.cli.subjects import chosen_subject
from edgecolour.formats import write_atomically
from edgecolour.harness.processors import usable_processors
from edgecolour.maintainers.sensitivity.large import testers
from edgecolour.maintainers.sensitivity.large.fault_set import CORRECT, HELD_OUT, read_set
from edgecolour.model import InputError, Verdict

#: What the default campaign of 30 seconds gets on two idle cores.
BUDGET = 60.0

_TESTERS = ("campaign", "plain")


def run_large_faults(arguments: argparse.Namespace) -> int:
    """Print the comparison, and return 1 if the campaign misses a fault or fails correct code."""
    known = {each.name: each for each in read_set(arguments.faults or HELD_OUT)}
    names = list(dict.fromkeys(arguments.names or known))
    if unknown := [name for name in names if name not in known]:
        raise InputError(f"no colourer is called {unknown[0]}; choose from {', '.join(known)}")
    if arguments.out:
        require_folder(arguments.out)
        arguments.out.mkdir(parents=True, exist_ok=True)
    rows: list[dict[str, Any]] = [{"name": name, "kind": known[name].kind} for name in names]
    budget, jobs = arguments.seconds or BUDGET, arguments.jobs or usable_processors()
    summary = {"seed": arguments.seed, "budget": budget, "jobs": jobs, "colourers": rows}
    # Faults come first, since a run on correct code always takes its whole budget.
    runs = sorted(product(_TESTERS, rows), key=lambda run: run[1]["kind"] == CORRECT)
    with TemporaryDirectory() as folder, Progress("mutants", len(runs), "runs") as progress:
        targets = {name: known[name].write(Path(folder)) for name in names}
        for done, (tester, row) in enumerate(runs):
            progress.show(done, row["name"])
            outcome = _run(tester, targets[row["name"]], arguments.seed, budget, jobs)
            row[tester] = outcome._asdict()
            if arguments.out:
                write_atomically(arguments.out / "results.json", json.dumps(summary, indent=2))
    summary["totals"] = totals = {tester: _totals(rows, tester) for tester in _TESTERS}
    ours = totals["campaign"]
    verdict = Verdict(ours["found"] < ours["faults"] or ours["false_alarms"] > 0, tested=True)
    return conclude(verdict, summary, _text(rows, totals), arguments.json)


def _run(tester: str, target: str, seed: int, budget: float, jobs: int) -> testers.Outcome:
    if tester == "plain":
        return testers.plain(target, seed, budget)
    parser = argparse.ArgumentParser()
    fuzz.configure(parser)
    options = parser.parse_args(["--impl", target, "--seed", str(seed)])
    subject = chosen_subject(options, campaign=True, log=io.StringIO())
    return testers.campaign(subject, seed, budget, jobs)


def _totals(rows: list[dict[str, Any]], tester: str) -> dict[str, int]:
    faults = [bool(row[tester]["check"]) for row in rows if row["kind"] != CORRECT]
    correct = [bool(row[tester]["check"]) for row in rows if row["kind"] == CORRECT]
    return {
        "faults": len(faults),
        "found": sum(faults),
        "correct": len(correct),
        "false_alarms": sum(correct),
    }


def _text(rows: list[dict[str, Any]], totals: dict[str, dict[str, int]]) -> str:
    cells = [[row["name"], row["kind"], *(_cell(row, each) for each in _TESTERS)] for row in rows]
    lines = (
        f"{tester}: found {counts['found']} of {counts['faults']} faults, and failed "
        f"{counts['false_alarms']} of {counts['correct']} correct colourers."
        for tester, counts in totals.items()
    )
    table = tabulate(cells, ("colourer", "kind", *_TESTERS))
    return "\n".join(["Times are processor seconds.", "", table, "", *lines])


def _cell(row: dict[str, Any], tester: str) -> str:
    outcome, correct = row[tester], row["kind"] == CORRECT
    if outcome["check"]:
        word = f"{'false alarm' if correct else 'found'} ({outcome['check']})"
    elif outcome["detail"]:
        word = "inconclusive"
    else:
        word = "passed" if correct else "missed"
    return f"{word}, {outcome['seconds']:.1f} s"
