"""A copy of a test's code for a new interpreter, for the two things that a fork cannot do.

A fork keeps the seed of ``hash()``, and it loses threads.
"""

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from types import ModuleType
from typing import Any

import cloudpickle

from edgecolour.model import InputError

_LOADER = """\
import pathlib, pickle, sys
sys.path[:0] = {path!r}
colourer = pickle.loads(pathlib.Path(__file__).with_suffix(".pickle").read_bytes())
"""


def write_copy(colourer: Callable[..., Any], folder: Path, with_state: bool) -> str:
    """Return the ``--impl`` of a copy, or raise ``InputError``.

    With state, the user's modules are copied as they are now. Without, they are imported anew.
    """
    home = str(getattr(colourer, "__module__", "")).partition(".")[0]
    registered = cloudpickle.list_registry_pickle_by_value()
    modules = [
        module
        for name, module in list(sys.modules.items())
        if with_state and name not in registered and _is_the_users(name, module, home)
    ]
    try:
        for module in modules:
            cloudpickle.register_pickle_by_value(module)
        (folder / "under_test.pickle").write_bytes(cloudpickle.dumps(colourer))
    except Exception as error:
        raise InputError(f"the code cannot be copied: {error}") from error
    finally:
        for module in modules:
            with suppress(ValueError):
                cloudpickle.unregister_pickle_by_value(module)
    path = [os.path.abspath(entry) for entry in sys.path]
    (folder / "under_test.py").write_text(_LOADER.format(path=path), encoding="utf-8")
    return f"{folder / 'under_test.py'}:colourer"


def _is_the_users(name: str, module: object, home: str) -> bool:
    values = vars(module) if type(module) is ModuleType else {}
    top, file = name.partition(".")[0], str(values.get("__file__"))
    if values.get("__name__") != name or not file.endswith(".py") or name == "__main__":
        return False
    if top in sys.stdlib_module_names or top == "edgecolour":
        return False
    return top == home or "-packages" not in file
