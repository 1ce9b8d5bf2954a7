"""Checking a plan, workspaces and the password, in a real browser."""

import re

import pytest
from playwright.sync_api import expect

from benchmarks.browser import chart_traces, dashboard, open_tab, wait_for_gantt
from tests.browser.steps import go, press, settle, standing, status, upload

FILES = {
    "jobs.csv": """job,date,window_start,window_end,duration_min,zip,skills,customer
A1,2027-03-01,08:00,08:00,60,02139,tyres,Customer 1
B1,2027-03-01,08:00,08:00,60,02458,glass,Customer 2
B2,2027-03-01,10:00,10:00,60,02458,,Customer 3
A2,2027-03-01,12:00,12:45,60,02139,tyres,Customer 4
""",
    "mechanics.csv": "mechanic,base_zip,skills\nVan 01,02139,tyres\nVan 02,02458,glass\n",
    "availability.csv": "mechanic,date,start,end\nVan 01,Mon,08:00,17:00\nVan 02,Mon,08:00,17:00\n",
}


def test_a_plan_made_by_hand_is_checked_and_marked(new_page):
    page = new_page()
    standing(page, "Draft")
    upload(page, FILES)
    expect(page.locator(".ms-figures").first).to_contain_text("4 of 4")
    page.get_by_text("More", exact=True).click()
    page.get_by_text("Check my plan").click()
    expect(page.get_by_text("Drop your plan here").first).to_be_visible()
    upload(page, {"mine.csv": "job,mechanic,start\nA1,Van 01,08:00\nB1,Van 02,09:00\nX,Van 01,11:00\n"})
    status(page, "2 rules broken")
    expect(page.get_by_role("cell", name="Job B1 starts at 09:00, but").first).to_be_visible()
    # Of four hours of work, only A1's one is within the rules.
    expect(page.locator(".ms-figure", has_text="It would gain").first).to_contain_text("+3 h")
    wait_for_gantt(page)
    assert chart_traces(page, "gantt")[-1]["text"] == ["Customer<br>1", "✕Customer<br>2"]


@pytest.mark.draws("text")
def test_a_workspace_is_named_exported_imported_reopened_and_deleted(new_page, tmp_path):
    page = new_page("workspaces")
    is_open = page.get_by_test_id("stSidebar").locator(".ms-workspace")
    page.get_by_role("textbox", name="Name").fill("Depot <b>1</b>")
    page.keyboard.press("Enter")
    expect(is_open).to_have_text("Workspace Depot <b>1</b>")
    with page.expect_download() as download:
        press(page, "Export")
    download.value.save_as(tmp_path / "export.mechsched")
    upload(page, {"other.mechsched": "not one"})
    expect(page.get_by_text("is not a mechsched workspace").first).to_be_visible()
    settle(page)
    page.locator("input[type=file]").set_input_files(tmp_path / "export.mechsched")
    expect(is_open).to_have_text("Workspace Depot <b>1</b> (2)")
    expect(page).to_have_url(re.compile("workspace="))
    page.reload()
    expect(is_open).to_have_text("Workspace Depot <b>1</b> (2)")
    settle(page)
    page.locator(".st-key-open_main button").click()
    expect(is_open).to_have_text("Workspace Depot <b>1</b>")
    settle(page)
    page.locator(".st-key-workspace_main").get_by_role("button", name="Delete").click()
    press(page, "Delete for good")
    expect(is_open).to_have_text("Workspace Depot <b>1</b> (2)")
    expect(page.get_by_role("button", name="Open", exact=True)).to_have_count(1)


@pytest.fixture
def guarded(tmp_path, monkeypatch):
    monkeypatch.setenv("MECHSCHED_PASSWORD", "made-up password")
    with dashboard(tmp_path) as running:
        yield running.url


@pytest.mark.draws("text")
def test_a_deep_link_to_a_fresh_server_asks_for_the_password(browser, guarded):
    page = open_tab(browser, f"{guarded}/workspaces")
    field = page.get_by_role("textbox", name="Team password")
    expect(field).to_be_visible()
    go(page, "Board")
    expect(page).not_to_have_url(re.compile("/workspaces"))
    settle(page)
    field.fill("wrong")
    press(page, "Sign in")
    expect(page.get_by_text("That is not the password").first).to_be_visible()
    assert "Boston" not in page.content()
    page.wait_for_timeout(1000)  # After a wrong password, the server hears no other for a second.
    field.fill("made-up password")
    press(page, "Sign in")
    standing(page, "Draft")
    page.context.close()
