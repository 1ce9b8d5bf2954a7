"""The Pyomo model has the last word."""

import math
import os

import pyomo.core as pyo
import pytest

from benchmarks.days import Fleet, made_up_day
from mechsched.domain.settings import Settings
from mechsched.engines.interface import Budget
from mechsched.engines.routes import solve
from mechsched.engines.routes.travel_polish import choice, polish
from mechsched.engines.routes.travel_polish.choice import Candidate, choose
from mechsched.planning.day import plan_day
from tests.builders import crew_day, job

FOREVER = Budget(math.inf)


def route(vehicle, jobs, urgent=0, score=0, utilization=0.5, driving_min=0):
    return Candidate(
        vehicle, "AB"[vehicle], tuple(jobs), {"urgent jobs": urgent, "score": score}, utilization, driving_min
    )


def test_it_meets_the_aims_in_their_order_and_then_drives_least():
    routes = [
        route(0, "a", score=900),
        route(0, "u", urgent=1, score=60),
        route(0, "ub", urgent=1, score=90, driving_min=50),
        route(0, "uc", urgent=1, score=90, driving_min=20),
    ]
    assert choose(routes, 1, (), FOREVER, is_even=False) == [3]


@pytest.mark.parametrize(("is_even", "used"), [(False, [0]), (True, [1, 2])])
def test_an_even_load_comes_before_the_driving(is_even, used):
    halves = [route(vehicle, jobs, score=60, utilization=0.4, driving_min=30) for vehicle, jobs in enumerate("ab")]
    routes = [route(0, "ab", score=120, utilization=0.8, driving_min=10), *halves]
    assert choose(routes, 1, (), FOREVER, is_even=is_even) == used


def test_a_house_rule_binds_the_plan_and_leaves_the_bound_true(monkeypatch):
    def one_van(model, routes):
        model.vans = pyo.Constraint(expr=sum(model.use.values()) <= 1)

    day = crew_day([job("a", "09:00", 60), job("b", "09:00", 90)], {"A": "08:00-12:00", "B": "08:00-12:00"})
    assert plan_day(day).job_min == 150
    monkeypatch.setattr(choice, "add_house_rules", one_van)
    plan = plan_day(day)
    assert (list(plan.visit), plan.bound_min, plan.status) == (["b"], 150, "feasible")


def test_solving_leaves_the_output_of_the_process_alone(monkeypatch):
    # A worker that started during such a redirection inherited its pipe, and the solve then waited for it.
    routes = [route(0, "a", score=60), route(0, "b", score=90)]
    redirected, dup2 = [], os.dup2
    with monkeypatch.context() as patch:
        patch.setattr(
            os, "dup2", lambda old, new, *more, **options: redirected.append(new) or dup2(old, new, *more, **options)
        )
        used = choose(routes, 1, (), FOREVER, is_even=False)
    assert (used, redirected) == ([1], [])


def test_the_short_cuts_lose_no_driving(monkeypatch):
    days = [made_up_day(Fleet(22, 6, seed=seed), Settings((60, 120, 240)[seed % 3])) for seed in range(9)]
    claims, shortlist = [], polish.shortlist

    def searching_anyway(*arguments, is_shortest):
        claims.append(is_shortest)
        return polish.polished(*arguments)

    quick = [plan_day(day).driving_min for day in days]
    monkeypatch.setattr(solve, "polished", searching_anyway)
    monkeypatch.setattr(polish, "shortlist", lambda *arguments: shortlist(*arguments)._replace(promising=None))
    assert quick == pytest.approx([plan_day(day).driving_min for day in days], abs=0.01)
    assert set(claims) == {True, False}


def test_a_house_rule_binds_a_plan_that_is_known_to_drive_least(monkeypatch):
    def four_vans(model, routes):
        model.vans = pyo.Constraint(expr=sum(model.use.values()) <= 4)

    day = made_up_day(Fleet(22, 6, seed=0), Settings(60))
    assert len({visit.mechanic for visit in plan_day(day).visits}) == 5
    monkeypatch.setattr(choice, "add_house_rules", four_vans)
    assert len({visit.mechanic for visit in plan_day(day).visits}) == 4
