import datetime as dt
import threading

import pytest

from benchmarks.days import Fleet, made_up_dataset
from mechsched.domain.errors import InputError
from mechsched.domain.settings import Settings
from mechsched.planning.study.week import simulate, week_of
from mechsched.views.export import week_tables as tables
from mechsched.views.week import sheets, wording
from tests.weeks import booking, van_week


def table_one(result):
    return [(day.due_min, day.early_min, day.rolled_min, day.done_min, day.queue_min) for day in result.days]


def outcomes(result):
    return {fate.job.id: (fate.outcome, fate.days_moved) for fate in result.fates}


@pytest.mark.parametrize("engine", ["routes", "paper"])
def test_due_early_rolled_and_done(engine):
    # Monday's 4 hours hold "long" and nothing else. "short" rolls to Tuesday, and so does Wednesday's early job.
    week = van_week(
        booking("long", 0, minutes=240),
        booking("short", 0, minutes=60, booked=-4),
        booking("early", 2, "11:00", minutes=90, booked=-1),
        days=3,
        engine=engine,
    )
    result = simulate(week)
    assert table_one(result) == [(300, 90, 0, 0, 390), (0, 0, 150, 0, 150), (90, 0, 0, 90, 0)]
    assert outcomes(result) == {"long": ("as_booked", 0), "short": ("later", 1), "early": ("earlier", -1)}


@pytest.mark.parametrize(
    ("fields", "early_min"),
    [
        ({"day": 1, "booked": -1}, 60),
        ({"day": 6, "booked": -1, "booked_at": "23:59"}, 60),
        ({"day": 7, "booked": -1}, 0),
        ({"day": 0, "booked": -1}, 0),
        ({"day": 3, "booked": -2}, 0),
        ({"day": 3, "booked": 0}, 0),
        ({"day": 3, "booked": None}, 0),
        ({"day": 3, "booked": -1, "waiting_on_parts": True}, 0),
    ],
)
def test_which_jobs_may_come_early(fields, early_min):
    assert simulate(van_week(booking("a", **fields), days=1)).days[0].early_min == early_min


def test_a_refused_early_job_counts_as_due_on_its_own_day():
    result = simulate(van_week(booking("a", 1, booked=-1), works=[1], days=2))
    assert table_one(result) == [(0, 60, 0, 0, 60), (60, 0, 0, 0, 60)]


def test_ties_keep_file_order_even_between_due_and_rolled_jobs():
    week = van_week(booking("due", 1, minutes=240), booking("rolled", 0, minutes=240), works=[1], days=2)
    assert set(simulate(week).days[1].plan.visit) == {"due"}


def test_waits_run_from_booking_to_start():
    # Booked on Sunday at 12:00 for Wednesday 09:00, which is 69 h. Done on Monday at 09:00, which is 21 h.
    result = simulate(van_week(booking("a", 2, booked=-1), window_min=15))
    assert (result.days[0].original_wait_h, result.days[0].wait_h, result.days[2].wait_h) == (69, 21, None)
    assert result.waits_h == (69, 21)


def test_utilization_is_a_mean_over_working_days():
    week = van_week(booking("a", 0, minutes=120), booking("b", 1), works=[0, 1])
    result = simulate(week)
    assert result.utilization == result.original_utilization == week.original_utilization == (0.5 + 0.25) / 2


def test_unplanned_jobs_are_waiting_or_not_yet_due():
    week = van_week(booking("a", 0, minutes=300), booking("b", 5, minutes=300, booked=-1), works=[0], days=2)
    result = simulate(week)
    assert outcomes(result) == {"a": ("waiting", None), "b": ("not_due", None)}
    # Nobody works on Tuesday, so Monday's reason says more.
    assert sheets.jobs_sheet(result.overdue)["Why not"][0].startswith("No shift fits on Mon 1 Mar. Van could do it")


def test_a_promise_is_broken_only_on_its_own_day():
    kept = simulate(van_week(booking("a", 1, booked=-1, promised=True), works=[1], days=2))
    broken = simulate(van_week(booking("a", 0, promised=True), works=[1], days=2))
    assert (kept.broken_promises, broken.broken_promises) == ([], ["a"])


def test_every_job_is_accounted_for_once():
    week = week_of(made_up_dataset(Fleet(10, 3), days=10), "", None, 7, Settings())
    result = simulate(week, least_driving=False)
    jobs, visits = tables.jobs_table(result), tables.week_visits_table(result)
    assert sorted(jobs["job"]) == sorted(job.id for job in week.input_jobs)
    assert sorted(visits["job"]) == sorted(jobs.dropna(subset="planned_date")["job"])
    assert (jobs["planned_date"].isna() == jobs["reason"].notna()).all()
    assert all(due + early + rolled - done == queue for due, early, rolled, done, queue in table_one(result))


def test_without_booking_times_it_runs_and_says_what_is_missing():
    week = van_week(booking("a", 0, booked=None))
    result = simulate(week)
    assert (result.job_min, result.waits_h) == (60, None)
    assert "waits cannot be shown" in wording.notes(week, result)[0]


def test_without_parts_it_says_that_the_gain_is_flattered():
    early = booking("a", 3, booked=-1)
    assert "flatters the gain" in wording.caveats(van_week(early))[0]
    assert not wording.caveats(van_week(early, booking("b", 3, waiting_on_parts=True)))


def test_a_day_whose_jobs_were_all_brought_forward_is_named():
    week = van_week(booking("a", 3, booked=-1))
    assert "On Thu 4 Mar, every job had been done earlier" in wording.notes(week, simulate(week))[-1]


def test_undecided_refusals_are_counted_where_they_show():
    week = week_of(made_up_dataset(Fleet(30, 4)), "", None, 1, Settings(engine="paper", time_limit_s=1e-6))
    result = simulate(week)
    assert result.undecided > 0
    assert wording.week_status(week, result) == (f"{result.undecided} refusals undecided", False)
    assert "Undecided" in sheets.days_sheet(result)


def test_stop_keeps_the_days_so_far():
    week, stop = van_week(booking("a", 0)), threading.Event()
    result = simulate(week, stop=stop, on_progress=lambda done, total: done == 2 and stop.set())
    assert wording.week_status(week, result) == ("Only 2 of 7 days", False)


@pytest.mark.parametrize(("start", "days"), [(None, 0), (None, 10**9), (dt.date.max, 7)])
def test_impossible_periods_are_refused(start, days):
    with pytest.raises(InputError):
        week_of(made_up_dataset(Fleet(1, 1)), "", start, days, Settings())
