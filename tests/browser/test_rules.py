"""The menus for the aim and for being on time, as a dispatcher uses them."""

import pytest
from playwright.sync_api import expect


@pytest.mark.draws("text")
def test_a_menu_stays_open_while_its_choice_changes_the_plan(page):
    page.get_by_role("button", name="% on time").click()
    page.get_by_text("On at most 10 % of days").click()
    expect(page.get_by_role("tab", name="No visit at risk")).to_be_visible()
    page.get_by_text("No limit", exact=True).click()
    expect(page.get_by_role("tab", name="visits at risk")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.get_by_text("No limit", exact=True)).to_be_hidden()
    page.get_by_role("button", name="Aim: most work").click()
    page.get_by_text("Most profit", exact=True).click()
    expect(page.get_by_role("button", name="Aim: most profit")).to_be_visible()
    expect(page.get_by_text(" of profit")).to_be_visible()
