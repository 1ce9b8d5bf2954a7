"""The dashboard in a browser that lags behind the server."""

import re

import pytest
from playwright.sync_api import expect

from benchmarks.browser import wait_for_result
from tests.browser.test_study_page import small_shop  # noqa: F401


@pytest.mark.draws("text")
def test_controls_that_load_after_a_second_run_keep_the_settings(new_page, small_shop):  # noqa: F811
    page, held = new_page("_stcore/health", small_shop), []
    page.route(re.compile(r"/(Slider|NumberInput)\.[^/]*\.js"), lambda route: held.append(route))
    page.goto(page.url.replace("_stcore/health", "windows"))
    wait_for_result(page, '[class*="st-key-open_day"]')
    before = page.locator(".ms-heading").first.inner_text()
    days, opened = page.locator('[class*="st-key-open_day"] button'), page.locator('[class*="st-key-gantt_"]')
    days.first.click()
    expect(opened).to_be_attached()

    assert held
    for route in held:
        route.continue_()
    expect(page.get_by_role("slider", name="Window width")).to_be_attached()
    expect(page.get_by_role("spinbutton", name="Days")).to_be_attached()
    days.first.click()
    expect(opened).to_have_count(0)
    wait_for_result(page, ".ms-finding")
    assert page.locator(".ms-heading").first.inner_text() == before
