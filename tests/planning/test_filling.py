import datetime as dt

from mechsched.planning.backlog import plan_backlog
from mechsched.planning.desk.changes import LimitRisk, Sent, Step
from mechsched.planning.filling import WeekAhead
from mechsched.views.desk.steps import step_sentence
from mechsched.views.style.theme import DEFAULT_DISPLAY
from mechsched.views.week import ahead
from tests.builders import MONDAY, job
from tests.desks import Desk

TUESDAY, WEDNESDAY = MONDAY + dt.timedelta(1), MONDAY + dt.timedelta(2)
CREW = {"A": "09:00-12:00"}


def fill(desk, first=MONDAY, **options):
    week = WeekAhead.of(desk.ledger, "", first, desk.settings, **options)
    return week, plan_backlog(week.backlog())


def accept(desk, week, plan, jobs):
    desk.ledger = desk.ledger.after(Step("", MONDAY, week.accepting(desk.ledger, plan, jobs)))


def test_room_is_kept_for_the_job_that_cannot_wait():
    desk = Desk([job("now", minutes=120), job("later", minutes=180, last_date=TUESDAY)], CREW, weekdays=(0, 1))
    assert set(desk.plan().visit) == {"later"}
    week, plan = fill(desk)
    assert week.proposals(plan) == {"later": TUESDAY}
    assert ahead.proposal_sentence(week, plan) == "A day was found for 1 of 1 waiting job, and 1 would move."
    _, fixed, proposed = ahead.load_chart(week, plan, DEFAULT_DISPLAY).body.marks
    assert [(a.end, b.end) for a, b in zip(fixed.bars[:2], proposed.bars, strict=False)] == [(2, 2), (0, 3)]
    accept(desk, week, plan, ["later"])
    assert (set(desk.plan().visit), set(desk.plan(TUESDAY).visit)) == ({"now"}, {"later"})
    assert step_sentence(desk.ledger.steps[0], DEFAULT_DISPLAY) == "Promised a day for 1 job"
    assert not fill(desk)[0].waiting


def test_a_day_that_was_accepted_holds_against_a_job_that_stays_waiting():
    next_month = MONDAY + dt.timedelta(30)
    jobs = job("now", minutes=120), job("small", last_date=TUESDAY), job("big", minutes=120 + 15, last_date=next_month)
    desk = Desk(jobs, CREW)
    week, plan = fill(desk)
    assert ahead.left_out_sheet(plan, DEFAULT_DISPLAY)["Why"][0].endswith("It can still be done after these days.")
    accept(desk, week, plan, ["small"])
    assert set(desk.plan().visit) == {"now", "small"}
    assert desk.day().job["now"].promised


def test_a_published_day_stays_and_hands_on_what_it_left_out():
    jobs = job("told", minutes=180, last_date=WEDNESDAY), job("left", minutes=120, last_date=WEDNESDAY)
    desk = Desk(jobs, CREW, weekdays=(0, 2)).publish()
    week, plan = fill(desk)
    assert week.proposals(plan) == {"left": WEDNESDAY}
    accept(desk, week, plan, ["left"])
    assert desk.plan().visits == desk.ledger.publication(MONDAY, "").visits


def test_a_promise_stays_and_a_past_day_takes_nothing():
    jobs = job("kept", promised=True, last_date=WEDNESDAY), job("old", last_date=WEDNESDAY)
    week, plan = fill(Desk(jobs, CREW, weekdays=(0, 1)), today=TUESDAY)
    assert plan.date_of == {"old": TUESDAY}
    assert list(week.waits) == ["old"]


def test_a_day_is_not_filled_beyond_its_own_limit_on_risk():
    # "own" ends at 11:00 on the dot, so "waits" would start late whenever it overruns by a quarter of an hour.
    jobs = job("own", "09:00", 120, date=TUESDAY), job("waits", "11:00", last_date=TUESDAY)
    desk = Desk(jobs, CREW, weekdays=(1,))
    assert fill(desk)[1].date_of == {"own": TUESDAY, "waits": TUESDAY}
    desk.ledger = desk.ledger.after(Step("", TUESDAY, (LimitRisk(0.1),)))
    week, plan = fill(desk)
    assert (week.settings.max_risk, plan.date_of) == (0.1, {"own": TUESDAY})


def test_jobs_from_before_the_week_and_those_allowed_to_wait_are_in_the_backlog():
    jobs = (
        job("carried", last_date=WEDNESDAY),
        job("gone"),
        job("own", date=TUESDAY),
        job("hot", date=TUESDAY, urgent=True),
    )
    week, plan = fill(Desk(jobs, CREW, weekdays=(2,)), TUESDAY, wait_days=1)
    assert week.proposals(plan) == {"carried": WEDNESDAY, "own": WEDNESDAY}
    assert [left.job for left in plan.unplanned] == ["hot"]


def test_customers_who_get_or_change_a_day_have_a_message_until_it_is_sent():
    jobs = job("now"), job("stays", "10:00-11:00", last_date=TUESDAY), job("moves", minutes=180, last_date=TUESDAY)
    desk = Desk(jobs, CREW, weekdays=(0, 1))
    accept(desk, *fill(desk), ["stays", "moves"])
    assert desk.unsent() == [
        ("stays", "We come on Mon 1 Mar, 10:00–11:00."),
        ("moves", "We come on Tue 2 Mar instead."),
    ]
    assert desk.do(Sent()).unsent() == []
