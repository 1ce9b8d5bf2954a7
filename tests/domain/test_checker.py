import pytest

from mechsched.domain.checker import violations
from mechsched.domain.plan import IllegalPlanError, Plan, Schedule
from mechsched.domain.records import Mechanic
from tests.builders import crew_day, job, one_mechanic, place, visit


def broken(day, *visits):
    return [(found.job, found.rule) for found in violations(day, [visit(*words.split()) for words in visits])]


@pytest.mark.parametrize(
    ("first", "second", "faults"),
    [
        ("09:00", "10:30", [("b", "travel")]),  # Last slot 09:45 is rush: 10:00 + 10 × 4 = 10:40.
        ("09:00", "10:45", []),
        ("09:15", "10:45", []),  # Last slot 10:00 is not: 10:15 + 10 × 2.5 = 10:40.
        ("14:00", "15:30", []),  # Last slot 14:45 is not: 15:00 + 25 = 15:25.
        ("14:15", "15:45", [("b", "travel")]),  # Last slot 15:00 is rush: 15:15 + 40 = 15:55.
    ],
)
def test_the_last_slot_sets_the_pace(first, second, faults):
    day = one_mechanic(job("a"), job("b", miles_north=10))
    assert broken(day, f"a A {first}", f"b A {second}") == faults


def test_a_job_cannot_span_a_gap_but_a_drive_can():
    day = one_mechanic(job("a"), job("b", miles_north=20), shifts="10:00-12:00,13:00-15:00")
    assert broken(day, "a A 11:30") == [("a", "shift")]
    assert broken(day, "a A 11:00", "b A 13:00") == []  # 12:00 + 20 × 2.5 = 12:50.


def test_only_whole_slots_of_merged_shifts_in_business_hours_are_free():
    # 07:00 to 09:00, then 20:15 to 21:00.
    assert one_mechanic(shifts="06:00-08:10,08:10-09:05,20:05-23:00").available_min == 120 + 45


def test_each_rule_is_named():
    near = Mechanic("A", place(), service_radius_miles=5)
    jobs = job("far", miles_north=6), job("hard", skills=["ac"]), job("late", "09:00-09:45"), job("plain")
    day = crew_day(jobs, {near: "07:00-21:00"})
    assert broken(day, "far A 09:00") == [("far", "area")]
    assert broken(day, "hard A 09:00") == [("hard", "skill")]
    assert broken(day, "late A 10:00") == [("late", "window")]
    assert broken(day, "plain A 09:05") == [("plain", "window")]
    assert broken(day, "plain A 09:00", "plain A 12:00") == [("plain", "twice")]
    assert broken(day, "plain B 09:00", "other A 10:00") == [("plain", "unknown"), ("other", "unknown")]


def test_a_fact_is_exempt_and_a_changed_visit_needs_its_drive_from_now():
    jobs = job("done", "08:00", minutes=30), job("next", miles_north=10)
    earlier = visit("done", "A", "10:00"), visit("next", "A", "12:15")
    day = one_mechanic(*jobs, earlier=earlier, now="12:10")
    assert broken(day, "done A 10:00", "next A 12:15") == []
    assert broken(day, "done A 10:00", "next A 12:30") == [("next", "travel")]  # 12:10 + 25 = 12:35.
    assert broken(day, "done A 10:00", "next A 12:45") == []


def test_figures_use_true_minutes_and_the_regular_pace_for_commutes():
    day = crew_day(
        [job("a", minutes=50, miles_north=2), job("b", miles_north=6)], {Mechanic("A", place()): "07:00-12:00"}
    )
    schedule = Schedule(day, (visit("a", "A", "07:00"), visit("b", "A", "09:00")))
    assert schedule.utilization == 110 / 300
    assert (schedule.drive_min, schedule.commute_min) == pytest.approx((4 * 4, (2 + 6) * 2.5))


@pytest.mark.parametrize(
    ("visits", "bound"), [([visit("a", "A", "10:00")], 60), ([], 60), ([visit("a", "A", "09:00")], 45)]
)
def test_a_plan_that_breaks_a_rule_loses_a_job_or_beats_its_bound_cannot_be_made(visits, bound):
    with pytest.raises(IllegalPlanError):
        Plan(one_mechanic(job("a", "09:00")), tuple(visits), (), bound, False, 0)
