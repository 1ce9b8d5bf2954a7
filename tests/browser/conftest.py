"""A real server and a real Chromium. Without Chromium these tests fail: they are never skipped.

Drawing is most of their cost, so a page draws its charts but not its maps, unless the test is marked `draws("maps")`.
One that is marked `draws("text")` gets no charts either.
"""

import shutil
from contextlib import suppress
from pathlib import Path

import pytest
from playwright.sync_api import Error

from benchmarks.browser import chromium, dashboard, logged_bugs, open_tab

WATCH = Path(__file__).with_name("watch.js")
NO_MAPS = """
    window.drawsNoMaps = true;
    const getContext = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
        return kind.includes("webgl") ? null : getContext.call(this, kind, ...rest);
    };
"""
# Playwright's own blocking would turn the browser's cache off, and pass every request through the test.
NO_CHARTS = """
    const source = Object.getOwnPropertyDescriptor(HTMLScriptElement.prototype, "src");
    Object.defineProperty(HTMLScriptElement.prototype, "src", {
        get: source.get,
        set(address) { if (!String(address).endsWith("plotly.min.js")) source.set.call(this, address); },
    });
"""


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    """A test that fails leaves a picture of each page."""
    try:
        return (yield)
    except Exception:
        contexts = item.funcargs["browser"].contexts if "browser" in item.funcargs else []
        for number, page in enumerate(page for context in contexts for page in context.pages):
            with suppress(Error):
                page.screenshot(path=(path := item.funcargs["tmp_path"] / f"page-{number}.png"), timeout=10_000)
                print(f"The page at the end: {path}")
        raise


@pytest.fixture(scope="session")
def server_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("server")


@pytest.fixture(scope="session")
def server(server_folder):
    """The address of a dashboard that opens on the sample."""
    with dashboard(server_folder) as running:
        yield running.url


@pytest.fixture(scope="session")
def shared_browser():
    with chromium() as running:
        yield running


@pytest.fixture
def shown_bugs():
    """Each message about a bug that any page showed, however briefly. Any that is left fails the test."""
    found = []
    yield found
    assert not found, f"A page showed a bug: {found[0]}"


@pytest.fixture
def browser(shared_browser, shown_bugs, request, monkeypatch, tmp_path):
    """Chromium, with every page watched, and closed when the test ends."""
    marker = request.node.get_closest_marker("draws")
    draws = marker.args[0] if marker else "charts"
    assert draws in ("maps", "charts", "text")
    new_context = shared_browser.new_context

    def heard(message):
        if message.text.startswith("Shown bug: "):
            shown_bugs.append(message.text.removeprefix("Shown bug: "))
            # Or the test would go on waiting for what will never come.
            message.page.close()

    def watched_context(**options):
        context = new_context(**options)
        context.on("console", heard)
        context.add_init_script(path=WATCH)
        if draws != "maps":
            context.add_init_script(NO_MAPS)
        if draws == "text":
            context.add_init_script(NO_CHARTS)
        return context

    monkeypatch.setattr(shared_browser, "new_context", watched_context)
    yield shared_browser
    for context in shared_browser.contexts:
        context.close()


@pytest.fixture
def new_page(browser, server, server_folder):
    """Opens a route in a new session, with no way to the network. Options go to Playwright's `new_context`."""
    # Each test starts without what the last one saved.
    shutil.rmtree(server_folder / "workspaces", ignore_errors=True)
    earlier = len(logged_bugs(server_folder))
    yield lambda route="", url=server, **options: open_tab(browser, f"{url}/{route}", **options)
    logged = logged_bugs(server_folder)[earlier:]
    assert not logged, f"The dashboard logged a bug:\n{logged[0]}"


@pytest.fixture
def page(new_page):
    """The opening page."""
    return new_page()
