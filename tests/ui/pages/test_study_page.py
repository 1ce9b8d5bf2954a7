"""The Study page without a browser. A new AppTest is a new session, as after a reload."""

from dataclasses import replace

import pandas as pd
import pytest
from streamlit.testing.v1 import AppTest

from mechsched.domain.settings import Settings
from mechsched.intake import load
from mechsched.planning.day import plan_day
from mechsched.planning.desk.changes import Resize, Step
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.publishing import publish
from mechsched.planning.study import sweep
from mechsched.sample import app_folder
from mechsched.ui.pages.study import compare, live
from mechsched.ui.session import opening
from mechsched.ui.tasks.studies import Tasks
from mechsched.ui.widgets import downloads
from tests.builders import MONDAY
from tests.reports.helpers import pdf_pages


@pytest.fixture(autouse=True)
def shop(monkeypatch):
    """Both jobs ask for 09:00, so the second needs a window that reaches 10:00."""

    class Patient(Tasks):
        def ask(self, *question):
            task = super().ask(*question)
            task.done.wait(120)
            return task

    monkeypatch.setattr(live, "_tasks", Patient())
    monkeypatch.setattr(live, "RESAMPLES", 5)
    compare._shelf.cache_clear()
    job = {"date": "2027-03-01", "requested_start": "09:00", "duration_min": 60, "lat": 48.85, "lon": 2.35}
    reading = load(
        jobs=pd.DataFrame([job | {"job": "a"}, job | {"job": "b"}]),
        mechanics=pd.DataFrame([{"mechanic": "Van"}]),
        availability=pd.DataFrame([{"mechanic": "Van", "date": "Mon", "start": "09:00", "end": "13:00"}]),
    )
    opening.open_with(reading, "Made up", Settings())
    yield reading
    opening.open_with(None, "", Settings())


def opened(route="windows"):
    return AppTest.from_file(app_folder() / "app.py", default_timeout=150).switch_page(f"pages/{route}.py").run()


def shown(app):
    assert not app.exception and not app.error
    return " ".join(element.proto.body for element in app.get("html"))


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.startswith(label))


def look_at(app, view):
    return app.segmented_control(key="study_view").set_value(view).run()


def test_the_advice_leads_and_its_week_follows():
    app = opened()
    for text in ("Offer 2-hour windows", "What lasts", "1 h won", "5 resampled weeks", "With 2-hour windows"):
        assert text in shown(app)
    assert "Schedule" in shown(labelled(app.pills, "Day to open").set_value(MONDAY).run())
    assert "2 h (offer)" in shown(look_at(app, "widths"))
    assert "Qualified mechanics a job" in shown(look_at(app, "regions"))


def test_choices_and_results_outlive_a_reload(monkeypatch):
    app = opened()
    labelled(app.number_input, "Days").set_value(1).run()
    labelled(app.select_slider, "Window width").set_value(60).run()
    labelled(app.slider, "Tolerance").set_value(5.0).run()
    look_at(app, "scenarios")
    monkeypatch.setattr(sweep, "run_all", None)
    text = shown(again := opened())
    assert "The tolerance is 5 points" in text and "Mon 1 Mar to Sun 7 Mar 2027</td>" in text
    assert labelled(again.number_input, "Days").value == 1
    assert "With 1-hour windows" in shown(opened("week"))


def test_the_boards_work_is_studied_and_no_slider_changes_a_published_day(shop):
    app = opened()
    session, ledger = app.session_state["workspace_session"], Ledger(shop.dataset)
    ledger = ledger.after(Step("", MONDAY, (Resize("b", 90),)))
    ledger = ledger.after(Step("", MONDAY, (publish(plan_day(ledger.day(MONDAY, "", Settings()))),)))
    session.change(steps=replace(session.workspace.steps, own=ledger.steps))
    assert "1.5 h won" in shown(app.run())

    labelled(app.select_slider, "Window width").set_value(30).run()
    labelled(app.select_slider, "Rush-hour speed").set_value(12.0).run()
    assert "With 30-minute windows" in shown(app)
    settings = session.workspace.preferences.settings
    assert settings == Settings(rush_pace=12)
    assert Ledger(shop.dataset, session.workspace.steps.own).day(MONDAY, "", settings) == ledger.day(
        MONDAY, "", Settings()
    )


def test_the_report_runs_no_study_inside_the_download(monkeypatch):
    offered = []
    monkeypatch.setattr(downloads, "_button", lambda file, build, *names: offered.append(build))
    opened()
    monkeypatch.setattr(sweep, "run_all", None)
    text = " ".join(pdf_pages(offered[0](".pdf")))
    assert "Utilization by traffic" in text and "The week with 2-hour windows" in text
