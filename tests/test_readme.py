"""The README's commands run and print what it shows."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

from tests.cli.commands import run

ROOT = Path(__file__).parents[1]
README = (ROOT / "README.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"^```(\w*)\n(.*?)^```$", README, re.DOTALL | re.MULTILINE)
SCRIPTS = [text for language, text in BLOCKS if language == "sh" and text.startswith("edgecolour ")]


@pytest.fixture
def checkout(tmp_path):
    for folder in ("corpus", "examples"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    return tmp_path


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.split()[1])
def test_a_block_of_commands_runs(checkout, script):
    for line in script.splitlines():
        words = shlex.split(line, comments=True)[1:]
        status, output, errors = run(*words, cwd=checkout)
        # The README stops at the first finding exactly where it promises one.
        assert status == (1 if "--first" in words else 0), f"{line}\n{output}\n{errors}"
        if "--first" in words:
            assert next(text for _, text in BLOCKS if text.startswith("FINDING")) in output


def test_the_make_targets_are_those_that_ci_runs():
    shown = set(re.findall(r"^make \w+", README, re.MULTILINE))
    assert shown == set(re.findall(r"^make \w+", (ROOT / ".ci/run").read_text(), re.MULTILINE))


def test_the_pictured_bug_is_found(checkout):
    command = re.search(r"`edgecolour (fuzz --mutant .*?)`", README)[1]
    assert run(*command.split(), cwd=checkout)[0] == 1
    (report,) = checkout.glob("edgecolour-findings/*/report.md")
    assert "properness failed in the reference" in report.read_text(encoding="utf-8")


def test_the_python_example_runs():
    (text,) = (text for language, text in BLOCKS if language == "pycon")
    example = doctest.DocTestParser().get_doctest(text, {}, "README", "README.md", 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 0) == (0, True)
