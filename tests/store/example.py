"""A made-up workspace that uses every part of format 1. version-1.mechsched holds exactly this."""

import datetime as dt

from mechsched.domain.clock import Span, Window
from mechsched.domain.records import Job, Place, Visit
from mechsched.domain.settings import Settings
from mechsched.domain.workday.break_window import BreakWindow
from mechsched.intake import Layout, Mend, ReadOptions, Upload
from mechsched.planning.desk import changes
from mechsched.planning.desk.changes import Step
from mechsched.shop.data import Data, Files
from mechsched.store.workspace import Preferences, Steps, Workspace

MONDAY = dt.date(2027, 3, 1)
JOBS = b"job,date,duration_min,lat,lon\na,2027-03-01,60,10,20\nb,2027-03-01,long,10,20\nc,2027-03-01,30,10,20\n"
FILES = Files(
    (
        Upload("jobs.csv", JOBS, "jobs", (Mend("", 3, 2, "45"),)),
        Upload("crew.csv", b"mechanic\nVan 01\nVan 02\n", "mechanics"),
        Upload("shifts.csv", b"mechanic,date,start,end\nVan 01,Mon,08:00,16:00\nVan 02,Mon,08:00,16:00\n"),
    ),
    ReadOptions("Europe/Paris", True, True, False, Span(360, 1200), ("Lunch",), ("Note",)),
)
STAGED = Files(
    (Upload("book.xlsx", b"\x00\xff", mends=(Mend("Jobs", 7),), unused_sheets=("Old",)),),
    ReadOptions(layouts={"id|when": Layout("jobs", "cp1252", ("job", ""))}),
)
CALLER = Job(
    "N1", MONDAY, 45, Place(10.01, 20, "02139"), skills=frozenset(["brakes"]), extras=(("customer", "Zoë <b>"),)
)
TOLD = ((Visit("a", "Van 01", 480), Window(480, 585)), (Visit("b", "Van 02", 600), Window(600, 600)))
CHANGES = (
    (changes.Publish(TOLD[:1]),),
    (changes.Withdraw(),),
    (changes.Publish(TOLD),),
    (changes.Add(CALLER), changes.Promise("N1", Window(780, 885))),
    (changes.Cancel("a"),),
    (changes.Discard(),),
    (changes.Release("b"), changes.Pin("b", "Van 01", 660), changes.Resize("a", 90)),
    (changes.Move("c", MONDAY + dt.timedelta(7), Window(540, 645)),),
    (changes.Absence("Van 02", 560), changes.Overtime("Van 01", Span(960, 1020))),
    (changes.Allow("Van 01", frozenset(["brakes"]), frozenset(["02139"]), 12.5),),
)
LATER_CHANGES = (
    (changes.Amend("a", (("urgent", True), ("value", None), ("windows", (Window(480, 540),)))),),
    (changes.Mark("a", "Van 01", "finished", 600, 540),),
    (changes.Relax("Van 01", (("max_jobs", 4), ("break_window", BreakWindow(660, 780)))),),
    (changes.Learn((changes.Lesson("oil change", 45, 0.2), changes.Lesson("", None, 0.4))),),
    (changes.LimitRisk(0.3), changes.LimitRisk(None), changes.Sent()),
)
"""The kinds that format 1 lacks."""
EXAMPLE = Workspace(
    "Made-up depot",
    Data(FILES, "Three files", STAGED, Upload("mine.csv", b"job,mechanic,start\n"), "abc"),
    Steps(
        tuple(Step("", MONDAY, made, 560 if at > 2 else None) for at, made in enumerate(CHANGES)),
        (Step("Boston", MONDAY, (changes.Promise("J101", None),)),),
    ),
    Preferences(
        Settings(60, 2.0, 3.5, (Span(420, 540),), Span(360, 1200), 1.3, True, True, True, "routes", 10.0),
        True,
        True,
        "",
        MONDAY,
        (MONDAY, 560),
    ),
)
