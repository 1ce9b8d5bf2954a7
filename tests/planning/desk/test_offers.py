from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.days import Fleet, made_up_day
from mechsched.domain.clock import format_clock, parse_span
from mechsched.domain.dataset import Dataset
from mechsched.domain.errors import InputError
from mechsched.domain.records import Mechanic
from mechsched.domain.settings import Settings
from mechsched.planning.day import plan_day
from mechsched.planning.desk.callers import locate, locate_words
from mechsched.planning.desk.offers import first_come_commitments, kept_commitments, least_driving_first, offers
from tests.builders import crew_day, job, one_mechanic, place, visit

MORNING = {"shifts": "08:00-12:00", "hours": parse_span("08:00-12:00"), "window_min": 60}


def asked(day, caller, limit_s=30):
    return offers(kept_commitments(day) if day.earlier else first_come_commitments(day), caller, limit_s)


def open_starts(day, caller):
    found = asked(day, caller)
    assert all(offer.is_decided for offer in found)
    return [format_clock(offer.window.earliest_min) for offer in found if offer.is_open]


def test_the_caller_comes_after_jobs_without_a_booking_time():
    day = one_mechanic(job("a", "09:00"), **MORNING)
    assert open_starts(day, job("caller")) == ["08:00", "10:00", "11:00"]


def test_a_refused_booking_blocks_nothing():
    # b clashes with a and is refused, so 10:00 to 12:00 stays free.
    day = one_mechanic(job("a", "09:00"), job("b", "09:00", minutes=180), **MORNING)
    assert open_starts(day, job("caller")) == ["08:00", "10:00", "11:00"]


def test_with_an_earlier_plan_its_visits_may_move_and_other_jobs_do_not_count():
    jobs = job("a", "08:00-09:00"), job("other", "10:00", minutes=120)
    found = asked(one_mechanic(*jobs, earlier=[visit("a", "A", "08:00")], **MORNING), job("caller"))
    assert [(offer.is_open, offer.moved) for offer in found] == [(True, 1), (True, 0), (True, 0), (True, 0)]


def test_nothing_is_offered_in_the_past_or_during_a_visit_under_way():
    day = one_mechanic(job("a", "08:00-11:00", minutes=120), earlier=[visit("a", "A", "08:00")], now="08:20", **MORNING)
    assert open_starts(day, job("caller")) == ["10:00", "11:00"]


def test_nothing_is_offered_while_the_earlier_plan_itself_no_longer_fits():
    day = crew_day([job("a", "08:00")], {"A": "10:00-12:00", "B": ""}, earlier=[visit("a", "B", "08:00")])
    assert open_starts(day, job("caller")) == []


def test_a_caller_can_be_what_makes_an_earlier_route_legal():
    # From a, which ends in rush hour, b is 20 miles × 4 min away: 11:20. After the caller it is 10:15 + 50 min.
    jobs = job("a", "09:00"), job("b", "11:15", minutes=30, miles_north=20)
    day = one_mechanic(*jobs, earlier=[visit("a", "A", "09:00"), visit("b", "A", "11:15")], **MORNING)
    assert open_starts(day, job("caller", minutes=15)) == ["10:00"]


def test_a_visit_moves_over_for_a_caller_after_the_day_has_begun():
    # From 09:30, a blocks both hours. From 09:00, it leaves the one from 10:00.
    earlier = [visit("a", "A", "09:30")]
    day = one_mechanic(job("a", "09:00-09:30"), shifts="09:00-11:00", earlier=earlier, now="08:00", window_min=60)
    assert open_starts(day, job("caller")) == ["10:00"]


def test_the_extra_driving_is_the_detour():
    # 4 miles out and 4 back, at 2.5 min a mile.
    day = crew_day([], {Mechanic("A", place()): "11:00-12:00"})
    (offer,) = (offer for offer in asked(day, job("caller", miles_north=4)) if offer.is_open)
    assert offer.extra_drive_min == pytest.approx(20)


def test_on_an_overfull_draft_the_figure_is_what_booking_gives():
    day = made_up_day(Fleet(22, 4, seed=3), Settings())
    caller, draft = replace(day.jobs[0], id="caller", duration_min=30), plan_day(day)
    found = [offer for offer in asked(day, caller) if offer.is_open]
    for offer in found:
        booked = plan_day(replace(day, jobs=(*day.jobs, replace(caller, promised=True, fixed_window=offer.window))))
        assert offer.extra_drive_min == pytest.approx(max(0, booked.road_min - draft.road_min), abs=2)
    assert draft.unplanned and any(offer.extra_drive_min > 5 for offer in found)


def test_a_window_that_displaces_a_job_says_so_and_is_offered_last():
    # First come takes only long, from 08:00 to 10:00. The best day has a and b instead, and b lasts until 10:30.
    jobs = job("long", "08:00-08:00", 120), job("a", "08:00-08:00"), job("b", "09:00-09:00", 90)
    day = one_mechanic(*jobs, **MORNING | {"window_min": 30})
    found = least_driving_first([(day, offer) for offer in asked(day, job("caller"))], 9)
    said = [(format_clock(offer.window.earliest_min), offer.displaced) for _, offer in found]
    assert said == [("10:30", 0), ("11:00", 0), ("10:00", 1)]


def test_with_no_base_a_day_with_a_job_nearby_is_offered_before_an_empty_one():
    crew = {"A": "08:00-12:00", "B": "08:00-12:00"}
    empty, far, near = (crew_day([job("a", "08:00", miles_north=m)] if m else [], crew) for m in (0, 30, 2))
    found = [(day, offer) for day in (empty, far, near) for offer in asked(day, job("caller"))]
    assert list(dict.fromkeys(day for day, _ in least_driving_first(found, 99))) == [near, far, empty]


def test_recutting_changes_the_files_windows_and_not_the_callers():
    # Re-cut, a must start from 08:00 to 08:45, and its 2 hours end at 10:00 at best.
    day = one_mechanic(job("a", "08:00-10:00", minutes=120), **MORNING)
    assert open_starts(day, job("caller")) == ["08:00", "09:00", "10:00", "11:00"]
    recut = replace(day, settings=replace(day.settings, recut=True))
    assert open_starts(recut, job("caller")) == ["10:00", "11:00"]


def test_a_window_without_a_proof_is_undecided_and_not_offered():
    day = one_mechanic(job("a", "08:00-09:00"), earlier=[visit("a", "A", "08:00")], **MORNING)
    first = asked(day, job("caller"), limit_s=0)[0]
    assert (first.is_open, first.is_decided) == (False, False)


small_jobs = st.tuples(st.integers(32, 44), st.integers(0, 6), st.sampled_from([20, 45, 60, 100]), st.integers(0, 12))


@settings(max_examples=25)
@given(st.lists(small_jobs, max_size=7), st.sampled_from([30, 75]), st.integers(0, 12))
def test_a_window_is_open_exactly_when_first_come_accepts_the_caller_last(rows, minutes, miles):
    jobs = [
        job(f"j{n}", f"{format_clock(15 * slot)}-{format_clock(15 * (slot + width))}", length, north)
        for n, (slot, width, length, north) in enumerate(rows)
    ]
    day = crew_day(jobs, {"A": "08:00-12:00", "B": "09:00-13:00"}, hours=parse_span("08:00-13:00"), first_come=True)
    caller = job("caller", minutes=minutes, miles_north=miles)
    for offer in asked(day, caller):
        booked = replace(day, jobs=(*day.jobs, replace(caller, fixed_window=offer.window)))
        assert offer.is_open == ("caller" in plan_day(booked, least_driving=False).visit)


@pytest.mark.parametrize(
    "words", ["02139", "2139", "02139-1234", "1 Example St, Cambridge, MA 02139", "42.365, -71.104"]
)
def test_a_place_is_understood_as_a_caller_gives_it(words):
    dataset = Dataset((), (Mechanic("A", service_zips=frozenset(["02139"])),), ())
    assert locate_words(dataset, words).zip == "02139"


@pytest.mark.parametrize("given", [("",), ("00000",), ("", 42.0, None), ("", 142.0, 10.0)])
def test_a_place_that_is_none_is_refused(given):
    with pytest.raises(InputError):
        locate(Dataset((), (), ()), *given)
