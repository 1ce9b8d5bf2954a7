"""Made-up files, of which a test changes one."""

import datetime as dt
import io

import openpyxl

from mechsched.intake import FINE, ReadOptions, Upload, review

MONDAY = dt.date(2027, 3, 1)
TUESDAY = MONDAY + dt.timedelta(1)
CLEAN = {
    "jobs": "job,date,duration_min,lat,lon\nJ1,2027-03-01,60,42.36,-71.06\n",
    "mechanics": "mechanic\nVan 01\n",
    "availability": "mechanic,date,start,end\nVan 01,2027-03-01,08:00,16:00\n",
}


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def look(*more, options=None, **tables):
    """The review of the clean files, with some replaced (or removed, by None) and `more` uploads added."""
    named = [Upload(f"{kind}.csv", as_bytes(text), kind) for kind, text in (CLEAN | tables).items() if text is not None]
    return review([*named, *more], ReadOptions(**options or {}))


def read(*more, **changes):
    found = look(*more, **changes)
    assert found.reading, [str(fault) for fault in found.faults]
    return found.reading.dataset


def faults(*more, **changes):
    found = look(*more, **changes)
    assert found.reading is None
    return "\n".join(map(str, found.faults))


def notices(*more, **changes):
    return "\n".join(map(str, look(*more, **changes).notices))


def warnings(*more, **changes):
    return "\n".join(str(notice) for notice in look(*more, **changes).notices if notice.warning)


def answering(choice, *more, **changes):
    """The dataset once each warning that offers the choice has been given it."""
    asked = [
        each.key for each in look(*more, **changes).notices if each.warning and choice in (FINE, *dict(each.choices))
    ]
    assert asked
    found = look(*more, **changes, options={"answers": dict.fromkeys(asked, choice)})
    assert not any(each.warning for each in found.notices if each.key in asked)
    return found.reading.dataset


def ids(dataset):
    return " ".join(sorted(job.id for job in dataset.jobs))


def jobs_csv(**cells):
    """One job, with cells replaced or (by None) removed."""
    row = {"job": "J1", "date": "2027-03-01", "duration_min": "60", "lat": "42.36", "lon": "-71.06"} | cells
    row = {heading: cell.replace('"', '""') for heading, cell in row.items() if cell is not None}
    return ",".join(row) + '\n"' + '","'.join(row.values()) + '"\n'


def one_job(options=None, **cells):
    return read(jobs=jobs_csv(**cells), options=options).jobs[0]


def spans(dataset, mechanic="Van 01", date=MONDAY):
    return ",".join(map(str, sorted(dataset.spans(mechanic, date))))


def workbook(prepare=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if prepare:
        prepare(book)
    book.save(saved := io.BytesIO())
    return saved.getvalue()
