"""A finding as a pytest file. It uses the command line alone, so every later release runs it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from edgecolour.formats import format_case
from edgecolour.harness.finding import Finding
from edgecolour.reports.markdown import headline

_TEMPLATE = '''\
"""Fails until this is fixed: {headline}.

Written by edgecolour. It needs no other file of the finding, and can be moved or renamed.
"""

import json
import os
import subprocess
import sys

#: What is under test, as options of `edgecolour check`.
FLAGS = {flags}

#: The folder from which FLAGS name files and modules. If it is None or gone, the current one.
HOME = {home}

CASE = """\\
{case}"""


def test_{check}(tmp_path):
    case = tmp_path / "minimal.case"
    case.write_bytes(CASE.encode("utf-8"))
    options = ["--json", "--no-shrink", "--out", str(tmp_path), *FLAGS]
    run = subprocess.run(
        [sys.executable, "-m", "edgecolour", "check", str(case), *options],
        cwd=HOME if HOME and os.path.isdir(HOME) else None,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    assert run.stdout.startswith("{{"), f"edgecolour could not run the case:\\n{{run.stderr}}"
    findings = json.loads(run.stdout)["findings"]
    assert not findings, "{{check}}: {{message}} See {{report}}".format(**findings[0])
    assert run.returncode == 0, run.stderr
'''


def regression_test(finding: Finding, flags: Sequence[str]) -> str:
    """Return the source of a test that fails for as long as the case does."""
    users_code = any(flag.startswith("--impl") for flag in flags)
    return _TEMPLATE.format(
        headline=_inside_quotes(headline(finding)),
        flags=ascii(list(flags)),
        home=ascii(str(Path.cwd()) if users_code else None),
        case=_inside_quotes(format_case(replace(finding.case, comments=()))),
        check=re.sub(r"\W", "_", finding.failure.check),
    )


def _inside_quotes(text: str) -> str:
    """Return what stands for a text between triple quotes, in a file of any encoding."""
    lines = (line.encode("unicode_escape").decode("ascii") for line in text.split("\n"))
    return re.sub(r'"(?="|\Z)', r'\\"', "\n".join(lines))
