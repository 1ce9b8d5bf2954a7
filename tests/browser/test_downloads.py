"""The report menus of each page, and the HTML report itself, in a real browser."""

import pytest
from PIL import Image
from playwright.sync_api import expect

from benchmarks.browser import wait_for_result
from mechsched.reports.day import day_report
from mechsched.reports.files import report_file
from tests.browser.steps import choose
from tests.reports.helpers import MARKUP, events, pdf_pages, small_plan, workbook


def open_menu(page, key):
    page.locator(f".st-key-controls_{key}").get_by_role("button").first.click()


def download(page, key):
    with page.expect_download() as event:
        page.locator(f".st-key-download_{key}").get_by_role("button").first.click()
    return event.value.path().read_bytes()


@pytest.mark.draws("text")
def test_day_files_agree_with_the_screen(page):
    wait_for_result(page, ".ms-figures")
    shown = page.locator(".ms-figure b").all_inner_texts()[:4]
    open_menu(page, "downloads_board")
    first = pdf_pages(download(page, "report_board_pdf"))[0]
    assert all(figure in first for figure in shown)
    mechanics = [row[1] for row in workbook(download(page, "report_board_xlsx"))["Plan"].values][1:]
    assert shown[1].startswith(f"{len(mechanics)} of ")
    assert download(page, "plan_board_csv").count(b"\n") == len(mechanics) + 1

    assert len(events(download(page, "crew_board_ics"))) == len(mechanics)
    choose(page, "For mechanics", mechanics[0])
    expect(page.locator(".st-key-download_crew_board_zip")).to_have_count(0)
    assert len(events(download(page, "crew_board_ics"))) == mechanics.count(mechanics[0])

    page.keyboard.press("Escape")
    for chart, title in (("gantt", "Schedule"), ("map", "Routes")):
        with page.expect_download() as event:
            page.locator(f".st-key-slide_{chart}_board").get_by_role("button").first.click()
        with Image.open(event.value.path()) as slide:
            assert (slide.size, slide.info["Title"].startswith(title)) == ((1920, 1080), True)


@pytest.mark.draws("maps")
def test_html_report_draws_its_charts_offline(browser, tmp_path):
    path = tmp_path / "report.html"
    path.write_bytes(report_file(day_report(small_plan()), ".html"))
    with browser.new_context(offline=True) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith("http") and faults.append(request.url))
        page.goto(path.as_uri())
        page.wait_for_function("() => document.getElementById('map')._fullLayout?.map._subplot?.map?.loaded()")
        page.locator("#schedule .barlayer .trace").last.locator(".point").first.hover(force=True)
        expect(page.locator("#schedule .hoverlayer").first).to_contain_text(MARKUP)
        assert faults == []
