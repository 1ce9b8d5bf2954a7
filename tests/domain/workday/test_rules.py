"""Each rule of the working day, on the smallest day that shows it."""

from dataclasses import replace

import pytest

from mechsched.domain.checker import violations
from mechsched.domain.clock import Window, parse_span
from mechsched.domain.dataset import Dataset
from mechsched.domain.errors import InputError
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Mechanic, Shift
from mechsched.domain.settings import Settings
from mechsched.domain.workday.break_window import parse_break_window
from mechsched.domain.workday.paper_day import paper_warning
from tests.builders import MONDAY, crew_day, job, one_mechanic, place, visit

NOON = parse_break_window("12:00-13:00")


def broken(day, **starts):
    return [(each.job, each.rule) for each in violations(day, [visit(name, "A", at) for name, at in starts.items()])]


def schedule(day, **starts):
    return Schedule(day, tuple(visit(name, "A", at) for name, at in starts.items()))


def from_base(*jobs, shifts="08:00-17:00", own=None, **settings):
    return crew_day(jobs, {Mechanic("A", place(), **own or {}): shifts}, **settings)


@pytest.mark.parametrize(("free_min", "expected"), [(None, []), (10.5, []), (9.5, [("a", "commute")])])
def test_only_the_free_part_of_the_trip_out_lies_before_the_day(free_min, expected):
    # 10 miles in rush hour take 40 minutes, and 30 of them lie between 08:00 and 08:30.
    assert broken(from_base(job("a", miles_north=10), free_commute_min=free_min), a="08:30") == expected


def test_a_mechanics_own_cell_outranks_the_setting():
    assert not broken(from_base(job("a", miles_north=10), own={"free_commute_min": 40}, free_commute_min=0), a="08:00")


def test_a_paid_commute_counts_the_traffic_and_a_free_one_does_not():
    far = job("a", miles_north=10)
    assert schedule(from_base(far), a="09:00").commute_min == pytest.approx(25 + 25)
    assert schedule(from_base(far, free_commute_min=0), a="09:00").commute_min == pytest.approx(40 + 40)
    assert schedule(from_base(far, free_commute_min=0), a="10:15").commute_min == pytest.approx(25 + 25)


def test_a_route_can_be_legal_although_its_first_part_is_not():
    # From 10:00 the trip home takes 80 minutes, until 11:20. From 10:15 it takes 50, until 11:05.
    jobs = job("a", miles_north=20), job("b", minutes=15, miles_north=20)
    day = from_base(*jobs, shifts="07:00-11:15", free_commute_min=0)
    assert broken(day, a="09:00") == [("a", "commute")]
    assert not broken(day, a="09:00", b="10:00")


def test_nobody_eats_and_drives_at_once():
    # a ends at 12:00. The drive of 25 minutes and the break of 30 end at 12:55.
    day = one_mechanic(job("a"), job("b", miles_north=10), break_min=30, break_window=NOON)
    assert broken(day, a="11:00", b="12:45") == [("b", "break")]
    assert schedule(day, a="11:00", b="13:00").breaks == {"A": parse_span("12:00-12:30")}


def test_a_break_may_split_a_drive():
    # a ends at 11:50, so 10 of the drive's 25 minutes lie before the break, and 15 after it.
    day = one_mechanic(
        job("a", minutes=50), job("b", miles_north=10), break_min=30, break_window=parse_break_window("12:00-12:00")
    )
    plan = schedule(day, a="11:00", b="12:45")
    assert not broken(day, a="11:00", b="12:45")
    assert plan.on_the_road(plan.legs[0]) == [(710, 720), (750, pytest.approx(765))]


def test_a_gap_between_shifts_serves_as_the_break():
    day = one_mechanic(job("a"), shifts="08:00-12:30,13:00-17:00", break_min=30, break_window=NOON)
    assert schedule(day, a="08:00").breaks == {"A": parse_span("12:30-13:00")}


@pytest.mark.parametrize(("shifts", "is_due"), [("08:00-13:30", True), ("08:00-13:15", False)])
def test_a_break_is_due_only_when_the_day_holds_its_latest_start(shifts, is_due):
    # By default it starts three to five hours into the day, so at 13:00 at the latest.
    assert bool(schedule(one_mechanic(job("a"), shifts=shifts, break_min=30), a="08:00").breaks) == is_due


def test_a_job_that_has_run_over_the_whole_window_cancels_the_break():
    jobs, earlier = (job("a", minutes=200), job("b")), [visit("a", "A", "10:00")]
    day = one_mechanic(*jobs, break_min=30, break_window=NOON, earlier=earlier, now="13:00")
    assert not broken(day, a="10:00", b="13:30")
    assert broken(replace(day, earlier=(), now_min=None), a="10:00", b="13:30") == [("a", "break")]


@pytest.mark.parametrize("cap", [{"max_jobs": 2}, {"max_job_min": 179}])
def test_a_cap_is_named_on_the_first_job_over_it(cap):
    assert broken(one_mechanic(*map(job, "abcd"), **cap), a="08:00", b="09:00", c="10:00", d="11:00") == [("c", "cap")]


def test_a_job_may_start_in_any_of_its_windows():
    day = one_mechanic(job("a", windows=(Window(480, 540), Window(900, 930))))
    assert [broken(day, a=at) for at in ("09:00", "12:00", "15:30")] == [[], [("a", "window")], []]


def test_a_visit_off_its_pinned_mechanic_is_pin_and_off_its_pinned_start_is_window():
    day = crew_day([job("a", pinned_mechanic="B"), job("b", pinned_start_min=600)], dict.fromkeys("AB", "08:00-17:00"))
    assert broken(day, a="08:00", b="11:00") == [("a", "pin"), ("b", "window")]


def test_profit_is_the_values_less_the_miles_and_the_van():
    jobs = job("a", minutes=90, miles_north=10), job("b", value=40, miles_north=10)
    plan = schedule(from_base(*jobs, own={"day_cost": 25}, aim="profit"), a="09:00", b="11:00")
    assert (plan.miles, plan.score) == pytest.approx((20, 150 + 40 - 20 * 0.7 - 25))


@pytest.mark.parametrize("text", ["13:00-12:00", "5h-3h", "12:05-12:10", "noon", "3h", "20h-30h"])
def test_a_bad_break_window_is_refused(text):
    with pytest.raises(InputError, match="break window"):
        parse_break_window(text)


def test_a_shifts_own_break_is_that_days():
    shifts = Shift("A", 0, parse_span("08:00-17:00"), 45), Shift("A", 1, parse_span("08:00-17:00"))
    dataset = Dataset((), (Mechanic("A", break_min=20),), shifts)
    days = (dataset.day(MONDAY.replace(day=day), "", Settings()) for day in (1, 2))
    assert [day.duty["A"].break_min for day in days] == [45, 20]


def test_the_papers_model_refuses_a_setting_by_name_and_leaves_out_a_column_with_a_warning():
    dataset = Dataset(
        (job("a", urgent=True),), (Mechanic("A", break_min=30),), (Shift("A", 0, parse_span("08:00-17:00")),)
    )
    with pytest.raises(InputError, match="a commute on the clock and the profit aim"):
        dataset.day(MONDAY, "", Settings(engine="paper", free_commute_min=0, aim="profit"))
    day = dataset.day(MONDAY, "", Settings(engine="paper"))
    assert (day.duty["A"].break_min, day.jobs[0].urgent) == (0, False)
    assert paper_warning((*dataset.jobs, *dataset.mechanics)) == "The paper's model leaves out breaks and urgent jobs."
