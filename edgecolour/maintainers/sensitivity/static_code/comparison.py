"""The table of calls to the first failure, for each fault and each tester."""

import math
from collections.abc import Sequence
from functools import partial
from statistics import geometric_mean, median
from typing import Any

from tabulate import tabulate

from edgecolour.harness.worker import Line, Worker
from edgecolour.maintainers.sensitivity.static_code.faults import FAULTS
from edgecolour.maintainers.sensitivity.static_code.testers import TESTERS, subject_of

SEEDS, MOST_CALLS = 15, 300

_RIVALS = ("plain", "hypothesis")


def measure(name: str, seeds: range, most: int, worker: Worker) -> dict[str, Any]:
    """Return one fault's row. A run that finds nothing within ``most`` calls is ``None``."""
    style = FAULTS[name]
    calls = {
        tester: [worker.call(partial(_hunt, tester, name, seed, most)) for seed in seeds]
        for tester in TESTERS
    }
    facts = {"name": name, "style": style.function.__name__, "held_out": style.held_out}
    return facts | {"calls": calls, "median": {k: _median(runs) for k, runs in calls.items()}}


def totals(rows: Sequence[dict[str, Any]]) -> dict[str, Any]:
    """Compare the campaign with each rival. A ratio is over the faults where both have a median."""
    counts: dict[str, Any] = {
        "faults": len(rows),
        "found": sum(row["median"]["edgecolour"] is not None for row in rows),
    }
    for rival in _RIVALS:
        pairs = [(row["median"]["edgecolour"], row["median"][rival]) for row in rows]
        ratios = [ours / theirs for ours, theirs in pairs if ours and theirs]
        counts[rival] = {
            "found": sum(theirs is not None for _, theirs in pairs),
            "never_found": [row["name"] for row in rows if not any(row["calls"][rival])],
            "sooner_on": [
                row["name"]
                for row, (ours, theirs) in zip(rows, pairs, strict=True)
                if theirs and theirs < (ours or math.inf)
            ],
            "ratio": round(geometric_mean(ratios), 3) if ratios else None,
        }
    return counts


def comparison_text(rows: Sequence[dict[str, Any]], most: int) -> str:
    """Return the tuned faults and the held-out ones as two tables."""
    blocks = []
    for held_out, title in ((False, "tuned fault"), (True, "held-out fault")):
        if not (some := [row for row in rows if row["held_out"] == held_out]):
            continue
        cells = [
            [row["name"], row["style"], *(_cell(row, k, most) for k in TESTERS)] for row in some
        ]
        align = ("left", "left", *["right"] * len(TESTERS))
        table = tabulate(cells, (title, "style", *TESTERS), colalign=align, disable_numparse=True)
        counts = totals(some)
        lines = [f"edgecolour finds {counts['found']} of {len(some)}."]
        lines += (
            f"{rival} finds {each['found']}, never finds {len(each['never_found'])}, and is sooner "
            f"on {', '.join(each['sooner_on']) or 'none'}. Where both find the fault, edgecolour "
            f"needs {each['ratio']} times its calls (geometric mean)."
            for rival, each in ((rival, counts[rival]) for rival in _RIVALS)
        )
        blocks += [table, "\n".join(lines)]
    return "\n\n".join(["Median calls to the first failure, and (seeds that found it).", *blocks])


def _hunt(tester: str, name: str, seed: int, most: int, line: Line) -> int | None:
    style = FAULTS[name]

    def faulty(graph: Any) -> Any:
        line.beat()
        return style.function(graph, fault=name)

    return TESTERS[tester](subject_of(faulty, style), seed, most)


def _median(runs: Sequence[int | None]) -> float | None:
    middle = median(calls or math.inf for calls in runs)
    return None if math.isinf(middle) else middle


def _cell(row: dict[str, Any], tester: str, most: int) -> str:
    runs, middle = row["calls"][tester], row["median"][tester]
    found = sum(calls is not None for calls in runs)
    return (f"{middle:,g}" if middle else f">{most:,}") + (f" ({found})" * (found < len(runs)))
