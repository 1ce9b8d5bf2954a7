import datetime as dt

import pytest

from mechsched.domain.clock import Window, parse_span
from mechsched.domain.records import Mechanic
from mechsched.planning.desk import changes
from mechsched.planning.remedies.clinic import Clinic
from mechsched.planning.remedies.obstacles import misses
from mechsched.views.desk.phrases import effect_sentence
from mechsched.views.desk.steps import miss_sentence, remedy_words
from mechsched.views.style.theme import DEFAULT_DISPLAY
from tests.builders import MONDAY, job, place
from tests.desks import Desk


def remedies(desk, job_id):
    """Each is applied as the Desk page would, and must then do what it said."""
    found = list(Clinic.within(120, desk.ledger, desk.plan(), desk.settings).remedies(job_id))
    for remedy in found:
        assert remedy_words(remedy, desk.day(), DEFAULT_DISPLAY)
        plan = desk.do(*remedy.step.changes).plan(remedy.plan.day.date)
        assert job_id in plan.visit
        assert (plan.job_min, plan.broken_promises) == (remedy.plan.job_min, [])
        desk.undo()
    return {remedy.step.changes[0]: remedy.effect for remedy in found}


def test_a_clash_is_mended_by_another_window_another_day_or_a_swap():
    desk = Desk([job("long", "09:00", 120), job("short", "09:00", 60)], {"A": "09:00-12:00"}, weekdays=(0, 2))
    found = remedies(desk, "short")
    assert list(found) == [
        changes.Move("short", MONDAY, Window(660, 705)),
        changes.Release("long"),
        changes.Move("short", MONDAY + dt.timedelta(2), Window(540, 645)),
        changes.Move("short", MONDAY + dt.timedelta(7), Window(540, 645)),
    ]
    swap = found[changes.Release("long")]
    assert (swap.job_min, swap.dropped) == (-60, ("long",))


@pytest.mark.parametrize(("extras", "name"), [((), "job 3"), ((("customer", "Customer A"),), "Customer A (job 3)")])
def test_a_remedy_names_a_numbered_job_so_that_it_reads_as_no_count(extras, name):
    desk = Desk([job("3", "09:00", 120, extras=extras), job("4", "09:00", 60)], {"A": "09:00-11:00"})
    found = Clinic.within(120, desk.ledger, desk.plan(), desk.settings).remedies("4")
    swap = next(remedy for remedy in found if remedy.step.has(changes.Release))
    assert remedy_words(swap, desk.day(), DEFAULT_DISPLAY)[1] == f"Give up {name}, 2 h"
    assert effect_sentence(swap.effect, swap.plan.day).endswith(f"leaves out {name}")
    assert f"clash with {name} by" in sentences(desk, "4")[0]


@pytest.mark.parametrize(("days_to_wait", "is_offered"), [(2, True), (1, False)])
def test_a_job_that_may_wait_makes_way_if_it_fits_by_its_last_date(days_to_wait, is_offered):
    # With B sick, the most promised minutes are those of long. Nobody works on Tuesday.
    jobs = job("long", minutes=180, last_date=MONDAY + dt.timedelta(days_to_wait)), job("today", "10:00")
    desk = Desk(jobs, {"A": "09:00-12:00", "B": "09:00-12:00"}, weekdays=(0, 2)).publish().do(changes.Absence("B", 0))
    first = next(iter(remedies(desk, "today")))
    assert (first == changes.Move("long", MONDAY + dt.timedelta(2), Window(420, 1245))) == is_offered


def test_a_job_makes_way_even_if_the_replan_then_trades_a_short_promise_for_longer_ones():
    # One van: long and short are 210 minutes. Without long, x and y are 180, and y overlaps short.
    long = job("long", "09:00", 180, last_date=MONDAY + dt.timedelta(2))
    jobs = long, job("short", "12:00", 30), job("x", "09:00", 60), job("y", "10:30", 120)
    desk = Desk(jobs, {"A": "09:00-13:00", "B": "09:00-13:00"}, weekdays=(0, 2)).publish().do(changes.Absence("B", 0))
    first = next(Clinic.within(120, desk.ledger, desk.plan(), desk.settings).remedies("x"))
    assert (first.step.changes[0].job, set(first.plan.visit), first.effect.dropped) == ("long", {"x", "y"}, ("short",))


def test_the_shift_is_made_no_longer_than_needed():
    # 11:30 + 70 min takes five slots, to 12:45.
    desk = Desk([job("late", "11:30", 70)], {"A": "09:00-12:00"})
    assert changes.Overtime("A", parse_span("12:00-12:45")) in remedies(desk, "late")


def test_a_sick_mechanic_is_not_asked_to_work_but_one_with_a_day_off_is():
    desk = Desk([job("a", "09:00")], {"A": "09:00-12:00", "B": ""}, weekdays=(0,)).do(changes.Absence("A", 0))
    shifts = [change for change in remedies(desk, "a") if isinstance(change, changes.Overtime)]
    assert shifts == [changes.Overtime("B", parse_span("09:00-10:00"))]


def far_and_unskilled():
    crew = {
        Mechanic("Near", place(), service_radius_miles=20): "09:00-12:00",
        Mechanic("Far", place(-10), frozenset(["brakes"]), service_radius_miles=5): "09:00-12:00",
    }
    return Desk([job("a", "09:00", miles_north=2.5, skills=["brakes"])], crew)


def test_a_skill_or_a_wider_area_is_offered_when_nothing_else_helps():
    assert list(remedies(far_and_unskilled(), "a")) == [
        changes.Allow("Near", skills=frozenset(["brakes"])),
        changes.Allow("Far", radius_miles=13),
    ]


def test_nothing_is_offered_that_does_not_work():
    desk = Desk([job("a", "09:00", minutes=900)], {"A": "09:00-12:00"})
    assert remedies(desk, "a") == {}


def sentences(desk, job_id):
    plan = desk.plan()
    found = misses(plan, plan.day.job[job_id])
    return [f"{miss.mechanic} {miss_sentence(miss, plan.day, DEFAULT_DISPLAY)}" for miss in found]


def test_each_near_miss_names_what_stopped_the_mechanic():
    assert sentences(far_and_unskilled(), "a") == [
        "Near has no brakes skill",
        "Far does not serve this place (12.5 mi away)",
    ]
    # long ends at 11:00, and 1.9 miles take 4.75 min more, which is 19.75 min after the last start.
    jobs = job("long", "09:00", 120), job("b", "09:00-10:45", 60, miles_north=1.9)
    assert sentences(Desk(jobs, {"A": "09:00-12:00", "B": "11:15-15:00", "C": ""}), "b") == [
        "A comes closest at 10:45, and would clash with long by 20 min",
        "B comes closest at 10:45, and would work 30 min outside the shift (11:15–15:00)",
        "C is not working",
    ]
