"""``edgecolour shrink``: minimise a failing case."""

import argparse
import json
from dataclasses import replace

from edgecolour.cli.check import add_replay_options, check_files
from edgecolour.cli.output import output_file
from edgecolour.formats import format_case, write_case
from edgecolour.reports.markdown import headline
from edgecolour.reports.summary import finding_text


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    parser.add_argument("case", metavar="CASE", help="a case, graph or stream that fails, or -")
    parser.add_argument("-o", "--output", metavar="FILE", help="also write the small case here")
    add_replay_options(parser)


def run(arguments: argparse.Namespace) -> int:
    """Shrink a case. Ctrl-C keeps the smallest so far."""
    if arguments.output is not None:
        output_file(arguments.output)
    summary, findings = check_files([arguments.case], arguments, shrinking=True)
    cases = [replace(finding.case, comments=(headline(finding),)) for finding in findings]
    if cases and arguments.output is not None:
        write_case(arguments.output, cases[0])
    if arguments.json:
        print(json.dumps(summary, indent=2))
    elif not findings:
        print("The case does not fail, so there is nothing to shrink.")
        print("If it was found with --mutant or --impl, give that option again.")
    else:
        for case, entry in zip(cases, summary["findings"], strict=True):
            print(format_case(case), finding_text(entry), f"  case: {entry['case']}", sep="\n")
    return 1 if findings else 0
