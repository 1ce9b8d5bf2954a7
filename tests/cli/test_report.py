import pytest

from tests.reports.helpers import events, pdf_pages, sheet_rows, workbook


def test_a_day_report_agrees_with_the_json(run, folder):
    figures = run("report . --out day.PDF --clock 12 --units km --json").json
    assert figures["job_min"] == run("plan . --json").json["job_min"] == 105
    first = pdf_pages((folder / "day.PDF").read_bytes())[0]
    assert all(text in first for text in ("105 job minutes", "9 AM", "km/h", "Gain over exact times"))


def test_a_week_report_has_its_window_study(run, folder, monkeypatch):
    monkeypatch.setattr("mechsched.cli.commands.report.RESAMPLES", 5)
    figures = run("report . --start 2027-03-01 --days 2 --windows 30,120 --out week.xlsx --json").json
    (row,) = sheet_rows(workbook((folder / "week.xlsx").read_bytes())["Widths"])
    assert row["utilization_30"] == pytest.approx(figures["regions"][0]["utilization"]["30"])
    # Over two days, a job that misses its exact time is simply done on the next.
    assert (row["recommended_window"], figures["regions"][0]["resamples"]) == (15, 5)


def test_the_workbook_can_be_checked_and_kept(run):
    visits = run("report . --out plan.xlsx --json").json["visits"]
    assert run("check . --plan plan.xlsx --json").json["violations"] == []
    # So late in the day, only visits that were read back can be in the plan.
    assert (
        run("plan . --keep plan.xlsx --now 23:00 --json").json["visits"] == [v | {"late_risk": 0} for v in visits] != []
    )


def test_run_sheets_and_calendars(run, folder):
    assert run("report . --run-sheets --out crew.pdf").status == 0
    assert "Run sheet Van" in pdf_pages((folder / "crew.pdf").read_bytes())[0]
    assert run("report . --mechanic van --out van.ics").status == 0
    assert [event["summary"] for event in events((folder / "van.ics").read_bytes())] == ["Job a", "Job b"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "--out"),
        ("--out a.docx", "must end in .pdf"),
        ("--out a.pdf --date 2027-03-01 --start 2027-03-01", "--date is for a day"),
        ("--out a.pdf --start 2027-03-01 --now 00:00", "--now is for a day"),
        ("--out a.pdf --windows 30", "Add --start"),
        ("--out a.ics --start 2027-03-01", "A calendar is of one day"),
        ("--out a.png --run-sheets", "Run sheets cannot be .png"),
        ("--out a.pdf --chart map", "--chart chooses"),
        ("--out a.png --chart pie", "Choose one of: schedule, map"),
        ("--out a.ics --mechanic Vann", "Did you mean Van?"),
    ],
)
def test_options_that_cannot_work_are_refused(run, folder, options, message):
    ran = run(f"report . {options}")
    assert (ran.status, list(folder.glob("a.*"))) == (2, [])
    assert message in ran.err
