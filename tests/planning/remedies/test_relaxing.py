import datetime as dt

from mechsched.domain.clock import Window, parse_span
from mechsched.domain.records import Mechanic
from mechsched.domain.workday.break_window import BreakWindow
from mechsched.planning.desk import changes
from mechsched.planning.remedies.obstacles import misses
from mechsched.views.desk.steps import miss_sentence, step_sentence
from mechsched.views.style.theme import DEFAULT_DISPLAY
from tests.builders import MONDAY, job, place
from tests.desks import Desk
from tests.planning.remedies.test_clinic import remedies

NOON = {"break_min": 30, "break_window": BreakWindow(720, 720)}
BASED = {Mechanic("A", place()): "09:00-12:00"}


def relaxations(desk, job_id):
    return [dict(change.values) for change in remedies(desk, job_id) if isinstance(change, changes.Relax)]


def nearest(desk, job_id):
    plan = desk.plan()
    return miss_sentence(misses(plan, plan.day.job[job_id])[0], plan.day, DEFAULT_DISPLAY)


def test_a_break_is_moved_rather_than_given_up():
    # The job ends at 13:00, an hour after the break was to start.
    desk = Desk([job("a", "11:00", 120)], {"A": "08:00-17:00"}, **NOON)
    assert nearest(desk, "a") == "comes closest at 11:00, and would have no time for the 30-minute break"
    assert relaxations(desk, "a") == [{"break_window": BreakWindow(660, 780)}]


def test_a_break_is_given_up_when_the_job_fills_the_day():
    assert relaxations(Desk([job("a", "09:00", 360)], {"A": "09:00-15:00"}, **NOON), "a") == [{"break_min": 0}]


def test_only_the_rules_in_the_way_give_way_and_no_further_than_needed():
    jobs = [job("a", "09:00", 90), job("b", "11:00", 40)]
    desk = Desk(jobs, {"A": "08:00-17:00"}, max_jobs=1, max_job_min=120, **NOON)
    assert nearest(desk, "b").endswith("go over the day's limit (1 job, 2 h of work)")
    assert relaxations(desk, "b") == [{"max_jobs": 2, "max_job_min": 130}]


def test_a_paid_commute_is_mended_by_a_free_one_or_by_a_shift_that_holds_it():
    # 10 miles × 2.5 min = 25 minutes home, after a job that ends with the shift.
    desk = Desk([job("a", "11:00", miles_north=10)], BASED, free_commute_min=0, rush=())
    found = remedies(desk, "a")
    assert changes.Relax("A", (("free_commute_min", 30),)) in found
    assert changes.Overtime("A", parse_span("12:00-12:30")) in found


def test_a_job_that_loses_money_can_be_done_anyway():
    # 20 miles × $0.70 = $14, for $4.
    desk = Desk([job("a", "10:00", miles_north=10, value=4.0)], BASED, aim="profit")
    assert nearest(desk, "a").endswith("would lose $10 on it")
    assert round(remedies(desk, "a")[changes.Promise("a", Window(600, 600))].profit) == -10


def test_a_promise_keeps_all_of_several_windows():
    desk = Desk([job("a", windows=(Window(420, 420), Window(690, 690)))], {"A": "09:00-12:00"})
    assert changes.Overtime("A", parse_span("12:00-12:30")) in remedies(desk, "a")


def test_a_relaxation_holds_for_one_mechanic_and_day():
    desk = Desk([job("a")], {"A": "08:00-17:00", "B": "08:00-17:00"}, weekdays=(0, 1), **NOON)
    desk.do(changes.Relax("A", (("break_min", 15), ("break_window", BreakWindow(660, 780)))))
    assert [duty.break_min for duty in desk.day().duty.values()] == [15, 30]
    assert desk.day(MONDAY + dt.timedelta(1)).duty["A"].break_min == 30
    (step,) = desk.ledger.steps
    said = "A may take a break of only 15 min and start the break within 11:00–13:00"
    assert step_sentence(step, DEFAULT_DISPLAY) == said


def test_the_limit_on_risk_is_raised_for_one_day_and_no_further_than_needed():
    # b is late when a's 3 hours take over 195 minutes, which they do on a third of all days.
    desk = Desk([job("a", "08:00", 180), job("b", "11:00")], {"A": "08:00-17:00"}, weekdays=(0, 1), max_risk=0.1)
    assert [change for change in remedies(desk, "b") if isinstance(change, changes.LimitRisk)] == [
        changes.LimitRisk(0.4)
    ]
    desk.do(changes.LimitRisk(0.4))
    assert [desk.day(MONDAY + dt.timedelta(ahead)).settings.max_risk for ahead in (0, 1)] == [0.4, 0.1]


def test_the_limit_on_risk_is_no_remedy_for_a_clash():
    desk = Desk([job("a", "08:00", 180), job("b", "10:00")], {"A": "08:00-17:00"}, max_risk=0.1)
    assert not any(isinstance(change, changes.LimitRisk) for change in remedies(desk, "b"))
