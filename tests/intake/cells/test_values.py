"""Each way of writing a value, and the value that it means."""

import datetime as dt

import pytest

from mechsched.domain.clock import parse_clock
from mechsched.domain.records import Place
from mechsched.geo import zips
from tests.intake.helpers import MONDAY, faults, jobs_csv, notices, one_job, read, warnings


def each(name, texts):
    return pytest.mark.parametrize(name, texts.split("|"))


@each(
    "text",
    "2027-03-01|2027/3/1|20270301|3/1/2027|03/01/27|3-1-2027|01.03.2027|1.3.27|1. 3. 2027|Mar 1, 2027|1 March 2027"
    "|01-Mar-27|Mon 3/1/2027|Monday, March 1st, 2027|46447|46447.0|2027-03-01 00:00:00|3/1/2027 12:00:00 AM"
    "|2027年3月1日|Mo., 01.03.2027|2027-03-01T00:00:00.000Z|1. März 2027|2027-03-01T00:00:00-05:00",
)
def test_dates(text):
    job = one_job(date=text, options={"timezone": "America/New_York"})
    assert (job.date, job.requested_start_min) == (MONDAY, None)


@each("text", "2027-02-30|13/13/2027|March 2027|2/30|tomorrow|5|0027-03-01|Mon|########")
def test_what_is_not_a_date_is_never_guessed(text):
    assert f'jobs.csv, row 2, date: "{text}"' in faults(jobs=jobs_csv(date=text))


@each(
    "text",
    "14:30|14:30:00|2:30 PM|2:30pm|2:30p|02:30:00 p.m.|2:30\u202fPM|2.30 "
    "pm|14.30|14,5|14.5|1430|14h30|PT14H30M00S|14:30 Uhr"
    "|0.604166666667|14:29:59.999|1899-12-30 14:30:00|12/30/1899 2:30:00 PM|2027-03-01T14:30:00-08:00"
    "|2027-03-01 14:30+01:00|3/1/2027 2:30 PM|Mar 1, 2027 at 2:30 PM EST|46447.604166667|14:30-05:00|20270301T143000"
    "|Mon Mar 01 2027 14:30:00 GMT-0500 (Eastern Standard Time)|Mon Mar 01, 2027 02:30 pm",
)
def test_times_keep_the_clock_as_written(text):
    assert one_job(requested_start=text).requested_start_min == parse_clock("14:30")


@pytest.mark.parametrize(
    ("text", "clock"),
    [
        ("12 AM", "00:00"),
        ("12:15 am", "00:15"),
        ("12 PM", "12:00"),
        ("noon", "12:00"),
        ("9", "09:00"),
        ("930", "09:30"),
    ],
)
def test_short_times(text, clock):
    assert one_job(requested_start=text).requested_start_min == parse_clock(clock)


@each("text", "25:00|9:75|soon|13:00 AM|9-|99")
def test_what_is_not_a_time(text):
    assert f'requested_start: "{text}"' in faults(jobs=jobs_csv(requested_start=text))


def test_utc_is_converted_and_can_change_the_day():
    # Chicago is six hours behind in March.
    job = one_job(date="2027-03-02T01:30:00Z", options={"timezone": "america/chicago"})
    assert (job.date, job.requested_start_min) == (MONDAY, parse_clock("19:30"))


def test_utc_without_a_zone_takes_that_of_the_places_or_keeps_its_clock_with_a_warning():
    assert one_job(date="2027-03-01T15:00Z").requested_start_min == parse_clock("10:00")
    abroad = {"date": "2027-03-01T15:00Z", "lat": "52.5", "lon": "13.4", "zip": "10115"}
    assert one_job(**abroad).requested_start_min == parse_clock("15:00")
    assert "--timezone" in warnings(jobs=jobs_csv(**abroad))
    assert "America/Chicago" in faults(options={"timezone": "America/Chicgo"})


@each("text", "108|108.0|108 min|108mins|1:48|01:48:00|1:48:00 AM|1h 48m|1h48|1 hr 48 min|1.8 h|1,8 hours|PT1H48M|1.8")
def test_durations(text):
    assert one_job(duration_min=text).duration_min == 108


@pytest.mark.parametrize(
    ("heading", "text", "minutes"),
    [
        ("Duration", "108", 108),
        ("Duration", "2", 120),
        ("Duration", "6480", 108),
        ("Duration", "0.075", 108),
        ("Duration (h:mm)", "1:48", 108),
        ("Est. Hours", "1½", 90),
        ("Labor Time (hrs)", "1.33", 80),
        ("durationMinutes", "5", 5),
        ("Time (min)", "45", 45),
        ("duration_min", "1,080", 1080),
        ("duration_min", "45.000", 45),
    ],
)
def test_a_durations_unit_comes_from_the_heading_or_the_size(heading, text, minutes):
    assert one_job(**{"duration_min": None, heading: text}).duration_min == minutes


def test_guessing_hours_is_a_notice():
    assert "read as hours: 1.5 is 90 minutes" in notices(jobs=jobs_csv(duration_min=None, Duration="1.5"))


@each("text", "0|-30|long|1e30||#REF!")
def test_what_is_not_a_duration(text):
    assert "row 2, duration_min" in faults(jobs=jobs_csv(duration_min=text))


@each("text", '02108|2108|2108.0|02108-1234|2108-1234|021081234|21081234|="02108"|\'02108|MA 02108| 02108 ')
def test_zips(text):
    assert one_job(zip=text, lat=None, lon=None).place == zips.centre("02108")


@each(
    "text",
    "10101 Example St, Boston, MA 02108|10101 Example St Boston MA 02108-1234, USA|1 Example St\nBoston, MA 2108"
    "|1 Example St, Boston, Massachusetts, 02108, United States|1 Example St, Boston, MA 02108 (side door)",
)
def test_a_zip_inside_an_address_is_not_its_house_number(text):
    job = one_job(Address=text, lat=None, lon=None)
    assert (job.place.zip, job.extras) == ("02108", (("Address", text),))


@pytest.mark.parametrize("cells", [{"zip": "021345"}, {"zip": "00000"}, {"address": "10101 Example St"}, {"zip": ""}])
def test_what_is_no_place(cells):
    assert "lat and lon" in faults(jobs=jobs_csv(lat=None, lon=None, **cells))


@pytest.mark.parametrize(
    "cells",
    [
        {"lat": "42,5", "lon": "−71,25"},
        {"lat": "42.5° N", "lon": "71.25 W"},
        {"lat": "42°30'0\"N", "lon": "71°15'W"},
        {"lat": "42.5", "lon": "(71.25)"},
        {"lat": None, "lon": None, "Coordinates": "42.5, -71.25"},
    ],
)
def test_coordinates(cells):
    assert one_job(**cells).place == Place(42.5, -71.25)


def test_coordinates_win_over_a_zip_anywhere_on_earth():
    assert one_job(zip="90012").place == Place(42.36, -71.06, "90012")
    assert one_job(zip="sw1a 1aa", lat="51.5", lon="-0.14").place == Place(51.5, -0.14, "SW1A 1AA")


def test_swapped_coordinates_are_a_fault():
    assert "swapped" in faults(jobs=jobs_csv(zip="02108", lat="-71.06", lon="42.36"))
    assert "swapped" in faults(jobs=jobs_csv(lat="-118.2", lon="34.05"))


def test_coordinates_take_the_nearest_zip_only_for_service_areas():
    at = zips.centre("02139")
    jobs = jobs_csv(lat=str(at.lat + 0.001), lon=str(at.lon))
    assert read(jobs=jobs).jobs[0].place.zip == ""
    assert read(jobs=jobs, mechanics="mechanic,service_zips\nVan 01,02108\n").jobs[0].place.zip == "02139"


@each("text", "brakes;a/c|Brakes, A/C|BRAKES ; a/c;|['brakes', 'a/c']|brakes\na/c.")
def test_lists_of_skills(text):
    assert one_job(skills=text).skills == {"brakes", "a/c"}


@each("text", "02108;02109;02110|2108, 2109, 2110|02108 02109 02110|02108-02110|02108-1234;02109/02110")
def test_lists_of_zips(text):
    dataset = read(mechanics=f'mechanic,service_zips\nVan 01,"{text}"\n')
    assert dataset.mechanics[0].service_zips == {"02108", "02109", "02110"}


def test_yes_and_no():
    assert all(one_job(promised=text).promised for text in ("yes", "Y", "TRUE", "1", "x"))
    assert not any(one_job(promised=text).promised for text in ("No", "FALSE", "0", "", "N/A"))
    assert "neither yes nor no" in faults(jobs=jobs_csv(promised="maybe"))


def test_a_booking_keeps_its_seconds_as_they_set_the_order():
    booked = dt.datetime(2027, 2, 26, 17, 5, 42)
    assert one_job(booked_at="2/26/2027 5:05:42 PM").booked_at == booked
    assert one_job(**{"Booking date": "2027-02-26", "Booking time": "17:05:42"}).booked_at == booked
