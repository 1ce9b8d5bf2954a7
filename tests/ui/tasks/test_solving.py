import threading

import pytest

from mechsched.domain.errors import InputError
from mechsched.planning.day import plan_day
from mechsched.ui.tasks import solving
from mechsched.ui.tasks.solving import Planner, plan_cache
from tests.builders import job, one_mechanic

PATIENCE_S = 120


def day_of(minutes):
    return one_mechanic(job("a", minutes=minutes))


def finished(solve):
    assert solve.done.wait(PATIENCE_S)
    return solve


@pytest.fixture
def cache():
    return plan_cache(1000)


@pytest.fixture
def slow(monkeypatch):
    """Planning a 90-minute job shows its plan, and then lasts until it is stopped."""
    shown = threading.Event()

    def plan_slowly(day, *, least_driving, stop, on_plan):
        plan = plan_day(day, least_driving=least_driving)
        if plan.job_min == 90:
            on_plan(plan)
            shown.set()
            assert stop.wait(PATIENCE_S)
        return plan

    monkeypatch.setattr(solving, "plan_day", plan_slowly)
    return shown


def test_an_earlier_setting_is_answered_at_once_in_any_tab(cache):
    planner = Planner(cache)
    first = finished(planner.solve(day_of(30))).result
    finished(planner.solve(day_of(45)))
    for tab in (planner, Planner(cache)):
        assert tab.solve(day_of(30)).is_done
        assert tab.solve(day_of(30)).result is first


def test_a_new_question_ends_the_stale_one_and_does_not_keep_it(cache, slow):
    planner = Planner(cache)
    stale = planner.solve(day_of(90))
    assert slow.wait(PATIENCE_S)
    assert planner.solve(day_of(90)) is stale
    assert finished(planner.solve(day_of(45))).result.job_min == 45
    assert finished(stale).error is None
    assert cache.get((day_of(90), True)) is None


def test_a_stopped_plan_is_kept_for_its_own_tab_until_it_starts_over(cache, slow):
    planner = Planner(cache)
    solve = planner.solve(day_of(90))
    assert slow.wait(PATIENCE_S)
    assert (solve.result.job_min, solve.is_done) == (90, False)
    solve.stop_and_keep()
    kept = finished(solve).result
    finished(planner.solve(day_of(45)))
    assert planner.solve(day_of(90)).result is kept
    assert cache.get((day_of(90), True)) is None
    planner.start_over()
    again = planner.solve(day_of(90))
    assert not again.is_done
    planner.close()
    assert not finished(again).is_whole


def test_the_cache_forgets_the_plan_used_longest_ago():
    # Each plan counts 50, and 1 each for its job and mechanic, so two fit.
    cache = plan_cache(110)
    questions = [(day_of(minutes), True) for minutes in (15, 30, 45)]
    for question in questions:
        cache[question] = plan_day(question[0])
        cache.get(questions[0])
    assert [cache.get(question) is not None for question in questions] == [True, False, True]


def test_a_plan_larger_than_the_cache_is_kept_alone():
    cache, question = plan_cache(10), (day_of(15), True)
    cache[question] = plan_day(question[0])
    assert list(cache) == [question]


@pytest.mark.parametrize(
    ("error", "message"), [(InputError("Too large."), "Too large."), (KeyError(7), "Planning failed.")]
)
def test_a_failure_becomes_a_message(cache, monkeypatch, bugs, error, message):
    def fail(day, **options):
        raise error

    monkeypatch.setattr(solving, "plan_day", fail)
    assert finished(Planner(cache).solve(day_of(30))).error.startswith(message)
    assert isinstance(error, InputError) or bugs.pop() is error


def test_a_reloaded_tab_takes_over_the_search_and_the_kept_plan(cache, slow):
    before, after, again = Planner(cache), Planner(cache), Planner(cache)
    solve = before.solve(day_of(90))
    assert slow.wait(PATIENCE_S)
    before.disconnect()
    assert after.solve(day_of(90)) is solve
    before.close()
    assert solve.is_whole
    solve.stop_and_keep()
    finished(solve)
    after.disconnect()
    assert again.solve(day_of(90)).was_stopped
    after.close()


def test_the_work_of_a_tab_that_stays_away_is_ended(cache, slow, monkeypatch):
    monkeypatch.setattr(solving, "AWAY_S", 0)
    planner = Planner(cache)
    solve = planner.solve(day_of(90))
    assert slow.wait(PATIENCE_S)
    planner.disconnect()
    assert not finished(solve).is_whole


def test_a_quick_plan_stands_in_while_the_engine_is_compiled_and_is_not_kept(cache, monkeypatch):
    is_compiling, is_compiled = threading.Event(), threading.Event()
    monkeypatch.setattr(solving, "is_ready", lambda engine: False)
    monkeypatch.setattr(solving, "prepare", lambda engine: is_compiling.set() or is_compiled.wait(PATIENCE_S))
    solve = Planner(cache).solve(day_of(30))
    assert is_compiling.wait(PATIENCE_S)
    assert (solve.result.job_min, solve.result.proven, solve.is_done, cache.get(solve.question)) == (
        30,
        False,
        False,
        None,
    )
    is_compiled.set()
    assert finished(solve).result.proven


def test_after_a_pin_the_other_visits_stay_as_they_were_shown(cache):
    def day(start_min):
        return one_mechanic(job("a", pinned_start_min=start_min), job("b"))

    planner = Planner(cache)
    before = finished(planner.solve(day(420))).result
    assert finished(planner.solve(day(1080))).result.visit["b"] == before.visit["b"] != plan_day(day(1080)).visit["b"]
