import datetime as dt
from dataclasses import replace

import pytest

from mechsched.domain.clock import CutWindow, Window, parse_clock
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Mechanic
from mechsched.domain.windows import start_window
from mechsched.planning.day import plan_day
from mechsched.planning.desk import changes
from mechsched.planning.desk.costs import Effect, without_promises
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.publishing import publish
from mechsched.views.desk.phrases import roads_sentence
from tests.builders import MONDAY, job, one_mechanic, visit
from tests.desks import Desk

NINE_TO_ELEVEN = CutWindow(540, 645)


def two_vans():
    """A does a at 08:00. B does b at 08:00 and c at 10:00, which A could do too."""
    desk = Desk(
        [job("a", "08:00"), job("b", "08:00"), job("c", "10:00-11:00")], {"A": "08:00-13:00", "B": "08:00-13:00"}
    )
    visits = visit("a", "A", "08:00"), visit("b", "B", "08:00"), visit("c", "B", "10:00")
    return desk.do(publish(Schedule(desk.day(), visits)))


@pytest.mark.parametrize("promise", [Desk.publish, lambda desk: desk.do(changes.Promise("a", NINE_TO_ELEVEN))])
@pytest.mark.parametrize("later", [{"window_min": 30}, {"window_min": 180, "recut": True}])
def test_no_setting_moves_a_window_that_was_told(promise, later):
    desk = promise(Desk([job("a", requested_start_min=630)], {"A": "07:00-17:00"}))
    day = desk.day(**later)
    assert start_window(day.job["a"], day.settings) == NINE_TO_ELEVEN


def test_recutting_still_applies_to_the_jobs_that_were_told_nothing():
    desk = Desk([job("a"), job("b", "10:30-15:00")], {"A": "07:00-17:00"}).do(changes.Promise("a", NINE_TO_ELEVEN))
    day = desk.day(recut=True)
    assert start_window(day.job["b"], day.settings) == NINE_TO_ELEVEN


def test_a_promise_costs_the_longer_job_that_it_displaces():
    desk = Desk([job("short", "08:00", 60), job("long", "08:00", 100)], {"A": "08:00-12:00"})
    assert without_promises(desk.day()) is None
    desk.do(changes.Pin("short", "A"))
    assert Effect.of(plan_day(without_promises(desk.day())), desk.plan()) == Effect(-40, 0, ("long",))


def test_a_sick_mechanic_keeps_the_past_and_hands_on_the_rest():
    desk = two_vans().at("09:10").do(changes.Absence("B", 550))
    assert set(desk.plan().visits) == {visit("a", "A", "08:00"), visit("b", "B", "08:00"), visit("c", "A", "10:00")}
    assert desk.messages() == {"A": "Take c at 10:00, from B.", "B": "c at 10:00 goes to A."}


def test_a_visit_whose_mechanic_never_came_is_a_broken_promise_and_no_fact():
    desk = two_vans().at("09:10").do(changes.Absence("B", 0))
    assert desk.plan().broken_promises == ["b"]
    assert desk.messages()["b"].startswith("We cannot come on Mon 1 Mar at 08:00 as promised.")


def test_a_broken_promise_stays_flagged_after_accepting_until_it_is_dealt_with():
    desk = two_vans().do(changes.Absence("B", 0)).publish()
    (broken,) = desk.plan().broken_promises
    desk.do(changes.Move(broken, MONDAY + dt.timedelta(1), NINE_TO_ELEVEN))
    assert desk.plan().broken_promises == []
    assert desk.messages() == {broken: "We come on Tue 2 Mar, 09:00–11:00 instead."}


def test_a_job_that_runs_long_moves_only_what_it_must():
    # b now ends at 10:30, and A has left, so c starts then.
    desk = two_vans().at("08:50").do(changes.Absence("A", 540)).do(changes.Resize("b", 150))
    assert desk.messages() == {"B": "Start c at 10:30, not 10:00."}


def test_a_customer_hears_of_a_new_window_but_not_of_their_own_booking_or_cancelling():
    desk = two_vans().do(changes.Move("c", MONDAY, Window(720, 720)), changes.Cancel("a"))
    desk.do(changes.Add(job("new")), changes.Promise("new", NINE_TO_ELEVEN))
    told = desk.messages()
    assert [who for who in told if who.islower()] == ["c"]
    assert told["c"] == "We come on Mon 1 Mar at 12:00, not 10:00–11:00."
    assert "a at 08:00 is cancelled." in told["A"]


def test_discarding_spares_a_booking_and_can_be_undone():
    desk = two_vans().do(changes.Absence("B", 0)).do(changes.Add(job("new")), changes.Promise("new", NINE_TO_ELEVEN))
    sick = desk.day()
    desk.do(changes.Discard())
    assert sorted(desk.plan().visit) == ["a", "b", "c", "new"]
    assert desk.undo().day() == sick


def test_the_clock_does_not_run_back_past_a_step():
    desk = two_vans().at("09:10").do(changes.Resize("b", 90))
    assert desk.at("07:00").day().now_min == parse_clock("09:10")


def test_withdrawing_frees_the_windows_and_the_visits():
    desk = Desk([job("a", requested_start_min=630)], {"A": "07:00-17:00"})
    draft = desk.day(window_min=30)
    assert desk.publish().do(changes.Withdraw()).day(window_min=30) == draft


def test_steps_pass_over_what_new_files_no_longer_hold():
    desk = two_vans().do(changes.Pin("a", "B"), changes.Absence("B", 0), changes.Cancel("c"))
    files = desk.ledger.files
    # Another export uses the id c for a job on another day.
    jobs = job("a", "08:00"), job("c", date=MONDAY + dt.timedelta(1))
    desk.ledger = Ledger(replace(files, jobs=jobs, mechanics=(Mechanic("A"),)), desk.ledger.steps)
    assert desk.plan().visits == (visit("a", "A", "08:00"),)
    assert [each.id for each in desk.ledger.dataset.jobs] == ["a", "c"]


def test_pairs_without_road_miles_are_counted():
    day = one_mechanic(job("a", "08:00"), job("b", "10:00"), job("c", "12:00"), roads={("b", "a"): 0.0})
    assert roads_sentence(plan_day(day)) == (
        "Road miles cover 1 of the day's 3 pairs of jobs. "
        "2 fell back on a straight line, among them 1 of the plan's 2 drives between jobs."
    )
