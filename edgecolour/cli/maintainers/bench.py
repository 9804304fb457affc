"""``edgecolour bench``: run the benchmarks."""

import argparse
import importlib.util
import json
import os
import shutil
import sys
from pathlib import Path

from edgecolour.cli.maintainers import bench_own_code
from edgecolour.cli.options import add_json_option
from edgecolour.cli.progress import Progress
from edgecolour.maintainers.bench import GROUPS, Row, Run, WrongResult, report
from edgecolour.model import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.epilog = "groups:\n" + "\n".join(
        f"  {name:<11}{(measure.__doc__ or '').replace('``', '')}"
        for name, measure in GROUPS.items()
    )
    parser.add_argument("groups", nargs="*", metavar="GROUP", help="what to measure (default: all)")
    parser.add_argument("--data", type=Path, metavar="DIR", help="a folder of real graphs")
    parser.add_argument(
        "--against",
        metavar="PYTHON",
        help="for the campaigns group: the Python of another installation to compare with",
    )
    parser.add_argument(
        "--repeats", type=int, metavar="N", help="how often to time each benchmark (default: 5)"
    )
    parser.add_argument(
        "--quick",
        action="store_true",
        help="use tiny inputs, only to check that the benchmarks run",
    )
    parser.add_argument(
        "--update", type=Path, metavar="PAGE", help="rewrite the tables and plots of a docs page"
    )
    add_json_option(parser)
    bench_own_code.configure(parser)


def _checked(arguments: argparse.Namespace) -> Run:
    for name in arguments.groups:
        if name not in GROUPS:
            raise InputError(f"unknown group {name!r}; choose from {', '.join(GROUPS)}")
    if arguments.repeats is not None and arguments.repeats < 1:
        raise InputError(f"--repeats must be at least 1, not {arguments.repeats}")
    if arguments.data is not None and not arguments.data.is_dir():
        raise InputError(f"--data needs a folder, and {arguments.data} is not one")
    if arguments.update is not None:
        if not arguments.update.is_file():
            raise InputError(f"--update needs an existing page, and {arguments.update} is not one")
        if not all(map(importlib.util.find_spec, ("matplotlib", "rustworkx"))):
            raise InputError('--update needs the bench extra: pip install "edgecolour[bench]"')
        if arguments.data is None and {"real", "window", "ell"} & set(arguments.groups or GROUPS):
            raise InputError("--update would lose the figures for real graphs: give --data")
    against = shutil.which(arguments.against) if arguments.against else ""
    if against is None:
        raise InputError(f"--against needs a Python program, and {arguments.against} is not one")
    repeats = arguments.repeats or (1 if arguments.quick else 5)
    return Run(arguments.quick, repeats, arguments.data, against and os.path.abspath(against))


def run(arguments: argparse.Namespace) -> int:
    options = _checked(arguments)
    if bench_own_code.is_chosen(arguments):
        return bench_own_code.run(arguments)
    names = list(dict.fromkeys(arguments.groups or GROUPS))
    groups: dict[str, list[Row]] = {}
    with Progress("bench", len(names), "groups") as progress:
        for name in names:
            progress.show(len(groups), f"measuring {name}")
            try:
                groups[name] = list(GROUPS[name](options))
            except WrongResult as error:
                print(f"edgecolour: a result in {name} is wrong: {error}", file=sys.stderr)
                return 1
    rows = [row for group in groups.values() for row in group]
    if arguments.json:
        print(json.dumps(report.as_json(options, groups), indent=2))
    else:
        met = [row.met for row in rows if row.met is not None]
        print(f"{report.machine()}\n\n{report.as_text(rows)}\n")
        print(f"{sum(met)} of {len(met)} targets met. The oracle accepted every result.")
        if options.quick:
            print("The targets are for full-size inputs, not for these.")
    if arguments.update is not None:
        from edgecolour.maintainers.bench.plots import write_plots

        report.update_page(arguments.update, groups)
        write_plots(arguments.update, groups)
    return 0
