import datetime as dt
import random
from dataclasses import replace

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mechsched
from mechsched.domain.clock import Window
from mechsched.domain.errors import InputError
from mechsched.domain.records import Mechanic
from mechsched.domain.workday.score import job_score
from mechsched.planning.backlog import plan_backlog, spread_over
from tests.brute_force import aims, best_by_jobs, working_day
from tests.builders import MONDAY, crew_day, job, place, visit

TUESDAY, WEDNESDAY, FRIDAY = (MONDAY + dt.timedelta(days) for days in (1, 2, 4))


def days_of(*jobs, count=2, shifts="08:00-12:00", **options):
    first = crew_day((), {Mechanic("A", place()): shifts}, **options)
    dates = (MONDAY + dt.timedelta(days) for days in range(count))
    return [replace(first, date=date, jobs=tuple(job for job in jobs if job.date == date)) for date in dates]


def planned(*jobs, **options):
    return plan_backlog(spread_over(days_of(*jobs, **options)))


def test_the_job_that_can_wait_leaves_its_day_to_the_one_that_cannot():
    plan = planned(job("waits", minutes=240, last_date=TUESDAY), job("now", minutes=180))
    assert (plan.date_of, plan.score, plan.status) == ({"now": MONDAY, "waits": TUESDAY}, 420, "optimal")


def test_a_job_that_can_be_done_after_the_last_day_counts_half():
    plan = planned(job("waits", minutes=240, last_date=FRIDAY), job("now", minutes=150), count=1)
    assert (plan.date_of, plan.score_bound) == ({"now": MONDAY}, 150)
    assert plan.unplanned[0].detail.startswith("On Mon 1 Mar: A could start it")


def test_far_jobs_share_a_day():
    jobs = job("a", miles_north=30, last_date=TUESDAY), job("b", miles_north=30, date=TUESDAY)
    plan = planned(*jobs, aim="profit", mile_cost=1)
    assert (set(plan.date_of.values()), plan.score) == ({TUESDAY}, pytest.approx(200 - 60))


@pytest.mark.parametrize(("end_min", "expected"), [(9 * 60, {"spans": WEDNESDAY}), (7 * 60, {})])
def test_no_start_falls_outside_a_window_that_spans_days(end_min, expected):
    # It opens on Monday after the shift, nobody works on Tuesday, and Wednesday's shift begins at 08:00.
    spans = job("spans", window_start_min=15 * 60, last_date=WEDNESDAY, last_date_end_min=end_min)
    monday, tuesday, wednesday = days_of(spans, count=3)
    assert plan_backlog(spread_over([monday, replace(tuesday, shifts=()), wednesday])).date_of == expected


def test_a_published_visit_and_a_told_window_stay_on_their_day():
    told = job("told", minutes=200, last_date=TUESDAY, promised=True, fixed_window=Window(480, 480))
    monday, tuesday = days_of(job("sent", minutes=240, last_date=TUESDAY), told, job("free", last_date=TUESDAY))
    days = [replace(monday, earlier=(visit("sent", "A", "08:00"),)), tuesday]
    plan = plan_backlog(spread_over(days))
    assert (plan.date_of, plan.broken_promises) == ({"sent": MONDAY, "free": TUESDAY}, ["told"])
    assert plan_backlog(spread_over(days, closed=[TUESDAY])).date_of == {"sent": MONDAY}


@pytest.mark.parametrize("options", [{"first_come": True}, {"engine": "paper"}])
def test_only_the_best_plan_by_routes_is_offered(options):
    with pytest.raises(InputError, match="routes engine"):
        planned(job("a"), **options)


@settings(max_examples=60)
@given(st.integers(0, 10**6))
def test_two_days_under_all_the_rules_meet_the_brute_force(seed):
    monday, draw = working_day(seed, most_jobs=5, promises=seed % 2), random.Random(seed)
    dates = [(MONDAY, None), (MONDAY, TUESDAY), (MONDAY, TUESDAY), (TUESDAY, None), (MONDAY, FRIDAY)]
    jobs = [replace(job, **dict(zip(("date", "last_date"), draw.choice(dates), strict=True))) for job in monday.jobs]
    shifts = {MONDAY: monday.shifts, TUESDAY: monday.shifts[draw.randrange(3) :]}
    days = [
        replace(monday, date=date, shifts=shifts[date], jobs=tuple(j for j in jobs if j.date == date))
        for date in shifts
    ]
    backlog = spread_over(days)

    def total(*schedules):
        *earlier, score = map(sum, zip(*map(aims, schedules), strict=True))
        halved = backlog.can_wait & {job for schedule in schedules for job in schedule.visit}
        return *earlier, score - sum(job_score(backlog.job[job], monday.settings) / 2 for job in halved)

    first, second = map(best_by_jobs, backlog.days)
    best = max(total(first[one], second[other]) for one in first for other in second if not one & other)
    plan = plan_backlog(backlog)
    assert total(*plan.days) == pytest.approx(best, abs=0.01)
    assert (plan.status, plan.score_bound) == ("optimal", pytest.approx(best[-1], abs=0.01))


def test_it_is_a_python_call_with_tables():
    jobs = pd.DataFrame({"job": ["a", "b"], "date": "2027-03-01", "last_date": ["2027-03-02", ""], "duration_min": 240})
    shifts = pd.DataFrame({"mechanic": "A", "date": ["Mon", "Tue"], "start": "08:00", "end": "12:00"})
    data = mechsched.load(jobs=jobs.assign(lat=34, lon=-118), mechanics=shifts[["mechanic"]][:1], availability=shifts)
    result = mechsched.schedule(data, days=3)
    assert result.visits[["job", "date"]].values.tolist() == [["b", "2027-03-01"], ["a", "2027-03-02"]]
    assert (result.days["job_min"].tolist(), result.score, len(result.unplanned)) == ([240, 240, 0], 480, 0)
