"""The end of a command: its verdict, and the places that it writes to."""

import json
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from edgecolour.model import InputError, Verdict


def conclude(verdict: Verdict, document: Mapping[str, Any], text: str, as_json: bool) -> int:
    """Print a result as JSON or as text, and return the exit status. Every verdict ends here."""
    if as_json:
        print(json_text(verdict, document))
    elif text:
        print(text)
    sys.stdout.flush()
    said = not as_json and verdict.doubt in text and _one_screen()
    if verdict.doubt and not said:
        label = "" if verdict.interrupted or verdict.found else "inconclusive: "
        print(f"edgecolour: {label}{verdict.doubt}", file=sys.stderr)
    return verdict.status


def json_text(verdict: Verdict, document: Mapping[str, Any]) -> str:
    """Return what ``--json`` prints."""
    cause = {"cause": verdict.doubt} if verdict.doubt else {}
    return json.dumps({**document, "verdict": verdict.word, **cause}, indent=2)


def _one_screen() -> bool:
    return sys.stdout.isatty() and sys.stderr.isatty()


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
