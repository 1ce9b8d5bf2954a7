from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mechsched.planning.day import booking_order, plan_day
from tests.brute_force import aims, best_by_jobs, best_schedule, first_come_jobs, tiny_day

tiny_days = st.builds(tiny_day, st.integers(0, 10**9), promises=st.booleans(), replan=st.booleans())


@settings(max_examples=200)
@given(tiny_days)
def test_best_day_meets_every_aim_and_proves_it(day):
    plan, best = plan_day(day), best_schedule(day)
    assert aims(plan) == aims(best)
    assert (plan.status, plan.bound_min) == ("optimal", best.job_min)
    assert plan.driving_min == pytest.approx(best.driving_min, abs=0.01)


@settings(max_examples=200)
@given(tiny_days)
def test_first_come_accepts_exactly_the_jobs_that_fit(day):
    day = replace(day, settings=replace(day.settings, first_come=True))
    plan, accepted = plan_day(day), first_come_jobs(day, booking_order(day))
    assert set(plan.visit) == accepted
    assert (plan.status, plan.bound_min) == ("optimal", None)
    assert aims(plan) == aims(best_by_jobs(day)[accepted])
    assert plan.driving_min == pytest.approx(best_by_jobs(day)[accepted].driving_min, abs=0.01)
