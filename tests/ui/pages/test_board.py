"""The board and its saving, without a browser."""

import datetime as dt
import json
import re
from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from mechsched.domain.settings import Settings
from mechsched.intake import load
from mechsched.planning.day import prepare
from mechsched.planning.desk.ledger import Ledger
from mechsched.sample import app_folder
from mechsched.ui.pages.board.board import Board
from mechsched.ui.session import opening, state
from tests import builders
from tests.desks import Desk

JOBS = """job,date,window_start,window_end,duration_min,lat,lon,customer
long,{date},09:00,09:00,120,10,20,<b>Customer 1</b>
[a](b),{date},09:00,09:00,60,10,20,Customer 2
"""


def launch(folder, date="2027-03-01", settings=None):
    (folder / "jobs.csv").write_text(JOBS.format(date=date))
    (folder / "mechanics.csv").write_text("mechanic\nVan 01\n")
    (folder / "availability.csv").write_text(
        f"mechanic,date,start,end\nVan 01,{date},09:00,13:00\nVan 01,2027-03-02,09:00,13:00\n"
    )
    opening.open_with(load(folder), "Made up", settings)


@pytest.fixture(autouse=True)
def depot(tmp_path, framed):
    prepare("routes")
    launch(tmp_path)
    yield
    opening.open_with(None, "", None)


def tab():
    return AppTest.from_file(app_folder() / "app.py", default_timeout=60).run()


def panel(app, name, job=""):
    """A click on a bar, or in a menu, which AppTest cannot make."""
    app.session_state["board_panel"] = name, job
    return app.run()


def labelled(widgets, label):
    return [widget for widget in widgets if widget.label == label][-1]


def standing(app):
    return re.search('class="ms-standing">(.*?)<', shown(app))[1]


def chart(app, kind):
    return next(data for each in app.get("bidi_component") if (data := json.loads(each.proto.json))["kind"] == kind)


def click(app, label):
    next(button for button in app.button if button.label.startswith(label)).click().run()
    assert not app.exception
    return app


def shown(app):
    assert not app.exception
    assert not app.error
    return " ".join(element.proto.body for element in app.get("html"))


def test_a_remedy_is_one_click_and_undo_and_redo_name_it():
    app = click(tab(), "What would help?")
    assert "Come 11:00–13:00 instead" in shown(app)
    assert "2 of 2" in shown(click(app, "Apply"))
    assert "2 of 2" in shown(tab())
    assert "Moved Customer 2" in app.button(key="undo").label
    assert "1 of 2" in shown(click(app, "Undo"))
    assert "Moved Customer 2" in app.button(key="redo").label
    assert "2 of 2" in shown(click(app, "Redo"))


def test_undo_asks_before_it_takes_back_another_tabs_step():
    first = click(tab(), "Publish plan")
    second = click(click(tab(), "What would help?"), "Apply")
    assert "2 of 2" in shown(click(first.run(), "Undo"))
    assert "2 of 2" in shown(click(first, "Keep it"))
    click(click(first, "Undo"), "Take it back")
    assert "1 of 2" in shown(second.run())


def test_discard_asks_before_it_takes_back_another_tabs_step():
    first = click(tab(), "Publish plan")
    second = click(click(tab(), "What would help?"), "Apply")
    assert any("Moved Customer 2" in each.value for each in click(first.run(), "Discard").markdown)
    assert "2 of 2" in shown(click(first, "Keep them"))
    click(click(first, "Discard"), "Take them back")
    assert "1 of 2" in shown(second.run())


def test_a_caller_can_be_urgent():
    app = click(tab(), "When can you come?")
    labelled(app.checkbox, "Urgent").check()
    labelled(app.text_input, "Place").set_value("10, 20").run()
    assert click(app, "Add to").session_state["ledger"][1].job("N1").urgent


def test_a_promise_shows_its_cost():
    app = panel(tab(), "job", "[a](b)")
    app.toggle[0].set_value(True)
    click(app, "Save").session_state["board_list"] = "Figures"
    assert "<b>1 h</b><small>of work lost" in shown(app.run())


def test_give_to_shows_who_is_free_and_pins_the_job():
    app = panel(tab(), "job", "[a](b)")
    box = labelled(app.selectbox, "Give to…")
    assert box.options == ["Anyone", "Van 01 · busy 09:00–11:00, free at other times"]
    box.set_value("Van 01").run()
    assert labelled(app.selectbox, "Start").options[1] == "11:00, outside its window"
    labelled(app.selectbox, "Start").set_value(660)
    assert chart(click(app, "Save"), "gantt")["figure"]["data"][-1]["base"] == [540, 660]


def test_a_sick_mechanic_keeps_the_row_and_the_call_can_be_discarded():
    app = panel(click(tab(), "Publish plan"), "mechanic")
    labelled(app.selectbox, "Mechanic").set_value("Van 01").run()
    click(app, "Save and re-plan")
    assert "1 promise cannot be kept: &lt;b&gt;Customer 1&lt;/b&gt; (long)" in shown(app)
    assert chart(app, "gantt")["board"]["rows"] == ["Van 01"]
    assert click(app, "Who to tell (2)").code[0].value.startswith("Hello <b>Customer 1</b>, about your appointment")
    assert standing(click(click(app, "Close"), "Discard")) == "Published"


def test_a_day_off_from_the_data_tab_is_named_as_a_cause_of_the_replan():
    told = Desk([builders.job("a", "08:00")], {"A": "08:00-17:00"}).publish().ledger
    off = Ledger(replace(told.files, shifts=()), told.steps)
    boards = (Board(ledger, ledger.day(builders.MONDAY, "", Settings()), None, True) for ledger in (told, off))
    assert [board.given_off for board in boards] == [[], ["A"]]


def test_a_mark_that_changes_nothing_else_needs_no_accepting():
    app = panel(click(tab(), "Publish plan"), "job", "long")
    app.time_input[0].set_value(dt.time(9, 10))
    assert standing(click(app, "Started")) == "Published"
    assert chart(app, "gantt")["figure"]["data"][-1]["base"] == [550]
    panel(app, "job", "long").time_input[0].set_value(dt.time(9, 5))
    assert "cannot end at 09" in click(app, "Finished").error[0].value


def test_on_a_published_day_a_slider_is_a_what_if_until_it_is_applied():
    app = click(tab(), "Publish plan")
    labelled(app.select_slider, "Window width").set_value(60).run()
    assert (standing(app), "1-hour windows" in shown(app), "2-hour windows" in shown(tab())) == ("What-if", True, True)
    assert "2-hour windows" in shown(click(app, "Back"))
    labelled(app.select_slider, "Window width").set_value(60).run()
    assert standing(click(app, "Apply")) == "Published"
    assert "1-hour windows" in shown(tab())


def test_a_slider_elsewhere_leaves_a_published_day_alone():
    app = click(tab(), "Publish plan")
    other = tab()
    labelled(other.selectbox, "Day").set_value(dt.date(2027, 3, 2)).run()
    assert "no jobs on this day" in other.info[0].value
    labelled(other.select_slider, "Regular speed").set_value(12.0).run()
    assert (standing(app.run()), "24 mph" in shown(app)) == ("Published", True)


def test_the_slower_tab_is_told_and_sees_the_latest():
    first, second = tab(), tab()
    click(click(first, "What would help?"), "Apply")
    assert "another tab" in click(second, "Publish plan").error[0].value
    assert all(word in shown(second.run()) for word in ("2 of 2", "Draft"))


def test_today_is_planned_from_now_and_the_sample_has_no_today(monkeypatch):
    monkeypatch.setattr(state, "_now", lambda: dt.datetime(2027, 3, 1, 10, 52))
    app = tab()
    assert (labelled(app.selectbox, "Time of day").value, "0 of 2" in shown(app)) == ("Now 10:55 (clock)", True)
    opening.open_with(None, "", None)
    assert "30 of 35" in shown(tab())


def test_no_bar_of_a_published_day_can_be_dragged_once_it_is_over(monkeypatch):
    app = click(tab(), "Publish plan")
    assert chart(app, "gantt")["board"]["fixed"] == {}
    monkeypatch.setattr(state, "_now", lambda: dt.datetime(2027, 3, 2, 7))
    assert chart(app.run(), "gantt")["board"]["fixed"] == dict.fromkeys(["long", "[a](b)"], "the day is over")
    labelled(app.selectbox, "Time of day").set_value("Now 08:00").run()
    assert chart(app, "gantt")["board"]["fixed"] == {}


def test_messages_are_marked_as_sent_without_a_replan():
    app = click(click(click(tab(), "Publish plan"), "Who to tell (2)"), "Mark all as sent")
    assert (standing(app), [each for each in app.button if each.key == "who_to_tell"]) == ("Published", [])


def test_a_new_tab_opens_on_today_and_not_on_the_day_that_was_worked_last(tmp_path, monkeypatch):
    (tmp_path / "jobs.csv").write_text(JOBS.format(date="2027-03-01") + "next,2027-03-02,09:00,09:00,60,10,20,\n")
    opening.open_with(load(tmp_path), "Made up", None)
    monkeypatch.setattr(state, "_now", lambda: dt.datetime(2027, 3, 2, 7))
    assert "Mon 1 Mar" in shown(labelled(tab().selectbox, "Day").set_value(dt.date(2027, 3, 1)).run())
    assert "Tue 2 Mar" in shown(tab())


def test_a_restart_keeps_settings_unless_it_names_some(tmp_path):
    next(each for each in tab().select_slider if each.label == "Window width").set_value(60).run()
    launch(tmp_path)
    assert "1-hour windows" in shown(tab())
    launch(tmp_path, settings=Settings())
    assert "2-hour windows" in shown(tab())


def test_an_unwritable_folder_gives_a_warning_and_a_working_board(tmp_path, monkeypatch):
    monkeypatch.setenv("MECHSCHED_DATA", str(tmp_path / "jobs.csv" / "data"))
    launch(tmp_path)
    app = click(tab(), "Publish plan")
    assert "not being saved" in app.warning[0].value
    assert standing(app) == "Published"
