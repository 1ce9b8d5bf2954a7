import datetime as dt

import pytest
from icalendar import Calendar

from mechsched.domain.clock import Window
from mechsched.domain.records import Mechanic
from mechsched.domain.workday.break_window import parse_break_window
from mechsched.planning.day import plan_day
from mechsched.reports.crew.calendars import to_ics
from mechsched.reports.crew.stops import run_sheets
from mechsched.views.day.gantt import gantt_chart
from mechsched.views.day.sheets import mechanics_sheet, run_sheet
from mechsched.views.style.theme import Display
from tests.builders import crew_day, job, one_mechanic, place, visit
from tests.views.day.test_gantt import bars

RULES = {"rush": (), "break_min": 30, "break_window": parse_break_window("12:00-12:00"), "free_commute_min": 0}
ANN = Mechanic("Ann", place(0))


@pytest.fixture(scope="module")
def plan():
    """At 2.5 minutes a mile: 10 minutes out, 40 from a to b with the break at noon, and 50 home."""
    jobs = job("a", "10:45", miles_north=4), job("b", "13:00", miles_north=20)
    return plan_day(crew_day(jobs, {ANN: "08:00-17:00"}, **RULES))


def events(schedule):
    found = Calendar.from_ical(to_ics(schedule, Display(), "Ann")).walk("VEVENT")
    return {str(each["summary"]): each for each in found}


def test_the_break_splits_a_drive_and_paid_commutes_are_drawn(plan):
    chart = gantt_chart(plan)
    drives = [(round(bar.start), round(bar.end)) for bar in bars(chart, "Drives")]
    assert drives == [(635, 645), (705, 720), (750, 775), (840, 890)]
    assert [bar[1:3] for bar in bars(chart, "Breaks")] == [(720, 750)]
    assert "Break" in [key.meaning for key in chart.keys]


def test_a_free_commute_has_no_place_on_the_chart():
    plan = plan_day(crew_day([job("a", "10:45", miles_north=4)], {ANN: "08:00-17:00"}))
    assert not bars(gantt_chart(plan), "Drives")
    assert "Break" not in run_sheet(plan)


def test_the_run_sheets_say_when_to_leave_and_to_rest(plan):
    (sheet,) = run_sheets(plan, Display())
    assert [*(stop.drive for stop in sheet.stops), sheet.ending] == [
        "Drive 10 min, 4.0 mi from your base, leaving by 10:35",
        "Drive 40 min, 16.0 mi, with your break 12:00–12:30 on the way",
        "Drive 50 min, 20.0 mi back to your base, there at 14:50",
    ]
    assert run_sheet(plan)["Break"] == ["", "before, 12:00–12:30"]
    assert mechanics_sheet(plan)["Break"] == ["12:00–12:30", ""]


def test_a_break_after_the_last_job_is_not_lost():
    plan = plan_day(one_mechanic(job("a", "09:00"), **RULES))
    assert run_sheet(plan)["Break"] == ["after, 12:00–12:30"]
    assert run_sheets(plan, Display())[0].ending == "Break 12:00–12:30"


def test_the_calendar_has_the_break_and_the_commutes_and_cancels_them_for_a_sick_mechanic(plan):
    told = events(plan)
    starts = {name: told[name].start.time() for name in ("Drive to the first job", "Break", "Drive back to base")}
    assert list(starts.values()) == [dt.time(10, 35), dt.time(12), dt.time(14)]
    sick = events(plan_day(crew_day(plan.day.jobs, {ANN: ""}, [visit("a", "Ann", "10:45")], **RULES)))
    assert all(sick[f"Cancelled: {name}"]["uid"] == told[name]["uid"] for name in starts)


def test_all_windows_and_urgency_are_shown():
    plan = plan_day(one_mechanic(job("a", windows=(Window(480, 600), Window(900, 990)), urgent=True)))
    assert run_sheet(plan)["Window"] == ["08:00–10:00 or 15:00–16:30, urgent"]
    assert bars(gantt_chart(plan), "Jobs")[0].sign == "!"
