"""Sheets as a small shop types them: headings of its own, dates without a year, and words in place of days."""

import datetime as dt

import pytest

from mechsched.domain import contacts
from mechsched.intake import Layout, Upload
from mechsched.intake.remedies import on_the_page
from mechsched.intake.tables.unread import IGNORE, USE
from tests.intake.helpers import MONDAY, answering, faults, jobs_csv, look, notices, one_job, read, warnings
from tests.intake.records.test_jobs import column

each = pytest.mark.parametrize
DEFAULT = {"default_duration_min": 45}


def minutes(dataset):
    return [job.duration_min for job in dataset.jobs]


def dates(*cells, **changes):
    return [str(job.date) for job in read(jobs=column("date", *cells), **changes).jobs]


@each("heading", ["How long", "How long?", "Time needed", "Length", "Est.", "Labor", "Dur.", "Roughly"])
def test_durations_with_units_are_used_under_any_heading(heading):
    sheet = column(heading, "90", "2 hrs", "180", duration_min=None)
    assert minutes(read(jobs=sheet, options=DEFAULT)) == [90, 120, 180]


def test_a_guess_from_units_is_a_warning_that_can_be_refused():
    assert "no column for duration_min" in faults(jobs=column("Drive", "20 min", duration_min=None))
    sheet = column("Roughly", "2 hrs", duration_min=None)
    (asked,) = (notice for notice in look(jobs=sheet).notices if notice.warning)
    assert minutes(read(jobs=sheet, options=DEFAULT | {"answers": {asked.key: IGNORE}})) == [45]


def test_bare_numbers_are_asked_about_and_never_guessed():
    sheet = column("Est.", "90", "30", duration_min=None)
    assert minutes(read(jobs=sheet, options=DEFAULT)) == [45, 45]
    assert '"Est." holds what may be durations' in warnings(jobs=sheet, options=DEFAULT)
    assert minutes(answering(USE, jobs=sheet)) == [90, 30]
    assert not warnings(jobs=column("Price", "90", "30", duration_min=None), options=DEFAULT)


def test_unread_dates_times_and_zips_are_one_answer_away():
    assert answering(USE, jobs=jobs_csv(date=None, Going="3/1/2027")).jobs[0].date == MONDAY
    assert answering(USE, jobs=jobs_csv(Wants="after 3")).jobs[0].window_start_min == 15 * 60
    assert answering(USE, jobs=jobs_csv(lat=None, lon=None, Area="02108")).jobs[0].place.zip == "02108"


@each("cell", ["1/2", "Jan 2", "2-Jan", "2.1.", "Sat 1/2", "1/2 (Sat)", "January 2nd", "1/2 9am"])
def test_a_date_takes_its_year_from_the_others_across_the_years_turn(cell):
    assert dates("2026-12-30", cell) == ["2026-12-30", "2027-01-02"]
    assert "was read as 2 January 2027" in notices(jobs=column("date", "2026-12-30", cell))


def test_a_year_comes_from_the_name_the_weekday_or_today():
    soon = dt.date.today() + dt.timedelta(100)
    assert dates(f"{soon.month}/{soon.day}") == [str(soon)]
    assert dates("Sun 3/1", "3/2", options={"default_date": MONDAY}) == ["2026-03-01", "2026-03-02"]
    assert dates("30/12", "2/1", options={"default_date": MONDAY}) == ["2026-12-30", "2027-01-02"]
    year = soon.year + 2
    named = Upload(f"jobs {year}.csv", column("date", "12/31", "1/2").encode())
    assert [str(job.date) for job in read(named, jobs=None).jobs] == [f"{year}-12-31", f"{year + 1}-01-02"]
    assert "far from the others" in warnings(jobs=column("date", "2027-03-01", "Wed 3/1"))


@each(
    ("cell", "first", "last"),
    [
        ("Any day this week", 2, 5),
        ("this week", 2, 5),
        ("any day", 2, 5),
        ("by Thursday", 2, 4),
        ("Wed-Fri", 3, 5),
        ("Wed or Thu", 3, 4),
        ("Thu", 4, None),
    ],
)
def test_days_in_words_lie_in_the_week_of_the_other_dates(cell, first, last):
    job = read(jobs=column("date", "2027-03-02", cell)).jobs[1]
    assert (job.date, job.last_date) == (MONDAY.replace(day=first), last and MONDAY.replace(day=last))


@each("cells", [["any day"], ["2027-03-01", "2027-03-08", "this week"], ["2027-03-02", "Mon"], ["3/1/27", "Tue, Fri"]])
def test_days_that_are_not_plain_are_refused_with_the_way_to_write_them(cells):
    assert "the last in a column last_date" in faults(jobs=column("date", *cells))


def test_words_in_place_of_a_time_are_kept_with_a_warning():
    job = one_job(Time="call first")
    assert (job.requested_start_min, job.window_start_min, job.extras) == (None, None, (("Time", "call first"),))
    assert "may start at any time" in warnings(jobs=jobs_csv(Time="call first"))
    assert one_job(Time="by Friday").last_date == MONDAY.replace(day=5)
    assert "is not a time of day" in faults(jobs=jobs_csv(Time="25:70"))


def test_the_page_names_no_option_of_a_command():
    sheets = jobs_csv(date=None, duration_min=None), jobs_csv(duration_min=None, service="Oil", window="9-11")
    said = "".join(faults(jobs=sheet) + notices(jobs=sheet) for sheet in sheets)
    assert said.count("--") == 4
    assert "--" not in on_the_page(said)
    assert "Data page" not in on_the_page(said)


@each("heading", ["Cust.", "cust", "Cust Name", "Client", "Who", "For"])
def test_a_customer_is_known_by_the_usual_headings(heading):
    assert contacts.customer(one_job(**{heading: "Ada"})) == "Ada"


def test_the_columns_that_the_user_names_win_over_those_known_by_their_headings():
    cells = {"Customer": "17", "Party": "Ada", "Ring": "555-0101", "Trouble": "Brakes"}
    table = look(jobs=jobs_csv(**cells)).tables[0]
    layout = Layout("jobs", columns=(*table.fields[:5], "", "customer", "phone", "service"))
    job = one_job({"layouts": {table.header_key: layout}}, **cells)
    assert (contacts.customer(job), contacts.phone(job), contacts.service(job)) == ("Ada", "555-0101", "Brakes")
    assert sorted(dict(job.extras).values()) == sorted(cells.values())
