"""The manual's links lead somewhere, its API page is complete, and its tutorial can be followed."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import edgecolour
from edgecolour import oracle, reference, testing, workbench
from tests.cli.commands import run

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = sorted(DOCS.rglob("*.md"))
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)


def prose(page):
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    """Return the anchors that GitHub makes from a page's headings."""
    headings = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(page)):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    return broken


@pytest.mark.parametrize("page", [ROOT / "README.md", *PAGES], ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    assert broken_links(page) == []


def test_a_broken_link_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# A `b`, c\n[1](#a-b-c) [2](page.md#d) [3](gone.md)\n```sh\n# d\n```\n")
    assert broken_links(page) == ["page.md#d", "gone.md"]


def test_the_readme_lists_every_page():
    listed = prose(ROOT / "README.md")
    assert [page for page in PAGES if f"({page.relative_to(ROOT)})" not in listed] == []


@pytest.mark.parametrize(
    "module", [edgecolour, testing, reference, workbench, oracle], ids=lambda each: each.__name__
)
def test_the_api_page_has_every_public_name(module):
    after_heading = prose(DOCS / "api.md").partition(f"## `{module.__name__}`\n")[2]
    section = after_heading.partition("\n## ")[0]
    assert [name for name in module.__all__ if f"`{name}`" not in section] == []


@pytest.mark.parametrize("name", ["tutorial.md", "api.md", "oracle.md"])
def test_the_python_examples_run(name):
    failed, attempted = doctest.testfile(str(DOCS / name), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


def test_the_tutorial_can_be_followed(tmp_path):
    for folder in ("corpus", "examples"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    variant = tmp_path / "my_fan.py"
    statuses, output = [], ""
    for language, text in BLOCK.findall((DOCS / "tutorial.md").read_text(encoding="utf-8")):
        if language == "sh":
            words = [
                next(tmp_path.glob(word)) if "*" in word else word for word in shlex.split(text)[1:]
            ]
            status, output, _ = run(*words, cwd=tmp_path)
            statuses.append(status)
        elif language == "text":
            assert text in output
        elif language == "python" and variant.exists():
            variant.write_text(re.sub(r"    colour = .*\n", text, variant.read_text()))
        elif language == "python":
            variant.write_text(text)
    # Only the shortcut fails, and its counterexample passes once the shortcut is fixed.
    assert statuses == [0, 0, 1, 0]
