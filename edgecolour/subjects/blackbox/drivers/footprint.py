"""Which files the user's code is made of, as far as that can be seen."""

import os
import shutil
from pathlib import Path

from edgecolour.harness.code_version import Footprint
from edgecolour.subjects.blackbox.drivers.driver import Driver, Location


def footprint(location: Location, driver: Driver) -> Footprint:
    """Return where the code is. ``driver`` is a copy that has loaded it."""
    words = location.words if location.program else location.words[:1]
    named = [os.path.join(location.folder, part) for word in words for part in _parts(word)]
    files = set(filter(os.path.isfile, named))
    homes = {_top_package(Path(file).parent) for file in files if not _installed(file)}
    # An argument such as a class path.
    libraries = set(filter(os.path.isdir, named)) - {os.sep}
    if location.program or not files:
        homes.add(location.folder)
    if location.program:
        files.add(shutil.which(words[0]) or words[0])
    files |= driver.files()
    return Footprint(tuple(files), tuple(homes), tuple(libraries), variables=True)


def _parts(word: str) -> list[str]:
    """Return what may be paths in a word, such as a shell's command or ``--table=a:b``."""
    return [word, *word.translate(str.maketrans("=:;'\"", "     ")).split()]


def _installed(file: str) -> bool:
    folder = Path(file).parent
    return str(folder) in os.get_exec_path() or (folder.parent / "pyvenv.cfg").exists()


def _top_package(folder: Path) -> str:
    while (folder / "__init__.py").is_file() and folder != folder.parent:
        folder = folder.parent
    return str(folder)
