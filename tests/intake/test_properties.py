"""Seeded properties: any dialect reads back the same, and no bytes give a traceback."""

import csv
import datetime as dt
import io

import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st

from mechsched.domain.records import Job, Place, Visit
from mechsched.intake import Refusal, Upload, read_plan
from mechsched.intake.cells.text import trim
from mechsched.intake.columns.fields import FIELDS
from mechsched.views.export.csv_file import to_csv
from tests.intake.calendars.test_bent_calendars import part, zone
from tests.intake.calendars.test_ics import calendar, event, weekly
from tests.intake.containers import ods, sheet, unzipped, web_page, xls, xlsb, xlsx, zipped
from tests.intake.helpers import CLEAN, MONDAY, look, read, workbook

HEADINGS = {
    "job": ["job", "Job #", "WORK ORDER", "Job ID"],
    "date": ["date", " Date ", "Appointment Date"],
    "start": ["requested_start", "Requested Time", "start time"],
    "duration": ["duration_min", "Duration (min)", "Minutes"],
    "zip": ["zip", "ZIP Code", "Postal code"],
    "lat": ["lat", "Latitude"],
    "lon": ["lon", "LNG"],
    "skills": ["skills", "Required Skills"],
    "note": ["note"],
}
DATES = ["%Y-%m-%d", "%m/%d/%Y", "%d.%m.%Y", "%d %b %Y", "%A, %B %d, %Y", "%Y/%m/%d"]
TIMES = ["%H:%M", "%H:%M:%S", "%I:%M %p", "%H.%M Uhr"]
DURATIONS = [str, "{} min".format, lambda m: f"{m // 60}:{m % 60:02d}", lambda m: f"{m / 60:.4f} h"]
ZIPS = [str, lambda code: str(int(code)), "{}-1234".format]

jobs = st.lists(
    st.builds(
        Job,
        id=st.from_regex(r"[A-Z]?[0-9]{1,4}", fullmatch=True),
        date=st.dates(dt.date(2027, 3, 13), dt.date(2027, 3, 31)),
        duration_min=st.integers(1, 600),
        place=st.builds(
            Place,
            st.integers(420_000, 429_999).map(lambda n: n / 10_000),
            st.integers(-719_999, -710_000).map(lambda n: n / 10_000),
            st.sampled_from(["02108", "01731", "00601", "60614"]),
        ),
        requested_start_min=st.none() | st.integers(0, 24 * 60 - 1),
        skills=st.frozensets(st.sampled_from(["brakes", "a/c", "électrique"])),
        extras=st.from_regex(r'[a-z]([a-zé ,;"\t|\n]{0,8}[a-z])?', fullmatch=True).map(lambda note: (("note", note),)),
    ),
    min_size=1,
    max_size=5,
    unique_by=lambda job: job.id,
)


@settings(max_examples=150)
@given(jobs, st.data())
def test_a_table_in_any_dialect_reads_back_the_same(jobs, data):
    def pick(choices):
        return data.draw(st.sampled_from(choices))

    date, time, duration, code, mark, comma = map(pick, (DATES, TIMES, DURATIONS, ZIPS, ".,", [";", ", "]))
    order = data.draw(st.permutations(list(HEADINGS)))
    table = [*pick([[], [["Made-up jobs"], []]]), [pick(HEADINGS[name]) for name in order]]
    for job in jobs:
        start = job.requested_start_min
        cells = {
            "job": job.id,
            "date": job.date.strftime(date),
            "start": "" if start is None else dt.time(*divmod(start, 60)).strftime(time),
            "duration": duration(job.duration_min).replace(".", mark),
            "zip": code(job.place.zip),
            "lat": str(job.place.lat).replace(".", mark),
            "lon": str(job.place.lon).replace(".", mark),
            "skills": comma.join(sorted(job.skills)).title(),
            "note": job.extras[0][1],
        }
        table += [[cells[name] for name in order], *pick([[], [[""] * len(order)]])]
    if (separator := pick([*",;\t|" * 3, "workbook"])) == "workbook":
        saved = workbook(Sheet1=table)
    else:
        quoting, line_end = pick([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]), pick(["\n", "\r\n"])
        csv.writer(text := io.StringIO(), delimiter=separator, quoting=quoting, lineterminator=line_end).writerows(
            table
        )
        saved = text.getvalue().encode(pick(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]))
    assert list(read(jobs=saved).jobs) == jobs


texts = st.sampled_from(["<b>x</b>", "[a](b)", "$5 and $6", "=1+1", '="17"', "'=1", "'007", "-2+3", "@x", "Total"]) | (
    st.text(min_size=1, max_size=12).map(trim).filter(bool)
)


@given(texts, texts)
def test_our_own_csv_is_safe_in_a_spreadsheet_and_reads_back_unchanged(id, note):
    row = {"job": id, "date": MONDAY, "duration_min": 60, "lat": 42.5, "lon": -71.25, "note": note}
    saved = to_csv(pd.DataFrame([row]))
    cells = list(csv.reader(io.StringIO(saved.decode("utf-8-sig"), newline="")))[1]
    assert all(cell[0] not in "=+-@" or cell[1:].replace(".", "", 1).isdigit() for cell in cells)
    dataset = read(jobs=saved)
    assert [(job.id, job.extras, job.place.lon) for job in dataset.jobs] == [(id, (("note", note),), -71.25)]
    plan = to_csv(pd.DataFrame([{"job": id, "mechanic": "Van 01", "start": "09:00"}]))
    assert read_plan(Upload("plan.csv", plan), dataset, MONDAY)[0] == (Visit(id, "Van 01", 540),)


def has_an_answer(kind, data):
    if kind == "plan":
        try:
            return read_plan(Upload("plan.csv", data), read(), MONDAY) is not None
        except Refusal as refused:
            return bool(str(refused))
    found = look(**{kind: data})
    said = [str(finding) for finding in (*found.faults, *found.notices)]
    return all(said) and bool(found.reading or found.faults or found.missing)


@settings(max_examples=200)
@given(
    st.sampled_from(list(FIELDS)), st.sampled_from([b"", b"\xff\xfe", b"PK\x03\x04", b"BEGIN:VCALENDAR\n"]), st.binary()
)
def test_arbitrary_bytes_give_a_result_or_a_refusal(kind, start, data):
    assert has_an_answer(kind, start + data)


ROTA = {"Rota": sheet(",3/1/2027,3/2/2027\nName,Mon,Tue\nVan 01,8-4,", merges=[(3, 2, 3, 3)])}
ZONE = zone("America/Made up", part("STANDARD", "-0500"), part("DAYLIGHT", "-0400", "RRULE:FREQ=YEARLY;BYMONTH=3"))
SOUND = [
    *((kind, text.encode()) for kind, text in CLEAN.items()),
    ("availability", calendar(weekly(), event("Van 01 off", "20270308", "20270309", uid="2")).data),
    (
        "availability",
        calendar(ZONE, weekly("EXDATE:20270308T140000Z", "ATTENDEE;CN=x;PARTSTAT=DECLINED:mailto:x")).data,
    ),
    ("availability", web_page(ROTA)),
]
SOUND_WORKBOOKS = [save(ROTA) for save in (xlsx, xls, ods, xlsb)]


@settings(max_examples=200)
@given(st.sampled_from(SOUND), st.floats(0, 1), st.integers(0, 6), st.binary(max_size=4))
def test_a_damaged_file_gives_a_result_or_a_refusal(sound, where, cut, patch):
    kind, data = sound
    at = int(where * len(data))
    assert has_an_answer(kind, data[:at] + patch + data[at + cut :])


@settings(max_examples=40)
@given(st.sampled_from(SOUND_WORKBOOKS), st.randoms())
def test_a_damaged_workbook_gives_a_result_or_a_refusal(data, random):
    def damaged(content):
        at = random.randrange(len(content))
        return content[:at] + random.randbytes(3) + content[at + 3 :]

    if data.startswith(b"PK"):
        # Damage to the archive itself would only fail its checksum.
        parts = unzipped(data)
        name = random.choice(sorted(parts))
        data = zipped(parts | {name: damaged(parts[name])})
    else:
        data = data[:512] + damaged(data[512:2048]) + data[2048:]
    assert has_an_answer("availability", data)


PIECES = (
    "2027-03-01|1/3/2027|Mon|9|:|00|24|.|,|-|T|Z| |pm|h|off|1e9|Van 01|J1|02108|9999|Mar|²|٣|°|/|0|yes|8-5|Week "
    "A|Week of |Cancelled|Leave|after |UTC|Total|days|Page 1"
)
cells = st.lists(st.sampled_from(PIECES.split("|")), max_size=5).map("".join)


@settings(max_examples=300)
@given(st.sampled_from(list(FIELDS)), st.data())
def test_any_cells_under_any_known_headings_give_a_result_or_a_refusal(kind, data):
    others = {"travel": "from,to,miles", "services": "service,duration_min", "time_off": "mechanic,date"}
    usual = (CLEAN | others).get(kind, "job,mechanic,start").split("\n")[0].split(",")
    headings = sorted(data.draw(st.sets(st.sampled_from(list(FIELDS[kind])), max_size=8)) | set(usual))
    headings.remove(data.draw(st.sampled_from(headings)))
    rows = data.draw(st.lists(st.lists(cells, min_size=len(headings), max_size=len(headings)), max_size=3))
    csv.writer(text := io.StringIO()).writerows([headings, *rows])
    assert has_an_answer(kind, text.getvalue().encode())
