"""Calendars that bend their standard, their zones, and whose each event is. The names are made up."""

import pytest

from tests.intake.calendars.test_ics import NEW_YORK, calendar, event, weekly
from tests.intake.helpers import TUESDAY, answering, notices, read, spans, warnings

CREW = {"mechanics": "mechanic,email\nVan 01,one@example.com\nRed Truck,\nBlue Wagon,", "availability": None}
ALL_DAY = ("20270301", "20270302")


def raw(*lines):
    return "\r\n".join(("BEGIN:VEVENT", "SUMMARY:Van 01", *lines, "END:VEVENT"))


def zone(name, *parts):
    return "\r\n".join(("BEGIN:VTIMEZONE", f"TZID:{name}", *parts, "END:VTIMEZONE"))


def part(kind, offset, *more):
    return "\r\n".join((f"BEGIN:{kind}", "DTSTART:16010101T020000", f"TZOFFSETTO:{offset}", *more, f"END:{kind}"))


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([event("Van 01", "20270301T090000", "20270301T170000", "DURATION:PT1H")], "09:00-17:00"),
        ([raw("DTSTART:20270301T090000", "DURATION:PT8H")], "09:00-17:00"),
        ([raw("dtstart:2027-03-01T09:00:00", "dtend:20270301T1700")], "09:00-17:00"),
        *(
            ([event("Van 01", "20270301T090000", "20270301T170000", f"RRULE:{rule}")], "09:00-17:00")
            for rule in ("", "NONE", "FREQ=NONE", "FREQ=", "FREQ=none;INTERVAL=1")
        ),
        ([weekly(rule="FREQ=WEEKLY;BYDAY=MO;X-NAME=1;COUNT=-1;")], "09:00-17:00"),
        ([weekly(rule="FREQ=WEEKLY;UNTIL=20270301")], "09:00-17:00"),
        ([weekly(rule="FREQ=WEEKLY;UNTIL=20270301T090000")], "09:00-17:00"),
        ([weekly(rule="FREQ=WEEKLY;UNTIL=20270301T085959")], ""),
        ([weekly(rule="FREQ=WEEKLY;UNTIL=20270301T135959Z")], ""),
        ([weekly("EXDATE;VALUE=DATE:20270222,20270301")], ""),
        ([weekly("EXDATE:20270301T130000Z")], ""),
        ([weekly("EXDATE:20270302T020000Z")], ""),
        ([weekly("EXDATE:20270301T000000")], ""),
        ([weekly(f"EXDATE{NEW_YORK}:20270302T090000")], "09:00-17:00"),
        (
            [
                weekly(rule="FREQ=WEEKLY;COUNT=2"),
                raw(f"DTSTART{NEW_YORK}:20270101T100000", "DURATION:PT1H", "RDATE;VALUE=DATE:20270301"),
            ],
            "10:00-11:00",
        ),
        (
            [
                weekly(),
                event(
                    "",
                    "20270222T120000",
                    "20270222T150000",
                    f"RECURRENCE-ID;RANGE=THISANDFUTURE{NEW_YORK}:20270222T090000",
                    zone=NEW_YORK,
                ),
            ],
            "12:00-15:00",
        ),
        ([event("Van 01"), event("Van 01", "20270301T100000", "20270301T120000", "SEQUENCE:1")], "10:00-12:00"),
        ([event("Van 01", "20270226T090000", "20270303T170000")], "09:00-17:00"),
        ([weekly(), raw("DTSTART;VALUE=DATE:20270301", "DTEND:20270302T050000Z")], ""),
        ([weekly(), raw("DTSTART:20270301", "DTEND:20270301T235959")], ""),
        (
            [weekly(), raw("DTSTART;VALUE=DATE:20270301", "DTEND:20270301T120000").replace("Van 01", "Van 01 off")],
            "12:00-17:00",
        ),
        ([weekly(), event("Van 01 sick", "20270301T130000", "20270302T100000", uid="2")], "09:00-13:00"),
        ([weekly(), event("OOO - Van 01", "20270301T120000", "20270301T130000", uid="2")], "09:00-12:00,13:00-17:00"),
        (
            [
                weekly(),
                event(
                    "Van 01 dentist", "20270301T090000", "20270301T110000", "X-MICROSOFT-CDO-BUSYSTATUS:OOF", uid="2"
                ),
            ],
            "11:00-17:00",
        ),
        ([event("Van 01 drop off at depot")], "09:00-17:00"),
        ([weekly(), event("Van 01 course", *ALL_DAY, uid="2")], ""),
        ([weekly(), event("Van 01 on call", *ALL_DAY, "X-MICROSOFT-CDO-BUSYSTATUS:FREE", uid="2")], "09:00-17:00"),
        ([weekly(), event("Van 01 vacation", *ALL_DAY, "TRANSP:TRANSPARENT", uid="2")], ""),
        ([weekly(), event("Van 01 working from home", *ALL_DAY, uid="2")], "09:00-17:00"),
        ([weekly(), event("Van 01 vacation (denied)", *ALL_DAY, uid="2")], "09:00-17:00"),
        (
            [
                weekly(
                    "ATTENDEE;PARTSTAT=DECLINED:mailto:one@example.com",
                    "ATTENDEE;PARTSTAT=ACCEPTED:mailto:x@example.com",
                )
            ],
            "",
        ),
        ([weekly('ATTENDEE;PARTSTAT=declined;CN="01, Van":mailto:x@example.com')], ""),
        ([weekly("ATTENDEE;CN=Red Truck;PARTSTAT=DECLINED:mailto:x@example.com")], "09:00-17:00"),
        (
            [
                weekly(
                    "ATTENDEE;CN=Office;PARTSTAT=DECLINED:mailto:x@example.com",
                    "ATTENDEE;CN=Van 01:mailto:y@example.com",
                )
            ],
            "09:00-17:00",
        ),
    ],
)
def test_mondays_shifts(parts, expected):
    assert spans(read(calendar(*parts), **CREW)) == expected


@pytest.mark.parametrize(
    ("title", "who"),
    [
        ("Red Truck covering for Blue Wagon", "Red Truck"),
        ("Red covers for Blue Wagon (sick)", "Red Truck"),
        ("Red for Blue", "Red Truck"),
        ("Shift: Blue, with Red Truck", "Blue Wagon"),
        ("Covering for Red Truck", "Van 01"),
        ("Blue", "Blue Wagon"),
        ("Blue Early", "Blue Wagon"),
        ("Truck wash", "Van 01"),
        ("Work", "Van 01"),
    ],
)
def test_an_event_is_of_whom_its_title_names_first_or_else_of_the_calendars_owner(title, who):
    dataset = read(calendar("X-WR-CALNAME:one@example.com", event(title)), **CREW)
    assert [each.id for each in dataset.mechanics if spans(dataset, each.id)] == [who]


def test_a_custom_zone_is_built_from_its_own_file_each_time():
    def monday(offset):
        name = "Customized Time Zone"
        upload = calendar(zone(name, part("STANDARD", offset)), event("Van 01", zone=f";TZID={name}"))
        return spans(read(upload, **CREW, options={"timezone": "America/New_York"}))

    assert [monday("-0800"), monday("-0500"), monday("-0800")] == ["12:00-20:00", "09:00-17:00", "12:00-20:00"]


def defining(offset):
    """A sound calendar whose own zone is a custom one, with Van 01's shift in UTC."""
    name, in_utc = "Customized Time Zone", event("Van 01", "20270301T170000Z", "20270301T200000Z", uid="2")
    return calendar(
        zone(name, part("STANDARD", offset, f"TZOFFSETFROM:{offset}")), event("Red Truck", zone=f";TZID={name}"), in_utc
    )


def test_one_uploads_custom_zone_does_not_move_anothers_shift():
    assert [spans(read(defining(offset), **CREW)) for offset in ("-0800", "-0500")] == ["09:00-12:00", "12:00-15:00"]


def test_a_notice_calls_a_custom_zone_by_its_name():
    assert "converted to Customized Time Zone, the" in notices(defining("-0800"), **CREW)


def test_a_zone_with_summer_time_and_no_offset_from_is_named_plainly():
    name = "(UTC-06:00) Made up"
    rules = (
        part("STANDARD", "-0600", "RRULE:FREQ=YEARLY;BYDAY=1SU;BYMONTH=11"),
        part("DAYLIGHT", "-0500", "RRULE:FREQ=YEARLY;BYDAY=2SU;BYMONTH=3"),
    )
    utc = event("Van 01", "20270301T150000Z", "20270301T160000Z", "RRULE:FREQ=MONTHLY", uid="2")
    upload = calendar(zone(name, *rules), event("Red Truck", zone=f";TZID={name}"), utc)
    dataset = read(upload, **CREW)
    assert (spans(dataset), spans(dataset, date=TUESDAY.replace(month=4, day=1))) == ("09:00-10:00", "10:00-11:00")
    assert f"converted to {name}, the calendar's own" in notices(upload, **CREW)


@pytest.mark.parametrize(
    "parts",
    [
        ["METHOD:CANCEL", "BEGIN:VEVENT\r\nUID:1\r\nEND:VEVENT"],
        [
            event(
                "Van 01",
                "20270301T090000",
                "20270301T170000",
                f"RECURRENCE-ID{NEW_YORK}:20270301T090000",
                "STATUS:CANCELLED",
                zone=NEW_YORK,
            )
        ],
        [event("Van 01", "20270301T090000", "20270301T170000", "STATUS:CANCELLED", uid="other")],
    ],
)
def test_a_cancellation_in_a_second_calendar_is_a_warning(parts):
    uploads = calendar(weekly()), calendar(*parts, name="update.ics")
    assert spans(read(*uploads, **CREW)) == "09:00-17:00"
    assert "update.ics cancels" in warnings(*uploads, **CREW)
    assert spans(answering("leave_out", *uploads, **CREW)) == ""


def test_shop_closed_and_lunch_are_warnings():
    closed = calendar(weekly(), event("Shop closed", *ALL_DAY, uid="2"))
    assert spans(read(closed, **CREW)) == "09:00-17:00"
    assert spans(answering("closed", closed, **CREW)) == ""
    lunch = calendar(weekly(), event("Van 01 lunch", "20270301T120000", "20270301T130000", uid="2"))
    assert spans(answering("busy", lunch, **CREW)) == "09:00-12:00,13:00-17:00"
