import threading
from dataclasses import replace

from mechsched.domain.plan import Plan
from mechsched.planning.day import plan_day
from mechsched.planning.reasons import explain
from mechsched.planning.steadying import steadied, visits_to_keep
from tests.builders import crew_day, job, visit

CREW = {"A": "08:00-12:00", "B": "08:00-12:00"}


def shown(jobs, *visits, **settings):
    day = crew_day(jobs, CREW, **settings)
    return Plan(day, visits, explain(day, visits), None, False, 0)


def pinned(plan, to):
    pin = replace(plan.day.job[to.job], pinned_mechanic=to.mechanic, pinned_start_min=to.start_min)
    return replace(plan.day, jobs=tuple(pin if each.id == to.job else each for each in plan.day.jobs))


def dropped(plan, to):
    day = pinned(plan, to)
    return steadied(plan_day(day), visits_to_keep(plan, day), threading.Event())


def test_a_drop_moves_nothing_else_and_the_plan_is_still_proven():
    others = visit("b", "B", "10:45"), visit("c", "A", "09:15")
    before = shown([job("a"), job("b"), job("c")], visit("a", "A", "08:00"), *others)
    plan = dropped(before, visit("a", "B", "08:30"))
    assert (set(plan.visits), plan.proven) == ({visit("a", "B", "08:30"), *others}, True)


def test_the_room_that_a_drop_frees_is_used_and_only_what_must_move_does():
    # long needs 4 hours on A, so b has to follow a to B. c stays at its odd time.
    jobs = job("a"), job("b"), job("c"), job("long", minutes=240, pinned_mechanic="A")
    before = shown(jobs, visit("a", "A", "08:00"), visit("b", "A", "10:00"), visit("c", "B", "10:45"))
    plan = dropped(before, visit("a", "B", "08:00"))
    assert (plan.job_min, plan.visit["c"]) == (420, visit("c", "B", "10:45"))


def test_under_the_profit_aim_no_visit_stays_at_a_loss():
    # On one route, b is 10 miles × $0.70 from c.
    jobs = job("a"), job("b"), job("c", miles_north=10)
    before = shown(jobs, visit("a", "A", "08:00"), visit("b", "B", "08:00"), visit("c", "B", "11:00"), aim="profit")
    assert dropped(before, visit("a", "A", "09:00")).miles == 0


def test_any_other_change_is_planned_afresh():
    before = shown([job("a"), job("b")], visit("a", "A", "08:00"), visit("b", "B", "10:45"))
    day = pinned(before, visit("a", "B", "08:30"))
    assert visits_to_keep(before, day)
    assert not visits_to_keep(before, replace(day, settings=replace(day.settings, pace=3)))
    assert not visits_to_keep(before, replace(day, jobs=(day.jobs[0], job("b", minutes=30))))
