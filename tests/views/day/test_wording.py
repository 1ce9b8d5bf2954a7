from dataclasses import replace

import pytest

from mechsched.domain.plan import Plan, Unplanned
from mechsched.domain.settings import Settings
from mechsched.planning.day import plan_day
from mechsched.views.day import wording
from mechsched.views.style.theme import Display
from tests.builders import job, one_mechanic, visit


def one_of_two(bound_min, proven, reason="no_room", **settings):
    day = one_mechanic(job("a", "09:00", 200), job("b", "09:00", 30), **settings)
    return Plan(day, (visit("a", "A", "09:00"),), (Unplanned("b", reason, ""),), bound_min, proven, 0)


@pytest.mark.parametrize(
    ("plan", "sentence"),
    [
        (one_of_two(200, True), "Proven best"),
        # 1 - 200 / 230 is 13.04 %, and "within 13 %" would be false.
        (one_of_two(230, False), "Within 13.1 % of the best possible"),
        (one_of_two(200, False), "Not proven best"),
        (one_of_two(200, True, engine="paper"), "Best in the paper's model"),
        (one_of_two(230, False, engine="paper"), "Within 13.1 % of the best in the paper's model"),
        (one_of_two(None, True, first_come=True), "Every refusal proven"),
        (one_of_two(None, False, "undecided", first_come=True), "1 refusal undecided"),
    ],
)
def test_status_claims_only_what_is_proven(plan, sentence):
    assert wording.status_sentence(plan) == sentence


def test_gain_compares_with_exact_times():
    # Both ask for 09:00. A window lets the second start at 10:00: 60 more of 600 minutes.
    day = one_mechanic(job("a", requested_start_min=540), job("b", requested_start_min=540), shifts="08:00-18:00")
    plan, exact = plan_day(day), plan_day(wording.exact_times_day(day))
    assert wording.gain_figure(plan, exact)[1:3] == ("+10.0 pts", "1 h more work")
    assert wording.gain_figure(plan, replace(exact, proven=False)).value == "≈ +10.0 pts"
    assert wording.gain_figure(plan, None).note == "comparing…"
    assert wording.gain_figure(exact, None).note == "times are exact now"


def test_given_windows_have_no_gain_to_compare():
    assert wording.exact_times_day(one_mechanic(job("a", "09:00-11:00"))) is None


def test_each_empty_day_says_why():
    assert "no jobs" in wording.empty_sentence(plan_day(one_mechanic()))
    assert "Nobody works" in wording.empty_sentence(plan_day(one_mechanic(job("a"), shifts="")))
    assert "No job fits" in wording.empty_sentence(plan_day(one_mechanic(job("a", skills=["welding"]))))
    assert wording.empty_sentence(plan_day(one_mechanic(job("a")))) is None


def test_settings_sentence_names_what_differs_in_the_readers_units():
    settings = Settings(window_min=90, rush=(), road_factor=1.3, first_come=True)
    assert wording.settings_sentence(settings, Display(kilometres=True)) == (
        "First come, first served · 90-minute windows · 39 km/h, no rush hours · road factor 1.3"
    )


def test_reasons_follow_the_clock():
    assert wording.in_clock("from 09:00 to 13:45.", Display(twelve_hour=True)) == "from 9:00 AM to 1:45 PM."
