"""``edgecolour mutants --shrinking``: how small the findings in faulty outside code become."""

import argparse
from functools import partial
from typing import Any

from edgecolour.cli.output import conclude
from edgecolour.cli.progress import Progress
from edgecolour.harness.worker_pools import local_pool
from edgecolour.model import InputError, Verdict


def run_shrinking_quality(arguments: argparse.Namespace) -> int:
    """Print the table, and return 1 if under nine runs in ten reach the best known size."""
    # The static faults come with Hypothesis, which is slow to load.
    from edgecolour.maintainers.sensitivity.shrinking import table
    from edgecolour.maintainers.sensitivity.shrinking.targets import TARGETS

    if arguments.static or arguments.random or arguments.cases:
        raise InputError("--shrinking does not go with --static, --random or --cases")
    names = list(dict.fromkeys(arguments.names or TARGETS))
    if unknown := [name for name in names if name not in TARGETS]:
        raise InputError(f"no fault is called {unknown[0]}; choose from {', '.join(TARGETS)}")
    seeds = range(arguments.seed, arguments.seed + (arguments.seeds or table.SEEDS))
    rows: list[dict[str, Any]] = []
    with local_pool(arguments.jobs) as pool, Progress("mutants", len(names), "faults") as progress:
        jobs = [pool.submit(partial(table.measure, TARGETS[name], seeds)) for name in names]
        for done, (name, job) in enumerate(zip(names, jobs, strict=True)):
            progress.show(done, name)
            rows += job.result()
    totals, text = table.totals(rows), table.table_text(rows)
    if unfound := [name for name in names if all(row["name"] != name for row in rows)]:
        text += f"\nNo campaign found {', '.join(unfound)}."
    short = any(10 * each["reached"] < 9 * each["runs"] for each in totals.values())
    summary = {"seeds": list(seeds), "faults": rows, "unfound": unfound, "totals": totals}
    return conclude(Verdict(short, tested=bool(rows)), summary, text, arguments.json)
