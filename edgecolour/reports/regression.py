"""A finding as a pytest file. It uses the command line alone, so every later release runs it."""

import os
import re
import textwrap
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from edgecolour.formats import format_case
from edgecolour.harness.finding import Finding
from edgecolour.reports.markdown import headline
from edgecolour.reports.portable import near, portable
from edgecolour.reports.repeats import repeats_for

_TEMPLATE = '''\
"""Fails until this is fixed: {headline}.

Written by edgecolour. It needs no other file of the finding, and can be moved or renamed.
"""

import json
import shlex
import subprocess
import sys
from pathlib import Path

#: What is under test, as options of `edgecolour check`.
FLAGS = {flags}

#: The folder at which the paths in FLAGS start, as seen from this file, and what it must hold.
HOME = {home}
FILES = {files}

#: Where those files were when this was written, if that is far from here.
ELSEWHERE = {elsewhere}

#: How many times the case is played.{reason}
REPEATS = {repeats}

CASE = """\\
{case}"""


def home():
    """Return HOME. If this file has moved, look in the folders above it, and then from here."""
    own, current = Path(__file__).resolve().parent, Path.cwd()
    if not FILES:
        return own / HOME if HOME and (own / "minimal.case").exists() else current
    folders = [own / (HOME or "."), own, *own.parents, current, *current.parents]
    if ELSEWHERE:
        folders.insert(0 if (own / "minimal.case").exists() else len(folders), Path(ELSEWHERE))
    for folder in folders:
        if all((folder / name).exists() for name in FILES):
            return folder
    raise AssertionError(f"cannot find the code under test, {{FILES}}: correct HOME")


def test_{check}(tmp_path):
    case = tmp_path / "minimal.case"
    case.write_bytes(CASE.encode("utf-8"))
    flags = [flag.replace("'{{python}}'", shlex.quote(sys.executable)) for flag in FLAGS]
    options = ["--json", "--no-shrink", "--out", str(tmp_path), *flags]
    # Most failures show at once. After that, each command plays the case many times.
    for repeats in [1, *(min(100, left) for left in range(REPEATS - 1, 0, -100))]:
        run = subprocess.run(
            [sys.executable, "-m", "edgecolour", "check", *[str(case)] * repeats, *options],
            cwd=home(),
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
        assert run.stdout.startswith("{{"), f"edgecolour could not run the case:\\n{{run.stderr}}"
        findings = json.loads(run.stdout)["findings"]
        assert not findings, "{{check}}: {{message}} See {{report}}".format(**findings[0])
        assert run.returncode == 0, run.stderr
'''


def regression_test(finding: Finding, flags: Sequence[str], folder: Path = Path()) -> str:
    """Return the source of a test, to lie in ``folder``, that fails as long as the case does."""
    moved, home, files = portable(flags)
    anchored = near(folder, home) and any(
        flag.startswith(("--impl", "--variant")) for flag in flags
    )
    repeats = repeats_for(finding)
    return _TEMPLATE.format(
        headline=_inside_quotes(headline(finding)),
        flags=ascii(list(moved)),
        home=ascii(os.path.relpath(home, folder.resolve()) if anchored else None),
        files=ascii(list(files)),
        elsewhere=ascii(str(home) if files and not anchored else None),
        reason="".join(f"\n#: {line}" for line in textwrap.wrap(repeats.reason, 96)),
        repeats=repeats.number,
        case=_inside_quotes(format_case(replace(finding.case, comments=()))),
        check=re.sub(r"\W", "_", finding.failure.check),
    )


def _inside_quotes(text: str) -> str:
    """Return what stands for a text between triple quotes, in a file of any encoding."""
    lines = (line.encode("unicode_escape").decode("ascii") for line in text.split("\n"))
    return re.sub(r'"(?="|\Z)', r'\\"', "\n".join(lines))
