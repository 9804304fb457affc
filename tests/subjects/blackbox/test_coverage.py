"""What a campaign sees inside Python code."""

import json
import subprocess
import sys
from pathlib import Path

from edgecolour.cli import main
from tests.subjects.blackbox.test_static_commands import subject

MINE = """\
import helper
LIMIT = 1 << 9

def mine(edges):
    if len(edges) < 0:
        edges = []
        return edges
    if edges:
        edges = list(edges)
    return helper.Painter().paint(edges, LIMIT)

def unrelated():
    return 77777
"""
HELPER = """\
from misra_gries import colour

class Painter:
    def paint(self, edges, limit):
        return colour(edges) if len(edges) <= limit else dict.fromkeys(edges, 3000)

    def unused(self):
        return 88888
"""


def test_what_never_ran_is_named_by_file_and_line(bench, capfd):
    bench.write(MINE)
    bench.write(HELPER, "helper.py")
    assert (
        main(["fuzz", "--impl", "mine.py:mine", "--jobs", "1", "--cases", "9", "--out", "o"]) == 0
    )
    words = "lines 6-7 never ran; line 8 never went to line 10"
    assert f"  mine.py: {words}\n" in capfd.readouterr().out
    assert words in Path("o/index.html").read_text()

    # The campaign resumes, and keeps what it has seen.
    summary = bench.fuzz("--impl", "mine.py:mine", "--out", "o", cases=10)
    files = {Path(name).name: each for name, each in summary["black_box"]["coverage"].items()}
    assert files.keys() == {"mine.py", "helper.py", "misra_gries.py"}
    assert (files["mine.py"]["ran"], files["mine.py"]["never_ran"]) == ([5, 8, 9, 10], [6, 7])
    assert files["mine.py"]["branches_never_taken"] == [[5, 6], [8, 10]]
    assert (files["helper.py"]["ran"], files["helper.py"]["never_ran"]) == ([5], [])
    assert "branches" not in summary


def test_constants_are_those_that_the_code_can_reach(bench):
    bench.write(MINE)
    bench.write(HELPER, "helper.py")
    assert subject("--impl", "mine.py:mine").constants == (512, 3000)


def test_a_tests_own_coverage_includes_what_check_colourer_ran(bench):
    bench.write(MINE)
    bench.write(HELPER, "helper.py")
    script = "import mine, edgecolour.testing as t; t.check_colourer(mine.mine, cases=3)"
    bench.write(script, "script.py")
    tool = [sys.executable, "-m", "coverage"]
    subprocess.run([*tool, "run", "--branch", "--include=mine.py", "script.py"], check=True)
    subprocess.run([*tool, "json", "-q"], check=True)
    (report,) = json.loads(Path("coverage.json").read_text())["files"].values()
    assert (report["missing_lines"], report["missing_branches"]) == ([6, 7, 13], [[5, 6], [8, 10]])
