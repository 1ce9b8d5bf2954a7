"""The board's controls and empty states, without a browser."""

import pandas as pd
import pytest
import streamlit as st
from streamlit.testing.v1 import AppTest

from mechsched.domain.clock import Span
from mechsched.domain.settings import Settings
from mechsched.intake import load
from mechsched.planning.day import prepare
from mechsched.sample import app_folder
from mechsched.ui.pages.board import charts
from mechsched.ui.session import opening
from mechsched.ui.widgets import live_plan, sidebar


def open_menu(label, icon, fill):
    with st.expander(label):
        fill()


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    prepare("routes")
    monkeypatch.setattr(live_plan, "PATIENCE_S", 120)
    monkeypatch.setattr(live_plan, "GAIN_PATIENCE_S", 120)
    monkeypatch.setattr(sidebar, "_menu", open_menu)
    yield
    opening.open_with(None, "", Settings())


def opened():
    return AppTest.from_file(app_folder() / "app.py", default_timeout=150).run()


def opened_on(shift_date="2027-03-01", **job):
    reading = load(
        jobs=pd.DataFrame([{"job": "J1", "date": "2027-03-01", "duration_min": 60, "lat": 48.85, "lon": 2.35} | job]),
        mechanics=pd.DataFrame([{"mechanic": "Van 01"}]),
        availability=pd.DataFrame([{"mechanic": "Van 01", "date": shift_date, "start": "08:00", "end": "17:00"}]),
    )
    opening.open_with(reading, "Made up", Settings())
    return opened()


def shown(app):
    assert not app.exception
    assert not app.error
    return " ".join(element.proto.body for element in app.get("html"))


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.startswith(label))


def test_every_control_has_help():
    bar = opened().sidebar
    controls = [*bar.select_slider, *bar.selectbox, *bar.checkbox, *bar.number_input, *bar.button, *bar.button_group]
    assert len(controls) > 15
    assert [control.label for control in controls if not control.help] == []


def test_the_width_says_how_many_jobs_it_affects_and_offers_to_recut():
    app = opened()
    assert "Affects 31 of 35 jobs" in " ".join(each.value for each in app.sidebar.caption)
    labelled(app.checkbox, "Re-cut 4 windows").check().run()
    assert "Affects 35 of 35 jobs" in " ".join(each.value for each in app.sidebar.caption)
    assert "given ones re-cut" in shown(app)


def test_rush_hours_move_and_can_be_emptied():
    app = opened()
    labelled(app.select_slider, "Morning rush").set_range(360, 540).run()
    assert "(06:00–09:00 and 15:00–19:00)" in shown(app)
    labelled(app.select_slider, "Evening rush").set_range(900, 900).run()
    assert "(06:00–09:00)" in shown(app)


def test_business_hours_cannot_be_emptied():
    app = opened()
    labelled(app.select_slider, "Business hours").set_range(600, 600).run()
    assert labelled(app.select_slider, "Business hours").value == (420, 1260)
    assert "Proven best" in shown(app)


def test_settings_between_the_sliders_steps_are_kept():
    settings = Settings(window_min=75, pace=2.34, rush=(Span(425, 611),), time_limit_s=7.5, road_factor=0.25)
    opening.open_with(None, "", settings)
    app = opened()
    labelled(app.button_group, "Distance").set_value("Kilometres").run()
    assert "75-minute windows · 41 km/h, 24 km/h in rush hours (07:05–10:11) · road factor 0.25" in shown(app)


def test_region_and_way_of_planning():
    app = opened()
    labelled(app.selectbox, "Region").select("Dallas").run()
    labelled(app.button_group, "Way of planning").set_value("First come").run()
    assert "Mon 1 Mar 2027 · Dallas" in shown(app)
    assert "First come, first served" in shown(app)
    assert "Proven best" not in shown(app)


def test_nobody_working():
    app = opened_on(shift_date="2027-03-02")
    assert "Nobody works" in app.info[0].value
    assert "not working this day" in shown(app)


def test_nothing_fits():
    assert "No job fits" in opened_on(duration_min=600).info[0].value


def test_a_bug_shows_a_message_and_no_traceback(monkeypatch, bugs):
    monkeypatch.setattr(charts, "show_with_run_sheet", None)
    app = opened()
    assert not app.exception
    assert "Something went wrong" in app.error[0].value
    assert isinstance(bugs.pop(), TypeError)


def test_the_paper_engine_speaks_of_its_own_model():
    app = opened_on()
    labelled(app.selectbox, "Engine").select("paper").run()
    assert "Best in the paper&#x27;s model" in shown(app)
    assert "Proven best" not in shown(app)
