"""Which jobs are done, where, when and for how long, as exports and people put it."""

import datetime as dt

import pytest

from mechsched.domain.clock import DAY_MIN, Span, Window, format_clock
from mechsched.intake import Upload
from tests.intake.helpers import MONDAY, answering, faults, ids, jobs_csv, look, one_job, read, warnings


def column(heading, *cells, **others):
    """A job for each cell, with the ids A, B, C and so on."""
    lines = [jobs_csv(job="ABCDEFG"[at], **others, **{heading: cell}).splitlines() for at, cell in enumerate(cells)]
    return "\n".join([lines[0][0], *(line[1] for line in lines)])


def window(job):
    return "-".join("" if end is None else format_clock(end) for end in (job.window_start_min, job.window_end_min))


@pytest.mark.parametrize("heading", ["Status", "Stage", "Job State", "WorkOrderStatus", "Type", "Activity", "Outcome"])
@pytest.mark.parametrize(
    "word", ["Canceled", "DECLINED", "Rejected", "No Show", "noshow", "entered-in-error", "CANCELLED_BY_CUSTOMER"]
)
def test_a_status_decides_under_a_heading_that_suggests_one(heading, word):
    assert ids(read(jobs=column(heading, "New", word, "Not cancelled"))) == "A C"


@pytest.mark.parametrize(
    ("heading", "word"),
    [
        ("Notes", "customer cancelled by phone"),
        ("Flag", "Cancelled"),
        ("Payment status", "Declined"),
        ("Type", "No-show fee"),
        ("Status", "Cancellation requested"),
        ("Status", "Completed"),
        ("Stage", "On hold"),
        ("Done?", "yes"),
        ("Techs Needed", "2"),
        ("Crew size", "3"),
        ("# of technicians", "2"),
        ("Number of People", "2"),
        ("Crew", "2"),
        ("Min crew size", "2"),
        ("Tech qty", "2"),
        ("Notes", "two-man job"),
    ],
)
def test_what_is_in_doubt_changes_nothing_until_it_is_answered(heading, word):
    text = column(heading, "", word)
    assert ids(read(jobs=text)) == "A B"
    assert '"B"' in warnings(jobs=text)
    assert ids(answering("leave_out", jobs=text)) == "A"
    assert ids(answering("fine", jobs=text)) == "A B"


def test_ticks_and_several_statuses():
    assert ids(read(jobs=column("Active", "TRUE", "FALSE"))) == "A"
    assert ids(read(jobs=column("No show", "", "x"))) == "A"
    assert ids(read(jobs=column("Sub-status", "", "Cancelled", Status="Open", State="MA"))) == "A"


@pytest.mark.parametrize(
    "cells",
    [
        {"zip": "90012", "Ship To Postal Code": "02108"},
        {"Zip": "90012", "Svc Addr Zip": "02108"},
        {"Site ZIP": "02108", "Billing ZIP": "90012", "Zip": "60614"},
        {"BillingPostalCode": "90012", "ShippingPostalCode": "02108"},
        {"Zip": "90012", "Service Address": "1 Example St, Boston, MA 02108"},
        {"Address": "1 Example St, Los Angeles, CA 90012", "Job Site": "1 Example St, Boston, MA 02108"},
        {"Billing ZIP": "90012", "Address": "1 Example St, Boston, MA 02108"},
        {"Zip": "02108", "Service Address": "1 Example St"},
        {"Zip": "02108", "Ship-to ZIP": ""},
        {"Billing Latitude": "34.05", "Billing Longitude": "-118.24", "Service ZIP": "02108"},
        {"Billing Country": "Canada", "Service ZIP": "02108"},
        {"Stop": "1 Example St, Boston, MA 02108"},
        {"Address": "1 Example St, Boston, MA 02108 gate 10027"},
        {"Address": "1 Example St Boston ma 02108 - call 60614"},
        {"Address": "1 Example St, Boston, Massachusetts 02108, PO 60614"},
        {"Address": "1 Example St, Boston 02108, lockbox: 10027"},
        {"Address": "12 Example Ct 10027, Boston, MA 02108"},
        {"Address": "Suite 10027, 1 Route 12345, Boston, MA 02108-1234 (code 60614)"},
        {"Zip": "02108", "Country": "United States of America"},
    ],
)
def test_the_place_of_the_visit(cells):
    place = one_job(lat=None, lon=None, **cells).place
    assert (place.zip, round(place.lat)) == ("02108", 42)


@pytest.mark.parametrize(
    "cells",
    [
        {"Address": "410 FM 1960"},
        {"Address": "9 CR 2108"},
        {"Address": "77 County Road 10027"},
        {"Address": "5 Highway 1604, San Antonio, TX"},
        {"Address": "100 TX 1604"},
        {"Address": "1 Example St, gate code 10027"},
        {"Postcode": "75008", "Country": "FR"},
        {"Zip": "10115", "Country/Region": "Germany"},
        {"Service ZIP": "28013", "Service Country": "España"},
        {"Zip": "2134", "Country code": "AUS"},
        {"Address": "Beispielweg 1, Berlin 10115, Germany"},
        {"Address": "1 Rue Exemple, 75008 Paris"},
        {"PLZ": "10115", "Ort": "Berlin"},
    ],
)
def test_what_is_no_us_zip_is_refused_with_a_call_for_coordinates(cells):
    assert "lat and lon" in faults(jobs=jobs_csv(lat=None, lon=None, **cells))


def test_a_country_under_another_heading_is_a_warning_and_coordinates_settle_it():
    assert '"Germany"' in warnings(jobs=jobs_csv(lat=None, lon=None, zip="10115", Area="Germany"))
    assert one_job(lat="52.5", lon="13.4", zip="10115", Country="Germany").place.lat == 52.5
    assert "lat and lon" in faults(mechanics="mechanic,Home ZIP,Country\nVan 01,10115,DE")


@pytest.mark.parametrize(
    "cells",
    [
        {"date": "2027-02-20", "Scheduled Date": "2027-03-01"},
        {"date": "2027-02-20", "Date of Appointment": "2027-03-01"},
        {"date": "2027-02-20", "Appt. Date": "2027-03-01"},
        {"date": "2027-02-20", "Service date": "2027-03-01"},
        {"date": "2027-02-20", "Scheduled Start": "2027-03-01 09:00"},
        {"date": "2027-02-20", "Sched. Date": "2027-03-01"},
        {"date": "2027-02-20", "Next appointment": "2027-03-01"},
        {"date": "2027-03-01", "Scheduled": "yes"},
        {"date": "2027-03-01", "Last service date": "2026-03-01"},
    ],
)
def test_the_date_of_the_visit(cells):
    assert one_job(**cells).date == MONDAY


@pytest.mark.parametrize(
    "lines",
    [
        "A,3/1/2027,02108,Pads,60,brakes\nB,3/1/2027,02108,Oil,5,\nA,3/1/2027,02108,Belt,30,engine",
        "A,3/1/2027,02108,Pads,60,brakes\n,,,Belt,20,engine\n,,,Hose,10,\nB,3/1/2027,02108,Oil,5,",
        "B,3/1/2027,02108,Oil,5,\nA,3/1/2027,02108,Pads,60,brakes\nA,,,Belt,30,engine\n,,,Fee,0,",
        "B,3/1/2027,02108,Oil,5,\nA,3/1/2027,02108,Pads,60,brakes;engine\n,,,Belt,30,",
    ],
)
@pytest.mark.parametrize("heading", ["Service", "Line item", "Description", "Service Description"])
def test_the_services_of_one_job_add_up(lines, heading):
    jobs = {job.id: job for job in read(jobs=f"Order,Date,ZIP,{heading},Minutes,Skills\n{lines}").jobs}
    assert (len(jobs), jobs["A"].duration_min, jobs["A"].skills) == (2, 90, {"brakes", "engine"})


@pytest.mark.parametrize("second", ["3/2/2027,02108,Belt", "3/1/2027,02109,Belt", "3/1/2027,02108,PADS"])
def test_any_other_repeated_id_is_a_fault(second):
    assert "already in row 2" in faults(jobs=f"Order,Date,ZIP,Service,Minutes\nA,3/1/2027,02108,Pads,60\nA,{second},30")


def test_lines_of_one_type_differ_in_another_column():
    text = "Job,Date,ZIP,Job type,Task name,Minutes\nA,3/1/2027,02108,Repair,Pads,60\nA,3/1/2027,02108,Repair,Belt,30"
    assert [job.duration_min for job in read(jobs=text).jobs] == [90]


def test_lines_share_one_scheduled_span_and_go_with_their_cancelled_job():
    text = "Job,Start,End,ZIP,Service,Status\n" + "".join(
        f"A,2027-03-01 09:00,2027-03-01 10:30,02108,{name},\n" for name in ("Pads", "Belt")
    )
    dataset = read(jobs=text + "B,2027-03-01 09:00,2027-03-01 10:30,02108,Oil,Cancelled\n,,,,Hose,")
    assert [(job.id, job.duration_min) for job in dataset.jobs] == [("A", 90)]


@pytest.mark.parametrize("heading", ["Duration Type", "Unit", "UoM", "Time unit", "DurationUnits"])
def test_a_column_of_units(heading):
    rows = [("1.5", "Hours"), ("5", "min"), ("20", "hr(s)")]
    text = f"job,date,zip,{heading},Duration\n" + "".join(f"{n},2027-03-01,02108,{unit},{n}\n" for n, unit in rows)
    assert [job.duration_min for job in read(jobs=text).jobs] == [90, 5, 1200]


def test_an_hour_and_a_half_among_minutes_is_not_two_minutes():
    sheet = column("Duration", "1.5", "90", "120", duration_min=None)
    assert [job.duration_min for job in read(jobs=sheet).jobs] == [90, 90, 120]


def test_small_numbers_among_large_ones_are_hours_unless_a_unit_is_named():
    mixed = column("Length", "2", "8", "10", "15", "0.5", duration_min=None)
    assert [job.duration_min for job in read(jobs=mixed).jobs] == [120, 480, 10, 15, 30]
    assert [job.duration_min for job in answering("minutes", jobs=mixed).jobs] == [2, 8, 10, 15, 1]
    assert [job.duration_min for job in read(jobs=column("duration_min", "5", "45")).jobs] == [5, 45]
    assert [job.duration_min for job in answering("hours", jobs=column("duration_min", "1.5", "45")).jobs] == [90, 45]


@pytest.mark.parametrize(
    "cells",
    [
        {"Duration": "0.5 days"},
        {"Duration (days)": "0.5"},
        {"Duration": "0.5", "Unit": "Days"},
        {"Duration": "half day"},
    ],
)
def test_a_duration_in_days_is_a_warning(cells):
    text = jobs_csv(duration_min=None, **cells)
    assert 'in days for "J1"' in warnings(jobs=text)
    assert answering("working", jobs=text).jobs[0].duration_min == 240


@pytest.mark.parametrize("heading", ["Arrival window", "Preferred time"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1-3", "13:00-15:00"),
        ("1-6", "13:00-18:00"),
        ("12-2", "12:00-14:00"),
        ("11:30 – 1", "11:30-13:00"),
        ("6 to 8", "18:00-20:00"),
        ("7-9", "07:00-09:00"),
        ("01:00-03:00", "01:00-03:00"),
        ("08:00-09:00", "08:00-09:00"),
        ("2-4pm", "14:00-16:00"),
        ("10a-2p", "10:00-14:00"),
        ("between 2 and 4", "14:00-16:00"),
        ("Morning", "-11:45"),
        ("AM", "-11:45"),
        ("p.m.", "12:00-16:45"),
        ("evening", "17:00-"),
        ("after 3", "15:00-"),
        ("After 10:30am", "10:30-"),
        ("before 11", "-11:00"),
        ("before noon", "-12:00"),
        ("by 2", "-14:00"),
        ("any time", "-"),
        ("3/1/2027 1-3", "13:00-15:00"),
        ("8-10; 2-4", "08:00-10:00"),
    ],
)
def test_windows_as_people_type_them(heading, text, expected):
    job = one_job(**{heading: text})
    assert (window(job), job.requested_start_min) == (expected, None)


def test_a_bare_hour_is_in_the_afternoon_unless_something_shows_otherwise():
    def starts(*cells, **options):
        return [
            format_clock(job.requested_start_min) for job in read(jobs=column("Time", *cells), options=options).jobs
        ]

    assert starts("9:00", "1:30", "6", "5:00 AM")[:2] == ["09:00", "01:30"]
    assert starts("09:00", "1:30", "6", "2 PM") == ["09:00", "13:30", "18:00", "14:00"]
    assert starts("5:00", "14:00") == ["05:00", "14:00"]
    assert starts("5:30", "6:00", "2", hours=Span(300, 1200)) == ["05:30", "06:00", "14:00"]
    assert starts("3/1/2027 1:30") == ["01:30"]
    assert window(one_job(window_start="1", window_end="2:30")) == "13:00-14:30"
    job = one_job(duration_min=None, Start="11:30", End="1", pinned_start="2:15", booked_at="2/26/2027 3:05")
    assert (job.duration_min, job.pinned_start_min, job.booked_at.hour) == (90, 855, 3)
    assert answering("afternoon", jobs=column("Time", "01:30:00")).jobs[0].requested_start_min == 810


@pytest.mark.parametrize(
    "cells",
    [
        {"Window": "8-10, 2-4"},
        {"Window 1": "8-10", "Window 2": "2-4"},
        {"Window": "8-10", "Alternate window": "2-4"},
        {"Window start 1": "8", "Window end 1": "10", "Window start 2": "2", "Window end 2": "4"},
    ],
)
def test_a_second_window_is_a_warning(cells):
    assert window(one_job(**cells)) == "08:00-10:00"
    assert "second window" in warnings(jobs=jobs_csv(**cells))


@pytest.mark.parametrize(
    "cells",
    [
        {"Start": "2027-03-01T14:00:00+00:00"},
        {"Start": "2027-03-01 14:00:00 +0000"},
        {"Start": "2027-03-01 14:00:00+00"},
        {"Start": "2027-03-01 14:00 Etc/GMT"},
        {"Start": "2027-03-01 14:00:00 +0000 UTC"},
        {"Start": "Mon, 01 Mar 2027 14:00:00 GMT"},
        {"Start (UTC)": "2027-03-01 14:00"},
        {"start_time_utc": "14:00", "Date": "2027-03-01"},
        {"Scheduled Start GMT": "3/1/2027 2:00 PM"},
        {"Start": "2027-03-01 14:00", "Time Zone": "Etc/UTC"},
        {"Start": "14:00", "Date": "2027-03-01", "TZ": "(UTC) Coordinated Universal Time"},
        {"Start": "2027-03-01 09:00", "Time Zone": "America/Chicago"},
        {"Start (UTC-05:00)": "2027-03-01 09:00"},
        {"Start (UTC)": "2027-03-01T09:00:00-05:00"},
    ],
)
def test_utc_is_converted_wherever_it_is_said(cells):
    job = one_job(date=None, **cells)
    assert (job.date, job.requested_start_min) == (MONDAY, 9 * 60)


def test_a_bare_time_in_utc_can_change_the_day():
    job = one_job(date="2027-03-02", **{"Window start (UTC)": "00:00", "Window end (UTC)": "01:00"})
    assert (job.date, window(job)) == (MONDAY, "19:00-20:00")


@pytest.mark.parametrize(
    ("date", "day", "expected"), [(None, 1, "14:00-"), ("2027-03-02", 2, "-"), ("2027-03-03", 3, "-10:00")]
)
def test_a_window_that_spans_days_is_cut_only_on_its_first_and_last(date, day, expected):
    job = one_job(date=date, window_start="2027-03-01 14:00", window_end="2027-03-03 10:00")
    assert (job.date.day, window(job), job.last_date, job.last_date_end_min) == (
        day,
        expected,
        dt.date(2027, 3, 3),
        600,
    )


@pytest.mark.parametrize(
    "cells",
    [
        {
            "Window Start Date": "3/1/2027",
            "Window Start Time": "14:00",
            "Window End Date": "3/3/2027",
            "Window End Time": "10:00",
        },
        {"Earliest Start Permitted": "3/1/2027 14:00", "Due Date": "3/3/2027 10:00"},
        {"Window": "3/1/2027 2 PM - 3/3/2027 10 AM"},
    ],
)
def test_other_columns_for_a_window_over_days(cells):
    job = one_job(date=None, **cells)
    assert (job.date, window(job), job.last_date.day, job.last_date_end_min) == (MONDAY, "14:00-", 3, 600)


def test_a_further_date_beside_a_plain_one_is_a_warning():
    assert '"Wanted date" was not' in warnings(
        jobs=jobs_csv(date=None, **{"Date": "2027-03-01", "Wanted date": "2027-03-05"})
    )


def test_other_windows_over_days():
    job = one_job(date=None, window_start="2027-03-01", window_end="2027-03-02")
    assert (job.date, window(job), job.last_date_end_min) == (MONDAY, "-", DAY_MIN)
    assert window(one_job(window_end="2027-03-04 09:00")) == "-"
    assert one_job(window_start="2027-03-01 20:00", window_end="2027-03-02 00:00").last_date is None
    assert "before the window's start" in faults(
        jobs=jobs_csv(window_start="2027-03-01 09:00", window_end="2027-02-28 10:00")
    )


def test_the_columns_of_a_working_day():
    job = one_job(windows="8-10;15:00-16:30", urgent="yes", value="$1,200", last_date="2027-03-04")
    assert (job.windows, job.urgent, job.value, job.last_date.day) == (
        (Window(480, 600), Window(900, 990)),
        True,
        1200,
        4,
    )
    assert one_job(value="1.200 €").value == 1200
    assert ("value", "$1,200") in job.extras
    assert one_job(windows="tinted").extras == (("windows", "tinted"),)
    assert "no cell reads as windows" in warnings(jobs=jobs_csv(windows="tinted"))
    assert 'row 3, windows: "tinted"' in faults(jobs=column("windows", "8-10", "tinted"))
    for heading, cell in (("windows", "10:00-09:00"), ("value", "-5"), ("last_date", "2027-02-01")):
        assert f"row 2, {heading}" in faults(jobs=column(heading, cell))


LOOSE = (
    'Customer,Where,Work,When,Price\nC1,"1 Example St, 02108",Oil change,AM,'
    '45\nC2,"2 Example St, 02109",brake pads + OIL CHANGE,,90'
)


def test_a_loose_sheet_asks_for_the_date_and_the_minutes_of_each_service():
    found = look(Upload("tomorrow.csv", LOOSE.encode()), jobs=None)
    assert (found.needs_date, found.needs_minutes) == (True, ("Oil change", "brake pads + OIL CHANGE"))
    assert all(fault.need for fault in found.faults)
    options = {"default_date": MONDAY, "service_minutes": {"Oil Change": 30}, "default_duration_min": 100}
    reading = look(jobs=LOOSE, options=options).reading
    assert [(job.id, job.duration_min, window(job)) for job in reading.dataset.jobs] == [
        ("1", 30, "-11:45"),
        ("2", 100, "-"),
    ]
    assert reading.numbered == {"1", "2"}


def test_services_fill_in_only_what_a_job_leaves_empty():
    services = "service,duration_min,skills,value\nOil change,30,,50\nBrake pads,90,brakes,200"
    first, second = read(jobs=LOOSE, services=services, options={"default_date": MONDAY}).jobs
    assert (first.duration_min, second.duration_min, second.skills, second.value) == (30, 120, {"brakes"}, 250)
    job = read(jobs=jobs_csv(service="Brake pads", skills="abs"), services=services).jobs[0]
    assert (job.duration_min, job.skills, job.value) == (60, {"abs"}, 200)
    assert "already in row 2" in faults(services=services + "\nOIL CHANGE,5,,")


def test_bare_numbers_are_never_taken_for_durations_and_a_default_date_moves_no_dated_job():
    assert "--default-duration" in faults(jobs=jobs_csv(duration_min=None, Effort="45"))
    assert one_job(options={"default_date": dt.date(2027, 4, 1)}).date == MONDAY


@pytest.mark.parametrize("heading", ["Needs", "Reason", "Reason for visit", "Work needed", "Requires"])
def test_what_a_job_needs_is_its_service_and_its_skills_if_the_crew_has_those(heading):
    loose = {"jobs": jobs_csv(duration_min=None, **{heading: "Brakes"})}
    assert look(**loose).needs_minutes == ("Brakes",)
    for skills, needed in (("brakes;tyres", {"brakes"}), ("tyres", set())):
        crew = f"mechanic,skills\nVan 01,{skills}"
        (job,) = read(**loose, mechanics=crew, options={"service_minutes": {"brakes": 45}}).jobs
        assert (job.duration_min, job.skills) == (45, needed)


def test_the_crews_skills_under_any_other_heading_are_a_warning():
    files = {"jobs": jobs_csv(Area="Brakes"), "mechanics": "mechanic,skills\nVan 01,brakes"}
    assert (read(**files).jobs[0].skills, answering("skills", **files).jobs[0].skills) == (set(), {"brakes"})
