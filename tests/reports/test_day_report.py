import datetime as dt
import io
import json
import zipfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import matplotlib
import pytest
from PIL import Image

from mechsched.domain.dataset import Dataset
from mechsched.domain.errors import InputError
from mechsched.intake import Upload, read_plan
from mechsched.planning.day import plan_day
from mechsched.reports.day import day_report
from mechsched.reports.files import report_file
from mechsched.views.day.wording import headline_figures
from mechsched.views.export.plan_json import plan_json
from mechsched.views.style.theme import Display
from tests.builders import MONDAY, crew_day, job, one_mechanic
from tests.reports.helpers import CYRILLIC, GREEK, MARKUP, Html, pdf_pages, sheet_rows, small_plan, workbook

FINDING = "The plan fits 3 of 4 jobs with 2 mechanics, and fills 36.1 % of the time on shift."


def file(suffix, plan=None, chart=None, **display):
    return report_file(day_report(plan or small_plan(), Display(**display)), suffix, chart)


def test_first_page_of_the_pdf_stands_alone():
    first = pdf_pages(file(".pdf"))[0]
    figures = [text for figure in headline_figures(small_plan()) for text in figure[:3]]
    for text in ("Mon 1 Mar 2027", "2-hour windows", "Proven best", FINDING, *figures, "Schedule", GREEK, CYRILLIC):
        assert text in first


def test_pdf_goes_on_with_map_tables_reasons_and_settings():
    _, routes, *rest = pdf_pages(file(".pdf", twelve_hour=True, kilometres=True))
    assert "Routes" in routes
    for text in (
        "All mechanics 3 9 h 3 h 15 min 36.1 %",
        "1:00 PM",
        "25 min, 16.1 km",
        "Skill missing",
        "39 km/h",
        "$5",
    ):
        assert text in " ".join(rest)


def test_a_hundred_mechanics_flow_over_pages():
    crew = {f"Van {number:03d}": "09:00-10:00" for number in range(100)}
    jobs = [job(f"J{number:03d}", "09:00", pinned_mechanic=van) for number, van in enumerate(crew)]
    pages = pdf_pages(file(".pdf", plan_day(crew_day(jobs, crew))))
    assert "all 100 jobs with 100 mechanics" in pages[0]
    assert "Schedule, mechanics 81–100 of 100" in pages[5]
    for number in range(100):
        assert f"Van {number:03d}" in pages[1 + number // 20]
        assert f"Van {number:03d} 1 J{number:03d} 09:00 10:00" in " ".join(pages[7:])


def test_each_chart_is_a_slide_that_names_its_day_and_settings():
    packed = zipfile.ZipFile(io.BytesIO(file(".zip")))
    assert packed.namelist() == ["schedule.png", "map.png"]
    assert packed.read("schedule.png") == file(".png") != file(".png", chart="map") == packed.read("map.png")
    picture = Image.open(io.BytesIO(file(".png")))
    assert picture.size == (1920, 1080)
    assert picture.info["Title"] == "Schedule · Mon 1 Mar 2027"
    assert FINDING in picture.info["Description"]
    # The second mechanic's one job is a bar in the palette's second colour.
    pixels = {colour: count for count, colour in picture.convert("RGB").getcolors(1 << 20)}
    assert pixels[0xED, 0xA3, 0x2B] > 5_000
    with pytest.raises(InputError, match="Choose one of: schedule, map"):
        file(".png", chart="pie")


def test_several_sessions_draw_at_once_and_change_no_global_setting():
    before, alone = dict(matplotlib.rcParams), file(".png")
    with ThreadPoolExecutor(3) as pool:
        assert len({tuple(pdf_pages(content)) for content in pool.map(file, [".pdf"] * 3)}) == 1
        assert set(pool.map(lambda dark: file(".png", dark=dark), (False, True, False))) == {alone}
    assert dict(matplotlib.rcParams) == before


def test_html_holds_its_charts_and_names_no_other_file():
    page = Html(file(".html"))
    assert page.addresses == []
    assert all(text in page.text for text in (FINDING, "195 job minutes", MARKUP, GREEK, "Skill missing"))
    gantt, routes = map(json.loads, page.charts)
    assert sorted(gantt["data"][-1]["customdata"]) == sorted(small_plan().visit)
    assert not routes["layout"]["map"].get("layers")


def test_workbook_has_real_values_and_no_formula():
    book, figures = workbook(file(".xlsx")), plan_json(small_plan())
    assert book.sheetnames == ["Summary", "Plan", "Unplanned", "By mechanic", "Settings"]
    summary = {row[0]: row[1] for row in book["Summary"].values}
    assert summary["Utilization"] == pytest.approx(figures["utilization"])
    assert (summary["Job minutes"], summary["Driving between jobs, minutes"]) == (195, figures["drive_min"])
    first, second, _ = sheet_rows(book["Plan"])
    assert (first["job"], first["gate_code"], first["date"]) == ("017", "=1+1", dt.datetime(2027, 3, 1))
    assert (second["start"], second["end"], second["drive_miles"]) == (dt.time(13), dt.time(13, 45), 10)
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    assert sheet_rows(workbook(file(".xlsx", kilometres=True))["Plan"])[1]["drive_km"] == 16.09


@pytest.mark.parametrize("display", [{}, {"twelve_hour": True, "kilometres": True}])
def test_workbook_reads_back_as_the_plan(display):
    plan = small_plan()
    dataset = Dataset(plan.day.jobs, plan.day.mechanics, ())
    visits, _ = read_plan(Upload("report.xlsx", file(".xlsx", **display)), dataset, MONDAY)
    assert set(visits) == set(plan.visits)


def test_a_broken_promise_is_on_the_first_page():
    day = small_plan().day
    plan = plan_day(replace(day, jobs=tuple(replace(each, promised=True) for each in day.jobs)))
    assert "1 promise cannot be kept: left" in pdf_pages(file(".pdf", plan))[0]


@pytest.mark.parametrize(
    ("day", "sentence"),
    [
        (crew_day([], {}), "There are no jobs on this day."),
        (one_mechanic(), "There are no jobs on this day."),
        (one_mechanic(job("a"), shifts=""), "Nobody works during business hours on this day, which leaves 1 job"),
        (one_mechanic(job("a", skills=["x"])), "No job fits any mechanic's day, which leaves 1 job unplanned."),
    ],
)
def test_an_empty_day_says_why(day, sentence):
    plan = plan_day(day)
    assert sentence in pdf_pages(file(".pdf", plan))[0]
    assert sentence in Html(file(".html", plan)).text
    assert sentence in workbook(file(".xlsx", plan))["Summary"]["A3"].value
    assert sentence in Image.open(io.BytesIO(file(".png", plan))).info["Description"]
