"""What one update marked and rebuilt, level by level, as data for the page."""

from collections.abc import Collection, Mapping, Sequence
from itertools import accumulate
from typing import Any

from edgecolour.model.structures import Marking
from edgecolour.model.wording import describe_address
from edgecolour.reports.drawing.observed_run import Answer, View

_MOST_CALLS = 60


def tabulate_marks(
    answers: Mapping[str, Answer], views: Mapping[View, int], drawn: Collection[int]
) -> dict[str, Any] | None:
    """Return the reference's runs of the marking scheme and their sum, if it made any."""
    answer = answers.get("reference")
    if answer is None or not answer.markings:
        return None
    runs = answer.markings
    return {
        "sum": _levels(runs, drawn),
        "count": len(runs),
        "calls": [_call(run, views, drawn) for run in runs[:_MOST_CALLS]],
        # A drawing shows the marks of its own part. The visible one shows all of its copy's.
        "byView": {
            views[view]: _levels([run for run in runs if _belongs(run, view, answer.copy)], drawn)
            for view in dict.fromkeys([None, *(run.address for run in runs)])
            if view in views
        },
    }


def _belongs(run: Marking, view: View, visible_copy: int) -> bool:
    return run.address[0] == visible_copy if view is None else run.address == view


def _call(run: Marking, views: Mapping[View, int], drawn: Collection[int]) -> dict[str, Any]:
    return {
        "name": "un-colour" if run.call == "uncolour" else run.call,
        "edge": run.edge,
        "part": describe_address(run.address) if any(run.address) else "",
        "view": views.get(run.address),
        "levels": _levels([run], drawn),
    }


def _levels(runs: Sequence[Marking], drawn: Collection[int]) -> list[dict[str, Any]]:
    levels = list(zip(*(run.marks for run in runs), strict=True))
    marked = [sum(map(len, level)) for level in levels]
    return [
        {
            "marked": count,
            "rebuilt": rebuilt,
            "at": sorted({end for marks in level for end, _ in marks if end in drawn}),
        }
        for level, count, rebuilt in zip(levels, marked, accumulate(marked), strict=True)
    ]
