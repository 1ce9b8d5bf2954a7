"""The table among its titles, sections, pages, summaries and sheets."""

import pytest

from mechsched.intake import Upload
from tests.intake.containers import sheet, xlsx
from tests.intake.helpers import CLEAN, MONDAY, TUESDAY, faults, ids, notices, read, spans, warnings

HEAD = "Job,Date,Minutes,ZIP"


def jobs(*lines, head=HEAD):
    """A single capital stands for that job's row."""
    return "\n".join(f"{line},2027-03-01,60,02108" if len(line) == 1 else line.replace("HEAD", head) for line in lines)


@pytest.mark.parametrize(
    "lines",
    [
        ["Job list", "Page 1 of 2", "HEAD", "A", "", "Job list", "Page 2 of 2", "HEAD", "B"],
        ["Job list,,,Page 1", "HEAD", "A", "Job list (continued)", ",,,Page 2", "JOB,DATE,MINUTES,ZIP", "B"],
        [
            "Depot 4,Jobs,Printed 2/28/2027 08:00,Page 1",
            "HEAD",
            "A",
            "Depot 4,Jobs,Printed 2/28/2027 08:01,Page 2",
            "HEAD",
            "B",
        ],
        ["HEAD", "A", "Confidential,,Page 1 / 2", "HEAD", "B", "Confidential,,Page 2 / 2"],
        ["HEAD", "A", "\fHEAD", "B"],
        ["HEAD", "A", "B", "", "Jobs booked,2", "Average ticket,$1,212.50", "Fill rate,85%"],
        ["HEAD", "A", "B", "Summary", ",Number of jobs:,2", ",Hours:,2.0", "Report date,2027-03-01"],
        ["HEAD", "A", "B", "Total jobs,2", "Revenue,,,410.00", "Prepared by,Dispatch"],
        ["HEAD", "A", "B", "", "Technician,Jobs,Hours", "Van 01,2,2"],
        ["HEAD", "A", "B", "Open jobs: 2", "Cancelled: 0"],
        ["HEAD", "A", "B", "", "Scheduled,2", "Cancelled,0"],
        ["HEAD", "A", "Subtotal,,60", "B", "Subtotal,,60", "Total,,120"],
    ],
)
def test_pages_and_summaries_are_left_out(lines):
    assert ids(read(jobs=jobs(*lines))) == "A B"
    assert not warnings(jobs=jobs(*lines))


@pytest.mark.parametrize("last", ["J7", "J7,60", "Brakes,tomorrow,60,02108", "Brakes,2027-03-01,60"])
def test_a_faulty_last_row_is_no_summary(last):
    assert "row 3" in faults(jobs=jobs("HEAD", "A", last))


def test_a_summary_below_a_roster_and_below_shifts():
    dataset = read(
        mechanics="Name,ZIP\nVan 01,02108\nSpare,02109\n\nHeadcount,2\n",
        availability=CLEAN["availability"] + "\nShifts,1\nScheduled hours,8\n",
    )
    assert ([each.id for each in dataset.mechanics], len(dataset.shifts)) == (["Van 01", "Spare"], 1)


@pytest.mark.parametrize(
    "lines",
    [
        ["HEAD", "CANCELLED JOBS (1)", "C", "Confirmed", "A", "B"],
        ["Canceled", "HEAD", "C", "", "Scheduled", "HEAD", "A", "B"],
        ["HEAD", "A", "B", "Status: No-show", "C"],
        ["HEAD", "A", "B", "Status:,Declined", "C"],
        ["HEAD", "A", "B", ",--- Cancelled ---,,", "C"],
        ["Job list", "HEAD", "A", "B", "Cancelled", "C", "Job list", "Page 2", "HEAD", "D"],
        ["Jobs except the cancelled ones", "HEAD", "A", "B"],
        ["HEAD", "Cancelled", "C", "North side", "A", "B"],
    ],
)
def test_a_status_in_a_lone_cell_holds_for_the_rows_beneath(lines):
    assert ids(read(jobs=jobs(*lines))) == "A B"


def test_other_lone_cells_are_warnings():
    text = jobs("HEAD", "Completed", "A", "Shop closed", "B")
    assert ids(read(jobs=text)) == "A B"
    assert '"Completed"' in warnings(jobs=text)
    assert '"Shop closed"' in warnings(jobs=text)


def test_a_day_in_a_lone_cell_or_a_sheets_name_dates_the_rows_beneath():
    text = "Job,Minutes,ZIP\nMonday 3/1/2027\nA,60,02108\nTuesday 3/2/2027\nB,60,02108"
    book = xlsx({f"2027-03-0{day}": sheet(f"Job,Minutes,ZIP\nJ{day},60,02108") for day in (1, 2)})
    for saved in (text, book):
        assert [job.date for job in read(jobs=saved).jobs] == [MONDAY, TUESDAY]


@pytest.mark.parametrize(
    ("upper", "lower", "row"),
    [
        ("Job,Date,Minutes,Time window,,ZIP", ",,,Earliest,Latest,", "9:00,11:00,02108"),
        (",,,Arrival window,,", "Job,Date,Minutes,Start,End,ZIP", "9:00,11:00,02108"),
        ("Job,Date,Minutes,Window,Window,ZIP", "Job,Date,Minutes,From,To,ZIP", "9:00,11:00,02108"),
        ("Order,,,Window,,Billing,Service", "Number,Date,Minutes,From,To,ZIP,ZIP", "9:00,11:00,90012,02108"),
        (
            "Job,Appointment,,Window,,Ship to,,Bill to,",
            ",Date,Minutes,Open,Close,Town,ZIP,Town,ZIP",
            "9,11,Boston,02108,x,90012",
        ),
    ],
)
def test_a_heading_above_a_group_joins_those_beneath(upper, lower, row):
    (job,) = read(jobs=f"Made-up report\n{upper}\n{lower}\nA,2027-03-01,60,{row}\n").jobs
    assert (job.id, job.date, job.window_start_min, job.window_end_min, job.place.zip) == (
        "A",
        MONDAY,
        540,
        660,
        "02108",
    )


def test_groups_in_a_roster_and_in_shifts():
    dataset = read(
        jobs="job,date,duration_min,zip,skills\nA,2027-03-01,60,02108,brakes",
        mechanics="Name,Skills,,Home\n,Brakes,Tires,ZIP\nVan 01,x,,02109",
        availability="Name,Date,Shift,,Lunch,\n,,Start,End,Start,End\nVan 01,3/1/2027,8:00,17:00,12:00,13:00",
    )
    assert (dataset.mechanics[0].skills, dataset.mechanics[0].base.zip) == ({"brakes"}, "02109")
    assert spans(dataset) == "08:00-12:00,13:00-17:00"


def test_all_sheets_with_a_tables_headings_are_that_table():
    sheets = {
        "Crew A": sheet(jobs("HEAD", "B")),
        "Jobs": sheet(jobs("HEAD", "A")),
        "Extra": sheet("ZIP,Duration (min),Work order,Date,Note\n02108,60,C,2027-03-01,x"),
        "Cancelled": sheet(jobs("HEAD", "D")),
        "Mechanics": sheet("Name,ZIP\nVan 01,02108"),
        "Temps": sheet("Name,ZIP\nVan 02,02108"),
        "Customers": sheet("Name,ZIP\nCustomer 1,02108"),
        "Van 01": sheet("Day,From,To\nMon,8:00,12:00"),
        "Van 02": sheet("Day,From,To\nMon,9:00,12:00"),
    }
    only = {"jobs": None, "mechanics": None, "availability": None}
    upload = Upload("week.xlsx", xlsx(sheets))
    dataset = read(upload, **only)
    assert (ids(dataset), [each.id for each in dataset.mechanics]) == ("A B C", ["Van 01", "Van 02"])
    assert spans(dataset, "Van 02") == "09:00-12:00"
    assert '"Crew A", "Jobs", "Extra" and "Cancelled" were read together as jobs' in notices(upload, **only)


def test_an_id_on_two_sheets_is_a_fault_that_names_both():
    book = xlsx({name: sheet(jobs("HEAD", "A")) for name in ("Copy", "Jobs")})
    assert 'sheet Copy, row 2, Job: "A" is already in jobs.csv, sheet Jobs, row 2' in faults(jobs=book)


def test_missing_columns_and_faulty_cells_come_in_one_round():
    said = faults(
        jobs="job,duration_min\nA,0\nA,60",
        availability="mechanic,start,end\nVan 10,9:00,soon",
        options={"timezone": "Nowhere/Land"},
    )
    for words in (
        "jobs.csv, zip",
        "jobs.csv, date",
        "row 2, duration_min",
        "row 3, job",
        "availability.csv, date",
        "Van 10",
        "soon",
        "Nowhere",
    ):
        assert words in said


def test_a_missing_date_column_is_named_beside_another_missing_column():
    said = faults(jobs="job,duration_min\nJ1,60", availability="mechanic,start\nVan 01,08:00")
    for column in ("jobs.csv, zip", "jobs.csv, date", "availability.csv, end", "availability.csv, date"):
        assert column in said
