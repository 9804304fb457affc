"""The command line. Each command is a module with ``configure`` and ``run``."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence

from edgecolour import __version__
from edgecolour.model import InputError

COMMANDS = {
    "fuzz": "run a campaign: reference and fast in lockstep under the oracle",
    "check": "run lockstep and the oracle on case files, graphs or streams",
    "shrink": "minimise a failing case",
    "explain": "draw a case as a page that steps through its updates",
    "colour": "colour a graph or stream with fast, and write the result as CSV",
    "verify": "check a colouring that another program wrote",
    "lemmas": "show how each statement of the paper was tested, and the errata",
    "params": "print the paper's constants, and which layers would run",
    "vectors": "export the corpus as JSON, with the expected colouring after each update",
    "mutants": "show that fuzzing catches each named mistake",
    "bench": "measure fast against rustworkx, the reference and its own targets",
}
_ALIASES = {"color": "colour"}


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from edgecolour.fast import COMPILED

        print(f"edgecolour {__version__} (fast: {'compiled' if COMPILED else 'uncompiled'})")
        parser.exit()


def _parser(command: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="edgecolour",
        description="Verify and fuzz deterministic dynamic edge colouring.",
        epilog="Exit status: 0 nothing wrong, 1 a finding, 2 bad usage or input.",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        subparser = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            allow_abbrev=False,
        )
        # Only the chosen command is imported: z3 and networkx are slow to load.
        if name == command:
            module = importlib.import_module(f"edgecolour.cli.{name}")
            module.configure(subparser)
            subparser.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    if words:
        words[0] = _ALIASES.get(words[0], words[0])
    for stream in (sys.stdout, sys.stderr):
        # A terminal that lacks a Greek letter must not lose the whole summary.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    arguments = _parser(words[0] if words else None).parse_args(words)
    try:
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader left early, as `head` does. Python would complain again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (InputError, OSError) as error:
        print(f"edgecolour: error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("edgecolour: interrupted", file=sys.stderr)
        return 130
    return status
