"""The controls of a page, in Chromium, on a desktop and on a phone."""

from collections import Counter
from fractions import Fraction
from types import SimpleNamespace

import pytest

from edgecolour.reports.drawing import isolated, selection
from tests.reports.findings import corpus_case
from tests.reports.test_browser import labels, page_of

CASCADE = corpus_case("hierarchy.cascade.across_levels")
PHONE = {"width": 390, "height": 700}


@pytest.fixture(scope="module")
def cascade():
    return page_of(CASCADE, len(CASCADE.updates))


#: Press J until the page is back at its last decision, and return what each step shows.
WALK = """() => {
  const steps = [];
  do {
    document.getElementById("forward").click();
    const panel = document.querySelectorAll("#panels .panel")[1];
    const texts = (selector) => [...panel.querySelectorAll(selector)].map((each) => each.textContent);
    steps.push({
      caption: document.getElementById("caption").textContent,
      decision: document.querySelector("#decisions [aria-current]").cells[1].textContent,
      title: texts("figcaption")[0],
      colours: texts(".surplus thead bdi"),
      table: [...panel.querySelectorAll(".surplus tbody tr")].map((row) => [...row.cells].map((cell) => cell.textContent)),
      share: texts(".surplus + p")[0],
      edges: [...panel.querySelectorAll(".badge")].map((each) => [each.dataset.edge, each.lastChild.textContent]),
    });
  } while (place.frame < frames.length - 1 || place.done < frames[place.frame].rows.length);
  return steps;
}"""  # noqa: E501


def test_each_step_draws_the_part_and_the_surpluses_that_its_caption_is_about(visit, cascade):
    tab = visit(cascade)
    for _ in range(3):
        tab.keyboard.press("ArrowLeft")
    steps = tab.evaluate(WALK)
    parts = tables = 0
    for step in steps:
        assert step["decision"] in step["caption"]
        if " in part " in step["decision"]:
            assert step["title"].endswith("· part " + step["decision"].rpartition(" ")[2])
            parts += 1
        degrees = Counter(
            (end, colour) for ends, colour in step["edges"] for end in ends.split(",")
        )
        for vertex, *cells in step["table"]:
            share = Fraction(step["share"].rpartition(" ")[2])
            wanted = [degrees[vertex, colour] for colour in step["colours"]]
            assert cells == [f"{max(0, each - share)} ({each})" for each in wanted]
            tables += 1
    assert min(parts, tables) > 30
    assert steps[-1]["decision"].startswith("Visible colours")
    assert steps[-1]["title"].endswith("the visible colouring")


def test_a_page_opens_with_the_last_decision_in_its_caption(visit, cascade):
    assert "Visible colours" in visit(cascade).inner_text("#caption")


def test_parts_beyond_the_limit_are_said_to_be_left_out(visit, monkeypatch):
    monkeypatch.setattr(selection, "_MOST_PARTS", 2)
    # A worker would not see the lower limit.
    line = SimpleNamespace(beat=lambda *_: None)
    monkeypatch.setattr(isolated.Worker, "call", lambda worker, job, *_, **__: job(line))
    tab = visit(page_of(CASCADE, len(CASCADE.updates)))
    assert "only the 2 nearest to this update are drawn" in tab.inner_text(".note")
    tab.locator("#decisions tbody tr").nth(6).click()
    assert "this part is not drawn" in tab.inner_text("#caption")


def test_the_menu_keeps_the_decision_and_leaves_the_keys_working(visit, cascade):
    tab = visit(cascade)
    for _ in range(7):
        tab.keyboard.press("j")
    assert (4, 15) not in labels(tab, 1)
    tab.focus("#view")
    tab.select_option("#view", label="Part 1.2.1.1")
    assert "decision 7" in tab.inner_text("#caption")
    assert (4, 15) in labels(tab, 1)
    tab.keyboard.press("j")
    assert "decision 8" in tab.inner_text("#caption")
    assert (4, 15) not in labels(tab, 1)
    tab.keyboard.press("ArrowLeft")
    assert tab.inner_text("#position") == "Update 24 of 25"
    assert tab.locator("#view :checked").inner_text() == "Part 1.2.1.1"


def in_view(tab, selector):
    return tab.locator(selector).last.evaluate(
        """each => {
          const { left, top, width, height, bottom } = each.getBoundingClientRect();
          const hit = document.elementFromPoint(left + width / 2, top + height / 2);
          return top >= 0 && bottom <= innerHeight && each.contains(hit);
        }"""
    )


def test_on_a_phone_the_controls_and_the_caption_stay_in_view(visit, cascade):
    tab = visit(cascade)
    tab.set_viewport_size(PHONE)
    tab.clock.install()
    for button in ("#forward", "#forward", "#play"):
        tab.click(button)
        tab.clock.run_for(2500)
        assert all(in_view(tab, each) for each in ("#play", "#caption", "#panels figcaption"))
    assert tab.evaluate("scrollY") > 0
    assert tab.inner_text("#play") == "Pause"
    lines = """each => {
      const range = new Range();
      range.selectNodeContents(each);
      return [range.getClientRects().length, each.scrollWidth <= each.clientWidth];
    }"""
    assert tab.locator("#play").evaluate(lines) == [1, True]
    assert tab.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def assert_enlarges(tab, within, width):
    def label_size():
        drawing = tab.locator(f"{within} .panel svg").last
        return 13 * drawing.evaluate("each => each.getScreenCTM().a")

    tab.set_viewport_size(PHONE | {"width": width})
    before = label_size()
    tab.click(f"{within} .enlarge >> nth=0")
    assert label_size() >= max(13, 1.4 * before)
    assert tab.evaluate("document.documentElement.scrollWidth") <= width
    tab.click(f"{within} .enlarge >> nth=0")
    assert label_size() == pytest.approx(before)


def test_enlarge_makes_the_labels_readable_at_any_width(visit):
    tab = visit(page_of(corpus_case("chain.steps.3"), 1))
    for width in (390, 1280):
        assert_enlarges(tab, "#player", width)
