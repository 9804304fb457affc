"""The command line. Each command is a module with ``configure`` and ``run``."""

import argparse
import importlib
import io
import os
import signal
import sys
import traceback
from collections.abc import Sequence
from typing import Any

from edgecolour import __version__
from edgecolour.model import InputError

COMMANDS = {
    "fuzz": "test the paper's algorithm, or your own code, on generated cases",
    "check": "run the same tests on your own case files, graphs or streams",
    "shrink": "minimise a failing case",
    "explain": "draw a case as a web page that steps through its updates",
    "colour": "colour the edges of a graph or stream, and write them as CSV",
    "verify": "check a colouring that another program wrote",
    "lemmas": "test the paper's statements, and show the errors found in it",
    "params": "print the paper's constants, and which layers would run",
    "vectors": "export test cases as JSON, with the expected colouring after each update",
}
MAINTAINERS_COMMANDS = {
    "mutants": "plant known bugs, and measure how well fuzzing catches them",
    "bench": "run the benchmarks, or with --impl compare your code with the library",
}
_ALIASES = {"color": "colour"}

#: These run cases in child processes, under timers.
_NEED_POSIX = ("fuzz", "check", "shrink", "explain", "mutants", "vectors")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from edgecolour.fast import COMPILED

        print(f"edgecolour {__version__} (fast: {'compiled' if COMPILED else 'uncompiled'})")
        parser.exit()


_EPILOG = """\
commands that measure edgecolour itself, for its maintainers:
{commands}

Exit status: 0 if the tests passed, 1 if they found a fault, 2 for bad usage,
bad input or an inconclusive run, and 130 if interrupted."""


def _parser(command: str | None) -> argparse.ArgumentParser:
    apart = "\n".join(f"    {name:<9} {summary}" for name, summary in MAINTAINERS_COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="edgecolour",
        description="Verify and fuzz deterministic dynamic edge colouring.",
        epilog=_EPILOG.format(commands=apart),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(
        title="commands", dest="command", required=True, metavar="COMMAND"
    )
    for name, summary in (COMMANDS | MAINTAINERS_COMMANDS).items():
        # A command without ``help`` is left out of the list.
        listed: dict[str, Any] = {"help": summary} if name in COMMANDS else {}
        description = f"{summary[0].upper()}{summary[1:]}."
        subparser = commands.add_parser(name, description=description, allow_abbrev=False, **listed)
        # Only the chosen command is imported: z3 and networkx are slow to load.
        if name == command:
            package = "edgecolour.cli" if name in COMMANDS else "edgecolour.cli.maintainers"
            module = importlib.import_module(f"{package}.{name}")
            module.configure(subparser)
            subparser.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status. Only a command's own verdict makes it 1."""
    try:
        _prepare_streams()
        status = _run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader left early, as `head` does.
        return _stop(141, "")
    except (InputError, OSError) as error:
        return _stop(2, f"edgecolour: error: {error}\n")
    except KeyboardInterrupt:
        return _stop(130, "edgecolour: interrupted\n")
    except SystemExit:
        raise
    except BaseException as error:
        cause = f"{type(error).__name__}: {error}"
        return _stop(2, f"{traceback.format_exc()}edgecolour: internal error: {cause}\n")
    return status


def _run(words: list[str]) -> int:
    command = _ALIASES.get(words[0], words[0]) if words else None
    if command in _NEED_POSIX:
        require_posix(command)
    arguments = _parser(command).parse_args([command, *words[1:]] if command else words)
    status: int = arguments.run(arguments)
    return status


def require_posix(command: str) -> None:
    """Refuse a command that runs cases, on a system that cannot."""
    if not _has_posix():
        raise InputError(f"{command} needs a POSIX system, such as Linux, macOS or WSL")


def _has_posix() -> bool:
    try:
        importlib.import_module("fcntl")
    except ImportError:
        return False
    named = os.name == "posix" and not sys.platform.startswith("win")
    return named and hasattr(os, "fork") and hasattr(signal, "setitimer")


def _prepare_streams() -> None:
    """Refuse a closed output, and fill the other two, or the next file opened would become one."""
    if sys.stdout is None:
        raise InputError(f"standard output is closed; to discard it, send it to {os.devnull}")
    sys.stdin = sys.stdin or open(os.devnull)  # noqa: SIM115
    sys.stderr = sys.stderr or open(os.devnull, "w")  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        # A terminal that lacks a Greek letter must not lose the whole summary.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _stop(status: int, message: str) -> int:
    """Say what can still be said. Python would change the status over a stream that fails."""
    for stream, text in ((sys.stdout, ""), (sys.stderr, message)):
        try:
            if stream:
                stream.write(text)
                stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    return status
