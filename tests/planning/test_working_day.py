"""The rules of a real day, as planning applies and explains them."""

from dataclasses import replace

import pytest

from benchmarks.days import Fleet, made_up_day
from mechsched.domain.clock import Span
from mechsched.domain.records import Mechanic
from mechsched.domain.settings import Settings
from mechsched.domain.workday.break_window import parse_break_window
from mechsched.planning.day import plan_day
from mechsched.planning.desk.offers import offers
from tests.builders import crew_day, job, one_mechanic, place, visit

NOON = {"break_min": 30, "break_window": parse_break_window("12:00-13:00")}


def from_base(*jobs, shifts="08:00-17:00", **settings):
    return crew_day(jobs, {Mechanic("A", place()): shifts}, **settings)


def test_two_far_jobs_pay_together_although_neither_pays_alone():
    # Each brings $100, and the 120 miles there and back cost $180.
    far = job("a", miles_north=60), job("b", miles_north=60)
    assert plan_day(from_base(*far, aim="profit", mile_cost=1.5)).score == pytest.approx(20)
    (left,) = plan_day(from_base(far[0], aim="profit", mile_cost=1.5)).unplanned
    assert (left.reason, left.detail) == (
        "no_profit",
        "It brings in $100, and a trip for it alone costs at least $180.",
    )


def test_a_promise_is_kept_at_a_loss():
    plan = plan_day(from_base(job("a", miles_north=60, promised=True), aim="profit", mile_cost=1.5))
    assert (plan.score, plan.status) == (pytest.approx(-80), "optimal")


@pytest.mark.parametrize("first_come", [False, True])
def test_an_urgent_job_goes_before_a_long_one_and_after_a_promise(first_come):
    long, urgent, promised = (
        job("long", "09:00", 200),
        job("urgent", "09:00", 60, urgent=True),
        job("p", "09:00", 15, promised=True),
    )
    assert list(plan_day(one_mechanic(long, urgent, first_come=first_come)).visit) == ["urgent"]
    assert list(plan_day(one_mechanic(long, urgent, promised, first_come=first_come)).visit) == ["p"]


def test_an_even_load_gives_twelve_jobs_to_four_mechanics_as_three_each():
    jobs = [job(f"j{number}", miles_north=number / 10) for number in range(12)]
    crew = {Mechanic(name, place(north)): "08:00-17:00" for name, north in zip("ABCD", (0, 5, 10, 15), strict=True)}
    assert max(map(len, plan_day(crew_day(jobs, crew)).routes.values())) > 3
    assert [len(route) for route in plan_day(crew_day(jobs, crew, balance=True)).routes.values()] == [3] * 4


def test_a_job_that_cannot_be_reached_from_now_is_no_shift():
    # 20 miles from 11:00 take until 11:50.
    (left,) = plan_day(from_base(job("a", "11:00-11:30", miles_north=20), now="11:00")).unplanned
    assert left.reason == "no_shift"
    assert "cannot get there in time from now" in left.detail


def test_a_job_that_only_a_started_visit_is_in_the_way_of_is_no_room():
    day = from_base(job("a", minutes=180), job("b", "11:00"), earlier=[visit("a", "A", "10:00")], now="10:30")
    assert [left.reason for left in plan_day(day).unplanned] == ["no_room"]


@pytest.mark.parametrize(
    ("jobs", "settings", "reason", "words"),
    [
        ([job("a", "11:30", 120)], NOON, "no_shift", "no time for the break"),
        ([job("a", "08:00", miles_north=10)], {"free_commute_min": 0}, "no_shift", "trips from and to the base"),
        ([job("a", minutes=120)], {"max_job_min": 90}, "no_shift", "over the limit"),
        ([job("a", "11:00", 90), job("b", "12:30", 60)], NOON, "no_room", "no time for the break"),
        ([job("a", minutes=90), job("b")], {"max_jobs": 1}, "no_room", "over the limit"),
        ([job("a", "09:00", 120), job("b", "11:00")], {"max_risk": 0.1}, "no_room", "start late"),
    ],
)
def test_a_reason_names_the_rule_in_the_way(jobs, settings, reason, words):
    (left,) = plan_day(from_base(*jobs, **settings)).unplanned
    assert left.reason == reason
    assert words in left.detail


def test_under_a_limit_on_risk_the_bound_is_the_one_without_it():
    plan = plan_day(one_mechanic(job("a", "09:00", 120), job("b", "11:00"), max_risk=0.1))
    assert (plan.job_min, plan.bound_min, plan.status) == (120, 180, "feasible")


@pytest.mark.parametrize("rules", [NOON, {"max_risk": 0.05}])
def test_an_offer_respects_the_rules(rules):
    def is_open_at_half_past_twelve(**settings):
        day = one_mechanic(job("a", "11:00", 90), window_min=15, hours=Span(660, 840), **settings)
        return next(
            offer.is_open for offer in offers(plan_day(day), job("new"), 30) if offer.window.earliest_min == 750
        )

    assert is_open_at_half_past_twelve()
    assert not is_open_at_half_past_twelve(**rules)


@pytest.mark.parametrize("first_come", [False, True])
def test_an_offer_on_a_draft_costs_what_booking_it_does(first_come):
    day = made_up_day(Fleet(14, 5, seed=2), Settings(240, first_come=first_come))
    plan, caller = plan_day(day), replace(day.jobs[0], id="new", place=day.jobs[5].place, duration_min=45)
    found = [offer for offer in offers(plan, caller, 60) if offer.is_open]
    assert len(found) > 1
    for offer in found:
        booked = plan_day(replace(day, jobs=(*day.jobs, replace(caller, fixed_window=offer.window, promised=True))))
        assert offer.extra_drive_min == pytest.approx(booked.road_min - plan.road_min, abs=2)
