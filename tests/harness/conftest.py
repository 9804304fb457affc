import pytest

from edgecolour.harness.worker import Worker
from edgecolour.subjects.blackbox import pool
from tests.harness.project import Project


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
    pool.close_idle()
