"""Whole tables as people save them: their shape, their headings and their faults."""

import datetime as dt

import pytest

from mechsched.domain.clock import parse_clock
from tests.intake.helpers import CLEAN, MONDAY, TUESDAY, faults, jobs_csv, look, notices, one_job, read, spans

HEAD = "job,date,duration_min,lat,lon\n"


def rows(*jobs):
    return HEAD + "".join(f"{id},{date},60,42.36,-71.06\n" for id, date in jobs)


def shifts(*lines, head="mechanic,date,start,end"):
    return "\n".join((head, *lines))


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *((encoding, ["Mécano Zoë", "Van ñ"]) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        ("cp1252", ["Van é"]),
        ("cp1252", ["Größe Süd", "Van d’Été – 2", "Conceição"]),
        ("mac_roman", ["Mécano José", "Süd"]),
        ("cp1250", ["Łódź mały"]),
        ("cp1251", ["Первый механик", "Второй фургон"]),
        ("cp932", ["整備士のいちごう", "サービスカー二号"]),
    ],
)
def test_encodings(encoding, names):
    roster = "\r\n".join(["mechanic", "Van 01", *names]).encode(encoding)
    assert [mechanic.id for mechanic in read(mechanics=roster).mechanics][1:] == names


def test_titles_units_totals_and_notes_are_left_out_with_notices():
    jobs = (
        "Jobs of week 9\n\nJob,Date,Duration,Lat,Lon\n,,h,,\nJ1,2027-03-01,1,42.36,-71.06\n,,,,\n"
        "Job,Date,Duration,Lat,Lon\nTotal,2027-03-01,13,42.36,-71.06\nGrand total,,14,84.72,-142.12\n"
        "Exported by a program"
    )
    assert [(job.id, job.duration_min) for job in read(jobs=jobs).jobs] == [("J1", 60), ("Total", 780)]
    assert "row 9: Left out, as a total" in notices(jobs=jobs)


def test_rows_are_numbered_as_in_a_spreadsheet_and_all_faults_come_at_once():
    jobs = "sep=,\nTitle\n\n" + HEAD[:-1] + ',notes\nA,2027-03-01,60,1,1,"two\nlines"\nA,2027-03-01,0,1,1,\n'
    found = look(jobs=jobs, availability=shifts("Van 10,Mon,9:00,17:00", "Van 01,Mon,17:00,9:00"))
    assert [(fault.file, fault.row, fault.column, fault.value) for fault in found.faults] == [
        ("jobs.csv", 5, "duration_min", "0"),
        ("jobs.csv", 5, "job", "A"),
        ("availability.csv", 2, "mechanic", "Van 10"),
        ("availability.csv", 3, "end", "9:00"),
    ]
    assert "already in row 4" in str(found.faults[1])
    assert 'nearest name is "Van 01"' in str(found.faults[2])


def test_skipping_lists_the_rows_and_drops_the_shifts_of_a_skipped_mechanic():
    changes = {
        "jobs": rows(("A", "2027-03-01"), ("B", "2027-02-30")),
        "mechanics": "mechanic,base_zip\nVan 01,\nVan 02,00000\n",
        "availability": shifts("Van 01,Mon,9,17", "Van 02,Mon,9,17"),
    }
    assert len(look(**changes).faults) == 2
    dataset = read(**changes, options={"skip_bad_rows": True})
    assert (len(dataset.jobs), len(dataset.mechanics), len(dataset.shifts)) == (1, 1, 1)
    assert 'jobs.csv, row 3: Left out. date: "2027-02-30"' in notices(**changes, options={"skip_bad_rows": True})


def test_skipping_cannot_mend_a_missing_column_or_leave_nothing():
    options = {"skip_bad_rows": True}
    assert 'Is it "duraton"?' in faults(jobs=jobs_csv(duration_min=None, duraton="60"), options=options)
    assert "No jobs are left" in faults(jobs=jobs_csv(date="never"), options=options)


def test_cells_that_slipped_sideways_and_open_quotes_are_faults():
    assert "beyond the last column" in faults(jobs=HEAD + "A,2027-03-01,1,5,42.36,-71.06\n")
    jobs = rows(("A", "2027-03-01"), ('"B', "2027-03-01"), ("C", "2027-03-01"))
    assert "row 3: A quotation mark" in faults(jobs=jobs)


def test_a_list_typed_without_quotes_in_the_last_column_is_joined():
    assert read(mechanics="mechanic,skills\nVan 01,brakes, engine\n").mechanics[0].skills == {"brakes", "engine"}


@pytest.mark.parametrize(
    ("dates", "availability", "first"),
    [
        (["1/3/2027"], "Mon", dt.date(2027, 1, 3)),
        (["1/3/2027", "13/3/2027"], "Mon", MONDAY),
        (["1/3/2027"], "15/3/2027", MONDAY),
        (["1/3/2027"], "2027-03-01", MONDAY),
        (["1/3/2027", "2/3/2027", "3/3/2027"], "Mon", MONDAY),
        (["3/1/2027", "3/2/2027", "3/3/2027"], "Mon", MONDAY),
        (["Mon 1/3/2027"], "Mon", MONDAY),
    ],
)
def test_the_month_is_first_unless_the_files_show_otherwise(dates, availability, first):
    changes = {"jobs": rows(*enumerate(dates)), "availability": shifts(f"Van 01,{availability},9,17")}
    assert read(**changes).jobs[0].date == first
    assert f"{'day' if first == MONDAY and dates[0] != '3/1/2027' else 'month'} first" in notices(**changes)


def test_the_user_can_say_that_the_day_is_first():
    assert one_job(date="3/1/2027", options={"day_first": True}).date == dt.date(2027, 1, 3)


def test_a_windows_end_is_the_latest_start_unless_the_user_switches():
    window = {"window_start": "9:00", "window_end": "12:00"}
    assert one_job(**window).window_end_min == parse_clock("12:00")
    assert "read as the latest start" in notices(jobs=jobs_csv(**window))
    # An hour's job that must be done by 12:00 starts by 11:00.
    assert one_job(**window, options={"window_end_is_finish": True}).window_end_min == parse_clock("11:00")
    job = one_job(**{"Arrival window": "11-1pm"})
    assert (job.window_start_min, job.window_end_min) == (parse_clock("11:00"), parse_clock("13:00"))
    assert "before the window's start" in faults(jobs=jobs_csv(window_start="12:00", window_end="09:00"))


def test_pins_name_a_mechanic_and_a_quarter_hour():
    assert one_job(pinned_mechanic="VAN  01").pinned_mechanic == "Van 01"
    assert "not on the roster" in faults(jobs=jobs_csv(pinned_mechanic="Van 02"))
    assert "like 09:15" in faults(jobs=jobs_csv(pinned_start="9:10"))


def test_dated_rows_replace_the_weekday_and_one_without_times_clears_it():
    lines = (
        "Van 01,weekdays,8:00,16:00",
        "Van 01,2027-03-01,18:00,00:00",
        "Van 01,2027-03-02,,",
        "Van 01,3/3/2027,OFF,",
    )
    dataset = read(availability=shifts(*lines))
    week = [spans(dataset, date=MONDAY + dt.timedelta(days)) for days in range(6)]
    assert week == ["18:00-24:00", "", "", "08:00-16:00", "08:00-16:00", ""]


def test_a_night_shift_with_its_end_date_is_split_at_midnight():
    dataset = read(availability=shifts("Van 01,2027-03-01 20:00,2027-03-02 04:00", head="mechanic,start,end"))
    assert (spans(dataset), spans(dataset, date=TUESDAY)) == ("20:00-24:00", "00:00-04:00")
    assert "both a start and an end" in faults(availability=shifts("Van 01,Mon,9:00,"))


def test_shifts_may_name_a_mechanic_by_the_rosters_other_id():
    dataset = read(
        mechanics="Employee ID,First name,Last name\n007,Van,01\n",
        availability=shifts("7,Mon,9,17", head="Employee ID,Day,From,To"),
    )
    assert spans(dataset) == "09:00-17:00"


def test_road_miles_between_jobs_or_zips():
    jobs = "job,date,duration_min,zip\n007,2027-03-01,60,02108\n8,2027-03-01,60,02109\n"
    travel = "Origin;Destination;Distance (km)\n7;8;16,09344\n2108;2109-1234;1.609,344\nX;8;1\n"
    assert read(jobs=jobs, travel=travel).roads.given == pytest.approx({("007", "8"): 10, ("02108", "02109"): 1000})
    assert "row 4: Left out" in notices(jobs=jobs, travel=travel)
    assert "differs from row 2" in faults(jobs=jobs, travel="from,to,miles\n007,8,1\n007,8,2\n")


def test_regions_agree_whatever_their_case_and_one_table_alone_divides_nothing():
    assert read(jobs=jobs_csv(region="NORTH"), mechanics="mechanic,region\nVan 01,North\n").regions == ("North",)
    assert read(mechanics="mechanic,region\nVan 01,NA\nVan 02,EU\n").regions == ("",)


def test_likely_slips_are_warnings_and_many_alike_are_one():
    jobs = HEAD[:-1] + ",skills\n" + "".join(f"J{n},2027-03-01,60,42.36,-71.06,breaks\n" for n in range(9))
    found = look(
        jobs=jobs + "Far,2027-03-01,60,34.05,-118.24,\n",
        mechanics="mechanic,skills\nVan 01,Brakes\nVan 02,\n",
        availability=shifts("Van 01,Mon,5:00,12:00"),
    )
    skill, far, idle, early = (str(notice) for notice in found.notices if notice.warning)
    assert '"breaks" (9 jobs; did you mean "brakes"?)' in skill
    assert '"Far"' in far
    assert '"Van 02"' in idle
    assert "outside business hours" in early


def test_lines_that_a_spreadsheet_saved_as_one_cell_each():
    assert read(jobs="".join(f'"{line}"\r\n' for line in CLEAN["jobs"].splitlines())) == read()
