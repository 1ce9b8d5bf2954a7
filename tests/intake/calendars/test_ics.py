"""Shifts from .ics files."""

import datetime as dt

import pytest

from mechsched.intake import Upload
from tests.intake.helpers import MONDAY, faults, notices, read, spans, warnings

CREW = {"mechanics": "mechanic\nVan 01\nMécano Bleu\n", "availability": None}
NEW_YORK = ";TZID=America/New_York"


def event(title, start="20270301T090000", end="20270301T170000", *more, zone="", uid="1"):
    zone = ";VALUE=DATE" if len(start) == 8 else zone
    lines = (f"UID:{uid}", f"SUMMARY:{title}", f"DTSTART{zone}:{start}", f"DTEND{zone}:{end}", *more)
    return "\r\n".join(("BEGIN:VEVENT", *lines, "END:VEVENT"))


def calendar(*parts, name="shifts.ics"):
    return Upload(name, "\r\n".join(("BEGIN:VCALENDAR", "VERSION:2.0", *parts, "END:VCALENDAR", "")).encode())


def weekly(*more, rule="FREQ=WEEKLY;BYDAY=MO"):
    return event("Van 01", "20260706T090000", "20260706T170000", f"RRULE:{rule}", *more, zone=NEW_YORK)


def test_a_rule_without_end_keeps_its_clock_time_from_summer_to_winter():
    dataset = read(calendar(weekly()), **CREW)
    assert [spans(dataset, date=MONDAY + dt.timedelta(days)) for days in (0, 1, 28)] == [
        "09:00-17:00",
        "",
        "09:00-17:00",
    ]


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([weekly(f"EXDATE{NEW_YORK}:20270301T090000")], ""),
        ([weekly(rule="FREQ=WEEKLY;UNTIL=20270228T000000Z")], ""),
        ([weekly(rule="FREQ=DAILY;COUNT=3")], ""),
        ([weekly(rule="FREQ=MONTHLY;BYDAY=1MO")], "09:00-17:00"),
        (
            [
                weekly(),
                event("Van 01", "20270301T120000", "20270301T150000", f"RECURRENCE-ID{NEW_YORK}:20270301T090000"),
            ],
            "12:00-15:00",
        ),
        (
            [
                weekly(),
                event(
                    "Van 01",
                    "20270301T090000",
                    "20270301T170000",
                    f"RECURRENCE-ID{NEW_YORK}:20270301T090000",
                    "STATUS:CANCELLED",
                ),
            ],
            "",
        ),
        ([weekly(), event("Van 01 sick", "20270227", "20270302", uid="2")], ""),
        ([weekly(), event("Van 01 off", "20270228", "20270301", uid="2")], "09:00-17:00"),
        ([weekly(), event("Van 01's birthday", "20270301", "20270302", uid="2")], "09:00-17:00"),
        ([event("Van 01", "20270228T220000", "20270301T080000")], "00:00-08:00"),
        (
            [event("Van 01", end="20270301T120000"), event("Shift: van 01", "20270301T130000")],
            "09:00-12:00,13:00-17:00",
        ),
    ],
)
def test_exceptions_and_days_off(parts, expected):
    assert spans(read(calendar(*parts), **CREW)) == expected


@pytest.mark.parametrize(
    ("parts", "timezone", "expected"),
    [
        (["X-WR-TIMEZONE:America/Chicago"], None, "08:00-16:00"),
        (["X-WR-TIMEZONE:Pacific Standard Time"], None, "06:00-14:00"),
        ([event("Mécano Bleu", zone=NEW_YORK, uid="2")], None, "09:00-17:00"),
        ([], "America/Denver", "07:00-15:00"),
        (["X-WR-TIMEZONE:UTC"], "America/Denver", "07:00-15:00"),
    ],
)
def test_utc_goes_to_the_calendars_own_zone_or_the_chosen_one(parts, timezone, expected):
    upload = calendar(*parts, event("Van 01", "20270301T140000Z", "20270301T220000Z"))
    assert spans(read(upload, **CREW, options={"timezone": timezone})) == expected


@pytest.mark.parametrize(
    ("zone", "expected"),
    [
        ("Eastern Standard Time", "08:00-16:00"),
        ("/mozilla.org/20050126_1/America/Denver", "10:00-18:00"),
        ("Etc/GMT", "03:00-11:00"),
        ('"(UTC-08:00) Somewhere"', "09:00-17:00"),
    ],
)
def test_an_event_in_another_zone_is_converted_if_that_zone_is_known(zone, expected):
    upload = calendar("X-WR-TIMEZONE:America/Chicago", event("Van 01", zone=f";TZID={zone}"))
    assert spans(read(upload, **CREW)) == expected


@pytest.mark.parametrize(("zone", "expected"), [("America/Detroit", "09:00-12:00"), ("America/Chicago", "15:00-18:00")])
def test_a_declared_utc_holds_with_a_warning_unless_the_events_are_on_the_clock_of_the_places(zone, expected):
    # The job is in Boston, which has Detroit's clock.
    upload = calendar("X-WR-TIMEZONE:UTC", event("Van 01", end="20270301T120000", zone=f";TZID={zone}"))
    assert spans(read(upload, **CREW)) == expected
    assert ("The plan is in UTC" in warnings(upload, **CREW)) == (expected != "09:00-12:00")


def test_each_mechanic_may_have_a_calendar_named_after_them():
    by_name = calendar("X-WR-CALNAME:Van 01", event("Work"), name="basic.ics")
    by_file = calendar(event("Early", end="20270301T120000"), name="mecano_bleu.ics")
    dataset = read(by_name, by_file, **CREW)
    assert (spans(dataset), spans(dataset, "Mécano Bleu")) == ("09:00-17:00", "09:00-12:00")


def test_a_title_is_a_shift_until_it_is_marked_as_busy():
    upload = calendar(event("Work"), event("Lunch", "20270301T120000", "20270301T130000"), name="Van 01.ics")
    assert 'Titles read as shifts: "Work" for Van 01 (1 time) and "Lunch"' in notices(upload, **CREW)
    assert spans(read(upload, **CREW, options={"busy_titles": ("lunch",)})) == "09:00-12:00,13:00-17:00"


def test_a_first_name_is_enough_but_another_surname_is_someone_else():
    assert spans(read(calendar(event("Mécano early")), **CREW), "Mécano Bleu") == "09:00-17:00"
    assert 'nearest name is "Mécano Bleu"' in faults(calendar(event("Mécano Blue")), **CREW)
    assert '"Team meeting"' in notices(calendar(event("Van 01"), event("Team meeting")), **CREW)
    assert "No event names a mechanic" in faults(calendar(event("Work")), **CREW)


def test_a_line_folded_inside_a_letter():
    data = calendar(event("Mécano Bleu")).data.replace("é".encode(), b"\xc3\r\n \xa9")
    assert spans(read(Upload("a.ics", data), **CREW), "Mécano Bleu") == "09:00-17:00"


@pytest.mark.parametrize(
    ("part", "says"),
    [
        (weekly(rule="FREQ=SECONDLY"), "limit"),
        (weekly(rule="FREQ=MINUTELY;COUNT=999999999"), "limit"),
        (weekly(rule=f"FREQ=DAILY;BYMINUTE={','.join(map(str, range(60)))}"), "limit"),
        (weekly(rule="FREQ=DAILY;INTERVAL=0"), "without end"),
        (weekly(rule="FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30"), "fits no day"),
        (weekly(rule="FREQ=OFTEN"), "RRULE"),
        (event("Van 01", "10000101T090000", "10000101T100000", "RRULE:FREQ=HOURLY;INTERVAL=2"), "limit"),
        (weekly(rule="FREQ=HOURLY"), "without end"),
        (event("Van 01", "20270301T170000", "20270301T090000"), "not after its start"),
        (event("Van 01", "soon"), "DTSTART"),
        ("BEGIN:VTIMEZONE\r\nRRULE:FREQ=SECONDLY\r\nEND:VTIMEZONE\r\n" + event("Van 01"), "time zone"),
        ("BEGIN:VEVENT", "damaged"),
        ("PRODID:x", "empty"),
    ],
)
def test_rules_that_run_away_and_broken_events_are_refused(part, says):
    assert says in faults(calendar(part), **CREW)
