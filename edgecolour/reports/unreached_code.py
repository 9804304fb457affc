"""Which of the user's lines and branches a campaign never ran, in words."""

import os
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

#: The lines and branches of each file, as ``Subject.coverage`` gives them.
Coverage = Mapping[str, Mapping[str, Sequence[Any]]]


def share_reached(coverage: Coverage) -> str:
    """Return a sentence that says how much ran."""

    def share(reached: str, missed: str) -> str:
        count = sum(len(each[reached]) for each in coverage.values())
        return f"{count:,} of {count + sum(len(each[missed]) for each in coverage.values()):,}"

    lines, branches = share("ran", "never_ran"), share("branches_taken", "branches_never_taken")
    return f"{lines} lines and {branches} branches of your code ran, in a sample of the cases."


def unreached(coverage: Coverage) -> list[tuple[str, str]]:
    """Return each file that has something which never ran, with a clause that says what."""
    rows = []
    for file, each in coverage.items():
        missed, clauses = set(each["never_ran"]), []
        if missed:
            runs = groupby(sorted([*each["ran"], *missed]), missed.__contains__)
            spans = [_span(list(lines)) for never, lines in runs if never]
            clauses.append(f"line{'s' * (len(missed) > 1)} {', '.join(spans)} never ran")
        # A branch to or from a line that never ran says nothing more.
        clauses += (
            f"line {start} never " + (f"went to line {end}" if end > 0 else "left the function")
            for start, end in each["branches_never_taken"]
            if not missed & {start, end}
        )
        if clauses:
            rows.append((min(file, os.path.relpath(file), key=len), "; ".join(clauses)))
    return rows


def _span(lines: list[int]) -> str:
    return f"{lines[0]}-{lines[-1]}" if len(lines) > 1 else str(lines[0])
