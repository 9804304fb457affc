"""``edgecolour lemmas``: how each statement of the paper was tested, and what came out."""

import argparse
import difflib
import json
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from tabulate import tabulate

from edgecolour.cli import require_posix
from edgecolour.cli.output import conclude
from edgecolour.cli.progress import Progress
from edgecolour.formats import write_atomically
from edgecolour.ledger import documents, text
from edgecolour.ledger.errata import ERRATA
from edgecolour.ledger.errata.documents import errata_markdown, erratum_json, erratum_text
from edgecolour.ledger.errata.erratum import witnessed
from edgecolour.ledger.statement import Effort
from edgecolour.ledger.statements import STATEMENTS
from edgecolour.ledger.tightness import Tightness, measure_tightness
from edgecolour.ledger.trials import Entry, run_statement
from edgecolour.model import InputError, Verdict

Named = TypeVar("Named")


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument(
        "names",
        nargs="*",
        metavar="NAME",
        help="show these statements in full, such as lma:bigN or bigN",
    )
    parser.add_argument(
        "--list", action="store_true", help="list the statements without testing them"
    )
    parser.add_argument(
        "--deep", action="store_true", help="test more instances, and give z3 larger queries"
    )
    parser.add_argument(
        "--full-size",
        action="store_true",
        help="test thm:tsplit at a size that meets its hypotheses: 50 million edges, and about "
        "12 GB",
    )
    parser.add_argument(
        "--seed",
        type=int,
        default=0,
        metavar="N",
        help="change this to get other instances (default: 0)",
    )
    parser.add_argument(
        "--smt", type=Path, metavar="DIR", help="write z3's queries to this folder as SMT-LIB"
    )
    parser.add_argument(
        "--variant",
        metavar="FILE.py",
        help="test the statements that depend on the procedures that this file replaces",
    )
    parser.add_argument(
        "--errata",
        action="store_true",
        help="show the errors found in the paper instead of its statements",
    )
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print one JSON object")
    form.add_argument(
        "--markdown", action="store_true", help="with --errata, print them as a Markdown page"
    )


def _plain(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))


def _choose(names: Sequence[str], known: Mapping[str, Named], kind: str) -> list[Named]:
    """Return those named, or all. The part before a colon may be left out if that is clear."""
    chosen = []
    for name in names:
        matches = [key for key in known if _plain(key) == _plain(name)] or [
            key for key in known if _plain(key.rpartition(":")[2]) == _plain(name)
        ]
        if len(matches) > 1:
            raise InputError(f"{name!r} could be {' or '.join(matches)}")
        if not matches:
            close = difflib.get_close_matches(name, known, cutoff=0.5)
            hint = f"did you mean {' or '.join(close)}?" if close else "--list names them all"
            raise InputError(f"no {kind} is called {name!r}; {hint}")
        chosen += matches
    return [known[key] for key in dict.fromkeys(chosen or known)]


def _finish(
    arguments: argparse.Namespace,
    document: dict[str, Any],
    shown: str,
    findings: list[str],
    doubts: Sequence[str] = (),
) -> int:
    verdict = Verdict(bool(findings), tested=True, cause="; ".join(doubts))
    status = conclude(verdict, {**document, "findings": findings}, shown, arguments.json)
    for finding in findings:
        print(f"edgecolour: finding: {finding}", file=sys.stderr)
    return status


def _list(arguments: argparse.Namespace, summaries: dict[str, str]) -> int:
    width = max(map(len, summaries))
    shown = "\n".join(f"{name:<{width}}  {summary}" for name, summary in summaries.items())
    # Nothing was tested, so there is no verdict.
    document = {"names": list(summaries), "findings": []}
    print(json.dumps(document, indent=2) if arguments.json else shown)
    return 0


def _errata(arguments: argparse.Namespace) -> int:
    errata = _choose(arguments.names, ERRATA, "erratum")
    if arguments.list:
        return _list(arguments, {e.name: f"§{e.section}, {e.effect.value}" for e in errata})
    if arguments.markdown:
        shown = errata_markdown(errata).rstrip()
    else:
        shown = "\n\n".join(map(erratum_text, errata))
    findings = [f"the witness of {e.name} does not reproduce" for e in errata if not witnessed(e)]
    document = {"errata": [erratum_json(each) for each in errata]}
    return _finish(arguments, document, shown, findings)


def _export(folder: Path, entries: Sequence[Entry], tightness: Tightness | None) -> None:
    scripts = {
        f"{proof.query.name}.{part}": script
        for entry in entries
        for proof in entry.proofs
        for part, script in proof.query.scripts().items()
    } | (tightness.scripts() if tightness else {})
    for name, script in scripts.items():
        write_atomically(folder / f"{name}.smt2", script)
    print(f"Wrote {len(scripts)} SMT-LIB files to {folder}", file=sys.stderr)


def _variant(arguments: argparse.Namespace) -> int:
    require_posix("--variant")
    # These need the harness, which the rest of the ledger runs without.
    from edgecolour.ledger.variants import try_variant
    from edgecolour.reports.summary import variant_text
    from edgecolour.subjects.variants.subject import Variant

    for option in ("errata", "markdown", "smt", "full_size"):
        if getattr(arguments, option):
            name = option.replace("_", "-")
            raise InputError(f"--{name} is about the paper's own rules: drop it or --variant")
    variant = Variant.of(arguments.variant, in_campaign=True)
    named = _choose(arguments.names, STATEMENTS, "statement") if arguments.names else []
    labels = [each.source for each in named] or list(variant.statements)
    if apart := [label for label in labels if label not in variant.statements]:
        raise InputError(
            f"{apart[0]} is not tested with this variant; "
            f"choose from {', '.join(variant.statements)}"
        )
    if arguments.list:
        return _list(arguments, {label: STATEMENTS[label].claim for label in labels})
    document = try_variant(variant, labels, Effort(arguments.deep, arguments.seed))
    findings, doubt, rows = document.pop("findings"), document.pop("doubt"), document["statements"]
    untested = [f"{row['source']} was never tested" for row in rows if row["verdict"] == "untested"]
    table = tabulate(
        [list(row.values()) for row in rows],
        ("statement", "verdict", "checked", "vacuous", "violated"),
        intfmt=",",
    )
    shown = f"{table}\n\n{variant_text(document['variant'])}"
    document |= {"deep": arguments.deep, "seed": arguments.seed}
    doubts = [] if findings else [doubt] if doubt else untested
    return _finish(arguments, document, shown, findings, doubts)


def run(arguments: argparse.Namespace) -> int:
    """Run the ledger. A refutation that the errata record is not a finding."""
    if arguments.variant is not None:
        return _variant(arguments)
    if arguments.errata:
        if arguments.smt:
            raise InputError("the errata have no z3 queries: drop --smt or --errata")
        return _errata(arguments)
    if arguments.markdown:
        raise InputError("--markdown prints the errata, so it needs --errata")
    statements = _choose(arguments.names, STATEMENTS, "statement")
    if arguments.list:
        return _list(arguments, {each.source: each.claim for each in statements})
    if arguments.smt:
        if arguments.smt.is_file():
            raise InputError(f"--smt needs a folder, but {arguments.smt} is a file")
        arguments.smt.mkdir(parents=True, exist_ok=True)
    effort = Effort(arguments.deep, arguments.seed, full_size=arguments.full_size)
    entries = []
    with Progress("ledger", len(statements), "statements") as progress:
        for done, statement in enumerate(statements):
            progress.show(done, statement.source)
            entries.append(run_statement(statement, effort))
        tightness = None if arguments.names else measure_tightness(effort.deep)
    if arguments.smt:
        _export(arguments.smt, entries, tightness)
    findings = [f"{e.statement.source}: {finding}" for e in entries for finding in e.findings]
    doubts = [f"{e.statement.source}: {doubt}" for e in entries for doubt in e.doubts]
    document = {
        "deep": effort.deep,
        "seed": effort.seed,
        "statements": [documents.entry_json(entry) for entry in entries],
    }
    if tightness is None:
        shown = "\n\n\n".join(map(text.entry_text, entries))
        return _finish(arguments, document, shown, findings, doubts)
    document["tightness"] = documents.tightness_json(tightness)
    shown = text.ledger_text(entries, tightness)
    return _finish(
        arguments, document, shown, findings + tightness.findings, doubts + tightness.doubts
    )
