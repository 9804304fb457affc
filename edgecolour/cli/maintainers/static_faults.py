"""``edgecolour mutants --static``: the campaign beside two simple testers, on static code."""

import argparse
from functools import partial

from edgecolour.cli.output import conclude
from edgecolour.cli.progress import Progress
from edgecolour.harness.worker_pools import local_pool
from edgecolour.model import InputError, Verdict


def run_static_faults(arguments: argparse.Namespace) -> int:
    """Print the comparison, and return 1 if the campaign misses a fault on most seeds."""
    # Hypothesis is slow to load.
    from edgecolour.maintainers.sensitivity.static_code import comparison
    from edgecolour.maintainers.sensitivity.static_code.faults import FAULTS

    names = list(dict.fromkeys(arguments.names or FAULTS))
    if unknown := [name for name in names if name not in FAULTS]:
        raise InputError(f"no static fault is called {unknown[0]}; choose from {', '.join(FAULTS)}")
    most = arguments.cases or comparison.MOST_CALLS
    seeds = range(arguments.seed, arguments.seed + (arguments.seeds or comparison.SEEDS))
    rows = []
    with local_pool(arguments.jobs) as pool, Progress("mutants", len(names), "faults") as progress:
        jobs = [pool.submit(partial(comparison.measure, name, seeds, most)) for name in names]
        for done, (name, job) in enumerate(zip(names, jobs, strict=True)):
            progress.show(done, name)
            rows.append(job.result())
    totals = {
        title: comparison.totals([row for row in rows if row["held_out"] == held_out])
        for title, held_out in (("tuned", False), ("held_out", True))
    }
    summary = {"seeds": list(seeds), "most_calls": most, "faults": rows, "totals": totals}
    verdict = Verdict(any(each["found"] < each["faults"] for each in totals.values()), tested=True)
    return conclude(verdict, summary, comparison.comparison_text(rows, most), arguments.json)
