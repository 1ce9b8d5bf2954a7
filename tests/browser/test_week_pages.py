"""The Week and Windows pages in a real browser."""

import pandas as pd
import pytest
from playwright.sync_api import expect

from benchmarks.browser import chart_traces, dashboard, nudge, wait_for_result


def settle(page, subtitle=""):
    """Until the work has ended and is drawn, under a heading whose settings include `subtitle`."""
    wait_for_result(page, "body:has(.ms-status):has(.ms-finding) .js-plotly-plot .barlayer .point", subtitle)


def take_two_days(page):
    """A study of the whole week takes too long."""
    days = page.get_by_role("spinbutton", name="Days")
    days.fill("2")
    days.press("Enter")
    expect(page.locator(".ms-heading h1").first).to_contain_text("to Tue")


def download(page, name):
    with page.expect_download() as event:
        page.locator(f".st-key-download_{name}").get_by_role("button").first.click()
    return pd.read_csv(event.value.path())


def shown(share):
    return f"{100 * share:.1f} %"


@pytest.mark.draws("maps")
def test_week_on_the_sample(new_page):
    page = new_page("week")
    settle(page, "2-hour windows")
    expect(page.locator(".ms-finding").first).to_contain_text("utilization rises from")
    days, jobs = download(page, "week-days"), download(page, "week-jobs")
    assert len(days) == 7
    assert days["job_min"].sum() == jobs.dropna(subset="planned_date")["duration_min"].sum()
    expect(page.locator(".ms-figure").first).to_contain_text(shown(days.query("available_min > 0").utilization.mean()))
    for chart, names in (("utilization", 2), ("queue", 4), ("wait", 2)):
        assert len(chart_traces(page, f"chart_{chart}")) == names

    page.locator('[class*="st-key-open_day"] button').nth(1).click()
    expect(page.locator('[class*="st-key-gantt_"] .barlayer .point').first).to_be_attached()
    expect(page.locator('[class*="st-key-map_"] .maplibregl-canvas')).to_be_attached()
    expect(page.locator(".ms-figure", has_text="Utilization").last).to_contain_text(shown(days["utilization"][1]))

    before = chart_traces(page, "chart_utilization")
    nudge(page, "Window width", -1)
    settle(page, "90-minute windows")
    expect(page.locator(".ms-finding").first).to_contain_text("90-minute windows")
    assert chart_traces(page, "chart_utilization") != before


def test_windows_on_the_sample(new_page):
    page = new_page("windows")
    take_two_days(page)
    expect(page.locator(".st-key-chart_traffic_1 .barlayer .point").first).to_be_attached()
    settle(page)
    widths, runs = download(page, "windows-widths"), download(page, "windows-runs")
    assert len(runs) == 2 * (1 + 4 * 4)
    assert list(download(page, "windows-regions")["region"]) == list(widths["region"])
    for number, row in widths.iterrows():
        expect(page.locator(".ms-finding").nth(number).first).to_contain_text(f"in {row['region']}:")
        expect(page.locator(".st-key-figures_widths tbody tr").nth(number).first).to_contain_text(
            shown(row.utilization_120)
        )

    nudge(page, "Regular speed", -1)
    expect(page.get_by_role("row", name="Regular speed 24 mph 23 mph").first).to_be_visible()
    settle(page, "23 mph")
    assert "Regular speed" in list(download(page, "windows-scenarios")["What"])

    findings = page.locator(".ms-finding").all_inner_texts()
    page.get_by_role("link", name="Data").click()
    expect(page.locator(".ms-finding")).to_have_count(0)
    page.get_by_role("link", name="Windows").click()
    page.wait_for_selector(".ms-heading h1:has-text('Which window')")
    assert not page.get_by_test_id("stProgress").count()
    expect(page.locator(".ms-finding")).to_have_text(findings)

    page.get_by_role("button", name="Keep B as scenario A").first.click()
    expect(page.get_by_text("A and B are the same so far").first).to_be_visible()


@pytest.fixture
def bare_server(tmp_path):
    """Files with no booking times, and a region whose name looks like markup."""
    region = "<b>x</b> $5 and $6 [a](b)"
    (tmp_path / "jobs.csv").write_text(
        f"job,date,requested_start,duration_min,lat,lon,region\n<i>a</i>,2027-03-01,09:00,600,10,20,{region}\n"
        f"b,2027-03-01,09:00,60,10,20,{region}\n"
    )
    (tmp_path / "mechanics.csv").write_text(f"mechanic,region\nVan,{region}\n")
    (tmp_path / "availability.csv").write_text("mechanic,date,start,end\nVan,Mon,09:00,13:00\n")
    with dashboard(tmp_path, ".") as running:
        yield running.url, region


def test_bare_files_say_what_cannot_be_shown(new_page, bare_server):
    url, region = bare_server
    page = new_page("week", url)
    expect(page.locator(".ms-finding").first).to_contain_text("waits cannot be shown")
    expect(page.locator(".ms-heading h1").first).to_contain_text(region)
    expect(page.get_by_role("row", name="Still waiting").first).to_contain_text("<i>a</i>")
    expect(page.locator(".js-plotly-plot")).to_have_count(2)
    page.get_by_role("link", name="Windows").click()
    expect(page.locator(".ms-finding").first).to_contain_text(f"There is no gain in {region}")
