"""A whole campaign as one assertion."""

import argparse
import inspect
import io
import json
import os
import re
import warnings
from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal, NoReturn

import psutil

from edgecolour.cli import require_posix
from edgecolour.cli.output import json_text
from edgecolour.model import InputError
from edgecolour.subjects.blackbox.host.fork_server import fork_server
from edgecolour.testing.copying import write_copy
from edgecolour.testing.pytest_cov import credit_coverage

_DEFAULT_CASES = 200

#: How many graphs, and how many streams, are played again under other seeds for ``hash()``.
_GRAPHS_REHASHED, _STREAMS_REHASHED = 40, 8

#: These would choose other code, or another kind of output.
_NOT_KEYWORDS = ("impl", "impl_cmd", "impl_once", "mutant", "variant", "json", "help", "scheduler")

_SAME_HASH = "The code could not be copied to a new interpreter, so hash() always had one seed."
_THREADS = (
    "The code hung in a fork of this process, which has none of its other threads. "
    "A copy was tested instead, and that may lack what the test changed."
)


def check_colourer(
    colourer: Callable[..., Any],
    /,
    *,
    promise: str | None = None,
    eps: float | Fraction | str | None = None,
    current_degree: bool = False,
    first_colour: int | None = None,
    graphs: Literal["any", "bipartite", "connected", "complete"] | None = None,
    takes: Literal["edges", "adjacency", "networkx", "rustworkx"] | None = None,
    multigraph: bool = False,
    corners: bool | None = None,
    deletions: bool = True,
    randomised: bool = False,
    recourse: int | str | None = None,
    growth: float | None = None,
    cases: int | None = None,
    time: float | None = None,
    seed: int | None = None,
    time_limit: float | None = None,
    **options: Any,
) -> dict[str, Any]:
    """Run the campaign of ``edgecolour fuzz`` on a function or a class, up to its first finding.

    The code runs in forks of this process, so it sees whatever the test has patched or set.
    What it changes there does not come back. Each keyword is an option of ``fuzz``.

    Args:
        colourer: Anything that ``--impl`` takes. It may be a lambda, or local to a test.
        promise: The most colours that it uses, such as ``"2D-1"``. The default is ``"D+1"``.
        deletions: False for a class that only takes insertions.
        recourse: The most other edges that one update recolours, as a number or a formula.
        growth: Its total time grows at most as this power of the number of edges or updates.
        cases: The default is 200, unless ``time`` gives a number of seconds.
        options: Any other, as in ``memory_limit=500`` or ``set={"n": 8}``.

    Returns:
        The summary that ``--json`` prints.

    Raises:
        AssertionError: With the smallest failing graph or stream that was found.
        InputError: If the code or an option cannot be used, or there is no verdict.

    >>> summary = check_colourer(lambda edges: [0] * len(edges))  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: Two edges at ... have colour 0...
    """
    named = {name: value for name, value in locals().items() if name not in ("colourer", "options")}
    __tracebackhide__ = True
    require_posix("fuzz")
    if not callable(colourer):
        raise InputError(f"check_colourer needs a function or a class, not {colourer!r}")
    with TemporaryDirectory(prefix="edgecolour-") as name:
        folder = Path(name)
        chosen = {"first": True, "jobs": 1, "out": folder / "campaign"} | named | options
        if cases is None and not time:
            chosen["cases"] = _DEFAULT_CASES
        summary = _in_forks(colourer, chosen, folder)
        credit_coverage(summary)
        findings = summary["findings"] or _under_other_hashes(colourer, chosen, folder, summary)
        if findings:
            raise AssertionError("\n\n".join(map(_failure, findings)))
    if "recourse" in summary["black_box"] and "out" not in options:
        # It went with the temporary folder.
        summary["black_box"]["recourse"]["case"] = None
    return summary


def _in_forks(colourer: Any, options: dict[str, Any], folder: Path) -> dict[str, Any]:
    """Run the campaign. Code that waits for a thread which a fork has lost is tested as a copy."""
    words, summary = _place_and_name(colourer), {}
    with fork_server(words, colourer) as address:
        threads = psutil.Process().num_threads() > 1
        try:
            summary = _campaign(":".join(words), options, address)
        except InputError as error:
            if not (threads and "did not answer" in str(error)):
                raise
            refusal = error
    if summary and not (threads and any(each["rule"] == "time" for each in summary["findings"])):
        return summary
    for with_state in (True, False):
        with suppress(InputError):
            copy = write_copy(colourer, folder, with_state)
            summary = _campaign(copy, options | {"out": folder / f"copy-{with_state}"})
            if not summary["findings"]:
                warnings.warn(_THREADS, stacklevel=3)
                summary["black_box"]["notes"].append(_THREADS)
            break
    if not summary:
        raise refusal
    return summary


def _under_other_hashes(
    colourer: Any, options: dict[str, Any], folder: Path, summary: dict[str, Any]
) -> list[dict[str, Any]]:
    """Return what shows that the colours depend on ``hash()``, which all forks share."""
    facts = summary["black_box"]
    if "determinism" not in facts["checks"] or _THREADS in facts["notes"]:
        return []
    cases = min(summary["cases"], _GRAPHS_REHASHED if facts.get("static") else _STREAMS_REHASHED)
    short = {"cases": cases, "time": None, "growth": None, "recourse": None, "jobs": 1}
    try:
        copy = write_copy(colourer, folder, with_state=True)
        found = _campaign(copy, options | short | {"out": folder / "hashes"})["findings"]
    except InputError:
        facts["notes"].append(_SAME_HASH)
        return []
    # Any other failure may be the copy's own.
    return [each for each in found if each["check"] == "determinism"]


def _place_and_name(colourer: Any) -> tuple[str, str]:
    """Return the words of ``--impl`` that come closest, for messages and saved findings."""
    named = colourer if hasattr(colourer, "__qualname__") else type(colourer)
    place = "__main__"
    with suppress(TypeError, OSError):
        if os.path.isfile(file := inspect.getsourcefile(named) or ""):
            place = os.path.abspath(file)
    return place, re.sub(r"[^\w.]", "", named.__qualname__.rpartition("<locals>.")[2]) or "code"


class _Options(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(message)


def _campaign(impl: str, options: dict[str, Any], address: str = "") -> dict[str, Any]:
    """Run ``fuzz`` with these options, and return its summary if it comes to a verdict."""
    # The rest of this package also works where campaigns do not.
    from edgecolour.cli import fuzz

    fuzz.configure(parser := _Options(allow_abbrev=False))
    arguments = parser.parse_args([f"--impl={impl}", *_words(options)])
    arguments.fork_server = address
    try:
        verdict, summary = fuzz.fuzz(arguments, io.StringIO())
    except OSError as error:
        raise InputError(str(error)) from error
    if verdict.interrupted:
        raise KeyboardInterrupt
    if verdict.word == "inconclusive":
        raise InputError(f"inconclusive: {verdict.doubt}")
    return dict(json.loads(json_text(verdict, summary)))


def _words(options: dict[str, Any]) -> list[str]:
    words = []
    for name, value in options.items():
        option = f"--{name.replace('_', '-')}"
        if name in _NOT_KEYWORDS:
            raise InputError(f"check_colourer takes no {name}")
        if name == "deletions":
            words += [] if value else ["--no-deletions"]
        elif name == "corners" and value is False:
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
    shown = [] if entry["check"] == "growth" else ["", *(entry.get("given") or case)]
    return "\n".join([entry["message"], *entry["argument"], *shown])
