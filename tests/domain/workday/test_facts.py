"""Nobody is at two jobs at once, and what was recorded outranks the clock."""

from mechsched.domain.clock import format_clock, parse_clock
from mechsched.domain.records import Progress
from mechsched.planning.day import plan_day
from tests.builders import job, one_mechanic, visit

PLANNED = [visit("a", "A", "10:00"), visit("b", "A", "11:00"), visit("c", "A", "12:00")]


def morning(now, *progress, a_min=60, b_miles=0):
    jobs = job("a", minutes=a_min), job("b", "11:00-13:00", miles_north=b_miles), job("c", miles_north=b_miles)
    return one_mechanic(*jobs, earlier=PLANNED, now=now, progress=progress)


def recorded(name, *times):
    return Progress(name, "A", *map(parse_clock, times))


def facts(day):
    return [
        f"{name} {format_clock(fact.start_min)}-{format_clock(day.end_min(fact))}" for name, fact in day.facts.items()
    ]


def test_an_overrun_and_its_drive_push_the_next_visit_to_the_first_slot_after_the_arrival():
    # a ends at 11:10, and 4 miles take 10 minutes. c would slip to 12:30, which has not come.
    assert facts(morning("12:20", a_min=70, b_miles=4)) == ["a 10:00-11:10", "b 11:30-12:30"]


def test_a_visit_that_slips_past_now_has_not_started_and_is_planned_anew():
    day = morning("11:30", a_min=110)
    assert facts(day) == ["a 10:00-11:50"]
    assert plan_day(day).visit["b"].start_min >= parse_clock("12:00")


def test_a_started_visit_lasts_until_it_is_marked_finished():
    assert facts(morning("12:10", recorded("a", "10:05"))) == ["a 10:05-12:10"]
    assert facts(morning("12:10", recorded("a", "10:05", "10:40"))) == [
        "a 10:05-10:40",
        "b 11:00-12:00",
        "c 12:00-13:00",
    ]


def test_a_visit_that_has_not_started_holds_back_the_later_ones():
    assert facts(morning("12:10", recorded("b"))) == ["a 10:00-11:00"]


def test_a_recorded_start_ends_the_visit_before_it():
    assert facts(morning("11:00", recorded("b", "10:40"))) == ["a 10:00-10:40", "b 10:40-11:40"]
