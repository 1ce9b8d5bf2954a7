"""A made-up workspace that uses every part of format 2. version-2.mechsched holds `with_everything(two_days())`."""

import datetime as dt
from dataclasses import replace

from mechsched.domain.clock import AnyWindow, ByWindow, CutWindow, FromWindow, Span, Window
from mechsched.domain.records import Job, Mechanic, Place, Shift, Visit
from mechsched.domain.settings import Settings
from mechsched.domain.travel import Roads
from mechsched.domain.workday.break_window import BreakWindow
from mechsched.intake import Carryover, Layout, Mend, ReadOptions, Upload
from mechsched.planning.desk import changes
from mechsched.planning.desk.changes import Step
from mechsched.shop import crew
from mechsched.shop.data import Files, Version
from mechsched.shop.records import WEEK, Entry, Member, Records
from mechsched.store.workspace import Preferences, Steps
from tests.shops import ADA, CREW, HEAD, THU, WED, WEDNESDAY, Shop
from tests.store.example import CHANGES, LATER_CHANGES

HOUSE = Place(1.5, 2.5, "02139", "1 Elm St", "house", "a map")
FULL_JOB = Job(
    *("J", WED, 30, HOUSE, 1, 2, 3, frozenset("ab"), dt.datetime(2027, 1, 2, 3, 4, 5), True, True, "Ana", 4, "North"),
    *((("Note", "Zoë"),), CutWindow(540, 645), (Window(0, 15),), True, 9.5, 0.2, THU, 1440),
)
FULL_MECHANIC = Mechanic(
    *("M", HOUSE, frozenset("a"), frozenset(["02139"]), 2.5, "North", (("Van", "1"),)),
    *(0, 30, BreakWindow(180, 300, True), 4, 400, 99.5),
)
FULL_SHIFT = Shift("M", 6, Span(0, 1440), 0)
RECORDS = Records(
    {WED: (Entry(FULL_JOB, "a drop", "7", True, True),)},
    (Member(FULL_MECHANIC, (FULL_SHIFT, Shift("M", THU, None)), frozenset(["skills", WEEK, THU]), True),),
    Roads({("J", "02139"): 1.5}, {("J", "02139"): 4}),
    7,
)
FILES = Files(
    (Upload("book.xlsx", b"\x00\xff", "jobs", (Mend("Jobs", 7), Mend("Jobs", 3, 2, "45")), ("Old",)),),
    ReadOptions(
        *("Europe/Paris", True, True, False, Span(360, 1200), ("Lunch",), ("Note",)),
        *({"id|when": Layout("jobs", "cp1252", ("job", ""))}, {"hidden": "no"}, THU, {"Battery": 20}, 50),
        Carryover((("J", WED),), ("M",)),
    ),
    "a drop",
)
SETTINGS = Settings(
    *(60, 2.0, 3.5, (Span(420, 540),), Span(360, 1200), 1.3, True, True, True, "paper", 10.0, 1.1, 1.9, 20.0, 30),
    *(BreakWindow(720, 780), 5, 400, True, "profit", 80.0, 0.5, 0.25, 10, 0.4, 0.1),
)
WINDOWS = Window(540, 645), CutWindow(540, 645), FromWindow(540, 1245), ByWindow(420, 600), AnyWindow(420, 1245)
EVERY_CHANGE = (
    *CHANGES,
    *LATER_CHANGES,
    (changes.Add(FULL_JOB), changes.Promise("J", None), changes.Pin("J"), changes.Resize("J", 90, is_overrun=True)),
    (changes.Publish(tuple((Visit("J", "M", 540), window) for window in WINDOWS), SETTINGS),),
    (changes.Mark("J", "M", "not_home", 600), changes.Allow("M")),
)
STEPS = tuple(Step("North", WED, made, 560 if at else None) for at, made in enumerate(EVERY_CHANGE))


def two_days():
    shop = Shop(wednesday=WEDNESDAY, crew=CREW, travel="from,to,miles,minutes\n1,2,3.5,9\n")
    shop.publish(WED)
    shop.drop(other=f"{HEAD}1,{THU},Dee,{ADA},30,\n").take(replaces=True)
    shop.undo()
    shop.do(WED, changes.Move("3", THU, Window(540, 645)))
    shop.edit(crew.with_hours(shop.data.records, "Ben", {THU: (), 6: ()}, shop.past))
    shop.drop(loose=f"Customer,Address,Service\nEve,{ADA},Battery\n")
    shop.answer(default_date=THU, service_minutes={"Battery": 20}).take()
    return shop


def with_everything(shop):
    """The rest goes where it does not change the shop's days: into the oldest version, and the sample's steps."""
    data = replace(
        shop.data,
        staged=FILES,
        plan_to_check=Upload("mine.csv", b"job,mechanic,start\n"),
        origin="abc",
        history=(Version("the first", RECORDS, FILES, "A book", STEPS[:2]), *shop.data.history[-3:]),
        prefers_sample=True,
        rereading=("A row is now left out.",),
    )
    preferences = Preferences(SETTINGS, True, True, "North", WED, (WED, 560), (("widths", "[30, 60]"),))
    return replace(shop.workspace, data=data, steps=Steps(shop.steps, STEPS), preferences=preferences)
