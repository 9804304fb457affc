"""The plot of a comparison, at the width of a paper's page. It needs matplotlib."""

import io
from collections.abc import Callable, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, cast

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, NullFormatter, NullLocator, StrMethodFormatter

from edgecolour.formats import write_atomically
from edgecolour.maintainers.bench.comparison.sweeps import LONG_PATH, TRAPS, Point

#: For each contestant, a paint of Okabe and Ito and a marker, which survives printing in grey.
_CONTESTANTS = (("#d55e00", "s"), ("#0072b2", "o"), ("#009e73", "D"))
_DASHES: Any = ("-", "--", ":", "-.")

_COLOURS, _TIME = "colours − Δ", "time per {} (µs)"
_MEASURES: dict[str, Callable[[Point], float | None]] = {
    _COLOURS: lambda point: point.colours - point.max_degree,
    "mean recourse": lambda point: point.mean_recourse,
    "largest recourse": lambda point: point.largest_recourse,
    _TIME: lambda point: point.seconds * 1e6,
}

#: Publishers refuse Type 3 fonts. With no date and a fixed salt, equal plots are equal files.
_STYLE: Any = {
    "font.size": 9,
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "comparison",
}
_METADATA = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}


def write_figure(path: Path, points: Sequence[Point]) -> None:
    """Write the plot, in the format that the path's suffix names."""
    kind, data = path.suffix[1:].lower(), io.BytesIO()
    with matplotlib.rc_context({**_STYLE, "text.parse_math": False}):
        draw(points).savefig(data, format=kind, dpi=300, metadata=_METADATA[kind])
    write_atomically(path, data.getvalue())


def draw(points: Sequence[Point]) -> Figure:
    """Return a row for each measure, against n on the left and against Δ on the right."""
    static = points[0].mean_recourse is None
    measures = [name for name, read in _MEASURES.items() if read(points[0]) is not None]
    looks = dict(zip(dict.fromkeys(each.code for each in points), _CONTESTANTS, strict=False))
    dashes = dict(zip(dict.fromkeys(each.workload for each in points), _DASHES, strict=False))
    figure = Figure(figsize=(6.5, 0.9 + 1.6 * len(measures)), layout="constrained")
    grid = figure.subplots(len(measures), 2, sharex="col", sharey="row", squeeze=False)
    for row, measure in zip(grid, measures, strict=True):
        for axes, varied in zip(row, ("n", "max_degree"), strict=True):
            column = [each for each in points if each.varied == varied]
            for (code, workload), line in groupby(column, lambda each: (each.code, each.workload)):
                _line(axes, list(line), measure, *looks[code], dashes[workload])
            _across(axes, column, varied, axes in grid[0], axes in grid[-1])
        _upwards(row[0], measure, [_MEASURES[measure](each) or 0 for each in points])
        row[0].set_ylabel(measure.format("edge" if static else "update"))
    codes = [
        Line2D([], [], color=paint, marker=marker, fillstyle="none", linestyle="", label=code)
        for code, (paint, marker) in looks.items()
    ]
    kinds = [
        Line2D(
            [], [], color="#444", ls=dash, label=name + " (Δ = 3)" * (name in (LONG_PATH, TRAPS))
        )
        for name, dash in dashes.items()
    ]
    for handles, place in (codes, "outside upper center"), (kinds, "outside lower center"):
        labels = [str(each.get_label()) for each in handles]
        figure.legend(handles, labels, loc=cast(Any, place), ncols=len(handles), frameon=False)
    figure.align_ylabels()
    return figure


def _line(axes: Axes, line: list[Point], measure: str, paint: str, marker: str, dash: str) -> None:
    across = [getattr(each, each.varied) for each in line]
    values = [_MEASURES[measure](each) or 0 for each in line]
    axes.plot(
        across, values, marker=marker, markersize=4.5, fillstyle="none", ls=dash, c=paint, lw=1.1
    )
    if measure == _TIME:
        least, most = ([pick(each.repeats) * 1e6 for each in line] for pick in (min, max))
        axes.vlines(across, least, most, color=paint, linewidth=0.7)


def _across(axes: Axes, column: list[Point], varied: str, top: bool, bottom: bool) -> None:
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25, linewidth=0.5)
    if not column:
        return
    axes.set_xscale("log")
    axes.set_xticks(sorted({getattr(each, varied) for each in column}))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.xaxis.set_minor_locator(NullLocator())
    if top:
        fixed = f"Δ = {column[0].max_degree}" if varied == "n" else f"n = {column[0].n:,}"
        axes.set_title(fixed, fontsize=9)
    if bottom:
        axes.set_xlabel("vertices n" if varied == "n" else "maximum degree Δ")


def _upwards(axes: Axes, measure: str, values: list[float]) -> None:
    if measure == _COLOURS:
        axes.set_ylim(min(0, *values) - 0.15, 1.08 * max(2, *values))
        axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))
        return
    if measure == _TIME or min(values) > 0:
        axes.set_yscale("log")
    else:
        # Recourse can be 0, so the scale is linear up to 1.
        axes.set_yscale("symlog", linthresh=1)
        axes.set_ylim(-0.1, 1.6 * max(1, *values))
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,g}"))
    axes.yaxis.set_minor_formatter(NullFormatter())
