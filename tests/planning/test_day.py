import datetime as dt
import threading

from benchmarks.days import Fleet, made_up_day
from mechsched.domain.clock import parse_span
from mechsched.domain.records import Mechanic
from mechsched.domain.settings import Settings
from mechsched.planning import day as planning
from mechsched.planning.day import plan_day
from tests.builders import crew_day, job, one_mechanic, place, visit


def test_starting_later_arrives_sooner():
    # From 09:00: 10:00 + 20 × 4 = 11:20. From 09:15: 10:15 + 20 × 2.5 = 11:05, in time for 11:15.
    plan = plan_day(one_mechanic(job("a", "09:00-09:15"), job("b", "11:15", miles_north=20)))
    assert plan.visits == (visit("a", "A", "09:15"), visit("b", "A", "11:15"))


def test_a_short_job_carries_the_mechanic_past_rush_hour():
    # Straight on: 10:00 + 20 × 4 = 11:20. After the bridge: 10:15 + 20 × 2.5 = 11:05.
    first, bridge, last = job("a", "09:00"), job("bridge", "10:00", 15), job("b", "11:15", 45, miles_north=20)
    assert plan_day(one_mechanic(first, last)).job_min == 60
    assert plan_day(one_mechanic(first, bridge, last)).job_min == 120


def test_a_tie_goes_to_the_requested_start():
    assert plan_day(one_mechanic(job("a", requested_start_min=600))).visits == (visit("a", "A", "10:00"),)


def test_a_day_may_run_from_midnight_to_midnight():
    jobs = job("first", "00:00"), job("last", "23:00-24:00")
    plan = plan_day(one_mechanic(*jobs, shifts="00:00-24:00", hours=parse_span("00:00-24:00")))
    assert plan.visits == (visit("first", "A", "00:00"), visit("last", "A", "23:00"))


def test_each_job_gets_its_first_reason():
    jobs = [
        job("far", miles_north=9, skills=["ac"]),
        job("hard", "20:00", skills=["ac"]),
        job("late", "20:00"),
        job("short", "09:00", 30),
        job("long", "09:00"),
    ]
    plan = plan_day(crew_day(jobs, {Mechanic("A", place(), service_radius_miles=5): "08:00-12:00"}))
    assert [(left.job, left.reason) for left in plan.unplanned] == [
        ("far", "no_area"),
        ("hard", "no_skill"),
        ("late", "no_shift"),
        ("short", "no_room"),
    ]


def test_nobody_and_nothing_are_proven_empty_days():
    for day in (one_mechanic(), crew_day([job("a")], {}), one_mechanic(job("a"), shifts="", first_come=True)):
        plan = plan_day(day)
        assert (plan.visits, plan.status, plan.utilization) == ((), "optimal", 0)


def test_first_come_takes_promises_then_bookings_then_the_undated():
    undated, late = job("undated", "09:00", 240), job("late", "09:00", booked_at=dt.datetime(2027, 2, 2))
    early, promise = job("early", "09:00", 30, booked_at=dt.datetime(2027, 2, 1)), job("p", "09:00", 15, promised=True)
    assert set(plan_day(one_mechanic(undated, late, early, first_come=True)).visit) == {"early"}
    assert set(plan_day(one_mechanic(undated, late, early, promise, first_come=True)).visit) == {"p"}


def test_stopping_keeps_the_plan_so_far_with_its_bound(monkeypatch):
    monkeypatch.setattr(planning, "SHOW_EVERY_S", 0)
    stop, shown = threading.Event(), []

    def stop_at_once(plan):
        shown.append(plan)
        stop.set()

    plan = plan_day(made_up_day(Fleet(300, 60), Settings(time_limit_s=3600)), stop=stop, on_plan=stop_at_once)
    assert 0 < shown[0].job_min <= plan.job_min < plan.bound_min
    assert plan.status == "feasible"
