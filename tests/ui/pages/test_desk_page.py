"""The Desk and its saving, without a browser."""

import datetime as dt
from types import SimpleNamespace

import pytest
from streamlit.runtime.scriptrunner import script_runner
from streamlit.testing.v1 import AppTest

from mechsched.domain.settings import Settings
from mechsched.intake import load
from mechsched.planning.day import prepare
from mechsched.sample import app_folder
from mechsched.ui.session import opening
from mechsched.ui.widgets import live_plan

JOBS = """job,date,window_start,window_end,duration_min,lat,lon,customer
long,{date},09:00,09:00,120,10,20,<b>Customer 1</b>
[a](b),{date},09:00,09:00,60,10,20,Customer 2
"""


def launch(folder, date="2027-03-01", settings=None):
    (folder / "jobs.csv").write_text(JOBS.format(date=date))
    (folder / "mechanics.csv").write_text("mechanic\nVan 01\n")
    (folder / "availability.csv").write_text(f"mechanic,date,start,end\nVan 01,{date},09:00,13:00\n")
    opening.open_with(load(folder), "Made up", settings)


@pytest.fixture(autouse=True)
def depot(tmp_path, monkeypatch):
    prepare("routes")
    monkeypatch.setattr(live_plan, "PATIENCE_S", 120)
    monkeypatch.setattr(live_plan, "GAIN_PATIENCE_S", 120)
    # A server runs every page through app.py. AppTest forgets that before each run, and would skip the frame.
    monkeypatch.setattr(script_runner, "PagesManager", SimpleNamespace(uses_pages_directory=False))
    launch(tmp_path)
    yield
    opening.open_with(None, "", None)


def tab(page="desk"):
    return AppTest.from_file(app_folder() / "app.py", default_timeout=60).run().switch_page(f"pages/{page}.py").run()


def click(app, label):
    next(button for button in app.button if button.label.startswith(label)).click().run()
    assert not app.exception
    return app


def shown(app):
    assert not app.exception
    assert not app.error
    return " ".join(element.proto.body for element in app.get("html"))


def test_a_remedy_is_one_click_and_the_day_page_agrees():
    app = click(tab(), "What would help?")
    assert "Come 11:00–13:00 instead" in shown(app)
    assert "2 of 2" in shown(click(app, "Apply"))
    assert "2 of 2" in shown(tab("day"))
    assert "1 of 2" in shown(click(app, "Undo"))


def test_a_promise_shows_its_cost():
    app = tab().button(key="change_[a](b)").click().run()
    app.toggle[0].set_value(True)
    assert "<b>1 h</b><small>of work lost" in shown(click(app, "Save"))


def test_a_sick_call_is_flagged_listed_and_can_be_discarded():
    app = click(click(tab(), "Publish plan"), "Change a shift")
    [box for box in app.selectbox if box.label == "Mechanic"][-1].set_value("Van 01").run()
    click(app, "Save and re-plan")
    assert any("1 promise cannot be kept" in each.value for each in app.markdown)
    assert "&lt;b&gt;Customer 1&lt;/b&gt; (long)" in shown(app)
    assert "✓ Published" in shown(click(app, "Discard"))


def test_the_slower_tab_is_told_and_sees_the_latest():
    first, second = tab(), tab()
    click(click(first, "What would help?"), "Apply")
    assert "another tab" in click(second, "Publish plan").error[0].value
    assert all(word in shown(second.run()) for word in ("2 of 2", "Draft"))


def test_today_follows_the_clock(tmp_path):
    launch(tmp_path, dt.date.today())
    assert next(box for box in tab().selectbox if box.label == "Time of day").value.endswith("(clock)")


def test_a_restart_keeps_settings_unless_it_names_some(tmp_path):
    next(each for each in tab().select_slider if each.label == "Window width").set_value(60).run()
    launch(tmp_path)
    assert "1-hour windows" in shown(tab())
    launch(tmp_path, settings=Settings())
    assert "2-hour windows" in shown(tab())


def test_an_unwritable_folder_gives_a_warning_and_a_working_desk(tmp_path, monkeypatch):
    monkeypatch.setenv("MECHSCHED_DATA", str(tmp_path / "jobs.csv" / "data"))
    launch(tmp_path)
    app = click(tab(), "Publish plan")
    assert "not being saved" in app.warning[0].value
    assert "✓ Published" in shown(app)
