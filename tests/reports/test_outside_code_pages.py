"""The pages of large findings, of named vertices, and of a campaign on static code."""

import json
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest

from edgecolour.cli import main
from edgecolour.reports import page as pages
from tests.reports.test_stepping import assert_enlarges

CODE = """
def first_fit(edges):
    taken, colours = {}, {}
    for u, v in edges:
        near = taken.setdefault(u, set()) | taken.setdefault(v, set())
        colours[u, v] = min(set(range(len(near) + 1)) - near)
        taken[u].add(colours[u, v])
        taken[v].add(colours[u, v])
    return colours

def late_clash(edges):
    colours = first_fit(edges)
    colours[edges[700]] = colours[edges[699]]
    return colours

def one_colour(edges):
    return dict.fromkeys(edges, 0)

class Path:
    def __init__(self, n, max_degree):
        self.colours = {}

    def insert(self, u, v):
        self.colours[u, v] = 0 if u == WRONG else len(self.colours) % 2

    def delete(self, u, v):
        del self.colours[u, v]

    def colouring(self):
        return self.colours
"""


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(name, edges, *options, wrong=0):
        Path("mine.py").write_text(CODE.replace("WRONG", str(wrong)))
        Path("graph.csv").write_text("source,target\n" + "".join(f"{u},{v}\n" for u, v in edges))
        words = ["check", "graph.csv", "--impl", f"mine.py:{name}", "--no-shrink", "--json"]
        assert main([*words, *options]) == 1
        (entry,) = json.loads(capsys.readouterr().out)["findings"]
        return tmp_path / entry["page"]

    return run


def path_of(length):
    return [(vertex, vertex + 1) for vertex in range(length)]


def test_a_large_static_finding_shows_the_clash_the_whole_graph_and_its_case(check, visit):
    page = check("late_clash", path_of(1000))
    tab = visit(page)
    assert "of 1,000 edges" in tab.inner_text(".note")
    assert tab.locator(".badge.offending text").all_text_contents() == ["1", "1"]
    assert {"699", "700", "701"} < {*tab.locator(".vertex text").all_text_contents()}
    assert tab.locator(".vertex.cut").count() == 2
    assert tab.text_content("#given pre") == f"edges = {path_of(1000)}"
    assert (page.parent / tab.get_attribute("a:text('Case')", "href")).suffix == ".case"
    assert all((page.parent / a.get_attribute("href")).is_file() for a in tab.locator("a").all())
    assert page.with_suffix(".md").stat().st_size < 12_000
    assert_enlarges(tab, "body", 390)


def test_a_large_stream_keeps_its_colours_and_names_the_update_at_fault(check, visit):
    tab = visit(check("Path", path_of(3000), wrong=2991))
    assert "the page has 2,893 to 2,992" in tab.inner_text(".note")
    assert tab.inner_text("#position").startswith("Update 2,992 of")
    assert tab.locator("#panels .badge.offending text").all_text_contents() == ["0", "0"]


def test_named_vertices_get_a_key_and_cover_no_colour(check, visit):
    names = ["Research and design", "Customer support", "Finance", "Legal <b>", "Marketing"]
    page = check("one_colour", [(names[0], each) for each in names[1:]] + [names[1:3]])
    tab = visit(page)
    assert tab.text_content("#given pre") == "edges = [(0, 1), (0, 2), (0, 3), (0, 4), (1, 2)]"
    key = [f"{number} is {name}" for number, name in enumerate(names)]
    assert tab.locator("#key li").all_text_contents() == key
    assert "\n".join(key) in page.with_suffix(".md").read_text()
    boxes = "all => all.map(each => each.getBoundingClientRect().toJSON())"
    colours, vertices = (tab.locator(f".{k} rect").evaluate_all(boxes) for k in ("badge", "vertex"))
    assert len(colours) == len(vertices) == 5
    for a, b in product(colours, vertices):
        across = a["right"] <= b["left"] or b["right"] <= a["left"]
        assert across or a["bottom"] <= b["top"] or b["bottom"] <= a["top"]


def test_a_hint_can_be_enlarged(check, visit):
    tab = visit(check("Path", path_of(20), wrong=19))
    for width in (390, 1280):
        assert_enlarges(tab, "#hint", width)


def test_a_finding_leads_back_to_an_index_that_counts_edges(visit, tmp_path):
    (tmp_path / "mine.py").write_text(CODE)
    options = ["--impl", f"{tmp_path}/mine.py:one_colour", "--first", "--jobs", "1"]
    assert main(["fuzz", *options, "--out", str(tmp_path / "campaign")]) == 1
    tab = visit((tmp_path / "campaign").rename(tmp_path / "moved") / "index.html")
    assert "2 edges" in tab.inner_text("#findings")
    assert "update" not in tab.inner_text("body")
    tab.click("#findings .message a")
    tab.click("a:text('All findings')")
    assert tab.inner_text("h1").startswith("Campaign")


@pytest.mark.parametrize("panels", [1, 2])
def test_a_long_finding_is_drawn_without_a_replay(check, visit, monkeypatch, panels):
    def finding_page(finding, *rest):
        # A large colouring may be read at intervals, so that the one before the update is unknown.
        failure = finding.failure if panels == 2 else replace(finding.failure, before=None)
        return pages.finding_page(replace(finding, failure=failure), *rest)

    monkeypatch.setattr("edgecolour.reports.folder.finding_page", finding_page)
    monkeypatch.setattr("edgecolour.reports.page._LONG_CASE", 100)
    monkeypatch.delattr("edgecolour.reports.page.draw")
    tab = visit(check("Path", path_of(200), wrong=151))
    assert "the failing run's colours" in tab.inner_text(".note")
    assert tab.locator("#panels .panel").count() == panels
    assert tab.locator("#panels .badge.offending text").all_text_contents() == ["0", "0"]
