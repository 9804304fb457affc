"""0 is tested and clean, 1 is a finding, and nothing else is either."""

import sys
from concurrent.futures import Executor, Future
from pathlib import Path

import pytest

from edgecolour.cli import main
from edgecolour.cli.campaign_files import FindingFiles
from edgecolour.formats import read_case
from edgecolour.harness.campaign.loop import Campaign, Limit
from edgecolour.harness.campaign.one_case import CaseRun, Recipe
from edgecolour.harness.campaign.output import Output
from edgecolour.harness.campaign.record import Record
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.subject import Result, run_case
from edgecolour.harness.worker import Worker
from edgecolour.harness.worker_pools import WorkerPool
from edgecolour.model import Tally
from tests.harness.subjects import Faulty, case_of

TRIANGLE = case_of("+0 1, +1 2, +2 0")


@pytest.mark.parametrize("mode", [(), ("--exhaustive",)])
def test_time_that_runs_out_before_a_case_ends_is_inconclusive(project, mode):
    words = project.variant("def insert(self, u, v): time.sleep(100)")
    summary = project.fuzz(*words, *mode, "--time-limit", 200, "--time", 0.05, cases=None)
    assert (summary["verdict"], summary["cases"]) == ("inconclusive", 0)
    assert project.said("inconclusive: the time ran out before the first case ended")


def test_a_case_with_nothing_in_it_does_not_pass(project):
    project.write("empty.case", "edgecolour case 1\nlayer colourer\nn 4\nmax_degree 2\n")
    assert project.run("check", "empty.case")["cause"] == "no check could have failed"


class Scripted(Executor):
    """Gives these results in turn. For ``None``, and after the last, the job never ends."""

    def __init__(self, *results):
        self._results = iter(results)

    def submit(self, *call):
        future = Future()
        if result := next(self._results, None):
            future.set_result([CaseRun(TRIANGLE, result)])
        return future


def scripted(monkeypatch, *results, cases=None):
    monkeypatch.setattr("edgecolour.harness.campaign.loop.SECONDS_OF_GRACE", 0)
    monkeypatch.setattr("edgecolour.harness.campaign.loop.SHRINKING_EFFORT", 0)
    # Each look at the clock takes a second, however busy the machine is.
    clock = type("Clock", (), {"monotonic": staticmethod(iter(range(1000)).__next__)})
    monkeypatch.setattr("edgecolour.harness.campaign.loop.time", clock)
    monkeypatch.setattr("edgecolour.harness.worker_pools._SECONDS_BETWEEN_TICKS", 0)
    campaign = Campaign(Recipe(Faulty(), ("colourer",)), Record(), Output())
    return campaign.run(WorkerPool(Scripted(*results)), Limit(cases, None if cases else 50))


def passed(check, **tally):
    return Result(3, checks={check: Tally(**tally)})


@pytest.mark.parametrize(
    ("result", "word"),
    [
        (passed("properness", checked=1), "pass"),
        (passed("properness", vacuous=1), "inconclusive"),
        (passed("crash", checked=1), "inconclusive"),
    ],
)
def test_only_a_check_that_could_have_failed_makes_a_pass(monkeypatch, result, word):
    assert scripted(monkeypatch, result, cases=1).word == word


def test_a_case_that_stalls_to_the_end_is_no_pass(monkeypatch):
    verdict = scripted(monkeypatch, passed("properness", checked=1))
    assert verdict.status == 2
    assert "no case had ended for" in verdict.cause


def test_a_failure_is_not_lost_behind_a_slow_case(monkeypatch):
    assert scripted(monkeypatch, None, run_case(TRIANGLE, Faulty())).word == "finding"


def test_a_worker_that_cannot_start_is_no_finding(monkeypatch):
    monkeypatch.setattr(sys, "executable", "false")
    with Worker() as worker, pytest.raises(OSError, match="before it could start a case"):
        run_isolated(worker, Faulty(), TRIANGLE)


def test_a_failure_is_saved_at_once_and_ctrl_c_keeps_the_smallest_so_far(project, monkeypatch):
    monkeypatch.setattr("edgecolour.harness.campaign.loop.SHRINKING_EFFORT", None)
    monkeypatch.setattr("edgecolour.cli.progress._SECONDS_BETWEEN_NEWS", 0)
    project.write("faults.py", "CLASH = len([]) == 0")
    body = (
        "def colouring(self): return super().colouring() if len(self.colours) > 5 else self.colours"
    )
    words = (*project.variant(body), "--randomised", "--out", "run", "--first")
    drafts, show = [], FindingFiles.tick_shrinking

    def interrupt(self, case):
        show(self, case)
        (draft,) = project.record("run")["findings"]
        drafts.append(read_case(Path("run", draft["case"])))
        if len(case.updates) < len(drafts[0].updates):
            monkeypatch.setattr(FindingFiles, "tick_shrinking", show)
            raise KeyboardInterrupt

    monkeypatch.setattr(FindingFiles, "tick_shrinking", interrupt)
    (cut,) = project.fuzz(*words, cases=20)["findings"]
    assert (cut["minimal"], cut["stopped_by"]) == (False, "Ctrl-C")
    assert len(read_case(cut["case"]).updates) == cut["updates"] < len(drafts[0].updates)
    assert project.said(r"(?s)^Found a failure.*^shrinking: \d+ updates left.*^Saved a failure")
    assert len(list(Path("run/findings").iterdir())) == 1

    (resumed,) = project.fuzz(*words, "--shrink-time", 1e-9, cases=20)["findings"]
    assert resumed["stopped_by"] == "time"


def test_an_error_of_our_own_exits_with_2(monkeypatch, capsys):
    monkeypatch.setattr("edgecolour.cli.params.run", lambda arguments: [][0])
    assert main(["params", "--n", "9", "--max-degree", "3", "--eps", "0.5"]) == 2
    assert "edgecolour: internal error: IndexError" in capsys.readouterr().err


def test_a_closed_output_exits_with_2(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdout", None)
    assert main(["fuzz"]) == 2
    assert "standard output is closed" in capsys.readouterr().err


def test_a_system_without_posix_is_told_so_in_one_line(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "fcntl", None)
    assert main(["fuzz"]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert "fuzz needs a POSIX system" in line


def test_the_summary_is_one_screen_and_verbose_gives_the_rest(project):
    words = ("fuzz", "--cases", 2, "--jobs", 1)
    (_, short), (status, long) = project.text(*words), project.text(*words, "--verbose")
    assert (status, short.splitlines()[-1]) == (0, "No findings.")
    assert len(short.splitlines()) <= 24
    assert max(map(len, short.splitlines())) <= 100
    assert "Probes that never fired" in short
    for table in ("\ngenerator ", "\nprobe ", "\nstatement "):
        assert (table in f"\n{short}", table in f"\n{long}") == (False, True)


def test_a_finding_is_printed_once_and_its_traceback_reads_as_one(project):
    words = project.variant("def insert(self, u, v): self.step()\ndef step(self): [][0]")
    status, output = project.text("fuzz", "--cases", 2, "--jobs", 1, *words)
    (report,) = Path("edgecolour-findings").glob("*/report.md")
    assert (status, (output + project.errors).count("FINDING")) == (1, 1)
    assert f"page: {report.with_name('report.html')}" in output
    lines = report.read_text().splitlines()
    start = lines.index("Traceback (most recent call last):")
    assert [line.split(": ")[0].split()[-1] for line in lines[start + 1 : start + 3]] == [
        "insert",
        "step",
    ]
