"""What a user does in any page."""

from contextlib import suppress
from urllib.parse import urljoin

from playwright.sync_api import TimeoutError, expect

from benchmarks.browser import PATIENCE_MS, chart_traces, wait_for_gantt

LOOK_MS = 15_000


def another_tab(page, route=""):
    """A session of its own, in the browser that has the scripts already."""
    tab = page.context.new_page()
    tab.goto(urljoin(page.url, f"/{route}"))
    return tab


def settle(page):
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def press(page, name):
    settle(page)
    page.get_by_role("button", name=name).locator("visible=true").first.click()


def choose(page, label, text):
    """An open list closes when the page shifts, as it does while its parts load. It is then opened again."""
    settle(page)
    box = page.get_by_role("combobox", name=label).last
    for _ in range(PATIENCE_MS // LOOK_MS):
        box.click()
        box.clear()
        box.fill(text)
        with suppress(TimeoutError):
            return page.get_by_role("option", name=text).first.click(timeout=LOOK_MS)
    raise AssertionError(f"{label} does not offer {text}.")


def go(page, title):
    settle(page)
    page.get_by_role("link", name=title).first.click()


def upload(page, files):
    settle(page)
    dropped = [{"name": name, "mimeType": "text/csv", "buffer": text.encode()} for name, text in files.items()]
    page.locator("input[type=file]").set_input_files(dropped)


def status(page, text, badge=".ms-status"):
    expect(page.locator(badge).first).to_contain_text(text)
    settle(page)


def standing(page, text):
    status(page, text, ".ms-standing")


def bars(page):
    """Each job's row and start on the Gantt chart."""
    wait_for_gantt(page)
    jobs = chart_traces(page)[-1]
    return dict(zip(jobs["customdata"], zip(jobs["y"], jobs["base"], strict=True), strict=True))
