"""``edgecolour bench --impl``: the user's code beside the library."""

import argparse
import dataclasses
import importlib.util
import shlex
from itertools import groupby
from pathlib import Path
from typing import Any, cast

from tabulate import tabulate

from edgecolour.cli import require_posix
from edgecolour.cli.options import positive_integer
from edgecolour.cli.output import conclude
from edgecolour.cli.progress import Progress
from edgecolour.cli.subject_options import add_subject_options
from edgecolour.cli.subjects import chosen_subject, subject_flags
from edgecolour.formats import write_case
from edgecolour.maintainers.bench.comparison.measurement import Rejected
from edgecolour.maintainers.bench.comparison.sweeps import LIBRARY, Comparison, Plan, Point, Sweep
from edgecolour.maintainers.bench.comparison.workloads import Instance
from edgecolour.maintainers.bench.report import machine
from edgecolour.model import InputError, Verdict
from edgecolour.reports.folder import DEFAULT_FOLDER
from edgecolour.reports.markdown import printable
from edgecolour.subjects.blackbox.subject import BlackBox

_USUAL = Plan((256, 1024, 4096), (4, 8, 16, 32), updates=400, repeats=5, seed=0)
_QUICK = Plan((64, 256), (3, 6), updates=40, repeats=1, seed=0)
_USUAL_PLOT = "edgecolour-bench.pdf"
_NEEDS_MATPLOTLIB = 'a plot needs the bench extra: pip install "edgecolour[bench]"'
_OWN_OPTIONS = ("eps", "sizes", "degrees", "updates", "seed", "plot", "label")

#: Options of the other commands that would have no effect here.
_IGNORED = ("mutant", "uncompiled", "every_update", "first_colour", "recourse", "growth")


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options of a comparison."""
    add_subject_options(parser)
    group = parser.add_argument_group("comparing your code with the library")
    group.add_argument("--eps", metavar="E", help="both may use (1+E) times the maximum degree")
    for name, meaning, usual in (
        ("--sizes", "numbers of vertices", _USUAL.orders),
        ("--degrees", "maximum degrees", _USUAL.degrees),
    ):
        text = f"the {meaning} (default: {','.join(map(str, usual))})"
        group.add_argument(name, type=_numbers, metavar="N,N,...", help=text)
    text = f"the updates to measure at each size (default: {_USUAL.updates})"
    group.add_argument("--updates", type=positive_integer, metavar="N", help=text)
    group.add_argument("--seed", type=int, help="the seed for the inputs (default: 0)")
    text = f"write the plot to this .pdf, .svg or .png file (default: {_USUAL_PLOT})"
    group.add_argument("--plot", type=Path, metavar="FILE", help=text)
    group.add_argument("--label", metavar="TEXT", help="your code's name in the table and the plot")
    parser.set_defaults(set=[], profile=None)


def is_chosen(arguments: argparse.Namespace) -> bool:
    """Return whether outside code is named. If not, refuse the options that need it."""
    for name in _IGNORED:
        if getattr(arguments, name, None) is not None and getattr(arguments, name) is not False:
            raise InputError(f"--{name.replace('_', '-')} does not go with bench")
    if (arguments.impl, arguments.impl_cmd, arguments.impl_once) != (None, None, None):
        return True
    chosen_subject(arguments)
    for name in _OWN_OPTIONS:
        if getattr(arguments, name) is not None:
            raise InputError(f"--{name} needs --impl or a program")
    return False


def run(arguments: argparse.Namespace) -> int:
    """Measure, print and plot. A wrong result is saved as a case, and nothing is plotted."""
    require_posix("bench with your own code")
    if arguments.groups or arguments.data or arguments.update:
        raise InputError("groups, --data and --update measure fast, and do not go with your code")
    plot, plan = _plot_path(arguments.plot), _plan(arguments)
    own = cast(BlackBox, chosen_subject(arguments))
    words = own.location.words
    label = printable(
        arguments.label or (Path(words[-1]).name if own.location.program else words[1])
    )
    comparison = Comparison(own, "your code" if label.startswith(LIBRARY) else label, plan)
    document: dict[str, Any] = {"machine": machine(), "plan": plan._asdict()}
    try:
        _measure(comparison)
    except Rejected as rejected:
        return _report_failure(rejected, own, document, arguments.json)
    points, notes = comparison.points, comparison.notes
    if own.location.program:
        included = "starting it, and " * own.location.once + "its reading and printing"
        notes.append(f"A program's time includes {included}. The library's has no such part.")
    if plot and points:
        from edgecolour.maintainers.bench.comparison.figure import write_figure

        write_figure(plot, points)
    held_to = {name: setup.terms.formula for name, setup in comparison.setups.items()}
    document |= {"held_to": held_to, "points": list(map(dataclasses.asdict, points))}
    document |= {"notes": notes, "plot": str(plot) if plot and points else None}
    promises = "; ".join(f"{formula} for {name}" for name, formula in held_to.items())
    lines = [machine(), *_tables(points), "", *notes]
    lines.append(f"The oracle accepted every colouring. The colours allowed were {promises}.")
    lines.append(f"Wrote {plot}." if plot else f"Nothing was drawn: {_NEEDS_MATPLOTLIB}")
    cause = "a limit left out some sizes" * comparison.unfinished
    return conclude(Verdict(False, bool(points), cause), document, "\n".join(lines), arguments.json)


def _numbers(text: str) -> list[int]:
    return sorted(set(map(positive_integer, text.split(","))))


def _plan(arguments: argparse.Namespace) -> Plan:
    given = (
        arguments.sizes,
        arguments.degrees,
        arguments.updates,
        arguments.repeats,
        arguments.seed,
    )
    usual = _QUICK if arguments.quick else _USUAL
    return Plan._make(own or default for own, default in zip(given, usual, strict=True))


def _plot_path(given: Path | None) -> Path | None:
    if given and given.suffix.lower() not in (".pdf", ".svg", ".png"):
        raise InputError(f"--plot needs a .pdf, .svg or .png file, not {given}")
    if given and (given.is_dir() or not given.absolute().parent.is_dir()):
        raise InputError(f"--plot needs a file in a folder that exists, not {given}")
    if importlib.util.find_spec("matplotlib"):
        return given or Path(_USUAL_PLOT)
    if given:
        raise InputError(_NEEDS_MATPLOTLIB)
    return None


def _measure(comparison: Comparison) -> None:
    total = sum(len(sweep.instances) for sweep in comparison.sweeps)
    with Progress("bench", total, "points") as progress:

        def announce(sweep: Sweep, instance: Instance) -> None:
            place = f"n = {instance.n:,}, Δ = {instance.degree:,}"
            progress.show(len(comparison.points), f"{sweep.code}, {sweep.workload}, {place}")

        comparison.run(announce)


def _report_failure(
    rejected: Rejected, own: BlackBox, document: dict[str, Any], as_json: bool
) -> int:
    path = DEFAULT_FOLDER / "bench.case"
    path.parent.mkdir(exist_ok=True)
    write_case(path, rejected.case)
    message = f"{rejected.__notes__[0]} failed {rejected}"
    flags = subject_flags(own) if rejected.setup is own else ()
    replay = shlex.join(("edgecolour", "check", str(path), *flags))
    document["findings"] = [
        {"check": rejected.violation.check, "message": message, "case": str(path)}
    ]
    text = (
        f"{printable(message)}\nNothing was plotted. To shrink the failure and draw it:\n  {replay}"
    )
    return conclude(Verdict(True, True), document, text, as_json)


def _tables(points: list[Point]) -> list[str]:
    lines = []
    for (workload, varied), group in groupby(points, lambda each: (each.workload, each.varied)):
        members = sorted(group, key=lambda each: (each.n, each.max_degree))
        static = members[0].mean_recourse is None
        headers = ["code", "n", "Δ", "edges", "colours"]
        headers += ["µs per edge"] if static else ["mean recourse", "largest", "µs per update"]
        rows = [
            [
                each.code,
                *(f"{count:,}" for count in (each.n, each.max_degree, each.edges, each.colours)),
            ]
            + ([] if static else [f"{each.mean_recourse:,.2f}", f"{each.largest_recourse:,}"])
            + [f"{each.seconds * 1e6:,.2f}"]
            for each in members
        ]
        aligned = ["left", *["right"] * (len(headers) - 1)]
        lines += ["", f"{workload}, against {'n' if varied == 'n' else 'Δ'}"]
        lines.append(tabulate(rows, headers, disable_numparse=True, colalign=aligned))
    return lines
