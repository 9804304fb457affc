"""Let ``pytest --cov`` and ``coverage run`` see what a campaign ran in other processes."""

import warnings
from typing import Any

from coverage import Coverage


def credit_coverage(summary: dict[str, Any]) -> None:
    """Add a campaign's lines and branches to the measurement that this process runs under."""
    if (measurement := Coverage.current()) is None:
        return
    with warnings.catch_warnings(action="ignore"):
        data = measurement.get_data()
    for file, each in summary["black_box"].get("coverage", {}).items():
        # Any other file is one that the user chose not to measure.
        if file not in data.measured_files():
            continue
        if measurement.get_option("run:branch"):
            # An arc from a function's entry marks a line as run, and claims no branch.
            entries = [(-1, line) for line in each["ran"]]
            data.add_arcs({file: [*entries, *map(tuple, each["branches_taken"])]})
        else:
            data.add_lines({file: each["ran"]})
