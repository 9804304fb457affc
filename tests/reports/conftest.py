import os
import shutil

import pytest

#: Without these, Chromium calls home at every start.
_QUIET = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


# Playwright holds the event loop while it lives, which other tests may need.
@pytest.fixture(scope="module")
def browser():
    """Chromium. If EDGECOLOUR_CHROMIUM names one, as it does in CI, nothing is skipped."""
    named = os.environ.get("EDGECOLOUR_CHROMIUM")
    names = [named] if named else ["chromium", "chromium-browser", "google-chrome"]
    program = next(filter(None, map(shutil.which, names)), None)
    if named:
        assert program, f"EDGECOLOUR_CHROMIUM names {named}, which is not installed"
    elif not program:
        pytest.skip("needs Chromium: install it, or set EDGECOLOUR_CHROMIUM to its path")
    else:
        pytest.importorskip("playwright", reason="needs playwright, from the dev extra")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_QUIET.split())


@pytest.fixture
def visit(browser, tmp_path):
    """Open a page, given as text or as a file. It may log nothing, and load no other file."""
    tab = browser.new_page(viewport={"width": 1280, "height": 900})
    complaints = []

    def on_request(request):
        if not (request.is_navigation_request() and request.url.startswith("file:")):
            complaints.append(request.url)

    tab.on("request", on_request)
    tab.on("console", lambda message: complaints.append(message.text))
    tab.on("pageerror", lambda error: complaints.append(str(error)))

    def open_page(page):
        if isinstance(page, str):
            (tmp_path / "page.html").write_text(page, encoding="utf-8")
            page = tmp_path / "page.html"
        tab.goto(page.as_uri())
        return tab

    yield open_page
    tab.close()
    assert complaints == []
