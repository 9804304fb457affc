"""The pages, in Chromium."""

import json
from dataclasses import replace
from fractions import Fraction

import pytest

from edgecolour import reference
from edgecolour.cli import main
from edgecolour.formats import write_case
from edgecolour.harness.subject import run_case
from edgecolour.reports.markdown import printable
from edgecolour.reports.page import finding_page, passing_page
from edgecolour.subjects.lockstep.pair import Pair
from tests.reports.findings import AWKWARD_NAMES, FAILING, corpus_case, finding_of


def labels(tab, panel):
    """Return the colour written on each edge of a panel."""
    pairs = (
        tab.locator(".panel")
        .nth(panel)
        .locator(".badge")
        .evaluate_all(
            "all => all.map(each => [each.dataset.edge, each.querySelector('text').textContent])"
        )
    )
    return {tuple(map(int, ends.split(","))): text for ends, text in pairs}


def as_text(colours):
    return {ends: str(colour) for ends, colour in colours.items()}


def page_of(case, focus):
    return passing_page(case, Pair(), run_case(case, Pair()), focus, "a case", "replay")


@pytest.mark.parametrize("check", FAILING)
def test_a_finding_shows_its_argument_its_edges_and_the_first_difference(visit, check):
    finding = finding_of(check)
    violation = finding.failure.blames[0].violation
    tab = visit(finding_page(finding, "replay"))

    def plain(text):
        return text.replace("<", "").replace(">", "")

    assert tab.inner_text("h1") == plain(violation.message)
    shown = tab.locator("#argument li").all_text_contents()
    assert list(map(plain, shown)) == list(map(plain, violation.argument))
    assert violation.statement in tab.inner_text("#statement")
    assert tab.locator(".panel").count() == 3
    assert tab.is_visible("#view") == (finding.case.settings.layer == "full")
    marked = tab.locator(".panel").nth(1).locator(".edge.offending")
    assert sorted(marked.evaluate_all("all => all.map(each => each.dataset.edge)")) == sorted(
        f"{u},{v}" for u, v in set(violation.edges)
    )
    rows = tab.locator("#decisions tbody tr").evaluate_all(
        "all => all.map(row => [row.matches('.difference'), "
        "row.cells[1].textContent.replace('first difference', '') !== row.cells[2].textContent])"
    )
    assert [flagged for flagged, _ in rows].count(True) == 1
    assert next(row for row in rows if any(row)) == [True, True]
    for key in ("Home", "j", "j", "k", "End", "ArrowLeft", "f"):
        tab.keyboard.press(key)
    assert tab.inner_text("#position").startswith(f"Update {finding.failure.position} of")


def test_the_surplus_table_has_the_numbers_of_the_argument(visit):
    finding = finding_of("invariant")
    witness = finding.failure.blames[0].violation.witness
    tab = visit(finding_page(finding, "replay"))
    rows = tab.locator(".panel.blamed .surplus tbody tr").evaluate_all(
        "all => all.map(row => [...row.cells].map(cell => cell.textContent))"
    )
    table = {row[0]: row[1:] for row in rows}
    assert table["5"] == ["0 (2)", "0 (0)", "5/3 (4)"]
    for vertex, surpluses in witness["surplus"].items():
        assert [Fraction(cell.split()[0]) for cell in table[vertex]] == [*map(Fraction, surpluses)]


def test_a_three_step_chain_shifts_one_fan_or_path_at_a_time(visit):
    case = corpus_case("chain.steps.3")
    engine = reference.build(case.settings, case.planted)
    before = as_text(engine.snapshot().colours)
    (operation,) = engine.insert(*case.updates[0][1:]).operations
    tab = visit(page_of(case, 1))
    new = (operation.u, operation.v)
    assert labels(tab, 0) == before | {new: "?"}
    assert labels(tab, 1) == as_text(engine.snapshot().colours)
    tags = tab.locator(".panel").first.locator(".tag").all_text_contents()
    assert tags[:5] == ["F1", "P1", "F2", "P2", "F3"]

    expected = [new]
    for step in operation.chain.steps:
        expected.append((step.centre, step.fan[-1]))
        expected += [step.path[-2:]] if len(step.path) > 1 else []
    for ends in expected:
        tab.click("#forward")
        assert [each for each, text in labels(tab, 1).items() if text == "?"] == [
            tuple(sorted(ends))
        ]
    tab.locator("#decisions tbody tr").nth(1).click()
    assert "Fan F1" in tab.inner_text("#caption")

    tab.clock.install()
    tab.keyboard.press("p")
    assert tab.inner_text("#play") == "Pause"
    tab.clock.run_for(20_000)
    assert tab.inner_text("#play") == "Play"
    assert labels(tab, 1) == as_text(engine.snapshot().colours)


def test_buttons_keys_and_the_slider_reach_each_state_of_a_hierarchy(visit):
    case = corpus_case("hierarchy.cascade.across_levels")
    engine = reference.build(case.settings)
    states = [engine.snapshot()]
    for insert, u, v in case.updates:
        (engine.insert if insert else engine.delete)(u, v)
        states.append(engine.snapshot())
    last = len(case.updates)
    tab = visit(page_of(case, last))
    tab.select_option("#view", label="The top part")
    assert labels(tab, 1) == as_text(states[last].parts[0, ()])
    tab.select_option("#view", label="The visible colouring")
    for button, position in (("previous", last - 1), ("first", 0), ("next", 1), ("last", last)):
        tab.click(f"#{button}")
        assert labels(tab, -1) == as_text(states[position].colours)
    assert tab.is_disabled("#next")
    tab.locator("#slider").fill("7")
    for key, position in (("ArrowRight", 8), ("ArrowLeft", 7), ("f", last), ("Home", 0)):
        tab.keyboard.press(key)
        assert labels(tab, -1) == as_text(states[position].colours)


def test_names_stay_text_in_every_part_of_a_page(visit, tmp_path):
    finding = finding_of("properness", AWKWARD_NAMES)
    tab = visit(finding_page(finding, AWKWARD_NAMES[0]))
    assert tab.title().startswith("properness failed")
    assert (tab.locator("script").count(), tab.locator("img").count()) == (2, 0)
    chips = tab.locator("bdi.vertex").evaluate_all(
        "all => all.map(each => [Number(each.dataset.vertex), each.textContent])"
    )
    assert all(text == printable(AWKWARD_NAMES[vertex]) for vertex, text in chips)
    assert {vertex for vertex, _ in chips} == {0, 1, 2, 3}
    titles = tab.locator(".panel").first.locator(".vertex title").all_text_contents()
    assert [title.rpartition(", with")[0] for title in titles] == [*map(printable, AWKWARD_NAMES)]

    path = tmp_path / "<img src=x>.case"
    write_case(path, replace(finding.case, comments=AWKWARD_NAMES[:2]))
    assert main(["explain", str(path), "-o", str(tmp_path / "explained.html")]) == 0
    tab = visit(tmp_path / "explained.html")
    assert tab.inner_text("h1") == path.name
    assert tab.locator("#purpose div").all_text_contents() == list(AWKWARD_NAMES[:2])
    assert (tab.locator("script").count(), tab.locator("img").count()) == (2, 0)


def test_the_index_has_the_summary_and_its_links_survive_a_move(visit, tmp_path, capsys):
    options = ["--mutant", "colours-from-zero", "--layer", "colourer", "--first", "--jobs", "1"]
    options += ["--generator", "uniform", "--no-corpus", "--json"]
    assert main(["fuzz", *options, "--out", str(tmp_path / "campaign")]) == 1
    summary = json.loads(capsys.readouterr().out)
    folder = (tmp_path / "campaign").rename(tmp_path / "moved #1")
    tab = visit(folder / "index.html")
    assert tab.locator("#totals dd").first.inner_text() == str(summary["cases"])
    assert tab.locator("#probes tr").count() == len(summary["probes"])
    assert tab.locator("#probes .missed").count() == [*summary["probes"].values()].count(0)
    assert "palette" in tab.locator("#checks tr.bad th").all_text_contents()
    assert tab.locator("#generators tbody th").all_text_contents() == ["uniform"]
    links = tab.locator("a").evaluate_all("all => all.map(each => each.getAttribute('href'))")
    assert [(folder / link).is_file() for link in links] == [True] * 4
    tab.click("#findings .message a")
    assert tab.inner_text("h1") == summary["findings"][0]["message"]


def test_an_update_shows_what_it_marked_and_rebuilt_at_each_level(visit):
    case = corpus_case("chain.steps.3")
    assert not visit(page_of(case, 1)).is_visible("#marking")
    case = replace(case, settings=replace(case.settings, marking=True))
    engine = reference.build(case.settings, case.planted)
    engine.insert(*case.updates[0][1:])
    runs = engine.markings()
    tab = visit(page_of(case, 1))

    def diamonds():
        pairs = tab.locator(".mark").evaluate_all(
            "all => all.map(each => [each.dataset.marked, each.querySelector('text').textContent])"
        )
        return {int(vertex): int(level) for vertex, level in pairs}

    def lowest(chosen):
        return {
            end: level + 1 for level in (2, 1, 0) for run in chosen for end, _ in run.marks[level]
        }

    assert diamonds() == lowest(runs)
    rows = tab.locator("#marks tbody tr")
    assert rows.count() == 1 + len(runs)
    for row, run in ((1, runs[0]), (len(runs), runs[-1])):
        one, two, three = map(len, run.marks)
        counts = rows.nth(row).locator("td > b").all_text_contents()
        assert list(map(int, counts)) == [one, one, two, one + two, three, one + two + three]
        rows.nth(row).click()
        assert diamonds() == lowest([run]) != lowest(runs)
