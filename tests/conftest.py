"""Fixtures that the tests of several packages share."""

import io
import sys
from typing import NamedTuple

import pytest
from hypothesis.internal.conjecture import providers

from edgecolour.cli import main
from edgecolour.harness.worker import Worker
from edgecolour.subjects.blackbox.drivers.code_under_test import code_at
from tests.cli.project import Project

# Hypothesis also draws the constants of every module imported so far. A seeded test would then
# depend on which tests ran before it in the same worker.
providers.is_local_module_file = lambda path: False


@pytest.fixture(scope="module")
def worker():
    with Worker() as child:
        yield child


@pytest.fixture
def project(tmp_path, monkeypatch, capfd):
    """Findings are not shrunk or drawn here, since that would be most of the time."""
    monkeypatch.setattr("edgecolour.harness.campaign.loop.SHRINKING_EFFORT", 0)
    monkeypatch.setattr("edgecolour.reports.folder.finding_page", lambda *_: "")
    made = Project(tmp_path / "project", capfd)
    monkeypatch.chdir(made.folder)
    yield made
    code_at.cache_clear()


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Return a function that runs a command in an empty folder, with ``files`` written there."""

    def run(*words, stdin="", **files):
        for name, content in files.items():
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        piped = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(piped)))
        try:
            status = main(list(map(str, words)))
        except SystemExit as stop:
            status = stop.code
        return Result(status, *capsys.readouterr())

    monkeypatch.chdir(tmp_path)
    return run
