"""A page is written whatever the code under test does, and says what it leaves out."""

from dataclasses import replace

import pytest

from edgecolour.harness.crashes import death, hang
from edgecolour.harness.finding import Finding
from edgecolour.harness.subject import Blame, Failure
from edgecolour.model import Update
from edgecolour.reports import page as pages
from edgecolour.reports.drawing.isolated import draw
from edgecolour.subjects.lockstep.pair import Pair
from tests.reports.findings import COLOURER, Faulty, case_of, finding_on, scene_of

PATH = case_of(COLOURER + "n 4;+ 0 1;+ 1 2;+ 2 3")


def last_colours(scene, side=0):
    start = {int(number): colour for number, colour in scene["views"][0]["start"].items()}
    colours = [start.get(at, False) for at in range(len(scene["edges"]))]
    for row in (row for frame in scene["frames"] for row in frame["rows"]):
        for view, number, colour in (row[min(side, len(row) - 1)] or {}).get("effect", ()):
            colours[number] = colour if view == 0 else colours[number]
    return {tuple(each["ends"]): c for each, c in zip(scene["edges"], colours, strict=True)}


@pytest.mark.parametrize(
    ("fault", "violation"),
    [
        ("dies", death("was killed")),
        ("hangs", hang(2)),
        # The replay meets what the finding did not.
        ("dies", replace(hang(2), check="properness")),
        ("answers nonsense", replace(hang(2), check="properness")),
    ],
)
def test_the_colours_before_a_fatal_update_are_drawn(fault, violation):
    scene, notes = draw(PATH, Faulty(fault=fault), 3, Failure(3, (Blame("fast", violation),)))
    assert last_colours(scene) == {(0, 1): "1", (1, 2): "2", (2, 3): None}
    assert notes == ["The last update gives no answer that can be drawn."]


def test_code_that_cannot_start_still_gets_its_graph(visit):
    failure = Failure(3, (Blame("process", death("was killed")),))
    finding = Finding(PATH, failure, Faulty(fault="dies at once"), "in a test", 3, minimal=True)
    tab = visit(pages.finding_page(finding, "replay"))
    assert "not shown, because the replay was ended by signal 9" in tab.inner_text(".note")
    assert tab.locator(".panel").last.locator(".badge text").all_text_contents() == ["?"] * 3


def test_a_change_that_only_the_snapshot_shows_is_drawn():
    finding = finding_on(PATH, Faulty(fault="hides a change"))
    scene, notes = draw(PATH, finding.subject, 3, finding.failure)
    assert (last_colours(scene, 0)[0, 1], last_colours(scene, 1)[0, 1]) == ("1", "2")
    frame = scene["frames"][-1]
    assert frame["rows"][frame["difference"]][1]["words"][0].startswith("Unreported")
    assert notes == []


def test_a_failure_that_does_not_come_back_is_not_passed_off_as_drawn():
    failure = finding_on(PATH, Faulty(fault="hides a change")).failure
    assert "behaved differently" in draw(PATH, Pair(), 3, failure).notes[0]


def test_of_a_long_case_a_stretch_and_a_neighbourhood_are_drawn(monkeypatch):
    updates = [Update(True, vertex + 1, vertex) for vertex in range(3, 900)]
    case = replace(case_of(COLOURER + "n 901"), updates=(*updates, *PATH.updates))
    finding = finding_on(case, Faulty(fault="hides a change"))
    page = pages.finding_page(finding, "replay")
    assert "Only a neighbourhood is drawn: 33 of the 900 edges" in page
    assert "Of 900 updates, the page has 301 to 900." in page
    assert last_colours(scene_of(page), 1)[0, 1] == "2"
    assert len(page) < 300_000

    monkeypatch.setattr(pages, "MOST_LINES_REPLAYED", 899)
    page = pages.finding_page(finding, "replay")
    assert "not shown, because the case has 900 lines" in page
    assert set(last_colours(scene_of(page)).values()) == {None}
