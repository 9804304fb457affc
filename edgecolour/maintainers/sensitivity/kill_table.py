"""The kill table, as JSON and as text."""

from collections.abc import Iterable, Mapping, Sequence
from statistics import median
from typing import Any

from tabulate import tabulate

from edgecolour.harness.finding import size
from edgecolour.maintainers.sensitivity.first_failure import FirstFailure
from edgecolour.subjects.mutants.mutant import Mutant

Row = Mapping[str, Any]

_QUICK_SECONDS = 10
_COLUMNS = ("caught by", "updates", "seconds", "shrunk")


def describe(mutant: Mutant) -> dict[str, Any]:
    """Return what is known of a mutant without running it."""
    return {
        "name": mutant.name,
        "layer": mutant.layer,
        "side": mutant.side,
        "mistake": mutant.mistake,
    }


def outcome(first_failure: FirstFailure) -> dict[str, Any]:
    """Return a search as plain data. As in every finding, ``updates`` counts after shrinking."""
    found = first_failure.finding
    return {
        "killed": found is not None,
        "check": found and found.failure.check,
        "updates": found and len(found.case.updates),
        "planted": found and len(found.case.planted),
        "size": found and size(found.case),
        "shrunk_layer": found and found.case.settings.layer,
        "cases": first_failure.cases,
        "updates_played": first_failure.updates,
        "effort": first_failure.effort,
        "seconds": round(first_failure.seconds, 2),
    }


def totals(rows: Sequence[Row], uniform_effort: int) -> dict[str, int]:
    """Return the counts that sum a table up."""
    killed = [row for row in rows if row["killed"]]
    counts = {
        "mutants": len(rows),
        "killed": len(killed),
        "killed_within_ten_seconds": sum(row["seconds"] <= _QUICK_SECONDS for row in killed),
    }
    if any("uniform" in row for row in rows):
        counts["killed_by_uniform"] = sum(row["uniform"]["killed"] for row in rows)
        counts["killed_within_uniform_effort"] = sum(
            row["effort"] <= uniform_effort for row in killed
        )
    if any("minimum" in row for row in rows):
        known = [row for row in killed if row["minimum"] is not None]
        counts["minima_known"] = len(known)
        counts["minima_reached"] = sum(row["size"] <= row["minimum"] for row in known)
    return counts


def list_text(rows: Iterable[Row]) -> str:
    """Return the catalogue, one mutant on a line."""
    cells = [[row["name"], row["layer"], row["side"], row["mistake"]] for row in rows]
    return tabulate(cells, ("mutant", "layer", "made in", "mistake"))


def table_text(rows: Sequence[Row], counts: Mapping[str, int]) -> str:
    """Return the kill table and the sentences that sum it up."""
    headers = ["mutant", "made in", *_COLUMNS]
    cells = [[row["name"], row["side"], *_cells(row, "SURVIVED")] for row in rows]
    if "minima_known" in counts:
        headers.append("minimum")
        for line, row in zip(cells, rows, strict=True):
            line.append("" if row["minimum"] is None else str(row["minimum"]))
    if "killed_by_uniform" in counts:
        headers += ["uniform streams", *_COLUMNS[1:]]
        for line, row in zip(cells, rows, strict=True):
            line += _cells(row["uniform"], "survived")
    labels = ("mutant", "made in", "caught by", "uniform streams")
    align = ["left" if header in labels else "right" for header in headers]
    table = tabulate(cells, headers, disable_numparse=True, colalign=align)
    return "\n".join([table, "", *_sentences(rows, counts)])


def _cells(row: Row, survived: str) -> list[str]:
    shrunk = ""
    if row["killed"]:
        shrunk = f"{row['planted']}+{row['updates']}" if row["planted"] else str(row["updates"])
    return [row["check"] or survived, f"{row['updates_played']:,}", f"{row['seconds']:.1f}", shrunk]


def _sentences(rows: Sequence[Row], counts: Mapping[str, int]) -> Iterable[str]:
    yield "shrunk: the planted edges, if any, + the updates of the case after shrinking."
    yield (
        f"Fuzzing killed {counts['killed']} of {counts['mutants']}, and "
        f"{counts['killed_within_ten_seconds']} within {_QUICK_SECONDS} processor seconds. "
        f"The median is {median(row['seconds'] for row in rows):.1f} s."
    )
    if "killed_by_uniform" in counts:
        yield (
            f"Uniform streams killed {counts['killed_by_uniform']}. With no more effort than "
            f"they had, fuzzing killed {counts['killed_within_uniform_effort']}."
        )
    if "minima_known" in counts:
        yield (
            f"Exhaustive search found a shortest stream for {counts['minima_known']}. "
            f"Shrinking reached that size or less for {counts['minima_reached']}."
        )
    if survivors := [row["name"] for row in rows if not row["killed"]]:
        yield f"SURVIVED: {', '.join(survivors)}"
