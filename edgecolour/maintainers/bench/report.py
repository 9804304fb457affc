"""A run's rows as JSON, as a table, and as the generated parts of ``performance.md``."""

import dataclasses
import importlib.metadata
import os
import platform
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from tabulate import tabulate

from edgecolour import __version__
from edgecolour.fast import COMPILED
from edgecolour.formats import write_atomically
from edgecolour.maintainers.bench.measure import Row, Run

_HEADERS = ("work", "measured", "target", "detail")
#: A generated block names the groups that it shows.
_BLOCK = re.compile(r"(<!-- bench: ([a-z ]+) -->\n).*?(<!-- end -->)", re.DOTALL)


def machine() -> str:
    """Describe the processor and the software."""
    processor = platform.processor() or platform.machine()
    with suppress(OSError):
        if found := re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text()):
            processor = found[1]
    parts = [
        f"{processor}, {os.cpu_count()} cores, {platform.system()}",
        f"Python {platform.python_version()}",
        f"edgecolour {__version__} {'compiled' if COMPILED else 'uncompiled'}",
    ]
    with suppress(importlib.metadata.PackageNotFoundError):
        parts.append(f"rustworkx {importlib.metadata.version('rustworkx')}")
    return "; ".join(parts)


def as_json(run: Run, groups: dict[str, list[Row]]) -> dict[str, Any]:
    """Return the object that ``--json`` prints."""
    return {
        "machine": machine(),
        "compiled": COMPILED,
        "quick": run.quick,
        "repeats": run.repeats,
        "rows": [
            {"group": name, **dataclasses.asdict(row), "met": row.met}
            for name, rows in groups.items()
            for row in rows
        ],
    }


def _cells(row: Row) -> list[str]:
    measured = target = ""
    if row.figure is not None:
        digits = 0 if row.figure >= 20 or isinstance(row.figure, int) else 1
        measured = f"{row.figure:,.{digits}f}{row.unit}"
    if row.least is not None:
        target = f"≥ {row.least:g}"
    if row.most is not None:
        target = f"≤ {row.most:g}"
    return [row.work, measured, target + (" MISSED" if row.met is False else ""), row.detail]


def as_text(rows: list[Row]) -> str:
    """Return a table for the terminal."""
    cells = [_cells(row) for row in rows]
    return tabulate(cells, _HEADERS, disable_numparse=True, maxcolwidths=[36, 26, None, 48])


def as_markdown(rows: list[Row]) -> str:
    """Return a table for the docs, without the targets or the columns that would be empty."""
    # A file's name may hold any character.
    cells = [
        [re.sub(r"([\\|`*<\[])", r"\\\1", " ".join(cell.split())) for cell in _cells(row)]
        for row in rows
    ]
    kept = [column for column in range(len(_HEADERS)) if any(line[column] for line in cells)]
    kept = [column for column in kept if _HEADERS[column] != "target"]
    lines = [_HEADERS, ["---"] * len(_HEADERS), *cells]
    return "".join(f"| {' | '.join(line[column] for column in kept)} |\n" for line in lines)


def update_page(page: Path, groups: dict[str, list[Row]]) -> None:
    """Rewrite each generated block of a page whose groups were all run."""

    def rewrite(block: re.Match[str]) -> str:
        names = block[2].split()
        if names == ["machine"]:
            return f"{block[1]}{machine()}.\n{block[3]}"
        if not all(name in groups for name in names):
            return block[0]
        rows = [row for name in names for row in groups[name]]
        return f"{block[1]}{as_markdown(rows)}{block[3]}"

    write_atomically(page, _BLOCK.sub(rewrite, page.read_text(encoding="utf-8")))
