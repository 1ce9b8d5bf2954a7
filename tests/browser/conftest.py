"""A real server and a real Chromium. Without Chromium these tests fail: they are never skipped."""

import shutil

import pytest

from benchmarks.browser import chromium, dashboard, open_tab


@pytest.fixture(scope="session")
def server_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("server")


@pytest.fixture(scope="session")
def server(server_folder):
    """The address of a dashboard that opens on the sample."""
    with dashboard(server_folder) as running:
        yield running.url


@pytest.fixture(scope="session")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def new_page(browser, server, server_folder):
    """Opens a route in a new session, with no way to the network. Options go to Playwright's `new_context`."""
    pages = []
    # Each test starts without what the last one saved.
    shutil.rmtree(server_folder / "workspaces", ignore_errors=True)

    def opened(route="", url=server, **options):
        pages.append(open_tab(browser, f"{url}/{route}", **options))
        return pages[-1]

    yield opened
    tracebacks = sum(page.get_by_test_id("stException").count() for page in pages if not page.is_closed())
    for page in pages:
        page.context.close()
    assert not tracebacks


@pytest.fixture
def page(new_page):
    """The opening page."""
    return new_page()
