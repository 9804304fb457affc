"""The lines of a summary about the recourse and the time of outside code."""

import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from edgecolour.reports.markdown import printable


def measure_lines(black_box: Mapping[str, Any], updates: int) -> Iterator[str]:
    """Yield the lines, given the ``black_box`` part of a summary of so many updates."""
    if (recourse := black_box.get("recourse")) and recourse["updates"]:
        measured = recourse["updates"]
        which = "" if measured >= updates else f", measured on {measured:,} of the updates"
        yield f"Recourse: at most {recourse['largest']:,}, mean {recourse['mean']:.3g}{which}."
        if recourse["case"]:
            yield printable(f"  The stream with the largest recourse: {recourse['case']}")
    for timing in black_box.get("growth", ()):
        sizes, unit = timing["sizes"][-4:], "edges" if black_box.get("static") else "updates"
        where = f" on {timing['input']}" if "input" in timing else ""
        yield textwrap.fill(
            f"Time{where} grew with the power {timing['power']:.2f}, from {sizes[0]:,} "
            f"to {sizes[-1]:,} {unit} ({timing['seconds'][-1]:.2g} s).",
            100,
        )
