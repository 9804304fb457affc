"""A set of faults: a folder of correct colourers, and ``faults.toml``, which edits them."""

import runpy
import tomllib
from pathlib import Path
from typing import NamedTuple

from edgecolour.model import InputError

HELD_OUT = Path(__file__).with_name("held_out")

CORRECT = "correct"


class Colourer(NamedTuple):
    """The source of a function ``colour`` or a class ``Colourer``, and its kind of fault."""

    name: str
    kind: str
    source: str

    def write(self, folder: Path) -> str:
        """Write it alone into a new folder, and return the value of ``--impl`` for it."""
        path = folder / self.name / "colourer.py"
        path.parent.mkdir()
        path.write_text(self.source, "utf-8")
        return f"{path}:{'Colourer' if 'Colourer' in runpy.run_path(str(path)) else 'colour'}"


def read_set(folder: Path) -> list[Colourer]:
    """Return the faulty colourers, and then the correct ones."""
    table = folder / "faults.toml"
    correct = {path.stem: path.read_text("utf-8") for path in sorted(folder.glob("*.py"))}
    colourers = []
    try:
        for fault in tomllib.loads(table.read_text("utf-8"))["fault"]:
            source = correct[fault["base"]]
            for old, new in fault["edits"]:
                if source.count(old) != 1:
                    raise ValueError(f"in {fault['name']}, {old!r} must occur exactly once")
                source = source.replace(old, new)
            colourers.append(Colourer(fault["name"], fault["kind"], source))
    except KeyError as error:
        raise InputError(f"{table}: no key or colourer is called {error}") from None
    except (OSError, TypeError, ValueError) as error:
        raise InputError(f"{table}: {error}") from None
    return colourers + [Colourer(name, CORRECT, source) for name, source in correct.items()]
