"""The end of ``fuzz``, ``check`` and ``shrink``: a summary, and an exit status."""

import argparse
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from edgecolour.model import InputError
from edgecolour.reports.summary import summary_text


def conclude(summary: Mapping[str, Any], arguments: argparse.Namespace, every_probe: bool) -> int:
    """Print a summary, and return 1 if it has a finding."""
    if arguments.json:
        print(json.dumps(summary, indent=2))
    else:
        print(summary_text(summary, every_probe, arguments.verbose))
    return 1 if summary["findings"] else 0


def output_file(name: str) -> Path:
    """Return the path that ``-o`` names. Refuse it, before any work, if no file can be there."""
    path = Path(name)
    if path.is_dir() or not path.absolute().parent.is_dir():
        raise InputError(f"-o needs a file in a folder that exists, not {name!r}")
    return path


def require_folder(path: Path) -> None:
    """Refuse, before any work is done, a place where no folder can be made."""
    existing = next(each for each in (path, *path.absolute().parents) if each.exists())
    if not existing.is_dir():
        raise InputError(f"findings go in the folder {path}, but {existing} is a file")
