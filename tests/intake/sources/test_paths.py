"""Folders, workbooks, archives, DataFrames and plans; the wrong kinds of file; and the limits."""

import datetime as dt
import io
import pickle
import zipfile

import pandas as pd
import pytest

from mechsched.domain.records import Visit
from mechsched.geo import zips
from mechsched.intake import ReadOptions, Refusal, Upload, load, read_plan, review
from mechsched.intake.formats import limits
from tests.intake.helpers import CLEAN, MONDAY, as_bytes, faults, notices, read, spans, workbook

SHEETS = {kind.title(): [line.split(",") for line in text.splitlines()] for kind, text in CLEAN.items()}


def folder(path, files):
    for name, content in files.items():
        (path / name).write_bytes(as_bytes(content))
    return path


def zipped(files):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()


@pytest.mark.parametrize(
    "files",
    [
        {f"{kind}.csv": text for kind, text in CLEAN.items()} | {"plan.csv": "job,mechanic,start", "a.pdf": "%PDF-"},
        {f"{kind.upper()}.TSV": text.replace(",", "\t") for kind, text in CLEAN.items()},
        {f"export ({number}).csv": text for number, text in enumerate(CLEAN.values())},
        {"week.xlsx": workbook(Notes=[["Made up"]], **SHEETS), "~$week.xlsx": "lock"},
        {"week.xlsx": workbook(**SHEETS), "report.xlsx": workbook(Mechanics=[["mechanic", "jobs"], ["Van 09", 3]])},
        {f"{kind.lower()}.xlsx": workbook(Sheet1=rows) for kind, rows in SHEETS.items()},
        {"all.zip": zipped({f"in/{kind}.csv": text for kind, text in CLEAN.items()})},
    ],
)
def test_a_folder_gives_the_same_data_however_it_holds_it(tmp_path, files):
    reading = load(folder(tmp_path, files))
    assert reading.dataset == read()
    assert review(reading.uploads, reading.options).reading.dataset == read()


def test_a_table_named_by_itself_replaces_the_workbooks(tmp_path):
    folder(tmp_path, {"week.xlsx": workbook(**SHEETS), "other.csv": CLEAN["jobs"].replace("J1", "J2")})
    assert [job.id for job in load(tmp_path / "week.xlsx", jobs=tmp_path / "other.csv").dataset.jobs] == ["J2"]


@pytest.mark.parametrize(
    ("files", "says"),
    [
        ({}, "no table of jobs"),
        ({"a.csv": CLEAN["jobs"], "b.csv": CLEAN["jobs"]}, "Several files hold jobs: a.csv and b.csv"),
        ({"jobs.xls": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"}, "jobs.xls: This is damaged"),
        ({"week.xls": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"}, "week.xls: This is damaged"),
        ({"week.xlsx": workbook(**SHEETS)[:900]}, "damaged"),
    ],
)
def test_a_folder_that_cannot_be_used(tmp_path, files, says):
    with pytest.raises(Refusal, match=says) as refused:
        load(folder(tmp_path, files))
    assert pickle.loads(pickle.dumps(refused.value)).faults == refused.value.faults


def test_a_path_that_is_not_there(tmp_path):
    with pytest.raises(Refusal, match="no such file or folder"):
        load(tmp_path / "nowhere")


def test_a_workbooks_typed_formatted_and_merged_cells():
    def prepare(book):
        book["Jobs"]["A2"].number_format = "0000"
        book["Availability"].merge_cells("A2:A3")

    start = dt.datetime(2027, 3, 1, 9, 30)
    data = workbook(
        prepare,
        Jobs=[["Job", "Start", "Duration", "ZIP", "Promised"], [17, start, dt.timedelta(minutes=108), 2108, True]],
        Mechanics=SHEETS["Mechanics"],
        Availability=[
            ["Mechanic", "Date", "Start", "End"],
            ["Van 01", MONDAY, dt.time(8), dt.time(12)],
            [None, MONDAY, dt.time(13), dt.timedelta(hours=24)],
        ],
    )
    dataset = review([Upload("week.xlsx", data)]).reading.dataset
    (job,) = dataset.jobs
    assert (job.id, job.date, job.requested_start_min, job.duration_min) == ("0017", MONDAY, 570, 108)
    assert (job.place.zip, job.promised, spans(dataset)) == ("02108", True, "08:00-12:00,13:00-24:00")


def test_dataframes_with_the_types_that_pandas_gives():
    jobs = pd.DataFrame(
        {
            "job": [1, 2],
            "date": pd.to_datetime(["2027-03-01 15:00", "2027-03-01 16:00"], utc=True),
            "duration_min": pd.to_timedelta([90, 45], "min"),
            "zip": [2108.0, None],
            "lat": [None, 42.5],
            "lon": [None, -71.0],
            "skills": [["brakes", "ac"], None],
            "booked_at": pd.to_datetime(["2027-02-20 08:00", None]),
        }
    ).set_index("job")
    tables = {kind: pd.read_csv(io.StringIO(text)) for kind, text in CLEAN.items()} | {"jobs": jobs}
    first, second = load(**tables, options=ReadOptions(timezone="America/New_York")).dataset.jobs
    assert (first.id, first.requested_start_min, first.duration_min, first.skills) == ("1", 600, 90, {"brakes", "ac"})
    assert (first.place, second.place.lat, second.booked_at) == (zips.centre("02108"), 42.5, None)


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (b"%PDF-1.7\n", "a PDF"),
        (b"\x89PNG\r\n\x1a\n", "a picture"),
        (b"\xff\xd8\xff\xe0", "a picture"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"<html><table>", "a web page"),
        (zipped({"word/document.xml": ""}), "a Word document"),
        (zipped({"content.xml": ""}), "damaged"),
        (zipped({"xl/workbook.xml": "<"}), "damaged"),
        (bytes(range(256)) * 4, "not a text file"),
        (b"BEGIN:VCALENDAR\n", "a calendar, not a table of jobs"),
        (b"\xef\xbb\xbf \r\n,,\r\n", "empty"),
    ],
)
def test_the_wrong_kind_of_file_is_named(data, says):
    assert says in faults(jobs=data)


def test_the_limits_on_size():
    assert "limit of 50 MB" in faults(jobs=bytes(limits.MAX_FILE_BYTES + 1))
    assert "limit of 200,000" in faults(mechanics="mechanic\n" + "x\n" * 200_001)
    archive = zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with archive, archive.open("xl/sharedStrings.xml", "w") as member:
        for _ in range(201):
            member.write(bytes(limits.MB))
    assert "limit is 200 MB" in faults(jobs=saved.getvalue())


def test_the_limits_of_a_day_are_for_each_region():
    jobs = "job,date,duration_min,lat,lon,region\n" + "".join(f"{n},2027-03-01,5,1,1,A\n" for n in range(5_001))
    assert "5,001 jobs, and the limit is 5,000" in faults(jobs=jobs, options={"skip_bad_rows": True})
    assert read(jobs=jobs.replace(",A", ",B", 1), mechanics="mechanic,region\nVan 01,A\n").regions == ("A", "B")
    names = [f"Van {number:02d}" for number in range(1_001)]
    shifts = "mechanic,date,start,end\n" + "".join(f"{name},Mon,9,17\n" for name in names)
    assert "limit is 1,000" in faults(mechanics="\n".join(["mechanic", *names]), availability=shifts)


def plan(text):
    return read_plan(Upload("plan.csv", text.encode()), read(), MONDAY)[0]


def test_a_plan_keeps_what_the_checker_should_name_and_drops_unplanned_jobs():
    visits = plan("Job #;Assigned to;Start time\nj1;VAN 01;9:10 AM\nJ1;Van 09;10:00\nJ9;Van 01;11:00\nJ2;;\n")
    assert visits == (Visit("J1", "Van 01", 550), Visit("J1", "Van 09", 600), Visit("J9", "Van 01", 660))


def test_a_plan_of_several_days_gives_the_one_asked_for():
    assert plan("job,mechanic,start\nJ1,Van 01,1/3/2027 9:00\nJ2,Van 01,2/3/2027 9:00\n") == (
        Visit("J1", "Van 01", 540),
    )
    assert plan("job,mechanic,start\n") == ()


@pytest.mark.parametrize("text", ["job,mechanic\nJ1,Van 01\n", "job,mechanic,start\nJ1,Van 01,\n"])
def test_a_plan_needs_starts(text):
    with pytest.raises(Refusal, match="start"):
        plan(text)


def test_formulas_without_values_are_a_warning():
    assert "no saved value" in notices(mechanics=workbook(Crew=[["mechanic", "skills"], ["Van 01", "=B9"]]))
