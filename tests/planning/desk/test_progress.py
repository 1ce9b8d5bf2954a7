"""A published day as it really goes."""

from dataclasses import replace

import pytest

from mechsched.domain.clock import CutWindow, Span, parse_clock
from mechsched.domain.errors import InputError
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Mechanic, Shift
from mechsched.domain.settings import Settings
from mechsched.planning.day import plan_day
from mechsched.planning.desk import changes
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.publishing import keeping, publish
from mechsched.store.forms.step_records import read_step, write_step
from mechsched.views.desk.messages import messages
from mechsched.views.desk.phrases import warnings
from mechsched.views.style.theme import DEFAULT_DISPLAY
from tests.builders import MONDAY, job, place, visit
from tests.desks import Desk

CONTACT = ("customer", "Customer 2"), ("address", "2 Example St"), ("phone", "555-0102")


def morning(**settings):
    """A does a at 08:00, b at 09:00 and c at 10:00, an hour each and all in one place."""
    desk = Desk(
        [job("a", "08:00"), job("b", "09:00-09:30", extras=CONTACT), job("c", "10:00-12:00")],
        {"A": "08:00-17:00"},
        **settings,
    )
    visits = visit("a", "A", "08:00"), visit("b", "A", "09:00"), visit("c", "A", "10:00")
    return desk.do(publish(Schedule(desk.day(), visits)))


def starts(desk):
    return {each.job: DEFAULT_DISPLAY.clock(each.start_min) for each in desk.plan().visits}


def warned(desk):
    return " ".join(warnings(desk.plan(), desk.ledger.publication(MONDAY, ""), DEFAULT_DISPLAY))


def test_an_overrun_entered_after_the_next_start_is_told_to_the_mechanic_and_the_customer():
    # At 10:05 the board hears that a took until 09:45. So b started then, after its window.
    desk = morning().at("10:05").do(changes.Resize("a", 105))
    assert starts(desk) == {"a": "08:00", "b": "09:45", "c": "10:45"}
    assert desk.messages() == {
        "Customer 2 (b)": "We come on Mon 1 Mar at 09:45, not 09:00–09:30.",
        "A": "Start Customer 2 (b) at 09:45, not 09:00. Start c at 10:45, not 10:00.",
    }
    assert "Customer 2 (b) starts late, at 09:45." in warned(desk)


def test_a_visit_that_was_started_runs_until_it_is_finished():
    desk = morning().mark("a", "started", "08:07")
    assert starts(desk) == {"a": "08:07", "b": "09:15", "c": "10:15"}
    assert starts(desk.at("09:25")) == {"a": "08:07", "b": "09:30", "c": "10:30"}
    assert "Customer 2 (b)" in warned(desk.at("09:35"))
    assert starts(desk.mark("a", "finished", "08:55").at("08:55"))["a"] == "08:07"


def test_a_delay_warns_of_a_promise_that_still_holds():
    desk = morning(grace_min=0).mark("a", "started", "08:30")
    assert starts(desk)["b"] == "09:30"
    assert warned(desk).startswith("Customer 2 (b): ")
    assert "risk of a late start" in warned(desk)
    assert warned(morning(grace_min=0).mark("a", "started", "08:00")) == ""


def test_what_the_mechanic_reported_is_no_news_to_anyone():
    assert morning().mark("a", "started", "07:52").mark("a", "finished", "08:40").messages() == {}


def test_not_started_outranks_the_clock_until_the_new_start_is_accepted():
    desk = morning().mark("b", "not_started", "09:10")
    assert list(desk.day().facts) == ["a"]
    assert starts(desk)["b"] == "09:15"
    assert list(desk.publish().at("09:20").day().facts) == ["a", "b"]


def test_a_call_at_an_empty_house_frees_the_mechanic_and_can_be_rebooked():
    desk = morning().mark("b", "not_home", "09:10")
    assert desk.plan().job_min == 60 + 10 + 60
    assert warned(desk) == "Not home: Customer 2 (b)."
    assert desk.messages()["Customer 2 (b)"].startswith("We came at 09:10 and found nobody")
    desk.do(changes.Move("b", MONDAY, CutWindow(780, 885)))
    assert (starts(desk)["b"], desk.plan().job_min, warned(desk)) == ("13:00", 180 + 10, "")


@pytest.mark.parametrize(
    "change",
    [
        changes.Move("far", MONDAY.replace(day=2), CutWindow(780, 885)),
        changes.Amend("far", (("date", MONDAY.replace(day=2)),)),
        changes.Cancel("far"),
    ],
)
def test_the_trip_to_an_empty_house_stays_when_the_job_leaves_the_day(change):
    # 10 miles out and 10 back, at 2.5 minutes each, and a wait of 10 minutes.
    desk = Desk([job("far", "09:00", miles_north=10)], {Mechanic("A", place()): "08:00-17:00"}).publish()
    plan = desk.mark("far", "not_home", "09:10").do(change).plan()
    assert (round(plan.road_min), plan.job_min, plan.revenue, warned(desk)) == (50, 10, 0, "")
    assert round(desk.publish().plan().road_min) == 50
    assert (desk.ledger.publication(MONDAY, "").visits, desk.messages()) == ((), {})


def test_a_customer_who_was_not_home_is_told_once():
    desk = morning().do(changes.Sent()).mark("b", "not_home", "09:10")
    told = [("Customer 2 (b)", "We came at 09:10 and found nobody there. Please call us for a new time.")]
    assert desk.unsent() == desk.publish().unsent() == told
    assert desk.messages() == {}
    assert desk.do(changes.Sent()).unsent() == []


def test_messages_outlast_the_next_replan_until_they_are_sent():
    desk = morning().do(changes.Sent()).do(changes.Pin("b", "A", 780)).publish()
    desk.do(changes.Pin("c", "A", 900)).publish()
    assert desk.unsent() == [
        ("Customer 2 (b)", "We come on Mon 1 Mar at 13:00, not 09:00–09:30."),
        ("c", "We come on Mon 1 Mar at 15:00, not 10:00–12:00."),
        ("A", "Start Customer 2 (b) at 13:00, not 09:00. Start c at 15:00, not 10:00."),
    ]
    assert desk.do(changes.Sent()).do(changes.Discard()).unsent() == []


def test_only_the_last_word_on_a_job_is_left_to_send():
    desk = morning().do(changes.Sent()).do(changes.Pin("c", "A", 900)).publish().do(changes.Cancel("c")).publish()
    assert desk.unsent() == [("A", "c at 10:00 is cancelled.")]


def test_a_first_plan_that_was_never_marked_as_sent_is_told_whole_with_what_it_has_lost():
    desk = morning().do(changes.Pin("b", "A", 555)).publish().do(changes.Cancel("c")).publish()
    assert desk.unsent() == [
        ("a", "We come on Mon 1 Mar at 08:00."),
        ("Customer 2 (b)", "We come on Mon 1 Mar, 09:00–09:30."),
        ("A", "Take a at 08:00. Take Customer 2 (b) at 09:15. c at 10:00 is cancelled."),
    ]


def test_a_caller_who_came_and_lost_the_visit_between_two_sendings_is_told():
    desk = morning().do(changes.Sent()).do(changes.Add(job("new")), changes.Promise("new", CutWindow(900, 1005)))
    ((who, text),) = desk.publish().do(changes.Absence("A", 720)).publish().unsent()
    assert (who, text.partition(" We are")[0]) == ("new", "We cannot come on Mon 1 Mar, 15:00–17:00 as promised.")


def test_an_end_cannot_come_before_its_start():
    with pytest.raises(InputError, match="started at 08:20, so it cannot end at 08:10"):
        morning().mark("a", "started", "08:20").mark("a", "finished", "08:10")


def test_a_guessed_start_gives_way_to_a_recorded_end():
    day = morning().mark("b", "finished", "10:00").mark("a", "finished", "09:55").day()
    assert [(day.facts[each].start_min, day.end_min(day.facts[each])) for each in "ab"] == [(480, 595), (595, 600)]
    assert starts(morning().mark("b", "finished", "10:00").mark("b", "finished", "08:59"))["b"] < "08:59"


def test_two_recorded_times_that_contradict_each_other_are_refused():
    with pytest.raises(InputError, match="job b started at 09:00 and ended at 10:00, and job a ended at 09:55"):
        morning().mark("b", "started", "09:00").mark("b", "finished", "10:00").mark("a", "finished", "09:55")
    with pytest.raises(InputError, match="job a ended at 09:10, and job b started at 09:05"):
        morning().mark("a", "finished", "09:10").mark("b", "started", "09:05")


def test_a_break_that_an_overrun_has_swallowed_is_a_warning():
    # The break must start from 11:00 to 13:00, and c then runs from 10:00 to 13:30.
    assert warned(morning(break_min=30).at("12:00")) == ""
    desk = morning(break_min=30).at("13:15").do(changes.Resize("c", 210))
    assert warned(desk) == "No break for A: the visits ran past its window."


def test_a_visit_finished_before_its_planned_start_began_once_the_last_had_ended():
    desk = morning().mark("a", "finished", "08:20").mark("b", "finished", "08:55")
    assert starts(desk)["b"] == "08:20"


def test_discarding_keeps_what_happened():
    desk = morning().mark("a", "started", "08:07").do(changes.Cancel("c")).do(changes.Discard())
    assert (starts(desk)["a"], "c" in starts(desk)) == ("08:07", True)


def test_discarding_keeps_an_overrun_but_not_a_new_estimate():
    desk = morning().at("08:50").do(changes.Resize("a", 75, is_overrun=True)).do(changes.Resize("c", 90))
    steps = [read_step(write_step(step)) for step in desk.do(changes.Discard()).ledger.steps]
    assert [job.duration_min for job in Ledger(desk.ledger.files, steps).dataset.jobs] == [75, 60, 60]


def test_a_draft_of_today_is_planned_from_now():
    desk = Desk([job("past", "08:00"), job("a"), job("b")], {"A": "08:00-17:00"}).at("10:55").publish()
    assert sorted(starts(desk).values()) == ["11:00", "12:00"]
    assert not desk.day().facts


def test_a_published_day_keeps_its_settings_except_in_a_what_if():
    # 10 miles take 25 minutes at 2.5 a mile, and 100 at 10.
    desk = Desk([job("a", "11:00"), job("b", "12:30", miles_north=10)], {"A": "08:00-17:00"}).publish()
    assert not plan_day(desk.ledger.day(MONDAY, "", Settings(pace=10))).broken_promises
    assert desk.plan(pace=10).broken_promises
    assert desk.do(publish(desk.plan(pace=10))).day().settings.pace == 10


def test_marks_and_settings_are_stored_and_older_steps_can_be_given_settings():
    steps = morning().mark("a", "started", "08:07").mark("a", "not_home", "08:20").ledger.steps
    assert tuple(read_step(write_step(step)) for step in steps) == steps
    bare = replace(steps[0], changes=(changes.Publish(steps[0].changes[0].told),))
    assert keeping([bare, *steps[1:]], Settings()) == steps
    assert keeping(steps, Settings(pace=9)) == steps


def test_a_mechanic_gets_names_addresses_and_links_and_a_customer_a_greeting():
    desk = morning()
    *customers, mechanic = messages(desk.ledger, desk.day(), None, desk.ledger.publication(MONDAY, ""), DEFAULT_DISPLAY)
    assert (
        "Take Customer 2 (b) at 09:00.\n  2 Example St, 555-0102\n  https://www.google.com/maps/dir/" in mechanic.text
    )
    assert customers[1].text.startswith("Hello Customer 2, about your appointment at 2 Example St:\nWe come on Mon 1")
    assert customers[1].phone == "555-0102"


def test_days_with_only_shifts_are_listed():
    files = Desk([job("a")], {"A": "08:00-17:00"}, weekdays=(0, 2)).ledger.files
    far, off = MONDAY.replace(day=20), MONDAY.replace(day=21)
    dated = Shift("A", far, Span(parse_clock("08:00"), parse_clock("12:00"))), Shift("A", off, None)
    assert Ledger(replace(files, shifts=files.shifts + dated)).dates("") == [MONDAY, MONDAY.replace(day=3), far]
