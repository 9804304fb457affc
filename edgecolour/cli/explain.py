"""``edgecolour explain``: draw a case as a page that steps through its updates."""

import argparse
import re
import shlex
from collections.abc import Callable
from functools import partial
from pathlib import Path

from edgecolour.cli.inputs import add_input_options, input_flags, load_cases
from edgecolour.cli.options import add_layer_option, add_settings_options, positive_integer
from edgecolour.cli.output import conclude, output_file
from edgecolour.cli.progress import Progress
from edgecolour.cli.subject_options import add_subject_options
from edgecolour.cli.subjects import chosen_subject, require_runnable, subject_flags
from edgecolour.formats import write_atomically
from edgecolour.harness.finding import Finding
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.subject import Result, Subject
from edgecolour.harness.totals import Totals
from edgecolour.harness.worker import Worker, WorkerLost
from edgecolour.model import Case, InputError, Verdict
from edgecolour.model.wording import counted, with_names
from edgecolour.reports.drawing.survey import survey
from edgecolour.reports.markdown import headline, printable
from edgecolour.reports.page import finding_page, passing_page
from edgecolour.reports.templating import link


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    parser.add_argument(
        "case", metavar="CASE", help="a case file, graph or stream of updates; - is standard input"
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="PAGE",
        help="the HTML file to write (default: the case's name with .html, in the current folder)",
    )
    parser.add_argument(
        "--at",
        type=positive_integer,
        metavar="N",
        help="open the page at update N (default: the one that fails, or else the busiest)",
    )
    add_layer_option(parser, "the layer of the algorithm to run the file on")
    add_subject_options(parser)
    add_input_options(parser)
    add_settings_options(parser)


def run(arguments: argparse.Namespace) -> int:
    """Write the page. A case that fails is drawn as it is, without shrinking."""
    subject, output = chosen_subject(arguments), _output(arguments)
    case = _one_case(arguments, subject)
    name = "standard input" if arguments.case == "-" else Path(arguments.case).name
    replay = _replay_command(arguments, subject)
    with Progress("explain", len(case.updates), "updates") as progress:
        result, busiest = _run(case, subject, progress.show)
        failure = result.failure
        if arguments.at and arguments.at > result.updates:
            raise InputError(f"--at is {arguments.at:,}, but the run ends at {result.updates:,}")
        if failure and arguments.at not in (None, failure.position):
            raise InputError(
                f"the case fails at update {failure.position:,}, so its page opens there: drop --at"
            )
        if failure:
            origin = (
                f"in {name}"
                if subject.whole_graphs
                else f"at update {failure.position:,} of {name}"
            )
            finding = Finding.unshrunk(case, failure, subject, origin)
            links = {} if arguments.case == "-" else {"Case": link(arguments.case, output.parent)}
            page = finding_page(finding, replay, links, however_long=True)
            verdict = headline(finding)
        else:
            focus = arguments.at or busiest
            page = passing_page(case, subject, result, focus, name, replay, progress.show)
            verdict = f"no check failed in {counted(result.updates, 'update')}"
            if result.outside:
                verdict += ", and then the case left the paper's hypotheses"
    write_atomically(output, page)
    totals = Totals()
    totals.add(result)
    doubt = "" if failure else subject.doubt(totals.to_json())
    text = printable(f"Wrote {output}: {verdict}.")
    return conclude(Verdict(bool(failure), tested=True, cause=doubt), {}, text, as_json=False)


def _output(arguments: argparse.Namespace) -> Path:
    source = Path(arguments.case)
    default = "explain.html" if arguments.case == "-" else f"{source.stem}.html"
    output = output_file(default if arguments.output is None else arguments.output)
    if output.exists() and source.exists() and output.samefile(source):
        raise InputError(f"the page would replace the case {source}: choose another -o")
    return output


def _replay_command(arguments: argparse.Namespace, subject: Subject) -> str:
    # A path that starts with a hyphen would be read as an option.
    path = re.sub(r"^-(?=.)", "./-", arguments.case)
    options = input_flags(arguments)
    return shlex.join(("edgecolour", "check", path, *options, *subject_flags(subject)))


def _one_case(arguments: argparse.Namespace, subject: Subject) -> Case:
    cases = load_cases(arguments.case, arguments, subject.graphs.multigraph)
    if len(cases) != 1:
        raise InputError(f"explain draws one graph, and {arguments.case} has {len(cases):,}")
    case = cases[0]
    require_runnable(subject, case)
    return case


def _run(case: Case, subject: Subject, on_update: Callable[[int], None]) -> tuple[Result, int]:
    def without_survey(loss: WorkerLost) -> tuple[Result, int]:
        result = run_isolated(worker, subject, case, on_update)
        return result, result.updates

    with Worker() as worker:
        try:
            return worker.call(partial(survey, case, subject), on_update, if_lost=without_survey)
        except InputError as error:
            raise InputError(with_names(str(error), case.name)) from None
