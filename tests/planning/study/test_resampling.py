from collections import Counter
from dataclasses import replace

import pytest

from benchmarks.bands import coverage
from mechsched.domain.travel import Roads
from mechsched.planning.study.resampling import band, resampled, student_quantile
from tests.weeks import booking, van_week

JOBS = [booking(f"j{number}", number % 3, minutes=30 + number, booked=-1 - number) for number in range(12)]
WEEK = van_week(*JOBS, booking("pinned", 0, pinned_start_min=600), days=2)


@pytest.mark.parametrize("seed", range(1, 6))
def test_a_resampled_week_has_as_many_bookings_of_each_date(seed):
    jobs = resampled(WEEK, seed).jobs
    assert Counter(job.date for job in jobs) == Counter(job.date for job in WEEK.jobs)
    assert {(job.date, job.duration_min) for job in jobs} < {(job.date, job.duration_min) for job in WEEK.jobs}
    assert len({job.id for job in jobs}) == len(jobs)
    assert [job for job in jobs if job.pinned_start_min] == [WEEK.jobs[-1]]


def test_every_width_meets_the_same_weeks():
    assert resampled(WEEK, 1).jobs == resampled(WEEK.changed(window_min=30), 1).jobs != resampled(WEEK, 2).jobs


def test_twins_keep_the_roads_of_their_job():
    given = {(one.id, other.id): one.duration_min + other.duration_min for one in JOBS for other in JOBS}
    week = resampled(replace(WEEK, jobs=tuple(JOBS), roads=Roads(given)), 1)
    for one in week.jobs:
        for other in week.jobs:
            assert week.roads.known(one, other)[0] == one.duration_min + other.duration_min


@pytest.mark.parametrize(("freedom", "quantile"), [(4, 2.132), (9, 1.833), (19, 1.729), (999, 1.646)])
def test_students_quantiles(freedom, quantile):
    assert student_quantile(0.95, freedom) == pytest.approx(quantile, abs=0.003)


def test_a_band_lies_around_the_real_week_and_needs_five_resamples():
    # The standard deviation is √2.5, and 2.132 × 1.581 = 3.37.
    assert band(10, [1, 2, 3, 4, 5], most=12) == pytest.approx((6.63, 12), abs=0.01)
    assert band(10, [1, 2, 3, 4]) is None


@pytest.mark.slow
def test_the_bands_cover_the_long_run_answer_about_as_often_as_they_claim():
    found = coverage(studied=16, others=24, days=1, resamples=6)
    # Single days of nine bookings are far less than the bootstrap is made for, and sixteen give a rough share.
    assert 0.75 <= sum(found.values()) / len(found) <= 0.97
