"""``edgecolour fuzz``: a campaign."""

import argparse
import math
import sys
from contextlib import AbstractContextManager, ExitStack
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any, TextIO

from edgecolour.cli.campaign_files import CampaignFiles, FindingFiles
from edgecolour.cli.exhaustive import run_exhaustive
from edgecolour.cli.measures import with_subject, with_time_growth
from edgecolour.cli.options import (
    add_json_option,
    add_layer_option,
    add_settings_options,
    add_shrink_time_option,
    add_verbose_option,
    chosen_settings,
    positive_integer,
    positive_seconds,
)
from edgecolour.cli.output import conclude, require_folder
from edgecolour.cli.progress import Progress
from edgecolour.cli.subject_options import add_subject_options
from edgecolour.cli.subjects import chosen_subject, subject_flags
from edgecolour.harness.campaign.folder import open_folder
from edgecolour.harness.campaign.loop import Campaign, Limit
from edgecolour.harness.campaign.one_case import Recipe
from edgecolour.harness.code_version import CodeVersion
from edgecolour.harness.generators import GENERATORS
from edgecolour.harness.worker_pools import WorkerPool, dask_pool, local_pool
from edgecolour.model import InputError, Settings, Verdict
from edgecolour.reports.folder import DEFAULT_FOLDER
from edgecolour.reports.summary import summary_text

_DEFAULT_SECONDS = 30.0
_LEAST_SHRINKING, _SHRINKING = 10.0, 120.0
_MOST_JOBS = 1024

#: Generators fill the graphs that they open, so larger ones only make slow cases.
_LARGEST = {"n": 100_000, "max_degree": 1000}


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add_layer_option(parser, "test only this layer of the algorithm (default: all)")
    parser.add_argument(
        "--seed",
        type=int,
        default=0,
        metavar="N",
        help="change this to get other cases (default: 0)",
    )
    length = parser.add_mutually_exclusive_group()
    length.add_argument("--cases", type=positive_integer, metavar="N", help="stop after N cases")
    length.add_argument(
        "--time",
        type=positive_seconds,
        metavar="SECONDS",
        help="stop after this many seconds (default: 30)",
    )
    parser.add_argument("--first", action="store_true", help="stop at the first finding")
    add_shrink_time_option(parser, f"--time, kept between {_LEAST_SHRINKING:g} and {_SHRINKING:g}")
    place = parser.add_mutually_exclusive_group()
    place.add_argument(
        "--jobs",
        type=positive_integer,
        metavar="N",
        help="the number of worker processes (default: one for each usable core)",
    )
    place.add_argument(
        "--scheduler", metavar="ADDRESS", help="run on this Dask scheduler's workers"
    )
    parser.add_argument(
        "--out",
        type=Path,
        metavar="DIR",
        help="save the campaign in this folder; running the command again retests its findings "
        "and resumes it",
    )
    parser.add_argument(
        "--generator",
        action="append",
        choices=GENERATORS,
        default=[],
        metavar="NAME",
        help=f"use only this generator (repeatable): {', '.join(GENERATORS)}",
    )
    parser.add_argument(
        "--no-corpus",
        action="store_true",
        help="do not replay the saved cases that come with edgecolour",
    )
    parser.add_argument(
        "--exhaustive",
        action="store_true",
        help="instead of random cases, try every update in every state of small graphs",
    )
    add_json_option(parser)
    add_verbose_option(parser)
    add_subject_options(parser)
    add_settings_options(parser)


def run(arguments: argparse.Namespace) -> int:
    """Run a campaign, and print its summary even if it is interrupted."""
    verdict, summary = fuzz(arguments, sys.stderr)
    text = summary_text(summary, verdict, not arguments.exhaustive, arguments.verbose)
    return conclude(verdict, summary, text, arguments.json)


def fuzz(arguments: argparse.Namespace, log: TextIO) -> tuple[Verdict, dict[str, Any]]:
    """Run the campaign that the options describe. Return its verdict and its summary."""
    recipe = _recipe(arguments, log)
    seconds = None if arguments.cases else arguments.time or _DEFAULT_SECONDS
    shrinking = arguments.shrink_time or min(_SHRINKING, max(_LEAST_SHRINKING, seconds or math.inf))
    limit = Limit(arguments.cases, seconds, arguments.first, shrinking)
    require_folder(arguments.out or DEFAULT_FOLDER)
    total = limit.cases or math.ceil(seconds or 0)
    unit = "s" if seconds else "cases"
    with _pool(arguments) as pool, Progress("fuzz", total, unit, log) as progress:
        play = run_exhaustive if arguments.exhaustive else _campaign
        verdict, summary = play(recipe, limit, pool, arguments.out, progress)
    summary["interrupted"] = verdict.interrupted
    verdict = replace(verdict, cause=verdict.cause or recipe.subject.doubt(summary))
    return verdict, with_subject(summary, recipe.subject, arguments.out or DEFAULT_FOLDER)


def _campaign(
    recipe: Recipe, limit: Limit, pool: WorkerPool, out: Path | None, progress: Progress
) -> tuple[Verdict, dict[str, Any]]:
    with ExitStack() as stack:
        if out:
            folder = stack.enter_context(open_folder(out, recipe, subject_flags(recipe.subject)))
            output: FindingFiles = CampaignFiles(folder, recipe, progress)
            saved, code = folder.load(), CodeVersion(recipe.subject.footprint())
            campaign = Campaign(recipe, saved, output, code)
        else:
            output = FindingFiles(DEFAULT_FOLDER, recipe.subject, progress)
            campaign = Campaign(recipe, output=output)
        verdict = with_time_growth(campaign, limit, campaign.run(pool, limit))
    record = campaign.record
    return verdict, record.totals.to_json(recipe.subject.probes) | {
        "findings": [output.located(entry) for entry in record.findings],
        "fixed": [output.located(entry) for entry in campaign.fixed],
        "generated": {name: asdict(made) for name, made in sorted(record.sources.items())},
        "lost": [output.located(entry) for entry in record.lost],
        "seed": recipe.seed,
        "seconds": round(record.seconds, 2),
    }


def _recipe(arguments: argparse.Namespace, log: TextIO) -> Recipe:
    subject, chosen = chosen_subject(arguments, campaign=True, log=log), chosen_settings(arguments)
    layer = chosen.pop("layer", None)
    if layer and layer not in subject.layers:
        raise InputError(f"the code under test runs as {' or '.join(subject.layers)}, not {layer}")
    if chosen.get("max_degree") == "auto":
        del chosen["max_degree"]
    for name, largest in _LARGEST.items():
        if chosen.get(name, 0) > largest:
            raise InputError(f"fuzz takes {name} up to {largest:,}; use check for larger graphs")
    if arguments.exhaustive and arguments.growth:
        raise InputError("--exhaustive keeps to small graphs: drop --growth")
    if arguments.exhaustive and arguments.generator:
        raise InputError("--exhaustive uses no generator: drop --generator")
    layers = (layer,) if layer else subject.layers
    for each in layers:
        # Settings that cannot go together must fail now, and not in some later case.
        sample = {
            "n": 2,
            "profile": "scaled",
            **chosen,
            "max_degree": None if each == "full" else 1,
        }
        Settings.of(each, **sample)
    generators = tuple(sorted(set(arguments.generator)))
    # --max-degree is a cap, and --set max_degree=N gives every case that very bound.
    cap = "max_degree" in chosen and not any(
        each.partition("=")[0].strip().replace("-", "_") == "max_degree" for each in arguments.set
    )
    return Recipe(subject, layers, arguments.seed, chosen, generators, not arguments.no_corpus, cap)


def _pool(arguments: argparse.Namespace) -> AbstractContextManager[WorkerPool]:
    if arguments.scheduler is not None:
        return dask_pool(arguments.scheduler)
    if (arguments.jobs or 0) > _MOST_JOBS:
        raise InputError(f"--jobs takes at most {_MOST_JOBS:,}")
    return local_pool(arguments.jobs)
