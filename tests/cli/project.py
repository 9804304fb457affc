"""A user's project, with commands run in this process, which is far quicker."""

import json
import re
import shutil
import textwrap
from pathlib import Path

from edgecolour.cli import main

#: What release a744daf wrote in a project at ``/tmp/project``, apart from the pages. It must
#: never be regenerated. The tests have ``.txt`` after their names, so that pytest passes them by.
STORED = Path(__file__).with_name("project-1")

SMALL = ("--promise", "2D-1", "--set", "n=5", "--max-degree", 3)
GREEDY = ("--impl", "mine.py:Greedy", *SMALL)


class Project:
    """A copy of the stored project, as the working directory. Its colourer starts out correct."""

    def __init__(self, folder, capfd):
        self.folder, self._capfd = folder, capfd
        shutil.copytree(STORED, folder, dirs_exist_ok=True)
        for file in [*folder.glob("*/campaign.json"), *folder.rglob("*.py.txt")]:
            text = file.read_text().replace("/tmp/project", str(folder))
            file.with_name(file.name.removesuffix(".txt")).write_text(text)
        self.write("faults.py", "CLASH = False")

    def write(self, name, text):
        (self.folder / name).write_text(textwrap.dedent(text))

    def variant(self, body, top=""):
        """Write a subclass of the colourer, and return the words that select it."""
        head = f"import os, time\nfrom mine import Greedy\n{textwrap.dedent(top)}\n"
        inside = textwrap.indent(textwrap.dedent(body), "    ")
        self.write("variant.py", f"{head}class Variant(Greedy):\n{inside}")
        return "--impl", "variant.py:Variant", *SMALL

    def text(self, *words):
        """Return the exit status and standard output. ``errors`` is then standard error."""
        status = main(list(map(str, words)))
        output, self.errors = self._capfd.readouterr()
        return status, output

    def run(self, *words):
        """Return the JSON summary, whose verdict must agree with the exit status."""
        status, output = self.text(*words, "--json")
        assert output, self.errors
        summary = json.loads(output)
        expected = {"pass": 0, "finding": 1, "inconclusive": 2}[summary["verdict"]]
        assert status == (130 if expected == 2 and summary.get("interrupted") else expected)
        assert (status == 1) == bool(summary["findings"])
        return summary

    def fuzz(self, *words, cases=2):
        limit = ("--cases", cases) if cases else ()
        return self.run("fuzz", "--jobs", 1, *limit, *words)

    def record(self, name):
        return json.loads((self.folder / name / "campaign.json").read_text())

    def said(self, pattern):
        return re.search(pattern, self.errors, re.MULTILINE)
