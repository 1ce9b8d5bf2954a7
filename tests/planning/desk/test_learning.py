import datetime as dt

from mechsched.planning.desk.changes import Learn, Lesson, Mark, Resize, Step
from mechsched.planning.desk.learning import ENOUGH_VISITS, experience, timings
from mechsched.views.desk.learning import experience_sheet
from tests.builders import MONDAY, job
from tests.desks import Desk

TUESDAY = MONDAY + dt.timedelta(1)
BELT = {"extras": (("service", "Timing belt"),)}


def worked(booked_and_taken):
    """Monday's visits were recorded, and Tuesday has one more of that service and one of another."""
    jobs = [job(f"j{n}", minutes=booked, **BELT) for n, (booked, _) in enumerate(booked_and_taken)]
    later = job("belt", date=TUESDAY, **BELT), job("other", date=TUESDAY)
    desk = Desk([*jobs, *later], {"A": "07:00-21:00"}, weekdays=(0, 1))
    for n, (_, taken) in enumerate(booked_and_taken):
        desk.do(Mark(f"j{n}", "A", "started", 480)).do(Mark(f"j{n}", "A", "finished", 480 + taken, 480))
    return desk


def learned(desk):
    return experience(timings(desk.ledger.steps, desk.ledger.as_booked))


def tuesday(desk, *lessons):
    desk.ledger = desk.ledger.after(Step("", TUESDAY, (Learn(lessons),)))
    return [(job.duration_min, job.spread) for job in desk.day(TUESDAY).jobs]


def test_a_service_takes_its_mean_and_scatters_by_its_standard_deviation():
    # Four of 80 and four of 100: the deviation is 10 × √(8/7) = 10.7, which is 12 % of 90.
    found = learned(worked([(60, 80), (60, 100)] * 4))
    assert found[0].lesson == Lesson("timing belt", 90, 0.12)
    row = [cells[0] for cells in experience_sheet(found).values()]
    assert row == ["Timing belt", "8", "1 h", "1 h 30 min", "12 %", "1 h 30 min"]


def test_bookings_that_tell_long_from_short_are_kept():
    assert learned(worked([(30, 33), (200, 180)] * 4))[0].lesson == Lesson("timing belt", None, 0.1)


def test_a_guessed_start_or_an_empty_house_teaches_nothing():
    desk = worked([(60, 90)] * ENOUGH_VISITS).do(Mark("j0", "A", "not_home", 485, 480))
    desk.do(Mark("j1", "A", "not_started", 480)).do(Mark("j1", "A", "finished", 600, 480))
    assert [(each.visits, each.lesson) for each in learned(desk)] == [(ENOUGH_VISITS - 2, None)]


def test_lessons_reach_later_jobs_of_that_service_and_can_be_dropped():
    desk = worked([(60, 90)])
    assert tuesday(desk, Lesson("timing belt", 90, 0.12)) == [(90, 0.12), (60, None)]
    assert desk.day().job["j0"].duration_min == 60
    assert tuesday(desk) == [(60, None), (60, None)]


def test_minutes_set_by_hand_outrank_a_lesson():
    desk = worked([])
    desk.ledger = desk.ledger.after(Step("", TUESDAY, (Resize("belt", 45),)))
    assert tuesday(desk, Lesson("timing belt", 90, 0.12))[0] == (45, 0.12)


def test_a_published_day_keeps_its_times():
    desk = Desk([job("a", **BELT)], {"A": "07:00-21:00"}).publish().do(Learn((Lesson("timing belt", 90, 0.1),)))
    assert desk.day().job["a"].duration_min == 60
