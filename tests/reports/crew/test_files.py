import datetime as dt
import io
import zipfile
from dataclasses import replace

import pypdf

from mechsched.domain.records import Place
from mechsched.geo import zips
from mechsched.planning.day import plan_day
from mechsched.reports.crew.calendars import to_ics
from mechsched.reports.crew.files import crew_file
from mechsched.reports.crew.stops import navigation_link
from mechsched.views.style.theme import Display
from tests.builders import crew_day, job, one_mechanic
from tests.reports.helpers import CYRILLIC, GREEK, JOBS, MARKUP, Html, events, pdf_pages, small_plan

MORNING = dt.datetime(2027, 3, 1, 7, tzinfo=dt.UTC)
ON_SHEET = ("Promised 09:00–11:00", "Promised for 13:00", MARKUP, "1 Example St", "Gate code")
DRIVES = ("Drive 5 min, 2.0 mi from your base", "Drive 25 min, 10.0 mi", "Drive 30 min, 12.0 mi back to your base")


def test_each_mechanic_gets_a_page_with_details_windows_drives_and_links():
    content = crew_file(small_plan(), ".pdf")
    first, second = pdf_pages(content)
    assert all(text in first for text in (GREEK, *ON_SHEET, *DRIVES))
    assert CYRILLIC in second
    assert "Example St" not in second
    links = [note["/A"]["/URI"] for note in pypdf.PdfReader(io.BytesIO(content)).pages[0]["/Annots"]]
    assert links == [navigation_link(JOBS[0]), navigation_link(JOBS[1])]


def test_the_sheet_for_phones_says_the_same():
    page = Html(crew_file(small_plan(), ".html", mechanic=GREEK))
    assert all(text in page.text for text in (*ON_SHEET, *DRIVES))
    assert page.addresses == [navigation_link(JOBS[0]), navigation_link(JOBS[1])]


def test_a_link_leads_to_the_address_only_when_the_place_is_just_a_zip():
    extras = (("E-mail address", "a@example.com"), ("Address", "1 Example St #2"))
    exact, rough = (job("a", place=at, extras=extras) for at in (Place(42.5, -71.25, "02139"), zips.centre("02139")))
    assert navigation_link(exact).endswith("destination=42.500000,-71.250000")
    assert navigation_link(rough).endswith("destination=1+Example+St+%232+02139")


def test_a_job_that_moves_keeps_its_event_and_is_cancelled_for_whoever_lost_it():
    jobs = [job("a", "09:00-12:00")]
    before = plan_day(crew_day(jobs, {"A": "09:00-10:00", "B": ""}))
    after = plan_day(crew_day(jobs, {"A": "", "B": "11:00-12:00"}, earlier=before.visits))
    (old,) = events(to_ics(before, Display(), "A", made=MORNING))
    later = MORNING + dt.timedelta(minutes=5)
    (lost,), (won,), (shared,) = (events(to_ics(after, Display(), who, made=later)) for who in ("A", "B", None))
    assert old["uid"] == lost["uid"] == won["uid"] == shared["uid"]
    assert old["sequence"] < lost["sequence"] == won["sequence"] < 2**31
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
    note = "a;b,c\\d\nEND:VEVENT"
    (event,) = events(crew_file(plan_day(one_mechanic(job("a", "09:00", extras=(("note", note),)))), ".ics"))
    assert f"Note: {note}" in event["description"]


def test_any_names_give_safe_and_distinct_files():
    plan = plan_day(crew_day([], dict.fromkeys(("../Van", "van", "Ж:1"), "09:00-10:00")))
    packed = zipfile.ZipFile(io.BytesIO(crew_file(plan, ".zip")))
    assert packed.namelist()[::2] == ["2027-03-01-Van.pdf", "2027-03-01-van_.pdf", "2027-03-01-Ж-1.pdf"]
    assert "No jobs are planned for you" in pdf_pages(packed.read("2027-03-01-Van.pdf"))[0]


def test_a_day_with_nobody_says_so():
    assert "Nobody works on this day" in pdf_pages(crew_file(plan_day(crew_day([], {})), ".pdf"))[0]
