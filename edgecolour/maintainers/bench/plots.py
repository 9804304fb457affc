"""The plots of the docs. They need matplotlib, from the ``bench`` extra."""

import io
from itertools import cycle
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, StrMethodFormatter

from edgecolour.formats import write_atomically
from edgecolour.maintainers.bench.measure import Row
from edgecolour.maintainers.bench.worst_case import DEGREES, METHODS

_OURS = "#0072b2"
#: A colour and a marker for each method.
_STYLES = dict(
    zip(METHODS, [("#d55e00", "s"), ("#e69f00", "^"), (_OURS, "o"), ("#009e73", "D")], strict=True)
)
#: For each measure, its title, its unit, and the factor that gives that unit.
_PANELS = {
    "work": ("worst work", "units of work", 1),
    "work_per_write": ("worst work per write", "units of work", 1),
    "recourse": ("worst recourse", "edges recoloured", 1),
    "seconds": ("worst time", "microseconds", 1e6),
}


def _label(axes: Axes, title: str, across: str, up: str) -> None:
    axes.set(title=title, xlabel=across, ylabel=up, xscale="log")
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25)


def _growth(rows: list[Row]) -> Figure:
    points = {
        edges: seconds * 1e9
        for row in rows
        for edges, seconds in zip(
            row.values["edges"], row.values["seconds_per_update"], strict=True
        )
    }
    figure = Figure(figsize=(5.5, 3.2), layout="constrained")
    axes = figure.subplots()
    axes.plot(list(points), list(points.values()), "o-", color=_OURS)
    axes.set_ylim(0, 1.15 * max(points.values()))
    _label(axes, "Time per insertion at Δ = 16", "edges", "nanoseconds")
    return figure


def _panel(axes: Axes, lines: list[dict[str, Any]], varied: str, measure: str) -> None:
    """Draw one measure of one adversary, with a line for each method and Δmax."""
    title, unit, factor = _PANELS[measure]
    for line in lines:
        colour, marker = _STYLES[line["method"]]
        solid = line["max_degree"] == DEGREES[0]
        axes.plot(
            line["across"],
            [figure * factor for figure in line[measure]],
            "-" if solid else "--",
            color=colour,
            marker=marker,
            markersize=4,
            fillstyle="full" if solid else "none",
            label=f"{line['method']}, Δmax = {line['max_degree']}",
        )
    axes.set_yscale("log")
    _label(axes, f"{lines[0]['game']}: {title}", varied, unit)
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.set_xticks(lines[0]["across"])


def _legend(figure: Figure) -> Figure:
    lines = figure.axes[0].get_lines()
    columns = len(lines) // len(DEGREES)
    figure.legend(handles=lines, loc="outside upper center", ncols=columns, frameon=False)
    return figure


def _adversary(rows: list[Row]) -> Figure:
    lines = [line for row in rows for line in row.values["lines"]]
    games = dict.fromkeys(line["game"] for line in lines)
    figure = Figure(figsize=(11, 8.6), layout="constrained")
    for game, panels in zip(games, figure.subplots(len(games), 3, sharey="col"), strict=True):
        for axes, measure in zip(panels, ("work", "recourse", "seconds"), strict=True):
            _panel(axes, [line for line in lines if line["game"] == game], "n", measure)
    return _legend(figure)


def _depth(rows: list[Row]) -> Figure:
    lines = [line for row in rows for line in row.values["lines"]]
    figure = Figure(figsize=(9, 6.2), layout="constrained")
    for axes, measure in zip(figure.subplots(2, 2).flat, _PANELS, strict=True):
        _panel(axes, lines, "ℓ", measure)
        if measure == "recourse":
            axes.set_yticks(lines[0]["across"])
    return _legend(figure)


def _amortised(rows: list[Row]) -> Figure:
    figure = Figure(figsize=(11, 5.2), layout="constrained")
    work, seconds, library = figure.subplots(1, 3)
    library.sharey(seconds)
    palette = matplotlib.colormaps["tab20"]
    for index, (row, marker) in enumerate(zip(rows, cycle("os^Dv"), strict=False)):
        # The dark half of the palette comes first.
        style: dict[str, Any] = {"color": palette(2 * index % 19), "marker": marker}
        for axes, kind, measure, dashes in (
            (work, "theorem", "work", "-"),
            (work, "without", "work", "--"),
            (seconds, "theorem", "seconds", "-"),
            (seconds, "without", "seconds", "--"),
            (library, "library", "seconds", "-"),
        ):
            if kind in row.values:
                heights = [each * _PANELS[measure][2] for each in row.values[kind][measure]]
                (line,) = axes.plot(row.values["sizes"], heights, dashes, markersize=4, **style)
                if axes is work and kind == "theorem":
                    line.set_label(row.values["name"])
    work.plot([], [], "--", color="grey", label="without the part that it needs")
    for axes, title, unit in (
        (work, "The theorem's algorithm: work", "units of work per update"),
        (seconds, "The theorem's algorithm: time", "microseconds per update"),
        (library, "The library's defaults: time", "microseconds per update"),
    ):
        axes.set_yscale("log")
        _label(axes, title, "Δ or m", unit)
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,g}"))
    figure.legend(loc="outside lower center", ncols=4, frameon=False)
    return figure


def write_plots(page: Path, groups: dict[str, list[Row]]) -> None:
    """Draw, beside a page, each plot that it shows and whose group was run."""
    shown = page.read_text(encoding="utf-8")
    for name, file, draw in (
        ("growth", "performance-growth.svg", _growth),
        ("amortised", "amortised-cost.svg", _amortised),
        ("adversary", "worst-case-n.svg", _adversary),
        ("depth", "worst-case-ell.svg", _depth),
    ):
        if name in groups and file in shown:
            text = io.StringIO()
            # Equal figures give equal files, and the labels stay text.
            with matplotlib.rc_context({"svg.hashsalt": name, "svg.fonttype": "none"}):
                draw(groups[name]).savefig(
                    text, format="svg", metadata={"Date": None, "Creator": None}
                )
            write_atomically(page.with_name(file), text.getvalue())
