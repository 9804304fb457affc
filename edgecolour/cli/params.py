"""``edgecolour params``: the paper's constants for one input, and which layers would run."""

import argparse
import json
import math
import re
from collections.abc import Sequence
from itertools import groupby

from tabulate import tabulate

from edgecolour.cli.options import add_json_option
from edgecolour.ledger.constants import spell
from edgecolour.ledger.parameters import Parameters, Quantity, parameters
from edgecolour.model import SettingsError
from edgecolour.model.settings import parse_setting

_MOST_BITS = 10_000
_WHOLE = re.compile(r"([0-9]{1,3100})(?:(\^|\*\*|[eE])([0-9]{1,5}))?")


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument(
        "--n", required=True, metavar="N", help="the number of vertices, such as 5000, 1e6 or 2^100"
    )
    parser.add_argument(
        "--max-degree",
        metavar="D",
        help="the degree bound Δmax, written in the same way (default: N − 1)",
    )
    parser.add_argument(
        "--eps", default="1/2", metavar="E", help="ε, for (1+ε)Δ colours (default: 1/2)"
    )
    parser.add_argument(
        "--t",
        default="2",
        metavar="T",
        help="the number of parts t, for a splitter on its own (default: 2)",
    )
    add_json_option(parser)


def _whole(option: str, text: str, least: int) -> int:
    match = _WHOLE.fullmatch(re.sub(r"[_,]", "", text.strip()))
    if match:
        digits, sign, exponent = int(match[1]), match[2], int(match[3] or 1)
        factor, base = (digits, 10) if sign in ("e", "E") else (1, digits)
        if exponent * math.log2(max(base, 1)) <= _MOST_BITS + 1:
            value: int = factor * base**exponent
            if least <= value <= 2**_MOST_BITS:
                return value
    raise SettingsError(
        f"{option} must be a whole number from {least} to 2^{_MOST_BITS}, "
        f"such as 5000, 1e6 or 2^100, not {text[:40]!r}"
    )


def _as_json(value: Quantity | None) -> dict[str, object] | None:
    if value is None:
        return None
    # As text, because many readers of JSON round a long number.
    return {"exact": None if value.exact is None else str(value.exact), "log2": value.log2}


def _tables(found: Parameters) -> list[str]:
    constants = [(each.name, str(each.value), each.meaning) for each in found.constants]
    layers = [
        (each.name, "yes" if each.runs else "no", str(each.smallest_n or "never"), each.condition)
        for each in found.layers
    ]
    runs = [list(run) for _, run in groupby(found.levels, key=lambda level: level.t)]
    levels = [
        (len(run), spell(run[0].t), spell(run[0].bound), spell(run[-1].below)) for run in runs
    ]
    tables: list[tuple[Sequence[Sequence[object]], Sequence[str]]] = [
        (constants, ("constant", "value", "meaning")),
        (levels, ("levels", "split by", "from Δ̂", "to Δ̂")),
        (layers, ("layer", "runs", "smallest n", "when")),
    ]
    return [tabulate(rows, headers, disable_numparse=True) for rows, headers in tables if rows]


def run(arguments: argparse.Namespace) -> int:
    """Print the constants."""
    n = _whole("--n", arguments.n, 2)
    given = arguments.max_degree
    max_degree = n - 1 if given in (None, "auto") else _whole("--max-degree", given, 1)
    eps, t = parse_setting("eps", arguments.eps), _whole("--t", arguments.t, 2)
    if t > 2**64:
        raise SettingsError("--t must be at most 2^64")
    found = parameters(n, max_degree, eps, t)
    if arguments.json:
        document = {
            "n": str(n),
            "max_degree": str(max_degree),
            "eps": str(eps),
            "constants": {each.name: _as_json(each.value) for each in found.constants},
            "levels": [
                {"t": _as_json(Quantity.of(t)), "bound": _as_json(Quantity.of(math.floor(bound)))}
                for bound, t, _ in found.levels
            ],
            "layers": [
                {
                    "name": each.name,
                    "runs": each.runs,
                    "smallest_n": _as_json(each.smallest_n),
                    "condition": each.condition,
                }
                for each in found.layers
            ],
        }
        print(json.dumps(document, indent=2))
        return 0
    heading = f"The paper's constants for n = {spell(n)}, Δmax = {spell(max_degree)}, ε = {eps}"
    note = (
        "The smallest n keeps ε and lets Δmax be n − 1, except for the second step, which\n"
        "keeps a leaf's degree bound. `edgecolour lemmas --errata` lists the repairs in use."
    )
    print("\n\n".join([heading, *_tables(found), note]))
    return 0
