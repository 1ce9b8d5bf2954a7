"""Where a job can be dropped."""

import random

import pytest

from mechsched.domain.checker import violations
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Mechanic, Visit
from mechsched.planning.day import quick_plan
from mechsched.planning.desk.changes import Pin, Step
from mechsched.planning.desk.placing import obstacles
from mechsched.views.desk.placing import availability, refusal, stretches
from mechsched.views.style.theme import Display
from tests.builders import MONDAY, crew_day, job, place, visit
from tests.desks import Desk

TWELVE = Display(twelve_hour=True)
CREW = {Mechanic("A", skills=frozenset({"brakes"})): "08:00-18:00", "B": "08:00-18:00", "C": ""}
JOBS = job("new", "10:00-11:00", skills=["brakes"]), job("old", "13:00", 120, miles_north=10)
DAY = Schedule(crew_day(JOBS, CREW, now="08:40"), (visit("old", "A", "13:00"),))


@pytest.mark.parametrize(
    ("mechanic", "start", "why"),
    [
        ("A", "11:30", ""),
        # It ends at 12:45, and 10 miles take 25 minutes.
        ("A", "11:45", "would be late for old at 1:00 PM"),
        ("A", "14:00", "busy 1 PM–3 PM"),
        ("A", "15:15", "no time to drive from old"),
        ("A", "17:15", "works 8 AM–6 PM"),
        ("A", "08:30", "that time is past"),
        ("B", "10:00", "no brakes skill"),
        ("C", "10:00", "not working"),
    ],
)
def test_a_drop_that_cannot_hold_says_why(mechanic, start, why):
    assert refusal(DAY, visit("new", mechanic, start), TWELVE) == why


def test_give_to_shows_who_is_free_in_the_window():
    said = [availability(stretches(DAY, "new", who, TWELVE), TWELVE) for who in "AB"]
    assert said == ["free to start 10 AM–11 AM", "no brakes skill"]


@pytest.mark.parametrize("seed", range(4))
def test_a_place_is_lit_exactly_when_the_checker_passes_the_route_with_the_pin(seed):
    rng = random.Random(seed)
    jobs = [job(f"j{n}", "08:00-16:00", rng.choice([30, 70, 100]), rng.uniform(0, 15)) for n in range(7)]
    rules = [{}, {"break_min": 30}, {"free_commute_min": 0, "max_jobs": 4}, {"max_risk": 0.2}][seed]
    desk = Desk(jobs, {Mechanic(who, place(5)): "08:00-17:00" for who in "AB"}, **rules)
    plan, verdicts = quick_plan(desk.day()), set()
    for who in "AB":
        others = [each for each in plan.routes.get(who, ()) if each.job != "j0"]
        for start, obstacle in obstacles(plan, "j0", who).items():
            pinned = desk.ledger.after(Step("", MONDAY, (Pin("j0", who, start),))).day(MONDAY, "", desk.settings)
            assert bool(obstacle) == bool(violations(pinned, [*others, Visit("j0", who, start)]))
            verdicts.add(bool(obstacle))
    assert verdicts == {True, False}
