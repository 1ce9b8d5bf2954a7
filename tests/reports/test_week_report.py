import datetime as dt
import io
import zipfile
from dataclasses import replace

import pytest
from PIL import Image

from mechsched.domain.settings import Settings
from mechsched.intake import load
from mechsched.planning.study.sweep import sweep
from mechsched.planning.study.week import simulate, week_of
from mechsched.reports.files import report_file
from mechsched.reports.week import study_report, week_report
from mechsched.sample import sample_folder
from mechsched.views.study import advice
from mechsched.views.week import wording
from tests.reports.helpers import Html, pdf_pages, sheet_rows, workbook
from tests.weeks import booking, van_week

# Both of Monday's jobs ask for 09:00, so only a window lets the second follow the first.
WEEK = van_week(booking("a", 0), booking("b", 0), booking("c", 1, booked=-1), booking("big", 1, minutes=600), days=2)


def report_of(week):
    return week_report(
        week, simulate(week), sweep([week], (60, 120), more_widths_min=(), rush_paces=[6], resamples=5, workers=1)
    )


@pytest.fixture(scope="module")
def report():
    return report_of(WEEK)


def test_pdf_has_the_week_its_study_and_each_day(report):
    result, (first, *rest) = simulate(WEEK), pdf_pages(report_file(report, ".pdf"))
    figures = [text for figure in wording.headline_figures(result) for text in figure[:3]]
    for text in ("Offer 2-hour windows", "1 h won", "What it costs", "How sure", "90 % band", "Visits on time"):
        assert text in first
    for text in (
        wording.finding(WEEK, result),
        *figures,
        "Day by day",
        "Hours borrowed and won",
        "Routes",
        "big Still",
    ):
        assert text in " ".join(rest)


def test_the_main_slide_is_the_advice_and_says_when_it_is_of_the_sample(report):
    def words(report):
        return Image.open(io.BytesIO(report_file(report, ".png"))).text["Description"]

    for text in ("Offer 2-hour windows", "What it costs", "How sure", "What lasts: 1 h won"):
        assert text in words(report)
    assert "Made-up" not in words(report)
    day = week_of(load(sample_folder()).dataset, "Dallas", None, 1, Settings())
    assert "Made-up sample data" in words(study_report(sweep([day], [60], more_widths_min=(), workers=1)))


def test_every_chart_is_a_slide_and_is_in_the_web_page(report):
    names = zipfile.ZipFile(io.BytesIO(report_file(report, ".zip"))).namelist()
    assert names[:6] == [f"{name}.png" for name in ("widths", "gain", "traffic", "utilization", "queue", "wait")]
    assert "2027-03-01-map.png" in names
    assert len(Html(report_file(report, ".html")).charts) == len(names)


def test_workbook_has_the_weeks_figures(report):
    book = workbook(report_file(report, ".xlsx"))
    days = sheet_rows(book["Days"])
    assert [day["date"] for day in days] == [dt.datetime(2027, 3, 1), dt.datetime(2027, 3, 2)]
    # Three jobs of an hour, in two days of four hours.
    assert sum(day["job_min"] for day in days) == 180
    assert sheet_rows(book["Widths"])[0]["utilization_120"] == pytest.approx(180 / 480)
    assert {row["job"]: row["outcome"] for row in sheet_rows(book["Outcomes"])}["big"] == "waiting"


def test_a_study_of_several_regions_opens_with_the_advice_for_each():
    weeks = [replace(WEEK, region="North"), replace(van_week(days=2), region="<South>")]
    study = sweep(weeks, (60, 120), workers=1)
    first = pdf_pages(report_file(study_report(study), ".pdf"))[0]
    page = Html(report_file(study_report(study), ".html"))
    for region in study.regions:
        assert advice.recommendation(region) in first
        assert advice.recommendation(region) in page.text


@pytest.mark.parametrize("week", [van_week(days=2), van_week(booking("a", 0), works=(), days=2)])
def test_an_empty_week_says_why(week):
    report, sentence = report_of(week), wording.nothing_to_show(week)
    assert sentence in pdf_pages(report_file(report, ".pdf"))[0]
    assert sentence in Html(report_file(report, ".html")).text
    assert workbook(report_file(report, ".xlsx"))["Summary"]["A3"].value == sentence
    assert report_file(report, ".png").startswith(b"\x89PNG")
