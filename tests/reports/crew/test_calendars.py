import datetime as dt
import io
import zipfile
from dataclasses import replace

from mechsched.domain.records import Place
from mechsched.planning.day import plan_day
from mechsched.reports.crew.calendars import to_ics
from mechsched.reports.crew.files import crew_file
from mechsched.views.style.theme import Display
from tests.builders import crew_day, job, one_mechanic
from tests.reports.helpers import events

MORNING = dt.datetime(2027, 3, 1, 7, tzinfo=dt.UTC)


def test_a_job_that_moves_keeps_its_event_and_is_cancelled_for_whoever_lost_it():
    jobs = [job("a", "09:00-12:00")]
    before = plan_day(crew_day(jobs, {"A": "09:00-10:00", "B": ""}))
    after = plan_day(crew_day(jobs, {"A": "", "B": "11:00-12:00"}, earlier=before.visits))
    (old,) = events(to_ics(before, Display(), "A", made=MORNING))
    later = MORNING + dt.timedelta(minutes=5)
    (lost,), (won,), (shared,) = (events(to_ics(after, Display(), who, made=later)) for who in ("A", "B", None))
    assert old["uid"] == lost["uid"] == won["uid"] == shared["uid"]
    assert old["sequence"] < lost["sequence"] < won["sequence"] == shared["sequence"] < 2**31
    assert old["dtstamp"].dt < won["dtstamp"].dt
    assert (lost["status"], lost["description"], won["status"]) == ("CANCELLED", "It went to B.", "CONFIRMED")
    assert (won.start, won.end) == (dt.datetime(2027, 3, 1, 11), dt.datetime(2027, 3, 1, 12))
    packed = zipfile.ZipFile(io.BytesIO(crew_file(after, ".zip")))
    assert events(packed.read("2027-03-01-A.ics"))[0]["status"] == "CANCELLED"


def test_a_job_that_is_called_off_is_cancelled():
    before = plan_day(one_mechanic(job("a", "09:00")))
    (event,) = events(crew_file(plan_day(one_mechanic()), ".ics", earlier=before.visits))
    assert (event["uid"], event["status"]) == (events(crew_file(before, ".ics"))[0]["uid"], "CANCELLED")


def test_ids_differ_by_day_and_never_change():
    day = one_mechanic(job("a", "09:00"))
    days = day, replace(day, date=dt.date(2027, 3, 2))
    monday, tuesday = (events(crew_file(plan_day(each), ".ics"))[0]["uid"] for each in days)
    assert monday != tuesday
    assert monday == "2dba12d1-9d3d-5df3-bcf4-428674bf1e85"


def test_text_stays_text_in_a_calendar():
    note = "a;b,c\\d C:\\New C:\\new\nEND:VEVENT"
    (event,) = events(crew_file(plan_day(one_mechanic(job("a", "09:00", extras=(("note", note),)))), ".ics"))
    assert f"Note: {note}" in event["description"]


def lines(day, **options):
    return crew_file(plan_day(day), ".ics", **options).decode().replace("\r\n ", "").split("\r\n")


def test_a_calendar_names_no_method_since_it_has_no_organizer():
    assert not [line for line in lines(one_mechanic(job("a", "09:00"))) if line.startswith(("METHOD", "ORGANIZER"))]


def test_a_calendar_with_no_jobs_still_has_a_component():
    assert [line for line in lines(one_mechanic()) if line.startswith("BEGIN")][:2] == [
        "BEGIN:VCALENDAR",
        "BEGIN:VTIMEZONE",
    ]


def test_a_place_beside_the_meridian_has_no_exponent():
    assert "GEO:51.477900;-0.000050" in lines(one_mechanic(job("a", "09:00", place=Place(51.4779, -0.00005))))


def test_the_calendars_name_is_escaped_like_any_text():
    assert r"X-WR-CALNAME:Li\; A\,B\\N" in lines(crew_day([], {"Li; A,B\\N": "09:00-10:00"}), mechanic="Li; A,B\\N")
