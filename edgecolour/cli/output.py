"""The end of ``fuzz``, ``check`` and ``shrink``: a summary, and an exit status."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from edgecolour.model import InputError
from edgecolour.reports.summary import summary_text


def conclude(summary: Mapping[str, Any], as_json: bool, every_probe: bool = True) -> int:
    """Print a summary, and return 1 if it has a finding."""
    print(json.dumps(summary, indent=2) if as_json else summary_text(summary, every_probe))
    return 1 if summary["findings"] else 0


def require_folder(path: Path) -> None:
    """Refuse, before any work is done, a place where no folder can be made."""
    existing = next(each for each in (path, *path.absolute().parents) if each.exists())
    if not existing.is_dir():
        raise InputError(f"findings go in the folder {path}, but {existing} is a file")
