"""The two plots of ``performance.md``. They need matplotlib, from the ``bench`` extra."""

import io
from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from edgecolour.bench.measure import Row
from edgecolour.formats import write_atomically

_OURS, _OTHER = "#0072b2", "#d55e00"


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


def _adversary(rows: list[Row]) -> Figure:
    games = [row.values for row in rows if row.values]
    sizes = [game["n"] for game in games]
    figure = Figure(figsize=(9, 3.4), layout="constrained")
    panels = [
        ("recoloured", 1, "Recourse of the worst update", "edges recoloured"),
        ("seconds", 1e6, "Time of the worst update", "microseconds"),
    ]
    for axes, (key, scale, title, unit) in zip(figure.subplots(1, 2), panels, strict=True):
        for side, style, colour, name in (
            ("one_step", "s-", _OTHER, "one-step Vizing"),
            ("practical", "o-", _OURS, "practical"),
        ):
            axes.plot(
                sizes, [game[side][key] * scale for game in games], style, color=colour, label=name
            )
        if key == "seconds":
            once = [game["practical"]["first_round_seconds"] * scale for game in games]
            axes.plot(sizes, once, ":", color=_OURS, label="practical, once")
        axes.set_yscale("log")
        axes.legend(frameon=False)
        _label(axes, title, "vertices", unit)
    return figure


def write_plots(folder: Path, groups: dict[str, list[Row]]) -> None:
    """Draw the plot of each group that has one and was run."""
    for name, draw in ("growth", _growth), ("adversary", _adversary):
        if name in groups:
            text = io.StringIO()
            # Equal figures give equal files, and the labels stay text.
            with matplotlib.rc_context({"svg.hashsalt": name, "svg.fonttype": "none"}):
                draw(groups[name]).savefig(
                    text, format="svg", metadata={"Date": None, "Creator": None}
                )
            write_atomically(folder / f"performance-{name}.svg", text.getvalue())
