"""How often each fault shrinks to its best known size."""

from collections.abc import Sequence
from functools import partial
from statistics import median
from typing import Any

from tabulate import tabulate

from edgecolour.harness.finding import size
from edgecolour.harness.worker import Worker
from edgecolour.maintainers.sensitivity.shrinking.measure import shrink_once, time_the_command
from edgecolour.maintainers.sensitivity.shrinking.targets import Target, best_known

SEEDS = 10

#: A failure is shallow if a case of this size shows it.
SHALLOW = 10

_HEADINGS = ("failure", "best", "reached", "median", "worst", "removals", "trials", "seconds")
_KEY = (
    "Sizes are in updates. `removals` is the first seed's size after removals alone, and `trials` "
    "is a median.\n`seconds` is the processor time of the whole of `fuzz --first` on that seed."
)


def measure(target: Target, seeds: range, worker: Worker) -> list[dict[str, Any]]:
    """Return a row for each kind of failure that a fault first shows, since shrinking keeps it."""
    jobs = (partial(shrink_once, target, seed, seed == seeds[0]) for seed in seeds)
    runs, known = list(filter(None, map(worker.call, jobs))), best_known()
    rows = []
    for kind in dict.fromkeys(run["kind"] for run in runs):
        alike = [run for run in runs if run["kind"] == kind]
        sizes = [run["size"] for run in alike]
        stored = [size(known[target.name, kind])] if (target.name, kind) in known else []
        best = min(sizes + stored)
        timed = best <= SHALLOW and alike[0]["seed"] == seeds[0]
        command = worker.call(partial(time_the_command, target, seeds[0])) if timed else None
        facts = {"kind": kind, "best": best, "reached": sizes.count(best), "command": command}
        rows.append(target._asdict() | facts | {"runs": alike})
    return rows


def totals(rows: Sequence[dict[str, Any]]) -> dict[str, dict[str, Any]]:
    """Count the runs that reach the best size, for tuned and held-out, shallow and deep faults."""
    groups: dict[str, list[dict[str, Any]]] = {}
    for row in sorted(rows, key=lambda row: (row["held_out"], row["best"] > SHALLOW)):
        depth = "shallow" if row["best"] <= SHALLOW else "deep"
        groups.setdefault(f"{'held-out' if row['held_out'] else 'tuned'} {depth}", []).append(row)
    return {
        title: {
            "runs": sum(len(row["runs"]) for row in some),
            "reached": sum(row["reached"] for row in some),
            "seconds": sorted(row["command"]["seconds"] for row in some if row["command"]),
        }
        for title, some in groups.items()
    }


def table_text(rows: Sequence[dict[str, Any]]) -> str:
    """Return the tuned faults and the held-out ones as two tables, and the totals."""
    blocks = [_KEY]
    for held_out, title in ((False, "tuned fault"), (True, "held-out fault")):
        if cells := [_cells(row) for row in rows if row["held_out"] == held_out]:
            align = ("left", "left", *["right"] * (len(_HEADINGS) - 1))
            blocks.append(tabulate(cells, (title, *_HEADINGS), colalign=align, missingval=""))
    lines = []
    for title, each in totals(rows).items():
        lines.append(f"{title}: {each['reached']} of {each['runs']} reach the best known size")
        if seconds := each["seconds"]:
            lines[-1] += f"; the median is {median(seconds):.1f} s, and the most {seconds[-1]} s"
    return "\n\n".join([*blocks, "\n".join(lines)])


def _cells(row: dict[str, Any]) -> list[Any]:
    runs = row["runs"]
    sizes = [run["size"] for run in runs]
    return [
        *(row["name"], row["kind"], row["best"], f"{row['reached']}/{len(runs)}"),
        *(median(sizes), max(sizes), runs[0].get("removals_alone")),
        round(median(run["trials"] for run in runs)),
        row["command"] and row["command"]["seconds"],
    ]
