"""``edgecolour mutants --random``: the default campaign against faults that nobody chose."""

import argparse
import random
from collections.abc import Sequence
from functools import partial

from edgecolour.cli.output import conclude
from edgecolour.cli.progress import Progress
from edgecolour.harness.worker_pools import local_pool
from edgecolour.maintainers.sensitivity.fault_score import (
    fault_row,
    fault_totals,
    harmless,
    score_text,
)
from edgecolour.maintainers.sensitivity.random_faults import (
    Recorded,
    first_catch,
    reaching,
    record_campaign,
)
from edgecolour.model import InputError, Verdict
from edgecolour.subjects.mutants.machine_made import Fault, every_fault

#: A default campaign plays about this many cases on two cores.
CASES = 700

#: A fault that is listed as harmless meets only about this many cases, as a check on the list.
#: The rest could only raise the score, and would take most of the time.
_CASES_IF_HARMLESS = 20


def run_random_faults(arguments: argparse.Namespace) -> int:
    """Print the score. A missed fault is a finding about the harness."""
    if arguments.names or arguments.list or arguments.layer or arguments.minima or arguments.out:
        raise InputError("--random goes with --seed, --cases, --jobs and --json only")
    population, cases = every_fault(), arguments.cases or CASES
    if arguments.random > len(population):
        raise InputError(f"--random takes at most {len(population):,}, which is every fault")
    faults = random.Random(arguments.seed).sample(population, arguments.random)
    rows = []
    with local_pool(arguments.jobs) as pool:
        with Progress("recording", cases, "cases") as progress:
            campaign = record_campaign(0, cases, pool, progress.show)
        trials = [(fault, _cases_for(fault, campaign)) for fault in faults]
        jobs = [pool.submit(partial(first_catch, fault.name, met)) for fault, met in trials]
        with Progress("faults", len(faults), "faults") as progress:
            for (fault, met), job in zip(trials, jobs, strict=True):
                rows.append(fault_row(fault, len(met), job.result()))
                progress.show(len(rows))
    counts = fault_totals(rows)
    document = {
        "seed": arguments.seed,
        "cases": cases,
        "population": len(population),
        "faults": rows,
        "totals": counts,
    }
    verdict = Verdict(found=bool(counts["missed"]), tested=bool(counts["caught"]))
    return conclude(verdict, document, score_text(rows, len(population), cases), arguments.json)


def _cases_for(fault: Fault, campaign: Sequence[Recorded]) -> list[Recorded]:
    cases = reaching(fault, campaign)
    listed = fault.description() in harmless()
    return cases[:: 1 + len(cases) // _CASES_IF_HARMLESS] if listed else cases
