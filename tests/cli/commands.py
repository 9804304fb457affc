"""Run the command line as a user does, in a process of its own."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).parents[2]

#: A mistake that shows within a few cases.
MUTANT = "unreported-shift"

#: One that also shrinks at once, for tests that run the same campaign many times.
SHALLOW_MUTANT = "fan-at-second-end"


def environment(**extra):
    return os.environ | {"PYTHONPATH": str(ROOT)} | extra


def hear_ctrl_c():
    """Undo what a shell does to a job in the background, as the tests may be."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def start(*words, cwd, env=None, preexec_fn=hear_ctrl_c):
    return subprocess.Popen(
        [sys.executable, "-m", "edgecolour", *map(str, words)],
        cwd=cwd,
        env=env or environment(),
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=preexec_fn,
    )


def run(*words, cwd, **options):
    """Return the exit status, standard output and standard error."""
    with start(*words, cwd=cwd, **options) as process:
        try:
            output, errors = process.communicate(timeout=600)
        finally:
            process.kill()
    return process.returncode, output, errors


def summary(*words, cwd, **options):
    status, output, errors = run(*words, "--json", cwd=cwd, **options)
    assert status in (0, 1), errors
    result = json.loads(output)
    assert status == bool(result["findings"])
    return result


def timeless(result):
    """Return a summary without what may differ between two runs of one campaign."""
    return {key: value for key, value in result.items() if key != "seconds"}


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)


def cases_saved(folder):
    file = folder / "campaign.json"
    return json.loads(file.read_text())["totals"]["cases"] if file.exists() else 0
