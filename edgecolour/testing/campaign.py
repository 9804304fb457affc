"""A whole campaign as one assertion."""

import argparse
import io
import json
import os
import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from importlib.machinery import PathFinder
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import Any, NoReturn

import cloudpickle

from edgecolour.cli import require_posix
from edgecolour.cli.output import json_text
from edgecolour.model import InputError

_DEFAULT_CASES = 200

#: These would choose other code, or another kind of output.
_NOT_KEYWORDS = ("impl", "impl_cmd", "impl_once", "mutant", "json", "help", "scheduler")

_LOADER = """\
import pathlib, pickle, sys
sys.path[:0] = {path!r}
colourer = pickle.loads(pathlib.Path(__file__).with_suffix(".pickle").read_bytes())
"""


def check_colourer(colourer: Callable[..., Any], /, **options: Any) -> dict[str, Any]:
    """Run the campaign of ``edgecolour fuzz`` on a function or a class, up to its first finding.

    The code runs in a child process, on a copy of whatever it refers to.

    Args:
        colourer: Anything that ``--impl`` takes. It may be a lambda, or local to a test.
        options: Those of ``fuzz``, as in ``promise="D"``, ``first_colour=0``,
            ``corners=False`` or ``set={"n": 8}``. The default is 200 cases on one worker.

    Returns:
        The summary that ``--json`` prints.

    Raises:
        AssertionError: With the smallest failing graph or stream that was found.
        InputError: If the code or an option cannot be used, or there is no verdict.

    >>> summary = check_colourer(lambda edges: [0] * len(edges))  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: Two edges at ... have colour 0...
    """
    __tracebackhide__ = True
    if not callable(colourer):
        raise InputError(f"check_colourer needs a function or a class, not {colourer!r}")
    with TemporaryDirectory(prefix="edgecolour-") as name:
        folder = Path(name)
        (folder / "under_test.pickle").write_bytes(_pickled(colourer))
        path = [os.path.abspath(entry) for entry in sys.path]
        (folder / "under_test.py").write_text(_LOADER.format(path=path), encoding="utf-8")
        usual = {"first": True, "jobs": 1, "out": folder / "campaign"}
        length = {} if options.get("time") else {"cases": _DEFAULT_CASES}
        words = [
            "--impl",
            f"{folder / 'under_test.py'}:colourer",
            *_words(usual | length | options),
        ]
        summary = _campaign(words)
        if summary["findings"]:
            raise AssertionError("\n\n".join(map(_failure, summary["findings"])))
    return summary


class _Options(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(message)


def _campaign(words: list[str]) -> dict[str, Any]:
    """Run ``fuzz`` with these options, and return its summary if it comes to a verdict."""
    require_posix("fuzz")
    # The rest of this package also works where campaigns do not.
    from edgecolour.cli import fuzz

    fuzz.configure(parser := _Options(allow_abbrev=False))
    try:
        verdict, summary = fuzz.fuzz(parser.parse_args(words), io.StringIO())
    except OSError as error:
        raise InputError(str(error)) from error
    if verdict.interrupted:
        raise KeyboardInterrupt
    if verdict.word == "inconclusive":
        raise InputError(f"inconclusive: {verdict.doubt}")
    return dict(json.loads(json_text(verdict, summary)))


def _pickled(colourer: Callable[..., Any]) -> bytes:
    """Return the code as bytes. A test module may be beyond ``sys.path``, and then goes whole."""
    hidden = {each for name, each in list(sys.modules.items()) if _beyond_path(name, each)}
    hidden = {
        each for each in hidden if each.__name__ not in cloudpickle.list_registry_pickle_by_value()
    }
    try:
        for module in hidden:
            cloudpickle.register_pickle_by_value(module)
        return bytes(cloudpickle.dumps(colourer))
    except Exception as error:
        raise InputError(
            f"the code runs in another process, and cannot be copied there: {error}"
        ) from error
    finally:
        for module in hidden:
            with suppress(ValueError):
                cloudpickle.unregister_pickle_by_value(module)


def _beyond_path(name: str, module: object) -> bool:
    """Return whether a module was loaded from a source file that its name does not lead to."""
    values = vars(module) if type(module) is ModuleType else {}
    top, file = name.partition(".")[0], str(values.get("__file__"))
    if values.get("__name__") != name or not file.endswith(".py") or name == "__main__":
        return False
    if top in sys.stdlib_module_names or top == "edgecolour" or "site-packages" in file:
        return False
    spec = PathFinder.find_spec(top)
    places = [spec.origin, *(spec.submodule_search_locations or ())] if spec else []
    return not any(place and Path(file).is_relative_to(place) for place in places)


def _words(options: dict[str, Any]) -> list[str]:
    words = []
    for name, value in options.items():
        option = f"--{name.replace('_', '-')}"
        if name in _NOT_KEYWORDS:
            raise InputError(f"check_colourer takes no {name}")
        if name == "corners" and value is False:
            words.append("--no-corners")
        elif isinstance(value, Mapping):
            words += (f"{option}={key}={each}" for key, each in value.items())
        elif value is True:
            words.append(option)
        elif value is not None and value is not False:
            values = value if isinstance(value, list | tuple) else [value]
            words += (f"{option}={each}" for each in values)
    return words


def _failure(entry: dict[str, Any]) -> str:
    case = Path(entry["case"]).read_text(encoding="utf-8").splitlines()
    lines = [entry["message"], *entry["argument"], "", *(entry.get("given") or case)]
    return "\n".join(lines)
