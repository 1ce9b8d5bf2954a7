"""The paper engine's worker: time limits, stopping, threads and sudden death."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import psutil
import pytest

from benchmarks.days import Fleet, made_up_day
from mechsched.domain.settings import Settings
from mechsched.engines import paper
from mechsched.engines.interface import Budget
from mechsched.planning.day import plan_day
from tests.builders import job, one_mechanic

HARD = made_up_day(Fleet(70, 18), Settings(engine="paper", time_limit_s=3600))
"""Nobody would wait for its proof, so a test that ends shows that the work was cut short."""


def workers():
    return [child for child in psutil.Process().children() if "mechsched.engines.paper.worker" in child.cmdline()]


@pytest.mark.parametrize("limit_s", [0.001, 1.5])
def test_a_time_out_gives_a_legal_plan_and_a_valid_bound(limit_s):
    plan = plan_day(replace(HARD, settings=replace(HARD.settings, time_limit_s=limit_s)))
    routes = plan_day(replace(HARD, settings=Settings(time_limit_s=1)), least_driving=False)
    assert not plan.proven
    assert plan.bound_min >= routes.job_min


def test_refusals_without_a_proof_are_undecided():
    plan = plan_day(replace(HARD, settings=replace(HARD.settings, time_limit_s=0.001, first_come=True)))
    assert not plan.proven
    assert {left.reason for left in plan.unplanned} & {"undecided", "no_room"} == {"undecided"}


def test_stop_keeps_the_plan_so_far_and_ends_the_worker():
    paper.prepare()
    before, stop = workers(), threading.Event()
    outcome = paper.best_day(HARD, Budget(time.monotonic() + 3600, stop, lambda _: stop.set()), least_driving=True)
    assert outcome.visits and not outcome.proven
    assert len(workers()) == len(before) - 1


def test_a_worker_that_dies_is_named_and_replaced():
    def kill(_):
        for worker in workers():
            worker.kill()

    with pytest.raises(RuntimeError, match="ended unexpectedly"):
        paper.best_day(HARD, Budget(time.monotonic() + 3600, report=kill), least_driving=True)
    assert plan_day(one_mechanic(job("a"), engine="paper")).job_min == 60


def test_threads_each_get_their_own_answer():
    days = [one_mechanic(job("a", "09:00", 30), job("b", "09:00", minutes), engine="paper") for minutes in (45, 60, 75)]
    with ThreadPoolExecutor(3) as pool:
        assert [plan.job_min for plan in pool.map(plan_day, days)] == [45, 60, 75]
