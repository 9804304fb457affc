"""A subject's options without this machine's paths, so that they hold in any clone."""

import os
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

#: Stands for whichever Python runs the test.
PYTHON = "{python}"

_COMMANDS = ("--impl-cmd", "--impl-once")


class Portable(NamedTuple):
    """Options whose paths start at ``home``, and the ``files`` by which that folder is known."""

    flags: tuple[str, ...]
    home: Path
    files: tuple[str, ...]


def portable(flags: Sequence[str]) -> Portable:
    """Return options with relative paths to all that seems to be in the user's project."""
    values = list(zip(("", *flags), flags, strict=False))
    words = [word for option, value in values for word in _places(option, value)]
    own = [Path(word) for word in words if os.path.isabs(word) and not _installed(word)]
    home = Path.cwd()
    if own and not any(near(path, home) for path in own):
        home = own[-1].parent
    files: list[str] = []

    def moved(word: str) -> str:
        if word == sys.executable:
            return PYTHON
        if Path(word) not in own or not near(Path(word), home):
            return word
        files.append(os.path.relpath(word, home))
        # Without the dot, it could be read as a module, an option, or a program on the PATH.
        return files[-1] if files[-1].startswith("../") else f"./{files[-1]}"

    def rewritten(option: str, value: str) -> str:
        if option in _COMMANDS:
            named = (word for word in _places(option, value) if not os.path.isabs(word))
            files.extend(word for word in named if word.strip("./") and os.path.exists(word))
            return shlex.join(map(moved, _places(option, value)))
        if option == "--impl":
            place, _, name = value.rpartition(":")
            top = place.partition(".")[0]
            if top.isidentifier():
                files.extend(each for each in (f"{top}.py", top) if (home / each).exists())
            return f"{moved(place)}:{name}"
        return moved(value) if option == "--variant" else value

    moved_flags = tuple(rewritten(option, value) for option, value in values)
    return Portable(moved_flags, home, tuple(files))


def near(path: Path, folder: Path) -> bool:
    """Return whether a path seems to belong to the same project as a folder."""
    shared = Path(os.path.commonpath([os.path.abspath(path), folder]))
    if shared == folder or (shared / ".git").exists():
        return shared != shared.parent
    return len(shared.parts) > 2 and shared != Path(os.path.expanduser("~"))


def _places(option: str, value: str) -> list[str]:
    if option in _COMMANDS:
        return shlex.split(value)
    if option == "--variant":
        return [value]
    return [value.rpartition(":")[0]] if option == "--impl" else []


def _installed(word: str) -> bool:
    return word == sys.executable or os.path.dirname(word) in ("/bin", "/usr/bin", "/usr/local/bin")
