"""Tell whether the code under test has changed since a campaign's counts were made.

No list of files is sure to be whole, so this errs towards "changed". It watches what the code
was seen to load, and also what lies near it, which it may read only later. It compares:

- the modules that importing the code loads, and the files that a program runs, maps or holds open;
- up to 2,000 files under the code's folder, and under the working directory for a program or a
  module: source and executables at any depth, and data in the top two levels;
- the search paths in ``_SEARCH_PATHS``, and the source files under them;
- for the reference and fast, the edgecolour package.

Hidden files, documents, logs, and data files that change during a run are left out.
"""

import hashlib
import os
import stat
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

_SOURCES = frozenset(
    """.py .pyx .pxd .so .dylib .c .cc .cpp .cxx .h .hpp .rs .go .java .class .jar .kt .scala .cs
    .dll .js .mjs .cjs .ts .wasm .rb .pl .pm .php .lua .jl .r .m .ml .hs .swift .zig .sh .awk
    .sage""".split()  # noqa: SIM905
)
_NEVER_READ = frozenset({".case", ".html", ".log", ".md", ".pdf", ".png", ".pyc", ".rst", ".svg"})
_SKIPPED_FOLDERS = ("__pycache__", "node_modules", "site-packages")

#: A folder that holds one of these is a virtual environment, or one of our findings.
_NOT_CODE = {"pyvenv.cfg", "minimal.case"}

_MOST_FILES = 2000
_MOST_FOLDERS = 2000
_DEPTH_OF_DATA = 2

#: A larger file is known by its size and date, and a smaller one by its content.
_LARGEST_HASHED = 1 << 20

_SEARCH_PATHS = ("PYTHONPATH", "CLASSPATH", "LD_LIBRARY_PATH", "NODE_PATH")
_MISSING, _UNSTEADY = "missing", "unsteady"


class Footprint(NamedTuple):
    """Where some code is.

    Attributes:
        loaded: The files that it is known to use.
        homes: Folders in which any file may be its source or its data.
        libraries: Folders in which any source file may be its own.
        variables: Whether the search paths in the environment decide what it loads.
    """

    loaded: tuple[str, ...] = ()
    homes: tuple[str, ...] = ()
    libraries: tuple[str, ...] = ()
    variables: bool = False


class CodeVersion:
    """The code as it is now. Stamps are short texts, by path, that differ if the files do."""

    def __init__(self, footprint: Footprint) -> None:
        self._loaded = {os.path.realpath(path) for path in footprint.loaded}
        libraries = list(footprint.libraries)
        self._variables = _SEARCH_PATHS if footprint.variables else ()
        for name in self._variables:
            libraries += filter(None, os.environ.get(name, "").split(os.pathsep))
        paths = set(self._loaded)
        for folders, depth in ((footprint.homes, _DEPTH_OF_DATA), (libraries, 0)):
            for folder in folders:
                paths.update(islice(_files(folder, depth), _MOST_FILES))
        names = [*sorted(paths), *(f"${name}" for name in self._variables)]
        self.stamps = {name: _stamp(name) for name in names if not _is_output(name)}

    def changes_since(self, stamps: Mapping[str, str]) -> list[str]:
        """Return what differs from earlier stamps. A new file matters only once it is loaded."""
        changed = [
            name for name, stamp in stamps.items() if _stamp(name) != stamp and not _is_output(name)
        ]
        return changed + sorted(filter(_is_source, self._loaded - stamps.keys()))


def still_true(stamps: Mapping[str, str]) -> dict[str, str]:
    """Return stamps as they should be saved in the middle of a run.

    Source that changed during the run will match no later version. Any other file that did
    is taken for something that the run writes.
    """
    same = {name: stamp for name, stamp in stamps.items() if _stamp(name) == stamp}
    return same | {name: _UNSTEADY for name in stamps if name not in same and _is_source(name)}


def _files(root: str, depth_of_data: int) -> Iterator[str]:
    """Yield the files under a folder that code may be made of or read, the nearest first."""
    waiting, seen = deque([(os.path.realpath(root), 0)]), set[str]()
    while waiting and len(seen) < _MOST_FOLDERS:
        folder, depth = waiting.popleft()
        if folder in seen:
            continue
        seen.add(folder)
        try:
            names = sorted(os.listdir(folder))
        except NotADirectoryError:
            yield folder
            continue
        except OSError:
            continue
        if depth and _NOT_CODE.intersection(names):
            continue
        for name in names:
            if name.startswith(".") or name in (*_SKIPPED_FOLDERS, "campaign.json"):
                continue
            path = os.path.join(folder, name)
            if os.path.isdir(path):
                waiting.append((os.path.realpath(path), depth + 1))
            elif _suffix(name) not in _NEVER_READ and (depth < depth_of_data or _is_source(path)):
                yield path


def _suffix(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def _is_source(path: str) -> bool:
    return _suffix(path) in _SOURCES or (not _suffix(path) and os.access(path, os.X_OK))


def _is_output(path: str) -> bool:
    """Return whether the shell seems to have just opened a file for this command to write."""
    with suppress(OSError):
        status = os.stat(path)
        ours = (os.path.samestat(status, os.fstat(descriptor)) for descriptor in (1, 2))
        return not _is_source(path) and (not status.st_size or any(ours))
    return False


def _stamp(name: str) -> str:
    if name.startswith("$"):
        return _digest(os.fsencode(os.environ.get(name[1:], "")))
    try:
        status = os.stat(name)
        if not stat.S_ISREG(status.st_mode):
            return _MISSING
        if status.st_size > _LARGEST_HASHED:
            return f"{status.st_size} {status.st_mtime_ns}"
        return _content(name, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    except OSError:
        return _MISSING


@lru_cache(maxsize=8 * _MOST_FILES)
def _content(path: str, *state: int) -> str:
    return _digest(Path(path).read_bytes())


def _digest(data: bytes) -> str:
    return hashlib.blake2b(data, digest_size=8).hexdigest()
