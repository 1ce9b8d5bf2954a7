import io
import zipfile

import pypdf

from mechsched.domain.records import Mechanic, Place
from mechsched.geo import zips
from mechsched.planning.day import plan_day
from mechsched.reports.crew.files import crew_file
from mechsched.views.day.directions import navigation_link
from tests.builders import crew_day, job, place
from tests.reports.helpers import CYRILLIC, GREEK, JOBS, MARKUP, Html, pdf_pages, small_plan

ON_SHEET = ("Promised 09:00–10:45", "Promised for 13:00", MARKUP, "1 Example St", "Gate code")
DRIVES = ("Drive 5 min, 2.0 mi from your base", "Drive 25 min, 10.0 mi", "Drive 30 min, 12.0 mi back to your base")


def test_each_mechanic_gets_a_page_with_details_windows_drives_and_links():
    content = crew_file(small_plan(), ".pdf")
    first, second = pdf_pages(content)
    assert all(text in first for text in (GREEK, *ON_SHEET, *DRIVES))
    assert CYRILLIC in second
    assert "Example St" not in second
    links = [note["/A"]["/URI"] for note in pypdf.PdfReader(io.BytesIO(content)).pages[0]["/Annots"]]
    assert links == [navigation_link(JOBS[0]), navigation_link(JOBS[1])]


def test_the_drive_home_never_has_a_page_to_itself():
    for lines in range(18):  # Each further line moves the end of the last job down the page.
        notes = [tuple((f"Note {n}", "x") for n in range(first, lines, 5)) for first in range(5)]
        jobs = [job(str(at), minutes=30, extras=(*extras, ("a", "x"), ("b", "x"))) for at, extras in enumerate(notes)]
        plan = plan_day(crew_day(jobs, {Mechanic("A", place()): "08:00-17:00"}), least_driving=False)
        assert "Navigate" in pdf_pages(crew_file(plan, ".pdf"))[-1]


def test_the_sheet_for_phones_says_the_same():
    page = Html(crew_file(small_plan(), ".html", mechanic=GREEK))
    assert all(text in page.text for text in (*ON_SHEET, *DRIVES))
    assert page.addresses == [navigation_link(JOBS[0]), navigation_link(JOBS[1])]


def test_a_link_leads_to_the_address_only_when_the_place_is_just_a_zip():
    extras = (("E-mail address", "a@example.com"), ("Address", "1 Example St #2"))
    exact, rough = (job("a", place=at, extras=extras) for at in (Place(42.5, -71.25, "02139"), zips.centre("02139")))
    assert navigation_link(exact).endswith("destination=42.500000,-71.250000")
    assert navigation_link(rough).endswith("destination=1+Example+St+%232+02139")


def test_any_names_give_safe_and_distinct_files():
    plan = plan_day(crew_day([], dict.fromkeys(("../Van", "van", "Ж:1"), "09:00-10:00")))
    packed = zipfile.ZipFile(io.BytesIO(crew_file(plan, ".zip")))
    assert packed.namelist()[::2] == ["2027-03-01-Van.pdf", "2027-03-01-van_.pdf", "2027-03-01-Ж-1.pdf"]
    assert "No jobs are planned for you" in pdf_pages(packed.read("2027-03-01-Van.pdf"))[0]


def test_a_day_with_nobody_says_so():
    assert "Nobody works on this day" in pdf_pages(crew_file(plan_day(crew_day([], {})), ".pdf"))[0]
