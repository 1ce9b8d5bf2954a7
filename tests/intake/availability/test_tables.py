"""Who works when, from rows, rotas and sheets of time off. Monday is 1 March 2027."""

import datetime as dt

import pytest

from mechsched.domain.clock import union
from mechsched.intake import Upload, load
from tests.intake.containers import sheet, xlsx
from tests.intake.helpers import CLEAN, MONDAY, answering, faults, read, warnings

WEEKLY = "mechanic,date,start,end\nVan 01,daily,08:00,17:00"


def days(dataset, *offsets):
    """Whole hours, such as "8-12,13-17", on the days that lie so far from Monday."""
    found = (union(dataset.spans("Van 01", MONDAY + dt.timedelta(offset))) for offset in offsets)
    return " | ".join(",".join(f"{start / 60:g}-{end / 60:g}" for start, end in day) or "off" for day in found)


def table(text):
    return read(availability=text.replace("@", "Van 01"))


@pytest.mark.parametrize(
    "text",
    [
        "Name,Date,Start,Lunch Start,Lunch End,End\n@,3/1/2027,8:00,12:00,1:00,5:00",
        "Name,Day,In,Meal Out,Meal In,Out\n@,Mon,8 AM,12 PM,1 PM,5 PM",
        "Name,Day,Start,Out for lunch,Back from lunch,End\n@,Mon,8,12,1,5",
        "Name,Day,Start,End,Break 1 Start Time,Break 1 End Time\n@,Mon,8,5,12:00,13:00",
        "Name,Date,Start,End\n@,2/26/2027,3/1/2027 8:00,3/1/2027 12:00\n@,2/26/2027,3/1/2027 13:00,3/1/2027 17:00",
        "Name,Day,Start,End,Break\n@,Mon,08:00,17:00,12-1",
        "Name,Day,Start,End,Break start,Break (min)\n@,Mon,08:00,17:00,12:00,60",
        "Name,Day,Start 1,End 1,Start 2,End 2,Start 3,End 3\n@,Mon,8,12,1,5,,",
        "Name,Day,Start1,End1,Start2,End2\n@,Mon,,,08:00,12:00\n@,Mon,13:00,17:00,,",
        "Name,Date,In,Out,In,Out\n@,3/1/2027,8:00,12:00,13:00,17:00",
        "Name,Day,AM Start,AM End,PM Start,PM End\n@,Mon,8:00,12:00,1:00,5:00",
        "Name,Day,Morning from,Morning to,Afternoon from,Afternoon to\n@,Mon,8:00,12:00,1:00,5:00",
        'Name,Day,Hours\n@,Mon,"8-12, 1-5"',
        "Name,Day,From,To,Start 2,End 2\n@,Mon,8,12,1,5",
        "Name,Day,Start,End,Lunch,Lunch End\n@,Mon,8,5,12:00,1:00",
        "Name,M,T,W,T,F\n@,8-12 & 1-5,,,,",
        "Name,Day,Shift 1,Shift 2\n@,Mon,8-12,1-5",
        "Name,Day,Start,End,Activity\n@,Mon,8,5,Work\n@,Mon,12,1,Lunch",
        "Name,Date,Start,End,Entry type\n@,3/1/2027,12:00,13:00,Time Off\n@,Mon,08:00,17:00,Shift",
        "Name,Date,Start,End,Status\n@,3/1/2027,08:00,17:00,\n@,3/1/2027,12:00,13:00,Sick",
        "Name,Date,Start,End,Available\n@,3/1/2027,08:00,17:00,TRUE\n@,3/1/2027,12:00,13:00,FALSE",
        "Name,Date,Start,End,Leave type\n@,3/1/2027,08:00,17:00,\n@,3/1/2027,12:00,13:00,Dentist",
        "Name,Date,Start,End,Type,Status\n@,Mon,8,12,Work,\n@,Mon,1,5,Work,\n@,3/1/2027,8,5,Leave,Denied",
        "Name,Mon,Tue\n@,8-5 (lunch 12-1),off",
        "Name,Mon,Tue\n@,8:00-12:00 / 1:00-5:00,",
        'Name,Mon,Tue\n@,"8-12\n13-17",',
        "Name,Mon AM,Mon PM,Tue AM\n@,8-12,1-5,",
    ],
)
def test_a_day_with_an_hour_off_at_noon(text):
    assert days(table(text), 0, 1) == "8-12,13-17 | off"


@pytest.mark.parametrize(
    "text",
    [
        "Name,2027-03-01,2027-03-02,2027-03-08\n@,8-4,off,9-5",
        ",3/1/2027,3/2/2027,3/8/2027\n@,8-4,Vacation,9-5",
        "Rota for March\nStaff,Role,Mon 3/1,Tue 3/2,Mon 3/8,Total\nVans\n@,Tech,8-4,,9-5,16",
        "Name,46447,46448,46454\n@,8-4,off,9-5",
        "March 2027\nName,1,2,8\n@,8-4,off,9-5",
        "Week of 3/1/2027,Mon,Tue\n@,8-4,\nWeek of 3/8/2027,Mon,Tue\n@,9-5,off",
        "Name,1-Mar,2-Mar,8-Mar\n@,8am-4pm,OFF,9am-5pm",
        "Name,Mon 1,Tue 2,Mon 8\n@,8-4,-,9-5",
        "Name,01.03.2027,02.03.2027,08.03.2027\n@,8-16,frei,9-17",
        ",1/3/2027,2/3/2027,8/3/2027\nName,Mon,Tue,Mon\n@,8-4,off,9-5",
        "Name,Monday,Tuesday,Monday\n,Mar 1,Mar 2,Mar 8\n@,8-4,off,9-5",
        ",Week of 3/1/2027,,Week of 3/8/2027,\nName,Mon,Tue,Mon,Tue\n@,8-4,off,9-5,",
        "Name,3/1/2027,,3/8/2027,\n,Start,End,Start,End\n@,8:00,16:00,9:00,17:00",
        "Name,3/1/2027,3/2/2027\n@,8-4,off\n\nName,3/8/2027,3/9/2027\n@,9-5,off",
        ",3/1/2027,3/2/2027\nName,Mon,Tue\n@,8-4,off\n,3/8/2027,3/9/2027\nName,Mon,Tue\n@,9-5,off",
        "Week of 3/1/2027\nName,Mon,Tue\n@,8-4,off\nWeek of 3/8/2027\nName,Mon,Tue\n@,9-5,off",
        "Week ending:,7 March 2027\nName,Mon,Tue\n@,8-4,off\nWeek ending:,14 March 2027\n@,9-5,off",
        "Name,Week of,Mon,Tue\n@,2/28/2027,8-4,\n@,3/7/2027,9-5,",
        "Name,Week,Day,Start,End\n@,2027-03-01,Mon,8,4\n@,2027-03-08,Mon,9,5",
        "Name,Week Commencing,Day,Start,End\n@,2027-03-01,Mon,8,4\n@,2027-03-08,Mon,9,5",
        "Name,Date,Day,Start,End\n@,2027-03-01,Mon,8,4\n@,2027-03-08,Mon,9,5",
        "Name,Start Date,Day,Start,End\n@,2027-03-01,Mon,8,4\n@,2027-03-08,Mon,9,5",
        "Date,@\n3/1/2027,8-4\n3/2/2027,off\n3/8/2027,9-5",
        "Name,Start,End\nMonday 1 March 2027\n@,8,4\nMonday 8 March 2027\n@,9,5",
        "Date,Start,End\n@\n3/1/2027,8,4\n3/8/2027,9,5",
        "Colleague,Email,Date,Start,End\n@,van@example.com,3/1/2027,8,4\n@,van@example.com,3/8/2027,9,5",
    ],
)
@pytest.mark.parametrize("kind", ["availability", ""])
def test_two_particular_mondays(text, kind):
    upload = Upload("export.csv", text.replace("@,", "Van 01,").replace("@\n", "Van 01\n").encode(), kind)
    assert days(read(upload, availability=None), -7, 0, 1, 7, 14) == "off | 8-16 | off | 9-17 | off"


def test_a_sheet_for_each_week_and_a_column_for_each_start_and_end():
    sheets = {"Week of Mar 1": sheet("Name,Mon,Tue\nVan 01,8-4,"), "2027-03-08": sheet("Name,Mon,Tue\nVan 01,9-5,")}
    assert days(read(availability=xlsx(sheets)), 0, 7, 14) == "8-16 | 9-17 | off"
    assert days(table("Name,Mon Start,Mon End,Tue Start,Tue End\n@,8:00,4:00,off,"), 0, 1, 7) == "8-16 | off | 8-16"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Name,Day,Start,End,Start Date\n@,Mon,8,4,2027-02-24", "off | 8-16 | 8-16 | 8-16"),
        ("Name,Day,Start,End,Start Date\n@,Mon,8,4,2027-03-08", "off | off | 8-16 | 8-16"),
        ("mechanic,date,start,end,Start Date\n@,Mon,8,4,2027-03-08", "off | off | 8-16 | 8-16"),
        (
            "Name,Day,Start,End,Effective from,Effective to\n@,Mon,8,4,,3/1/2027\n@,Mon,9,5,3/2/2027,",
            "8-16 | 8-16 | 9-17 | 9-17",
        ),
        ("Name,Days,From,To,Start time,End time\n@,Mon-Fri,3/1/2027,3/8/2027,8,4", "off | 8-16 | 8-16 | off"),
        ("Name,Start Date,End Date,Mon,Tue\n@,3/1/2027,3/8/2027,8-4,", "off | 8-16 | 8-16 | off"),
        ("Name,Start Date,End Date,Start,End\n@,2/23/2027,3/8/2027,8,4", "off | 8-16 | 8-16 | off"),
        ("Name,Start,End\n@,2027-02-23 08:00,2027-03-08 16:00", "off | 8-16 | 8-16 | off"),
        ("Name,Week,Day,Start,End,Start Date\n@,A,Mon,8,4,3/1/2027\n@,B,Mon,9,5,3/1/2027", "off | 8-16 | 9-17 | 8-16"),
        (
            "Name,Week,Day,Start,End,Start Date\n@,1,Mon,8,4,2/22/2027\n@,2,Mon,9,5,3/1/2027",
            "8-16 | 9-17 | 8-16 | 9-17",
        ),
        ("Name,Rotation,First date,Mon,Tue\n@,Week A,2/22/2027,8-4,\n@,Week B,,9-5,", "8-16 | 9-17 | 8-16 | 9-17"),
        ("Name,Day,Start,End,Repeat,Starting\n@,Mon,8,4,Every other week,3/1/2027", "off | 8-16 | off | 8-16"),
    ],
)
def test_hours_that_hold_over_a_range(text, expected):
    assert days(table(text), -7, 0, 7, 14) == expected


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("Name,Rotation,Day,Start,End\n@,1,Mon,8,4\n@,2,Mon,9,5", "Rotation"),
        ("Name,Week type,Mon,Tue\n@,Odd,8-4,\n@,Even,9-5,", "Week type"),
        ("Name,Pattern,Day,Start,End\n@,Week A,Mon,8,4\n@,Week B,Mon,9,5", "Pattern"),
        ("Name,Day,Start,End,Frequency\n@,Mon,8,4,Biweekly", "Frequency"),
        (",Week 1,,Week 2,\nName,Mon,Tue,Mon,Tue\n@,8-4,,9-5,", "Week 2 Mon"),
        ("Week A\nName,Mon,Tue\n@,8-4,\nWeek B\nName,Mon,Tue\n@,9-5,", "week"),
        ("Name,Mon,Tue,Mon,Tue\n@,8-4,,9-5,", "column 4"),
    ],
)
def test_weeks_that_alternate_need_a_first_date(text, column):
    assert f", {column}: " in faults(availability=text.replace("@", "Van 01"))


def test_later_hours_add_to_earlier_ones_until_the_user_says_otherwise():
    text = "Name,Day,Start,End,Valid from\nVan 01,Mon,8,12,2027-01-01\nVan 01,Mon,1,5,2027-03-05"
    assert days(table(text), 0, 7) == "8-12 | 8-12,13-17"
    assert days(answering("replace", availability=text), 0, 7) == "8-12 | 13-17"


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("Time Off", "Name,From,To\n@,3/1/2027,3/2/2027", "off | off | 8-17"),
        (
            "PTO requests",
            "Employee,First day,Last day,Days,Status\n@,2/1/2027,3/1/2027,21,Approved",
            "off | 8-17 | 8-17",
        ),
        ("Vacation", "Name,Start,End\n@,2027-03-01 13:00,2027-03-03 10:00", "8-13 | off | 10-17"),
        (
            "Absences",
            "Name,Start Date,Start Time,End Date,End Time\n@,3/1/2027,1:00 PM,3/3/2027,0:00",
            "8-13 | off | 8-17",
        ),
        ("Sick", "Name,Date\n@,3/2/2027", "8-17 | off | 8-17"),
        ("Sheet2", "Name,Leave start,Leave end\n@,3/2/2027,3/3/2027", "8-17 | off | off"),
        ("Sheet2", "Name,Start Date,End Date,Reason\n@,3/2/2027,3/2/2027,Vacation", "8-17 | off | 8-17"),
        ("Sheet2", "Name,Date,From,To,Time Off Reason\n@,3/1/2027,8,10,Dentist", "10-17 | 8-17 | 8-17"),
        (
            "Leave",
            "Name,From,To,Approval status\n@,3/1/2027,3/1/2027,Rejected\n@,3/2/2027,3/2/2027,Pending",
            "8-17 | off | 8-17",
        ),
        ("Leave", "Name,From,To,Approved\n@,3/1/2027,3/1/2027,FALSE\n@,3/2/2027,3/2/2027,TRUE", "8-17 | off | 8-17"),
        ("Leave", "Name,From,To,Decision\n@,3/1/2027,3/3/2027,Denied", "8-17 | 8-17 | 8-17"),
        ("Holidays", "Date,Name\n3/1/2027,Founding day", "8-17 | 8-17 | 8-17"),
    ],
)
def test_time_off_in_a_file_or_a_sheet_of_its_own(tmp_path, name, text, expected):
    text = text.replace("@", "Van 01")
    for file, content in (CLEAN | {"availability": WEEKLY, name: text}).items():
        (tmp_path / f"{file}.csv").write_text(content)
    assert days(load(tmp_path).dataset, 0, 1, 2) == expected
    assert days(read(availability=xlsx({name: sheet(text), "Hours": sheet(WEEKLY)})), 0, 1, 2) == expected


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("Name,Date,Start,End,Notes\nVan 01,Mon,8,5,Leave", "away"),
        ("Name,Date,Start,End,Comment\nVan 01,Mon,8,5,cancelled by phone", "leave_out"),
        ("Name,Date,Start,End,Type\nVan 01,Mon,8,5,Training", "away"),
        ("Name,Date,Start,End,Status\nVan 01,Mon,8,5,AL", "away"),
        ("Name,Date,Start,End\nVan 01,Mon,8,5\nShop closed,3/1/2027,,", "closed"),
    ],
)
def test_what_may_be_time_away_is_a_warning(text, answer):
    assert days(table(text), 0) == "8-17"
    assert warnings(availability=text)
    assert days(answering(answer, availability=text), 0) == "off"


@pytest.mark.parametrize(
    ("times", "expected"),
    [
        ("9,5", "9-17"),
        ("1,6", "13-18"),
        ("6,2", "6-14"),
        ("5:00,13:00", "5-13"),
        ("5,1", "5-13"),
        ("12,8", "12-20"),
        ("4,00:00", "16-24"),
    ],
)
def test_bare_hours_of_a_shift(times, expected):
    assert days(table(f"Name,Day,Start,End\n@,Mon,{times}"), 0) == expected


def test_a_date_in_a_title_and_times_under_an_unknown_heading_are_a_warning():
    assert "every week's" in warnings(availability="Rota 1-7 March 2027\nName,Mon,Tue\nVan 01,8-5,")
    assert '"Siesta" holds times' in warnings(availability="Name,Day,Start,End,Siesta\nVan 01,Mon,8,5,12-1")


def test_shifts_in_utc_and_over_midnight():
    assert days(table("Name,Date,Start (UTC),End (UTC)\n@,2027-03-01,17:00,01:00"), 0, 1) == "12-20 | off"
    assert days(table("Name,Start,End,Time zone\n@,2027-03-01 13:00,2027-03-01 22:00,UTC"), 0) == "8-17"
    assert days(table("Name,Start Date,Start,End Date,End\n@,3/1/2027,22:00,3/2/2027,6:00"), 0, 1) == "22-24 | 0-6"
    assert days(table("Name,Start Date,Start,End Date,End\n@,3/1/2027,16:00,3/2/2027,00:00"), 0, 1) == "16-24 | off"


def test_a_rotas_row_of_time_away_is_no_work():
    assert days(table("Name,Type,Mon,Tue\n@,Shift,8-5,8-5\n@,Leave,,8-12"), 0, 1) == "8-17 | 12-17"
    assert days(table("Name,Status,3/1/2027,3/2/2027\n@,On leave,8-5,8-5"), 0, 1) == "off | off"


def test_a_column_of_time_away_beside_a_whole_week_is_a_warning():
    rota = {"availability": "Name,Mon,Tue,Sick\nVan 01,8-5,8-5,1"}
    assert (days(read(**rota), 0), days(answering("away", **rota), 0)) == ("8-17", "off")
