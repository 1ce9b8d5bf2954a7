from dataclasses import replace

import pytest
from hypothesis import given, settings

from mechsched.planning.day import booking_order, plan_day, quick_plan
from tests.brute_force import aims, best_by_jobs, best_schedule, first_come_jobs, loads
from tests.engines.routes.days import any_days, paper_days, working_days


def assert_as_even_and_as_short(plan, best):
    assert loads(plan) == loads(best)
    # Under a limit on risk the starts are the safest ones, and not those with the least driving.
    assert plan.day.settings.max_risk or plan.driving_min == pytest.approx(best.driving_min, abs=0.01)


@settings(max_examples=200)
@given(paper_days)
def test_best_day_meets_every_aim_and_proves_it(day):
    plan, best = plan_day(day), best_schedule(day)
    assert aims(plan) == aims(best)
    assert (plan.status, plan.bound_min) == ("optimal", best.job_min)
    assert_as_even_and_as_short(plan, best)


@pytest.mark.slow
@settings(max_examples=300)
@given(working_days)
def test_best_working_day_meets_every_aim_and_proves_it(day):
    plan, best = plan_day(day), best_schedule(day)
    assert aims(plan) == pytest.approx(aims(best), abs=0.01)
    assert plan.score_bound >= best.score - 1e-6
    assert (plan.status == "optimal") == (plan.score_bound - plan.score <= 0.01)
    assert plan.status == "optimal" or day.settings.max_risk
    assert day.settings.aim == "minutes" or plan.bound_min >= max(each.job_min for each in best_by_jobs(day).values())
    assert_as_even_and_as_short(plan, best)


@pytest.mark.slow
@settings(max_examples=300)
@given(any_days)
def test_first_come_accepts_exactly_the_jobs_that_fit(day):
    plan = plan_day(replace(day, settings=replace(day.settings, first_come=True)))
    accepted = first_come_jobs(day, booking_order(day))
    assert set(plan.visit) == accepted
    assert (plan.status, plan.bound_min, plan.score_bound) == ("optimal", None, None)
    assert aims(plan) == pytest.approx(aims(best_by_jobs(day)[accepted]), abs=0.01)
    assert_as_even_and_as_short(plan, best_by_jobs(day)[accepted])


@settings(max_examples=100)
@given(any_days)
def test_a_quick_plan_is_legal_and_claims_nothing(day):
    plan = quick_plan(day)
    assert frozenset(plan.visit) in best_by_jobs(day)
    assert not plan.proven
    assert not any(left.reason == "no_room" for left in plan.unplanned)


@settings(max_examples=150)
@given(working_days)
def test_no_shift_means_that_a_job_does_not_fit_an_empty_day(day):
    day = replace(day, earlier=(), progress=())
    for left in plan_day(day, least_driving=False).unplanned:
        assert (left.reason in ("no_area", "no_skill", "no_shift")) == (frozenset([left.job]) not in best_by_jobs(day))
