import argparse
import json
import shutil
import textwrap
from pathlib import Path

import pytest

from edgecolour.cli import check, main
from edgecolour.cli.inputs import load_cases
from edgecolour.cli.subjects import chosen_subject
from edgecolour.harness.subject import run_case
from edgecolour.subjects.blackbox.drivers.code_under_test import code_at

EXAMPLES = Path(__file__).parents[3] / "examples"


class Bench:
    """A user's folder, with the examples in it."""

    def __init__(self, capfd):
        self.capfd = capfd

    def write(self, source, name="mine.py"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(textwrap.dedent(source))

    def mine(self, body, top=""):
        """Write a subclass of the correct example, and return the words that select it."""
        head = "import os, sys, time\nfrom misra_gries import MisraGries\n"
        inside = textwrap.indent(textwrap.dedent(body), "    ")
        self.write(f"{head}{textwrap.dedent(top)}\nclass Mine(MisraGries):\n{inside}")
        return "--impl", "mine.py:Mine"

    def stream(self, text="+ 0 1, + 3 4, + 1 2, - 3 4, + 2 3, + 2 0, + 4 0"):
        self.write("".join(f"{line.strip()}\n" for line in text.split(",")), "stream.txt")
        return "stream.txt"

    def run(self, *words):
        """Return the JSON summary, which must be all that is on standard output."""
        status = main([*map(str, words), "--json"])
        out, err = self.capfd.readouterr()
        assert status in (0, 1), err
        summary = json.loads(out)
        assert status == bool(summary["findings"])
        return summary

    def fuzz(self, *words, cases=12):
        return self.run("fuzz", "--jobs", 1, "--cases", cases, *words)

    def finding(self, *words):
        """Return the one finding of a command, with the text of its report."""
        (finding,) = self.run(*words)["findings"]
        return finding | {"text": Path(finding["report"]).read_text()}

    def result(self, *words):
        """Run the stream in this process. It is far quicker than a whole command."""
        parser = argparse.ArgumentParser()
        check.configure(parser)
        arguments = parser.parse_args([self.stream(), *map(str, words)])
        subject = chosen_subject(arguments)
        (case,) = load_cases("stream.txt", arguments)
        return run_case(case, subject)

    def violation(self, *words):
        return self.result(*words).failure.blames[0].violation

    def refusal(self, *words):
        assert main([*map(str, words), "--json"]) == 2
        out, err = self.capfd.readouterr()
        assert not out
        assert "Traceback" not in err
        assert not Path("edgecolour-findings").exists()
        return err


@pytest.fixture
def bench(request, tmp_path, monkeypatch, capfd):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    shutil.copy(Path(__file__).with_name("styles.py"), tmp_path)
    monkeypatch.chdir(tmp_path)
    # Less wandering saves most of the time, and can only leave a finding larger.
    monkeypatch.setattr("edgecolour.harness.shrink.random_search._PATIENCE", 15)
    # Each page replays its case in two more processes. Only tests named for it keep it.
    if "with_page" not in request.node.name:
        monkeypatch.setattr("edgecolour.reports.folder.finding_page", lambda *_: "")
    yield Bench(capfd)
    code_at.cache_clear()
