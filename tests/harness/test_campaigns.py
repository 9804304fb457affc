"""Campaigns repeat exactly, and survive being stopped in any way."""

import json
import resource
import shutil
import signal
from pathlib import Path

import psutil
import pytest

from edgecolour.formats import read_case
from tests.cli.commands import (
    MUTANT,
    SHALLOW_MUTANT,
    cases_saved,
    environment,
    run,
    start,
    summary,
    timeless,
    wait_until,
)

pytestmark = pytest.mark.xdist_group("campaigns")

CASES = 50
WORDS = ("fuzz", "--seed", 3, "--no-corpus", "--mutant", SHALLOW_MUTANT, "--out", "run")


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    """The summary of the campaign when nothing disturbs it."""
    folder = tmp_path_factory.mktemp("whole")
    seeded = environment(PYTHONHASHSEED="1")
    result = summary(*WORDS, "--cases", CASES, "--jobs", 1, cwd=folder, env=seeded)
    assert result["findings"]
    return timeless(result)


def resumed(folder):
    return timeless(summary(*WORDS, "--cases", CASES, "--jobs", 2, cwd=folder))


def assert_intact(folder, announcement):
    report = folder / announcement.split("report: ")[1].strip()
    assert report.read_text().rstrip().endswith("```")
    assert read_case(report.with_name("minimal.case")).updates
    record = json.loads((folder / "run" / "campaign.json").read_text())
    assert report in [folder / "run" / each["report"] for each in record["findings"]]


def test_workers_and_hash_seeds_change_nothing(whole, tmp_path):
    seeded = environment(PYTHONHASHSEED="2")
    other = summary(*WORDS, "--cases", CASES, "--jobs", 3, cwd=tmp_path, env=seeded)
    assert timeless(other) == whole


def test_a_campaign_goes_on_past_a_known_finding(whole):
    assert whole["cases"] == CASES
    assert sum(each["seen"] for each in whole["findings"]) > len(whole["findings"])
    assert len({each["case"] for each in whole["findings"]}) == len(whole["findings"])


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL], ids=["ctrl-c", "kill"])
def test_a_stopped_campaign_resumes_to_the_same_end(whole, tmp_path, number):
    with start(*WORDS, "--cases", CASES, "--jobs", 1, cwd=tmp_path) as process:
        announcement = next(line for line in process.stderr if "report: " in line)
        process.send_signal(number)
        output, errors = process.communicate()
    if number == signal.SIGINT:
        assert (process.returncode, errors.splitlines()[-1]) == (1, "edgecolour: interrupted")
        assert "FINDING" in output
    assert cases_saved(tmp_path / "run") < CASES
    assert_intact(tmp_path, announcement)
    assert resumed(tmp_path) == whole


def test_a_full_disk_loses_nothing(whole, tmp_path):
    first = summary(*WORDS, "--first", "--cases", CASES, cwd=tmp_path)
    before = (tmp_path / "run" / "campaign.json").read_bytes()

    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))

    unwritten = environment(PYTHONDONTWRITEBYTECODE="1")
    status, _, errors = run(
        *WORDS, "--cases", CASES, cwd=tmp_path, env=unwritten, preexec_fn=fill_disk
    )
    assert status == 2
    assert "File too large" in errors.splitlines()[-1]
    assert (tmp_path / "run" / "campaign.json").read_bytes() == before
    assert not list(tmp_path.rglob("*.tmp"))
    assert_intact(tmp_path, "report: " + first["findings"][0]["report"])
    assert resumed(tmp_path) == whole


def test_a_killed_worker_costs_nothing_and_its_case_is_kept(tmp_path):
    words = ("fuzz", "--time", 200, "--jobs", 1, "--out", "run", "--json")
    with start(*words, cwd=tmp_path) as process:
        wait_until(lambda: cases_saved(tmp_path / "run"))
        (child,) = psutil.Process(process.pid).children()
        child.kill()
        then = cases_saved(tmp_path / "run")
        wait_until(lambda: (tmp_path / "run" / "lost").exists())
        wait_until(lambda: cases_saved(tmp_path / "run") > then + 10)
        process.send_signal(signal.SIGINT)
        result = json.loads(process.communicate()[0])
    assert (process.returncode, result["findings"]) == (130, [])
    (lost,) = result["lost"]
    assert "signal 9" in lost["cause"]
    assert read_case(tmp_path / lost["case"]).settings.layer in lost["case"]


def test_two_campaigns_do_not_share_a_folder(tmp_path):
    with start("fuzz", "--time", 200, "--jobs", 1, "--out", "run", cwd=tmp_path) as process:
        wait_until((tmp_path / "run" / "campaign.json").exists)
        status, _, errors = run("fuzz", "--out", "run", cwd=tmp_path)
        process.kill()
    assert (status, errors) == (2, "edgecolour: error: another campaign is running in run\n")


@pytest.fixture
def stored(tmp_path):
    """A folder that version 1 wrote. It must never be regenerated."""
    return Path(shutil.copytree(Path(__file__).with_name("campaign-1"), tmp_path / "run"))


STORED_WORDS = ("fuzz", "--layer", "colourer", "--no-corpus", "--mutant", MUTANT, "--out", "run")
STORED_WORDS += ("--set", "n=6", "--max-degree", 3)


def test_a_version_1_folder_opens_whole_and_goes_on(stored):
    record = json.loads((stored / "campaign.json").read_text())
    opened = summary(*STORED_WORDS, "--cases", 1, cwd=stored.parent)
    assert (opened["cases"], opened["updates"]) == (12, record["totals"]["updates"])
    assert opened["checks"] == record["totals"]["checks"]
    assert opened["generated"] == record["sources"]
    assert [(stored.parent / each["case"]).is_file() for each in opened["findings"]] == [True]
    assert summary(*STORED_WORDS, "--cases", 14, cwd=stored.parent)["cases"] == 14


@pytest.mark.parametrize(
    ("damage", "extra", "cause"),
    [
        (lambda text: text, ("--seed", 5), "holds a campaign with seed 0, not 5"),
        (lambda text: text.replace('"version": 1', '"version": 2'), (), "version 2 campaign"),
        (lambda text: text[:300], (), "is damaged"),
        (lambda text: "[]", (), "is not a campaign record"),
    ],
)
def test_a_folder_that_cannot_be_resumed_is_left_alone(stored, damage, extra, cause):
    file = stored / "campaign.json"
    file.write_text(text := damage(file.read_text()))
    status, _, errors = run(*STORED_WORDS, *extra, cwd=stored.parent)
    assert status == 2
    assert cause in errors
    assert file.read_text() == text


def test_a_folder_of_other_things_is_not_overwritten(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    status, _, errors = run("fuzz", "--out", ".", cwd=tmp_path)
    assert (status, (tmp_path / "index.html").read_text()) == (2, "mine")
    assert "index.html" in errors
