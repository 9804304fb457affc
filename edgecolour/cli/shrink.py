"""``edgecolour shrink``: minimise a failing case."""

import argparse
from dataclasses import replace

from edgecolour.cli.check import add_replay_options, check_files
from edgecolour.cli.options import add_shrink_time_option
from edgecolour.cli.output import conclude, output_file
from edgecolour.formats import format_case, write_case
from edgecolour.reports.markdown import headline
from edgecolour.reports.summary import finding_text


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    parser.add_argument(
        "case", metavar="CASE", help="a case file, graph or stream that fails; - is standard input"
    )
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="also write the minimised case to this file"
    )
    add_shrink_time_option(parser, "no limit")
    add_replay_options(parser)


def run(arguments: argparse.Namespace) -> int:
    """Shrink a case. Ctrl-C keeps the smallest so far."""
    if arguments.output is not None:
        output_file(arguments.output)
    verdict, summary, findings = check_files([arguments.case], arguments, arguments.shrink_time)
    cases = [replace(finding.case, comments=(headline(finding),)) for finding in findings]
    if cases and arguments.output is not None:
        write_case(arguments.output, cases[0])
    lines = []
    for case, entry in zip(cases, summary["findings"], strict=False):
        lines += [format_case(case), finding_text(entry), f"  case: {entry['case']}"]
    if verdict.word == "pass":
        lines.append("The case does not fail, so there is nothing to shrink.")
        lines.append("If it was found with --mutant, --variant or --impl, give that option again.")
    return conclude(verdict, summary, "\n".join(lines), arguments.json)
