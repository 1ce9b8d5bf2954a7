"""The Study page in a real browser."""

import pandas as pd
import pytest
from playwright.sync_api import expect

from benchmarks.browser import chart_traces, dashboard, nudge, wait_for_result
from tests.reports.helpers import pdf_pages

REGION = "<b>x</b> $5 and $6 [a](b)"


@pytest.fixture
def small_shop(tmp_path):
    """A study of the sample takes too long. These files have no booking times, and names that look like markup."""
    jobs = ("<i>a</i>", 600), ("b", 60), ("c", 60)
    (tmp_path / "jobs.csv").write_text(
        "job,date,requested_start,duration_min,lat,lon,region\n"
        + "".join(f"{name},2027-03-01,09:00,{minutes},10,20,{REGION}\n" for name, minutes in jobs)
    )
    (tmp_path / "mechanics.csv").write_text(f"mechanic,region\nVan,{REGION}\n")
    (tmp_path / "availability.csv").write_text("mechanic,date,start,end\nVan,Mon,09:00,13:00\n")
    with dashboard(tmp_path, ".") as running:
        yield running.url


def download(page, name):
    with page.expect_download() as event:
        page.locator(f".st-key-download_{name}").get_by_role("button").first.click()
    return event.value.path()


def test_the_weeks_address_leads_to_the_study_which_outlives_a_reload(new_page, small_shop):
    page = new_page("week", small_shop)
    wait_for_result(page, ".st-key-chart_utilization_study .barlayer .point")
    advice, week = page.locator(".ms-finding b").first, page.locator(".ms-finding b").last
    expect(week).to_be_in_viewport()
    assert page.url.split("?")[0].endswith("/windows")
    expect(advice).to_contain_text(f"Offer 2-hour windows in {REGION}")
    expect(page.locator(".ms-finding").first).to_contain_text("waits cannot be shown")
    expect(page.get_by_role("row", name="Still waiting").first).to_contain_text("<i>a</i>")
    assert [trace["name"] for trace in chart_traces(page, "chart_widths")] == [
        "Band",
        "Band",
        "On time",
        "Utilization",
    ]
    assert pd.read_csv(download(page, "week-days"))["job_min"].sum() == 120

    nudge(page, "Window width", -1)
    expect(week).to_contain_text("90-minute windows")
    page.reload()
    expect(week).to_contain_text("90-minute windows")
    assert not page.get_by_test_id("stProgress").count()

    page.locator(".st-key-controls_report_study").get_by_role("button").first.click()
    first, *rest = pdf_pages(download(page, "report_study_pdf").read_bytes())
    assert advice.inner_text() in first and week.inner_text() in " ".join(rest)
