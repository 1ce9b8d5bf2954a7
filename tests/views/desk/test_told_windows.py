import pytest

from mechsched.domain.records import Mechanic
from mechsched.planning.desk import changes
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.offers import offers, worked_part
from mechsched.reports.crew.files import crew_file
from mechsched.store.forms.step_records import read_step, write_step
from mechsched.views.day.sheets import run_sheet, unplanned_sheet
from mechsched.views.day.visits import visit_details
from mechsched.views.desk.phrases import offer_note
from mechsched.views.desk.sheets import jobs_sheet
from mechsched.views.style.theme import DEFAULT_DISPLAY
from tests.builders import job, place
from tests.desks import Desk
from tests.reports.helpers import Html, events

WINDOWS = [
    (job("a", "09:00-10:30"), 120, "09:00–10:30"),
    (job("a", "09:00-10:45"), 120, "09:00–10:45"),
    (job("a", "09:00-11:00"), 120, "09:00–11:00"),
    (job("a", requested_start_min=600), 120, "09:00–11:00"),
    (job("a", requested_start_min=600), 45, "10:00–10:45"),
    (job("a", window_start_min=600), 120, "from 10:00"),
    (job("a", window_start_min=600, window_end_min=1260), 120, "10:00–21:00"),
]


def reopened(desk, drop=lambda record: record):
    desk.ledger = Ledger(desk.ledger.files, [read_step(drop(write_step(step))) for step in desk.ledger.steps])
    return desk


def to_customer(desk):
    return [text.partition(" We are sorry")[0] for who, text in desk.messages().items() if who != "A"]


@pytest.mark.parametrize(("asked", "width_min", "told"), [*WINDOWS, (job("a", window_end_min=720), 120, "by 12:00")])
def test_a_window_reads_the_same_everywhere_before_and_after_publishing(asked, width_min, told):
    desk = Desk([asked], {"A": "07:00-17:00"}, window_min=width_min)
    for plan in (desk.plan(), reopened(desk.publish()).plan(window_min=180, recut=True)):
        assert run_sheet(plan)["Window"] == list(jobs_sheet(plan, DEFAULT_DISPLAY)["Window"]) == [told]
        assert f"Window: {told}" in visit_details(plan.day, plan.visits[0], DEFAULT_DISPLAY)
        assert f"Promised {told}" in Html(crew_file(plan, ".html")).text
        assert f"Promised {told}" in events(crew_file(plan, ".ics"))[0]["description"]
    assert to_customer(desk.do(changes.Absence("A", 0))) == [f"We cannot come on Mon 1 Mar, {told} as promised."]


@pytest.mark.parametrize(("asked", "width_min", "told"), WINDOWS)
def test_a_reason_names_the_window_as_it_is_told(asked, width_min, told):
    sheet = unplanned_sheet(Desk([asked], {"A": "07:00-08:00"}, window_min=width_min).plan())
    assert told in sheet["Why"][0]


@pytest.mark.parametrize(("asked", "width_min", "told"), [WINDOWS[0], *WINDOWS[2:4]])
def test_a_workspace_that_stored_only_the_starts_tells_the_usual_windows_rightly(asked, width_min, told):
    def only_starts(record):
        del record["changes"][0]["visits"][0]["told_end_min"]
        return record

    desk = reopened(Desk([asked], {"A": "07:00-17:00"}, window_min=width_min).publish(), only_starts)
    assert run_sheet(desk.plan())["Window"] == [told]


def test_a_job_added_without_a_promise_is_told_only_its_date():
    desk = Desk([], {"A": "07:00-17:00"}).publish().do(changes.Add(job("new")))
    assert to_customer(desk) == ["We come on Mon 1 Mar."]
    assert "No time was promised" in Html(crew_file(desk.plan(), ".html")).text
    assert to_customer(desk.publish().do(changes.Absence("A", 0))) == ["We cannot come on Mon 1 Mar after all."]


@pytest.mark.parametrize("base", [place(), place(10)])
def test_a_caller_is_offered_only_worked_hours_and_told_when_it_is_too_late(base):
    # At 10:40 the last start of 9 to 11, 10:45, is still to come, but 10 miles take 25 minutes.
    plan = Desk([job("a", "08:00")], {Mechanic("A", base): "08:00-16:00"}).publish().at("10:40").plan()
    found = offers(plan, job("new", miles_north=10), 30)
    boxes = {DEFAULT_DISPLAY.window(worked_part(plan.day, each.window)): offer_note(each, plan.day) for each in found}
    assert [boxes[each] for each in ("08:00–09:00", "09:00–11:00", "17:00–19:00")] == ["past", "too late", "no shift"]
    assert boxes["15:00–16:00"].endswith("driving")
