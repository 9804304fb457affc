"""``edgecolour mutants``: the kill table."""

import argparse
import json
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from edgecolour.cli.maintainers.large_faults import BUDGET, run_large_faults
from edgecolour.cli.maintainers.random_faults import CASES, run_random_faults
from edgecolour.cli.maintainers.shrinking_quality import run_shrinking_quality
from edgecolour.cli.maintainers.static_faults import run_static_faults
from edgecolour.cli.options import (
    add_json_option,
    add_layer_option,
    positive_integer,
    positive_seconds,
)
from edgecolour.cli.output import conclude, require_folder
from edgecolour.cli.progress import Progress
from edgecolour.formats import write_case
from edgecolour.harness.finding import Finding
from edgecolour.harness.worker_pools import WorkerPool, local_pool
from edgecolour.maintainers.sensitivity.first_failure import first_failure
from edgecolour.maintainers.sensitivity.kill_table import (
    describe,
    list_text,
    outcome,
    table_text,
    totals,
)
from edgecolour.maintainers.sensitivity.shortest_failure import shortest_failure
from edgecolour.model import InputError, Verdict
from edgecolour.subjects.mutants.catalogue import MUTANTS, find_mutant
from edgecolour.subjects.mutants.mutant import Mutant

_EFFORT = 3_000_000
_UNIFORM_EFFORT = 30_000
_TRANSITIONS = 3000


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    parser.add_argument("names", nargs="*", metavar="NAME", help="mutants to run (default: all)")
    parser.add_argument("--list", action="store_true", help="describe the mutants, and run none")
    add_layer_option(parser, "only the mutants of one layer")
    parser.add_argument(
        "--seed",
        type=int,
        default=0,
        metavar="N",
        help="change this to get other cases (default: 0)",
    )
    parser.add_argument(
        "--jobs", type=positive_integer, metavar="N", help="worker processes (default: all cores)"
    )
    parser.add_argument(
        "--effort",
        type=positive_integer,
        default=_EFFORT,
        metavar="N",
        help="the units of work after which an uncaught mutant counts as a survivor (default: "
        f"{_EFFORT}, a few minutes)",
    )
    baseline = parser.add_mutually_exclusive_group()
    baseline.add_argument(
        "--uniform-effort",
        type=positive_integer,
        default=_UNIFORM_EFFORT,
        metavar="N",
        help="the same limit for the baseline of uniform random streams (default: "
        f"{_UNIFORM_EFFORT}, a few seconds)",
    )
    baseline.add_argument("--no-uniform", action="store_true", help="skip that baseline")
    parser.add_argument(
        "--minima",
        action="store_true",
        help="compare each shrunk case with the shortest stream that exhaustive search finds",
    )
    parser.add_argument(
        "--out",
        type=Path,
        metavar="DIR",
        help="save each shrunk case here, or the results of --large",
    )
    parser.add_argument(
        "--random",
        type=positive_integer,
        metavar="N",
        help="instead, draw N faults with mutmut and give each the default campaign",
    )
    parser.add_argument(
        "--cases",
        type=positive_integer,
        metavar="N",
        help=f"with --random, the length of that campaign (default: {CASES})",
    )
    parser.add_argument(
        "--static",
        action="store_true",
        help="instead, count the calls needed to catch each faulty static colourer, and compare "
        "with a plain tester and Hypothesis; --cases limits the calls",
    )
    parser.add_argument(
        "--shrinking",
        action="store_true",
        help="instead, shrink the failures of faulty colourers, and compare with the smallest "
        "known cases",
    )
    parser.add_argument(
        "--seeds",
        type=positive_integer,
        metavar="N",
        help="the number of seeds, with --static (default: 15) or --shrinking (default: 10)",
    )
    parser.add_argument(
        "--large",
        action="store_true",
        help="instead, run the default campaign and a plain tester on faults that need large cases",
    )
    parser.add_argument(
        "--seconds",
        type=positive_seconds,
        metavar="SECONDS",
        help=f"with --large, the processor time of each run (default: {BUDGET:g})",
    )
    parser.add_argument(
        "--faults", type=Path, metavar="DIR", help="with --large, another set of faults"
    )
    add_json_option(parser)


def run(arguments: argparse.Namespace) -> int:
    """Print the kill table, and return 1 if a mutant survives."""
    if arguments.large:
        return run_large_faults(arguments)
    if arguments.seconds or arguments.faults:
        raise InputError("--seconds and --faults go with --large")
    if arguments.shrinking:
        return run_shrinking_quality(arguments)
    if arguments.static:
        return run_static_faults(arguments)
    if arguments.seeds:
        raise InputError("--seeds goes with --static or --shrinking")
    if arguments.random:
        return run_random_faults(arguments)
    if arguments.cases:
        raise InputError("--cases goes with --random; for named mutants use --effort")
    mutants = _chosen(arguments)
    if arguments.list:
        rows = [describe(mutant) for mutant in mutants]
        print(json.dumps({"mutants": rows}, indent=2) if arguments.json else list_text(rows))
        return 0
    if arguments.out:
        require_folder(arguments.out)
    with local_pool(arguments.jobs) as pool:
        rows = _kill_table(mutants, arguments, pool)
        if arguments.minima:
            _add_minima(rows, pool)
    counts = totals(rows, arguments.uniform_effort)
    summary = {"seed": arguments.seed, "mutants": rows, "totals": counts}
    verdict = Verdict(found=counts["killed"] < len(rows), tested=True)
    return conclude(verdict, summary, table_text(rows, counts), arguments.json)


def _chosen(arguments: argparse.Namespace) -> list[Mutant]:
    named = [find_mutant(name) for name in dict.fromkeys(arguments.names or MUTANTS)]
    chosen = [mutant for mutant in named if arguments.layer in (None, mutant.layer)]
    if not chosen:
        raise InputError(f"none of the named mutants is of the {arguments.layer} layer")
    return chosen


def _kill_table(
    mutants: Sequence[Mutant], arguments: argparse.Namespace, pool: WorkerPool
) -> list[dict[str, Any]]:
    jobs = []
    for mutant in mutants:
        start = partial(first_failure, mutant.name, arguments.seed)
        fuzzing = pool.submit(partial(start, (), arguments.effort))
        uniform = None
        if not arguments.no_uniform:
            uniform = pool.submit(partial(start, ("uniform",), arguments.uniform_effort))
        jobs.append((mutant, fuzzing, uniform))
    rows: list[dict[str, Any]] = []
    with Progress("mutants", len(mutants), "mutants") as progress:
        for mutant, fuzzing, uniform in jobs:
            progress.show(len(rows), mutant.name)
            rows.append(describe(mutant) | outcome(fuzzing.result()))
            if uniform:
                rows[-1]["uniform"] = outcome(uniform.result())
            if arguments.out and (finding := fuzzing.result().finding):
                rows[-1]["case"] = str(_save(mutant, finding, arguments.out))
    return rows


def _add_minima(rows: Sequence[dict[str, Any]], pool: WorkerPool) -> None:
    with Progress("minima", len(rows), "mutants") as progress:
        for done, row in enumerate(rows):
            progress.show(done, row["name"])
            minimum = shortest_failure(row["name"], pool, _TRANSITIONS)
            # Shrinking keeps the check, so a stream that fails another is no target for it.
            row["minimum"] = minimum.updates if minimum and minimum.check == row["check"] else None


def _save(mutant: Mutant, finding: Finding, folder: Path) -> Path:
    comments = (
        f"mutant: {mutant.name}",
        f"check: {finding.failure.check}",
        f"Correct code passes this case. It catches this mistake: {mutant.mistake}",
    )
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{mutant.name}.case"
    write_case(path, replace(finding.case, comments=comments))
    return path
