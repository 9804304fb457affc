"""The score of a campaign on random faults, as JSON and as text."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any

from tabulate import tabulate

from edgecolour.maintainers.sensitivity.random_faults import Catch
from edgecolour.subjects.mutants.machine_made import SIDES, Fault

Row = Mapping[str, Any]


@cache
def harmless() -> dict[str, str]:
    """Return why each fault that is known to change no result does not, by its description."""
    text = (
        files("edgecolour.maintainers.sensitivity")
        .joinpath("harmless_faults.tsv")
        .read_text("utf-8")
    )
    rows = (line.split("\t") for line in text.splitlines() if not line.startswith("#"))
    return dict(rows)


def fault_row(fault: Fault, cases: int, catch: Catch | None) -> dict[str, Any]:
    """Return what became of a fault. A survivor is missed unless it is listed as harmless."""
    description = fault.description()
    reason = None if catch else harmless().get(description)
    caught = catch is not None and catch.check != "error"
    return {
        "name": fault.name,
        "side": fault.file.partition("/")[0],
        "change": description,
        "fate": "caught" if caught else "harmless" if reason else "missed",
        "cases_reaching": cases,
        "check": catch and catch.check,
        "case": catch and catch.case,
        "source": catch and catch.source,
        "reason": reason,
    }


def fault_totals(rows: Sequence[Row]) -> dict[str, int]:
    """Return how many faults met each fate."""
    fates = Counter(row["fate"] for row in rows)
    return {"drawn": len(rows), **{fate: fates[fate] for fate in ("caught", "harmless", "missed")}}


def score_text(rows: Sequence[Row], population: int, cases: int) -> str:
    """Return the missed faults, a table by package, and the share caught."""
    counts = fault_totals(rows)
    missed = [
        f"MISSED {row['name']}{', which broke the harness' if row['check'] else ''}\n"
        f"  {row['change']}"
        for row in rows
        if row["fate"] == "missed"
    ]
    sides = [
        [side, *fault_totals([r for r in rows if r["side"] == side]).values()] for side in SIDES
    ]
    checks = Counter(row["check"] for row in rows if row["fate"] == "caught")
    harmful = counts["caught"] + counts["missed"]
    share = f", or {counts['caught'] / harmful:.1%}" if harmful else ""
    sentences = (
        f"{len(rows)} of {population:,} possible faults each met a campaign of {cases:,} cases.",
        f"Caught by: {', '.join(f'{name} {n}' for name, n in checks.most_common()) or 'nothing'}.",
        f"It caught {counts['caught']} of the {harmful} not listed as harmless{share}.",
    )
    blocks = ("\n".join(missed), tabulate(sides, ("made in", *counts)), "\n".join(sentences))
    return "\n\n".join(filter(None, blocks))
