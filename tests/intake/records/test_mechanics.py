"""Who is on the roster, and what they can do."""

import pytest

from mechsched.domain.workday.break_window import BreakWindow
from mechsched.intake import Upload
from tests.intake.helpers import MONDAY, TUESDAY, answering, faults, jobs_csv, look, read, spans, warnings

SHIFTS = "mechanic,date,start,end\nVan 01,Mon-Fri,8,16\nVan 02,Mon-Fri,8,16"


def crew(dataset):
    return [mechanic.id for mechanic in dataset.mechanics]


@pytest.mark.parametrize(
    "roster",
    [
        "Name,Status\nVan 01,Active\nVan 02,Terminated",
        "Name,Employment Status\nVan 01,\nVan 02,In-active",
        "Name,Status\nVan 01,TRUE\nVan 02,FALSE",
        "Name,IsActive\nVan 01,1\nVan 02,0",
        "Name,Active?\nVan 01,\nVan 02,No",
        "Name,Archived\nVan 01,FALSE\nVan 02,TRUE",
        "Name,Employee type\nVan 01,Full time\nVan 02,Former",
        "Name,ZIP\nVan 01,02108\nFormer staff\nVan 02,02108",
        "Name,Status\nVan 01,Left\nVan 02,Left\nVan 01,Active",
    ],
)
def test_an_inactive_mechanic_is_left_out_and_their_shifts_are_no_fault(roster):
    dataset = read(mechanics=roster, availability=SHIFTS, jobs=jobs_csv(pinned_mechanic="Van 02"))
    assert (crew(dataset), {shift.mechanic for shift in dataset.shifts}) == (["Van 01"], {"Van 01"})
    assert (dataset.jobs[0].pinned_mechanic, dataset.jobs[0].promised) == ("", True)


@pytest.mark.parametrize(("heading", "word"), [("Notes", "left in May"), ("Flag", "FALSE"), ("Status", "On leave")])
def test_under_another_heading_it_is_a_warning(heading, word):
    files = {"mechanics": f"Name,Skills,{heading}\nVan 01,brakes,\nVan 02,,{word}", "availability": SHIFTS}
    assert crew(read(**files)) == ["Van 01", "Van 02"]
    assert crew(answering("leave_out", **files)) == ["Van 01"]


def test_nobody_works_after_their_last_day():
    dataset = read(mechanics="Name,Termination date\nVan 01,2027-03-01\nVan 02,", availability=SHIFTS)
    assert (spans(dataset), spans(dataset, date=TUESDAY), spans(dataset, "Van 02", TUESDAY)) == (
        "08:00-16:00",
        "",
        "08:00-16:00",
    )


@pytest.mark.parametrize(
    "roster",
    [
        "Name,Brakes,A/C,Tires,Insured\nVan 01,x,✓,,x",
        "Name,Tires,BRAKES,Skill: a/c\nVan 01,FALSE,TRUE,TRUE",
        "Name,Skills,Can do brakes?,Tires\nVan 01,a/c,Yes,No",
        "Name,Skill 1,Skill 2,Skill3\nVan 01,brakes,a/c,",
        "Name,Primary skill,Certifications\nVan 01,brakes,a/c",
        "Name,Brakes,AC,Tires\nVan 01,3,1,0",
    ],
)
def test_skills_over_several_columns(roster):
    assert read(mechanics=roster, jobs=jobs_csv(skills="brakes;a/c;tires")).mechanics[0].skills == {"brakes", "a/c"}


def test_a_jobs_skills_over_several_columns():
    assert read(jobs=jobs_csv(**{"Skill 1": "abs", "Skill 2": "a/c"})).jobs[0].skills == {"abs", "a/c"}
    ticked = jobs_csv(Brakes="x", Tires="", Paid="x")
    assert read(jobs=ticked, mechanics="Name,Skills\nVan 01,brakes;tires").jobs[0].skills == {"brakes"}
    assert read(jobs=ticked, mechanics="Name,Brakes\nVan 01,x").mechanics[0].skills == {"brakes"}


@pytest.mark.parametrize(
    ("sheet", "tuesday"),
    [
        ("Name,Start,End\nVan 01,8,4", "08:00-16:00"),
        ("Name,Home ZIP,From,To,Skills\nVan 01,02108,8:00 AM,4:00 PM,brakes", "08:00-16:00"),
        ("Technician,Hours,Skills\nVan 01,8-4,brakes", "08:00-16:00"),
        ("Name,Start date,Start,End,Skills\nVan 01,2020-05-06,8:00,16:00,brakes", "08:00-16:00"),
        ("Name,Days,Start,End,Skills\nVan 01,Mon Wed,8,4,brakes", ""),
        ("Name,Day,Start,End\nVan 01,Mon,8,4\nVan 01,Tue,9,5", "09:00-17:00"),
        ("Name,Skills,Mon,Tue\nVan 01,brakes,8-4,off", ""),
    ],
)
@pytest.mark.parametrize("kind", ["", "mechanics"])
def test_one_crew_sheet_is_the_roster_and_the_shifts(sheet, tuesday, kind):
    dataset = read(Upload("people.csv", sheet.encode(), kind), mechanics=None, availability=None)
    assert (crew(dataset), spans(dataset), spans(dataset, date=TUESDAY)) == (["Van 01"], "08:00-16:00", tuesday)
    assert bool(dataset.mechanics[0].skills) == ("Skills" in sheet)


def test_a_rosters_own_hours_give_way_to_other_shifts_but_not_to_time_off():
    roster = "Name,Start,End\nVan 01,9,5"
    assert spans(read(mechanics=roster)) == "08:00-16:00"
    assert "hours of its own" in warnings(mechanics=roster)
    away = Upload("leave.csv", b"Name,From,To\nVan 01,3/1/2027,3/1/2027")
    dataset = read(away, mechanics=roster, availability=None)
    assert (spans(dataset), spans(dataset, date=TUESDAY)) == ("", "09:00-17:00")
    assert look(mechanics=None).missing == ("mechanics",)


def test_the_rules_of_a_mechanics_day():
    head = "mechanic,free_commute_min,break_min,break_window,max_jobs,max_job_min,day_cost"
    (mechanic,) = read(mechanics=f"{head}\nVan 01,0,30,12-1,6,400,$90").mechanics
    assert (mechanic.free_commute_min, mechanic.break_min, mechanic.break_window) == (0, 30, BreakWindow(720, 780))
    assert (mechanic.max_jobs, mechanic.max_job_min, mechanic.day_cost) == (6, 400, 90)
    said = faults(mechanics=f"{head}\nVan 01,-1,30,5h-3h,1.5,9999,-90")
    assert all(f"row 2, {name}" in said for name in head.split(",")[1:] if name != "break_min")
    assert "row 2, break_min" in faults(mechanics="mechanic,break_min\nVan 01,480")


def test_an_unpaid_break_is_that_days_break():
    shifts = "mechanic,date,start,end,Unpaid Break (minutes)\nVan 01,Mon,8,16,45\nVan 01,Tue,8,16,"
    dataset = read(availability=shifts, mechanics="mechanic,break_min\nVan 01,30")
    assert [dataset.crew(date, "")[0].break_min for date in (MONDAY, TUESDAY)] == [45, 30]
    assert "row 2, Unpaid" in faults(availability=shifts.replace("45", "600"))


def test_legs_in_minutes_and_from_a_base():
    roads = read(travel="from,to,miles,minutes\nBase: van 01,J1,3,9\nJ1,base:Van 01,,12").roads
    assert (roads.given, roads.given_min) == (
        {("base:Van 01", "J1"): 3},
        {("base:Van 01", "J1"): 9, ("J1", "base:Van 01"): 12},
    )
    assert "row 2, minutes" in faults(travel="from,to,minutes\n02108,02109,-1")
