"""The paper engine's answers, against arithmetic, brute force and the routes engine."""

from dataclasses import replace
from itertools import combinations

import highspy
import pytest

from benchmarks.days import Fleet, made_up_day
from mechsched.domain.checker import violations
from mechsched.domain.clock import parse_span
from mechsched.domain.errors import InputError
from mechsched.domain.records import Mechanic
from mechsched.domain.settings import Settings
from mechsched.domain.travel import Roads
from mechsched.engines.paper.export import export_model
from mechsched.planning.day import booking_order, plan_day
from tests.brute_force import aims, best_schedule, first_come_jobs, tiny_day
from tests.builders import crew_day, job, one_mechanic, place, visit


def on_paper(day, least_driving=True, **settings):
    return plan_day(changed(day, engine="paper", **settings), least_driving=least_driving)


def changed(day, **settings):
    return replace(day, settings=replace(day.settings, **settings))


def with_triangle_inequality(day):
    return replace(changed(day, rush_pace=day.settings.pace), roads=Roads())


@pytest.mark.parametrize(("first_start", "both_fit"), [("09:00", False), ("14:00", True)])
def test_the_last_slot_sets_the_pace(first_start, both_fit):
    # 10 miles take 40 min after a job that ends at 10:00, and 25 min after one that ends at 15:00. There are 30.
    next_start = {"09:00": "10:30", "14:00": "15:30"}[first_start]
    plan = on_paper(one_mechanic(job("a", first_start), job("b", next_start, minutes=45, miles_north=10)))
    assert (plan.job_min, plan.bound_min, plan.proven) == ((105, 105, True) if both_fit else (60, 60, True))


def test_a_faster_rush_pace_cannot_be_claimed_outside_rush_hours():
    # 10 miles × 4 min = 40 min at noon. The rush pace of 2 would make it by 12:30.
    day = one_mechanic(job("a", "11:00"), job("b", "12:30", minutes=45, miles_north=10), pace=4, rush_pace=2)
    assert set(on_paper(day).visit) == {"a"}


@pytest.mark.parametrize(
    ("rush", "job_min"), [("", 105), ("07:00-08:00,09:00-10:00,11:45-12:00", 60), ("11:00-11:50,11:30-13:00", 60)]
)
def test_any_number_of_rush_spans(rush, job_min):
    day = one_mechanic(job("a", "11:00"), job("b", "12:30", minutes=45, miles_north=10))
    assert on_paper(day, rush=tuple(parse_span(span) for span in rush.split(",") if span)).job_min == job_min


@pytest.mark.parametrize(("miles", "job_min"), [(6, 105), (6.000001, 60)])
def test_a_drive_that_misses_by_a_hair_misses(miles, job_min):
    # 6 miles × 2.5 min fill the 15 minutes exactly.
    plan = on_paper(one_mechanic(job("a", "11:00"), job("b", "12:15", minutes=45), roads={("a", "b"): miles}))
    assert (plan.job_min, plan.proven) == (job_min, True)


def test_every_pair_on_a_route_is_bound_and_not_only_neighbours():
    # By way of b, c is 2 miles from a. The direct road of 100 miles is never driven, but (25) asks time for it.
    roads = {("a", "b"): 1, ("b", "c"): 1, ("a", "c"): 100}
    day = one_mechanic(job("a", "10:00"), job("b", "11:15"), job("c", "12:30"), roads=roads)
    plan = on_paper(day)
    assert (plan.job_min, plan.bound_min, plan_day(day).job_min) == (120, 120, 180)


def test_the_commute_decides_who_drives():
    crew = {Mechanic("far", place(20)): "08:00-17:00", Mechanic("near", place(1)): "08:00-17:00"}
    plan = on_paper(crew_day([job("a", "11:00")], crew))
    assert plan.visits == (visit("a", "near", "11:00"),)


def test_an_unchanged_visit_carries_the_mechanic_to_the_next():
    # At 10:55 the base is 100 minutes away, but A is already on the way to a, and b is next door.
    jobs = [job("a", "11:00", miles_north=40), job("b", "12:00", miles_north=40)]
    day = crew_day(jobs, {Mechanic("A", place()): "08:00-17:00"}, earlier=[visit("a", "A", "11:00")], now="10:55")
    assert set(on_paper(day).visit) == {"a", "b"}
    assert not on_paper(replace(day, earlier=())).visits


def test_a_day_on_which_nothing_fits_is_proven_empty():
    plan = on_paper(one_mechanic(job("a", "06:00")))
    assert (plan.visits, plan.bound_min, plan.proven) == ((), 0, True)


def has_time_between_every_pair(day, route):
    """(25) binds any two jobs of a mechanic, where the rules bind only neighbours."""
    unstarted = [visit for visit in route if visit.job not in day.facts]
    timeless = replace(day, earlier=(), now_min=None)
    return not any(
        found.rule == "travel" for pair in combinations(unstarted, 2) for found in violations(timeless, pair)
    )


@pytest.mark.parametrize("seed", [*range(24), 717])  # On the last, the rules allow more than the paper does.
def test_equal_to_brute_force_over_the_routes_that_the_paper_allows(seed):
    day = tiny_day(seed, promises=seed % 2, replan=seed % 3 == 0)
    plan = on_paper(day)
    assert plan.proven
    assert aims(plan) == aims(best_schedule(day, lambda route: has_time_between_every_pair(day, route)))


@pytest.mark.parametrize("seed", range(100, 130))
def test_equal_to_brute_force_under_the_triangle_inequality(seed):
    day = with_triangle_inequality(tiny_day(seed, promises=seed % 2, replan=seed % 3 == 0))
    plan, best = on_paper(day), best_schedule(day)
    assert (aims(plan), plan.bound_min) == (aims(best), best.job_min)
    assert plan.driving_min == pytest.approx(best.driving_min, abs=0.05)
    served = on_paper(day, first_come=True)
    assert served.proven
    assert set(served.visit) == first_come_jobs(day, booking_order(day))


@pytest.mark.parametrize("first_come", [False, True])
@pytest.mark.parametrize("seed", range(2))
def test_agrees_with_the_routes_engine(seed, first_come):
    day = made_up_day(Fleet(13, 3, seed=seed), Settings(window_min=60, rush_pace=2.5, first_come=first_come))
    paper, routes = on_paper(day, least_driving=False), plan_day(day, least_driving=False)
    assert paper.proven and routes.proven and paper.unplanned
    assert paper.job_min == routes.job_min
    assert not first_come or set(paper.visit) == set(routes.visit)


@pytest.mark.parametrize("kind", ["lp", "mps"])
def test_the_exported_model_has_the_same_optimum(kind, tmp_path):
    day = one_mechanic(job("Zoë\nEnd", "09:00"), job("b", "10:30", 45, miles_north=10), job("c", "13:00", minutes=20))
    path = tmp_path / f"day.{kind}"
    path.write_bytes(export_model(day, kind))
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(path))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(80)
    assert r"job 1: 'Zo\xeb\nEnd'" in path.read_text()


def test_a_day_that_is_too_large_is_refused_with_a_remedy():
    day = made_up_day(Fleet(400, 100), Settings())
    for attempt in (on_paper, lambda day: export_model(day, "lp")):
        with pytest.raises(InputError, match=r"too large for the paper engine.*Choose the routes engine"):
            attempt(day)
