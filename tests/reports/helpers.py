"""A small made-up day with awkward text, and readers for each kind of file."""

import io
from functools import cache
from html.parser import HTMLParser

import openpyxl
import pypdf
from icalendar import Calendar

from mechsched.domain.records import Mechanic
from mechsched.planning.day import plan_day
from tests.builders import crew_day, job, place

GREEK, CYRILLIC = "Συνεργείο Ώμέγα", "Фургон Їжак"
MARKUP = "<b>x</b> $5 and $6 </script>"
DETAILS = (("customer", MARKUP), ("address", "1 Example St"), ("gate_code", "=1+1"))
JOBS = (
    job("017", "09:00-10:45", 90, miles_north=2, extras=DETAILS),
    job("=2+2", "13:00", 45, miles_north=12),
    job("Ж3", "09:00", 60, miles_north=-3, skills=["brakes"]),
    job("left", "09:00", 30, skills=["welding"]),
)
CREW = {Mechanic(GREEK, place()): "08:00-16:00", Mechanic(CYRILLIC, skills=frozenset(["brakes"])): "09:00-10:00"}


@cache
def small_plan():
    """195 of 540 minutes are 36.1 %. The drive between the first two jobs is 10 miles, or 25 minutes."""
    return plan_day(crew_day(JOBS, CREW))


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(content)).pages]


def workbook(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def sheet_rows(sheet):
    head, *rows = sheet.values
    return [dict(zip(head, row, strict=True)) for row in rows]


def events(content):
    return Calendar.from_ical(content).events


class Html(HTMLParser):
    """The text that a reader sees, the addresses that the page names, and its charts' JSON."""

    def __init__(self, content):
        super().__init__()
        self.text, self.addresses, self.charts, self._inside = "", [], [], None
        self.feed(content.decode())

    def handle_starttag(self, tag, attrs):
        self.addresses += [value for name, value in attrs if name in ("src", "href") and not value.startswith("data:")]
        self._inside = dict(attrs).get("type", tag)

    def handle_data(self, data):
        if self._inside == "application/json":
            self.charts.append(data)
        elif self._inside not in ("script", "style"):
            self.text += f" {data}"

    def handle_endtag(self, tag):
        self._inside = None
