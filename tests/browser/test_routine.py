"""A small shop's first days, in a real browser."""

import datetime as dt

from playwright.sync_api import expect

from benchmarks.browser import bar, chart_traces, dashboard, drag, open_tab
from tests.browser.steps import bars, choose, go, press, settle, standing, upload

# No ids, no date and no minutes. All are in one ZIP, so that no drive takes any time.
LOOSE = """Customer,Address,Service,Time
Customer 1,"1 Example St, Cambridge MA 02139",Brakes,8:00 AM
Customer 2,"2 Example St, Cambridge MA 02139",Oil change,1:00 PM
"""
NEXT = """Customer,Address,Service,Time,Date
Customer 3,"3 Example St, Cambridge MA 02139",Brakes,9:00 AM,{date}
"""


def fill(page, role, name, text):
    settle(page)
    page.get_by_role(role, name=name, exact=True).fill(text)
    page.keyboard.press("Tab")


def accept(page):
    standing(page, "Re-plan to accept")
    press(page, "Accept re-plan")
    standing(page, "Published")


def shown_day(page):
    """Each bar's row, start, minutes and text."""
    found = bars(page)
    jobs = chart_traces(page)[-1]
    return [(*found[job], *rest) for job, *rest in zip(jobs["customdata"], jobs["x"], jobs["hovertext"], strict=True)]


def start_with_one_sheet(page):
    standing(page, "Draft")
    upload(page, {"sheet.csv": LOOSE})
    fill(page, "spinbutton", "Brakes", "90")
    fill(page, "spinbutton", "Oil change", "45")
    for suffix, name in (("", "Van A"), (" 2", "Van B")):
        fill(page, "textbox", f"Name{suffix}", name)
        fill(page, "textbox", f"Starts from{suffix}", "02139")
    press(page, "Make the plan")
    expect(page.locator(".ms-figures").first).to_contain_text("2 of 2")


def work_the_day(page):
    first, second = sorted(planned := bars(page), key=lambda job: planned[job][1])
    row, van = planned[first][0], ("Van A", "Van B")[planned[first][0]]
    assert planned[first][1] == 480
    press(page, "Publish plan")
    standing(page, "Published")

    drag(page, second, van, 510)
    expect(page.locator(".ms-note")).to_have_text(f"{van}: busy 08:00–09:30")
    expect(page.locator(".ms-ghost")).to_have_count(0)
    assert bars(page) == planned
    drag(page, second, van, 570, drop=False)
    expect(page.locator(".ms-lit").first).to_be_visible()
    page.mouse.up()
    accept(page)
    assert bars(page)[second] == (row, 570)

    # At 09:40 the brakes are still not done, though the next visit was to start at 09:30.
    choose(page, "Time of day", "Now 09:40")
    expect(page.get_by_text("now 09:40", exact=True).first).to_be_visible()
    bar(page, first).click()
    press(page, "10:10")
    expect(page.get_by_role("alert").filter(has_text="1 promise cannot be kept: Customer 2")).to_be_visible()
    drag(page, second, van, 615)
    expect(page.locator(".ms-tray .ms-chip")).to_have_count(0)
    press(page, "Who to tell (2)")
    expect(page.get_by_role("dialog")).to_contain_text("at 10:15, not 09:30.")
    expect(page.get_by_role("dialog")).to_contain_text("https://www.google.com/maps/dir/")
    page.get_by_role("dialog").get_by_role("button", name="Close").click()
    accept(page)
    assert [bar[:3] for bar in shown_day(page)] == [(row, 480, 130), (row, 615, 45)]


def test_two_days_from_loose_sheets_survive_a_killed_server(browser, tmp_path):
    # The first sheet is taken to be tomorrow's. The crew that is typed in with it also works from Monday to Friday.
    tomorrow, *later = (dt.date.today() + dt.timedelta(ahead) for ahead in range(1, 5))
    dates = [tomorrow, next(date for date in later if date.weekday() < 5)]
    days = [f"{date:%a} {date.day} {date:%b}" for date in dates]

    def open_day(page, day):
        choose(page, "Day", day)
        expect(page.locator(".ms-heading h1")).to_contain_text(day)
        return shown_day(page)

    with dashboard(tmp_path) as server:
        page = open_tab(browser, server.url)
        start_with_one_sheet(page)
        work_the_day(page)
        worked = shown_day(page)
        go(page, "Data")
        expect(page.locator(".ms-chart")).to_have_count(0)
        upload(page, {"next.csv": NEXT.format(date=dates[1])})
        press(page, "Take it in")
        expect(page.get_by_role("button", name="Take it in")).to_have_count(0)
        go(page, "Board")
        added = open_day(page, days[1])
        assert [(bar[2], "Customer 3" in bar[3]) for bar in added] == [(90, True)]
    page.context.close()

    with dashboard(tmp_path) as server:
        page = open_tab(browser, f"{server.url}/desk")
        standing(page, "Draft")
        assert shown_day(page) == added
        assert open_day(page, days[0]) == worked
        standing(page, "Published")
        page.context.close()
