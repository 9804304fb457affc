"""``edgecolour vectors``: the corpus as JSON, for testing an implementation in any language."""

import argparse
import json
import sys
from importlib.resources import files
from typing import Any

from edgecolour.cli.options import add_layer_option
from edgecolour.cli.output import output_file
from edgecolour.cli.progress import Progress
from edgecolour.formats import parse_case, write_atomically
from edgecolour.harness.campaign.planner import corpus_texts
from edgecolour.model import Case, InputError
from edgecolour.model.profiles import ADMISSIONS, SPACINGS, WHEN_UNSAID
from edgecolour.model.wording import with_names
from edgecolour.subjects.lockstep.pair import Pair

#: A stored format. A change that could break a reader needs a new version.
VERSION = 1

#: These stay text even when whole, so that each setting has one type.
_FRACTIONS = ("eps", "slack", "mu")


class _Unsound(Exception):
    """A case of the corpus fails, so its colours cannot be offered as expected."""


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="write here instead of to standard output"
    )
    add_layer_option(parser, "export one layer (default: all)")
    parser.add_argument(
        "--spacing",
        choices=(*SPACINGS, "both"),
        default="narrow",
        help="which interpretation of the paper's spacing rule your code follows; see "
        "docs/tie-breaks.md (default: narrow)",
    )
    parser.add_argument(
        "--admission",
        choices=(*ADMISSIONS, "both"),
        default="edge",
        help="which rule your degree scheduler follows; see docs/tie-breaks.md (default: edge)",
    )
    parser.add_argument("--schema", action="store_true", help="write the JSON Schema instead")
    parser.add_argument(
        "--json", action="store_true", help="has no effect, since the output is always JSON"
    )


def run(arguments: argparse.Namespace) -> int:
    """Write the vectors. Each has passed lockstep and the oracle just now."""
    output = None if arguments.output in (None, "-") else output_file(arguments.output)
    wanted = {name: getattr(arguments, name) for name in ("layer", *WHEN_UNSAID)}
    try:
        text = _schema() if arguments.schema else _export(wanted)
    except _Unsound as fault:
        print(f"edgecolour: nothing was written, because {fault}", file=sys.stderr)
        return 1
    if output:
        write_atomically(output, text)
    else:
        sys.stdout.write(text)
    return 0


def _schema() -> str:
    return files("edgecolour.cli").joinpath("vectors.schema.json").read_text(encoding="utf-8")


def _export(wanted: dict[str, str | None]) -> str:
    cases = {name: parse_case(text, name) for name, text in corpus_texts().items()}
    cases = {
        name: case
        for name, case in cases.items()
        # A case whose layer does not read a setting suits either value.
        if all(
            value in (None, "both", case.settings.spelled().get(setting, value))
            for setting, value in wanted.items()
        )
    }
    lines: list[str] = []
    with Progress("vectors", len(cases), "cases") as progress:
        for name, case in cases.items():
            progress.show(len(lines))
            lines.append(json.dumps(_vector(name, case), separators=(",", ":")))
    # One vector to a line, so that two exports can be compared with diff.
    head = f'{{"format":"edgecolour vectors","version":{VERSION},"vectors":[\n'
    return head + ",\n".join(lines) + "\n]}\n"


def _vector(name: str, case: Case) -> dict[str, Any]:
    if not case.settings.reference:
        raise InputError(f"{name} is set to run without the reference, and vectors come from it")
    # A vector holds colours, which the slow reruns of the cost check do not test.
    session = Pair(enlarged=False).start(case.settings, case.planted)
    steps = []
    for update in case.updates:
        if session.over:
            break
        session.apply(update)
        insert, u, v = update
        step: dict[str, Any] = {"operation": "insert" if insert else "delete", "u": u, "v": v}
        if session.over:
            step["outside_hypothesis"] = session.finish().outside
        else:
            step["colouring"] = [
                [*pair, colour] for pair, colour in sorted(session.colours.items())
            ]
        steps.append(step)
    result = session.finish()
    if result.failure:
        message = with_names(result.failure.blames[0].violation.message, case.name)
        raise _Unsound(f"{name} fails at update {result.failure.position}: {message}")
    return {
        "name": name.removesuffix(".case"),
        "purpose": "\n".join(case.comments),
        "probes": sorted(+result.probes),
        "settings": {
            setting: int(value) if value.isdigit() and setting not in _FRACTIONS else value
            for setting, value in case.settings.spelled().items()
        },
        "start": [list(each) for each in case.planted],
        "steps": steps,
    }
