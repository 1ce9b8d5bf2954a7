"""A dispatcher's morning, workspaces and the password, in a real browser."""

import re
from contextlib import suppress

import pytest
from playwright.sync_api import expect

from benchmarks.browser import chart_traces, dashboard, nudge, open_tab, wait_for_gantt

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


def settle(page):
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def press(page, name):
    settle(page)
    page.get_by_role("button", name=name).locator("visible=true").first.click()


def choose(page, box, text):
    settle(page)
    box.click()
    box.fill(text)
    page.get_by_role("option", name=text).first.click()


def go(page, title):
    settle(page)
    page.get_by_role("link", name=title).click()


def upload(page, files):
    settle(page)
    dropped = [{"name": name, "mimeType": "text/csv", "buffer": text.encode()} for name, text in files.items()]
    page.locator("input[type=file]").set_input_files(dropped)


def status(page, text):
    expect(page.locator(".ms-status").first).to_contain_text(text)
    settle(page)


def bars(page):
    """Each job's row and start on the Gantt chart."""
    wait_for_gantt(page)
    jobs = chart_traces(page, "gantt")[-1]
    return dict(zip(jobs["customdata"], zip(jobs["y"], jobs["base"], strict=True), strict=True))


def click_bar(page, job):
    """Plotly takes a click only on the bar that it is already showing the hover text of."""
    bar = (
        page.locator('[class*="st-key-gantt_"] .barlayer .trace')
        .last.locator(".point")
        .nth(list(bars(page)).index(job))
    )
    for _ in range(60):
        bar.hover(force=True)
        with suppress(AssertionError):
            expect(page.locator(".hovertext", has_text=f"Job {job}")).to_be_attached(timeout=1000)
            return bar.click(force=True)
    raise AssertionError(f"The bar of job {job} shows no hover text.")


def accept(page):
    status(page, "Re-plan to accept")
    press(page, "Accept re-plan")
    status(page, "✓ Published")


def play_morning(page):
    upload(page, FILES)
    status(page, "Your files are in use")
    go(page, "Desk")
    status(page, "Draft")
    wait_for_gantt(page)
    press(page, "Publish plan")
    status(page, "✓ Published")
    choose(page, page.get_by_role("combobox", name="Time of day"), "Now 08:40")
    expect(page.get_by_text("now 08:40", exact=True).first).to_be_visible()

    press(page, "When can you come?")
    page.get_by_role("textbox", name="Place").fill("02139")
    page.keyboard.press("Enter")
    monday = page.locator('[class*="st-key-offer_"][class*="2027-03-01"]')
    expect(monday.get_by_role("button", name="07:00–09:00")).to_be_disabled()
    settle(page)
    page.get_by_role("textbox", name="Customer").fill("Caller <b>5</b>")
    monday.get_by_role("button", name="15:00–17:00").click()
    accept(page)

    click_bar(page, "A2")
    choose(page, page.get_by_role("combobox", name="Pin to a start"), "12:30")
    press(page, "Save")
    accept(page)

    press(page, "Change a shift")
    choose(page, page.get_by_role("dialog").get_by_role("combobox"), "Van 02")
    press(page, "Save and re-plan")
    expect(page.get_by_text("Take B2 at 10:00, from Van 02.").first).to_be_visible()
    accept(page)


def test_a_morning_survives_a_killed_server(browser, tmp_path):
    with dashboard(tmp_path) as first:
        page = open_tab(browser, f"{first.url}/data")
        play_morning(page)
        nudge(page, "Window width", -1)
        wait_for_gantt(page, "90-minute windows")
        before = bars(page)
        page.context.close()
    # Van 02 did B1 and went home. Van 01 has the rest, with the pin and the caller.
    assert before == {"A1": (0, 480), "B2": (0, 600), "A2": (0, 750), "N1": (0, 900), "B1": (1, 480)}

    with dashboard(tmp_path) as second:
        page = open_tab(browser, f"{second.url}/desk")
        wait_for_gantt(page, "90-minute windows")
        status(page, "✓ Published")
        assert bars(page) == before
        assert "Caller" in "".join(chart_traces(page, "gantt")[-1]["hovertext"])
        page.get_by_role("tab", name="History").click()
        for step in ("Booked N1 for Mon 1 Mar, 15:00–17:00", "Pinned A2 to 12:30", "Van 02 is off from 08:40"):
            expect(page.get_by_role("cell", name=step).first).to_be_visible()
        go(page, re.compile("Day$"))
        status(page, "Proven best")
        assert bars(page) == before
        go(page, "Desk")
        press(page, "Undo")
        status(page, "Re-plan to accept")
        page.context.close()


def test_a_plan_made_by_hand_is_checked_and_marked(new_page):
    page = new_page("data")
    upload(page, FILES)
    status(page, "Your files are in use")
    go(page, "Check my plan")
    expect(page.get_by_text("Drop your plan here").first).to_be_visible()
    upload(page, {"mine.csv": "job,mechanic,start\nA1,Van 01,08:00\nB1,Van 02,09:00\nX,Van 01,11:00\n"})
    status(page, "2 rules broken")
    expect(page.get_by_role("cell", name="Job B1 starts at 09:00, but").first).to_be_visible()
    # Of four hours of work, only A1's one is within the rules.
    expect(page.locator(".ms-figure", has_text="It would gain").first).to_contain_text("+3 h")
    wait_for_gantt(page)
    assert chart_traces(page, "gantt")[-1]["text"] == ["A1", "✕B1"]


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
    go(page, "Desk")
    expect(page).to_have_url(re.compile("/desk"))
    settle(page)
    field.fill("wrong")
    press(page, "Sign in")
    expect(page.get_by_text("That is not the password").first).to_be_visible()
    assert "Boston" not in page.content()
    page.wait_for_timeout(1000)  # After a wrong password, the server hears no other for a second.
    field.fill("made-up password")
    press(page, "Sign in")
    status(page, "Draft")
    page.context.close()
