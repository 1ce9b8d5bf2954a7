import math
from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mechsched.domain.checker import violations
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Progress, Visit
from mechsched.domain.workday.break_window import parse_break_window
from tests.builders import job, one_mechanic, visit


def longer_than(factor, spread=0.3):
    sigma = math.sqrt(math.log(1 + spread**2))
    return 1 - NormalDist(-(sigma**2) / 2, sigma).cdf(math.log(factor))


def two_in_a_row(**options):
    day = one_mechanic(job("a", "09:00", 120), job("b", "11:00-11:15"), **options)
    return Schedule(day, (visit("a", "A", "09:00"), visit("b", "A", "11:00")))


def test_a_visit_is_late_after_its_latest_start_and_the_grace():
    # b is late from 11:30 on, which is when a takes 150 minutes in place of 120.
    assert two_in_a_row().late_risk == {"a": 0, "b": pytest.approx(longer_than(150 / 120), abs=0.002)}
    assert two_in_a_row(grace_min=0).late_risk["b"] == pytest.approx(longer_than(135 / 120), abs=0.002)
    assert two_in_a_row(job_spread=0).late_risk["b"] == 0


def test_a_limit_makes_the_route_illegal():
    plans = two_in_a_row(max_risk=0.1), two_in_a_row(max_risk=0.2)
    assert [[each.rule for each in violations(plan.day, plan.visits)] for plan in plans] == [["risk"], []]


def test_the_break_goes_where_it_puts_nobody_at_risk():
    day = one_mechanic(
        job("a", "09:00"), job("b", "10:30"), break_min=30, break_window=parse_break_window("10:00-12:00")
    )
    plan = Schedule(day, (visit("a", "A", "09:00"), visit("b", "A", "10:30")))
    assert plan.breaks["A"].start_min == 11 * 60 + 30


def test_risks_follow_the_recorded_progress():
    earlier = two_in_a_row().visits
    finished = two_in_a_row(earlier=earlier, now="10:50", progress=[Progress("a", "A", 540, 640)])
    under_way = two_in_a_row(earlier=earlier, now="10:50", progress=[Progress("a", "A", 540)])
    assert finished.late_risk["b"] == 0
    # It has taken 110 minutes already.
    assert under_way.late_risk["b"] == pytest.approx(longer_than(150 / 120) / longer_than(110 / 120), abs=0.005)


@settings(max_examples=25)
@given(st.lists(st.tuples(st.integers(15, 60), st.floats(0, 6), st.sampled_from([0, 15, 60])), min_size=2, max_size=9))
def test_the_fixed_draws_agree_with_a_long_simulation(stops):
    rng, runs = np.random.default_rng(0), 40_000

    def scatter(spread):
        sigma = math.sqrt(math.log(1 + spread**2))
        return rng.lognormal(-(sigma**2) / 2, sigma, runs)

    jobs, visits, expected, planned, here, free = [], [], [], 420, stops[0][1], np.zeros(runs)
    for number, (minutes, north, slack) in enumerate(stops):
        drive_min = 2.5 * abs(north - here)
        start = math.ceil((planned + drive_min) / 15) * 15
        jobs.append(job(str(number), None, minutes, north, window_start_min=start, window_end_min=start + slack))
        visits.append(Visit(str(number), "A", start))
        began = np.maximum(start, free + drive_min * scatter(0.2))
        expected.append((began > start + slack + 15).mean())
        planned, here, free = start + minutes, north, began + minutes * scatter(0.3)
    plan = Schedule(one_mechanic(*jobs, rush=()), tuple(visits))
    assert list(plan.late_risk.values()) == pytest.approx(expected, abs=0.02)
